import type { Json } from './intermediate'
import type { ValueType } from './operators'

/** A place in the source. A front end with several files packs the file into `line`. */
export interface SourcePlace {
  routine: string
  line: number
}

/** What a program's handlers can catch: a fault, or a jump out of a procedure. */
export class ProgramException extends Error {
  /** Innermost first. It grows as the exception leaves routines. */
  readonly traceback: SourcePlace[] = []
}

/** The faults that the back end itself detects. Each system words them in its own way. */
export class ProgramFault extends ProgramException {
  constructor(readonly kind: 'address' | 'stack overflow' | 'no such routine') {
    super(kind)
  }
}

/** A code file or saved state that no compiler of ours made. */
export class InvalidCode extends Error {}

export interface RuntimeEntry<Context> {
  parameters: readonly ValueType[]
  /** Whether any number of further arguments, of any type, may follow. */
  variadic?: boolean
  /** One with no result gives the int 0. */
  result?: ValueType
  /** For slow entries: roughly how many turns of a small loop it is worth. */
  cost?: number
  /** Refs come from untrusted code: a TypeError from a wrong one ends only that program. */
  run(context: Context, ...values: never[]): unknown
}

/** Many services under one name, such as a system's procedures. */
export interface ServiceFamily<Context> extends Omit<RuntimeEntry<Context>, 'run'> {
  /**
   * Picks the member for one call as the program is linked, so that the call looks nothing up.
   * `key` is the first argument, a data constant. The member gets the others in the types of its
   * own parameters, and undefined for each that is nothing.
   */
  member(key: Json, isGiven: readonly boolean[]): RuntimeEntry<Context>
}

/** All that a compiled program can reach beyond its own memory. */
export interface Runtime<Context> {
  /** For expressions. They return at once; the engine inlines small ones. */
  functions: Readonly<Record<string, RuntimeEntry<Context>>>
  /** For statements. One that has to wait returns a promise; one that does not should not. */
  services: Readonly<Record<string, RuntimeEntry<Context> | ServiceFamily<Context>>>
}
