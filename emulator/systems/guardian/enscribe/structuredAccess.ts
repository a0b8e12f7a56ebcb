import { Errors } from '../fileSystem/errors'
import type { Request } from '../fileSystem/request'
import { ANY_EMPTY_SLOT, APPEND, type Access } from './access'
import { AlternateKeys, type AlternatePath } from './alternateKeys'
import { SPECIFIER_BYTES } from './attributeRules'
import { ADDRESS_BYTES, viewOf } from './blocks/block'
import type { Label } from './label'
import type { LockName } from './locks'
import type { Partitions } from './partitions'
import { Position, type KeyPositioning } from './position'
import { AddressSpace } from './structures/addressSpace'
import { EntrySequenced } from './structures/entrySequenced'
import { compareWithKey, Cursor, Key, type Structure } from './structures/key'
import { KeySequenced } from './structures/keySequenced'
import { Relative } from './structures/relative'

function structureOf(partitions: Partitions): Structure {
  const { type } = partitions.primary.label
  if (type === 'keySequenced') return new KeySequenced(partitions)
  return type === 'relative' ? new Relative(partitions) : new EntrySequenced(partitions)
}

/** One open's way through the records of a relative, entry-sequenced or key-sequenced file. */
export class StructuredAccess implements Access {
  readonly alternateKeys: AlternateKeys
  /** The record that was last located. */
  readonly found = new Cursor()
  private readonly label: Label
  private readonly isKeyed: boolean
  private readonly structure: Structure
  private readonly here = new Position()
  /** On an alternate path, the key file's record that led to `found`. */
  private readonly entry = new Cursor()
  /** The primary key that was last looked for or aimed at. */
  private readonly wanted = new Key()
  private isAiming = false
  /** `found` is the record that the last READ gave. */
  private isOnLastRead = false
  /** The caller's last buffer, which is nearly always its next too. */
  private buffer: { bytes: Uint8Array; view: DataView } | undefined = undefined

  constructor(
    private readonly partitions: Partitions,
    paths: readonly AlternatePath[],
  ) {
    this.label = partitions.primary.label
    this.isKeyed = this.label.type === 'keySequenced'
    this.structure = structureOf(partitions)
    this.alternateKeys = new AlternateKeys(paths)
    this.rewind()
  }

  get primaryKeyLength(): number {
    return this.isKeyed ? this.label.keyLength : ADDRESS_BYTES
  }

  /** What FILERECINFO reports. */
  get current(): { specifier: number; key: Uint8Array; primaryKey: Uint8Array } {
    const { path, key, primaryKeyStart } = this.here
    const { value } = key
    if (!path) return { specifier: 0, key: value, primaryKey: value }
    const field = value.subarray(SPECIFIER_BYTES, primaryKeyStart)
    return {
      specifier: path.key.specifier,
      key: field,
      primaryKey: value.subarray(primaryKeyStart),
    }
  }

  get currentPointer(): number {
    return this.isKeyed ? 0 : new Key().set(this.current.primaryKey).number | 0
  }

  get nextPointer(): number {
    const { here, currentPointer, structure } = this
    if (this.isKeyed || !here.hasRead) return currentPointer
    // The next entry-sequenced record may start a new block.
    const [key, next] = [new Key().set(this.current.primaryKey), new Cursor()]
    if (structure instanceof EntrySequenced && structure.next(key, false, next)) {
      return key.set(next.keyBytes).number
    }
    return currentPointer + 1
  }

  get endOfFile(): number {
    if (this.isKeyed) return this.partitions.primary.endOfFile
    return new AddressSpace(this.partitions, this.label.blockLength).end
  }

  get target(): LockName {
    const { keyBytes, keyStart, keyEnd } = this.found
    if (this.isAiming) return this.wanted.text
    return String.fromCharCode(...keyBytes.subarray(keyStart, keyEnd))
  }

  /** The length of a key's field; undefined if the file has no such key. */
  fieldLength(specifier: number): number | undefined {
    return specifier === 0 ? this.primaryKeyLength : this.pathOf(specifier)?.key.length
  }

  keyPosition(positioning: KeyPositioning): number {
    const { specifier, value } = positioning
    const path = this.pathOf(specifier)
    if (specifier !== 0 && !path?.file) return Errors.invalidKey
    const fieldLength = path?.key.length ?? this.primaryKeyLength
    const longest = path ? fieldLength + this.primaryKeyLength : fieldLength
    const compareLength = positioning.compareLength ?? Math.min(value.length, fieldLength)
    if (value.length > longest || value.length < compareLength) return Errors.illegalCount
    this.here.start(path, positioning, compareLength)
    const number = this.isKeyed || path ? 0 : this.here.key.number | 0
    if (number === APPEND || number === ANY_EMPTY_SLOT) this.here.slotRule = number
    return Errors.none
  }

  position(specifier: number): number {
    if (this.isKeyed) return Errors.wrongKindOfFile
    if (specifier < ANY_EMPTY_SLOT) return Errors.illegalAddress
    this.wanted.number = specifier
    return this.keyPosition({ specifier: 0, value: this.wanted.value, subset: 'approximate' })
  }

  rewind(): void {
    if (!this.isKeyed) this.position(0)
    else this.keyPosition({ specifier: 0, value: new Uint8Array(), subset: 'approximate' })
  }

