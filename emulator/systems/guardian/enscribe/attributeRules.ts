import { Errors, FileError } from '../fileSystem/errors'
import { isPermanentName, isVolumeName, partsOf, type FileName } from '../fileSystem/fileNames'
import type { Accessor } from '../fileSystem/security'
import { ADDRESS_BYTES, bytesToHold, MAX_BLOCK_BYTES, SECTOR_BYTES } from './blocks/block'
import {
  capacityOf,
  MAX_EXTENTS,
  STANDARD_EXTENTS,
  type AlternateKey,
  type FileAttributes,
  type Label,
} from './label'

export const MAX_KEY_BYTES = 255
export const SPECIFIER_BYTES = 2
const MAX_SECONDARY_PARTITIONS = 15
const MAX_ALTERNATE_KEYS = 255
/** How much longer than its longest record a block must be. */
const BLOCK_OVERHEAD = { keySequenced: 34, other: 24 }

/** A specifier as FUP takes it: `"NM"`, or a number if it is not printable. */
export function specifierText(specifier: number): string {
  const text = String.fromCharCode(specifier >> 8, specifier & 0xff).replace(/^\0/, '')
  return /^[ -~]+$/.test(text) ? `"${text}"` : String(specifier)
}

/** Fills in the defaults, for which 0 also stands, and drops what the type has no use for. */
export function withDefaults(given: Partial<FileAttributes>): FileAttributes {
  const type = given.type ?? 'unstructured'
  const isStructured = type !== 'unstructured'
  const isKeyed = type === 'keySequenced'
  const primaryExtent = given.primaryExtent || 1
  const blockLength = isStructured ? given.blockLength || 1024 : 0
  return {
    type,
    code: given.code ?? 0,
    primaryExtent,
    secondaryExtent: given.secondaryExtent || primaryExtent,
    maxExtents: Math.max(given.maxExtents ?? 0, STANDARD_EXTENTS),
    recordLength: isStructured ? given.recordLength || 80 : 0,
    blockLength,
    indexBlockLength: isKeyed ? given.indexBlockLength || blockLength : 0,
    keyLength: isKeyed ? (given.keyLength ?? 0) : 0,
    keyOffset: isKeyed ? (given.keyOffset ?? 0) : 0,
    isOddUnstructured: !isStructured && (given.isOddUnstructured ?? false),
    compressesData: isKeyed && (given.compressesData ?? false),
    compressesIndex: isKeyed && (given.compressesIndex ?? false),
    refreshes: given.refreshes ?? false,
    isAudited: given.isAudited ?? false,
    isBuffered: given.isBuffered ?? false,
    alternateKeys: given.alternateKeys ?? [],
    alternateFiles: given.alternateFiles ?? [],
    partitions: (given.partitions ?? []).map((partition) => ({
      volume: partition.volume,
      primaryExtent: partition.primaryExtent || 1,
      secondaryExtent: partition.secondaryExtent || partition.primaryExtent || 1,
      partialKey: isKeyed ? partition.partialKey : '',
    })),
    partitionNumber: given.partitionNumber ?? 0,
  }
}

export function newLabel(attributes: FileAttributes, creator: Accessor): Label {
  return {
    ...attributes,
    version: 1,
    owner: { group: creator.user.group, member: creator.user.member },
    security: creator.defaultSecurity,
    extentsAllocated: 0,
    freeLists: {},
  }
}

/** The length of a key file's record for this key: specifier, field and primary key. */
export function entryLengthOf(key: AlternateKey, primary: FileAttributes): number {
  const primaryKey = primary.type === 'keySequenced' ? primary.keyLength : ADDRESS_BYTES
  return SPECIFIER_BYTES + key.length + primaryKey
}

/** The part of that record that tells it from every other. */
export function entryKeyLengthOf(key: AlternateKey, primary: FileAttributes): number {
  return key.isUnique ? SPECIFIER_BYTES + key.length : entryLengthOf(key, primary)
}

type Insist = (condition: boolean, error: number, cause: string) => void

function checkBlocks(file: FileAttributes, insist: Insist): void {
  const { type, recordLength, blockLength, indexBlockLength, keyOffset, keyLength } = file
  for (const length of [blockLength, indexBlockLength]) {
    insist(
      length % SECTOR_BYTES === 0 && length <= MAX_BLOCK_BYTES,
      Errors.illegalCount,
      `a block is a multiple of ${SECTOR_BYTES} bytes, up to ${MAX_BLOCK_BYTES}`,
    )
  }
  const longest = blockLength - BLOCK_OVERHEAD[type === 'keySequenced' ? type : 'other']
  insist(
    recordLength <= longest,
    Errors.illegalCount,
    `a block of ${blockLength} bytes holds records of at most ${longest}`,
  )
  if (type !== 'keySequenced') return
  insist(
    keyLength >= 1 && keyLength <= MAX_KEY_BYTES,
    Errors.invalidKey,
    `a key-sequenced file needs a key of 1 to ${MAX_KEY_BYTES} bytes`,
  )
  insist(keyOffset + keyLength <= recordLength, Errors.invalidKey, 'the key ends past the record')
  insist(
    bytesToHold(2, 2 * (keyLength + ADDRESS_BYTES)) <= indexBlockLength,
    Errors.illegalCount,
    'an index block must hold two keys',
  )
}

