// The keywords that LABEL, REQUEST, ASSIGN and BLANK share.
import type { ParameterHelp } from '#protocol/reference'
import { checkVolumeName } from '../../site/equipment'
import type { TapeRequest } from '../../tape/assignment'
import type { StatedHeader } from '../../tape/fileHeader'
import { END_OF_SET } from '../../tape/labelling'
import {
  DEFAULT_NOISE_FRAMES,
  defaultDensity,
  type Density,
  FORMATS,
  optionConflict,
  type ProcessingOption,
  SCRATCH,
  type TapeOptions,
} from '../../tape/options'
import {
  accessLevelOf,
  argumentError,
  choiceOf,
  keywordsOf,
  numberOf,
  type Parameter,
} from '../parameters'

/** Each density's name, with the tracks that it implies. */
const DENSITY_NAMES: Record<string, [Density, (7 | 9)?]> = {
  LO: [200, 7],
  HI: [556, 7],
  HY: [800, 7],
  HD: [800, 9],
  PE: [1600, 9],
  GE: [6250, 9],
  200: [200, 7],
  556: [556, 7],
  800: [800],
  1600: [1600, 9],
  6250: [6250, 9],
}
/** H and M ask for what is the default here. */
const OPTION_LETTERS: Record<string, ProcessingOption[]> = {
  A: ['abortOnParityError'],
  N: ['neverAbortOnParityError'],
  E: ['inhibitErrorProcessing'],
  R: ['ringOut'],
  W: ['ringIn'],
  U: ['keepMounted'],
  F: ['forceUnload'],
  G: ['noErrorCorrection'],
  H: [],
  L: ['allErrorMessages'],
  M: [],
  S: ['endOfReelAtMark'],
  P: ['endOfReelAfterBlock'],
  I: ['endOfReelBeforeBlock'],
}
const LABEL_KINDS = { KL: 'standard', KU: 'none', NS: 'nonstandard' } as const
const CONVERSIONS = { AS: 'ascii', US: 'ascii', EB: 'ebcdic' } as const
const ALIASES: Partial<Record<string, string>> = { L: 'FI', M: 'SI', V: 'SN', P: 'QN', N: 'CV' }
const MOST_NOISE_FRAMES = 0o77
const MOST_BLOCK_FRAMES = 0o77777777
/** Of eight bits, for each character of six. */
const FRAMES_PER_CHARACTER = 6 / 8

export const FILE_KEYWORDS = ['CK', 'CB', 'AL'] as const
const REEL_KEYWORDS = ['VSN', 'MT', 'NT', 'D', 'F', 'LB', 'CV', 'PO', 'NS', 'FC', 'C'] as const
const LABEL_KEYWORDS = ['FI', 'SI', 'SN', 'QN', 'G', 'E', 'FA', 'CR', 'RT', 'T', 'R', 'W'] as const
const KEYWORDS = [...FILE_KEYWORDS, ...REEL_KEYWORDS, ...LABEL_KEYWORDS]

type Keyword = (typeof KEYWORDS)[number]
export type TapeKeywords = Map<Keyword, string | undefined>

export const REEL_PARAMETERS: ParameterHelp[] = [
  {
    name: 'VSN',
    help: 'The reels in order, as A/B/C, or SCRATCH. Without it the operator chooses',
  },
  { name: 'NT', help: 'Nine tracks, the default; MT for seven' },
  { name: 'D', help: 'Density: GE (the default), PE, HD, HY, HI, LO, or the number' },
  { name: 'F', help: 'Format: I (the default), SI, S, L or F' },
  { name: 'LB', help: 'Labels: KL standard, KU none, NS nonstandard' },
  { name: 'CV', help: 'The code of labels and coded data: AS or EB; by default, that of the reel' },
  { name: 'PO', help: 'R ring out, W ring in, F unload afterwards; A, N, E, L for parity errors' },
  { name: 'NS', help: 'Blocks of fewer frames than this are noise; 18 by default' },
  { name: 'FC', help: 'The longest block of an F tape, in frames; C gives it in characters' },
]

export const LABEL_PARAMETERS: ParameterHelp[] = [
  { name: 'R', help: 'Check the labels against the fields given; the default' },
  { name: 'W', help: 'Write new labels, which ends whatever was on the reel' },
  { name: 'FI', help: 'File identifier, up to 17 characters; also L' },
  { name: 'SI', help: 'Set identifier; also M. With QN or FI it moves to that file of the set' },
  { name: 'QN', help: 'File sequence number; also P. 9999 adds a file to the set' },
  { name: 'SN', help: 'File section number' },
  { name: 'G', help: 'Generation number' },
  { name: 'E', help: 'Generation version number' },
  {
    name: 'FA',
    help: "A character that later jobs must give; A keeps the file for the reel's owner",
  },
  { name: 'CR', help: 'Creation date to check, as yyddd' },
  { name: 'RT', help: 'Expiration date, as yyddd' },
  { name: 'T', help: 'Days for which the file is kept from being relabelled' },
]

