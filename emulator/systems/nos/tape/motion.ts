// Moving one reel: to a known place, and over groups of labels.
import type { Work } from '#kernel/work'
import { Label } from '#media/tape/labels'
import type { Tape } from '#media/tape/tape'

/** Far beyond any real group. It bounds the work that an image of nothing but labels can cause. */
const MAX_LABELS = 1000

/** Backs up over a few blocks and marks. */
export function backTo(tape: Tape, position: number): void {
  for (let count = tape.position - position; count > 0; count--) tape.spaceBackward()
}

/** Goes to a place that the head has been at before, however far that is. */
export function* moveTo(tape: Tape, position: number): Work<void> {
  if (position < tape.position - position) tape.rewind()
  for (let count = Math.abs(tape.position - position); count > 0; count--) {
    if (tape.position < position) tape.space()
    else tape.spaceBackward()
    yield
  }
}

/** Goes past the next tape mark, or as far as the tape can be read. */
export function* passMark(tape: Tape): Work<void> {
  while (tape.space() === 'block') yield
}

/** The labels at the head. If there are any, the mark that ends them is passed too. */
export function readLabels(tape: Tape): Label[] {
  const labels: Label[] = []
  for (;;) {
    const before = tape.position
    const met = tape.read()
    const label = met.kind === 'block' ? Label.read(met.data) : undefined
    if (label && labels.length < MAX_LABELS) {
      labels.push(label)
      continue
    }
    if (met.kind !== 'mark' || labels.length === 0) backTo(tape, before)
    return labels
  }
}

export function writeLabels(tape: Tape, labels: readonly Label[]): void {
  for (const label of labels) tape.write(label.toBlock())
}

export function writeMarks(tape: Tape, count: number): void {
  for (let written = 0; written < count; written++) tape.writeMark()
}

/** Whether just this many marks lie between the head and the end of the image. */
export function onlyMarksRemain(tape: Tape, count: number): boolean {
  const start = tape.position
  let met = tape.space()
  while (met === 'mark' && tape.position - start <= count) met = tape.space()
  const remain = met === 'end' && tape.position - start === count
  backTo(tape, start)
  return remain
}
