import { formatLabelDate } from '#media/tape/labelDates'
import {
  fileLabel,
  findLabel,
  formatLabel,
  Label,
  trailerLabels,
  volumeLabel,
  type LabelCode,
} from '#media/tape/labels'
import type { Tape } from '#media/tape/tape'
import { MAX_TRANSFER_BYTES } from '../fileSystem/request'

/** No group of labels is longer. */
const MAX_LABELS = 100

/** Reads labels up to and past the mark that ends them. */
export function readLabelGroup(tape: Tape): Label[] {
  const labels: Label[] = []
  while (labels.length < MAX_LABELS) {
    const object = tape.read()
    const label = object.kind === 'block' ? Label.read(object.data) : undefined
    if (!label) break
    labels.push(label)
  }
  return labels
}

function writeLabelGroup(tape: Tape, labels: readonly Label[]): void {
  for (const label of labels) tape.write(label.toBlock())
  tape.writeMark()
}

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
