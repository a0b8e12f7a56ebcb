import type { CatalogFile, FileRecord } from '#kernel/catalog/catalog'
import { keyText, typedKey } from '#kernel/catalog/hostRecords'
import { finish, type Work } from '#kernel/work'
import { EBCDIC_037 } from '#media/charsets/ebcdic'
import { UserError } from '#media/errors'
import type { BlockPlace, FileBlock, Sheet } from '#protocol/catalog'
import { HEADER_BYTES, recordLengthAt } from '../dataManagement/blocks'
import type { DiscFormat } from '../disc/attributes'
import type { BlockFile } from '../disc/blockFile'
import { INDEX_SUFFIX } from '../disc/discFile'
import { geometryOf, type Key } from '../disc/indexBlock'
import { damagedIndex, IndexFile } from '../disc/indexFile'
import { KeyIndex, RECORD_NUMBERS } from '../disc/keyIndex'

/** From the top down. A place is one of these and a block's number. */
const LEVELS = ['Directory to the directory', 'Directory', 'Primary index']

function textOf(key: Key): string {
  return keyText(Buffer.from(key, 'latin1'), EBCDIC_037)
}

function* recordsByKey(
  index: IndexFile,
  data: BlockFile,
  format: DiscFormat,
  from: string,
): Generator<FileRecord> {
  const keys = finish(KeyIndex.open(index))
  let entry = keys.seek(Buffer.from(typedKey(from, EBCDIC_037)).toString('latin1'), false)
  for (; entry; entry = keys.seek(entry.key, true)) {
    const block = data.read(entry.place.block)
    const header = entry.place.slot * (HEADER_BYTES + format.recordSize)
    const length = recordLengthAt(block, header)
    if (length === undefined) throw new UserError(`Block ${entry.place.block + 1} has a bad header`)
    const start = header + HEADER_BYTES
    yield { data: block.subarray(start, start + length), key: textOf(entry.key) }
  }
}

function* surveyLevels(index: IndexFile, data: BlockFile): Work<Sheet> {
  const rows: string[][] = []
  let first = index.firstTop
  let entries = 0
  for (const level of first === 0 ? [] : LEVELS) {
    let blocks = 0
    entries = 0
    for (let number = first; number !== 0; yield index.trimCache()) {
      if (++blocks > index.lastBlock) throw damagedIndex()
      const block = index.read(number)
      entries += block.count
      number = block.next
    }
    const used = Math.round((100 * entries) / (blocks * index.geometry.capacity))
    rows.push([level, `${blocks}`, `${entries}`, `${used}%`])
    first = index.read(first).addressAt(0)
  }
  rows.push(['Data', `${data.count}`, `${entries}`, ''])
  return { columns: ['Level', 'Blocks', 'Entries', 'Used'], rows }
}

function readBlock(index: IndexFile, [level = 0, number = index.firstTop]: BlockPlace): FileBlock {
  if (number === 0) return { title: LEVELS[0], summary: 'The index is empty', entries: [] }
  const block = index.read(number)
  const entries = Array.from({ length: block.count }, (_, at) => {
    const [key, address] = [textOf(block.keyAt(at)), block.addressAt(at)]
    if (level < LEVELS.length - 1)
      return { key, detail: `Block ${address}`, leadsTo: [level + 1, address] }
    const dataBlock = Math.floor(address / RECORD_NUMBERS)
    return { key, detail: `Data block ${dataBlock}, record ${address % RECORD_NUMBERS}` }
  })
  return {
    title: `${LEVELS.at(level) ?? 'Index'}, block ${number}`,
    summary: `${block.count} of ${index.geometry.capacity} entries`,
    entries,
    next: block.next === 0 ? undefined : [level, block.next],
  }
}

export function indexedFile(
  format: DiscFormat,
  open: (suffix: '' | typeof INDEX_SUFFIX, blockSize: number) => BlockFile,
): Pick<CatalogFile, 'keys' | 'records' | 'blocks'> {
  const { keySize = 0, indexBlockSize = 0 } = format
  const geometry = geometryOf(keySize, indexBlockSize)
  const data = (): BlockFile => open('', format.blockSize)
  const index = (): IndexFile =>
    new IndexFile(open(INDEX_SUFFIX, geometry.blockSize), data(), geometry)
  return {
    keys: [{ name: 'primary', title: `Key (${keySize} bytes)` }],
    records: ({ from = '' }) => recordsByKey(index(), data(), format, from),
    blocks: {
      levels: () => surveyLevels(index(), data()),
      read: (place) => readBlock(index(), place),
    },
  }
}
