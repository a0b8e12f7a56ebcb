// Tape labels: our own, which follow the B 6500's USASI form, and the others that can be read.
import { LATIN_1 } from '#media/charsets/ascii'
import { formatLabelDate, parseLabelDate } from '#media/tape/labelDates'
import {
  type Columns,
  FILE_COLUMNS,
  fileLabel,
  findLabel,
  Label,
  parseFileLabel,
  parseVolumeLabel,
  volumeLabel,
} from '#media/tape/labels'
import { layoutOfLabels, type RecordLayout } from '#media/tape/records'
import { EBCDIC, translateTable } from '../../characters'
import { Density, Mode, Parity, Protection } from '../attributes/mnemonics'
import type { StoredFacts } from '../device'
import { FileType, fixedLayout, type Layout, layoutSchema } from '../records/layout'

export const LabelKind = {
  ours: 0,
  unlabelled: 1,
  b5500: 2,
  b3500Usasi: 4,
  b3500: 5,
  backup: 6,
  library: 7,
  foreign: 12,
} as const

export const VolumeType = { scratch: 0, user: 1, backup: 2, library: 3 } as const

const VOLUME = { firstNode: [12, 28], maker: [29, 30], type: [31, 31] } as const satisfies Record<
  string,
  Columns
>
const FILE = { recordCount: [61, 67], system: [68, 73] } as const satisfies Record<string, Columns>
const FORMAT = {
  letter: [5, 5],
  block: [6, 10],
  maxRecord: [11, 15],
  density: [16, 16],
  sentinel: [17, 17],
  parity: [18, 18],
  mode: [19, 19],
  units: [20, 20],
  minRecord: [21, 25],
  sizeMode: [26, 26],
  sizeOffset: [27, 31],
  sizeLength: [32, 33],
  protection: [34, 34],
} as const satisfies Record<string, Columns>
/** The label of the B 5500, which the B 3500 also had. */
const OLD = {
  firstNode: [10, 16],
  lastNode: [18, 24],
  section: [25, 27],
  created: [28, 32],
  cycle: [33, 34],
  expires: [35, 39],
  sentinel: [40, 40],
  serial: [54, 58],
} as const satisfies Record<string, Columns>

const BURROUGHS = '65'
const OLD_LABEL_START = ' LABEL'
const OLD_LABEL_LENGTH = 80
/** By FILETYPE. */
const FORMAT_LETTERS = 'FDVUI?L'
const ONE_NODE = '0'
const SCRATCH_NODE = 'X'
const DAY_MILLISECONDS = 86_400_000

export interface Volume {
  serial: string
  labelKind: number
  /** The first node of every file's name, where the label has one. */
  firstNode?: string
  isPurged: boolean
}

/** A file's header labels, understood. */
export interface TapeHeader extends StoredFacts {
  nodes: string[]
  section: number
  sequence: number
  expires: string
  density: number
  parity: number
  layout?: Layout
  /** Another maker's descriptors, which must be taken off before the records can be used. */
  descriptors?: RecordLayout
  /** What to repeat in the trailer. */
  labels: Label[]
}

/** Any label at all, the older forms included. */
export function readLabel(block: Uint8Array): Label | undefined {
  const standard = Label.read(block)
  if (standard || block.length < OLD_LABEL_LENGTH) return standard
  const start = block.subarray(0, OLD_LABEL_LENGTH)
  const fromBcl = translateTable('BCL', 'ASCII')
  const readings = [
    new Label(EBCDIC.decode(start), 'ebcdic'),
    new Label(LATIN_1.decode(start), 'ascii'),
    new Label(LATIN_1.decode(start.map((code) => fromBcl[code])), 'ascii'),
  ]
  return readings.find(isOldLabel)
}

export function isOldLabel(label: Label): boolean {
  return label.text.startsWith(OLD_LABEL_START)
}

