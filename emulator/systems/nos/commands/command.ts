import type { ReferenceEntry } from '#protocol/reference'
import type { ControlPoint } from '../job/controlPoint'

/** The text between two separators, without its blanks. */
export interface Argument {
  /** With the dollar signs of a `$literal$` taken off. It is empty between two separators. */
  text: string
  /** What follows it: one of `, = / ( + -`, or nothing for the last. */
  separator: string
  isLiteral: boolean
}

/** A command as the system unpacks it. */
export interface Command {
  /** The whole line. */
  text: string
  verb: string
  /** A leading `$`: the system's command, even if a local file has the same name. */
  isForced: boolean
  /** In `GET,A=B/NA.` they are A (then `=`), B (then `/`) and NA. The verb is not one. */
  arguments: readonly Argument[]
  /** All that stands after the terminator, untrimmed: a comment, or NOTE's lines. */
  trailer: string
}

/** An entry in the table of commands. parameters.ts has the helpers that read a Command. */
export interface CommandEntry extends ReferenceEntry {
  /**
   * Reads the parameters and does nothing else, so that the editor can show what `run` would
   * refuse. It throws StepAbort. Usually it is the very function that `run` calls first.
   */
  check?(command: Command): unknown
  /** Fails the step by throwing StepAbort. Long work calls `controlPoint.breathe()` or `drive()`. */
  run(controlPoint: ControlPoint, command: Command): void | Promise<void>
}
