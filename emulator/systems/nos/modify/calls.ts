import { StepAbort } from '../job/stepAbort'

const CALL = /^\*CALL[ ,]+([^ ,]+)/

/** Common decks that call one another, and the lines that one edit may come to. */
const MOST_NESTED_CALLS = 20
const MOST_LINES = 300_000

/** The deck that a `*CALL` line names. */
export function calledDeck(line: string): string | undefined {
  return CALL.exec(line)?.[1]
}

/** Replaces each `*CALL` by the common deck's lines, which take the place of the call in all else. */
export function expandCalls<Line extends { text: string }>(
  lines: readonly Line[],
  commonDeck: (name: string) => readonly string[],
): Line[] {
  const expanded: Line[] = []
  let count = 0
  const take = (line: Line, depth: number): void => {
    if (++count > MOST_LINES)
      throw new StepAbort(`THE DECKS COME TO MORE THAN ${MOST_LINES} LINES.`)
    const name = calledDeck(line.text)
    if (name === undefined) return void expanded.push(line)
    if (depth === MOST_NESTED_CALLS) {
      throw new StepAbort(`*CALL ${name} IS NESTED MORE THAN ${MOST_NESTED_CALLS} DEEP.`)
    }
    for (const text of commonDeck(name)) take({ ...line, text }, depth + 1)
  }
  for (const line of lines) take(line, 0)
  return expanded
}
