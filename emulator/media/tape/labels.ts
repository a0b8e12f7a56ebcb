// ANSI and IBM standard labels: blocks of 80 characters, in ASCII and in EBCDIC respectively.
import { LATIN_1 } from '../charsets/ascii'
import { EBCDIC_037 } from '../charsets/ebcdic'
import { withoutTrailingBlanks, zeroFilled } from '../text/fields'
import { NO_DATE } from './labelDates'

export type LabelCode = 'ascii' | 'ebcdic'

export const LABEL_LENGTH = 80
/** Machines that write whole words pad a label a little. */
const LONGEST_LABEL = 90
const CHARSETS = { ascii: LATIN_1, ebcdic: EBCDIC_037 }
const LABEL_ID = /^(?:(?:VOL|HDR|EOF|EOV|UVL)[1-9]|U[HT]L[ -~])$/
const BLOCK_COUNT_LIMIT = 1_000_000

/** The first and last columns of a field, from 1, as the standards give them. */
export type Columns = readonly [first: number, last: number]

/** Any label. A system reaches fields of its own with `field`, `number` and `with`. */
export class Label {
  readonly text: string

  constructor(
    text: string,
    readonly code: LabelCode,
  ) {
    this.text = text.padEnd(LABEL_LENGTH)
  }

  /** Undefined if the block is no label. */
  static read(block: Uint8Array): Label | undefined {
    if (!Label.fits(block.length)) return undefined
    for (const code of ['ascii', 'ebcdic'] as const) {
      if (LABEL_ID.test(CHARSETS[code].decode(block.subarray(0, 4)))) {
        return new Label(CHARSETS[code].decode(block), code)
      }
    }
    return undefined
  }

  /** Whether a block of this length could be a label. */
  static fits(length: number): boolean {
    return length >= LABEL_LENGTH && length <= LONGEST_LABEL
  }

  /** `VOL1`, `HDR2` and so on. */
  get id(): string {
    return this.text.slice(0, 4)
  }

  /** Without trailing blanks. */
  field([first, last]: Columns): string {
    return withoutTrailingBlanks(this.text.slice(first - 1, last))
  }

  /** Zero unless the field holds digits. */
  number(columns: Columns): number {
    const digits = this.field(columns).trim()
    return /^\d+$/.test(digits) ? Number(digits) : 0
  }

  /** A copy with one field changed. Text keeps its start, and a number its low digits. */
  with([first, last]: Columns, value: string | number): Label {
    const width = last - first + 1
    const field =
      typeof value === 'number'
        ? zeroFilled(value, width).slice(-width)
        : value.padEnd(width).slice(0, width)
    return new Label(this.text.slice(0, first - 1) + field + this.text.slice(last), this.code)
  }

  toBlock(): Uint8Array {
    return CHARSETS[this.code].encode(this.text)
  }
}

type Layout<Fields> = { readonly [Name in keyof Fields]: Columns }
type Values<Fields> = { [Name in keyof Fields]: string | number }

/** The defaults tell which fields are numbers. */
function parse<F extends Values<F>>(label: Label, layout: Layout<F>, defaults: F): F {
  const fields: Values<F> = { ...defaults }
  for (const name in layout) {
    const isNumber = typeof defaults[name] === 'number'
    fields[name] = isNumber ? label.number(layout[name]) : label.field(layout[name])
  }
  return fields as F
}

function build<F extends Values<F>>(
  blank: Label,
  layout: Layout<F>,
  defaults: F,
  fields: Partial<F>,
): Label {
  let label = blank
  for (const name in layout) label = label.with(layout[name], fields[name] ?? defaults[name])
  return label
}

/** VOL1. */
export interface VolumeFields {
  vsn: string
  access: string
  owner: string
  /** The version of the ANSI standard. IBM leaves it blank. */
  standard: string
}

/** `owner` is ANSI's field. IBM's starts four columns later. */
export const VOLUME_COLUMNS: Layout<VolumeFields> = {
  vsn: [5, 10],
  access: [11, 11],
  owner: [38, 51],
  standard: [80, 80],
}
const VOLUME_DEFAULTS: VolumeFields = { vsn: '', access: '', owner: '', standard: '' }

