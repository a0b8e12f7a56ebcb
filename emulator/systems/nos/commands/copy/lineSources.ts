// Lines from a file of words, or from the blocks of another system's tape.
import type { Charset } from '#media/charsets/charset'
import { UserError } from '#media/errors'
import { Deblocker, layoutOfLabels, type RecordLayout } from '#media/tape/records'
import { withoutTrailingBlanks } from '#media/text/fields'
import type { Mark } from '../../files/nosFile'
import { FileReader } from '../../files/reader'
import type { ControlPoint } from '../../job/controlPoint'
import { StepAbort } from '../../job/stepAbort'
import { strangerTape, type TapeFile } from '../../tape/tapeFile'
import { LineSplitter } from '../../text'
import { type LineCode, lineCodeOf } from './lineCodes'

/** How one side of a copy holds its lines. */
export interface LineFormat {
  /** For a disk file, or an I or SI tape. Missing means the code that the input is in. */
  code?: LineCode
  /** The rest is for an S, L or F tape. Missing means the tape's conversion mode. */
  charset?: Charset
  /** Missing means what the tape's HDR2 label says. */
  layout?: RecordLayout
  /** For a tape with no HDR2. Missing means a line in each block. */
  usualLayout?: RecordLayout
  /** Missing means that all the blocks of a file make one record. */
  isRecordPerBlock?: boolean
}

export const LINE_PER_BLOCK: RecordLayout = { format: 'U', recordLength: 0, blockLength: 0 }

export interface LineSource {
  /** Some lines of one record. EOF and EOI come by themselves, after the record's EOR. */
  read(): Promise<{ lines: string[]; mark?: Mark }>
}

export function layoutOf(tape: TapeFile, format: LineFormat): RecordLayout {
  const { layout, usualLayout = LINE_PER_BLOCK } = format
  return layout ?? layoutOfLabels(tape.transport.section.labels) ?? usualLayout
}

function wordSource(reader: FileReader, code: LineCode): LineSource {
  const splitter = new LineSplitter()
  return {
    async read() {
      const { words, mark } = await reader.readPiece()
      const lines = [...splitter.push(words), ...(mark ? splitter.finish() : [])]
      return { lines: lines.map(code.decode), mark }
    },
  }
}

class BlockSource implements LineSource {
  private readonly lines: string[] = []
  private readonly deblocker: Deblocker
  private isInRecord = false
  private owedMark: Mark | undefined

  constructor(
    private readonly tape: TapeFile,
    private readonly format: LineFormat,
  ) {
    const charset = format.charset ?? tape.charset
    this.deblocker = new Deblocker(layoutOf(tape, format), (bytes, start, end) => {
      this.lines.push(withoutTrailingBlanks(charset.decode(bytes.subarray(start, end))))
    })
  }

  async read(): Promise<{ lines: string[]; mark?: Mark }> {
    const { owedMark } = this
    this.owedMark = undefined
    if (owedMark) return { lines: [], mark: owedMark }
    const { data, mark } = await this.tape.readBlock()
    this.deblock(() => (mark ? this.deblocker.finish() : this.deblocker.push(data)))
    const lines = this.lines.splice(0)
    const endsRecord = mark ? this.isInRecord : this.format.isRecordPerBlock
    this.isInRecord = !mark && !endsRecord
    if (!endsRecord) return { lines, mark }
    this.owedMark = mark
    return { lines, mark: 'EOR' }
  }

  private deblock(step: () => void): void {
    try {
      step()
    } catch (error) {
      if (!(error instanceof UserError)) throw error
      const { fileName, blockCount } = this.tape.transport
      const cause = error.message.toUpperCase()
      throw new StepAbort(`RECORD FORMAT ERROR ON ${fileName}, BLOCK ${blockCount}.\n${cause}.`)
    }
  }
}

export function openLineSource(
  controlPoint: ControlPoint,
  name: string,
  format: LineFormat,
): LineSource {
  const reader = new FileReader(controlPoint, name)
  const tape = strangerTape(reader.local)
  return tape
    ? new BlockSource(tape, format)
    : wordSource(reader, format.code ?? lineCodeOf(reader.local))
}
