import { Words } from '../cpu/words'
import type { ControlPoint } from '../job/controlPoint'
import { StepAbort } from '../job/stepAbort'
import { LineSplitter, wordsToLine, wordsToLines, type CodeSet } from '../text'
import type { LocalFile } from './localFile'
import type { Mark, Piece } from './nosFile'
import { BULK_PRUS } from './pruStore'

/** 32 MB of memory, and over thirty times the largest program. Longer records must be streamed. */
const MAX_WHOLE_RECORD_WORDS = 2 ** 22

/** A whole record. With EOF or EOI there are no words: those marks come by themselves. */
export interface FileRecord {
  words: Words
  mark: Mark
}

/** Reads a local file for a command, from where it stands, letting other jobs run meanwhile. */
export class FileReader {
  readonly local: LocalFile
  /** The EOF or EOI that cut a record short, to be given after that record. */
  private owed: Piece | undefined
  private isInRecord = false

  /** Only the loader and CCL may read `toExecute`, which an execute-only file allows. */
  constructor(
    private readonly controlPoint: ControlPoint,
    name: string,
    options: { toExecute?: boolean } = {},
  ) {
    this.local = controlPoint.files.findOrEmpty(name)
    this.local.beginRead(options)
  }

  /** Some words of one record. Every record ends in EOR, even one that was written without it. */
  async readPiece(): Promise<Piece> {
    await this.controlPoint.breathe()
    const piece = this.owed ?? (await this.local.file.read(BULK_PRUS))
    const cutsRecord = this.isInRecord && (piece.mark === 'EOF' || piece.mark === 'EOI')
    this.owed = cutsRecord ? piece : undefined
    this.isInRecord = piece.mark === undefined
    return cutsRecord ? { words: Words.zeros(0), mark: 'EOR' } : piece
  }

  async readRecord(): Promise<FileRecord> {
    const parts: Words[] = []
    let length = 0
    for (;;) {
      const { words, mark } = await this.readPiece()
      parts.push(words)
      length += words.length
      if (length > MAX_WHOLE_RECORD_WORDS) {
        throw new StepAbort(`RECORD TOO LONG ON ${this.local.name}.`)
      }
      if (mark) return { words: parts.length === 1 ? words : Words.concat(parts), mark }
    }
  }

  /** A whole record as text. */
  async readLines(codeSet?: CodeSet): Promise<{ lines: string[]; mark: Mark }> {
    const { words, mark } = await this.readRecord()
    return { lines: wordsToLines(words, codeSet), mark }
  }

  /** Streams the lines of one record, however long it is. */
  async forEachLine(take: (line: string) => void, codeSet?: CodeSet): Promise<Mark> {
    const splitter = new LineSplitter()
    for (;;) {
      const { words, mark } = await this.readPiece()
      for (const line of splitter.push(words)) take(wordsToLine(line, codeSet))
      if (!mark) continue
      for (const line of splitter.finish()) take(wordsToLine(line, codeSet))
      return mark
    }
  }
}
