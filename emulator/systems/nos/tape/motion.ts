// Moving one reel: to a known place, and over groups of labels.
import type { Work } from '#kernel/work'
import { acceptLabel } from '#media/tape/labelGroups'
import type { Label } from '#media/tape/labels'
import { acceptMark, backTo } from '#media/tape/motion'
import type { Tape } from '#media/tape/tape'

/** Far beyond any real group. It bounds the work that an image of nothing but labels can cause. */
const MAX_LABELS = 1000

/** Goes to a place that the head has been at before, however far that is. */
export function* moveTo(tape: Tape, position: number): Work<void> {
  if (position < tape.position - position) tape.rewind()
  for (let count = Math.abs(tape.position - position); count > 0; count--) {
    if (tape.position < position) tape.space()
    else tape.spaceBackward()
    yield
  }
}

/** The labels at the head. If there are any, the mark that ends them is passed too. */
export function readLabels(tape: Tape): Label[] {
  const labels: Label[] = []
  while (labels.length < MAX_LABELS) {
    const label = acceptLabel(tape)
    if (!label) break
    labels.push(label)
  }
  if (labels.length > 0) acceptMark(tape)
  return labels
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
