import type { ReferenceEntry } from '#protocol/reference'
import type { Defaults, FileName } from '../fileSystem/fileNames'
import type { Process } from './process'

/** How a process ended. */
export type Ending = 'stopped' | 'abended'

export type ProgramBody = (process: Process) => Promise<Ending>

/** What the startup message says. */
export interface Startup {
  defaults: Defaults
  inFile: FileName
  outFile: FileName
  /** What followed the run options, without leading blanks. */
  text: string
}

/**
 * A program in $SYSTEM.SYSTEM that is part of Glasshouse. It runs in a process of its own, whose
 * files are closed when it returns. A UserError that escapes is logged, and abends it.
 */
export interface BuiltInProgram extends ReferenceEntry {
  run(process: Process, startup: Startup): Promise<Ending>
}
