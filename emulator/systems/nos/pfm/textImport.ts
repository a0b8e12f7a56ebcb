// Host text as a NOS file. Lines `~eor` and `~eof` are marks, and the end of the text ends a record.
import type { Work } from '#kernel/work'
import { DISPLAY_CODE_612 } from '#media/charsets/displayCode'
import { readPartOfFile } from '#media/hostFile'
import { expandTabs, faultError, punchCard, type CardRules } from '#media/text/cards'
import { detectEncoding } from '#media/text/encoding'
import { isNamedAsText, whyNotText } from '#media/text/spoiledText'
import { linesOfFile } from '#media/text/textFile'
import { Words } from '../cpu/words'
import { BULK_PRUS } from '../files/pruStore'
import { PRU_WORDS } from '../files/sectors'
import { displayCodeOf, type CodeSet } from '../text'
import { HostFileFault } from './hostFileFault'
import { LineEncoder } from './lineCodec'

/** A file up to this size has its encoding judged whole, and a longer one by its start. */
const SAMPLE_BYTES = 64 * 1024
const BATCH_WORDS = BULK_PRUS * PRU_WORDS

export const MARK_LINE = /^~(eor|eof|eoi|) *$/i

/** Lower case is not in display code either, but it folds. */
const NOT_DISPLAY_CODE = /[^ -_a-z]/
/** A colon is code zero, and twelve zero bits at the end of a word end a line. */
const FALSE_TERMINATOR = /^((?:.{10})*?.{8})::/
const NEEDS_CARE = /[^ -_]|::/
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
  private readonly encoder: LineEncoder
  private isInRecord = false
  private hasEnded = false
  private lineNumber = 0

  constructor(
    private readonly codeSet: CodeSet,
    private readonly sink: PruSink,
  ) {
    this.encoder = new LineEncoder(codeSet)
  }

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
    const { encoder } = this
    encoder.add(this.codeSet === 'display' ? this.asDisplayCode(source) : this.asAscii(source))
    this.isInRecord = true
    const { heldWords } = encoder
    if (heldWords < BATCH_WORDS) return false
    this.sink(encoder.take(heldWords - (heldWords % PRU_WORDS)))
    return true
  }

  private asAscii(source: string): string {
    if (NOT_ASCII.test(source)) throw lineFault(source, this.lineNumber, this.codeSet)
    return source
  }

  private asDisplayCode(source: string): string {
    if (!NEEDS_CARE.test(source)) return source
    const { report, lineNumber } = this
    const text = expandTabs(source)
    if (NOT_DISPLAY_CODE.test(text)) throw lineFault(source, lineNumber, this.codeSet)
    report.expandedTabs ||= text !== source
    report.foldedCase ||= /[a-z]/.test(text)
    const beforeTerminator = FALSE_TERMINATOR.exec(text)?.[1]
    if (beforeTerminator === undefined) return text
    throw new HostFileFault(
      `line ${lineNumber}, column ${beforeTerminator.length + 1}: two colons there would end the ` +
        'line in display code; CS=ASCII reads the file in 6/12 code',
    )
  }

  private endRecord(): void {
    this.sink(this.encoder.take(this.encoder.heldWords), 'EOR')
    this.isInRecord = false
  }
}

/** Throws a HostFileFault that names the line of anything that the code set cannot hold. */
export function* importText(path: string, codeSet: CodeSet, sink: PruSink): Work<ImportReport> {
  // Only ASCII can be read, so past its start a file's encoding matters only to the refusal.
  const sample = readPartOfFile(path, 0, SAMPLE_BYTES)
  const encoding = detectEncoding(() => [sample])
  if (!encoding && isNamedAsText(path)) throw new HostFileFault(whyNotText(path))
  if (!encoding) throw new HostFileFault('it is neither text nor a NOS file that Glasshouse saved')
  const text = new TextImport(codeSet, sink)
  for (const line of linesOfFile(path, encoding)) if (text.take(line)) yield
  text.finish()
  return text.report
}
