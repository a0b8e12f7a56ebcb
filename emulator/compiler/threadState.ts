import type { Frame } from './frames'
import { InvalidCode, ProgramException, ProgramFault, type SourcePlace } from './runtime'

/** Turns of a small loop between two looks at the clock: a few hundredths of a millisecond. */
const FUEL = 20_000
const MAX_TRACEBACK = 50

/** The kernel's Task is one. `yield` may throw, to stop the program with its frames intact. */
export interface Timekeeper {
  readonly shouldYield: boolean
  yield(): Promise<void>
}

export type LineHook = (place: SourcePlace) => void | Promise<void>

/** The part of a thread that generated code reads, writes and calls. */
export class ThreadState {
  fuel = FUEL
  /** The frame that the routine about to be called must take up. */
  resuming: Frame | null = null
  /** Routines are returning without a result, each leaving a frame in `unwound`. */
  suspending = false
  /** Where the last service was called. */
  routine = 0
  line = 0
  unwound: Frame[] = []
  pending: Promise<unknown> | undefined

  constructor(
    private readonly routineNames: readonly string[],
    private readonly timekeeper: Timekeeper,
    private readonly onLine: LineHook | undefined,
  ) {}

  placeOf({ routine, line }: { routine: number; line: number }): SourcePlace {
    return { routine: this.routineNames[routine], line }
  }

  mustPause(): boolean {
    this.fuel = FUEL
    return this.timekeeper.shouldYield
  }

  suspend(frame: Frame): number {
    this.suspending = true
    this.unwound.push(frame)
    return 0
  }

  waitFor(promise: Promise<unknown>): void {
    this.pending = promise
  }

  step(routine: number, line: number): void | Promise<void> {
    this.routine = routine
    this.line = line
    return this.onLine?.(this.placeOf({ routine, line }))
  }

  /** Notes where an exception has got to, and says whether it stops there. */
  reaches(exception: ProgramException, routine: number, line: number, handled: boolean): boolean {
    const { traceback } = exception
    const place = this.placeOf({ routine, line })
    const last = traceback.at(-1)
    // A handler that throws it on would otherwise put its routine in twice.
    const isRepeat = last?.routine === place.routine && last.line === line
    if (!isRepeat && traceback.length < MAX_TRACEBACK) traceback.push(place)
    return handled
  }

  catchOrRethrow(thrown: unknown, routine: number, line: number, handled: boolean): unknown {
    const error = asProgramError(thrown)
    if (error instanceof ProgramException && this.reaches(error, routine, line, handled)) {
      return error
    }
    throw error
  }

  asException(value: unknown): Error {
    return value instanceof ProgramException ? value : new InvalidCode('It throws no exception')
  }

  refuseAddress(): never {
    throw new ProgramFault('address')
  }

  refuseCall(): never {
    throw new ProgramFault('no such routine')
  }

  refuseResumption(): never {
    throw new InvalidCode('The saved state is not from this program')
  }
}

/** DataView's own bounds check is the program's, in generated code and in the runtime alike. */
export function asProgramError(error: unknown): unknown {
  const isAddress = error instanceof RangeError && error.message.includes('bounds')
  return isAddress ? new ProgramFault('address') : error
}
