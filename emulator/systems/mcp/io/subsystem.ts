import type { Machine } from '#kernel/machine'
import { Signal } from '#kernel/signal'
import { formatTitle, NODE_LENGTH } from '../titles'
import type { Declaration } from './describedFile'
import { OdtInput } from './devices/odtFile'
import { Stations } from './devices/stations'
import { Hub } from './direct/hostControl'
import { Directory } from './disk/directory'
import { DuplicateSerials } from './disk/duplicateSerials'
import { CARD_READER } from './equipment'
import { Faults } from './faults'
import type { IoTask } from './ioTask'
import { LogicalFile } from './logicalFile'
import { PortExchange } from './ports/exchange'
import { TapeUnits } from './tape/tapeUnits'

/** The run-time options that OP sets, as a fresh site has them. BCL is our own. */
const OPTIONS = {
  AUTORM: true,
  CRUNCH: true,
  SERIALNUMBER: false,
  FULLTRANSLATION: true,
  TRANSWARNINGS: false,
  NORVRSPAPERTAPE: false,
  USECATDEFAULT: false,
  BCL: false,
}

/** The I/O subsystem of one machine. */
export class IoSubsystem {
  readonly options = { ...OPTIONS }
  /** The forms that the operator has put in each printer and punch. */
  readonly forms = new Map<string, string>()
  /** Units that are saved or not ready, and so are given to no file. */
  readonly unready = new Set<string>()
  /** PA: by card reader, the only units of their types that its jobs may be given. */
  associations = new Map<string, string>()
  /** SB: the medium that backup files go to in place of DISK, PACK or TAPE. */
  backupSubstitutes = new Map<string, string>()
  readonly faults = new Faults()
  readonly disk: Directory
  readonly duplicateSerials: DuplicateSerials
  readonly tapes: TapeUnits
  readonly stations: Stations
  readonly odt = new OdtInput(() => this.recheck())
  readonly ports = new PortExchange()
  readonly hub = new Hub()
  /** Every logical file that is open or assigned, or on its way to being so. */
  readonly openFiles = new Set<LogicalFile>()
  /** Something has happened that might end a wait. */
  readonly changed = new Signal()
  changes = 0

  constructor(readonly machine: Machine) {
    this.disk = new Directory(machine, this.unready, () => this.recheck())
    this.duplicateSerials = new DuplicateSerials(machine, this.disk, this.unready)
    this.tapes = new TapeUnits(machine, this.unready, () => this.recheck())
    this.stations = new Stations(machine)
  }

  declare(task: IoTask, declaration: Declaration): LogicalFile {
    const intname = declaration.intname.slice(0, NODE_LENGTH)
    const global = task.globalFile(intname)
    if (!global) return new LogicalFile(this, task, { ...declaration, intname })
    global.touch()
    global.task = task
    return global
  }

  /** Closes what a task has left open, and gives back what it was lent. It never waits. */
  endTask(task: IoTask): void {
    for (const file of [...this.openFiles]) {
      if (file.isOwnedBy(task)) file.abandon()
      else if (file.task === task) void file.leaveBlock(task)
    }
  }

  /** Whether the search for a unit may consider this one. Every job comes from the one reader. */
  isAssociated(unit: string): boolean {
    const group =
      this.associations
        .get(CARD_READER)
        ?.replaceAll(' ', '')
        .match(/[A-Z]{2}\d+/g) ?? []
    const ofType = group.filter((member) => member.slice(0, 2) === unit.slice(0, 2))
    return ofType.length === 0 || ofType.includes(unit)
  }

  /** Has every waiting task look again. */
  recheck(): void {
    this.changes++
    // Deferred, because a waiting task's own search may be what made the change.
    queueMicrotask(() => {
      this.changed.raise()
      this.machine.requests.recheck()
    })
  }

  recordViolation({ task, title }: LogicalFile): void {
    const violator = `${task.jobNumber}/${task.mixNumber} (${task.usercode ?? 'NO USERCODE'})`
    this.machine.console.write(`${violator} SECURITY VIOLATION: ${formatTitle(title)}`, 'message')
  }
}
