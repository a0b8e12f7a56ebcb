// A NOS file as host text, but only if importing that text gives the very same PRUs back.
import type { Work } from '#kernel/work'
import type { Words } from '../cpu/words'
import type { PruStore } from '../files/pruStore'
import { endsLine, LineSplitter, lineToWords, wordsToLine, type CodeSet } from '../text'
import { MARK_LINE } from './textImport'

const BATCH_CHARACTERS = 64 * 1024
/** Other controls would be taken for line ends, or for the sign of a file that is not text. */
const NOT_PLAIN_TEXT = /[^\t -~]/

function isSame({ halves }: Words, other: Words): boolean {
  return (
    halves.length === other.halves.length && halves.every((half, i) => half === other.halves[i])
  )
}

function losslessText(line: Words, codeSet: CodeSet): string | undefined {
  if (!endsLine(line, line.length - 1)) return undefined
  const text = wordsToLine(line, codeSet)
  if (NOT_PLAIN_TEXT.test(text) || MARK_LINE.test(text)) return undefined
  return isSame(lineToWords(text, codeSet), line) ? text : undefined
}

/** False as soon as it meets what text would lose. What it has written is then worthless. */
export function* exportText(
  store: Pick<PruStore, 'pieces'>,
  codeSet: CodeSet,
  write: (text: string) => void,
): Work<boolean> {
  const splitter = new LineSplitter()
  let text = ''
  let isInRecord = false
  /** A record with lines has ended. Its `~eor` is implied by an `~eof` or by the end of the text. */
  let owesEor = false
  for (const { words, mark } of store.pieces()) {
    if (mark === 'EOF' && isInRecord) return false
    if (mark === 'EOF') text += '~eof\n'
    else if (owesEor) text += '~eor\n'
    for (const line of splitter.push(words)) {
      const lineText = losslessText(line, codeSet)
      if (lineText === undefined) return false
      text += `${lineText}\n`
    }
    const hasLines: boolean = isInRecord || words.length > 0
    if (mark && splitter.finish().length > 0) return false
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
