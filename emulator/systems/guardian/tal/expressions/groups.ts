// What moves, scans and group comparisons share.
import { int, type RoutineBuilder } from '#compiler/builder'
import { SourceError } from '#compiler/diagnostics'
import type { Expression } from '#compiler/intermediate'
import type { Compilation } from '../compilation'
import { bytesOf, INT, INT32 } from '../data/types'
import type { Token } from '../source/sourceFile'
import { constantBytes } from './constants'
import type { Grammar } from './grammar'
import { addressOf, asPointer, elementBytes, pointerKindOf, type Place } from './place'
import { comparison } from './relations'
import { expectType, plus, times, unsigned, type Value } from './value'

/** Constant bytes, or some of the memory. */
export type Group =
  | { bytes: string }
  | { source: Place; unit: number; byteCount(routine: RoutineBuilder): Expression }

/** After a source: any `FOR n [BYTES | WORDS | ELEMENTS]`. */
export function groupOf(
  { cursor }: Compilation,
  grammar: Grammar,
  source: string | Value,
  target: Place,
): Group {
  if (typeof source === 'string') return { bytes: source }
  const { place } = source
  if (!place) return { bytes: constantBytes(source, target.item.type) }
  cursor.expect('FOR')
  const count = expectType(grammar.operand(), INT, INT32)
  const units: Record<string, number> = { BYTES: 1, WORDS: 2, ELEMENTS: bytesOf(place.item.type) }
  const unit = units[cursor.accept(...Object.keys(units))?.text ?? ''] ?? elementBytes(place)
  const byteCount = (routine: RoutineBuilder): Expression => {
    const code = count.emit(routine)
    return times(count.type.name === 'INT' ? unsigned(code) : code, unit)
  }
  return { source: place, unit, byteCount }
}

/** Any `-> pointer`: gives the function that stores a byte address there, in `place`'s own unit. */
export function nextAddress(
  { cursor }: Compilation,
  grammar: Grammar,
  place: Place,
): (routine: RoutineBuilder, address: Expression) => void {
  if (!cursor.accept('->')) return () => {}
  const kind = pointerKindOf(place)
  const { target, at, type } = expectType(grammar.operand(), INT, INT32)
  if (!target) throw new SourceError(at, 'the next address needs a variable, or @ and a pointer')
  return (routine, address) => {
    if (type.name === 'INT(32)') target(routine)(address)
    else target(routine)(asPointer(address, kind === 'extended' ? 'byte' : kind))
  }
}

export function groupComparison(
  compilation: Compilation,
  grammar: Grammar,
  { left, operator, right }: { left: Place; operator: Token; right: string | Value },
): Value {
  // A string is compared as far as it goes, without the padding that a move would add.
  const text = typeof right === 'string' ? right : right.text
  const group = groupOf(compilation, grammar, text ?? right, left)
  const storeNext = nextAddress(compilation, grammar, left)
  const compare = (routine: RoutineBuilder): Expression => {
    const start = routine.hold('int', addressOf(left, routine))
    const compared = routine.temporary('int')
    if ('bytes' in group) {
      routine.set(compared, ['apply', 'compareText', start, compilation.module.data(group.bytes)])
    } else {
      const other = routine.hold('int', addressOf(group.source, routine))
      routine.set(compared, ['apply', 'compare', start, other, group.byteCount(routine)])
    }
    // The runtime gives four times the length that matched, plus the sign's 0, 1 or 2.
    storeNext(routine, plus(start, ['int.shiftRight', compared, int(2)]))
    return plus(['int.and', compared, int(3)], -1)
  }
  return comparison(left.at, operator, compare, true)
}
