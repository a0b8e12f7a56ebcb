// The options after the slash, which the permanent file commands share.
import type { ParameterHelp } from '#protocol/reference'
import { MODE_NAMES, MODES, type Mode } from '../../files/modes'
import type { ControlPoint } from '../../job/controlPoint'
import {
  BACKUPS,
  CATEGORIES,
  CATEGORY_NAMES,
  RESIDENCES,
  SUBSYSTEMS,
  type Category,
} from '../../pfm/attributes'
import { dayAfter, dayOf, NO_EXPIRY } from '../../pfm/expiry'
import { PfmError } from '../../pfm/pfmError'
import type { PfmRequest, Settings } from '../../pfm/request'
import { isName } from '../../text'
import {
  accessLevelOf,
  argumentError,
  choiceOf,
  keywordsOf,
  numberOf,
  type Parameter,
} from '../parameters'

const HELP = {
  UN: 'The user whose catalog holds the file',
  PW: "The file's password",
  CT: 'Category: P private, S semiprivate or PU public',
  M: 'Mode: W, M, A, U, R, RM, RA, RU, E or N',
  PN: "The pack; 0 means the family's own",
  R: "The pack's device type",
  S: 'The PRUs that the file will need',
  AC: 'Y or N: whether other users see the file in CATLIST',
  AL: 'Access level: LVL0 to LVL7',
  XD: 'The date, yymmdd, on which the password or permit lapses',
  XT: 'The days until the password or permit lapses',
  SS: 'Subsystem, which is only recorded',
  BR: 'Backup requirement, Y, N or MD, which is only recorded',
  PR: 'Preferred residence, L, D, M or N, which is only recorded',
  CS: "Glasshouse's own: host text is DIS (display code) or ASCII (6/12 code, with lower case)",
  WB: 'Wait while the file is busy or the pack is not mounted',
  NA: 'Log an error but do not abort; wait for a pack that is not mounted',
  ND: 'Keep the other local files',
  CE: "Clear the file's error status; no file here has one",
}

export type Option = keyof typeof HELP

/** Every permanent file command takes these. */
const COMMON: readonly Option[] = ['PN', 'R', 'WB', 'NA']
export const NEW_FILE_OPTIONS: readonly Option[] = [
  'PW',
  'CT',
  'M',
  'AC',
  'XD',
  'XT',
  'SS',
  'BR',
  'PR',
  'CS',
]

/** A command's options: what they add to each of its requests, and how it takes errors. */
export interface Options {
  request: Omit<PfmRequest, 'localName' | 'name'>
  /** XT, which becomes a date only when the command runs. */
  term?: number
  ignoresErrors: boolean
  keepsLocalFiles: boolean
}

export function helpOf(options: readonly Option[]): ParameterHelp[] {
  return [...options, ...COMMON].map((name) => ({ name, help: HELP[name] }))
}

/** A short name, or the long one that stands for it. */
function abbreviated<Short extends string>(
  text: string | undefined,
  names: Record<Short, string>,
  shorts: readonly Short[],
): Short {
  return shorts.find((short) => names[short] === text) ?? choiceOf(text, shorts)
}

export function modeOf(text: string | undefined): Mode {
  return abbreviated(text, MODE_NAMES, MODES)
}

function categoryOf(text: string | undefined): Category {
  const names = text === 'PR' ? { ...CATEGORY_NAMES, P: text } : CATEGORY_NAMES
  return abbreviated(text, names, CATEGORIES)
}

export function nameOf(text: string | undefined, what: string): string {
  if (text !== undefined && isName(text)) return text
  throw argumentError(`${what} MUST BE 1-7 LETTERS AND DIGITS`)
}

export function dateOf(text: string | undefined): number {
  const [year, month, day] =
    /^(\d\d)(\d\d)(\d\d)$/
      .exec(text ?? '')
      ?.slice(1)
      .map(Number) ?? []
  const date = dayOf(year, month, day)
  if (date === undefined) throw argumentError(`${text || 'AN EMPTY VALUE'} IS NOT A DATE, YYMMDD`)
  return date
}

/** A name, or with 0 the empty one. */
export function nameOrNone(text: string | undefined, what: string): string {
  return text === '0' ? '' : nameOf(text, what)
}

/** `given` may hold keywords of the command's own as well. */
export function optionsIn(given: ReadonlyMap<string, string | undefined>): Options {
  const read = <Value>(
    option: Option,
    reader: (text: string | undefined) => Value,
  ): Value | undefined => (given.has(option) ? reader(given.get(option)) : undefined)
  const flag = (option: Option): boolean => {
    if (given.get(option) !== undefined) throw argumentError(`${option} TAKES NO VALUE`)
    return given.has(option)
  }
  if (given.has('XD') && given.has('XT')) throw argumentError('GIVE XD OR XT, NOT BOTH')
  const settings: Settings = {
    password: read('PW', (text) => nameOrNone(text, 'A PASSWORD')),
    category: read('CT', categoryOf),
    mode: read('M', modeOf),
    isListed: read('AC', (text) => choiceOf(text, ['Y', 'N']) === 'Y'),
    accessLevel: read('AL', accessLevelOf),
    subsystem: read(
      'SS',
      (text) =>
        SUBSYSTEMS.find((each) => text && each.startsWith(text)) ?? choiceOf(text, SUBSYSTEMS),
    ),
    backup: read('BR', (text) => choiceOf(text, BACKUPS)),
    residence: read('PR', (text) => choiceOf(text, RESIDENCES)),
    codeSet: read('CS', (text) =>
      choiceOf(text, ['DIS', 'ASCII']) === 'DIS' ? 'display' : '6/12',
    ),
  }
  return {
    request: {
      settings,
      user: read('UN', (text) => nameOrNone(text, 'A USER NAME')) || undefined,
      packName: read('PN', (text) => nameOrNone(text, 'A PACK NAME')),
      // A count of units may follow the type, as in DQ1.
      deviceType: read('R', (text) => nameOf(text, 'A DEVICE TYPE').replace(/(?<=..)[1-8]$/, '')),
      space: read('S', (text) => numberOf(text)),
      expires: read('XD', dateOf),
      waitsWhileBusy: flag('WB'),
      waitsForPack: flag('WB') || flag('NA'),
    },
    term: read('XT', (text) => (text === '*' ? NO_EXPIRY : numberOf(text, { most: NO_EXPIRY }))),
    ignoresErrors: flag('NA'),
    keepsLocalFiles: flag('ND'),
  }
}

export function keywordsWithCommon(
  parameters: readonly Parameter[],
  allowed: readonly string[],
): Map<string, string | undefined> {
  return keywordsOf<string>(parameters, [...allowed, ...COMMON])
}

/** Makes one request. With NA its error is logged, and the answer is false. */
export async function attempt(
  controlPoint: ControlPoint,
  { request, term, ignoresErrors }: Options,
  target: Pick<PfmRequest, 'localName' | 'name'> & Partial<PfmRequest>,
  perform: (controlPoint: ControlPoint, request: PfmRequest) => Promise<void>,
): Promise<boolean> {
  const hasTerm = term !== undefined && term !== NO_EXPIRY
  const expires = hasTerm ? dayAfter(controlPoint.machine.clock.now(), term) : request.expires
  try {
    await perform(controlPoint, { ...request, expires, ...target })
    return true
  } catch (error) {
    if (!(error instanceof PfmError) || !ignoresErrors) throw error
    controlPoint.dayfile.message(error.message)
    return false
  }
}
