import type { JobCard } from '#kernel/system'
import { foldCase, readCards, type CardRules } from '#media/text/cards'
import { MAX_TRANSFER_BYTES } from '../fileSystem/request'

export const CARD_RULES: CardRules = {
  columns: MAX_TRANSFER_BYTES,
  foldsCase: false,
  characterSet: 'Eight-bit ASCII (Latin-1)',
  has: (character) => /^[\f -~\xa0-\xff]$/.test(character),
}

/** A deck has no job card, so it goes by the last program that it runs, or its first command. */
function nameOf(lines: readonly string[]): string {
  const run = lines.findLast((line) => /^\s*:?RUN\s/i.test(line))?.replace(/^\s*:?RUN\s/i, '')
  const first = lines.find((line) => /^\s*:?(?!COMMENT\b)[A-Z]/i.test(line))
  return foldCase(/([A-Z][A-Z0-9]{0,7})(?:[\s/]|$)/i.exec(run ?? first ?? '')?.[1] ?? 'COMINT')
}

export function readDeck(text: string): JobCard[] {
  return [{ name: nameOf(readCards(text, CARD_RULES).map((card) => card.text)), text }]
}
