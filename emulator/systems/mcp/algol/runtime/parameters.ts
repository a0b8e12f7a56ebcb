// Frames, and what is passed for parameters that are not plain values.
import { entry } from './entry'
import { fault, Label } from './faults'
import { toInteger } from './words'

/**
 * The variables of an activation that other routines can reach: the frame of the enclosing
 * procedure, an array of the words, and then the objects.
 */
export const FRAME = { link: 0, words: 1, firstObject: 2 } as const
export const MAX_FRAME_SLOTS = 20_000

/** Starting from fractions makes the host keep this, and each slice of it, as unboxed numbers. */
const ZEROS = Array.from({ length: MAX_FRAME_SLOTS }, () => 0.5).fill(0)

const NO_ROUTINE = -1
const NO_CELLS: unknown[] = []

/** A routine with the frame in which it runs: a procedure, list, switch or thunk. */
export class Closure {
  constructor(
    readonly routine: number,
    readonly frame: unknown,
  ) {}
}

type CellKind = 'variable' | 'integer variable' | 'constant'

/** An argument called by name. A simple variable or a constant needs no thunk, only its cell. */
export class Name {
  private constructor(
    readonly routine: number,
    readonly frame: unknown,
    readonly cells: unknown[],
    readonly index: number,
    private readonly kind: CellKind,
  ) {}

  static thunk(routine: number, frame: unknown): Name {
    return new Name(routine, frame, NO_CELLS, 0, 'constant')
  }

  static cell(cells: unknown[], index: number, kind: CellKind): Name {
    return new Name(NO_ROUTINE, null, cells, index, kind)
  }

  /** A copy that the procedure may change, with no effect on its caller. */
  static copy(value: unknown): Name {
    return Name.cell([value], 0, 'variable')
  }

  store(value: unknown): void {
    if (this.kind === 'constant') refuseStore()
    this.cells[this.index] = this.kind === 'variable' ? value : toInteger(value as number)
  }
}

function refuseStore(): never {
  return fault('INVALIDOP', 'THE ACTUAL PARAMETER IS NOT A VARIABLE')
}

function newFrame(link: unknown, words: number, objects: number): unknown[] {
  const frame = [link, words > 0 ? ZEROS.slice(0, words) : null]
  for (let count = Math.min(objects, MAX_FRAME_SLOTS); count > 0; count--) frame.push(null)
  return frame
}

export const parameterFunctions = {
  newFrame: entry('ref int int -> ref', (_, link, words: number, objects: number) =>
    newFrame(link, words, objects),
  ),
  closure: entry('int ref -> ref', (_, routine: number, frame) => new Closure(routine, frame)),
  thunk: entry('int ref -> ref', (_, routine: number, frame) => Name.thunk(routine, frame)),
  variableName: entry('ref int int -> ref', (_, cells: unknown[], at: number, isInteger: number) =>
    Name.cell(cells, at, isInteger ? 'integer variable' : 'variable'),
  ),
  constantName: entry('... -> ref', (_, value) => Name.cell([value], 0, 'constant')),
  copiedName: entry('... -> ref', (_, value) => Name.copy(value)),
  routineOf: entry('ref -> int', (_, { routine }: Closure) => routine),
  frameOf: entry('ref -> ref', (_, { frame }: Closure) => frame),
  wordOfName: entry('ref -> float', (_, name: Name) => name.cells[name.index]),
  objectOfName: entry('ref -> ref', (_, name: Name) => name.cells[name.index]),
  storeInName: entry('ref ...', (_, name: Name, value) => name.store(value)),
  refuseStore: entry('', refuseStore),
  /** A call through a formal procedure says what it passes. */
  checkSignature: entry('ref ref', (_, given: string, wanted: string) => {
    if (given !== wanted) fault('INVALIDOP', 'PARAMETER MISMATCH')
  }),
  label: entry('ref int -> ref', (_, frame, landing: number) => new Label(frame, landing)),
  invalidIndex: entry('', () => fault('INVALIDINDEX')),
}
