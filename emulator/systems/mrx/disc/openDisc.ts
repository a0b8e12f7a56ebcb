import { finishInSlices } from '#kernel/work'
import type { AccessMethod } from '../dataManagement/accessMethod'
import { HEADER_BYTES } from '../dataManagement/blocks'
import { DataError } from '../dataManagement/dataError'
import {
  type FileDefinition,
  LARGEST_DISC_BLOCK,
  ORGANISATION_NAMES,
  organisationOf,
} from '../dataManagement/fileDefinition'
import { IndexedAccess } from '../dataManagement/indexedAccess'
import { layoutOf, wholeBlocks } from '../dataManagement/layout'
import type { Connection, Opening } from '../dataManagement/opening'
import { RelativeAccess } from '../dataManagement/relativeAccess'
import { SequentialInput } from '../dataManagement/sequentialInput'
import { SequentialOutput } from '../dataManagement/sequentialOutput'
import { capacityInBlocks, type DiscFormat, keywordsOf, MAX_FILE_BYTES } from './attributes'
import type { DiscFile } from './discFile'
import type { OpenExtent } from './openExtent'
import { DiscSink, DiscSource, withoutHeaders } from './sequentialDisc'
import { checkState } from './volumeLabel'

function checkUsage({ definition, usage, define, labelName }: Opening, file: DiscFile): void {
  const { isVariable, usesRegister, isRandom, isIndexed, isRelative, blockSize } = definition
  if (blockSize > LARGEST_DISC_BLOCK) {
    throw new DataError('ILLEGAL FOR DEVICE', `A DISC BLOCK MAY HAVE ${LARGEST_DISC_BLOCK} BYTES`)
  }
  for (const { mounted } of file.labels) checkState(mounted, usage !== 'input')
  if (usage === 'input') return
  if (usage === 'update' && isVariable && !isRelative) {
    throw new DataError('ILLEGAL FOR DEVICE', 'UPDATE OF A SEQUENTIAL FILE NEEDS FIXED RECORDS')
  }
  if (labelName !== undefined && file.labels.length > 0) {
    throw new DataError('USAGE NOT ALLOWED', 'LABDEF OPENS PERMANENT AND WORK FILES FOR INPUT ONLY')
  }
  file.checkSecurityCode(define.MSC)
  if (!usesRegister) return
  const isRandomOutput = isRandom && usage === 'output'
  if (isIndexed && isRandomOutput) {
    throw new DataError('USAGE NOT ALLOWED', 'RECREG IS ILLEGAL FOR RANDOM OUTPUT')
  }
  const mustBeUnblocked = isIndexed ? usage === 'update' : isRandomOutput
  if (mustBeUnblocked && layoutOf(definition, true).blockingFactor > 1) {
    throw new DataError('USAGE NOT ALLOWED', 'RECREG NEEDS BLKFAC=1 FOR THIS USAGE')
  }
}

/** A program written for cards has no room for headers, but can still read a host text file. */
function isReadAsCards({ definition, usage }: Opening, { attributes }: DiscFile): boolean {
  const { blockSize, recordSize, blockingFactor = 1 } = definition
  const hasNoRoom = blockSize < blockingFactor * (recordSize + HEADER_BYTES)
  const isDropped = attributes.records === undefined && !attributes.format
  return hasNoRoom && blockSize >= recordSize && isDropped && usage === 'input'
}

function unblocked(definition: FileDefinition): FileDefinition {
  return { ...definition, blockingFactor: 1, blockSize: definition.recordSize + HEADER_BYTES }
}

function mismatch(keyword: string, cataloged: string, defined: string): DataError {
  const detail = `${keyword} IS ${cataloged} IN THE CATALOG, AND ${defined} IN THE PROGRAM`
  return new DataError('ATTRIBUTE MISMATCH', detail)
}

