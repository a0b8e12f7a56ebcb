// A NOS file as host text, but only if importing that text gives the very same PRUs back.
import type { Work } from '#kernel/work'
import type { PruStore } from '../files/pruStore'
import type { CodeSet } from '../text'
import { LineDecoder } from './lineCodec'
import { MARK_LINE } from './textImport'

const BATCH_CHARACTERS = 64 * 1024
const HAS_MARK_LINE = new RegExp(MARK_LINE, 'im')

/** False as soon as it meets what text would lose. What it has written is then worthless. */
export function* exportText(
  store: Pick<PruStore, 'pieces'>,
  codeSet: CodeSet,
  write: (text: string) => void,
): Work<boolean> {
  const decoder = new LineDecoder(codeSet)
  let text = ''
  let isInRecord = false
  /** A record with lines has ended. Its `~eor` is implied by an `~eof` or by the end of the text. */
  let owesEor = false
  for (const { words, mark } of store.pieces()) {
    if (mark === 'EOF' && isInRecord) return false
    if (mark === 'EOF') text += '~eof\n'
    else if (owesEor) text += '~eor\n'
    const lines = decoder.push(words)
    if (lines === undefined || HAS_MARK_LINE.test(lines)) return false
    text += lines
    const hasLines: boolean = isInRecord || words.length > 0
    if (mark && decoder.isInLine) return false
    if (mark === 'EOR' && !hasLines) text += '~eor\n'
    owesEor = mark === 'EOR' && hasLines
    isInRecord = !mark
    if (text.length >= BATCH_CHARACTERS) {
      write(text)
      text = ''
    }
    yield
  }
  write(text)
  return !isInRecord
}
