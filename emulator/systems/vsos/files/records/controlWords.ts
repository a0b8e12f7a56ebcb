// W records: each piece of a record follows a control word, and is padded to a whole word.
import { status } from '../../status'
import { roundUp, WORD_BYTES } from '../attributes'
import { append, bytesAt, type Boundary, type Channel, type Codec, type Piece } from './codec'

const FLAGS_BYTE = 1
const PARITY_FLAG = 0x10
const KIND_SHIFT = 2
const KINDS = ['record', undefined, 'group', 'file'] as const
const PREVIOUS_FIELD = 2
const LENGTH_FIELD = 5
const FIELD_BYTES = 3
const TWO_BITS = 3
/** The distance back over a piece and its control word must fit in 24 bits. */
const LONGEST_PIECE = 2 ** 24 - 2 * WORD_BYTES

/** Which piece of its record a control word stands before. L records use the same codes. */
const PIECE = { whole: 0, first: 1, middle: 2, last: 3 } as const

export function pieceCode(isFirst: boolean, isLast: boolean): number {
  if (isFirst) return isLast ? PIECE.whole : PIECE.first
  return isLast ? PIECE.last : PIECE.middle
}

export function isContinued(piece: number): boolean {
  return piece === PIECE.first || piece === PIECE.middle
}

export function hasOddParity(word: Uint8Array): boolean {
  let folded = 0
  for (let index = 0; index < WORD_BYTES; index++) folded ^= word[index]
  for (let shift = 4; shift > 0; shift >>= 1) folded ^= folded >> shift
  return (folded & 1) === 1
}

interface ControlWord {
  kind: 'record' | 'group' | 'file'
  piece: number
  previous: number
  length: number
}

/** Undefined if the bytes are no control word. */
export function parseControlWord(bytes: Uint8Array): ControlWord | undefined {
  if (bytes.length < WORD_BYTES || bytes[0] !== 0 || !hasOddParity(bytes)) return undefined
  const word = Buffer.from(bytes.buffer, bytes.byteOffset, WORD_BYTES)
  const kind = KINDS[(word[FLAGS_BYTE] >> KIND_SHIFT) & TWO_BITS]
  const previous = word.readUIntBE(PREVIOUS_FIELD, FIELD_BYTES)
  const length = word.readUIntBE(LENGTH_FIELD, FIELD_BYTES)
  return kind && { kind, piece: word[FLAGS_BYTE] & TWO_BITS, previous, length }
}

export class ControlWordRecords implements Codec {
  readonly hasGroups = true

  constructor(private readonly channel: Channel) {}

  get(limit: number): Piece | Boundary {
    const { medium, cursor, name } = this.channel
    if (cursor.pending === 0) {
      const start = cursor.position
      if (medium.window(start).length === 0) return 'end'
      const word = this.wordAt(start)
      cursor.controlWord = start
      cursor.position += WORD_BYTES
      if (word.kind !== 'record') return word.kind
      cursor.pending = word.length
      cursor.continues = isContinued(word.piece)
    }
    const wanted = Math.min(limit, cursor.pending)
    const data = bytesAt(medium, cursor.position, wanted)
    if (data.length < wanted) throw status(1439, name)
    cursor.position += wanted
    cursor.pending -= wanted
    if (cursor.pending === 0) cursor.position = roundUp(cursor.position, WORD_BYTES)
    return { data, endsRecord: cursor.pending === 0 && !cursor.continues }
  }

  put(data: Uint8Array, endsRecord: boolean): void {
    let isFirst = !this.channel.cursor.inRecord
    let rest = data
    do {
      const piece = rest.subarray(0, LONGEST_PIECE)
      rest = rest.subarray(piece.length)
      this.write('record', pieceCode(isFirst, endsRecord && rest.length === 0), piece)
      isFirst = false
    } while (rest.length > 0)
  }

  delimit(partition: 'group' | 'file'): void {
    this.write(partition, PIECE.whole, new Uint8Array())
  }

  back(): 'record' | 'group' | 'file' | undefined {
    const { cursor, name } = this.channel
    while (cursor.position > 0) {
      const start = cursor.controlWord
      const word = this.wordAt(start)
      if (start >= cursor.position || word.previous > start) throw status(1439, name)
      cursor.position = start
      cursor.controlWord = start - word.previous
      if (word.piece === PIECE.whole || word.piece === PIECE.first) return word.kind
    }
    return undefined
  }

  private wordAt(position: number): ControlWord {
    const word = parseControlWord(bytesAt(this.channel.medium, position, WORD_BYTES))
    if (!word) throw status(1438, this.channel.name)
    return word
  }

  private write(kind: ControlWord['kind'], piece: number, data: Uint8Array): void {
    const { cursor, name } = this.channel
    const start = cursor.position
    const previous = start - cursor.controlWord
    if (previous < 0 || previous > LONGEST_PIECE + WORD_BYTES) throw status(1439, name)
    const bytes = Buffer.allocUnsafe(WORD_BYTES + roundUp(data.length, WORD_BYTES))
    bytes.fill(0, bytes.length - WORD_BYTES).set(data, WORD_BYTES)
    bytes[0] = 0
    bytes[FLAGS_BYTE] = (KINDS.indexOf(kind) << KIND_SHIFT) | piece
    bytes.writeUIntBE(previous, PREVIOUS_FIELD, FIELD_BYTES)
    bytes.writeUIntBE(data.length, LENGTH_FIELD, FIELD_BYTES)
    if (!hasOddParity(bytes)) bytes[FLAGS_BYTE] |= PARITY_FLAG
    append(this.channel, bytes)
    cursor.controlWord = start
  }
}
