import type { Sheet } from '#protocol/catalog'
import type { DiscOpen } from '../enscribe/discOpen'
import { ACCESS_NAMES } from '../enscribe/listings'
import { WHOLE_FILE } from '../enscribe/locks'
import { externalName } from '../fileSystem/fileNames'

/** A program may hold very many; FUP LISTLOCKS lists them all. */
const MOST_LOCKS_SHOWN = 100

function rowsOf(open: DiscOpen): string[][] {
  const { fileOwner, records } = open.partitions.primary.locks
  const { process, mode, wait } = open
  const held = [...records].filter(([, owner]) => owner === open).map(([name]) => name)
  const shown = [...(fileOwner === open ? [WHOLE_FILE] : []), ...held.slice(0, MOST_LOCKS_SHOWN)]
  const more = held.length - MOST_LOCKS_SHOWN
  const states = [
    ['Open', `${ACCESS_NAMES[mode.access]}, ${mode.exclusion}`],
    ...shown.map((name) => ['Lock held', open.describeLock(name)]),
    ...(more > 0 ? [['Lock held', `${more} more records`]] : []),
    ...(wait ? [['Waiting', open.describeLock(wait.name)]] : []),
  ]
  return states.map((state) => [
    externalName(open.name),
    ...state,
    process.job.id,
    process.description,
  ])
}

export function listActivity(opens: Iterable<DiscOpen>): Sheet {
  return { columns: ['File', 'State', 'What', 'Job', 'Process'], rows: [...opens].flatMap(rowsOf) }
}
