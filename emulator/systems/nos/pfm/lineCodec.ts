// Lines of host text to words and back, in bulk. These loops allocate nothing for each line, which
// is what text.ts would spend most of its time on over a large file.
import { Words } from '../cpu/words'
import {
  BLANK_CODE,
  CHARACTERS_PER_WORD,
  codesToWords,
  textToCodes,
  wordsToCodes,
  type CodeSet,
} from '../text'

const ASCII_COUNT = 128
const CODE_COUNT = 64
const NEWLINE = '\n'.charCodeAt(0)
const TERMINATOR_CODES = 2
/** Far beyond any real line. It bounds the memory that binary data can take when read as lines. */
const MAX_LINE_CODES = 300_000

/** A character's spelling is its code, or its escape code times 64 plus its second code. */
interface Spellings {
  byCharacter: Uint16Array
  /** Zero where a spelling is not the very one that some plain character has. */
  bySpelling: Uint8Array
}

function spellingsOf(codeSet: CodeSet): Spellings {
  // Other controls would be taken for line ends, or for the sign of a file that is not text.
  const plain = codeSet === 'display' ? /[ -_]/ : /[\t -~]/
  const byCharacter = new Uint16Array(ASCII_COUNT)
  const bySpelling = new Uint8Array(CODE_COUNT * CODE_COUNT)
  for (let ascii = 0; ascii < ASCII_COUNT; ascii++) {
    const character = String.fromCharCode(ascii)
    byCharacter[ascii] = textToCodes(character, codeSet).reduce(
      (all, code) => all * CODE_COUNT + code,
      0,
    )
    if (plain.test(character)) bySpelling[byCharacter[ascii]] = ascii
  }
  return { byCharacter, bySpelling }
}

const SPELLINGS = { display: spellingsOf('display'), '6/12': spellingsOf('6/12') }

/** With its terminator, in whole words. */
function codesOfLine(length: number): number {
  return Math.ceil((length + TERMINATOR_CODES) / CHARACTERS_PER_WORD) * CHARACTERS_PER_WORD
}

/** Gathers lines, whose characters must all be in the code set, until their words are taken. */
export class LineEncoder {
  private codes = new Uint8Array(1024)
  private length = 0

  constructor(private readonly codeSet: CodeSet) {}

  get heldWords(): number {
    return this.length / CHARACTERS_PER_WORD
  }

  add(line: string): void {
    const { byCharacter } = SPELLINGS[this.codeSet]
    const start = this.length
    const codes = this.withRoomFor(codesOfLine(2 * line.length + 1))
    let end = start
    for (let index = 0; index < line.length; index++) {
      const spelling = byCharacter[line.charCodeAt(index)]
      if (spelling >= CODE_COUNT) codes[end++] = Math.floor(spelling / CODE_COUNT)
      codes[end++] = spelling % CODE_COUNT
    }
    // A colon is code zero, so at the end of a line only a blank after it keeps it from being fill.
    if (end > start && codes[end - 1] === 0) codes[end++] = BLANK_CODE
    this.length = start + codesOfLine(end - start)
    while (end < this.length) codes[end++] = 0
  }

  take(words: number): Words {
    const count = words * CHARACTERS_PER_WORD
    const taken = codesToWords(this.codes.subarray(0, count))
    this.codes.copyWithin(0, count, this.length)
    this.length -= count
    return taken
  }

  private withRoomFor(count: number): Uint8Array {
    if (this.length + count > this.codes.length) {
      const grown = new Uint8Array(2 * (this.length + count))
      grown.set(this.codes)
      this.codes = grown
    }
    return this.codes
  }
}

/** Turns a record's words into lines as they arrive, if LineEncoder would give the same words back. */
export class LineDecoder {
  private unended = Words.zeros(0)

  constructor(private readonly codeSet: CodeSet) {}

  get isInLine(): boolean {
    return this.unended.length > 0
  }

  /** The lines that these words complete, each with its line feed. Undefined if one is not text. */
  push(more: Words): string | undefined {
    const words = this.isInLine ? Words.concat([this.unended, more]) : more
    const codes = wordsToCodes(words)
    const text = Buffer.allocUnsafe(codes.length)
    let length = 0
    let start = 0
    for (let end = CHARACTERS_PER_WORD; end <= codes.length; end += CHARACTERS_PER_WORD) {
      if (codes[end - 1] !== 0 || codes[end - 2] !== 0) continue
      length = this.decode(codes, start, end, text, length)
      if (length < 0) return undefined
      start = end
    }
    this.unended = words.view(start / CHARACTERS_PER_WORD)
    return codes.length - start > MAX_LINE_CODES ? undefined : text.toString('latin1', 0, length)
  }

  /** Adds one line to the text at `length`. Gives the new length, or -1. */
  private decode(
    codes: Uint8Array,
    start: number,
    end: number,
    text: Buffer,
    length: number,
  ): number {
    const { bySpelling } = SPELLINGS[this.codeSet]
    let last = end
    while (last > start && codes[last - 1] === 0) last--
    if (codesOfLine(last - start) !== end - start) return -1
    const guardsColon = last - start >= 2 && codes[last - 1] === BLANK_CODE && codes[last - 2] === 0
    if (guardsColon) last--
    for (let index = start; index < last; index++) {
      const code = codes[index]
      let character = bySpelling[code]
      if (character === 0 && code !== 0) character = bySpelling[code * CODE_COUNT + codes[++index]]
      if (character === 0) return -1
      text[length++] = character
    }
    text[length++] = NEWLINE
    return length
  }
}
