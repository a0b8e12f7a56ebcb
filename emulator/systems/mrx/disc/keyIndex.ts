import type { Work } from '#kernel/work'
import type { Place } from '../dataManagement/slottedBlocks'
import type { IndexBlock, Key } from './indexBlock'
import { damagedIndex, type IndexFile } from './indexFile'

/** Directory to the directory, directory, and primary. */
const LEVELS = 3
/** Creation leaves a tenth of each block for additions. */
const CREATION_FILL = 0.9
/** A record's address is three bytes of block number and one of record number, both from 1. */
export const RECORD_NUMBERS = 256

export interface IndexEntry {
  key: Key
  place: Place
}

/** A block on the way down to a key, and which entry of the level above leads to it. */
interface Step {
  block: IndexBlock
  index: number
}

/** How many of the keys are below `key`, or with `orEqual` not above it. */
function countBelow(
  count: number,
  keyAt: (index: number) => Key,
  key: Key,
  orEqual: boolean,
): number {
  let [low, high] = [0, count]
  while (low < high) {
    const middle = (low + high) >> 1
    const other = keyAt(middle)
    if (other < key || (orEqual && other === key)) low = middle + 1
    else high = middle
  }
  return low
}

function rankIn(block: IndexBlock, key: Key, orEqual: boolean): number {
  return countBelow(block.count, (index) => block.keyAt(index), key, orEqual)
}

/**
 * The three-level index. An entry in a directory has a key no higher than any in the block that it
 * leads to. The top level is a chain of any length; one key for each of its blocks is kept in
 * memory, so that a search is logarithmic however long the chain grows.
 */
export class KeyIndex {
  private readonly tops: { key: Key; number: number }[] = []

  private constructor(private readonly file: IndexFile) {}

  static *open(file: IndexFile): Work<KeyIndex> {
    const index = new KeyIndex(file)
    for (let number = file.firstTop; number !== 0;) {
      if (index.tops.length > file.lastBlock) throw damagedIndex()
      const block = file.read(number)
      index.tops.push({ key: block.keyAt(0), number })
      number = block.next
      yield file.trimCache()
    }
    return index
  }

  get isUpdated(): boolean {
    return this.file.isUpdated
  }

  markUpdated(): void {
    this.file.isUpdated = true
  }

  /** The first entry at or after a key; or with `isAfter`, strictly after it. */
  seek(key: Key, isAfter: boolean): IndexEntry | undefined {
    let block = this.pathTo(key).at(-1)?.block
    if (!block) return undefined
    let index = rankIn(block, key, isAfter)
    if (index === block.count) {
      if (block.next === 0) return undefined
      block = this.file.read(block.next)
      index = 0
    }
    const [found, address] = [block.keyAt(index), block.addressAt(index)]
    const place = {
      block: Math.floor(address / RECORD_NUMBERS) - 1,
      slot: (address % RECORD_NUMBERS) - 1,
    }
    const isInOrder = isAfter ? found > key : found >= key
    if (!isInOrder || place.block < 0 || place.slot < 0) throw damagedIndex()
    return { key: found, place }
  }

  highestKey(): Key | undefined {
    const block = this.pathTo('\xff'.repeat(this.file.geometry.keySize)).at(-1)?.block
    return block?.keyAt(block.count - 1)
  }

  /** The key must be new. `isLoading` says that it is also the highest. */
  insert({ key, place }: IndexEntry, isLoading: boolean): void {
    const path = this.pathTo(key)
    this.lowerFirstKeys(path, key)
    let entry = { key, address: (place.block + 1) * RECORD_NUMBERS + place.slot + 1 }
    for (let level = LEVELS - 1; level >= 0; level--) {
      const block = path.at(level)?.block
      const added = this.put(block, entry, isLoading)
      if (!added) return
      entry = { key: added.keyAt(0), address: added.number }
    }
    this.tops.splice((path.at(0)?.index ?? -1) + 1, 0, { key: entry.key, number: entry.address })
  }

  /** The key must be there. A block that becomes empty leaves its chain and its directory. */
  remove(key: Key): void {
    const path = this.pathTo(key)
    let at = rankIn(path[LEVELS - 1].block, key, false)
    for (const { block, index } of path.toReversed()) {
      this.file.change(block).remove(at)
      if (block.count > 0) return
      this.file.unchain(block)
      at = index
    }
    this.tops.splice(at, 1)
  }

  flush(): void {
    this.file.firstTop = this.tops.at(0)?.number ?? 0
    this.file.flush()
  }

  /** Empty if the index is. */
  private pathTo(key: Key): Step[] {
    const { file, tops } = this
    if (tops.length === 0) return []
    file.trimCache()
    const top = Math.max(0, countBelow(tops.length, (at) => tops[at].key, key, true) - 1)
    const path = [{ block: file.readDirectory(tops[top].number), index: top }]
    while (path.length < LEVELS) {
      const { block } = path[path.length - 1]
      const index = Math.max(0, rankIn(block, key, true) - 1)
      const number = block.addressAt(index)
      const isPrimary = path.length === LEVELS - 1
      path.push({ block: isPrimary ? file.read(number) : file.readDirectory(number), index })
    }
    return path
  }

  /** A key below all the others on its path becomes the first key of each directory. */
  private lowerFirstKeys(path: readonly Step[], key: Key): void {
    if (path.length > 0 && key < this.tops[0].key) this.tops[0].key = key
    for (const { block } of path.slice(0, -1)) {
      if (key < block.keyAt(0)) this.file.change(block).setKey(0, key)
    }
  }

  /** Returns the block that had to be added, if one had. */
  private put(
    block: IndexBlock | undefined,
    { key, address }: { key: Key; address: number },
    isLoading: boolean,
  ): IndexBlock | undefined {
    const { file } = this
    const { capacity } = file.geometry
    const limit = isLoading ? Math.max(2, Math.floor(capacity * CREATION_FILL)) : capacity
    const index = block ? rankIn(block, key, false) : 0
    if (block && block.count < limit) return void file.change(block).insert(index, key, address)
    const added = file.add(block)
    const kept = block && !isLoading ? Math.ceil(block.count / 2) : index
    block?.moveTail(kept, added)
    if (block && index <= kept && !isLoading) block.insert(index, key, address)
    else added.insert(index - kept, key, address)
    return added
  }
}
