import type { DeckAnalysis, Section } from '#protocol/deck'
import type { LineReference } from '#protocol/editingAids'

/** A place as a printed line names it. */
export interface Mention {
  reference: LineReference
  number: number
  file: string | undefined
}

/** Messages are short; a longer line is a program's own output. */
const LONGEST_MESSAGE = 500
/** Lines on each side that help to find a line again in an edited deck. */
const NEIGHBOURS = 30

export function mentionIn(text: string, references: readonly LineReference[]): Mention | undefined {
  if (text.length > LONGEST_MESSAGE) return undefined
  for (const reference of references) {
    const groups = new RegExp(reference.pattern).exec(text)?.groups
    if (groups) return { reference, number: Number(groups.line), file: groups.file }
  }
  return undefined
}

function range({ firstLine, lastLine }: Pick<Section, 'firstLine' | 'lastLine'>): number[] {
  return Array.from({ length: lastLine - firstLine + 1 }, (_, index) => firstLine + index)
}

/** The lines of a job's deck that a mention may mean. There are several if it has several programs. */
export function linesMeant(mention: Mention, deck: string, analysis: DeckAnalysis): number[] {
  const { reference, number, file } = mention
  const lines = deck.split('\n')
  if (reference.section === undefined) return number >= 1 && number <= lines.length ? [number] : []

  const programs = analysis.sections.filter(
    (section) => section.title === reference.section && section.file === file,
  )
  const numbered = analysis.tokens.filter(
    ({ kind, line, column, length }) =>
      kind === 'sequence' &&
      Number(lines[line - 1].slice(column - 1, column - 1 + length)) === number,
  )
  const meant = programs.flatMap((program) => {
    const own = range(program)
    const card = reference.isSequenceNumber && numbered.find(({ line }) => own.includes(line))
    return card ? [card.line] : own.slice(number - 1, number)
  })
  const faulty = meant.filter((line) => analysis.diagnostics.some((each) => each.line === line))
  return faulty.length > 0 ? faulty : meant
}

/**
 * Where a line of a job's deck now is in the editor's text, which may hold other jobs too and may
 * have been edited since. The line and its neighbours vote, the nearest most strongly.
 */
export function findAgain(line: number, deck: string, text: string): number | undefined {
  if (deck === text) return line
  const cardsOf = (whole: string): string[] =>
    whole.split('\n').map((each) => each.replace(/\s+/g, ' ').trim().toUpperCase())
  const [submitted, present] = [cardsOf(deck), cardsOf(text)]
  const votes = new Map<number, number>()
  for (let distance = -NEIGHBOURS; distance <= NEIGHBOURS; distance++) {
    const card: string | undefined = submitted[line - 1 + distance]
    if (!card) continue
    for (let at = present.indexOf(card); at >= 0; at = present.indexOf(card, at + 1)) {
      const candidate = at + 1 - distance
      // The line itself outweighs its neighbours on one side, as when a line was put in above it.
      votes.set(candidate, (votes.get(candidate) ?? 0) + 1 / (1 + Math.abs(distance)) ** 2)
    }
  }
  const candidates = [...votes].filter(([each]) => each >= 1 && each <= present.length)
  return candidates.sort(([, one], [, other]) => other - one).at(0)?.[0]
}
