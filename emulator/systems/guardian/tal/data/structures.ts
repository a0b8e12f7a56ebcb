import { SourceError } from '#compiler/diagnostics'
import { MEMORY_BYTES } from '../../procedures/memory'
import type { Compilation } from '../compilation'
import type { ExpressionParser } from '../expressions/parser'
import {
  displacement,
  extentOf,
  parseDeclarator,
  parseType,
  pointerBytes,
  shapeOf,
  type Declarator,
} from './declarators'
import { bytesOf, evenBytes, WORD_BITS, type DataType, type Item, type Structure } from './types'

/** Lays out the fields between a structure's BEGIN and END. */
class Layout {
  readonly fields = new Map<string, Item>()
  private bits = 0
  /** Whether the last field was an UNSIGNED, which the next can share a word with. */
  private isPacking = false
  private redefinedBytes = 0

  constructor(
    private readonly compilation: Compilation,
    private readonly parser: ExpressionParser,
  ) {}

  get bytes(): number {
    return evenBytes(Math.max(Math.ceil(this.bits / 8), this.redefinedBytes))
  }

  read(): void {
    const { compilation, parser } = this
    const { cursor } = compilation
    cursor.expect('BEGIN')
    while (!cursor.accept('END')) {
      const first = cursor.peek()
      if (cursor.accept('FILLER')) this.reserve(Math.max(0, parser.constant()), true)
      else if (cursor.accept('STRUCT')) this.substructure()
      else {
        const type = parseType(compilation, parser)
        cursor.separated(',', () => {
          const declarator = parseDeclarator(compilation, parser)
          this.add(type, declarator, this.redefinition())
        })
      }
      if (this.bytes > MEMORY_BYTES)
        throw new SourceError(first, 'the structure is larger than the memory')
      if (!cursor.at('END')) cursor.expect(';')
    }
  }

  private substructure(): void {
    const declarator = parseDeclarator(this.compilation, this.parser)
    const redefined = this.redefinition()
    const { layout, indirection, name } = declarator
    if (layout === 'template' || indirection)
      throw new SourceError(name, 'a substructure is plain data')
    const type = layout ?? parseStructure(this.compilation, this.parser)
    this.add({ ...type, isInner: true }, declarator, redefined)
  }

  /** Any `= field`: the offset that the new one shares. */
  private redefinition(): number | undefined {
    const { compilation, parser } = this
    if (!compilation.cursor.accept('=')) return undefined
    const name = compilation.expectName('a field')
    const field = this.fields.get(name.text)
    if (!field) throw new SourceError(name, `${name.text} is not an earlier field at this level`)
    return field.offset + displacement(compilation, parser, bytesOf(field.type))
  }

  /** Gives the offset. Anything but a STRING starts on a word. */
  private reserve(bytes: number, isString: boolean): number {
    const unit = isString && !this.isPacking ? 8 : WORD_BITS
    const start = Math.ceil(this.bits / unit) * unit
    this.bits = start + 8 * bytes
    this.isPacking = false
    return start / 8
  }

  /** An UNSIGNED of up to 16 bits stays within a word, and a longer one within two. */
  private pack(bits: number): Pick<Item, 'offset' | 'firstBit'> {
    const room = bits > WORD_BITS ? 2 * WORD_BITS : WORD_BITS
    if (!this.isPacking || (this.bits % WORD_BITS) + bits > room) this.reserve(0, false)
    const place = { offset: 2 * Math.floor(this.bits / WORD_BITS), firstBit: this.bits % WORD_BITS }
    this.bits += bits
    this.isPacking = true
    return place
  }

  private add(declared: DataType, declarator: Declarator, redefined: number | undefined): void {
    const { name, bounds } = declarator
    if (this.fields.has(name.text)) throw new SourceError(name, `${name.text} is declared twice`)
    const { type, pointer } = shapeOf(declared, declarator)
    const item = { type, pointer, count: bounds?.count ?? 1 }
    if (pointer && bounds) throw new SourceError(name, 'an array in a structure cannot be indirect')
    if (type.name === 'UNSIGNED' && !bounds && redefined === undefined) {
      return void this.fields.set(name.text, { ...item, ...this.pack(type.bits) })
    }
    const { bytes, zeroAt } = pointer
      ? { bytes: pointerBytes(pointer), zeroAt: 0 }
      : extentOf(type, declarator)
    const start = redefined ?? this.reserve(bytes, type.name === 'STRING' && !pointer)
    this.redefinedBytes = Math.max(this.redefinedBytes, start + bytes)
    this.fields.set(name.text, { ...item, offset: start + zeroAt })
  }
}

/** From the semicolon after a structure's name to its END. */
export function parseStructure(compilation: Compilation, parser: ExpressionParser): Structure {
  const layout = new Layout(compilation, parser)
  compilation.cursor.expect(';')
  compilation.cursor.nested(() => layout.read())
  return { name: 'STRUCT', fields: layout.fields, bytes: layout.bytes, isInner: false }
}
