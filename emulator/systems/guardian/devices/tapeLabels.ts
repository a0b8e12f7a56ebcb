import { formatLabelDate } from '#media/tape/labelDates'
import { readLabelGroup, writeLabelGroup } from '#media/tape/labelGroups'
import {
  fileLabel,
  findLabel,
  formatLabel,
  type Label,
  trailerLabels,
  volumeLabel,
  type LabelCode,
} from '#media/tape/labels'
import type { Tape } from '#media/tape/tape'
import { MAX_TRANSFER_BYTES } from '../fileSystem/request'

export interface NewFile {
  code: LabelCode
  vsn: string
  name: string
  now: Date
}

/** Starts a labelled file at the load point, keeping the reel's own VOL1. Gives the labels written. */
export function writeHeader(tape: Tape, { code, vsn, name, now }: NewFile): Label[] {
  tape.rewind()
  const old = findLabel(readLabelGroup(tape), 'VOL1')
  const labels = [
    old?.code === code ? old : volumeLabel(code, { vsn, standard: code === 'ascii' ? '3' : '' }),
    fileLabel('HDR1', code, { name, setId: vsn, created: formatLabelDate(now) }),
    formatLabel('HDR2', code, { recordFormat: 'U', blockLength: MAX_TRANSFER_BYTES }),
  ]
  tape.rewind()
  writeLabelGroup(tape, labels)
  return labels
}

export function writeTrailer(tape: Tape, header: readonly Label[], blocks: number): void {
  tape.writeMark()
  writeLabelGroup(tape, trailerLabels(header, 'EOF', blocks))
  tape.writeMark()
}
