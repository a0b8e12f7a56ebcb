import type { Work } from '#kernel/work'
import { assemble } from '../compass/assemble'
import type { Product } from '../compass/output/product'
import { numberLines } from '../compass/statement'
import { calledDeck } from '../modify/calls'
import { linesOf, SOURCES } from './sources'

/** The lines with each `*CALL` replaced by that deck of the system's own. */
export function withCalledDecks(lines: readonly string[]): string[] {
  return lines.flatMap((line) => {
    const source = SOURCES.get(calledDeck(line) ?? '')
    return source ? linesOf(source) : line
  })
}

/** Assembles a part of the system itself, which uses no system text. */
export function* build(lines: readonly string[]): Work<Product> {
  const [{ problems, products }] = yield* assemble(numberLines(withCalledDecks(lines)), {
    texts: [],
    time: 0,
    externalText: () => [],
  })
  if (problems.length > 0) throw new Error(`${lines[0].trim()}: ${problems[0].message}`)
  return products[0]
}
