// Keys that several I/O calls take, and how their values are read.
import { trimmed, type Keys } from '../../sil/keys'
import type { SilKey } from '../../sil/silCall'
import { status } from '../../status'
import { parseAccess, type Access } from '../access'
import { BLOCKING_TYPES, RECORD_TYPES, type RecordFormat } from '../attributes'
import { userNumberOf } from '../names'
import { IDENTIFIER_LENGTH } from '../tape/settings'
import { MAX_FITS } from './fit'

export const LARGEST = 2 ** 32 - 1

export function key(name: string, help: string, range?: SilKey['range']): SilKey {
  return { name, help, range }
}

export function required(base: SilKey): SilKey {
  return { ...base, required: true }
}

export function hasAny(keys: Keys, family: readonly SilKey[]): boolean {
  return family.some(({ name }) => keys.has(name))
}

export const LFN = key('LFN=', "The file's name")
export const FLUN = key('FLUN=', "The number of the file's FIT", [0, MAX_FITS - 1])
export const RFLUN = key('RFLUN=', "Returns the number of the file's FIT")
export const ACS = key('ACS=', 'Access: letters from R, W, X, A and M')
export const SFO = key('SFO=', 'S for sequential access, or D for direct')
export const AU = key('AU=', 'Blocks by which the file grows', [1, 65_535])
export const SLEV = key('SLEV=', "Security level, up to the task's own", [1, 8])
export const LPROC = key('LPROC=', 'R to verify the labels, or W to write new ones')
export const MPRU = key('MPRU=', 'The longest block of a V tape, in bytes', [1, 48 * 128 * 4096])
export const RPB = key('RPB=', 'Records in each block, with K blocking', [1, 65_535])
export const WSA = key('WSA=', 'The working storage area, which stays in the FIT')
export const WSL = key('WSL=', 'Its length in bytes', [0, LARGEST])

export const FORMAT_KEYS = [
  key('RT=', 'Record type: R, F, U or W, and on tape B or L'),
  key('BT=', 'Blocking: C, and on tape I or K'),
  key('MNR=', 'The shortest record, in bytes', [0, LARGEST]),
  key('MXR=', 'The longest record, or the length of an F record', [0, LARGEST]),
  key('PC=', 'The character that pads F records, or its code'),
  key('RMK=', 'The mark that ends R records, or its code'),
]

/** A character, or its code. */
export function characterOf(keys: Keys, name: string): number | undefined {
  const argument = keys.argument(name)
  if (!argument) return undefined
  const text = argument.text()
  if (argument.declaredLength > 0 || text.slice(1).trim() === '') return text.charCodeAt(0)
  if (argument.word > 0xffn) throw keys.illegal(name)
  return argument.integer
}

/** The code for numeric storage, and the character itself for CHARACTER. */
export function setCharacter(keys: Keys, name: string, code: number): void {
  if (keys.argument(name)?.declaredLength) keys.setText(name, String.fromCharCode(code))
  else keys.setInteger(name, code)
}

export function formatKeysOf(keys: Keys): Partial<RecordFormat> {
  return {
    recordType: keys.choice('RT=', RECORD_TYPES),
    blocking: keys.choice('BT=', BLOCKING_TYPES),
    organization: keys.choice('SFO=', ['S', 'D']),
    minimumLength: keys.integer('MNR='),
    maximumLength: keys.integer('MXR='),
    padding: characterOf(keys, 'PC='),
    recordMark: characterOf(keys, 'RMK='),
  }
}

/** `refusal` is for the calls that have a status of their own for bad letters. */
export function accessKeyOf(keys: Keys, refusal?: 262 | 1727): Access | undefined {
  const text = keys.text('ACS=')
  const access = text === undefined ? undefined : parseAccess(text)
  if (text === undefined || access !== undefined) return access
  throw refusal ? status(refusal, text) : keys.illegal('ACS=')
}

export function yesOrNo(keys: Keys, name: string): boolean | undefined {
  const word = keys.choice(name, ['Y', 'YES', 'N', 'NO'])
  return word && word.startsWith('Y')
}

export function setYesOrNo(keys: Keys, name: string, value: boolean): void {
  keys.setText(name, value ? 'Y' : 'N')
}

export function userKeyOf(keys: Keys, name: string): string | undefined {
  const text = keys.text(name)
  const user = text === undefined ? undefined : userNumberOf(text)
  if (text !== undefined && !user) throw status(1682, text)
  return user
}

/** A user number as an integer or as digits, or a pool's name. */
export function ownerInWord(text: string, integer: number): string {
  const name = text.startsWith('\0') ? String(integer) : trimmed(text).toUpperCase()
  return userNumberOf(name) ?? name
}

/** A file identifier takes three words of numeric storage. */
export function identifierKeyOf(keys: Keys): string | undefined {
  const argument = keys.argument('FID=')
  const text = argument?.text(Math.min(argument.declaredLength || Infinity, IDENTIFIER_LENGTH))
  return text === undefined ? undefined : trimmed(text.split('\0')[0])
}