/** Whether a trailer says that the file goes on to another reel. */
export function endsVolume(label: Label): boolean {
  return isOldLabel(label) ? label.field(OLD.sentinel) === '1' : label.id.startsWith('EOV')
}

/** `labels` are those before the reel's first tape mark. */
export function volumeOfLabels(labels: readonly Label[]): Volume | undefined {
  const [first] = labels
  if (first && isOldLabel(first)) {
    return {
      serial: first.field(OLD.serial),
      labelKind: first.code === 'ebcdic' ? LabelKind.b3500 : LabelKind.b5500,
      isPurged: false,
    }
  }
  if (first?.id !== 'VOL1') return undefined
  const serial = parseVolumeLabel(first).vsn
  if (first.field(VOLUME.maker) !== BURROUGHS) {
    const isB3500 = findLabel(labels, 'HDR1')?.field(FILE.system).includes('BUR')
    return {
      serial,
      labelKind: isB3500 ? LabelKind.b3500Usasi : LabelKind.foreign,
      isPurged: false,
    }
  }
  const type = first.number(VOLUME.type)
  const firstNode = first.field(VOLUME.firstNode)
  const labelKind =
    [LabelKind.ours, LabelKind.ours, LabelKind.backup, LabelKind.library][type] ?? LabelKind.ours
  return {
    serial,
    labelKind,
    firstNode: firstNode === ONE_NODE ? undefined : firstNode,
    isPurged: type === VolumeType.scratch,
  }
}

export function ourVolumeLabel(
  serial: string,
  type: number,
  firstNode: string = ONE_NODE,
  owner: string = '',
): Label {
  return volumeLabel('ebcdic', { vsn: serial, owner, standard: '1' })
    .with(VOLUME.firstNode, type === VolumeType.scratch ? SCRATCH_NODE : firstNode)
    .with(VOLUME.maker, BURROUGHS)
    .with(VOLUME.type, type)
}

export function expiryOf(created: number, saveFactor: number): string {
  const date = new Date(created)
  date.setDate(date.getDate() + saveFactor)
  return formatLabelDate(date)
}

export function ourHeaderLabels(
  header: Omit<TapeHeader, 'labels'>,
  layout: Layout,
  setId: string,
): Label[] {
  const { nodes, section, sequence, cycle, version, created, expires } = header
  const dates = { created: formatLabelDate(new Date(created)), expires }
  const first = fileLabel('HDR1', 'ebcdic', {
    name: nodes.at(-1),
    setId,
    section,
    sequence,
    generation: cycle,
    version,
    ...dates,
  })
  const fields = {
    ...layout,
    letter: FORMAT_LETTERS[layout.fileType],
    units: layout.inWords ? 0 : 1,
    sentinel: 0,
    density: header.density,
    parity: header.parity,
    protection: header.protection,
  }
  const names = Object.keys(FORMAT) as (keyof typeof FORMAT)[]
  const second = names.reduce(
    (label, name) => label.with(FORMAT[name], fields[name]),
    new Label('HDR2', 'ebcdic'),
  )
  return [first.with(FILE.recordCount, 0).with(FILE.system, ' B6500'), second]
}

export function withRecordCount(label: Label, records: number): Label {
  return label.id.endsWith('1') && isOurs(label) ? label.with(FILE.recordCount, records) : label
}

function isOurs(first: Label): boolean {
  return first.field(FILE.system).trim() === 'B6500'
}

function timeOf(text: string): number | undefined {
  const date = parseLabelDate(text)
  return date && new Date(date.year, 0, date.day, 12).getTime()
}

