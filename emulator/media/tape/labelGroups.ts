import { Label } from './labels'
import type { Tape } from './tape'

/** No group of labels is longer. */
const MAX_LABELS = 100

/** Reads the next object if it is a label that suits, and otherwise leaves the tape where it is. */
export function acceptLabel(tape: Tape, ids?: RegExp): Label | undefined {
  const object = tape.read()
  const label = object.kind === 'block' ? Label.read(object.data) : undefined
  if (label && (!ids || ids.test(label.id))) return label
  if (object.kind === 'block' || object.kind === 'mark') tape.spaceBackward()
  return undefined
}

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

export function writeLabels(tape: Tape, labels: readonly Label[]): void {
  for (const label of labels) tape.write(label.toBlock())
}

/** With the mark that ends them. */
export function writeLabelGroup(tape: Tape, labels: readonly Label[]): void {
  writeLabels(tape, labels)
  tape.writeMark()
}
