// The labels that this system writes, which follow the B 6500's USASI form.
import { daysAfter } from '#media/calendar'
import { formatLabelDate } from '#media/tape/labelDates'
import { type Columns, fileLabel, findLabel, Label, volumeLabel } from '#media/tape/labels'
import type { StoredFacts } from '../device'
import { FileType, type Layout, layoutSchema } from '../records/layout'

export const VolumeType = { scratch: 0, user: 1, backup: 2, library: 3 } as const

export const VOLUME = {
  firstNode: [12, 28],
  maker: [29, 30],
  type: [31, 31],
} as const satisfies Record<string, Columns>
export const FILE = { recordCount: [61, 67], system: [68, 73] } as const satisfies Record<
  string,
  Columns
>
export const FORMAT = {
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

export const BURROUGHS = '65'
/** By FILETYPE. */
const FORMAT_LETTERS = 'FDVUI?L'
export const ONE_NODE = '0'
const SCRATCH_NODE = 'X'

/** What our HDR1 and HDR2 say of a file, but for its layout. */
export interface FileHeading extends StoredFacts {
  nodes: string[]
  section: number
  sequence: number
  expires: string
  density: number
  parity: number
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
  return formatLabelDate(daysAfter(created, saveFactor))
}

export function ourHeaderLabels(header: FileHeading, layout: Layout, setId: string): Label[] {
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
