// R records: data, then a record mark. Runs of blanks are compressed.
import { status } from '../../status'
import { append, type Boundary, type Channel, type Codec, type Piece } from './codec'

const ESCAPE = 0x1b
export const FILE_SEPARATOR = 0x1c
export const GROUP_SEPARATOR = 0x1d
const RECORD_SEPARATOR = 0x1e
export const UNIT_SEPARATOR = 0x1f
const BLANK = 0x20
/** Added to a count of blanks, so that it cannot be taken for a separator. */
export const COUNT_BIAS = 0x30
const SHORTEST_RUN = 3
const LONGEST_RUN = 0xff - COUNT_BIAS
const NO_SEPARATOR = -1

/** Returns the compressed length, which is never more than the data's. */
export function compressBlanks(data: Uint8Array, into: Uint8Array): number {
  let length = 0
  for (let from = 0; from < data.length;) {
    let run = 0
    while (run < LONGEST_RUN && from + run < data.length && data[from + run] === BLANK) run++
    if (run < SHORTEST_RUN) {
      into[length++] = data[from++]
      continue
    }
    into[length++] = ESCAPE
    into[length++] = run + COUNT_BIAS
    from += run
  }
  return length
}

export class MarkedRecords implements Codec {
  private work = Buffer.allocUnsafe(1024)

  constructor(private readonly channel: Channel) {}

  get hasGroups(): boolean {
    const { recordMark } = this.channel.format
    return recordMark === UNIT_SEPARATOR || recordMark === RECORD_SEPARATOR
  }

  get(limit: number): Piece | Boundary {
    const { medium, cursor, format, compressesBlanks } = this.channel
    const { recordMark } = format
    const groupSeparator = this.groupSeparator
    const escape = compressesBlanks ? ESCAPE : NO_SEPARATOR
    let length = 0
    for (;;) {
      const blanks = Math.min(cursor.pending, limit - length)
      if (blanks > 0) this.reserve(length, blanks).fill(BLANK, length, (length += blanks))
      cursor.pending -= blanks
      if (cursor.pending > 0) return this.piece(length, false)

      const window = medium.window(cursor.position)
      const most = Math.min(window.length, limit - length)
      const work = this.reserve(length, most)
      let index = 0
      for (; index < most; index++) {
        const byte = window[index]
        if (byte === recordMark) break
        if (byte < BLANK && (byte === escape || byte === groupSeparator || byte === FILE_SEPARATOR))
          break
        work[length++] = byte
      }
      cursor.position += index
      if (index > 0 && index === window.length) continue

      const next = window.at(index)
      if (next === recordMark) {
        cursor.position++
        return this.piece(length, true)
      }
      if (next === undefined || next === groupSeparator || next === FILE_SEPARATOR) {
        // A record that lacks its mark ends here; the delimiter is for the next call.
        if (length > 0 || cursor.inRecord) return this.piece(length, true)
        if (next === undefined) return 'end'
        cursor.position++
        return next === FILE_SEPARATOR ? 'file' : 'group'
      }
      if (next !== escape) return this.piece(length, false)
      this.expand()
    }
  }

  put(data: Uint8Array, endsRecord: boolean): void {
    const { format, compressesBlanks } = this.channel
    const work = this.reserve(0, data.length + 1)
    let { length } = data
    if (compressesBlanks) length = compressBlanks(data, work)
    else work.set(data)
    if (endsRecord) work[length++] = format.recordMark
    append(this.channel, work.subarray(0, length))
  }

  delimit(partition: 'group' | 'file'): void {
    append(this.channel, Uint8Array.of(partition === 'group' ? GROUP_SEPARATOR : FILE_SEPARATOR))
  }

  back(): 'record' | 'group' | 'file' | undefined {
    const { medium, cursor, format } = this.channel
    const before = (): number => medium.window(cursor.position - 1)[0]
    if (cursor.position === 0) return undefined
    const last = before()
    cursor.position--
    if (last === FILE_SEPARATOR) return 'file'
    if (last === this.groupSeparator) return 'group'
    const separators = [format.recordMark, this.groupSeparator, FILE_SEPARATOR]
    while (cursor.position > 0 && !separators.includes(before())) cursor.position--
    return 'record'
  }

  private get groupSeparator(): number {
    return this.hasGroups ? GROUP_SEPARATOR : NO_SEPARATOR
  }

  private expand(): void {
    const { medium, cursor, name } = this.channel
    const count = (medium.window(cursor.position + 1).at(0) ?? 0) - COUNT_BIAS
    cursor.position += count < 0 ? 1 : 2
    if (count < 0) throw status(1468, name)
    cursor.pending = count
  }

  private reserve(used: number, more: number): Buffer {
    if (used + more > this.work.length) {
      const larger = Buffer.allocUnsafe(2 * (used + more))
      this.work.copy(larger, 0, 0, used)
      this.work = larger
    }
    return this.work
  }

  private piece(length: number, endsRecord: boolean): Piece {
    const data = Buffer.allocUnsafe(length)
    this.work.copy(data, 0, 0, length)
    return { data, endsRecord }
  }
}