export function parseVolumeLabel(label: Label): VolumeFields {
  const fields = parse(label, VOLUME_COLUMNS, VOLUME_DEFAULTS)
  return { ...fields, owner: fields.owner.trimStart() }
}

export function volumeLabel(code: LabelCode, fields: Partial<VolumeFields>): Label {
  return build(new Label('VOL1', code), VOLUME_COLUMNS, VOLUME_DEFAULTS, fields)
}

/** HDR1, EOF1 and EOV1. */
export interface FileFields {
  name: string
  /** The serial of the set's first reel. */
  setId: string
  /** Which reel of this file, from 1. */
  section: number
  /** Which file of the set, from 1. */
  sequence: number
  generation: number
  version: number
  /** `cyyddd`; see labelDates.ts. */
  created: string
  expires: string
  access: string
  /** Data blocks on this reel, modulo a million. Zero in HDR1. */
  blockCount: number
  system: string
}

export const FILE_COLUMNS: Layout<FileFields> = {
  name: [5, 21],
  setId: [22, 27],
  section: [28, 31],
  sequence: [32, 35],
  generation: [36, 39],
  version: [40, 41],
  created: [42, 47],
  expires: [48, 53],
  access: [54, 54],
  blockCount: [55, 60],
  system: [61, 73],
}
const FILE_DEFAULTS: FileFields = {
  name: '',
  setId: '',
  section: 1,
  sequence: 1,
  generation: 1,
  version: 0,
  created: NO_DATE,
  expires: NO_DATE,
  access: '',
  blockCount: 0,
  system: '',
}

export function parseFileLabel(label: Label): FileFields {
  return parse(label, FILE_COLUMNS, FILE_DEFAULTS)
}

export function fileLabel(
  id: 'HDR1' | 'EOF1' | 'EOV1',
  code: LabelCode,
  fields: Partial<FileFields>,
): Label {
  return build(new Label(id, code), FILE_COLUMNS, FILE_DEFAULTS, fields)
}

/** Whether an EOF1 or EOV1 agrees with the number of data blocks that came before it. */
export function countsBlocks(trailer: Label, blocks: number): boolean {
  return trailer.number(FILE_COLUMNS.blockCount) === blocks % BLOCK_COUNT_LIMIT
}

/** HDR2, EOF2 and EOV2. */
export interface FormatFields {
  /** F, V, D, S or U. */
  recordFormat: string
  blockLength: number
  recordLength: number
  /** IBM: A or M if each record starts with a printer control. */
  carriageControl: string
  /** IBM: B for blocked, S for spanned, R for both. */
  blocking: string
  /** ANSI: the length of a prefix on each block. */
  prefixLength: string
}

const FORMAT_COLUMNS: Layout<FormatFields> = {
  recordFormat: [5, 5],
  blockLength: [6, 10],
  recordLength: [11, 15],
  carriageControl: [37, 37],
  blocking: [39, 39],
  prefixLength: [51, 52],
}
const FORMAT_DEFAULTS: FormatFields = {
  recordFormat: 'U',
  blockLength: 0,
  recordLength: 0,
  carriageControl: '',
  blocking: '',
  prefixLength: '',
}

export function parseFormatLabel(label: Label): FormatFields {
  return parse(label, FORMAT_COLUMNS, FORMAT_DEFAULTS)
}

export function formatLabel(
  id: 'HDR2' | 'EOF2' | 'EOV2',
  code: LabelCode,
  fields: Partial<FormatFields>,
): Label {
  return build(new Label(id, code), FORMAT_COLUMNS, FORMAT_DEFAULTS, fields)
}

export function findLabel(labels: readonly Label[], id: string): Label | undefined {
  return labels.find((label) => label.id === id)
}

/** The HDR labels among `header`, repeated to end a file (EOF) or its part on one reel (EOV). */
export function trailerLabels(
  header: readonly Label[],
  kind: 'EOF' | 'EOV',
  blockCount: number,
): Label[] {
  return header
    .filter((label) => label.id.startsWith('HDR'))
    .map((label) => (label.id === 'HDR1' ? label.with(FILE_COLUMNS.blockCount, blockCount) : label))
    .map((label) => label.with([1, 3], kind))
}
