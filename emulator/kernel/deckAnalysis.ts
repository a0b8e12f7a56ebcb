import type { DeckAnalysis } from '#protocol/deck'

/** Adds what was found in a part of a deck. `lineOf` gives the deck's number for a line of the part. */
export function addPart(
  whole: DeckAnalysis,
  part: DeckAnalysis,
  lineOf: (line: number) => number,
): void {
  for (const section of part.sections) {
    const [firstLine, lastLine] = [lineOf(section.firstLine), lineOf(section.lastLine)]
    whole.sections.push({ ...section, firstLine, lastLine })
  }
  for (const token of part.tokens) whole.tokens.push({ ...token, line: lineOf(token.line) })
  for (const each of part.diagnostics) whole.diagnostics.push({ ...each, line: lineOf(each.line) })
}
