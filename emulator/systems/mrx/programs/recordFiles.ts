// How the system's own programs read and write a user's files: through Data Management, as any
// program does, with definitions made up to suit each file.
import type { SourceCard } from '../assembler/statements'
import { CARD_COLUMNS, printable } from '../characters'
import type { Define } from '../controlLanguage/define'
import { Storage } from '../cpu/storage'
import { HEADER_BYTES, MAX_RECORDS_IN_BLOCK } from '../dataManagement/blocks'
import { DataError } from '../dataManagement/dataError'
import {
  LARGEST_DISC_BLOCK,
  LARGEST_TAPE_BLOCK,
  type Organisation,
  type Usage,
} from '../dataManagement/fileDefinition'
import { forFile, type OpenFile } from '../dataManagement/stepFiles'
import type { DiscFormat } from '../disc/attributes'
import { StepError } from '../stepError'
import type { Step } from '../supervisor/step'

/** The buffer is at address 0 of the file's own storage, and the key lies above the largest. */
export const KEY_ADDRESS = LARGEST_TAPE_BLOCK
/** Source and directives are held whole. */
const MAX_CARDS = 200_000

export interface Shape {
  organisation: Organisation
  format: DiscFormat
  /** False if the format is only one that any file on the device can be read with. */
  isKnown: boolean
}

export function unitRecordShape(recordSize: number): Shape {
  const format = { isVariable: false, recordSize, blockSize: recordSize, blockingFactor: 1 }
  return { organisation: 'S', format, isKnown: true }
}

function anyFormat(blockSize: number, hasHeaders: boolean): DiscFormat {
  const recordSize = hasHeaders ? blockSize - HEADER_BYTES : blockSize
  const blockingFactor = hasHeaders ? MAX_RECORDS_IN_BLOCK : 1
  return { isVariable: true, recordSize, blockSize, blockingFactor }
}

export function defineFor({ files }: Step, identifier: string): Promise<Define> {
  return forFile({ IDENTIFIER: identifier }, () => files.defineOf(identifier))
}

/** What is known of a file before it is read. */
export async function shapeOf({ job, files }: Step, define: Define): Promise<Shape> {
  if (define.DEVICE === 'TAPE') {
    const format = anyFormat(LARGEST_TAPE_BLOCK, define.CSD ?? true)
    return { organisation: 'S', format, isKnown: false }
  }
  if (!files.isOnDisc(define)) return unitRecordShape(CARD_COLUMNS)
  const { organisation, format } = (await forFile(define, () => job.discs.fileOf(define)))
    .attributes
  if (format) return { organisation, format, isKnown: true }
  const index = organisation === 'I' ? { keySize: 2, indexBlockSize: LARGEST_DISC_BLOCK } : {}
  const any = anyFormat(LARGEST_DISC_BLOCK, true)
  const blockingFactor = organisation === 'S' ? any.blockingFactor : 1
  return { organisation, format: { ...any, ...index, blockingFactor }, isKnown: false }
}

export function openAs(
  { files }: Step,
  define: Define,
  { organisation, format }: Shape,
  { usage, asBlocks = false }: { usage: Usage; asBlocks?: boolean },
): Promise<OpenFile> {
  const { blockingFactor } = format
  const definition = {
    ...format,
    identifier: define.IDENTIFIER,
    isRelative: organisation === 'R',
    isIndexed: organisation === 'I',
    blockingFactor: blockingFactor === MAX_RECORDS_IN_BLOCK ? undefined : blockingFactor,
    firstBuffer: 0,
    keyAddress: KEY_ADDRESS,
  }
  const request = { storage: new Storage(), definition, usage, asBlocks, rewinds: true }
  return forFile(define, () => files.openFile(request, define))
}

/** The next record of a file that is open for input. */
async function nextRecord({ method, storage }: OpenFile): Promise<Uint8Array | undefined> {
  try {
    const record = await method.get?.()
    return record && storage.read(record.address, record.length)
  } catch (error) {
    if (error instanceof DataError && error.kind === 'END OF FILE') return undefined
    throw error
  }
}

/** Gives each record of an open file to a function, and closes the file. */
export function drain(
  step: Step,
  file: OpenFile,
  take: (record: Uint8Array) => Promise<void> | void,
): Promise<void> {
  return forFile(file.define, async () => {
    for (let record = await nextRecord(file); record; record = await nextRecord(file)) {
      await take(record)
      await step.job.pause()
    }
    await step.files.closeFile(file)
  })
}

/** A file on any device as card images. */
export async function readCardsOf(step: Step, identifier: string): Promise<SourceCard[]> {
  const define = await defineFor(step, identifier)
  const inDeck = step.files.cardsOf(define)
  const cards: SourceCard[] = []
  const add = (text: string, line?: number): void => {
    if (cards.push({ text, line, number: cards.length + 1 }) <= MAX_CARDS) return
    throw new StepError(`SY003 ID=${identifier} HAS OVER ${MAX_CARDS} CARDS`)
  }
  if (inDeck) {
    for (const { text, line } of inDeck) add(text, line)
    return cards
  }
  const file = await openAs(step, define, await shapeOf(step, define), { usage: 'input' })
  // Without headers, a block of an IBM tape may hold many cards.
  const splits = define.DEVICE === 'TAPE' && define.CSD === false
  await drain(step, file, (record) => {
    const width = splits ? CARD_COLUMNS : record.length
    for (let start = 0; start < record.length; start += width) {
      add(printable(record.subarray(start, start + width)).trimEnd())
    }
  })
  return cards
}
