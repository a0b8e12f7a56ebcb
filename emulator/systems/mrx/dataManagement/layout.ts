import { type Format, HEADER_BYTES, MAX_RECORDS_IN_BLOCK } from './blocks'
import { DataError } from './dataError'
import { type FileDefinition, MAX_BLOCKING_FACTOR, organisationOf } from './fileDefinition'

/** A format on a device. Cards, print lines and IBM tapes have no record headers. */
export interface Layout extends Format {
  hasHeaders: boolean
}

/** Each block as it stands is one record. */
export function wholeBlocks(blockSize: number): Layout {
  return {
    isVariable: true,
    recordSize: blockSize,
    blockSize,
    blockingFactor: 1,
    hasHeaders: false,
  }
}

/** Checks a definition against a device, and supplies the blocking factor if it has none. */
export function layoutOf(definition: FileDefinition, hasHeaders: boolean): Layout {
  const { isVariable = false, recordSize, blockSize, blockingFactor: stated } = definition
  const recordBytes = recordSize + (hasHeaders ? HEADER_BYTES : 0)
  const needed = (stated ?? 1) * recordBytes
  if (blockSize < needed) {
    const formula = hasHeaders ? 'BLKFAC*(RECSIZ+4)' : 'BLKFAC*RECSIZ'
    throw new DataError('ILLEGAL FOR DEVICE', `BLKSIZ IS ${blockSize}, BUT ${formula} IS ${needed}`)
  }
  if (isVariable && !hasHeaders && (stated ?? 1) > 1) {
    throw new DataError('ILLEGAL FOR DEVICE', 'VARIABLE RECORDS WITHOUT HEADERS NEED BLKFAC=1')
  }
  const isPacked = isVariable && organisationOf(definition) === 'S'
  const fitting = Math.floor(blockSize / recordBytes)
  const withHeaders = isPacked ? MAX_RECORDS_IN_BLOCK : Math.min(fitting, MAX_BLOCKING_FACTOR)
  const withoutHeaders = isPacked ? 1 : fitting
  const blockingFactor = stated ?? (hasHeaders ? withHeaders : withoutHeaders)
  return { isVariable, recordSize, blockSize, blockingFactor, hasHeaders }
}
