import { Errors } from '../fileSystem/errors'
import { SPECIFIER_BYTES } from './attributeRules'
import type { AlternateKey } from './label'
import { Cursor, Key } from './structures/key'
import type { KeySequenced } from './structures/keySequenced'

/** An alternate key with its key file, which is undefined if it could not be opened. */
export interface AlternatePath {
  key: AlternateKey
  file: KeySequenced | undefined
}

interface Change {
  specifier: number
  file: KeySequenced
  removed?: Uint8Array
  added?: Uint8Array
}

/** Whether a record ends in the middle of the key's field. */
export function cutsField(record: Uint8Array, { offset, length }: AlternateKey): boolean {
  return record.length > offset && record.length < offset + length
}

/** The key file's record: specifier, field and primary key. Undefined if there is none to make. */
export function entryFor(
  key: AlternateKey,
  record: Uint8Array,
  primaryKey: Uint8Array,
): Uint8Array | undefined {
  const field = record.subarray(key.offset, key.offset + key.length)
  if (field.length < key.length || field.every((byte) => byte === key.nullValue)) return undefined
  const entry = Buffer.allocUnsafe(SPECIFIER_BYTES + field.length + primaryKey.length)
  entry.writeUInt16BE(key.specifier)
  entry.set(field, SPECIFIER_BYTES)
  entry.set(primaryKey, SPECIFIER_BYTES + field.length)
  return entry
}

function isSame(one: Uint8Array | undefined, other: Uint8Array | undefined): boolean {
  return one && other ? Buffer.compare(one, other) === 0 : one === other
}

/** Keeps a file's alternate keys in step with its records. */
export class AlternateKeys {
  /** The specifier of the key that the last change failed on, or 0. */
  inError = 0
  private readonly key = new Key()
  private readonly cursor = new Cursor()

  constructor(readonly paths: readonly AlternatePath[]) {}

  /**
   * Changes a record and its entries together, or nothing: returns an error number, or throws.
   * `before` and `after` are the record, and are undefined for an insertion and a deletion.
   */
  change(
    primaryKey: Uint8Array,
    { before, after }: { before?: Uint8Array; after?: Uint8Array },
    changeRecord: () => void,
  ): number {
    const changes: Change[] = []
    for (const { key, file } of this.paths) {
      if (!key.isUpdated) continue
      this.inError = key.specifier
      if (after && cutsField(after, key)) return Errors.illegalCount
      const removed = before && entryFor(key, before, primaryKey)
      const added = after && entryFor(key, after, primaryKey)
      if (isSame(removed, added)) continue
      if (!file) return Errors.invalidKey
      const error = added ? this.checkAddition(key, file, added) : Errors.none
      if (error !== Errors.none) return error
      // After a LOAD, the key file may lack an entry, or have it already.
      changes.push({
        specifier: key.specifier,
        file,
        removed: removed && this.holds(file, removed) ? removed : undefined,
        added: added && !this.holds(file, added) ? added : undefined,
      })
    }
    this.apply(changes, changeRecord)
    return Errors.none
  }

  private holds(file: KeySequenced, entry: Uint8Array): boolean {
    return file.find(this.key.set(entry), this.cursor) && isSame(this.cursor.record, entry)
  }

  private checkAddition(key: AlternateKey, file: KeySequenced, entry: Uint8Array): number {
    const { cursor } = this
    if (entry.length > file.partitions.primary.label.recordLength) return Errors.invalidKey
    const valueLength = SPECIFIER_BYTES + key.length
    const hasRival = key.isUnique
      ? file.next(this.key.set(entry, 0, valueLength), true, cursor) &&
        cursor.recordStartsWith(entry, valueLength)
      : file.find(this.key.set(entry), cursor)
    return hasRival && !isSame(cursor.record, entry) ? Errors.alreadyExists : Errors.none
  }

  /** Only additions can find a file full, so they come first, and are taken back if one does. */
  private apply(changes: readonly Change[], changeRecord: () => void): void {
    const { key } = this
    let done = 0
    try {
      for (const { specifier, file, added } of changes) {
        this.inError = specifier
        if (added) file.insert(key.set(added), added)
        done++
      }
      this.inError = 0
      changeRecord()
    } catch (error) {
      for (const { file, added } of changes.slice(0, done)) if (added) file.remove(key.set(added))
      throw error
    }
    for (const { file, removed } of changes) if (removed) file.remove(key.set(removed))
  }
}