function checkAlternateKeys(name: FileName, file: FileAttributes, insist: Insist): void {
  const { alternateKeys, alternateFiles } = file
  const insistOnKey = (condition: boolean, cause: string): void =>
    insist(condition, Errors.invalidKey, cause)
  insistOnKey(
    file.type !== 'unstructured' || alternateKeys.length + alternateFiles.length === 0,
    'an unstructured file has no alternate keys',
  )
  insistOnKey(
    Math.max(alternateKeys.length, alternateFiles.length) <= MAX_ALTERNATE_KEYS,
    `a file has at most ${MAX_ALTERNATE_KEYS} alternate keys and key files`,
  )
  for (const { name: keyFile } of alternateFiles) {
    insist(isPermanentName(keyFile), Errors.illegalName, 'a key file needs a permanent disc name')
    insistOnKey(keyFile !== name, 'a file cannot be its own key file')
  }
  for (const key of alternateKeys) {
    const called = `alternate key ${specifierText(key.specifier)}`
    const namesakes = alternateKeys.filter((other) => other.specifier === key.specifier)
    insistOnKey(key.specifier !== 0, 'specifier 0 stands for the primary key')
    insistOnKey(namesakes.length === 1, `${called} is defined twice`)
    insistOnKey(key.length > 0, `${called} has no length`)
    insistOnKey(key.offset + key.length <= file.recordLength, `${called} ends past the record`)
    insistOnKey(
      entryKeyLengthOf(key, file) <= MAX_KEY_BYTES,
      `${called} needs a key of over ${MAX_KEY_BYTES} bytes in its key file`,
    )
    insistOnKey(
      alternateFiles.some((keyFile) => keyFile.number === key.fileNumber),
      `${called} is in key file ${key.fileNumber}, which is not defined`,
    )
  }
}

function checkPartitions(name: FileName, file: FileAttributes, insist: Insist): void {
  const { partitions } = file
  const volumes = [partsOf(name).volume, ...partitions.map((partition) => partition.volume)]
  insist(
    partitions.length <= MAX_SECONDARY_PARTITIONS,
    Errors.illegalCount,
    `a file has at most ${MAX_SECONDARY_PARTITIONS} secondary partitions`,
  )
  insist(
    volumes.every(isVolumeName) && new Set(volumes).size === volumes.length,
    Errors.illegalName,
    'each partition needs a volume of its own',
  )
  if (file.type !== 'keySequenced') return
  partitions.forEach(({ partialKey }, index) => {
    insist(
      partialKey > (partitions[index - 1]?.partialKey ?? '') && partialKey.length <= file.keyLength,
      Errors.invalidKey,
      `partition ${index + 1} needs a partial key above the last, and no longer than the key`,
    )
  })
}

/** Throws a FileError that says what is wrong with a file's attributes. */
export function checkAttributes(name: FileName, file: FileAttributes): void {
  const insist: Insist = (condition, error, cause) => {
    if (!condition) throw new FileError(error, name, cause)
  }
  insist(
    file.maxExtents <= MAX_EXTENTS,
    Errors.illegalCount,
    `a partition has at most ${MAX_EXTENTS} extents`,
  )
  if (file.type !== 'unstructured') checkBlocks(file, insist)
  checkAlternateKeys(name, file, insist)
  checkPartitions(name, file, insist)
}

/** Refuses a change of extents that would put records out of reach. */
export function checkAlteration(
  name: FileName,
  old: FileAttributes,
  file: FileAttributes,
  endOfFile: number,
): void {
  const capacities = (each: FileAttributes): number[] =>
    [{}, ...each.partitions]
      .slice(0, old.partitions.length)
      .map((partition) => capacityOf({ ...each, ...partition }))
  // Except in a key-sequenced file, a partition's addresses start where the last one's end.
  const movesAddresses =
    file.type !== 'keySequenced' && `${capacities(old)}` !== `${capacities(file)}`
  if (endOfFile === 0 || (!movesAddresses && endOfFile <= capacityOf(file))) return
  throw new FileError(Errors.illegalCount, name, 'its data does not fit those extents')
}
