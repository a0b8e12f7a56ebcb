import { SourceError } from '#compiler/diagnostics'
import { MEMORY_BYTES } from '../../procedures/memory'
import type { Compilation } from '../compilation'
import { bytesOf, numberTypeOf, valueTypeOf, type DataType, type ScalarType } from '../data/types'
import { constantBytes, constantInt } from './constants'
import type { Grammar } from './grammar'
import { constantValue, type Value } from './value'

/** Each becomes a statement. */
const MAX_COMPUTED_ITEMS = 1000

/** The bytes of a list, with zeros where a value is known only when the program runs. */
export interface List {
  bytes: string
  computed: { offset: number; type: ScalarType; value: Value }[]
}

/** One item as a list. */
export function listOf(value: Value, target: DataType): List {
  if (value.constant !== undefined || value.text !== undefined) {
    return { bytes: constantBytes(value, target), computed: [] }
  }
  // It takes the room, and the conversion, that a constant of its type would have.
  const zero = constantValue(value.at, value.type, value.type.name === 'FIXED' ? 0n : 0)
  const bytes = constantBytes(zero, target)
  const isElement =
    target.name !== 'STRUCT' && target.name !== 'UNSIGNED' && bytes.length === bytesOf(target)
  const isConverted = isElement && valueTypeOf(numberTypeOf(target)) === valueTypeOf(value.type)
  return { bytes, computed: [{ offset: 0, type: isConverted ? target : value.type, value }] }
}

function joined(parts: readonly List[]): List {
  const whole: List = { bytes: '', computed: [] }
  for (const { bytes, computed } of parts) {
    for (const item of computed)
      whole.computed.push({ ...item, offset: item.offset + whole.bytes.length })
    whole.bytes += bytes
  }
  return whole
}

/** `[item, ...]`, `n * [...]` or a plain value. */
export function initialListOrValue(
  compilation: Compilation,
  grammar: Grammar,
  target: DataType,
): List | Value {
  const { cursor } = compilation
  const first = cursor.peek()
  const value = cursor.at('[') ? undefined : grammar.operand()
  if (value && !cursor.accept('*')) return value
  const count = value ? constantInt(value) : 1
  cursor.expect('[')
  const items = cursor.nested(() =>
    cursor.separated(',', () => initialListOrValue(compilation, grammar, target)),
  )
  cursor.expect(']')
  const once = joined(items.map((item) => ('bytes' in item ? item : listOf(item, target))))
  if (count < 0 || count * once.bytes.length > MEMORY_BYTES) {
    const cause = 'the list is longer than the memory, or is repeated fewer than 0 times'
    throw new SourceError(first, cause)
  }
  if (count * once.computed.length > MAX_COMPUTED_ITEMS) {
    throw new SourceError(
      first,
      `a list can have ${MAX_COMPUTED_ITEMS} items that are not constants`,
    )
  }
  if (once.computed.length === 0) return { bytes: once.bytes.repeat(count), computed: [] }
  return joined(Array(count).fill(once))
}

/** The same where a list must be all constants. It comes back as its bytes. */
export function listOrValue(
  compilation: Compilation,
  grammar: Grammar,
  target: DataType,
): string | Value {
  const list = initialListOrValue(compilation, grammar, target)
  if (!('bytes' in list)) return list
  if (list.computed.length === 0) return list.bytes
  throw new SourceError(list.computed[0].value.at, 'a constant is needed here')
}
