import { octal } from '../../cpu/word'
import type { AssembledUnit } from '../assemble'
import { FLAG_MEANINGS } from '../problems'
import type { Unit } from '../unit'
import { relativeTo } from '../value'
import type { Pages } from './pages'
import { columns, valueText } from './sourceLines'

const MOST_LINES_SHOWN = 12

/** Where each block lies, with the entry points and externals. */
export function printStorageAllocation(unit: Unit, pages: Pages): void {
  for (const { name, end, groups, entries } of unit.linkage.overlays) {
    if (!end) continue
    pages.print(`STORAGE ALLOCATION OF ${name}, WHICH ENDS BEFORE ${octal(end.offset)}B.`)
    pages.print('    BLOCK        ADDRESS     LENGTH')
    for (const block of groups.flatMap(({ blocks }) => blocks).filter(({ length }) => length > 0)) {
      const title = block.kind === 'common' ? `/${block.name}/` : block.name
      const address = valueText(relativeTo(block)).padStart(12)
      pages.print(`    ${title.padEnd(10)}${address}${octal(block.length).padStart(9)}`)
    }
    printNames(pages, 'ENTRY POINTS', entries)
    pages.space(1)
  }
  const bases = unit.symbols.all().flatMap(({ value }) => [...value.bases.keys()])
  if (
    printNames(
      pages,
      'EXTERNALS',
      bases.filter(({ kind }) => kind === 'external'),
    )
  )
    pages.space(1)
}

function printNames(pages: Pages, title: string, named: readonly { name: string }[]): boolean {
  const names = [...new Set(named.map(({ name }) => name))].sort()
  for (let first = 0; first < names.length; first += MOST_LINES_SHOWN) {
    const row = names.slice(first, first + MOST_LINES_SHOWN).map((name) => name.padEnd(9))
    pages.print(`    ${(first === 0 ? title : '').padEnd(14)}${row.join('')}`)
  }
  return names.length > 0
}

export function printLiterals({ linkage }: Unit, pages: Pages): void {
  for (const { literals } of linkage.overlays.flatMap(({ groups }) => groups)) {
    for (const [offset, { bits }] of literals.words) {
      const address = octal(relativeTo(literals, offset).offset)
      pages.print(columns('', address, octal(bits, 20), '', offset === 0 ? 'LITERALS' : ''))
    }
  }
}

export function countOf(count: number, what: string): string {
  return `${count} ${what}${count === 1 ? '' : 'S'}`
}

/** Each flag that was raised, with its meaning and its lines. */
export function printErrorDirectory(
  { unit, problems, errorCount }: AssembledUnit,
  pages: Pages,
): void {
  if (problems.length === 0) return
  pages.space(1, 2)
  const counts = `${countOf(errorCount, 'ERROR')} AND ${countOf(problems.length - errorCount, 'WARNING')}`
  pages.print(`${counts} IN ${unit.name}`)
  for (const flag of new Set(problems.map((problem) => problem.flag))) {
    const lines = [
      ...new Set(problems.filter((problem) => problem.flag === flag).map(({ line }) => line)),
    ]
    const shown =
      lines.slice(0, MOST_LINES_SHOWN).join(', ') + (lines.length > MOST_LINES_SHOWN ? ', ...' : '')
    pages.print(
      `    ${flag}  ${FLAG_MEANINGS[flag].padEnd(36)}${lines.length === 1 ? 'LINE' : 'LINES'} ${shown}`,
    )
  }
}
