// A structured file's blocks. A place is a partition's number, an address and a level.
import type { BlockStructure } from '#kernel/catalog/catalog'
import { keyText } from '#kernel/catalog/hostRecords'
import type { Work } from '#kernel/work'
import { LATIN_1 } from '#media/charsets/ascii'
import { UserError } from '#media/errors'
import type { FileBlock, Sheet } from '#protocol/catalog'
import { LAST_BLOCK, type Block } from '../enscribe/blocks/block'
import type { Partition } from '../enscribe/partition'
import { survey } from '../enscribe/structures/survey'
import { TreePath } from '../enscribe/structures/treePath'
import { externalName } from '../fileSystem/fileNames'
import type { PrivateOpen } from './privateOpen'

function levelName(level: number): string {
  return level === 0 ? 'Data' : `Index level ${level}`
}

function* surveyLevels(partitions: readonly Partition[]): Work<Sheet> {
  const rows: string[][] = []
  for (const partition of partitions) {
    for (const { level, blocks, records, slack, blockLength } of yield* survey(partition)) {
      const used = Math.round(100 * (1 - slack / (blocks * blockLength)))
      rows.push([
        externalName(partition.name),
        levelName(level),
        `${blocks}`,
        `${records}`,
        `${used}%`,
      ])
    }
  }
  return { columns: ['Partition', 'Level', 'Blocks', 'Records', 'Used'], rows }
}

function describeBlock(partition: Partition, number: number, block: Block): FileBlock {
  const { address, level } = block
  const isKeyed = partition.label.type === 'keySequenced'
  const tree = new TreePath(partition)
  const entries = block.records().map((record, slot) => {
    const key = isKeyed ? keyText(tree.keyOf(record, level), LATIN_1) : `Slot ${slot}`
    if (level === 0) return { key, detail: record.length > 0 ? `${record.length} bytes` : 'Empty' }
    const child = block.child(slot)
    return {
      key: slot === 0 ? '(lowest)' : key,
      detail: `Block at ${child}`,
      leadsTo: [number, child, level - 1],
    }
  })
  const next = isKeyed ? block.next : address + block.bytes.length
  return {
    title: `${levelName(level)}, block at ${address}`,
    summary: `${block.freeBytes} of ${block.bytes.length} bytes free`,
    entries,
    next: next === LAST_BLOCK || next >= partition.endOfFile ? undefined : [number, next, level],
  }
}

function firstBlock(partition: Partition, number: number): FileBlock {
  if (partition.endOfFile === 0)
    return { title: 'No blocks', summary: 'The file is empty', entries: [] }
  const tree = new TreePath(partition)
  const block = partition.label.type === 'keySequenced' ? tree.root() : tree.fetch(0, 0)
  return describeBlock(partition, number, block)
}

function listPartitions(partitions: readonly Partition[]): FileBlock {
  const entries = partitions.map(({ name, endOfFile }, number) => ({
    key: externalName(name),
    detail: `${endOfFile} bytes`,
    leadsTo: [number],
  }))
  return { title: 'Partitions', summary: 'Each has blocks of its own', entries }
}

export function blocksOf(open: PrivateOpen): BlockStructure {
  return {
    levels: () => surveyLevels(open.partitions.whole()),
    read(place) {
      const partitions = open.partitions.whole()
      if (place.length === 0 && partitions.length > 1) return listPartitions(partitions)
      const [number = 0, address, level = 0] = place
      const partition = partitions.at(number)
      if (!partition) throw new UserError(`The file has no partition ${number}`)
      if (address === undefined) return firstBlock(partition, number)
      return describeBlock(partition, number, new TreePath(partition).fetch(address, level))
    },
  }
}
