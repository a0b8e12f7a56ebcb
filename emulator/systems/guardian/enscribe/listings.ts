import { inPiecesOf } from '#kernel/collections'
import { tabulate } from '#media/text/fields'
import type { PackFile } from '#protocol/units'
import { asFileError } from '../fileSystem/errors'
import { externalName } from '../fileSystem/fileNames'
import type { DiscOpen } from './discOpen'
import { isEditLabel, type FileType, type Label } from './label'
import { WHOLE_FILE } from './locks'
import type { Volume } from './volume'

const TYPE_NAMES: Record<FileType, string> = {
  unstructured: 'unstructured',
  relative: 'relative',
  entrySequenced: 'entry-sequenced',
  keySequenced: 'key-sequenced',
}
export const ACCESS_NAMES = { readWrite: 'I-O', read: 'INPUT', write: 'OUTPUT' }
const NAMES_PER_LINE = 8
const NAME_COLUMNS = 10

function columnsOf(label: Label): Record<string, string> {
  const type = isEditLabel(label) ? 'EDIT' : TYPE_NAMES[label.type]
  return {
    Type: label.partitionNumber > 0 ? `${type}, partition ${label.partitionNumber}` : type,
    Code: String(label.code),
    Owner: `${label.owner.group},${label.owner.member}`,
    RWEP: label.security,
    Record: label.type === 'unstructured' ? '' : String(label.recordLength),
  }
}

export function listPack(volume: Volume): PackFile[] {
  return volume.hostFiles().map(({ hostName, bytes, modified, name, problem }) => {
    const hidden = { hostName, bytes, modified, name: null, problem, attributes: {} }
    if (name === undefined) return hidden
    try {
      const attributes = columnsOf(volume.fileAt(name, hostName).readLabel())
      return { hostName, bytes, modified, name: externalName(name), attributes }
    } catch (thrown) {
      return { ...hidden, problem: asFileError(thrown, name).text }
    }
  })
}

/** The names of files or subvolumes, several to a line. */
export function inRows(names: readonly string[]): string[] {
  const cells = names.map((name) => name.padEnd(NAME_COLUMNS))
  return inPiecesOf(cells, NAMES_PER_LINE).map((row) => `  ${row.join('')}`.trimEnd())
}

function row({ name, process, fileNumber }: DiscOpen, state: string, what: string): string[] {
  return [externalName(name), state, what, `${process.description}, file ${fileNumber}`]
}

export function describeOpens(opens: readonly DiscOpen[]): string[] {
  if (opens.length === 0) return ['NO OPENS']
  const rows = opens.map((open) =>
    row(open, ACCESS_NAMES[open.mode.access], open.mode.exclusion.toUpperCase()),
  )
  return tabulate([['FILE', 'ACCESS', 'EXCLUSION', 'PROCESS'], ...rows])
}

export function describeLocks(opens: readonly DiscOpen[]): string[] {
  const rows = opens.flatMap((open) => {
    const { fileOwner, records } = open.partitions.primary.locks
    const names = [...records].filter(([, owner]) => owner === open).map(([name]) => name)
    const held = fileOwner === open ? [WHOLE_FILE, ...names] : names
    const waiting = open.wait ? [row(open, 'WAITING', open.describeLock(open.wait.name))] : []
    return [...held.map((name) => row(open, 'GRANTED', open.describeLock(name))), ...waiting]
  })
  return rows.length === 0
    ? ['NO LOCKS']
    : tabulate([['FILE', 'STATE', 'LOCK', 'PROCESS'], ...rows])
}
