// Moving over the files of a reel.
import type { Work } from '#kernel/work'
import { UserError } from '#media/errors'
import type { Label } from '#media/tape/labels'
import { passMark } from '#media/tape/motion'
import type { Tape, TapeObject } from '#media/tape/tape'
import { headerOfLabels, isOldLabel, readLabel, type TapeHeader, type Volume } from './labels'

/** No standard allows more labels in a group. */
const MAX_LABELS = 40

/** As `read`, but an image that cannot be read further is an error that says why. */
export function readObject(
  tape: Tape,
  backward: boolean = false,
): Exclude<TapeObject, { kind: 'damage' }> {
  const object = backward ? tape.readBackward() : tape.read()
  if (object.kind === 'damage')
    throw new UserError(`${tape.path} is damaged at byte ${object.offset}: ${object.cause}`)
  return object
}

/** Reads a group of labels and the mark after it. It stops at the first block that is no label. */
export function readLabels(tape: Tape): Label[] {
  const labels: Label[] = []
  for (
    let object = tape.read();
    object.kind === 'block' && labels.length < MAX_LABELS;
    object = tape.read()
  ) {
    const label = readLabel(object.data)
    if (!label) break
    labels.push(label)
  }
  return labels
}

/** From just past a file's data and its mark. An old trailer has no mark after it. */
export function* passTrailer(tape: Tape): Work<void> {
  const object = tape.read()
  const label = object.kind === 'block' ? readLabel(object.data) : undefined
  if (object.kind === 'block' && !(label && isOldLabel(label))) yield* passMark(tape)
}

/** Goes back to just after the mark that is `marks` behind the head, or to the load point. */
export function* backToMark(tape: Tape, marks: number): Work<void> {
  for (let count = 0; count < marks; count++) if (!(yield* passMark(tape, true))) return
  tape.space()
}

/** Reads on from a file's header to the data of the first file that suits. */
export function* findHeader(
  tape: Tape,
  volume: Volume,
  suits: (header: TapeHeader) => boolean,
): Work<TapeHeader | undefined> {
  for (;;) {
    const header = headerOfLabels(readLabels(tape), volume)
    if (!header || suits(header)) return header
    if (!(yield* passMark(tape))) return undefined
    yield* passTrailer(tape)
  }
}
