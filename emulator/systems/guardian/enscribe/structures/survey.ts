import type { Work } from '#kernel/work'
import { LAST_BLOCK, type Block } from '../blocks/block'
import type { Partition } from '../partition'
import { TreePath } from './treePath'

export interface LevelStatistics {
  level: number
  blocks: number
  records: number
  /** Free bytes in all its blocks. */
  slack: number
  blockLength: number
}

/** The keys that a subtree may hold: from `low`, and below `high`. */
interface Bounds {
  low?: Uint8Array
  high?: Uint8Array
}

function tally(levels: LevelStatistics[], block: Block, records: number): void {
  const { level, bytes } = block
  levels[level] ??= { level, blocks: 0, records: 0, slack: 0, blockLength: bytes.length }
  levels[level].blocks++
  levels[level].records += records
  levels[level].slack += block.freeBytes
}

function* surveyTree(partition: Partition, levels: LevelStatistics[]): Work<void> {
  const path = new TreePath(partition)
  /** By level, where the last block seen said that the next would be. */
  const expected: number[] = []

  function* visit(address: number, level: number, { low, high }: Bounds): Work<void> {
    partition.cache.trim()
    const block = path.fetch(address, level)
    const records = block.records()
    // The first index record stands for all keys below the second, whatever it holds.
    const keys = records.slice(Number(level > 0)).map((record) => path.keyOf(record, level))
    const isInOrder =
      keys.every((key, index) => index === 0 || Buffer.compare(keys[index - 1], key) < 0) &&
      keys.every((key) => !low || Buffer.compare(low, key) <= 0) &&
      keys.every((key) => !high || Buffer.compare(key, high) < 0)
    if (!isInOrder || (expected[level] ?? address) !== address) {
      throw partition.blocks.damage(address)
    }
    expected[level] = block.next
    tally(levels, block, block.count)
    const children = level > 0 ? records.map((_, slot) => block.child(slot)) : []
    yield
    for (const [slot, child] of children.entries()) {
      yield* visit(child, level - 1, { low: keys[slot - 1] ?? low, high: keys[slot] ?? high })
    }
  }

  if (path.hasRoot) yield* visit(0, path.root().level, {})
  const stray = expected.find((address) => address !== LAST_BLOCK)
  if (stray !== undefined) throw partition.blocks.damage(stray)
}

/**
 * Counts a structured partition's blocks and records, from the highest level down. It checks every
 * block on the way, and the order and links of a tree, and throws error 59 at the first fault.
 */
export function* survey(partition: Partition): Work<LevelStatistics[]> {
  const { type, blockLength } = partition.label
  const levels: LevelStatistics[] = []
  if (type === 'keySequenced') {
    yield* surveyTree(partition, levels)
    return levels.reverse()
  }
  for (let address = 0; address < partition.endOfFile; address += blockLength) {
    partition.cache.trim()
    const block = partition.blocks.fetch(address, blockLength)
    if (block.level !== 0) throw partition.blocks.damage(address)
    const filled = block.records().filter((record) => record.length > 0 || type !== 'relative')
    tally(levels, block, filled.length)
    yield
  }
  return levels
}
