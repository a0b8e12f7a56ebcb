// What the copy commands share: their files, and moving one record at a time.
import type { LocalFile } from '../../files/localFile'
import type { Mark, Piece } from '../../files/nosFile'
import { FileReader } from '../../files/reader'
import { FileWriter } from '../../files/writer'
import type { ControlPoint } from '../../job/controlPoint'
import { strangerTape, type TapeFile } from '../../tape/tapeFile'
import { fileNameOf } from '../parameters'
import { type Extent, extentCounter } from './extent'
import { lineCodeOf, noteLineCode } from './lineCodes'

export interface FilePair {
  input: string
  output: string
}

export interface Copier {
  /** Copies a record or an EOF, and gives the mark that it stopped at. */
  copyRecord(): Promise<Mark>
  writeEof(): Promise<void>
}

export const FILE_PARAMETERS = [
  { name: 'in', help: 'The file to copy from, where it stands; INPUT by default' },
  { name: 'out', help: 'The file to copy to, where it stands; OUTPUT by default' },
]

export function filePairOf(input: string | undefined, output: string | undefined): FilePair {
  return { input: fileNameOf(input, 'INPUT'), output: fileNameOf(output, 'OUTPUT') }
}

export async function copyExtent(
  controlPoint: ControlPoint,
  copier: Copier,
  extent: Extent,
): Promise<void> {
  const isLast = extentCounter(extent)
  let mark: Mark
  do mark = await copier.copyRecord()
  while (!isLast(mark))
  if (mark !== 'EOI') return
  if (extent.unit === 'file') await copier.writeEof()
  controlPoint.dayfile.message('EOI ENCOUNTERED.')
}

/** Word for word. A file that is copied to itself is only skipped. */
export class RecordCopier implements Copier {
  private readonly reader: FileReader
  private readonly writer: FileWriter | undefined
  /** Sees the first words of each record. */
  onRecord: (start: Piece) => void = () => {}

  constructor(controlPoint: ControlPoint, { input, output }: FilePair) {
    this.reader = new FileReader(controlPoint, input)
    this.writer = input === output ? undefined : new FileWriter(controlPoint, output)
    if (this.writer) noteLineCode(this.writer.local, lineCodeOf(this.reader.local))
  }

  async copyRecord(): Promise<Mark> {
    let piece = await this.reader.readPiece()
    this.onRecord(piece)
    for (;;) {
      await this.writer?.writePiece(piece)
      if (piece.mark) return piece.mark
      piece = await this.reader.readPiece()
    }
  }

  async writeEof(): Promise<void> {
    await this.writer?.endFile()
  }
}

/** Between S, L and F tapes the blocks go byte for byte, since they need not be whole words. */
class BlockCopier implements Copier {
  constructor(
    private readonly source: TapeFile,
    private readonly target: TapeFile,
    private readonly targetEntry: LocalFile,
  ) {}

  async copyRecord(): Promise<Mark> {
    const { data, mark = 'EOR' } = await this.source.readBlock()
    if (mark === 'EOF') await this.writeEof()
    if (mark !== 'EOR') return mark
    this.targetEntry.beginWrite()
    await this.target.writeBlock(data)
    return mark
  }

  async writeEof(): Promise<void> {
    this.targetEntry.beginWrite()
    await this.target.writeEof()
  }
}

/** Which of the files, if they are S, L or F tapes, hold characters instead of words. */
export interface CodedSides {
  input?: boolean
  output?: boolean
}

export async function copyWords(
  controlPoint: ControlPoint,
  files: FilePair,
  extent: Extent,
  coded: CodedSides = {},
): Promise<void> {
  const output = controlPoint.files.open(files.output)
  const input = controlPoint.files.findOrEmpty(files.input)
  const [source, target] = [strangerTape(input), strangerTape(output)]
  if (source && target && source !== target && !coded.input && !coded.output) {
    input.beginRead()
    return copyExtent(controlPoint, new BlockCopier(source, target, output), extent)
  }
  await withCodedTapes([input, output], coded, () =>
    copyExtent(controlPoint, new RecordCopier(controlPoint, files), extent),
  )
}

/** Has the S, L and F tapes among two files read and written as characters, for a while. */
export async function withCodedTapes<Result>(
  files: readonly LocalFile[],
  coded: CodedSides,
  action: () => Promise<Result>,
): Promise<Result> {
  const tapes = files.map(strangerTape)
  try {
    if (tapes[0]) tapes[0].isCoded = coded.input ?? false
    if (tapes[1]) tapes[1].isCoded = coded.output ?? false
    return await action()
  } finally {
    for (const tape of tapes) if (tape) tape.isCoded = false
  }
}

export async function rewindFiles(
  controlPoint: ControlPoint,
  names: readonly string[],
): Promise<void> {
  for (const name of names) await controlPoint.files.find(name)?.file.rewind()
}
