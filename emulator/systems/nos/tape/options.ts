// How a job asks for a tape: what LABEL, REQUEST and ASSIGN say, as a command or as a macro.
import type { LabelCode } from '#media/tape/labels'

/** Internal, system internal, foreign, stranger and long block stranger, in their codes' order. */
export const FORMATS = ['I', 'SI', 'F', 'S', 'L'] as const
export type Format = (typeof FORMATS)[number]

/** In the order of their codes, from 1. HY and HD are both 800 cpi, on seven and on nine tracks. */
export const DENSITIES = [556, 200, 800, 1600, 6250] as const
export type Density = (typeof DENSITIES)[number]

/** In the order of their bits in the `po` field, from the lowest. */
export const PROCESSING_OPTIONS = [
  'abortOnParityError',
  'neverAbortOnParityError',
  'inhibitErrorProcessing',
  'ringOut',
  'ringIn',
  'keepMounted',
  'noErrorCorrection',
  'allErrorMessages',
  'forceUnload',
  'endOfReelAtMark',
  'endOfReelAfterBlock',
  'endOfReelBeforeBlock',
] as const
export type ProcessingOption = (typeof PROCESSING_OPTIONS)[number]

const EXCLUSIVE_OPTIONS: readonly ProcessingOption[][] = [
  ['abortOnParityError', 'neverAbortOnParityError'],
  ['ringOut', 'ringIn'],
  ['keepMounted', 'forceUnload'],
  ['endOfReelAtMark', 'endOfReelAfterBlock', 'endOfReelBeforeBlock'],
]

export const DEFAULT_NOISE_FRAMES = 18
/** The VSN that asks for any reel which the operator has declared scratch. */
export const SCRATCH = 'SCRATCH'

export interface TapeOptions {
  /** The reels in order. Empty leaves the choice of the first to the operator. */
  vsns: readonly string[]
  /** ASSIGN's: whatever reel is on this drive. */
  unit?: string
  format: Format
  labels: 'standard' | 'nonstandard' | 'none'
  tracks: 7 | 9
  density: Density
  /** Missing means the code of the reel's labels, or else ASCII. */
  conversion?: LabelCode
  processing: ReadonlySet<ProcessingOption>
  noiseFrames: number
  /** The longest block of an F-format tape. */
  blockFrames?: number
}

export function defaultDensity(tracks: 7 | 9): Density {
  return tracks === 7 ? 800 : 6250
}

/** Why the options cannot all hold, if they cannot. */
export function optionConflict(options: Omit<TapeOptions, 'vsns'>): string | undefined {
  const { tracks, density, conversion, processing } = options
  if (tracks === 7 ? density > 800 : density < 800)
    return `NO ${tracks}-TRACK TAPE HAS ${density} CPI`
  if (tracks === 7 && conversion) return 'A CONVERSION MODE NEEDS NINE TRACKS'
  const clashes = EXCLUSIVE_OPTIONS.some(
    (group) => group.filter((each) => processing.has(each)).length > 1,
  )
  return clashes ? 'THE PROCESSING OPTIONS CONTRADICT EACH OTHER' : undefined
}

export function deviceTypeOf({ tracks }: TapeOptions): 'MT' | 'NT' {
  return tracks === 7 ? 'MT' : 'NT'
}

/** On such a tape each block is a record and a tape mark is an end of file. */
export function isStranger(format: Format): boolean {
  return format !== 'I' && format !== 'SI'
}
