import type { Work } from '#kernel/work'
import { hexadecimal } from '#media/text/fields'
import type { DiskFile } from '../files/diskFile'
import { BITS_PER_BYTE, WORD_BYTES } from '../memory/taskMemory'
import { hexadecimalOf, ignored } from './fields'
import { showWords, type Format } from './formats'
import { sequentialSpace, virtualSpace, type Space } from './space'

const WORDS_ON_PRINTED_LINE = 4
const ADDRESS_DIGITS = 12
const SEARCH_BYTES = 1 << 16

function addressText(position: number): string {
  return hexadecimal(position * BITS_PER_BYTE, ADDRESS_DIGITS)
}

interface Portion {
  position: number
  words: number
  format: Format
}

/** The state of one run of LOOK. Positions count bytes. */
export class Viewer {
  /** The bits in one unit of an address, and the bits added to every address. */
  unit = 1
  base = 0
  isVirtual: boolean
  isPrinting: boolean
  hasEnded = false
  lastShown: Portion | undefined
  /** What the current directive has to say. */
  output: string[] = []
  private virtual: Space | undefined

  constructor(
    readonly file: DiskFile,
    private readonly mayWrite: boolean,
    readonly isInteractive: boolean,
  ) {
    this.isVirtual = file.attributes.type === 'VC'
    this.isPrinting = !isInteractive
  }

  get space(): Space {
    return this.isVirtual ? (this.virtual ??= virtualSpace(this.file)) : sequentialSpace(this.file)
  }

  /** Rounded down to a boundary. */
  positionOf(address: string | undefined, boundary: number): number {
    const bits = hexadecimalOf(address, 0) * this.unit + this.base
    return Math.floor(bits / BITS_PER_BYTE / boundary) * boundary
  }

  /** For an entry, whose address must be given and must lie on the boundary. */
  exactPositionOf(address: string | undefined, boundary: number): number {
    const position = this.positionOf(address, boundary)
    const bits = hexadecimalOf(address) * this.unit + this.base
    if (position * BITS_PER_BYTE === bits) return position
    throw ignored(`ADDRESS IS NOT ON A ${boundary === WORD_BYTES ? 'WORD' : 'HALF-WORD'} BOUNDARY`)
  }

  checkRange(position: number, length: number): void {
    if (position < 0 || position + length > this.space.limit)
      throw ignored('ADDRESS IS OUTSIDE THE FILE')
  }

  read(position: number, length: number): Uint8Array {
    this.checkRange(position, length)
    return this.space.read(position, length)
  }

  write(position: number, bytes: Uint8Array): void {
    if (!this.mayWrite) throw ignored('NO WRITE PERMISSION')
    this.checkRange(position, bytes.length)
    this.space.write(position, bytes)
    if (!this.isVirtual) this.virtual = undefined
  }

  /** A printed line that repeats the one before it is left out. */
  *show(portion: Portion): Work<void> {
    const { position, words, format } = portion
    const wordsOnLine = this.isPrinting ? WORDS_ON_PRINTED_LINE : 1
    const end = position + words * WORD_BYTES
    if (words === 0) throw ignored('THE LENGTH IS ZERO')
    this.checkRange(position, WORD_BYTES)
    this.lastShown = portion
    const last = Math.min(end, this.space.limit - (WORD_BYTES - 1))
    let previous = ''
    let isSuppressing = false
    for (let at = position; at < last; at += wordsOnLine * WORD_BYTES) {
      const count = Math.min(wordsOnLine, Math.ceil((last - at) / WORD_BYTES))
      const line = showWords(this.read(at, count * WORD_BYTES), format, wordsOnLine)
      const repeats = this.isPrinting && line === previous
      if (!repeats) this.output.push(`${addressText(at)}  ${line}`)
      else if (!isSuppressing) this.output.push('DUPLICATE LINES SUPPRESSED')
      previous = line
      isSuppressing = repeats
      yield
    }
  }

  /** `matchesIn` gives the offsets of the matches in a piece, and `overlap` is a match's length. */
  *search(
    subject: string,
    { from, wanted, overlap }: { from: number; wanted: number; overlap: number },
    matchesIn: (piece: Buffer) => Iterable<number>,
  ): Work<void> {
    const { space } = this
    const end = Math.min(space.limit, Math.ceil(space.length / WORD_BYTES) * WORD_BYTES)
    let found = 0
    for (let at = from; at < end; at += SEARCH_BYTES) {
      const piece = Buffer.from(space.read(at, Math.min(SEARCH_BYTES + overlap - 1, end - at)))
      for (const offset of matchesIn(piece)) {
        if (++found === wanted)
          return void this.output.push(`${subject} FOUND AT ${addressText(at + offset)}`)
      }
      yield
    }
    this.output.push(found === 0 ? `${subject} NOT FOUND` : `ONLY ${found} OCCURRENCES WERE FOUND`)
  }
}
