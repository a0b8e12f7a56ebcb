import { BLANK, CARD_COLUMNS } from '../characters'
import type { Define } from '../controlLanguage/define'
import { HEADER_BYTES, MAX_RECORDS_IN_BLOCK, slotsOf } from '../dataManagement/blocks'
import { DataError } from '../dataManagement/dataError'
import {
  LARGEST_DISC_BLOCK,
  LARGEST_TAPE_BLOCK,
  MAX_BLOCKING_FACTOR,
  type Organisation,
  SMALLEST_BLOCK,
} from '../dataManagement/fileDefinition'
import { forFile } from '../dataManagement/stepFiles'
import type { DiscFormat } from '../disc/attributes'
import type { Step } from '../supervisor/step'
import { PRINT_COLUMNS } from '../unitRecord/carriage'
import {
  defineFor,
  drain,
  KEY_ADDRESS,
  openAs,
  type Shape,
  shapeOf,
  unitRecordShape,
} from './recordFiles'
import { missingParameter } from './systemProgram'
import type { UtilParameters } from './utilParameters'

const USUAL_INDEX_BLOCK = 1024
const UNIT_RECORD_COLUMNS: Partial<Record<Define['DEVICE'], number>> = {
  PRINTER: PRINT_COLUMNS,
  PUNCH: CARD_COLUMNS,
}

/** Reads a tape or a host text file through once, to find a format that holds it as it is. */
async function survey(step: Step, input: Define, shape: Shape): Promise<DiscFormat> {
  const hasBlocks = input.DEVICE === 'TAPE' && input.CSD !== false
  const file = await openAs(step, input, shape, { usage: 'input', asBlocks: hasBlocks })
  let [shortest, longest, blockSize, blockingFactor] = [Infinity, SMALLEST_BLOCK, 0, 1]
  await drain(step, file, (data) => {
    const lengths = hasBlocks ? slotsOf(data).slots.map(({ length }) => length) : [data.length]
    shortest = Math.min(shortest, ...lengths)
    longest = Math.max(longest, ...lengths)
    blockSize = Math.max(blockSize, hasBlocks ? data.length : 0, longest + HEADER_BYTES)
    blockingFactor = Math.max(blockingFactor, lengths.length)
  })
  if (input.DEVICE !== 'TAPE' || shortest === Infinity) {
    return unitRecordShape(Math.max(longest, CARD_COLUMNS)).format
  }
  const isVariable = shortest < longest
  return {
    isVariable,
    recordSize: longest,
    blockSize,
    blockingFactor: isVariable
      ? MAX_RECORDS_IN_BLOCK
      : Math.min(blockingFactor, MAX_BLOCKING_FACTOR),
  }
}

/** The input's format as far as the output can take it, changed by the parameters. */
function newFormat(
  model: DiscFormat,
  output: Define,
  organisation: Organisation,
  { RECSIZ, BLKSIZ, BLKFAC, RECTYP, KEYSIZ, INDSIZ }: UtilParameters,
): DiscFormat {
  const hasHeaders = output.DEVICE !== 'TAPE' || output.CSD !== false
  const isVariable = organisation !== 'I' && (RECTYP ? RECTYP === 'V' : model.isVariable)
  const recordSize = RECSIZ ?? model.recordSize
  const recordBytes = recordSize + (hasHeaders ? HEADER_BYTES : 0)
  const largest = output.DEVICE === 'TAPE' ? LARGEST_TAPE_BLOCK : LARGEST_DISC_BLOCK
  const modelIsPacked = model.blockingFactor === MAX_RECORDS_IN_BLOCK
  const packs = isVariable && organisation === 'S' && hasHeaders
  const fitting = Math.min(Math.floor((BLKSIZ ?? largest) / recordBytes), MAX_BLOCKING_FACTOR)
  const usual = modelIsPacked || (isVariable && !hasHeaders) ? 1 : model.blockingFactor
  const count = BLKFAC ?? Math.max(1, BLKSIZ && !isVariable ? fitting : Math.min(usual, fitting))
  const keepsSize = hasHeaders && !RECSIZ && !BLKFAC && model.blockSize <= largest
  const index = {
    keySize: KEYSIZ ?? model.keySize,
    indexBlockSize: INDSIZ ?? model.indexBlockSize ?? USUAL_INDEX_BLOCK,
  }
  return {
    isVariable,
    recordSize,
    blockSize: BLKSIZ ?? Math.max(count * recordBytes, keepsSize ? model.blockSize : 0),
    blockingFactor: packs && !BLKFAC && (modelIsPacked || BLKSIZ) ? MAX_RECORDS_IN_BLOCK : count,
    firstRecord: organisation === 'R' ? model.firstRecord : undefined,
    ...(organisation === 'I' ? index : {}),
  }
}

