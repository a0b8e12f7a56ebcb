// The words of a FET that only PFM reads.
import { octal } from '../cpu/word'
import { deviceTypeIn, FET, fetField, type Fet, type FetField } from '../files/fet'
import { MODES } from '../files/modes'
import { PACKED_DATE } from '../job/packedTime'
import { wordToName } from '../text'
import { BACKUPS, CATEGORIES, RESIDENCES, SUBSYSTEMS } from './attributes'
import { dayAfter, dayOf, NO_EXPIRY } from './expiry'
import { incorrectRequest } from './pfmError'
import type { PfmRequest, Settings } from './request'

const WORDS = {
  name: 0o10,
  user: 0o11,
  password: 0o12,
  controlWord: 0o13,
  pack: 0o14,
  newName: 0o15,
}

export const PFM_FET = {
  /** SETPFAC: bit n stands for category n. */
  accessCategories: fetField(6, 31, 0),
  /** CATLIST: how many entries earlier calls have given. */
  continuation: fetField(6, 59, 0),
  /** For CHANGE: the value beside it is meant, even though it is zero. */
  setsCategory: fetField(WORDS.name, 11),
  category: fetField(WORDS.name, 10, 6),
  setsMode: fetField(WORDS.name, 5),
  mode: fetField(WORDS.name, 4, 0),
  /** DEFINE takes no user, and its count of PRUs overlaps the last character of one. */
  userStart: fetField(WORDS.user, 59, 24),
  space: fetField(WORDS.user, 23, 0),
  errorAddress: fetField(WORDS.password, 17, 0),
  setsControlWord: fetField(WORDS.controlWord, 59),
  /** A term in days, or above 7777B a packed date. */
  expiry: fetField(0o16, 17, 0),
  residence: fetField(0o17, 59, 57),
  backup: fetField(0o17, 56, 54),
  subsystem: fetField(0o17, 53, 48),
  listing: fetField(0o17, 47, 46),
}

function nameIn(fet: Fet, word: number): string | undefined {
  return wordToName(fet.word(word)) || undefined
}

/** What a field's code stands for, in a list that starts at code `first`. Below it, nothing. */
function coded<Value>(
  fet: Fet,
  field: FetField,
  values: readonly Value[],
  first: 0 | 1,
): Value | undefined {
  const code = fet.get(field)
  if (code - first < values.length) return values[code - first]
  throw incorrectRequest(`FET+${octal(field.word)} HAS THE UNKNOWN CODE ${octal(code)}`)
}

function expiryIn(fet: Fet, now: number): number | undefined {
  const value = fet.get(PFM_FET.expiry)
  if (value === 0 || value === NO_EXPIRY) return undefined
  if (value < NO_EXPIRY) return dayAfter(now, value)
  const [year, month, day] = Object.values(PACKED_DATE).map((field) => field.of(BigInt(value)))
  const date = dayOf((year + 70) % 100, month, day)
  if (date === undefined) throw incorrectRequest('THE EXPIRATION DATE IS NO DATE')
  return date
}

function settingsIn(fet: Fet): Settings {
  const controlWord = fet.word(WORDS.controlWord)
  return {
    password: nameIn(fet, WORDS.password),
    category: coded(fet, PFM_FET.category, CATEGORIES, 0),
    mode: coded(fet, PFM_FET.mode, MODES, 0),
    controlWord: controlWord === 0n ? undefined : octal(controlWord, 20),
    accessLevel: fet.isSet(FET.usesAccessLevel) ? fet.get(FET.accessLevel) : undefined,
    residence: coded(fet, PFM_FET.residence, RESIDENCES, 1),
    backup: coded(fet, PFM_FET.backup, BACKUPS, 1),
    subsystem: coded(fet, PFM_FET.subsystem, SUBSYSTEMS, 1),
    isListed: coded(fet, PFM_FET.listing, [false, true], 1),
  }
}

export function requestIn(fet: Fet, now: number): PfmRequest {
  const packName = nameIn(fet, WORDS.pack)
  return {
    localName: fet.name,
    name: nameIn(fet, WORDS.name) ?? fet.name,
    user: fet.isSet(PFM_FET.userStart) ? nameIn(fet, WORDS.user) : undefined,
    packName: packName === '0' ? '' : packName,
    deviceType: deviceTypeIn(fet),
    settings: settingsIn(fet),
    space: fet.get(PFM_FET.space),
    expires: expiryIn(fet, now),
  }
}

/** For CHANGE a field of zero means "as it is". The password 0 takes the password away. */
export function changeIn(fet: Fet, request: PfmRequest): PfmRequest {
  const { password, category, mode, controlWord } = request.settings
  const isGiven = (...fields: FetField[]): boolean => fields.some((field) => fet.isSet(field))
  const settings: Settings = {
    ...request.settings,
    password: password === '0' ? '' : password,
    category: isGiven(PFM_FET.setsCategory, PFM_FET.category) ? category : undefined,
    mode: isGiven(PFM_FET.setsMode, PFM_FET.mode) ? mode : undefined,
    controlWord: isGiven(PFM_FET.setsControlWord) ? controlWord : undefined,
    accessLevel: undefined,
  }
  return { ...request, settings, newName: nameIn(fet, WORDS.newName) }
}

/** CATLIST lists every file unless FET+10B names one. */
export function listedNameIn(fet: Fet): string | undefined {
  return nameIn(fet, WORDS.name)
}
