// What a tape's labels say, whether they are our own, an older Burroughs machine's or a stranger's.
import { DAY_MILLISECONDS } from '#media/calendar'
import { LATIN_1 } from '#media/charsets/ascii'
import { parseLabelDate } from '#media/tape/labelDates'
import {
  type Columns,
  FILE_COLUMNS,
  findLabel,
  Label,
  parseFileLabel,
  parseVolumeLabel,
} from '#media/tape/labels'
import { layoutOfLabels, type RecordLayout } from '#media/tape/records'
import { EBCDIC, translateTable } from '../../characters'
import { Density, Mode, Parity, Protection } from '../attributes/mnemonics'
import { FileType, fixedLayout, type Layout } from '../records/layout'
import {
  BURROUGHS,
  FILE,
  type FileHeading,
  FORMAT,
  ONE_NODE,
  ourLayoutOf,
  VOLUME,
  VolumeType,
} from './ourLabels'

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

const OLD_LABEL_START = ' LABEL'
const OLD_LABEL_LENGTH = 80

export interface Volume {
  serial: string
  labelKind: number
  /** The first node of every file's name, where the label has one. */
  firstNode?: string
  isPurged: boolean
}

/** A file's header labels, understood. */
export interface TapeHeader extends FileHeading {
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

function timeOf(text: string): number | undefined {
  const date = parseLabelDate(text)
  return date && new Date(date.year, 0, date.day, 12).getTime()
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
