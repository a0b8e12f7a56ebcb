import { type LabelMode, ORGANISATIONS } from '../dataManagement/fileDefinition'
import { FILE_NAME_LENGTH, NAME, SECURITY_CODE, VOLUME_SERIAL } from '../names'
import {
  listOf,
  named,
  oneOf,
  type Operands,
  partsOf,
  type ValueForm,
  wholeNumber,
  YES_OR_NO,
} from './keywords'

/** A record's address in an index has three bytes for its block. */
export const MAX_RECORDS = 16_000_000

export const FILE_TYPES = ['S', 'T', 'W', 'P'] as const
type FileType = (typeof FILE_TYPES)[number]
export const FILE_TYPE_NAMES = { S: 'SCRATCH', T: 'TEMPORARY', W: 'WORK', P: 'PERMANENT' } as const

const STATUS: ValueForm<{ type?: FileType; isInputOnly: boolean }> = {
  description: 'a type S, T, W or P, or (type,usage) with a usage I, U or O',
  read(text) {
    const [written, usage = 'U', ...rest] = partsOf(text)
    const type = FILE_TYPES.find((each) => each === written)
    const isSound = (type || written === '') && /^[IUO]$/.test(usage) && rest.length === 0
    return isSound ? { type, isInputOnly: usage === 'I' } : undefined
  },
}

const SERIALS = listOf(named(VOLUME_SERIAL))
const VOLUMES: ValueForm<{ serials: string[]; isList: boolean }> = {
  description: SERIALS.description,
  read(text) {
    const serials = SERIALS.read(text)
    if (!serials || new Set(serials).size < serials.length) return undefined
    return { serials, isList: text.startsWith('(') }
  },
}

/** Other systems put periods and much else in a tape's label. */
const LABEL_NAME = named({
  pattern: new RegExp(`^[ -~]{0,${FILE_NAME_LENGTH}}$`),
  description: `up to ${FILE_NAME_LENGTH} characters`,
})
const PLACE = named({ pattern: /^[\w(),]{1,20}$/, description: 'a cylinder' })
const COUNT = wholeNumber(1, MAX_RECORDS)

export const DEFINE_KEYWORDS = {
  IDENTIFIER: { form: named(NAME), alias: 'ID', help: 'The name on the DEFSF, DEFRF or DEFIF' },
  FILENAME: { form: LABEL_NAME, help: 'The catalog, tape label or //DATA name; by default the ID' },
  DEVICE: { form: oneOf('DISC', 'TAPE', 'READER', 'PRINTER', 'PUNCH'), help: 'By default DISC' },
  STATUS: { form: STATUS, help: 'Scratch, temporary, work or permanent; usage I forbids writing' },
  VOLUME: { form: VOLUMES, help: 'The packs or tapes, in order' },
  NUMBER: { form: COUNT, help: 'Records to allocate, if the file does not exist' },
  SIZE: { form: wholeNumber(1, 32768), alias: 'SZ', help: 'The record size, as a hint only' },
  ORGANIZATION: { form: oneOf(...ORGANISATIONS), help: 'Sequential, relative or indexed' },
  LABEL: {
    form: oneOf<LabelMode>('S', 'N', 'U', 'B', 'I'),
    help: 'Tape labels: standard, nonstandard, none, bypassed or ignored; it overrides LABTYP',
  },
  CSD: { form: YES_OR_NO, help: 'NO for a tape without record headers, as IBM systems write' },
  MSC: { form: named(SECURITY_CODE), help: 'The code needed to change, expand or purge the file' },
  RETENTION: { form: wholeNumber(0, 9999), help: 'Days until a tape file expires' },
  EXPAND: { form: COUNT, help: 'Records to add to the allocation when the step starts' },
  PURGE: { form: YES_OR_NO, help: 'Delete the file when the step ends' },
  CATALOG: {
    form: YES_OR_NO,
    help: 'NO enters it in the pack catalog only, so that VOL is needed',
  },
  SPREAD: { form: wholeNumber(0, 9), help: 'The spread factor; cataloged, with no effect' },
  LOCATION: { form: PLACE, help: 'Where the data lies; cataloged, with no effect' },
  IVOLUME: { form: named(VOLUME_SERIAL), help: 'The pack of the index; cataloged, with no effect' },
  ILOCATION: { form: PLACE, help: 'Where the index lies; cataloged, with no effect' },
}

type Written = Operands<typeof DEFINE_KEYWORDS>

/** A //DEFINE, with its defaults. */
export type Define = Written &
  Required<Pick<Written, 'IDENTIFIER' | 'FILENAME' | 'DEVICE'>> & {
    line?: number
  }

const DISC_ONLY = [
  'EXPAND',
  'PURGE',
  'CATALOG',
  'SPREAD',
  'LOCATION',
  'IVOLUME',
  'ILOCATION',
] as const
const TAPE_ONLY = ['LABEL', 'CSD', 'RETENTION'] as const

/** The keywords that were given, but mean nothing for the device. */
export function idleKeywords(define: Define): string[] {
  return [
    ...(define.DEVICE === 'DISC' ? [] : DISC_ONLY),
    ...(define.DEVICE === 'TAPE' ? [] : TAPE_ONLY),
  ].filter((keyword) => define[keyword] !== undefined)
}
