import type { CatalogFile, FileRecord } from '#kernel/catalog/catalog'
import {
  convertLines,
  likelyEncoding,
  readOnlyFiles,
  streamRecords,
} from '#kernel/catalog/hostRecords'
import type { MountedPack } from '#kernel/packDrives'
import { EBCDIC_037 } from '#media/charsets/ebcdic'
import { UserError } from '#media/errors'
import { expandTabs } from '#media/text/cards'
import { linesOfFile } from '#media/text/textFile'
import { recordsOf, slotsOf } from '../dataManagement/blocks'
import { DataError } from '../dataManagement/dataError'
import { preformattedBlock } from '../dataManagement/slottedBlocks'
import { BlockFile } from '../disc/blockFile'
import { INDEX_SUFFIX } from '../disc/discFile'
import { startsWithRecordHeader } from '../disc/openExtent'
import { attributesOn } from '../disc/packCatalog'
import { checkState } from '../disc/volumeLabel'
import type { Site } from '../supervisor/site'
import { indexedFile } from './indexedFile'

/** Data management's refusals are meant for programs; this makes one the operator's. */
export function inUsersWords<Result>(operation: () => Result): Result {
  try {
    return operation()
  } catch (error) {
    throw error instanceof DataError
      ? new UserError([error.message, error.detail].filter(Boolean).join(': '))
      : error
  }
}

function* blockedRecords(file: BlockFile): Generator<FileRecord> {
  for (let number = 0; number < file.count; number++) {
    const block = file.read(number)
    const { slots, isSound } = slotsOf(block)
    if (!isSound) throw new UserError(`Block ${number + 1} has a bad length or header`)
    for (const data of recordsOf(block, slots)) yield { data }
  }
}

export function openFile(site: Site, mounted: MountedPack, hostName: string): CatalogFile {
  const { pack } = mounted
  inUsersWords(() => {
    checkState(mounted, false)
    // As an updater would be: until CLOSEL, a writer's index and blocks are not on the pack.
    site.sharing.check(`${pack.path}/${hostName}`, 'update')
  })
  const path = pack.locate(hostName)
  const { format, organisation, notes } = attributesOn(pack, hostName)
  const hostFiles = readOnlyFiles(pack)
  const common = { code: EBCDIC_037, close: () => hostFiles.close() }

  if (format && organisation === 'I') {
    const open = (suffix: '' | typeof INDEX_SUFFIX, blockSize: number): BlockFile =>
      new BlockFile(hostFiles.open(hostName + suffix), blockSize)
    return { ...common, ...indexedFile(format, open) }
  }
  return {
    ...common,
    records({ recordLength }) {
      const mayBeText = organisation === 'S' && !notes.RECSIZ && !startsWithRecordHeader(path)
      const encoding = mayBeText ? likelyEncoding(path) : undefined
      if (encoding) {
        const width = format && !format.isVariable ? format.recordSize : 0
        const lines = linesOfFile(path, encoding)
        return convertLines(lines, (line) => ({ data: EBCDIC_037.encode(expandTabs(line), width) }))
      }
      if (!format) return streamRecords([path], Number(notes.RECSIZ) || recordLength)
      const blank = organisation === 'R' ? preformattedBlock(format) : undefined
      return blockedRecords(new BlockFile(hostFiles.open(hostName), format.blockSize, blank))
    },
  }
}
