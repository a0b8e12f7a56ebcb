import { Words } from './words'

export const ADDRESS_BITS = 18
export const ADDRESS_MASK = 2 ** ADDRESS_BITS - 1

/** Where each kind of register starts in `Registers.cells`. An X register takes two cells. */
export const FIRST_CELL = { x: 0, a: 16, b: 24 }

/** The 24 operating registers. */
export class Registers {
  readonly cells = new Int32Array(32)
  readonly x = new Words(this.cells.subarray(FIRST_CELL.x, FIRST_CELL.a))
  readonly a = this.cells.subarray(FIRST_CELL.a, FIRST_CELL.b)
  readonly b = this.cells.subarray(FIRST_CELL.b)
}
