// Moving a reel over marks, and back to where it has been.
import type { Tape } from './tape'

/** So many are passed well within a time slice. */
const BLOCKS_PER_STEP = 200

/** Backs up over a few blocks and marks. */
export function backTo(tape: Tape, position: number): void {
  for (let count = tape.position - position; count > 0; count--) tape.spaceBackward()
}

/** Passes a mark if one is next, and otherwise leaves the tape where it is. */
export function acceptMark(tape: Tape): boolean {
  const kind = tape.space()
  if (kind === 'block') tape.spaceBackward()
  return kind === 'mark'
}

/** Goes past the next mark. False if the tape cannot be read so far. */
export function* passMark(tape: Tape, backward: boolean = false): Generator<void, boolean, void> {
  for (let count = 1; ; count++) {
    const kind = backward ? tape.spaceBackward() : tape.space()
    if (kind !== 'block') return kind === 'mark'
    if (count % BLOCKS_PER_STEP === 0) yield
  }
}
