import { inPiecesOf } from '#kernel/collections'
import { INVENTED_PREFIX, type AssemblySymbol } from '../symbols'
import type { Unit } from '../unit'
import type { Pages } from './pages'
import { valueText } from './sourceLines'

const USES_PER_ROW = 12
const NAME_WIDTH = 9
const VALUE_WIDTH = 22
const LEGEND = 'LINES ARE MARKED L LABEL, D DEFINITION, E ENTRY, X EXTERNAL, S STORE, F CONDITION.'

function isWanted({ listOptions, unlisted }: Unit, symbol: AssemblySymbol): boolean {
  const { name, uses, fromSystemText, inCommonDeck } = symbol
  const options = listOptions.current
  if (name.startsWith(INVENTED_PREFIX) || unlisted.has(name)) return false
  if (inCommonDeck && !options.has('X')) return false
  const isUsed = uses.some(({ kind }) => kind !== 'L' && kind !== 'D')
  return isUsed || options.has(fromSystemText ? 'T' : 'N')
}

export function printCrossReference(unit: Unit, pages: Pages): void {
  const symbols = unit.symbols.all().filter((symbol) => isWanted(unit, symbol))
  const key = ({ qualifier, name }: AssemblySymbol): string => `${qualifier} ${name}`
  if (symbols.length === 0) return
  pages.subtitle = 'SYMBOLIC REFERENCE TABLE.'
  pages.eject()
  pages.print(LEGEND)
  pages.space(1)
  let qualifier = ''
  for (const symbol of symbols.sort((a, b) => (key(a) < key(b) ? -1 : 1))) {
    if (symbol.qualifier !== qualifier) {
      qualifier = symbol.qualifier
      pages.space(1, 2)
      pages.print(`SYMBOL QUALIFIER = ${qualifier}`)
    }
    const uses = symbol.uses
      .toSorted((a, b) => a.line - b.line)
      .map(({ line, kind }) => `${String(line).padStart(6)} ${kind.padEnd(1)}`)
    const head = symbol.name.padEnd(NAME_WIDTH) + valueText(symbol.value).padStart(VALUE_WIDTH)
    const [first = [], ...others] = inPiecesOf([...new Set(uses)], USES_PER_ROW)
    pages.print(head + first.join(''))
    for (const row of others) pages.print(' '.repeat(head.length) + row.join(''))
  }
}
