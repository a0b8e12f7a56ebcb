import { groupBy } from '#kernel/collections'
import { zeroFilled } from '#media/text/fields'
import type { Compilation } from './compiler/program'
import { SEQUENCE_END, TEXT_COLUMNS, type Card } from './source/cards'

const INDENT = ' '.repeat(10)
const ORIGIN_MARKS: Record<Card['origin'], string> = { card: ' ', merged: 'T', included: 'I' }

const sequenceOf = ({ sequenceNumber }: Card): string => zeroFilled(sequenceNumber, 8)

function cardLine(card: Card): string {
  const text = card.image.slice(0, TEXT_COLUMNS).padEnd(TEXT_COLUMNS)
  const note = card.isOmitted ? 'OMIT' : card.image.slice(SEQUENCE_END, SEQUENCE_END + 10)
  return `${sequenceOf(card)}${ORIGIN_MARKS[card.origin]} ${text}  ${note}`.trimEnd()
}

/** The cards that LIST asks for, every card with an error, and the summary. */
export function* listingOf(
  { reader: { cards }, diagnostics }: Compilation,
  title: string,
): Generator<string> {
  const byLine = groupBy(diagnostics.all, ({ line }) => line)

  yield `ALGOL COMPILATION OF ${title}`
  yield ''
  for (let line = 1; line <= Math.max(cards.length, 1); line++) {
    const card: Card | undefined = cards[line - 1]
    const found = byLine.get(line) ?? []
    if (card && (card.isListed || found.length > 0)) yield cardLine(card)
    for (const { column, length, severity, message } of found) {
      yield `${INDENT}${' '.repeat(column - 1)}${'^'.repeat(Math.max(length, 1))}`
      yield `>>>>> ${severity.toUpperCase()} AT ${card ? sequenceOf(card) : 'THE START'}: ${message.toUpperCase()}`
    }
  }
  yield ''
  yield `NUMBER OF ERRORS DETECTED = ${diagnostics.errorCount}.`
  yield `NUMBER OF CARDS = ${cards.length}.`
}
