import {
  ADDRESS_BYTES,
  bytesToHold,
  MAX_RECORDS_PER_BLOCK,
  writeDoubleword,
  type Block,
} from '../blocks/block'
import type { Partition } from '../partition'
import type { Key } from './key'
import { TreePath } from './treePath'
import { TreeSpace } from './treeSpace'

export function indexRecord(key: Uint8Array, child: number): Uint8Array {
  const record = new Uint8Array(key.length + ADDRESS_BYTES)
  record.set(key)
  writeDoubleword(record, key.length, child)
  return record
}

function totalBytes(records: readonly Uint8Array[]): number {
  return records.reduce((total, record) => total + record.length, 0)
}

function fits(records: readonly Uint8Array[], blockLength: number): boolean {
  if (records.length > MAX_RECORDS_PER_BLOCK) return false
  return bytesToHold(records.length, totalBytes(records)) <= blockLength
}

/** A block's records and some new ones, cut in the middle; in three if two blocks cannot do it. */
function divide(
  records: Uint8Array[],
  slot: number,
  added: Uint8Array[],
  blockLength: number,
): Uint8Array[][] {
  const all = records.toSpliced(slot, 0, ...added)
  const half = bytesToHold(all.length, totalBytes(all)) / 2
  // Of two cuts that are equally good, take the one that leaves room where records are arriving.
  const lean = slot > records.length / 2 ? 1 : -1
  let best = { cut: 1, distance: Infinity }
  for (let cut = 1, bytes = 0; cut < all.length; cut++) {
    bytes += all[cut - 1].length
    const size = bytesToHold(cut, bytes) - bytesToHold(0, 0) / 2
    const distance = Math.abs(size - half - lean / 4)
    if (distance < best.distance) best = { cut, distance }
  }
  const halves = [all.slice(0, best.cut), all.slice(best.cut)]
  if (halves.every((group) => fits(group, blockLength))) return halves
  return [records.slice(0, slot), added, records.slice(slot)].filter((group) => group.length > 0)
}

/** Changes to the B-tree of one key-sequenced partition. */
export class Tree {
  readonly path: TreePath
  private readonly space: TreeSpace

  constructor(private readonly partition: Partition) {
    this.path = new TreePath(partition)
    this.space = new TreeSpace(partition)
  }

  insert(key: Key, record: Uint8Array): boolean {
    const { path } = this
    if (!path.hasRoot) this.plant(key)
    if (path.descend(key)) return false
    const block = path.blocks[path.depth]
    const slot = path.slots[path.depth]
    if (block.hasRoom(1, record.length)) this.partition.blocks.change(block).insert(slot, record)
    else this.splitDataBlock(block.records(), record)
    if (slot === 0) {
      path.descend(key)
      this.publishLowestKey(path.depth)
    }
    return true
  }

  replace(key: Key, record: Uint8Array): void {
    const { path } = this
    path.descend(key)
    const block = path.blocks[path.depth]
    const slot = path.slots[path.depth]
    if (block.hasRoom(0, record.length - block.lengthOf(slot))) {
      this.partition.blocks.change(block).replace(slot, record)
    } else {
      this.splitDataBlock(block.records().toSpliced(slot, 1), record)
    }
  }

  /** A block left empty goes to the free list, unless it is the tree's last. */
  remove(key: Key): void {
    const { path } = this
    if (!path.hasRoot || !path.descend(key)) return
    const { blocks, slots } = path
    let keeper = path.depth
    while (keeper >= 0 && blocks[keeper].count === 1) keeper--
    if (keeper < 0) keeper = path.depth
    for (let depth = path.depth; depth > keeper; depth--) {
      const left = path.leftOf(depth)
      if (left) this.partition.blocks.change(left).next = blocks[depth].next
      this.space.release(blocks[depth])
    }
    this.partition.blocks.change(blocks[keeper]).remove(slots[keeper])
    if (slots[keeper] === 0 && blocks[keeper].count > 0) this.publishLowestKey(keeper)
  }

  private plant(key: Key): void {
    this.space.reserve(1, 1)
    const root = this.space.allocate(1)
    const lowest = key.value.subarray(0, this.path.keyLength)
    root.append(indexRecord(lowest, this.space.allocate(0).address))
  }

  /** Puts a block's lowest key in its index records. Searches do not depend on it, if it won't fit. */
  private publishLowestKey(depth: number): void {
    const { blocks, slots } = this.path
    for (let parent = depth - 1; parent >= 0; parent--) {
      const [block, slot] = [blocks[parent], slots[parent]]
      const record = this.indexRecordFor(blocks[parent + 1])
      if (!block.hasRoom(0, record.length - block.lengthOf(slot))) return
      this.partition.blocks.change(block).replace(slot, record)
      if (slot > 0) return
    }
  }

  private indexRecordFor(block: Block): Uint8Array {
    return indexRecord(this.path.keyOf(block.record(0), block.level), block.address)
  }

  private splitDataBlock(others: Uint8Array[], record: Uint8Array): void {
    const { blocks, slots, depth, keyLength } = this.path
    const groups = divide(others, slots[depth], [record], this.space.lengthAt(0))
    const dataBlocks = groups.length - 1
    let indexBlocks = 0
    for (let above = depth - 1, added = dataBlocks; above >= 0; above--, added = 1) {
      if (blocks[above].hasRoom(added, added * (keyLength + ADDRESS_BYTES))) break
      indexBlocks += above === 0 ? 2 : 1
    }
    this.space.reserve(dataBlocks, indexBlocks)
    this.spread(depth, groups)
  }

  /** Shares groups of records between the block at a depth and new blocks after it. */
  private spread(depth: number, groups: Uint8Array[][]): void {
    const { space, path } = this
    const block = path.blocks[depth]
    const { level, next } = block
    const isRoot = depth === 0
    const filled = groups.map((records, index) => {
      const target = index === 0 && !isRoot ? space.reset(block, level) : space.allocate(level)
      for (const record of records) target.append(record)
      return target
    })
    filled.forEach((target, index) => (target.next = filled[index + 1]?.address ?? next))
    const entries = filled.map((target) => this.indexRecordFor(target))
    if (!isRoot) return this.addToIndex(depth - 1, path.slots[depth - 1] + 1, entries.slice(1))
    // The root stays where it is, one level higher.
    space.reset(block, level + 1)
    this.addToIndex(depth, 0, entries.slice(0, 2))
    if (entries.length > 2) this.addToIndex(depth, 2, entries.slice(2))
  }

  private addToIndex(depth: number, slot: number, entries: Uint8Array[]): void {
    const block = this.partition.blocks.change(this.path.blocks[depth])
    if (block.hasRoom(entries.length, totalBytes(entries))) {
      entries.forEach((entry, index) => block.insert(slot + index, entry))
    } else {
      this.spread(depth, divide(block.records(), slot, entries, block.bytes.length))
    }
  }
}
