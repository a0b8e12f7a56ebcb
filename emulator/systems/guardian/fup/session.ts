import { UserError } from '#media/errors'
import type { ReferenceEntry } from '#protocol/reference'
import type { Discs } from '../enscribe/discs'
import { FileError } from '../fileSystem/errors'
import { externalName, type Defaults, type FileName } from '../fileSystem/fileNames'
import type { RecordFile } from '../fileSystem/recordFile'
import type { Process } from '../processes/process'
import type { Scanner } from './scanner'
import { initialSettings, type Settings } from './settings'

/** What a command does, once it has been read without fault. */
export type Action = (fup: FupSession) => Promise<void> | void

export interface FupCommand extends ReferenceEntry {
  /** Reads the command's arguments, and touches no file. */
  parse(scanner: Scanner): Action
}

/** An error that ALLOW does not cover has been reported. */
export class FupAbend extends Error {}

/** One run of FUP. */
export class FupSession {
  settings: Settings = initialSettings()
  allowedErrors = 0
  hasExited = false
  defaults: Defaults

  constructor(
    readonly process: Process,
    readonly initialDefaults: Defaults,
    readonly out: RecordFile,
    /** Runs the commands in a file. */
    readonly obey: (name: FileName) => Promise<void>,
  ) {
    this.defaults = initialDefaults
  }

  get discs(): Discs {
    return this.process.files.system.discs
  }

  discName(name: FileName): FileName {
    return this.process.files.system.discName(name, this.process)
  }

  async print(...lines: string[]): Promise<void> {
    for (const line of lines) await this.out.writeLine(line)
  }

  /** Does a command, or its work on one file. False if that failed, and ALLOW covered it. */
  async attempt(work: () => Promise<void> | void): Promise<boolean> {
    try {
      await work()
      await this.process.breathe()
      return true
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      const cause =
        error instanceof FileError
          ? `${externalName(error.file)}: ERR ${error.number} ${error.text}`
          : error.message
      this.process.log(`ERROR - ${cause}`)
      await this.print(`ERROR - ${cause}`)
      if (this.allowedErrors-- <= 0) throw new FupAbend()
      return false
    }
  }
}
