import { int } from '#compiler/builder'
import { SourceError } from '#compiler/diagnostics'
import type { Expression } from '#compiler/intermediate'
import type { Compilation } from '../compilation'
import { INT } from '../data/types'
import type { Grammar } from '../expressions/grammar'
import { groupOf, nextAddress } from '../expressions/groups'
import { listOrValue } from '../expressions/lists'
import { addressOf, checkWritable, elementBytes } from '../expressions/place'
import { expectType, plus, type Value } from '../expressions/value'

/** After `destination ':='` or `destination '=:'`. */
export function compileMove(
  compilation: Compilation,
  grammar: Grammar,
  { place, at }: Value,
  isLeftward: boolean,
): void {
  const { cursor, routine, module } = compilation
  if (!place) throw new SourceError(at, 'a move needs a variable to move to')
  checkWritable(place)
  const groups = cursor.separated('&', () =>
    groupOf(compilation, grammar, listOrValue(compilation, grammar, place.item.type), place),
  )
  const storeNext = nextAddress(compilation, grammar, place)

  // A move from the right is told where each run of bytes ends.
  const unit = elementBytes(place)
  const next = routine.hold('int', plus(addressOf(place, routine), isLeftward ? unit : 0))
  const direction = int(isLeftward ? -1 : 1)
  for (const group of groups) {
    let moved: Expression
    if ('bytes' in group) {
      moved = ['apply', 'moveText', next, module.data(group.bytes), direction]
    } else {
      const end = isLeftward ? elementBytes(group.source) : 0
      const from = routine.hold('int', plus(addressOf(group.source, routine), end))
      moved = ['apply', 'move', next, from, group.byteCount(routine), direction]
    }
    // Each part starts on an element of a destination that has words.
    const rounded: Expression = ['int.and', plus(moved, isLeftward ? 0 : 1), int(~1)]
    routine.set(next, unit === 1 ? moved : rounded)
  }
  storeNext(routine, plus(next, isLeftward ? -unit : 0))
}

/** After SCAN or RSCAN. */
export function compileScan(compilation: Compilation, grammar: Grammar, direction: 1 | -1): void {
  const { cursor, routine } = compilation
  const place = grammar.place()
  const keyword = cursor.accept('WHILE', 'UNTIL') ?? cursor.expected('WHILE or UNTIL')
  const character = expectType(grammar.operand(), INT)
  // It stops at a byte, so the next address is a byte address whatever was scanned.
  const asBytes = { ...place, item: { ...place.item, type: { name: 'STRING' } as const } }
  const storeNext = nextAddress(compilation, grammar, asBytes)
  const start = routine.hold('int', addressOf(place, routine))
  const stopsAtMatch = int(Number(keyword.text === 'UNTIL'))
  routine.set(start, [
    'apply',
    'scan',
    start,
    character.emit(routine),
    stopsAtMatch,
    int(direction),
  ])
  storeNext(routine, start)
}
