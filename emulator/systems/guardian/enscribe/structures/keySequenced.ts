import type { FileAttributes } from '../label'
import type { Partitions } from '../partitions'
import { compareWithKey, Key, type Cursor, type Structure } from './key'
import { Tree } from './tree'

const LOWEST_KEY = new Key()
const HIGHEST_KEY = new Key().padHigh()

/** The partition for a key: the last whose partial key is not above it. */
export function partitionFor(partialKeys: readonly Uint8Array[], key: Key): number {
  let number = partialKeys.length
  for (; number > 0; number--) {
    const lowest = partialKeys[number - 1]
    if (compareWithKey(lowest, 0, lowest.length, key.bytes, key.length) <= 0) break
  }
  return number
}

export function partialKeysOf({ partitions }: Pick<FileAttributes, 'partitions'>): Uint8Array[] {
  return partitions.map(({ partialKey }) => Buffer.from(partialKey, 'latin1'))
}

/** A key-sequenced file: one tree in each partition. */
export class KeySequenced implements Structure {
  private readonly partialKeys: Uint8Array[]
  private readonly trees: (Tree | undefined)[]

  constructor(readonly partitions: Partitions) {
    this.partialKeys = partialKeysOf({ partitions: partitions.secondaries })
    this.trees = partitions.members.map((partition) => partition && new Tree(partition))
  }

  find(key: Key, at: Cursor): boolean {
    return this.treeFor(key).path.find(key, at)
  }

  next(key: Key, inclusive: boolean, at: Cursor): boolean {
    const home = partitionFor(this.partialKeys, key)
    if (this.tree(home).path.next(key, inclusive, at)) return true
    for (let number = home + 1; number < this.trees.length; number++) {
      if (this.tree(number).path.next(LOWEST_KEY, true, at)) return true
    }
    return false
  }

  previous(key: Key, inclusive: boolean, at: Cursor): boolean {
    const home = partitionFor(this.partialKeys, key)
    if (this.tree(home).path.previous(key, inclusive, at)) return true
    for (let number = home - 1; number >= 0; number--) {
      if (this.tree(number).path.previous(HIGHEST_KEY, true, at)) return true
    }
    return false
  }

  insert(key: Key, record: Uint8Array): boolean {
    return this.treeFor(key).insert(key, record)
  }

  replace(key: Key, record: Uint8Array): void {
    this.treeFor(key).replace(key, record)
  }

  remove(key: Key): void {
    this.treeFor(key).remove(key)
  }

  private treeFor(key: Key): Tree {
    return this.tree(partitionFor(this.partialKeys, key))
  }

  private tree(number: number): Tree {
    return this.trees[number] ?? this.partitions.missing(number)
  }
}
