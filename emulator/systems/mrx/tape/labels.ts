import { daysAfter, julianDate } from '#media/calendar'
import { acceptLabel } from '#media/tape/labelGroups'
import {
  type Columns,
  fileLabel,
  Label,
  LABEL_LENGTH,
  trailerLabels,
  volumeLabel,
} from '#media/tape/labels'
import type { Tape } from '#media/tape/tape'

const OWNER_COLUMNS: Columns = [42, 51]
const SYSTEM_CODE = 'MRX/OS'
/** A group has at most nine labels of each of two kinds. */
const MOST_LABELS = 20

interface FileHeading {
  name: string
  firstVolume: string
  /** Which volume of the file this is, from 1. */
  volume: number
  /** Which file of the volume this is; a job writes only the first. */
  file?: number
  created: Date
  retention?: number
}

export function volumeLabelOf(vsn: string, owner: string = ''): Label {
  return volumeLabel('ebcdic', { vsn, access: '0' }).with(OWNER_COLUMNS, owner)
}

/** HDR1, and an HDR2 that is all zeros. */
export function headerLabelsOf(heading: FileHeading): Label[] {
  const { name, firstVolume, volume, file = 1, created, retention = 0 } = heading
  return [
    fileLabel('HDR1', 'ebcdic', {
      name,
      setId: firstVolume,
      section: volume,
      sequence: file,
      created: ` ${julianDate(created)}`,
      expires: ` ${julianDate(daysAfter(created, retention))}`,
      access: '0',
      system: SYSTEM_CODE,
    }),
    new Label('HDR2'.padEnd(LABEL_LENGTH, '0'), 'ebcdic'),
  ]
}

/** There is no EOF2 or EOV2. */
export function trailerOf(header: readonly Label[], kind: 'EOF' | 'EOV', blocks: number): Label[] {
  return trailerLabels(header.slice(0, 1), kind, blocks)
}

/** Reads labels up to the first with this id. */
export function readLabelsUntil(tape: Tape, id: string): Label | undefined {
  for (let count = 0; count < MOST_LABELS; count++) {
    const label = acceptLabel(tape)
    if (!label || label.id === id) return label
  }
  return undefined
}
