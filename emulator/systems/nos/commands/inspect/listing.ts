// What the commands that describe a file share.
import { FileWriter } from '../../files/writer'
import type { ControlPoint } from '../../job/controlPoint'
import { clockText, dateText } from '../../job/timeText'
import type { Extent } from '../copy/extent'
import { argumentError, numberOf } from '../parameters'

export const WORD_DIGITS = 20
const TITLE_WIDTH = 50

/** The N parameter: one file without it, and all of them for N alone or N=0. */
export function filesToInspect(isGiven: boolean, value: string | undefined): Extent {
  const count = isGiven ? numberOf(value, { fallback: 0 }) : 1
  return count === 0 ? { unit: 'eoi' } : { unit: 'file', count }
}

/** Starts a page that tells of `subject`, which must be another file than the listing. */
export async function startListing(
  controlPoint: ControlPoint,
  files: { listing: string; subject: string },
  title: string,
): Promise<FileWriter> {
  if (files.listing === files.subject) throw argumentError('A FILE CANNOT BE LISTED ON ITSELF')
  const now = controlPoint.machine.clock.now()
  const heading = `1${`${title} ${files.subject}`.padEnd(TITLE_WIDTH)}`
  const writer = new FileWriter(controlPoint, files.listing)
  await writer.writeLines([`${heading}${dateText(now)} ${clockText(now)}`, ' '])
  return writer
}
