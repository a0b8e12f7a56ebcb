import type { Block } from '../blocks/block'
import type { Partition } from '../partition'
import { indexRecord } from './tree'
import { ROOT_ADDRESS, TreePath } from './treePath'
import { TreeSpace } from './treeSpace'

/** The percentage of each block to leave free. */
export interface Slack {
  data: number
  index: number
}

/** With fewer, whatever the slack, the index would never narrow to a root. */
const LEAST_INDEX_RECORDS = 2

/** Builds the tree of an empty partition from records in ascending order of key. */
export class TreeLoader {
  private readonly path: TreePath
  private readonly space: TreeSpace
  /** By level, the address of the block being filled. The last is the root. */
  private readonly filling: number[] = []

  constructor(
    private readonly partition: Partition,
    private readonly slack: Slack,
  ) {
    this.path = new TreePath(partition)
    this.space = new TreeSpace(partition)
  }

  add(record: Uint8Array): void {
    if (this.filling.length > 0) return this.addAt(0, record)
    const root = this.allocate(1)
    const first = this.allocate(0)
    first.append(record)
    root.append(indexRecord(this.path.keyOf(record, 0), first.address))
  }

  private addAt(level: number, record: Uint8Array): void {
    let block = this.partition.blocks.change(this.path.fetch(this.filling[level], level))
    const percentage = level === 0 ? this.slack.data : this.slack.index
    const mustTake = level > 0 && block.count < LEAST_INDEX_RECORDS
    if (mustTake || block.hasRoom(1, record.length, (block.bytes.length * percentage) / 100)) {
      return block.append(record)
    }
    if (block.address === ROOT_ADDRESS) block = this.raiseRoot(block)
    const following = this.allocate(level)
    block.next = following.address
    following.append(record)
    this.addAt(level + 1, indexRecord(this.path.keyOf(record, level), following.address))
  }

  /** Moves the root's records to a new block, which it returns. */
  private raiseRoot(root: Block): Block {
    const { level } = root
    const child = this.allocate(level)
    child.bytes.set(root.bytes)
    this.space.reset(root, level + 1)
    root.append(indexRecord(this.path.keyOf(child.record(0), level), child.address))
    this.filling[level + 1] = ROOT_ADDRESS
    return child
  }

  private allocate(level: number): Block {
    this.space.reserve(Number(level === 0), Number(level > 0))
    const block = this.space.allocate(level)
    this.filling[level] = block.address
    return block
  }
}
