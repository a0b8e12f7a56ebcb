// A tape's options as programs give and get them: FET+10B, and the key words of FILINFO.
import { FILE_COLUMNS, type LabelCode } from '#media/tape/labels'
import { bits, type Word } from '../../cpu/word'
import type { TapeDescription } from '../../files/nosFile'
import { LfmError } from '../../lfm/lfmFunction'
import { textToWord } from '../../text'
import { ordinalOf } from '../equipmentRequest'
import {
  DEFAULT_NOISE_FRAMES,
  defaultDensity,
  DENSITIES,
  FORMATS,
  optionConflict,
  PROCESSING_OPTIONS,
  type TapeOptions,
} from '../options'
import type { TapeFile } from '../tapeFile'

export const OPTIONS = {
  writesLabels: bits(59),
  labelled: bits(58),
  nonstandard: bits(57),
  nineTrack: bits(56),
  density: bits(53, 51),
  conversion: bits(50, 48),
  processing: bits(47, 36),
  format: bits(35, 30),
  noise: bits(29, 24),
  blockSize: bits(23, 0),
}
/** By their codes. Zero asks for the default, and is reported for seven tracks. */
const CONVERSIONS: readonly (LabelCode | undefined)[] = [undefined, 'ascii', 'ebcdic']
const VSN_LENGTH = 6
const LABEL_TYPES = { none: 0, standard: 1, nonstandard: 0o14 }

const FORMAT_KEY = { number: 1, format: bits(11, 6) }
const LABEL_KEY = {
  number: 2,
  inhibitsErrors: bits(18),
  labelType: bits(17, 12),
  density: bits(11, 9),
  conversion: bits(8, 6),
}
const REEL_KEY = { number: 4, reel: bits(23, 12) }
const BLOCK_KEY = { number: 0o14, size: bits(47, 24), processing: bits(23, 12), noise: bits(11, 6) }

function refusal(reason: string): LfmError {
  return new LfmError('resex', `INCORRECT LABEL REQUEST.\n${reason}.`)
}

export function readOptions(word: Word): Omit<TapeOptions, 'vsns'> {
  const tracks = OPTIONS.nineTrack.isSet(word) ? 9 : 7
  const density = [defaultDensity(tracks), ...DENSITIES].at(OPTIONS.density.of(word))
  const format = FORMATS.at(OPTIONS.format.of(word))
  if (!format) throw refusal('THERE IS NO SUCH FORMAT')
  if (!density) throw refusal('THERE IS NO SUCH DENSITY')
  if (OPTIONS.conversion.of(word) >= CONVERSIONS.length)
    throw refusal('THERE IS NO SUCH CONVERSION')
  const chosen = BigInt(OPTIONS.processing.of(word))
  const isLabelled = OPTIONS.labelled.isSet(word)
  const options: Omit<TapeOptions, 'vsns'> = {
    format,
    labels: OPTIONS.nonstandard.isSet(word) ? 'nonstandard' : isLabelled ? 'standard' : 'none',
    tracks,
    density,
    conversion: CONVERSIONS[OPTIONS.conversion.of(word)],
    processing: new Set(PROCESSING_OPTIONS.filter((_, bit) => bits(bit).isSet(chosen))),
    noiseFrames: OPTIONS.noise.of(word) || DEFAULT_NOISE_FRAMES,
    blockFrames: OPTIONS.blockSize.of(word) || undefined,
  }
  const conflict = optionConflict(options)
  if (conflict) throw refusal(conflict)
  return options
}

interface OptionCodes {
  density: number
  conversion: number
  format: number
  processing: Word
}

function codesOf({ options, transport }: TapeFile): OptionCodes {
  return {
    density: DENSITIES.indexOf(options.density) + 1,
    conversion: options.tracks === 7 ? 0 : CONVERSIONS.indexOf(transport.code),
    format: FORMATS.indexOf(options.format),
    processing: PROCESSING_OPTIONS.reduce(
      (word, option, bit) => word | bits(bit).holding(options.processing.has(option)),
      0n,
    ),
  }
}

function blockSizeOf(file: TapeFile): number {
  const { format } = file.options
  return format === 'S' || format === 'L' ? file.lastBlockSize : file.pruSize
}

function optionsWordOf(file: TapeFile): Word {
  const { labels, tracks, noiseFrames, format, blockFrames } = file.options
  const codes = codesOf(file)
  return (
    OPTIONS.labelled.holding(labels === 'standard') |
    OPTIONS.nonstandard.holding(labels === 'nonstandard') |
    OPTIONS.nineTrack.holding(tracks === 9) |
    OPTIONS.density.holding(codes.density) |
    OPTIONS.conversion.holding(codes.conversion) |
    OPTIONS.processing.holding(codes.processing) |
    OPTIONS.format.holding(codes.format) |
    OPTIONS.noise.holding(noiseFrames) |
    OPTIONS.blockSize.holding((format === 'F' && blockFrames) || blockSizeOf(file))
  )
}

function keyWordOf(file: TapeFile, key: number): Word | undefined {
  const { options, transport } = file
  const codes = codesOf(file)
  switch (key) {
    case FORMAT_KEY.number:
      return FORMAT_KEY.format.holding(codes.format)
    case LABEL_KEY.number:
      return (
        LABEL_KEY.inhibitsErrors.holding(options.processing.has('inhibitErrorProcessing')) |
        LABEL_KEY.labelType.holding(LABEL_TYPES[options.labels]) |
        LABEL_KEY.density.holding(codes.density) |
        LABEL_KEY.conversion.holding(codes.conversion)
      )
    case REEL_KEY.number: {
      const reel = transport.header?.number(FILE_COLUMNS.section) ?? transport.reels.index + 1
      return (
        textToWord(transport.reels.vsn.slice(0, VSN_LENGTH).padEnd(VSN_LENGTH)) |
        REEL_KEY.reel.holding(reel)
      )
    }
    case BLOCK_KEY.number:
      return (
        BLOCK_KEY.size.holding(blockSizeOf(file)) |
        BLOCK_KEY.processing.holding(codes.processing) |
        BLOCK_KEY.noise.holding(options.noiseFrames)
      )
    default:
      return undefined
  }
}

export function describeTape(file: TapeFile): TapeDescription {
  const { reels, blockCount } = file.transport
  return {
    ordinal: reels.isLoaded ? parseInt(ordinalOf(reels.unit), 8) : 0,
    blockCount,
    isLabelled: file.options.labels === 'standard',
    formatCode: codesOf(file).format,
    optionsWord: optionsWordOf(file),
    keyWord: (key) => keyWordOf(file, key),
  }
}