/** With RECSIZ, an IBM tape is read as format F, however it is blocked. */
async function inputShape(step: Step, input: Define, { RECSIZ }: UtilParameters): Promise<Shape> {
  const shape = await shapeOf(step, input)
  if (input.DEVICE !== 'TAPE' || input.CSD !== false || !RECSIZ) return shape
  const blockingFactor = Math.floor(LARGEST_TAPE_BLOCK / RECSIZ)
  return {
    ...shape,
    format: { ...shape.format, isVariable: false, recordSize: RECSIZ, blockingFactor },
  }
}

async function outputShape(
  step: Step,
  { input, from, output }: { input: Define; from: Shape; output: Define },
  parameters: UtilParameters,
): Promise<Shape> {
  const columns = UNIT_RECORD_COLUMNS[output.DEVICE]
  if (columns) return unitRecordShape(columns + 1)
  const present = await shapeOf(step, output)
  if (present.isKnown) return present
  const { organisation } = present
  const stated = parameters.RECSIZ && unitRecordShape(parameters.RECSIZ).format
  const model = from.isKnown ? from.format : stated || (await survey(step, input, from))
  const format = newFormat(model, output, organisation, parameters)
  if (organisation === 'I' && !format.keySize) throw missingParameter(step, 'KEYSIZ')
  return { organisation, format, isKnown: true }
}

/** Only blanks are added or dropped. */
function fitted(record: Uint8Array, { isVariable, recordSize }: DiscFormat): Uint8Array {
  if (record.subarray(recordSize).some((code) => code !== BLANK)) {
    const detail = `A RECORD HAS ${record.length} BYTES, AND RECSIZ IS ${recordSize}`
    throw new DataError('BAD OR MISSING RECORD SIZE', detail)
  }
  if (isVariable && record.length > 0) return record.subarray(0, recordSize)
  const whole = new Uint8Array(isVariable ? 1 : recordSize).fill(BLANK)
  whole.set(record.subarray(0, recordSize))
  return whole
}

/** A blank control character goes first, and a long record takes several print lines. */
function unitRecordsOf(record: Uint8Array, { DEVICE }: Define): Uint8Array[] {
  if (!UNIT_RECORD_COLUMNS[DEVICE]) return [record]
  const used = record.findLastIndex((code) => code !== BLANK) + 1
  const width = DEVICE === 'PRINTER' ? PRINT_COLUMNS : record.length || 1
  return Array.from({ length: Math.ceil(used / width) || 1 }, (_, line) =>
    Buffer.concat([Uint8Array.of(BLANK), record.subarray(line * width, (line + 1) * width)]),
  )
}

export async function copy(step: Step, parameters: UtilParameters): Promise<void> {
  const [input, output] = [await defineFor(step, 'INPUT'), await defineFor(step, 'OUTPUT')]
  const from = await inputShape(step, input, parameters)
  const to = await outputShape(step, { input, from, output }, parameters)
  const source = await openAs(step, input, from, { usage: 'input' })
  const target = await openAs(step, output, to, { usage: 'output' })
  const { keySize } = to.format
  const { KEYPOS, KEYSIZ } = parameters
  const keepsKeys = from.format.keySize === keySize && !KEYPOS && !KEYSIZ
  const put = async (record: Uint8Array): Promise<void> => {
    const whole = fitted(record, to.format)
    if (keySize) {
      const key = (keepsKeys && source.method.lastKey) || whole.subarray((KEYPOS ?? 1) - 1)
      if (key.length < keySize) throw new DataError('KEY NOT FOUND', 'THE KEY LIES PAST THE RECORD')
      target.storage.write(KEY_ADDRESS, key.subarray(0, keySize))
    }
    await target.method.put?.(whole)
  }
  let count = 0
  await drain(step, source, async (record) => {
    for (const each of unitRecordsOf(record, output)) await forFile(output, () => put(each), true)
    count++
  })
  await forFile(output, () => step.files.closeFile(target), true)
  step.job.log(`${count} RECORDS COPIED FROM ${input.FILENAME} TO ${output.FILENAME}`)
}
