// Moving over the files of a reel.
import type { Work } from '#kernel/work'
import { UserError } from '#media/errors'
import type { Label } from '#media/tape/labels'
import type { Tape, TapeObject } from '#media/tape/tape'
import { headerOfLabels, isOldLabel, readLabel, type TapeHeader, type Volume } from './labels'

const BLOCKS_PER_STEP = 200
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

/** Passes the next tape mark. False if there is none. */
export function* passMark(tape: Tape, backward: boolean = false): Work<boolean> {
  for (let count = 1; ; count++) {
    const kind = backward ? tape.spaceBackward() : tape.space()
    if (kind !== 'block') return kind === 'mark'
    if (count % BLOCKS_PER_STEP === 0) yield
  }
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

export function returnTo(tape: Tape, position: number): void {
  while (tape.position > position && tape.spaceBackward() !== 'end') continue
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