  locateNext(): number {
    const { here, entry, label, isOnLastRead } = this
    this.isAiming = this.isOnLastRead = false
    if (
      isOnLastRead &&
      here.isPlainScan &&
      this.found.stepKeyed(label.keyOffset, label.keyLength)
    ) {
      return Errors.none
    }
    if (!here.path) return here.seek(this.structure, this.found) ? Errors.none : Errors.endOfFile
    if (!here.path.file) return Errors.invalidKey
    if (!here.seek(here.path.file, entry)) return Errors.endOfFile
    if (this.followEntry(here.path)) return Errors.none
    // The reader can go on past the entry that leads nowhere.
    here.moveTo(entry.bytes, entry.start, entry.end)
    return Errors.inconsistentKey
  }

  locateCurrent(): number {
    const { here, entry, wanted } = this
    const { path, key, primaryKeyStart } = here
    this.isAiming = this.isOnLastRead = false
    if (!path || here.hasRecord) {
      wanted.set(key.bytes, primaryKeyStart, key.length)
      return this.structure.find(wanted, this.found) ? Errors.none : Errors.notFound
    }
    if (!path.file || !path.key.isUnique) return Errors.invalidKey
    const exists = key.length >= primaryKeyStart && path.file.next(key, true, entry)
    if (!exists || !entry.recordStartsWith(key.bytes, key.length)) return Errors.notFound
    if (!this.followEntry(path)) return Errors.inconsistentKey
    key.set(entry.bytes, entry.start, entry.end)
    here.hasRecord = true
    return Errors.none
  }

  take(request: Request, moves: boolean): number {
    const { found, here, entry } = this
    if (found.end - found.start > request.readCount) return Errors.illegalCount
    const { buffer: bytes, offset } = request
    if (this.buffer?.bytes !== bytes) this.buffer = { bytes, view: viewOf(bytes) }
    found.block?.copyTo(this.buffer.view, offset, found.start, found.end)
    request.count = found.end - found.start
    if (!moves) return Errors.none
    this.isOnLastRead = this.isKeyed
    if (here.path) here.moveTo(entry.bytes, entry.start, entry.end)
    else here.moveTo(found.keyBytes, found.keyStart, found.keyEnd)
    return Errors.none
  }

  aim({ buffer, offset, writeCount }: Request): number {
    const { label, structure, wanted } = this
    this.isAiming = true
    this.isOnLastRead = false
    this.alternateKeys.inError = 0
    if (!this.isKeyed && this.here.path) return Errors.invalidKey
    if (writeCount > label.recordLength) return Errors.illegalCount
    if (structure instanceof EntrySequenced) {
      wanted.number = structure.addressFor(writeCount)
    } else if (writeCount <= label.keyOffset) {
      return Errors.illegalCount
    } else if (structure instanceof Relative) {
      wanted.number = this.slotToWrite(structure)
    } else {
      const keyEnd = Math.min(label.keyOffset + label.keyLength, writeCount)
      wanted.set(buffer, offset + label.keyOffset, offset + keyEnd)
    }
    return Errors.none
  }

  write(request: Request): number {
    const error = this.insert(request.data)
    if (error !== Errors.none) return error
    request.count = request.writeCount
    if (!this.isKeyed) this.here.moveTo(this.wanted.bytes, 0, this.wanted.length)
    return Errors.none
  }

  update(request: Request): number {
    const { structure, wanted, alternateKeys } = this
    const record = request.data
    alternateKeys.inError = 0
    const refusal = this.checkUpdate(record)
    if (refusal !== Errors.none) return refusal
    const deletes = record.length === 0 && !(structure instanceof EntrySequenced)
    const error = alternateKeys.change(
      wanted.value,
      { before: this.found.record, after: deletes ? undefined : record },
      () => (deletes ? structure.remove(wanted) : structure.replace(wanted, record)),
    )
    if (error === Errors.none) request.count = record.length
    return error
  }

  currentName(): LockName {
    if (this.here.path && !this.here.hasRecord) this.locateCurrent()
    return String.fromCharCode(...this.current.primaryKey)
  }

  save(): Uint8Array {
    return this.here.save()
  }

  restore(saved: Uint8Array): number {
    this.isOnLastRead = false
    return this.here.restore(saved, this.alternateKeys.paths) ? Errors.none : Errors.invalidKey
  }

  private pathOf(specifier: number): AlternatePath | undefined {
    return this.alternateKeys.paths.find(({ key }) => key.specifier === specifier)
  }

  private followEntry({ key }: AlternatePath): boolean {
    const { bytes, start, end } = this.entry
    this.wanted.set(bytes, start + SPECIFIER_BYTES + key.length, end)
    return this.structure.find(this.wanted, this.found)
  }

  private slotToWrite(file: Relative): number {
    if (this.here.slotRule === APPEND) return file.endNumber
    if (this.here.slotRule === ANY_EMPTY_SLOT) return file.lowestEmptySlot
    return this.here.key.number + Number(this.here.hasRead)
  }

  private insert(record: Uint8Array): number {
    const { structure, wanted, alternateKeys } = this
    if (alternateKeys.paths.length === 0) {
      return structure.insert(wanted, record) ? Errors.none : Errors.alreadyExists
    }
    if (structure.find(wanted, this.found)) return Errors.alreadyExists
    const insert = (): void => void structure.insert(wanted, record)
    return alternateKeys.change(wanted.value, { after: record }, insert)
  }

  private checkUpdate(record: Uint8Array): number {
    const { label, found, wanted } = this
    if (record.length > label.recordLength) return Errors.illegalCount
    if (label.type === 'entrySequenced') {
      return record.length === found.end - found.start ? Errors.none : Errors.illegalCount
    }
    if (!this.isKeyed || record.length === 0) return Errors.none
    const length = Math.min(label.keyLength, record.length - label.keyOffset)
    const order = compareWithKey(record, label.keyOffset, length, wanted.bytes, wanted.length)
    return order === 0 ? Errors.none : Errors.invalidKey
  }
}
