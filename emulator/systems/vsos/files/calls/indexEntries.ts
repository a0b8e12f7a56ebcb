// The arrays in which privileged calls name another owner's file, and receive its permissions.
import { trimmed, type Keys } from '../../sil/keys'
import type { SilTask } from '../../sil/silTask'
import { status } from '../../status'
import { WORD_BYTES } from '../attributes'
import type { VsosFile } from '../jobFiles'
import { key, ownerInWord } from './keys'

const ENTRY_WORDS = 16
/** The value of each permission's bit, as in a FIT. */
const ACCESS_BITS: Record<string, number> = { W: 1, R: 2, A: 4, M: 8, X: 16 }
const ACCESS_VALUES = 256

export const ENTRY_KEYS = [
  key('FITE=', "Privileged: an array whose first two words are the file's owner and name"),
  key('FITEL=', 'Its length, which is 16 words', [ENTRY_WORDS, ENTRY_WORDS]),
]
export const FADE = key(
  'FADE=',
  'Returns 16 words, each a user number times 256 plus permission bits',
)

export function entryOf(
  keys: Keys,
  { files }: SilTask,
  name: string,
): { owner: string; name: string } | undefined {
  const array = keys.argument('FITE=')
  if (!array) return undefined
  if (!files.user.privileged) throw status(1685, name)
  const text = array.text(2 * WORD_BYTES)
  return {
    owner: ownerInWord(text.slice(0, WORD_BYTES), array.integer),
    name: trimmed(text.slice(WORD_BYTES)) || name,
  }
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
