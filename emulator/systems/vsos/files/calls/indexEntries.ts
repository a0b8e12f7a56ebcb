// The arrays in which privileged calls name another owner's file, and receive its index entry and
// permissions. The real entry's layout is in volume 2, so all but its first two words is ours.
import type { Argument } from '../../object/calling'
import { trimmed, type Keys } from '../../sil/keys'
import type { SilTask } from '../../sil/silTask'
import { status } from '../../status'
import { fileAttributes, WORD_BYTES, type FileAttributes } from '../attributes'
import type { VsosFile } from '../jobFiles'
import { key, ownerInWord } from './keys'

export const ENTRY_WORDS = 16
/** The third word of an entry that the system has filled in. */
const SIGNATURE = 'FILEI V1'
const SIGNATURE_WORD = 2
/** One to a word after the signature: blank-filled text, and then integers. */
const TEXT_FIELDS = ['recordType', 'organization', 'type', 'internalFormat', 'access'] as const
const NUMBER_FIELDS = [
  'blocks',
  'minimumLength',
  'maximumLength',
  'securityLevel',
  'retentionDays',
  'padding',
  'recordMark',
  'allocationUnit',
] as const
const FIELDS = [...TEXT_FIELDS, ...NUMBER_FIELDS]
/** The value of each permission's bit, as in a FIT. */
const ACCESS_BITS: Record<string, number> = { W: 1, R: 2, A: 4, M: 8, X: 16 }
const ACCESS_VALUES = 256

export const ENTRY_KEYS = [
  key('FITE=', "Privileged: a file index entry, which starts with the file's owner and name"),
  key('FITEL=', 'Its length, which is 16 words', [ENTRY_WORDS, ENTRY_WORDS]),
]
export const FADE = key(
  'FADE=',
  'Returns 16 words, each a user number times 256 plus permission bits',
)

interface EntryName {
  owner: string
  name: string
}

function nameIn(array: Argument): EntryName {
  const text = array.text(2 * WORD_BYTES)
  return {
    owner: ownerInWord(text.slice(0, WORD_BYTES), array.integer),
    name: trimmed(text.slice(WORD_BYTES)),
  }
}

function isFilledIn(array: Argument): boolean {
  return array.text((SIGNATURE_WORD + 1) * WORD_BYTES).endsWith(SIGNATURE)
}

function addressOf(array: Argument, field: (typeof FIELDS)[number]): number {
  return array.address + (SIGNATURE_WORD + 1 + FIELDS.indexOf(field)) * WORD_BYTES
}

export function entryOf(
  keys: Keys,
  { files, memory }: SilTask,
  name: string,
): EntryName | undefined {
  const array = keys.argument('FITE=')
  if (!array) return undefined
  if (!files.user.privileged) throw status(1685, name)
  if (array.address + ENTRY_WORDS * WORD_BYTES > memory.size) throw status(1541, name)
  const entry = nameIn(array)
  return { owner: entry.owner, name: entry.name || name }
}

/** Only FITEL= vouches that the array has room for it. */
export function returnEntry(keys: Keys, { memory }: SilTask, file: VsosFile): void {
  const array = keys.argument('FITE=')
  if (!array || !keys.has('FITEL=')) return
  const { name, attributes } = file
  memory.setText(array.address + WORD_BYTES, 2 * WORD_BYTES, name.padEnd(WORD_BYTES) + SIGNATURE)
  for (const field of TEXT_FIELDS)
    memory.setText(addressOf(array, field), WORD_BYTES, attributes[field])
  for (const field of NUMBER_FIELDS) memory.setInteger(addressOf(array, field), attributes[field])
}

/** What an entry that an opening has filled in says of a new file. */
export function attributesInEntry(keys: Keys, { memory }: SilTask): Partial<FileAttributes> {
  const array = keys.argument('FITE=')
  if (!array || !keys.has('FITEL=') || !isFilledIn(array)) return {}
  const values = Object.fromEntries([
    ...TEXT_FIELDS.map((field) => [
      field,
      trimmed(memory.text(addressOf(array, field), WORD_BYTES)),
    ]),
    ...NUMBER_FIELDS.map((field) => [field, memory.integer(addressOf(array, field))]),
  ]) as Partial<FileAttributes>
  if (!fileAttributes.partial().safeParse(values).success) throw keys.illegal('FITE=')
  return values
}

/** The file of an entry that an opening has filled in, or else the one that the first word names. */
export function fileOfEntry(array: Argument, { files }: SilTask): VsosFile | undefined {
  if (!isFilledIn(array)) return files.find(trimmed(array.text(WORD_BYTES)).toUpperCase())
  const { owner, name } = nameIn(array)
  const file = files.user.privileged ? files.system.index.find(owner, name) : undefined
  return file && files.maySee(file) ? file : undefined
}

export function returnAccessDirectory(keys: Keys, { memory }: SilTask, file: VsosFile): void {
  const array = keys.argument('FADE=')
  if (!array) return
  array.bytes(ENTRY_WORDS * WORD_BYTES).fill(0)
  const sets = Object.entries(file.attributes.userAccess).sort().slice(0, ENTRY_WORDS)
  sets.forEach(([user, access], index) => {
    const bits = [...access].reduce((sum, letter) => sum + ACCESS_BITS[letter], 0)
    memory.setInteger(array.address + index * WORD_BYTES, Number(user) * ACCESS_VALUES + bits)
  })
}
