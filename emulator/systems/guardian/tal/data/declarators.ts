// The parts of a declaration that variables, fields and formals have in common.
import { SourceError } from '#compiler/diagnostics'
import { MEMORY_BYTES } from '../../procedures/memory'
import type { Compilation } from '../compilation'
import type { ExpressionParser } from '../expressions/parser'
import type { Token } from '../source/sourceFile'
import {
  bytesOf,
  fixed,
  INT,
  INT32,
  MAX_SCALE,
  REAL,
  REAL64,
  STRING,
  WORD_BITS,
  type DataType,
  type Item,
  type ScalarType,
  type Structure,
} from './types'

export const TYPE_WORDS = ['STRING', 'INT', 'FIXED', 'REAL', 'UNSIGNED']
const SIZED: Readonly<Record<string, ScalarType>> = {
  STRING,
  INT,
  'INT 16': INT,
  'INT 32': INT32,
  'INT 64': fixed(),
  REAL,
  'REAL 32': REAL,
  'REAL 64': REAL64,
  FIXED: fixed(),
}

export function parseType({ cursor }: Compilation, parser: ExpressionParser): ScalarType {
  const word = cursor.accept(...TYPE_WORDS) ?? cursor.expected('a type')
  let size: number | undefined
  if (cursor.accept('(')) {
    size = word.text === 'FIXED' && cursor.accept('*') ? 0 : parser.constant()
    cursor.expect(')')
  }
  if (size !== undefined) {
    if (word.text === 'FIXED' && Math.abs(size) <= MAX_SCALE) return fixed(size)
    if (word.text === 'UNSIGNED' && size >= 1 && size <= 31) return { name: 'UNSIGNED', bits: size }
  }
  const type = SIZED[size === undefined ? word.text : `${word.text} ${size}`]
  if (!type) throw new SourceError(word, `${word.text} cannot have the size ${size ?? 'left out'}`)
  return type
}

/** `[. | .EXT] name [(template | *)] [[low:high]]` */
export interface Declarator {
  name: Token
  indirection?: 'standard' | 'extended'
  /** The structure that it refers to, or `template` for `(*)`. */
  layout?: Structure | 'template'
  bounds?: { low: number; count: number }
}

export function parseDeclarator(compilation: Compilation, parser: ExpressionParser): Declarator {
  const { cursor } = compilation
  let indirection: Declarator['indirection'] = cursor.accept('.') && 'standard'
  if (indirection && cursor.at('EXT') && cursor.peek(1).kind === 'word') {
    cursor.next()
    indirection = 'extended'
  }
  const declarator: Declarator = { name: compilation.expectName('a name to declare'), indirection }
  if (cursor.accept('(')) {
    declarator.layout = cursor.accept('*') ? 'template' : structureNamed(parser)
    cursor.expect(')')
  }
  const opening = cursor.accept('[')
  if (!opening) return declarator
  const low = parser.constant()
  cursor.expect(':')
  const count = parser.constant() - low + 1
  cursor.expect(']')
  // [0:-1] takes no room, and so names whatever follows it.
  if (count < 0) throw new SourceError(opening, 'the upper bound is below the lower')
  return { ...declarator, bounds: { low, count } }
}

function structureNamed(parser: ExpressionParser): Structure {
  const { item, at } = parser.place()
  if (item.type.name !== 'STRUCT') throw new SourceError(at, `${at.text} is not a structure`)
  return item.type
}

/** The same object where it can be, since a structure may point at its own kind before it is whole. */
const outermost = (layout: Structure): Structure =>
  layout.isInner ? { ...layout, isInner: false } : layout

/** What a declarator is of, and what its pointer holds. `INT .p(t)` points at a structure. */
export function shapeOf(
  declared: DataType,
  { indirection, layout, name }: Declarator,
): Pick<Item, 'type' | 'pointer'> {
  const isPlain = declared.name === 'STRUCT' || layout === undefined
  if (!isPlain && (layout === 'template' || !indirection)) {
    throw new SourceError(name, 'only STRUCT, or a pointer, can name a structure')
  }
  const type = typeof layout === 'object' && !isPlain ? outermost(layout) : declared
  if (!indirection) return { type }
  if (type.name === 'UNSIGNED') throw new SourceError(name, 'an UNSIGNED cannot be indirect')
  if (indirection === 'extended') return { type, pointer: indirection }
  return { type, pointer: declared.name === 'STRING' ? 'byte' : 'word' }
}

export const pointerBytes = (pointer: Item['pointer']): number => (pointer === 'extended' ? 4 : 2)

/** The room that its elements take, and how far into that room element 0 would be. */
export function extentOf(
  type: DataType,
  { bounds, name }: Declarator,
): { bytes: number; zeroAt: number } {
  const { low, count } = bounds ?? { low: 0, count: 1 }
  if (type.name === 'UNSIGNED' && bounds) {
    if (WORD_BITS % type.bits !== 0 || low !== 0) {
      throw new SourceError(name, 'an UNSIGNED array starts at 0, with 1, 2, 4, 8 or 16 bits each')
    }
    return { bytes: 2 * Math.ceil((count * type.bits) / WORD_BITS), zeroAt: 0 }
  }
  const bytes = count * bytesOf(type)
  if (bytes > MEMORY_BYTES) throw new SourceError(name, `${name.text} is larger than the memory`)
  return { bytes, zeroAt: -low * bytesOf(type) }
}

/** After `= other`: any `[index]`, `+ words` or `- words`, in bytes. */
export function displacement(
  { cursor }: Compilation,
  parser: ExpressionParser,
  unit: number,
): number {
  if (cursor.at('+') || cursor.at('-')) return 2 * parser.constant()
  if (!cursor.accept('[')) return 0
  const index = parser.constant()
  cursor.expect(']')
  return index * unit
}
