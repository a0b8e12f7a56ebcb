// File assignment: the search for a physical file, and the waits when there is none.
import { finish, type Work } from '#kernel/work'
import { UserError } from '#media/errors'
import { formatFileName } from '../titles'
import type { DeviceClass } from './attributes/attribute'
import { deviceClassOf } from './attributes/kinds'
import { Kind } from './attributes/mnemonics'
import type { OpenOption } from './control'
import type { Device } from './device'
import { findDeck } from './devices/cardReader'
import { findDiskette } from './devices/diskette'
import { findOdt } from './devices/odtFile'
import { findPrinter } from './devices/findPrinter'
import { findStations } from './devices/remoteFile'
import { findHostControl } from './direct/hostControl'
import { findOnDisk } from './disk/findOnDisk'
import { Refusal, Result } from './results'
import { askOperator } from './rsvp'
import { type Candidate, type Finder, noFile, Obstacle, type Search } from './search'
import { findOnTape } from './tape/findOnTape'

const FINDERS: Partial<Record<DeviceClass, Finder>> = {
  disk: findOnDisk,
  tape: findOnTape,
  'paper tape': findOnTape,
  diskette: findDiskette,
  printer: findPrinter,
  punch: findPrinter,
  reader: findDeck,
  ODT: findOdt,
  remote: findStations,
  'host control': findHostControl,
}

/** An input file can be given any unit that has a file on it, whatever its KIND says. */
const FINDERS_OF_UNITS: Record<string, Finder> = {
  MT: findOnTape,
  PK: findOnDisk,
  DK: findOnDisk,
  CR: findDeck,
  SC: findOdt,
}

/** The operator replied OF. */
export const NO_PHYSICAL_FILE = 'optional'

export function* find(search: Search): Work<Candidate | Obstacle> {
  const { file, unit, isNew } = search
  const kind = file.values.number('KIND')
  if (kind === Kind.VSID) throw new Refusal(Result.openError, 'A VSID FILE CANNOT BE OPENED')
  const ofUnit =
    unit && !isNew && kind !== Kind.DISKETTE ? FINDERS_OF_UNITS[unit.slice(0, 2)] : undefined
  const finder = ofUnit ?? FINDERS[deviceClassOf(kind) ?? 'tape']
  if (finder && (ofUnit || isNew || kind !== Kind.DONTCARE)) return yield* finder(search)
  for (const each of [findDeck, findOnDisk, findOnTape]) {
    const found = yield* each(search)
    if (!(found instanceof Obstacle) || found.result !== Result.noFile) return found
  }
  return noFile(formatFileName(file.title))
}

/** What the search would come to now; undefined if the open would be refused. */
function probe(search: Search): Candidate | Obstacle | undefined {
  try {
    return finish(find(search))
  } catch (error) {
    if (error instanceof Refusal || error instanceof UserError) return undefined
    throw error
  }
}

type Remedy = Partial<Search> | typeof NO_PHYSICAL_FILE

function repliesTo(
  obstacle: Obstacle,
  search: Search,
): Record<string, (rest: string) => Remedy> | undefined {
  const { file } = search
  const takeUnit = (rest: string, ignoresLabels?: boolean): Remedy => {
    const remedy = { unit: rest.toUpperCase().replaceAll(' ', ''), ignoresLabels }
    if (!/^[A-Z]{2}\d+$/.test(remedy.unit))
      throw new UserError('THE REPLY NEEDS A UNIT, SUCH AS MT81')
    const found = probe({ ...search, ...remedy })
    if (!found || found instanceof Obstacle)
      throw new UserError(`${remedy.unit} CANNOT BE USED FOR THIS FILE`)
    return remedy
  }
  const actions = {
    OK: (): Remedy => ({}),
    IL: takeUnit,
    OU: takeUnit,
    FM: takeUnit,
    UL: (rest: string) => takeUnit(rest, true),
    OF: (): Remedy => NO_PHYSICAL_FILE,
    FA(rest: string): Remedy {
      file.amendByOperator(file.task.parseAttributes(rest))
      return {}
    },
  }
  const verbs = obstacle.remedies.replies?.filter(
    (verb) => verb !== 'OF' || file.values.flag('OPTIONAL'),
  )
  return verbs && Object.fromEntries(verbs.map((verb) => [verb, actions[verb]]))
}

function waitOut(obstacle: Obstacle, search: Search): Promise<Remedy> {
  const { file } = search
  const { tape, pack } = obstacle.remedies
  return askOperator<Remedy>(file.io, file.task, {
    ...{ text: obstacle.text, tape, pack, handler: file.handler, polls: !tape },
    replies: repliesTo(obstacle, search),
    check() {
      const found = probe({ ...search, fetches: true })
      return found instanceof Obstacle && found.text === obstacle.text ? undefined : {}
    },
  })
}

/**
 * Searches until there is a file, waiting as far as the option allows. `describe` gives the search
 * afresh each time, since an FA reply may have changed what is wanted.
 */
export async function assign(
  describe: () => Search,
  option: OpenOption,
): Promise<Device | typeof NO_PHYSICAL_FILE> {
  let remedy: Remedy = {}
  for (;;) {
    const search: Search = { ...describe(), ...remedy }
    const { kernelTask } = search.file.task
    const found = await kernelTask.drive(find(search))
    const taken = found instanceof Obstacle ? found : await kernelTask.drive(found.take())
    if (!(taken instanceof Obstacle)) return taken
    const isLockedOut = taken.result === Result.lockedOut
    const givesUp = option === 'AVAILABLE' || (option === 'PRESENT' && !isLockedOut)
    if (givesUp && !taken.remedies.alwaysWaits) throw new Refusal(taken.result, taken.text)
    remedy = await waitOut(taken, search)
    if (remedy === NO_PHYSICAL_FILE) return remedy
  }
}
