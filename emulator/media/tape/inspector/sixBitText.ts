// CDC text: a line ends with at least two zero codes, which fill out its last word.
import { DISPLAY_CODE, DISPLAY_CODE_612 } from '../../charsets/displayCode'
import { unpackSixBit } from '../../charsets/sixBit'
import { UserError } from '../../errors'
import { CODES_PER_WORD, END_OF_FILE_LEVEL, FULL_BLOCK_WORDS, readITrailer } from '../iFormat'
import type { Decoder } from './decoder'
import { type SixBitEncoding, sixBitCodesOf } from './encodings'
import type { Output } from './output'

/** Data with no line ends is cut into lines of this length, which bounds memory. */
const LONGEST_LINE_CODES = 100_000

export const NOT_I_FORMAT = 'it has no I-format trailer that agrees with its length'

/** In I format, ends of records and files become `~eor` and `~eof` lines, as in a card deck. */
export class SixBitText implements Decoder {
  readonly controls = 0
  private readonly line = new Uint8Array(LONGEST_LINE_CODES)
  private length = 0
  /** A record needs a separator only if another follows. */
  private hasRecordEnded = false

  constructor(
    private readonly output: Output,
    private readonly encoding: SixBitEncoding,
    private readonly isIFormat: boolean,
    private readonly keepBlanks: boolean,
  ) {}

  push(block: Uint8Array): void {
    if (!this.isIFormat) {
      this.putCodes(sixBitCodesOf(block))
      return this.finish()
    }
    const trailer = readITrailer(block)
    if (!trailer) throw new UserError(NOT_I_FORMAT)
    const { words, level } = trailer
    const isEndOfFile = words === 0 && level === END_OF_FILE_LEVEL
    if (this.hasRecordEnded && !isEndOfFile) this.putText('~eor')
    this.hasRecordEnded = false
    this.putCodes(unpackSixBit(block, words * CODES_PER_WORD))
    if (words === FULL_BLOCK_WORDS) return
    this.finish()
    if (isEndOfFile) this.putText('~eof')
    else this.hasRecordEnded = true
  }

  finish(): void {
    if (this.length > 0) this.endLine()
  }

  private putCodes(codes: Uint8Array): void {
    const { line } = this
    for (let index = 0; index < codes.length; index++) {
      line[this.length++] = codes[index]
      if (this.length % CODES_PER_WORD !== 0) continue
      const isEnd = line[this.length - 1] === 0 && line[this.length - 2] === 0
      if (isEnd || this.length === line.length) this.endLine()
    }
  }

  private endLine(): void {
    let end = this.length
    while (this.line[end - 1] === 0) end--
    if (!this.keepBlanks) while (this.line[end - 1] === DISPLAY_CODE.blank) end--
    const charset = this.encoding === 'display' ? DISPLAY_CODE : DISPLAY_CODE_612
    this.putText(charset.decode(this.line.subarray(0, end)))
    this.length = 0
  }

  private putText(line: string): void {
    this.output.reserve(line.length + 1)
    this.output.length += this.output.buffer.write(`${line}\n`, this.output.length, 'latin1')
  }
}
