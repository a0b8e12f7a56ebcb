// Local files as they cross the Remote Host Facility. A NOS record of text is a group of lines there.
import { MAX_TRANSFER_BYTES, type RemoteFile } from '#kernel/remoteHost'
import { packWords, unpackWords } from '#media/tape/iFormat'
import { Words } from '../cpu/words'
import { FileReader } from '../files/reader'
import { FileWriter } from '../files/writer'
import type { ControlPoint } from '../job/controlPoint'
import { StepAbort } from '../job/stepAbort'
import { CHARACTERS_PER_WORD, wordsToLines, type CodeSet } from '../text'

const BYTES_PER_WORD_PAIR = 15
const BYTES_OF_ODD_WORD = 8

export interface DataFormat {
  format: RemoteFile['format']
  /** Text is in 6/12 code, and not in plain display code. */
  isAscii?: boolean
}

function codeSetOf({ isAscii }: Pick<DataFormat, 'isAscii'>): CodeSet {
  return isAscii ? '6/12' : 'display'
}

function encode(words: Words): string {
  return Buffer.from(packWords(words.halves)).toString('base64')
}

/** An odd last word leaves half a byte over, which starts another word only if it holds data. */
function decode(data: string): Words {
  const bytes = Buffer.from(data, 'base64')
  const words = new Words(unpackWords(bytes))
  const endsInFill =
    bytes.length % BYTES_PER_WORD_PAIR === BYTES_OF_ODD_WORD && words.get(words.length - 1) === 0n
  return endsInFill ? words.view(0, words.length - 1) : words
}

/** The records of each file, from the beginning of information to its end. */
async function readRecords(controlPoint: ControlPoint, name: string): Promise<Words[][]> {
  if (!controlPoint.files.find(name)) throw new StepAbort(`${name} NOT FOUND.`, 'PPE')
  const reader = new FileReader(controlPoint, name)
  const files: Words[][] = [[]]
  await reader.local.file.rewind()
  for (let size = 0; size * CHARACTERS_PER_WORD <= MAX_TRANSFER_BYTES;) {
    const { words, mark } = await reader.readRecord()
    if (mark === 'EOI')
      return files.filter((records, index) => records.length > 0 || index < files.length - 1)
    if (mark === 'EOF') files.push([])
    else files[files.length - 1].push(words.copy())
    size += words.length + 1
  }
  throw new StepAbort(`${name} IS TOO LARGE TO TRANSFER.`)
}

export async function readText(
  controlPoint: ControlPoint,
  name: string,
  code: Pick<DataFormat, 'isAscii'>,
): Promise<string[][]> {
  const records = (await readRecords(controlPoint, name)).flat()
  return records.map((words) => wordsToLines(words, codeSetOf(code)))
}

export async function readTransfer(
  controlPoint: ControlPoint,
  name: string,
  dataFormat: DataFormat,
): Promise<RemoteFile> {
  const { format } = dataFormat
  if (format === 'text') return { format, groups: await readText(controlPoint, name, dataFormat) }
  const files = await readRecords(controlPoint, name)
  if (format === 'bytes') return { format, data: encode(Words.concat(files.flat())) }
  return { format, groups: files.map((records) => records.map(encode)) }
}

async function writeContents(
  writer: FileWriter,
  file: RemoteFile,
  codeSet: CodeSet,
): Promise<void> {
  if (file.format === 'bytes') return writer.writeRecord(decode(file.data))
  for (const [index, group] of file.groups.entries()) {
    if (file.format === 'text') {
      await writer.writeLines(group, codeSet)
      await writer.endRecord()
    } else {
      if (index > 0) await writer.endFile()
      for (const record of group) await writer.writeRecord(decode(record))
    }
  }
}

/** Writes a local file from its beginning, and leaves it there. */
export async function writeTransfer(
  controlPoint: ControlPoint,
  name: string,
  file: RemoteFile,
  code: Pick<DataFormat, 'isAscii'>,
): Promise<void> {
  const writer = new FileWriter(controlPoint, name)
  const { local } = writer
  await local.file.rewind()
  // An empty transfer writes nothing, and so would not cut off what the file held.
  if (local.disk?.isAtEoi === false) {
    local.beginWrite()
    local.disk.empty()
  }
  await writeContents(writer, file, codeSetOf(code))
  await local.file.rewind()
}
