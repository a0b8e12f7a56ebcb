import type { RecordFiles } from './io/recordFiles'

/** What a running FORTRAN program needs from its task. */
export interface FortranHost {
  files: RecordFiles
  /** The execute line's parameter text, such as `TAPE2=DATA`, for reassigning files. */
  parameters: string
  /** Sends a message to the controller, and so to the dayfile or terminal. */
  log(text: string): void
  /** Shows the text to the operator and waits to be told to go on. */
  pause(text: string): Promise<void>
  cpuSeconds(): number
  /** Milliseconds since 1970. */
  now(): number
}
