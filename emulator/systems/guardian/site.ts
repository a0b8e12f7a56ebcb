import type { Machine } from '#kernel/machine'
import { timeOfDay } from '#media/text/fields'
import { deviceDirectory } from './devices/directory'
import { Spooler } from './devices/spooler'
import type { FileName } from './fileSystem/fileNames'
import { FileSystem } from './fileSystem/fileSystem'
import type { Process } from './processes/process'
import { ProcessTable } from './processes/processTable'
import type { BuiltInProgram, ProgramBody } from './processes/program'
import { Users } from './users'

/** Everything that the jobs of one machine share. */
export class Site {
  readonly fileSystem: FileSystem
  readonly users: Users
  readonly processes = new ProcessTable()
  readonly spooler = new Spooler()

  constructor(
    readonly machine: Machine,
    readonly builtInPrograms: readonly BuiltInProgram[],
    /** Reads a code file. It refuses with a FileError or a LaunchError. */
    readonly loadProgram: (creator: Process, file: FileName) => ProgramBody,
  ) {
    this.users = new Users(machine.ledger)
    this.fileSystem = new FileSystem(machine, deviceDirectory(this))
  }

  /** `hh:mm:ss` */
  get timeOfDay(): string {
    return timeOfDay(this.machine.clock.now())
  }
}