/** Old spellings become new ones, and a density that stands alone becomes D's value. */
export function tapeKeywordsOf(parameters: readonly Parameter[]): TapeKeywords {
  const spelled = parameters.map(({ name, value }) =>
    value === undefined && /^[A-Z]+$/.test(name) && Object.hasOwn(DENSITY_NAMES, name)
      ? { name: 'D', value: name }
      : { name: ALIASES[name] ?? name, value },
  )
  for (const { name, value } of spelled) {
    const isFlag = ['MT', 'NT', 'R', 'W', 'CK', 'CB'].includes(name)
    if (isFlag && value !== undefined) throw argumentError(`${name} TAKES NO VALUE`)
    const needsValue = !isFlag && name !== 'VSN' && KEYWORDS.some((each) => each === name)
    if (needsValue && !value) throw argumentError(`${name} NEEDS A VALUE`)
  }
  const given = keywordsOf(spelled, KEYWORDS)
  for (const pair of [
    ['MT', 'NT'],
    ['R', 'W'],
    ['RT', 'T'],
    ['FC', 'C'],
    ['CK', 'CB'],
  ] as const) {
    if (pair.every((each) => given.has(each)))
      throw argumentError(`GIVE ${pair.join(' OR ')}, NOT BOTH`)
  }
  return given
}

export function vsnsOf(list: string | undefined): string[] {
  if (list?.includes('=')) throw argumentError('ALTERNATE REELS (VSN=A=B) ARE NOT SUPPORTED')
  return (list ?? '').split('/').map((vsn) => {
    if (['', '0', SCRATCH].includes(vsn)) return SCRATCH
    if (checkVolumeName('tape', vsn))
      throw argumentError(`VSN ${vsn} IS NOT 1-6 LETTERS AND DIGITS`)
    return vsn
  })
}

function entryOf<Value>(table: Record<string, Value>, name: string | undefined): Value | undefined {
  return name === undefined ? undefined : table[choiceOf(name, Object.keys(table))]
}

function optionsOf(given: TapeKeywords, usualLabels: TapeOptions['labels']): TapeOptions {
  const [density, impliedTracks = 9] = entryOf(DENSITY_NAMES, given.get('D')) ?? []
  const tracks = given.has('MT') ? 7 : given.has('NT') ? 9 : impliedTracks
  const letters = [...(given.get('PO') ?? '')]
  const size = numberOf(given.get('FC') ?? given.get('C'), { fallback: 0, most: MOST_BLOCK_FRAMES })
  const options: TapeOptions = {
    vsns: given.has('VSN') ? vsnsOf(given.get('VSN')) : [],
    format: choiceOf(given.get('F'), FORMATS, 'I'),
    labels: entryOf(LABEL_KINDS, given.get('LB')) ?? usualLabels,
    tracks,
    density: density ?? defaultDensity(tracks),
    conversion: entryOf(CONVERSIONS, given.get('CV')),
    processing: new Set(letters.flatMap((letter) => entryOf(OPTION_LETTERS, letter) ?? [])),
    noiseFrames:
      numberOf(given.get('NS'), { fallback: 0, most: MOST_NOISE_FRAMES }) || DEFAULT_NOISE_FRAMES,
    blockFrames: (given.has('C') ? Math.ceil(size * FRAMES_PER_CHARACTER) : size) || undefined,
  }
  const conflict = optionConflict(options)
  if (conflict) throw argumentError(conflict)
  return options
}

function statedOf(given: TapeKeywords): StatedHeader {
  const text = (keyword: Keyword, longest: number): string | undefined => {
    const value = given.get(keyword)
    if (value === undefined || value.length <= longest) return value?.trimEnd()
    throw argumentError(`${keyword}=${value} HAS MORE THAN ${longest} CHARACTERS`)
  }
  const number = (keyword: Keyword, most: number): number | undefined =>
    given.has(keyword) ? numberOf(given.get(keyword), { most }) : undefined
  const date = (keyword: Keyword): string | undefined => {
    const value = given.get(keyword)
    if (value === undefined || /^\d\d([0-2]\d\d|3[0-5]\d|36[0-6])$/.test(value)) return value
    throw argumentError(`${keyword}=${value} IS NOT A DATE OF THE FORM YYDDD`)
  }
  return {
    name: text('FI', 17),
    setId: text('SI', 6),
    access: text('FA', 1),
    section: number('SN', 9999) || undefined,
    sequence: number('QN', END_OF_SET) || undefined,
    generation: number('G', 9999) || undefined,
    version: number('E', 99),
    retentionDays: number('T', 999),
    created: date('CR'),
    expires: date('RT'),
  }
}

/** Without LB, the tape has standard labels if the command speaks of labels at all. */
export function tapeRequestOf(given: TapeKeywords, verb: string): TapeRequest {
  const labelKeyword = LABEL_KEYWORDS.find((keyword) => given.has(keyword))
  const options = optionsOf(given, verb === 'LABEL' || labelKeyword ? 'standard' : 'none')
  const stated = statedOf(given)
  const field = LABEL_KEYWORDS.find((each) => given.has(each) && each !== 'R' && each !== 'W')
  if (field && options.labels !== 'standard') throw argumentError(`${field} NEEDS LB=KL`)
  if (given.has('W') && options.labels === 'nonstandard') {
    throw argumentError('NONSTANDARD LABELS CANNOT BE WRITTEN')
  }
  if (stated.sequence === END_OF_SET && stated.setId === undefined) {
    throw argumentError('QN=9999 NEEDS SI, THE NAME OF THE SET')
  }
  return { options, stated, writesLabels: given.has('W') }
}

export interface FileMarkings {
  checkpoint: 'CK' | 'CB' | undefined
  accessLevel: number | undefined
}

export function markingsOf(given: TapeKeywords): FileMarkings {
  const level = given.get('AL')
  return {
    checkpoint: given.has('CK') ? 'CK' : given.has('CB') ? 'CB' : undefined,
    accessLevel: level ? accessLevelOf(level) : undefined,
  }
}
