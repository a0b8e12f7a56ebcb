import { Words } from '../cpu/words'
import type { ControlPoint } from '../job/controlPoint'
import { linesToWords, type CodeSet } from '../text'
import type { LocalFile } from './localFile'
import type { Piece } from './nosFile'

/** Lines are gathered up to about this many words before they go to the file. */
const BATCH_WORDS = 0o10000

/**
 * Writes a local file for a command, from where it stands, letting other jobs run meanwhile. Words
 * are held back until they fill PRUs, so always finish with `endRecord` or `endFile`.
 */
export class FileWriter {
  readonly local: LocalFile
  private held: Words[] = []
  private heldLength = 0
  private hasOpenRecord = false

  constructor(
    private readonly controlPoint: ControlPoint,
    name: string,
  ) {
    this.local = controlPoint.files.open(name)
  }

  /** Whether words have been written since the last mark. */
  get isInRecord(): boolean {
    return this.hasOpenRecord
  }

  /** Adds to the record. The words must not be changed afterwards. */
  async write(words: Words): Promise<void> {
    this.hold(words)
    const { pruSize } = this.local.file
    if (this.heldLength < Math.max(BATCH_WORDS, pruSize)) return
    const all = this.takeHeld()
    const whole = all.length - (all.length % pruSize)
    this.hold(all.view(whole))
    await this.put(all.view(0, whole))
  }

  writeLines(lines: readonly string[], codeSet?: CodeSet): Promise<void> {
    return this.write(linesToWords(lines, codeSet))
  }

  /** Ends the record, even an empty one. */
  async endRecord(level?: number): Promise<void> {
    this.hasOpenRecord = false
    await this.put(this.takeHeld(), 'EOR', level)
  }

  /** Ends the record if it has words, then writes an EOF. */
  async endFile(): Promise<void> {
    if (this.hasOpenRecord || this.local.owesEor) await this.endRecord()
    await this.put(Words.zeros(0), 'EOF')
  }

  writeRecord(words: Words): Promise<void> {
    return this.writePiece({ words, mark: 'EOR' })
  }

  /** Writes what a FileReader gave. EOI writes nothing. */
  async writePiece({ words, mark, level }: Piece): Promise<void> {
    if (!mark) return this.write(words)
    this.hold(words)
    if (mark === 'EOR') await this.endRecord(level)
    if (mark === 'EOF') await this.endFile()
  }

  private hold(words: Words): void {
    if (words.length === 0) return
    this.held.push(words)
    this.heldLength += words.length
    this.hasOpenRecord = true
  }

  private takeHeld(): Words {
    const all = this.held.length === 1 ? this.held[0] : Words.concat(this.held)
    this.held = []
    this.heldLength = 0
    return all
  }

  private async put(words: Words, mark?: 'EOR' | 'EOF', level?: number): Promise<void> {
    this.local.beginWrite()
    await this.local.file.write(words, mark, level)
    this.local.owesEor = false
    await this.controlPoint.breathe()
  }
}

/** Writes lines as one record: a listing or a report. */
export function writeTextRecord(
  controlPoint: ControlPoint,
  name: string,
  lines: readonly string[],
): Promise<void> {
  return new FileWriter(controlPoint, name).writeRecord(linesToWords(lines))
}