/** The cataloged format, which the definition must match; or else the definition's. */
function formatOf(opening: Opening, file: DiscFile): DiscFormat {
  const { attributes } = file
  const definition = isReadAsCards(opening, file)
    ? unblocked(opening.definition)
    : opening.definition
  const { keySize, indexBlockSize, firstRecord } = definition
  const [cataloged, defined] = [attributes.organisation, organisationOf(definition)]
  if (cataloged !== defined) {
    throw mismatch('THE ORGANIZATION', ORGANISATION_NAMES[cataloged], ORGANISATION_NAMES[defined])
  }
  const { isVariable, recordSize, blockSize, blockingFactor } = layoutOf(definition, true)
  const format = { isVariable, recordSize, blockSize, blockingFactor, keySize, indexBlockSize }
  if (!attributes.format) return { ...format, firstRecord }
  const known = keywordsOf(attributes.format)
  for (const [keyword, value] of Object.entries(keywordsOf(format))) {
    if (known[keyword] !== value) throw mismatch(keyword, known[keyword], value)
  }
  return attributes.format
}

function accessMethod(
  opening: Opening,
  file: DiscFile,
  format: DiscFormat,
  extents: readonly OpenExtent[],
): AccessMethod {
  const { storage, definition, usage, job } = opening
  const { attributes } = file
  const volumes = extents.map(({ blocks }) => blocks)
  const [{ blocks, index }] = extents
  const capacity = attributes.format ? capacityInBlocks(attributes, format) : 0
  if (usage === 'output' && attributes.type !== 'P') for (const each of volumes) each.resize(0)
  if (opening.asBlocks) {
    const layout = wholeBlocks(format.blockSize)
    return new SequentialInput(storage, definition, layout, new DiscSource(volumes), job.task)
  }
  if (isReadAsCards(opening, file)) {
    const layout = { ...format, blockSize: definition.blockSize, hasHeaders: false }
    return new SequentialInput(storage, definition, layout, withoutHeaders(blocks), job.task)
  }
  if (index) {
    return new IndexedAccess(storage, definition, format, usage, { file: blocks, index, capacity })
  }
  if (definition.isRelative) {
    if (usage !== 'input' && blocks.count < capacity) blocks.resize(capacity)
    const space = { file: blocks, capacity }
    return new RelativeAccess(storage, definition, format, usage, space, job.task)
  }
  const layout = { ...format, hasHeaders: true }
  return usage === 'output'
    ? new SequentialOutput(storage, definition, layout, new DiscSink(volumes, capacity))
    : new SequentialInput(storage, definition, layout, new DiscSource(volumes), job.task)
}

/** The first output catalogs the attributes. So does an update that can change the file. */
function catalogFormat({ usage, definition }: Opening, file: DiscFile, format: DiscFormat): void {
  if (usage === 'input') return
  if (capacityInBlocks(file.attributes, format) * format.blockSize > MAX_FILE_BYTES) {
    throw new DataError('WRITE ERROR', `A FILE MAY HAVE ${MAX_FILE_BYTES / 2 ** 30} GB; LOWER NUM`)
  }
  const canChange = usage === 'output' || definition.isIndexed || !file.isEmpty
  if (canChange && !file.attributes.format) file.change({ format })
}

export async function openDisc(opening: Opening): Promise<Connection> {
  const { job, usage, define } = opening
  const { sharing, openExtents } = job.site
  const file = await job.discs.fileOf(define)
  opening.identify(file.identity)
  checkUsage(opening, file)
  const format = formatOf(opening, file)
  const giveUpClaim = sharing.claim({ identity: file.identity, usage, jobName: job.name })
  const extents: OpenExtent[] = []
  const letGo = (): void => {
    giveUpClaim()
    for (const extent of extents) openExtents.release(extent)
  }
  try {
    for (const home of file.extents) {
      extents.push(await job.task.drive(openExtents.open(file, home, format)))
    }
    catalogFormat(opening, file, format)
    return {
      method: accessMethod(opening, file, format, extents),
      layout: { ...format, hasHeaders: true },
      async release() {
        try {
          // Not as the job's own work, so that a cancel cannot lose what was put.
          if (usage !== 'input') for (const extent of extents) await finishInSlices(extent.save())
        } finally {
          letGo()
        }
      },
    }
  } catch (error) {
    letGo()
    throw error
  }
}
