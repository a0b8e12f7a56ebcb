// Local files as they cross the Remote Host Facility. A NOS record of text is a group of lines there.
import { MAX_TRANSFER_BYTES, type RemoteFile } from '#kernel/remoteHost'
import { packWords, unpackWords } from '#media/tape/iFormat'
import { Words } from '../cpu/words'
import { FileReader } from '../files/reader'
import { FileWriter } from '../files/writer'
import type { ControlPoint } from '../job/controlPoint'
import { StepAbort } from '../job/stepAbort'
import { CHARACTERS_PER_WORD, wordsToLines, type CodeSet } from '../text'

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

/** An odd last word ends in half a byte, which is not the start of another word. */
function decode(data: string): Words {
  const bytes = Buffer.from(data, 'base64')
  const bytesPerWord = 7.5
  return new Words(unpackWords(bytes, Math.max(0, Math.ceil((bytes.length - 0.5) / bytesPerWord))))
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

/** Writes a local file from its beginning, and leaves it there. */
export async function writeTransfer(
  controlPoint: ControlPoint,
  name: string,
  file: RemoteFile,
  code: Pick<DataFormat, 'isAscii'>,
): Promise<void> {
  const writer = new FileWriter(controlPoint, name)
  await writer.local.file.rewind()
  if (file.format === 'bytes') await writer.writeRecord(decode(file.data))
  for (const [index, records] of file.format === 'bytes' ? [] : file.groups.entries()) {
    if (file.format === 'text') {
      await writer.writeLines(records, codeSetOf(code))
      await writer.endRecord()
    } else {
      if (index > 0) await writer.endFile()
      for (const record of records) await writer.writeRecord(decode(record))
    }
  }
  await writer.local.file.rewind()
}
