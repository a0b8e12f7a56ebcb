import { int } from '#compiler/builder'
import type { Expression } from '#compiler/intermediate'
import { BITS_OF, type DataType } from '../../memory/dataTypes'
import { BITS_PER_BYTE, roundUp, WORD_BYTES } from '../../memory/taskMemory'
import { blockSymbol } from '../../object/linkNames'
import { LOCAL_DATA, type Association, type Formats } from '../../object/objectModule'
import type { Preset, Relocation } from '../../object/objectModule'
import { plus, ZERO } from './fold'
import type { Piece, Place } from './values'

/** The class of everything that is sure to hold true bits. */
export const TRUE_BITS = 0

export function addressIn(block: number, offset: number): Expression {
  return plus(['symbol', blockSymbol(block)], int(offset))
}

/** A module's own data, its presets, and what it knows about who can see whose bits. */
export class DataArea {
  bytes = 0
  readonly presets: Preset[] = []
  readonly relocations: Relocation[] = []
  readonly formats: Formats = {
    classes: TRUE_BITS + 1,
    exposed: [TRUE_BITS],
    shared: [],
    calls: [],
    entries: [],
    passed: [],
  }
  private readonly literals = new Map<string, Expression>()

  /** Gives the offset of so many bytes, on a word boundary. */
  allocate(bytes: number): number {
    const offset = this.bytes
    this.bytes += roundUp(bytes, WORD_BYTES)
    return offset
  }

  reserve(bytes: number): Expression {
    return addressIn(LOCAL_DATA, this.allocate(bytes))
  }

  /** Room for one value of a type other than CHARACTER. */
  temporary(type: DataType, storage: number = this.newClass()): Place {
    return { type, address: this.reserve(BITS_OF[type] / BITS_PER_BYTE), storage, extent: ZERO }
  }

  /** A constant is blank-filled to whole words, so that it can be taken as numeric. */
  addressOf(piece: Piece): Expression {
    if (typeof piece !== 'string') return piece.address
    const known = this.literals.get(piece)
    if (known) return known
    const offset = this.allocate(piece.length)
    this.preset(LOCAL_DATA, offset, Buffer.from(piece.padEnd(this.bytes - offset), 'latin1'))
    const address = addressIn(LOCAL_DATA, offset)
    this.literals.set(piece, address)
    return address
  }

  preset(block: number, offset: number, bytes: Buffer, count: number = 1): void {
    const hex = bytes.toString('hex')
    const last = this.presets.at(-1)
    const repeatsLast =
      last?.hex === hex &&
      last.block === block &&
      last.offset + last.count * bytes.length === offset
    if (repeatsLast && bytes.length > 1) last.count += count
    else this.presets.push({ block, offset, hex, count })
  }

  newClass(): number {
    return this.formats.classes++
  }

  /** Something will look at these bits, or put others there than those of a number. */
  expose({ storage }: { storage: number }): void {
    this.share({ storage }, { storage: TRUE_BITS })
  }

  /** Bits pass between the two, so they must be in one format. */
  share(one: { storage: number }, other: { storage: number }): void {
    if (one.storage !== other.storage) this.formats.shared.push([one.storage, other.storage])
  }
}

export function associationOf({ storage, type }: Pick<Place, 'storage' | 'type'>): Association {
  return [storage, type]
}
