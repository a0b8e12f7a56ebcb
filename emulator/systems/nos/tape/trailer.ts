// How a file or a reel ends: in a mark and trailer labels, or on some tapes in marks alone.
import { writeLabels } from '#media/tape/labelGroups'
import { countsBlocks, type Label, trailerLabels } from '#media/tape/labels'
import { backTo } from '#media/tape/motion'
import { newHeader } from './fileHeader'
import { onlyMarksRemain, readLabels, writeMarks } from './motion'
import { isStranger } from './options'
import { nextReelLabel } from './section'
import type { Met, Transport } from './transport'

const MARKS_AFTER_TRAILER = 3
/** What ends an unlabelled S, L or F tape. */
const MARKS_FOR_TRAILER = 4

/** An I or SI tape has them even when it has no other labels. */
export function hasTrailerLabels({ options }: Transport): boolean {
  return options.labels === 'standard' || !isStranger(options.format)
}

/** The EOF or EOV labels behind the mark at the head, which stays where it is. */
export function trailerAhead(transport: Transport): Label[] {
  const { tape } = transport
  const { position } = tape
  const labels = hasTrailerLabels(transport) && tape.space() === 'mark' ? readLabels(tape) : []
  backTo(tape, position)
  return /^EO[FV]1$/.test(labels.at(0)?.id ?? '') ? labels : []
}

/** The head has just passed the mark. It goes back in front of one that ends the file or reel. */
export function meaningOfMark(transport: Transport): Met {
  const { tape, options, reels, fileName } = transport
  tape.spaceBackward()
  const trailer = trailerAhead(transport).at(0)
  if (trailer) {
    if (!countsBlocks(trailer, transport.blockCount)) {
      transport.warn(`BLOCK COUNT ERROR IN THE TRAILER LABEL OF ${fileName}.`)
    }
    return { kind: trailer.id === 'EOV1' ? 'endOfReel' : 'end' }
  }
  // An I or SI tape has no marks among its data.
  if (!isStranger(options.format)) return { kind: 'end' }
  const goesOn = !hasTrailerLabels(transport) && reels.nextVsn !== undefined && reels.mayBeFull
  if (goesOn && onlyMarksRemain(tape, MARKS_FOR_TRAILER)) return { kind: 'endOfReel' }
  tape.space()
  return { kind: 'mark' }
}

function labelsOf(
  transport: Transport,
  kind: 'EOF' | 'EOV',
  userLabels: readonly Label[],
): Label[] {
  const header = transport.header ?? newHeader({}, transport.code, transport.now)
  const { nextVsn } = transport.reels
  return [
    ...trailerLabels([header], kind, transport.blockCount),
    ...(kind === 'EOV' && nextVsn ? [nextReelLabel(header.code, nextVsn)] : []),
    ...(kind === 'EOF' ? userLabels.filter((label) => /^EOF[2-9]/.test(label.id)) : []),
    ...userLabels.filter((label) => label.id.startsWith('UTL')),
  ]
}

/** Ends the tape at the head, which stays where it is. */
export function recordTrailer(
  transport: Transport,
  kind: 'EOF' | 'EOV',
  userLabels: readonly Label[] = [],
): void {
  const { tape } = transport
  const end = tape.position
  if (hasTrailerLabels(transport)) {
    tape.writeMark()
    writeLabels(tape, labelsOf(transport, kind, userLabels))
    writeMarks(tape, MARKS_AFTER_TRAILER)
  } else {
    writeMarks(tape, MARKS_FOR_TRAILER)
  }
  backTo(tape, end)
  tape.flush()
}
