import { FILE_TYPES, type AlternateKey, type FileAttributes } from '../../enscribe/label'
import type { Memory } from '../../procedures/memory'
import { BitField, HIGH_BYTE, LOW_BYTE } from '../bitFields'
import { Errors, FileError } from '../errors'
import { FIELD_BYTES, localName, upshifted, NAME_BYTES, type FileName } from '../fileNames'

/* The type word and the three arrays that CREATE takes and FILERECINFO gives back. */

const TYPE = {
  audited: new BitField(2),
  refresh: new BitField(10),
  indexCompression: new BitField(11),
  /** Odd-unstructured, or data compression. */
  oddOrCompressed: new BitField(12),
  structure: new BitField(13, 15),
}

const KEY = {
  hasNull: new BitField(0),
  unique: new BitField(1),
  noUpdate: new BitField(2),
  offset: new BitField(4, 15),
}

/** Takes the items of an array in order. Past the end of memory, it throws error 22. */
export class ArrayReader {
  constructor(
    private readonly memory: Memory,
    private address: number,
    private readonly file: FileName,
  ) {}

  text(length: number): string {
    if (!this.memory.holds(this.address, length)) throw new FileError(Errors.outOfBounds, this.file)
    this.address += length
    return this.memory.text(this.address - length, length)
  }

  word(): number {
    return Buffer.from(this.text(2), 'latin1').readUInt16BE()
  }
}

function several<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, index) => make(index))
}

function pack(items: readonly (number | string)[]): Buffer {
  const text = (item: number | string): string =>
    typeof item === 'string' ? item : String.fromCharCode(HIGH_BYTE.of(item), LOW_BYTE.of(item))
  return Buffer.from(items.map(text).join(''), 'latin1')
}

export function readTypeWord(word: number, file: FileName): Partial<FileAttributes> {
  const type = FILE_TYPES.at(TYPE.structure.of(word))
  if (!type) throw new FileError(Errors.wrongKindOfFile, file)
  return {
    type,
    isAudited: TYPE.audited.isSet(word),
    refreshes: TYPE.refresh.isSet(word),
    compressesIndex: TYPE.indexCompression.isSet(word),
    compressesData: TYPE.oddOrCompressed.isSet(word),
    isOddUnstructured: TYPE.oddOrCompressed.isSet(word),
  }
}

export function typeWordOf(file: FileAttributes): number {
  return (
    TYPE.structure.holding(FILE_TYPES.indexOf(file.type)) +
    TYPE.audited.holding(file.isAudited) +
    TYPE.refresh.holding(file.refreshes) +
    TYPE.indexCompression.holding(file.compressesIndex) +
    TYPE.oddOrCompressed.holding(file.compressesData || file.isOddUnstructured)
  )
}

export function readKeyArray(array: ArrayReader): Partial<FileAttributes> {
  return { keyLength: array.word(), keyOffset: array.word(), indexBlockLength: array.word() }
}

export function keyArrayOf({ keyLength, keyOffset, indexBlockLength }: FileAttributes): Buffer {
  return pack([keyLength, keyOffset, indexBlockLength])
}

function readAlternateKey(array: ArrayReader): AlternateKey {
  const [specifier, attributes, nullAndLength, fileNumber] = several(4, () => array.word())
  return {
    specifier,
    offset: KEY.offset.of(attributes),
    length: LOW_BYTE.of(nullAndLength),
    fileNumber,
    nullValue: KEY.hasNull.isSet(attributes) ? HIGH_BYTE.of(nullAndLength) : undefined,
    isUnique: KEY.unique.isSet(attributes),
    isUpdated: !KEY.noUpdate.isSet(attributes),
  }
}

export function readAlternateKeyArray(array: ArrayReader): Partial<FileAttributes> {
  const counts = array.word()
  const alternateKeys = several(LOW_BYTE.of(counts), () => readAlternateKey(array))
  const alternateFiles = several(HIGH_BYTE.of(counts), (number) => {
    const name = array.text(NAME_BYTES)
    return { number, name: upshifted(localName(name) ?? name) }
  })
  return { alternateKeys, alternateFiles }
}

export function alternateKeyArrayOf({ alternateKeys, alternateFiles }: FileAttributes): Buffer {
  const keys = alternateKeys.flatMap((key) => [
    key.specifier,
    KEY.hasNull.holding(key.nullValue !== undefined) +
      KEY.unique.holding(key.isUnique) +
      KEY.noUpdate.holding(!key.isUpdated) +
      KEY.offset.holding(key.offset),
    HIGH_BYTE.holding(key.nullValue ?? 0) + key.length,
    alternateFiles.findIndex(({ number }) => number === key.fileNumber),
  ])
  const counts = HIGH_BYTE.holding(alternateFiles.length) + alternateKeys.length
  return pack([counts, ...keys, ...alternateFiles.map(({ name }) => name)])
}

export function readPartitionArray(array: ArrayReader, isKeyed: boolean): Partial<FileAttributes> {
  const count = array.word()
  const volumes = several(count, () => array.text(FIELD_BYTES).trimEnd())
  const primaries = several(count, () => array.word())
  const secondaries = several(count, () => array.word())
  const keyLength = isKeyed && count > 0 ? array.word() : 0
  const partitions = volumes.map((volume, index) => ({
    volume,
    primaryExtent: primaries[index],
    secondaryExtent: secondaries[index],
    partialKey: array.text(keyLength),
  }))
  return { partitions }
}

export function partitionArrayOf({ partitions }: FileAttributes): Buffer {
  const keyLength = Math.max(0, ...partitions.map(({ partialKey }) => partialKey.length))
  const keys = partitions.map(({ partialKey }) => partialKey.padEnd(keyLength, '\0'))
  return pack([
    partitions.length,
    ...partitions.map(({ volume }) => volume.padEnd(FIELD_BYTES)),
    ...partitions.map(({ primaryExtent }) => primaryExtent),
    ...partitions.map(({ secondaryExtent }) => secondaryExtent),
    ...(keyLength > 0 ? [keyLength, ...keys] : []),
  ])
}
