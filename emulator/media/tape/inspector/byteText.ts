// ASCII and EBCDIC text, as UTF-8. These loops see every byte of a tape, so they make no strings.
import type { Charset } from '../../charsets/charset'
import { Deblocker, type RecordLayout } from '../records'
import type { Decoder } from './decoder'
import type { Output } from './output'

const TAB = 0x09
const LINE_FEED = 0x0a
const FORM_FEED = 0x0c
const CARRIAGE_RETURN = 0x0d
const SPACE = 0x20
const DELETE = 0x7f
/** EBCDIC's new line. */
const NEXT_LINE = 0x85
const FIRST_ACCENTED = 0xa0

function isControl(character: number): boolean {
  if (character >= SPACE) return character >= DELETE && character < FIRST_ACCENTED
  return character !== TAB && character !== FORM_FEED
}

/** Puts a Latin-1 character as UTF-8, and returns the index after it. */
function putCharacter(buffer: Buffer, index: number, character: number): number {
  if (character <= DELETE) {
    buffer[index] = character
    return index + 1
  }
  buffer[index] = 0xc0 | (character >> 6)
  buffer[index + 1] = 0x80 | (character & 0x3f)
  return index + 2
}

/** A line for each record. */
export class RecordText implements Decoder {
  controls = 0
  private readonly deblocker: Deblocker

  constructor(
    private readonly output: Output,
    layout: RecordLayout,
    private readonly charset: Charset,
    private readonly keepBlanks: boolean,
  ) {
    this.deblocker = new Deblocker(layout, (bytes, start, end) => this.putLine(bytes, start, end))
  }

  push(block: Uint8Array): void {
    this.deblocker.push(block)
  }

  finish(): void {
    this.deblocker.finish()
  }

  private putLine(bytes: Uint8Array, start: number, recordEnd: number): void {
    const { output } = this
    const { toLatin1, blank } = this.charset
    let end = recordEnd
    if (!this.keepBlanks) while (end > start && bytes[end - 1] === blank) end--
    output.reserve(2 * (end - start) + 1)
    const { buffer } = output
    let to = output.length
    for (let from = start; from < end; from++) {
      const character = toLatin1[bytes[from]]
      if (character >= SPACE && character < DELETE) {
        buffer[to++] = character
      } else {
        if (isControl(character)) this.controls++
        to = putCharacter(buffer, to, character)
      }
    }
    buffer[to] = LINE_FEED
    output.length = to + 1
  }
}

/** Text that holds its own line ends, which all become line feeds. Zeros are filling. */
export class StreamText implements Decoder {
  controls = 0
  private previous = 0

  /** With `keepsHighBytes`, bytes above ASCII are left as they are: they may be UTF-8 already. */
  constructor(
    private readonly output: Output,
    private readonly charset: Charset,
    private readonly keepsHighBytes: boolean,
  ) {}

  push(block: Uint8Array): void {
    const { output } = this
    const { toLatin1 } = this.charset
    output.reserve(2 * block.length)
    const { buffer } = output
    let to = output.length
    for (let from = 0; from < block.length; from++) {
      const character = toLatin1[block[from]]
      if (character === 0) continue
      if (character >= SPACE && (character < DELETE || this.keepsHighBytes)) {
        buffer[to++] = character
      } else if (character === CARRIAGE_RETURN || character === NEXT_LINE) {
        buffer[to++] = LINE_FEED
      } else if (character === LINE_FEED) {
        if (this.previous !== CARRIAGE_RETURN) buffer[to++] = LINE_FEED
      } else {
        if (isControl(character)) this.controls++
        to = putCharacter(buffer, to, character)
      }
      this.previous = character
    }
    output.length = to
  }

  finish(): void {
    // Nothing is held back between blocks.
  }
}
