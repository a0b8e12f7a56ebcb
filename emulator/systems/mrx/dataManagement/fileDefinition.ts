// What DEFSF, DEFRF and DEFIF say of a file, and the Buffer Description Table that holds it in
// storage. The manual does not give the table's layout, so this one is ours.
import { fromEbcdic } from '../characters'
import { type Storage, WORD_BYTES } from '../cpu/storage'
import { NAME_LENGTH } from '../names'

export const ORGANISATIONS = ['S', 'R', 'I'] as const
export type Organisation = (typeof ORGANISATIONS)[number]
export const ORGANISATION_NAMES = { S: 'SEQUENTIAL', R: 'RELATIVE', I: 'INDEXED' } as const

export type Usage = 'input' | 'update' | 'output'
export type LabelMode = 'S' | 'N' | 'U' | 'B' | 'I'

export const SMALLEST_BLOCK = 18
export const LARGEST_DISC_BLOCK = 7294
export const LARGEST_TAPE_BLOCK = 32768
export const MAX_BLOCKING_FACTOR = 255
export const KEY_SIZES = { least: 2, most: 100 }

/** The table starts with this word, so that a packet that points elsewhere is caught. */
export const TABLE_MARK = 0xbd01

/** After the mark and the identifier comes a word with these bits, from the right. */
export const TABLE_FLAGS = [
  'isRelative',
  'isIndexed',
  'isRandom',
  'isVariable',
  'isBinary',
  'sharesBuffer',
  'usesRegister',
  'skipsErrors',
  'ignoresErrors',
  'isUnlabelled',
  'hasNonstandardLabels',
  'verifies',
] as const

/** Then a word with a bit for each of these that is present, and then these words. */
export const TABLE_WORDS = [
  'blockSize',
  'recordSize',
  'blockingFactor',
  'keySize',
  'indexBlockSize',
  'firstBuffer',
  'secondBuffer',
  'indexBuffer',
  'directoryArea',
  'recordArea',
  'errorRoutine',
  'keyAddress',
  'forwardKeyAddress',
] as const

/** Then START and END, of four bytes each; zero where they were not given. */
export const LIMIT_BYTES = 4
export const TABLE_BYTES = NAME_LENGTH + (3 + TABLE_WORDS.length) * WORD_BYTES + 2 * LIMIT_BYTES

export type TableFlag = (typeof TABLE_FLAGS)[number]
export type TableWord = (typeof TABLE_WORDS)[number]

export type FileDefinition = Partial<Record<TableFlag, boolean> & Record<TableWord, number>> & {
  identifier: string
  blockSize: number
  recordSize: number
  firstBuffer: number
  firstRecord?: number
  lastRecord?: number
}

export function organisationOf({ isRelative, isIndexed }: FileDefinition): Organisation {
  if (isIndexed) return 'I'
  return isRelative ? 'R' : 'S'
}

export function bitsOf<Name extends string>(
  names: readonly Name[],
  isSet: (name: Name) => boolean,
): number {
  return names.reduce((bits, name, index) => (isSet(name) ? bits + 2 ** index : bits), 0)
}

function isSound(definition: FileDefinition): boolean {
  const { blockSize, recordSize, blockingFactor = 1, keySize = 0, indexBlockSize = 0 } = definition
  const hasSizes = [blockSize, recordSize].every(
    (size) => size >= SMALLEST_BLOCK && size <= LARGEST_TAPE_BLOCK,
  )
  const hasIndex =
    keySize >= KEY_SIZES.least &&
    keySize <= KEY_SIZES.most &&
    indexBlockSize >= SMALLEST_BLOCK &&
    indexBlockSize <= LARGEST_DISC_BLOCK
  const isBlocked = blockingFactor >= 1 && blockingFactor <= MAX_BLOCKING_FACTOR
  return hasSizes && isBlocked && (hasIndex || !definition.isIndexed)
}

/** Undefined if what is at the address is not such a table, or has been written over. */
export function readDefinition(storage: Storage, address: number): FileDefinition | undefined {
  if (address % WORD_BYTES !== 0 || storage.unsigned(address) !== TABLE_MARK) return undefined
  const identifier = fromEbcdic(storage.read(address + WORD_BYTES, NAME_LENGTH)).trimEnd()
  let at = address + NAME_LENGTH
  const nextWord = (): number => storage.unsigned((at += WORD_BYTES))
  const nextLimit = (): number | undefined => nextWord() * 2 ** 16 + nextWord() || undefined
  const [flags, present] = [nextWord(), nextWord()]
  const definition: FileDefinition = { identifier, blockSize: 0, recordSize: 0, firstBuffer: 0 }
  TABLE_FLAGS.forEach((name, index) => (definition[name] = (flags & (2 ** index)) !== 0))
  TABLE_WORDS.forEach((name, index) => {
    const word = nextWord()
    if (present & (2 ** index)) definition[name] = word
  })
  definition.firstRecord = nextLimit()
  definition.lastRecord = nextLimit()
  return isSound(definition) ? definition : undefined
}
