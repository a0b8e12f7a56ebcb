// The attributes that REQUEST, DEFINE, LABEL and SWITCH have in common.
import type { Parameters } from '../../statements/parameters'
import type { Parameter } from '../../statements/statement'
import { BLOCKING_TYPES, RECORD_TYPES, type FileAttributes, type RecordFormat } from '../attributes'
import type { NewFile } from '../jobFiles'
import { LARGEST_MPRU, type FileSettings } from '../tape/settings'
import { accessOf, characterOf } from './values'

const LONGEST_RECORD = 2 ** 32 - 1
const PACK_NAME_LENGTH = 6

export const RECORD_PARAMETERS: Parameter[] = [
  { name: 'RT', help: 'Record type: R, F, U or W, and on tape B or L' },
  { name: 'RLMIN', help: 'The shortest record, in bytes' },
  { name: 'RLMAX', help: 'The longest record, or the length of an F record' },
  { name: 'PC', help: 'The character that pads F records, or its code' },
  { name: 'RMD', aliases: ['RMK'], help: 'The mark that ends R records, or its code' },
]

export function recordFormatOf(parameters: Parameters): Partial<RecordFormat> {
  return {
    recordType: parameters.choice('RT', RECORD_TYPES),
    minimumLength: parameters.number('RLMIN', { max: LONGEST_RECORD }),
    maximumLength: parameters.number('RLMAX', { max: LONGEST_RECORD }),
    padding: characterOf(parameters, 'PC'),
    recordMark: characterOf(parameters, 'RMD'),
  }
}

export const LAYOUT_PARAMETERS: Parameter[] = [
  { name: 'SFO', help: 'S for sequential access, or D for direct' },
  { name: 'TYPE', help: 'P for data, or C for a controllee' },
  { name: 'AU', help: 'Blocks by which the file grows' },
]

export function layoutOf(parameters: Parameters): Partial<FileAttributes> {
  const type = parameters.choice('TYPE', ['P', 'C', 'PD', 'VC'])
  return {
    organization: parameters.choice('SFO', ['S', 'D']),
    type: type && (type.startsWith('P') ? 'PD' : 'VC'),
    allocationUnit: parameters.number('AU', { min: 1, max: 65_535 }),
  }
}

export const SPACE_PARAMETERS: Parameter[] = [
  { name: 'NOEXTEND', kind: 'flag', help: 'The file cannot grow' },
  { name: 'NOSEGMENT', kind: 'flag', help: 'The first space is in one piece' },
  { name: 'PACK', help: 'The pack that is to hold the file' },
]

export const SECURITY: Parameter = {
  name: 'SECURITY',
  help: "Security level, from 1 up to the job's own",
}

export function securityOf(parameters: Parameters): number | undefined {
  return parameters.number('SECURITY', { min: 1, max: 8 })
}

/** All that REQUEST or DEFINE says of a new mass storage file. */
export function newFileOf(parameters: Parameters): NewFile {
  const blocks = parameters.file('lfn')?.length
  if (blocks === 0) throw parameters.invalid('lfn')
  return {
    ...recordFormatOf(parameters),
    ...layoutOf(parameters),
    blocks,
    access: accessOf(parameters),
    securityLevel: securityOf(parameters),
    extendable: !parameters.flag('NOEXTEND'),
    segmentable: !parameters.flag('NOSEGMENT'),
    pack: parameters.text('PACK')?.slice(0, PACK_NAME_LENGTH),
  }
}

export const BLOCK_PARAMETERS: Parameter[] = [
  { name: 'BT', help: 'Blocking: C by characters, K by records, or I for L records' },
  { name: 'MPRU', help: 'The longest block of a V tape, in bytes' },
  { name: 'RPB', help: 'Records in each block, with BT=K' },
  { name: 'LPROC', help: 'R to verify the labels, or W to write new ones' },
]

export function blockingOf(parameters: Parameters): RecordFormat['blocking'] | undefined {
  return parameters.choice('BT', BLOCKING_TYPES)
}

export function tapeFileOf(parameters: Parameters): Partial<FileSettings> {
  return {
    maximumBlock: parameters.number('MPRU', { min: 1, max: LARGEST_MPRU }),
    recordsPerBlock: parameters.number('RPB', { min: 1, max: 65_535 }),
    labelProcessing: parameters.choice('LPROC', ['R', 'W']),
  }
}

export const CONVERT: Parameter = {
  name: 'CONVERT',
  kind: 'flag',
  help: "The data is text in the tape's character set",
}

export const DENSITY: Parameter = { name: 'DENSITY', help: 'PE for 1600 cpi, or GE for 6250' }

export function densityOf(parameters: Parameters): 'PE' | 'GE' | undefined {
  return parameters.choice('DENSITY', ['PE', 'GE'])
}