/** Undefined unless the labels are ours and their sizes make sense. */
export function ourLayoutOf(labels: readonly Label[]): Layout | undefined {
  const [first, second] = ['HDR1', 'HDR2'].map((id) => findLabel(labels, id))
  if (!first || !second || !isOurs(first)) return undefined
  const sizes = [
    'block',
    'maxRecord',
    'minRecord',
    'mode',
    'sizeMode',
    'sizeOffset',
    'sizeLength',
  ] as const
  const layout = {
    ...Object.fromEntries(sizes.map((name) => [name, second.number(FORMAT[name])])),
    fileType: FORMAT_LETTERS.indexOf(second.field(FORMAT.letter) || '?'),
    inWords: second.number(FORMAT.units) === 0,
  }
  const parsed = layoutSchema.safeParse(layout).data
  return parsed && parsed.fileType !== FileType.undefined && parsed.block >= parsed.maxRecord
    ? parsed
    : undefined
}

/** ANSI and IBM sizes are in bytes. */
function foreignLayoutOf(labels: readonly Label[]): Pick<TapeHeader, 'layout' | 'descriptors'> {
  const stated = layoutOfLabels(labels)
  if (!stated?.blockLength) return {}
  const { format, recordLength, blockLength, prefixLength } = stated
  const mode = labels[0].code === 'ascii' ? Mode.ASCII : Mode.EBCDIC
  const record = Math.min(recordLength || blockLength, blockLength)
  if (!prefixLength && (format === 'F' || format === 'D')) {
    const fileType = format === 'F' ? FileType.fixed : FileType.decimalSize
    return {
      layout: {
        ...fixedLayout(record, blockLength, false),
        fileType,
        mode,
        minRecord: format === 'F' ? record : 0,
      },
    }
  }
  const longest = format === 'U' ? blockLength : Math.max(recordLength, blockLength)
  const layout = {
    ...fixedLayout(longest, longest, false),
    fileType: FileType.external,
    mode,
    minRecord: 0,
  }
  return { layout, descriptors: stated }
}

const USUAL = {
  version: 0,
  sequence: 1,
  protection: Protection.TEMPORARY,
  density: Density.BPI1600,
  parity: Parity.ODD,
}

function datesOf(
  createdText: string,
  expires: string,
): Pick<TapeHeader, 'created' | 'expires' | 'saveFactor'> {
  const created = timeOf(createdText) ?? 0
  return {
    created,
    expires,
    saveFactor: Math.max(0, Math.round(((timeOf(expires) ?? 0) - created) / DAY_MILLISECONDS)),
  }
}

export function headerOfLabels(labels: Label[], volume: Volume): TapeHeader | undefined {
  const old = labels.find(isOldLabel)
  if (old) {
    const nodes = [old.field(OLD.firstNode), old.field(OLD.lastNode)].filter((node) =>
      /[^0 ]/.test(node),
    )
    const numbers = { section: old.number(OLD.section) || 1, cycle: old.number(OLD.cycle) || 1 }
    return {
      ...USUAL,
      ...numbers,
      ...datesOf(old.field(OLD.created), old.field(OLD.expires)),
      nodes,
      labels: [],
    }
  }
  const first = findLabel(labels, 'HDR1')
  if (!first) return undefined
  const { name, section, sequence, generation, version, created } = parseFileLabel(first)
  const firstNode =
    volume.labelKind === LabelKind.b3500Usasi
      ? first.field(FILE_COLUMNS.setId).replace(/^0*$/, '')
      : volume.firstNode
  const nodes = [...(firstNode ? [firstNode] : []), name.trim()]
  const numbers = { section: section || 1, sequence, cycle: generation || 1, version }
  const header = {
    ...USUAL,
    ...numbers,
    ...datesOf(created, first.field(FILE_COLUMNS.expires)),
    nodes,
    labels,
  }
  const [layout, second] = [ourLayoutOf(labels), findLabel(labels, 'HDR2')]
  if (!layout || !second) return { ...header, ...foreignLayoutOf(labels) }
  const protection = second.number(FORMAT.protection) || Protection.TEMPORARY
  return {
    ...header,
    layout,
    protection,
    density: second.number(FORMAT.density),
    parity: second.number(FORMAT.parity),
  }
}
