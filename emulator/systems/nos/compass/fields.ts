import { ALL_ONES, bits, fromOnesComplement, toOnesComplement, type Word } from '../cpu/word'
import { WORD_BITS } from './blocks'
import { bind, evaluate, integerOf, type BoundExpression } from './evaluate'
import type { Expression } from './expression'
import { StatementError } from './problems'
import type { Piece } from './storage'
import type { Unit } from './unit'
import { isAbsolute, relocationOf, type Value } from './value'

export const ADDRESS_BITS = 18

export function generateWords(unit: Unit, words: readonly Word[]): void {
  for (const word of words) unit.generate(WORD_BITS, word)
}

/** Takes the next `width` bits now, and leaves it to pass two to put the expression's value there. */
export function generateField(unit: Unit, width: number, expression: Expression): void {
  const bound = bind(unit, expression)
  fillLater(unit, unit.generate(width, 0n), bound)
}

export function fillLater(unit: Unit, pieces: readonly Piece[], expression: BoundExpression): void {
  const width = pieces.reduce((total, piece) => total + piece.width, 0)
  unit.inPassTwo(() => fill(unit, pieces, width, evaluate(unit, expression, width)))
}

/** A shift or mask count, where a negative one counts back from 60. */
export function fillCountLater(unit: Unit, piece: Piece, expression: BoundExpression): void {
  unit.inPassTwo(() => {
    const value = evaluate(unit, expression)
    const count = integerOf(value)
    const offset = BigInt(count < 0 && count >= -WORD_BITS ? count + WORD_BITS : count)
    fill(unit, [piece], piece.width, { offset, bases: value.bases })
  })
}

function fill(unit: Unit, pieces: readonly Piece[], width: number, value: Value): void {
  if (pieces.length === 0) return
  // A whole word of ones' complement, such as 77777777777777777776B, stands for a small number.
  const isWholeWord = width < WORD_BITS && value.offset > 0n && value.offset <= ALL_ONES
  const number = isWholeWord ? fromOnesComplement(value.offset) : value.offset
  if ((number < 0n ? -number : number) >> BigInt(width) !== 0n) {
    unit.report(7, `THE VALUE ${value.offset} DOES NOT FIT IN ${width} BITS`)
  }
  let remaining = value.minusZero ? ALL_ONES : toOnesComplement(value.offset)
  for (const { cell, lowBit, width: taken } of pieces.toReversed()) {
    cell.bits = bits(lowBit + taken - 1, lowBit).replace(cell.bits, remaining)
    remaining >>= BigInt(taken)
  }
  if (isAbsolute(value)) return
  if (unit.storage.isAbsolute)
    throw new StatementError('A', 'AN ABSOLUTE PROGRAM CANNOT HAVE EXTERNALS')
  relocate(pieces[pieces.length - 1], value)
}

function relocate({ cell, lowBit, width }: Piece, value: Value): void {
  const relocation = relocationOf(value)
  if (!relocation) return
  if (width < ADDRESS_BITS) {
    throw new StatementError('A', `A RELOCATABLE ADDRESS NEEDS ${ADDRESS_BITS} BITS IN ONE WORD`)
  }
  // Only a value with a sign, or with more than an address in it, needs all of a wide field.
  const isPlain =
    !relocation.negative && BigInt.asUintN(ADDRESS_BITS - 1, value.offset) === value.offset
  cell.relocations ??= []
  cell.relocations.push({ ...relocation, lowBit, width: isPlain ? ADDRESS_BITS : width })
}
