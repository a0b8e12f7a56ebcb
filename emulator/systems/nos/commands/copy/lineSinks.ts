// Lines to a file of words, or to the blocks of another system's tape.
import type { Charset } from '#media/charsets/charset'
import type { LocalFile } from '../../files/localFile'
import { FileWriter } from '../../files/writer'
import type { ControlPoint } from '../../job/controlPoint'
import { StepAbort } from '../../job/stepAbort'
import { strangerTape, type TapeFile } from '../../tape/tapeFile'
import { DISPLAY_LINES, type LineCode, noteLineCode } from './lineCodes'
import { layoutOf, type LineFormat } from './lineSources'

export interface LineSink {
  write(lines: readonly string[]): Promise<void>
  endRecord(): Promise<void>
  endFile(): Promise<void>
  /** Dayfile messages for whatever the lines lost on the way. */
  losses(): string[]
}

/** Counts the lines that something happened to, and remembers the first. */
class Tally {
  private count = 0
  private first = 0

  add(lineNumber: number): void {
    this.count++
    this.first ||= lineNumber
  }

  report(what: string): string[] {
    const lines = this.count === 1 ? 'LINE' : `${this.count} LINES, FIRST IN LINE`
    return this.count === 0 ? [] : [`${what} IN ${lines} ${this.first}.`]
  }
}

class WordSink implements LineSink {
  private lineNumber = 0
  private readonly folded = new Tally()
  private readonly replaced = new Tally()

  constructor(
    private readonly writer: FileWriter,
    private readonly code: LineCode,
  ) {}

  write(lines: readonly string[]): Promise<void> {
    const { code } = this
    const fittedLines = lines.map((line) => {
      this.lineNumber++
      if (!code.hasLowerCase && /[a-z]/.test(line)) this.folded.add(this.lineNumber)
      const fitted = code.fit(line)
      if (fitted !== line) this.replaced.add(this.lineNumber)
      return fitted
    })
    return this.writer.write(code.encode(fittedLines))
  }

  endRecord(): Promise<void> {
    return this.writer.endRecord()
  }

  endFile(): Promise<void> {
    return this.writer.endFile()
  }

  losses(): string[] {
    const losses = [
      ...this.folded.report('LOWER CASE FOLDED'),
      ...this.replaced.report(`? PUT FOR CHARACTERS NOT IN ${this.code.title}`),
    ]
    const hasRemedy = losses.length > 0 && !this.code.hasLowerCase
    return hasRemedy ? [...losses, 'TCOPY OR FCOPY WITH NC=ASCII KEEPS ALL OF ASCII.'] : losses
  }
}

class BlockSink implements LineSink {
  private lineNumber = 0
  private held: Uint8Array[] = []
  private readonly replaced = new Tally()
  private readonly charset: Charset
  /** Zero when each line is a block of its own length. */
  private readonly lineLength: number
  private readonly linesPerBlock: number

  constructor(
    private readonly local: LocalFile,
    private readonly tape: TapeFile,
    format: LineFormat,
  ) {
    const { format: recordFormat, recordLength, blockLength } = layoutOf(tape, format)
    if (recordFormat !== 'F' && recordFormat !== 'U') {
      const reason = `ITS HDR2 LABEL ASKS FOR ${recordFormat} RECORDS. WRITE NEW LABELS FIRST.`
      throw new StepAbort(`RECORD FORMAT NOT SUPPORTED ON ${local.name}.\n${reason}`)
    }
    this.charset = format.charset ?? tape.charset
    this.lineLength = recordFormat === 'F' ? recordLength : 0
    this.linesPerBlock = recordFormat === 'F' ? Math.floor(blockLength / recordLength) : 1
  }

  async write(lines: readonly string[]): Promise<void> {
    for (const line of lines) {
      this.held.push(this.encode(line))
      if (this.held.length >= this.linesPerBlock) await this.endRecord()
    }
  }

  /** Such a tape has no mark for a record, so only the block ends. */
  async endRecord(): Promise<void> {
    if (this.held.length === 0) return
    this.local.beginWrite()
    await this.tape.writeBlock(Buffer.concat(this.held.splice(0)))
  }

  async endFile(): Promise<void> {
    this.local.beginWrite()
    await this.tape.writeEof()
  }

  losses(): string[] {
    return this.replaced.report(`? PUT FOR CHARACTERS NOT IN ${this.charset.name.toUpperCase()}`)
  }

  private encode(line: string): Uint8Array {
    const { charset, lineLength } = this
    this.lineNumber++
    const text = line.replace(/\P{ASCII}/gu, (character) =>
      charset.has(character) ? character : '?',
    )
    if (text !== line) this.replaced.add(this.lineNumber)
    if (lineLength > 0 && text.length > lineLength) {
      const reason = `IT HAS ${text.length} CHARACTERS, AND A RECORD HOLDS ${lineLength}.`
      throw new StepAbort(`LINE ${this.lineNumber} IS TOO LONG FOR ${this.local.name}.\n${reason}`)
    }
    // A short line is filled out, so that it is not read back as noise.
    return charset.encode(text, lineLength || this.tape.options.noiseFrames)
  }
}

export function openLineSink(
  controlPoint: ControlPoint,
  name: string,
  format: LineFormat,
  inputCode: LineCode,
): LineSink {
  const writer = new FileWriter(controlPoint, name)
  const tape = strangerTape(writer.local)
  if (tape) return new BlockSink(writer.local, tape, format)
  // The printer has only display code.
  const code = format.code ?? (name === 'OUTPUT' ? DISPLAY_LINES : inputCode)
  noteLineCode(writer.local, code)
  return new WordSink(writer, code)
}
