// L records in I blocks: the W records of the CYBER 170 Record Manager, a 60-bit word in each word.
import { status } from '../../status'
import { BLOCK_BYTES, roundUp, WORD_BYTES } from '../attributes'
import {
  append,
  bytesAt,
  startOfFile,
  type Boundary,
  type Channel,
  type Codec,
  type Piece,
} from '../records/codec'
import { hasOddParity, isContinued, pieceCode } from '../records/controlWords'
import type { TapeData } from './tapeData'

/** The first and last bit of each field, with bit 0 leftmost. */
const FIELDS = {
  parity: [4, 4],
  flag: [5, 5],
  isDeleted: [6, 6],
  piece: [20, 21],
  previousWords: [22, 39],
  unusedBits: [40, 45],
  words: [46, 63],
  // These are in the word that starts a block.
  blockNumber: [10, 21],
  recordNumber: [22, 45],
  firstControlWord: [46, 63],
} as const
type Field = keyof typeof FIELDS

function fieldOf(word: bigint, field: Field): number {
  const [first, last] = FIELDS[field]
  return Number(BigInt.asUintN(last - first + 1, word >> BigInt(63 - last)))
}

function makeWord(values: Partial<Record<Field, number>>): Uint8Array {
  let word = 0n
  for (const [field, value] of Object.entries(values) as [Field, number][]) {
    const [first, last] = FIELDS[field]
    word |= BigInt.asUintN(last - first + 1, BigInt(value)) << BigInt(63 - last)
  }
  const bytes = Buffer.alloc(WORD_BYTES)
  bytes.writeBigUInt64BE(word)
  return hasOddParity(bytes) ? bytes : makeWord({ ...values, parity: 1 })
}

export class RecordManagerRecords implements Codec {
  readonly hasGroups = true

  constructor(
    private readonly channel: Channel,
    private readonly data: TapeData,
  ) {}

  get(limit: number): Piece | Boundary {
    const { cursor, name } = this.channel
    while (cursor.pending === 0) {
      const word = this.nextControlWord()
      if (word === undefined) return 'end'
      const words = fieldOf(word, 'words')
      if (fieldOf(word, 'flag')) return 'group'
      if (fieldOf(word, 'isDeleted')) {
        for (let count = 0; count < words; count++) this.transfer(WORD_BYTES)
        continue
      }
      cursor.pending = Math.max(0, words * WORD_BYTES - Math.floor(fieldOf(word, 'unusedBits') / 8))
      cursor.continues = isContinued(fieldOf(word, 'piece'))
      break
    }
    const wanted = Math.min(limit, cursor.pending)
    const data = this.transfer(wanted)
    if (data.length === 0 && wanted > 0) throw status(1439, name)
    cursor.pending -= data.length
    if (cursor.pending === 0) cursor.position = roundUp(cursor.position, WORD_BYTES)
    return { data, endsRecord: cursor.pending === 0 && !cursor.continues }
  }

  /** A record is split wherever it meets the end of a block. */
  put(data: Uint8Array, endsRecord: boolean): void {
    const { cursor } = this.channel
    let isFirst = !cursor.inRecord
    let rest = data
    do {
      this.beginBlock()
      const piece = rest.subarray(0, BLOCK_BYTES - (cursor.position % BLOCK_BYTES) - WORD_BYTES)
      rest = rest.subarray(piece.length)
      const padded = Buffer.concat([piece], roundUp(piece.length, WORD_BYTES))
      this.writeControlWord({
        piece: pieceCode(isFirst, endsRecord && rest.length === 0),
        unusedBits: 8 * (padded.length - piece.length),
        words: padded.length / WORD_BYTES,
      })
      append(this.channel, padded)
      isFirst = false
    } while (rest.length > 0)
  }

  /** The trailer label ends the file. */
  delimit(partition: 'group' | 'file'): void {
    const { cursor } = this.channel
    if (partition === 'group') {
      this.beginBlock()
      this.writeControlWord({ flag: 1 })
    }
    this.data.endPartition()
    if (partition === 'group') cursor.position = roundUp(cursor.position, BLOCK_BYTES)
  }

  /** Block words and filling lie between control words, so this reads forward from the start. */
  back(): 'record' | 'group' | undefined {
    const { cursor } = this.channel
    const { position: end, recordNumber } = cursor
    let found: { start: typeof cursor; item: 'record' | 'group' } | undefined
    Object.assign(cursor, startOfFile(), { recordNumber })
    for (let isAtStart = true; cursor.position < end;) {
      const start = { ...cursor }
      const piece = this.get(Infinity)
      if (piece === 'end' || (isAtStart && cursor.controlWord >= end)) break
      if (isAtStart) found = { start, item: piece === 'group' ? 'group' : 'record' }
      isAtStart = typeof piece === 'string' || piece.endsRecord
    }
    Object.assign(cursor, found?.start ?? startOfFile())
    return found?.item
  }

  /** Up to the end of the block, passing a block word if the cursor is at one. */
  private transfer(wanted: number): Uint8Array {
    const { cursor } = this.channel
    const isAtBlockWord = wanted > 0 && cursor.position % BLOCK_BYTES === 0
    const start = cursor.position + (isAtBlockWord ? WORD_BYTES : 0)
    const data = bytesAt(this.data, start, Math.min(wanted, BLOCK_BYTES - (start % BLOCK_BYTES)))
    if (data.length > 0) cursor.position = start + data.length
    return data
  }

  private nextControlWord(): bigint | undefined {
    const { cursor, name } = this.channel
    for (;;) {
      const bytes = this.transfer(WORD_BYTES)
      if (bytes.length < WORD_BYTES) return undefined
      const word = Buffer.from(bytes).readBigUInt64BE()
      if (word !== 0n) {
        if (!hasOddParity(bytes)) throw status(1438, name)
        cursor.controlWord = cursor.position - WORD_BYTES
        return word
      }
      cursor.position = roundUp(cursor.position, BLOCK_BYTES)
    }
  }

  private beginBlock(): void {
    const { position, recordNumber } = this.channel.cursor
    if (position % BLOCK_BYTES !== 0) return
    const blockNumber = position / BLOCK_BYTES + 1
    append(
      this.channel,
      makeWord({ blockNumber, recordNumber: recordNumber + 1, firstControlWord: 1 }),
    )
  }

  private writeControlWord(fields: Partial<Record<Field, number>>): void {
    const { cursor } = this.channel
    const previous =
      cursor.controlWord > 0 ? bytesAt(this.data, cursor.controlWord, WORD_BYTES) : undefined
    const previousWords = previous
      ? fieldOf(Buffer.from(previous).readBigUInt64BE(), 'words') + 1
      : 0
    cursor.controlWord = cursor.position
    append(this.channel, makeWord({ ...fields, previousWords }))
  }
}
