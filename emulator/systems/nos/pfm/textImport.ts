// Host text as a NOS file. Lines `~eor` and `~eof` are marks, and the end of the text ends a record.
import type { Work } from '#kernel/work'
import { DISPLAY_CODE_612 } from '#media/charsets/displayCode'
import { errorCode } from '#media/errors'
import { expandTabs, faultError, punchCard, type CardRules } from '#media/text/cards'
import { detectEncoding, type Encoding } from '#media/text/encoding'
import { encodingOfFile, linesOfFile } from '#media/text/textFile'
import { Words } from '../cpu/words'
import { BULK_PRUS } from '../files/pruStore'
import { PRU_WORDS } from '../files/sectors'
import { displayCodeOf, endsLine, lineToWords, type CodeSet } from '../text'
import { HostFileFault } from './hostFileFault'
import { headOf } from './nativeFile'

/** A file up to this size has its encoding judged whole, and a longer one by its start. */
const SAMPLE_BYTES = 64 * 1024
const BATCH_WORDS = BULK_PRUS * PRU_WORDS

export const MARK_LINE = /^~(eor|eof|eoi|) *$/i

/** What 6/12 code has and display code lacks, but for the lower-case letters, which fold. */
const NOT_DISPLAY_CODE = /[^ -_a-z]/
const NOT_ASCII = /[^\0-\x7f]/

const RULES: Record<CodeSet, CardRules> = {
  display: {
    columns: Infinity,
    foldsCase: true,
    characterSet: 'display code',
    has: (character) => displayCodeOf(character) !== undefined,
  },
  '6/12': {
    columns: Infinity,
    foldsCase: false,
    characterSet: DISPLAY_CODE_612.name,
    has: (character) => DISPLAY_CODE_612.has(character),
  },
}

/** Takes whole PRUs, or with a mark any number of words. */
export type PruSink = (words: Words, mark?: 'EOR' | 'EOF') => void

/** What an import changed, for the dayfile. */
export interface ImportReport {
  foldedCase: boolean
  expandedTabs: boolean
}

function lineFault(source: string, line: number, codeSet: CodeSet): HostFileFault {
  const { fault } = punchCard(source, line, RULES[codeSet])
  const place = fault ? faultError(fault).message : `line ${line}: it has a character outside ASCII`
  const hint = NOT_ASCII.test(source) ? '' : '; CS=ASCII reads the file in 6/12 code'
  return new HostFileFault(place + hint)
}

export class TextImport {
  readonly report: ImportReport = { foldedCase: false, expandedTabs: false }
  private lines: Words[] = []
  private heldWords = 0
  private isInRecord = false
  private hasEnded = false
  private lineNumber = 0

  constructor(
    private readonly codeSet: CodeSet,
    private readonly sink: PruSink,
  ) {}

  /** Gives whether it has just passed some words on. */
  take(source: string): boolean {
    this.lineNumber++
    if (this.hasEnded) {
      if (source.trim() === '') return false
      throw new HostFileFault(`line ${this.lineNumber}: there is text after ~eoi`)
    }
    const mark = source.startsWith('~') ? MARK_LINE.exec(source)?.[1].toLowerCase() : undefined
    if (mark === undefined) return this.addLine(source)
    if (mark === 'eof' || mark === 'eoi') this.finish()
    else this.endRecord()
    if (mark === 'eof') this.sink(Words.zeros(0), 'EOF')
    this.hasEnded = mark === 'eoi'
    return true
  }

  finish(): void {
    if (this.isInRecord) this.endRecord()
  }

  private addLine(source: string): boolean {
    const words = this.encode(source)
    this.lines.push(words)
    this.heldWords += words.length
    this.isInRecord = true
    if (this.heldWords < BATCH_WORDS) return false
    const all = Words.concat(this.lines)
    this.heldWords %= PRU_WORDS
    this.lines = [all.view(all.length - this.heldWords)]
    this.sink(all.view(0, all.length - this.heldWords))
    return true
  }

  private encode(source: string): Words {
    const { codeSet, report, lineNumber } = this
    if (codeSet === '6/12') {
      if (NOT_ASCII.test(source)) throw lineFault(source, lineNumber, codeSet)
      return lineToWords(source, codeSet)
    }
    const text = expandTabs(source)
    if (NOT_DISPLAY_CODE.test(text)) throw lineFault(source, lineNumber, codeSet)
    report.expandedTabs ||= text !== source
    report.foldedCase ||= /[a-z]/.test(text)
    const words = lineToWords(text)
    for (let index = 0; text.includes('::') && index < words.length - 1; index++) {
      if (!endsLine(words, index)) continue
      throw new HostFileFault(
        `line ${lineNumber}, column ${10 * index + 9}: two colons there would end the line in ` +
          'display code; CS=ASCII reads the file in 6/12 code',
      )
    }
    return words
  }

  private endRecord(): void {
    this.sink(Words.concat(this.lines), 'EOR')
    this.lines = []
    this.heldWords = 0
    this.isInRecord = false
  }
}

function notText(): HostFileFault {
  return new HostFileFault('it is neither text nor a NOS file that Glasshouse saved')
}

/** Only ASCII can be read, so past its start a file's encoding matters only to the refusal. */
function encodingOf(path: string): Encoding {
  const sample = headOf(path, SAMPLE_BYTES)
  const encoding = detectEncoding(() => [sample])
  if (!encoding) throw notText()
  return encoding
}

function* readAs(path: string, encoding: Encoding, text: TextImport): Work<ImportReport> {
  for (const line of linesOfFile(path, encoding)) if (text.take(line)) yield
  text.finish()
  return text.report
}

/** Throws a HostFileFault that names the line of anything that the code set cannot hold. */
export function* importText(path: string, codeSet: CodeSet, sink: PruSink): Work<ImportReport> {
  try {
    return yield* readAs(path, encodingOf(path), new TextImport(codeSet, sink))
  } catch (error) {
    if (errorCode(error) !== 'ERR_ENCODING_INVALID_ENCODED_DATA') throw error
    // It is read again, to nowhere, to find the line of the character that was not UTF-8 after all.
    const encoding = encodingOfFile(path)
    if (encoding) yield* readAs(path, encoding, new TextImport(codeSet, () => {}))
    throw notText()
  }
}
