import type { Work } from '#kernel/work'
import type { AssembledUnit } from '../assemble'
import type { AssembledLine, PageControl } from '../lines'
import { stampOf } from '../stamp'
import type { Piece } from '../storage'
import { printCrossReference } from './crossReference'
import { Pages } from './pages'
import { columns, isListed, rowsOf } from './sourceLines'
import { printErrorDirectory, printLiterals, printStorageAllocation } from './summary'

const LINES_PER_STEP = 200

function pagesFor({ unit }: AssembledUnit, pageLines: number): Pages {
  const { date, time } = stampOf(unit.environment.time)
  const pages = new Pages(`COMPASS  ${date} ${time}`, pageLines)
  pages.title = unit.name
  return pages
}

/** A unit's whole listing, as print lines. */
export function* fullListing(assembled: AssembledUnit, pageLines: number): Work<string[]> {
  const { unit } = assembled
  const options = unit.listOptions.current
  const pages = pagesFor(assembled, pageLines)
  const firstTitle = unit.lines.find(({ control }) => control?.kind === 'title')?.control
  if (firstTitle) obey(firstTitle, pages)
  if (options.has('B')) printStorageAllocation(unit, pages)
  for (const [index, line] of unit.lines.entries()) {
    if (line.control && isListed({ ...line, control: undefined })) obey(line.control, pages)
    if (isListed(line))
      for (const row of rowsOf(line, firstHiddenCode(unit.lines, index))) pages.print(row)
    if (index % LINES_PER_STEP === 0) yield
  }
  if (options.has('D')) printLiterals(unit, pages)
  printErrorDirectory(assembled, pages)
  if (options.has('R')) printCrossReference(unit, pages)
  return pages.take()
}

/** Only the lines that have errors or warnings. */
export function shortListing(assembled: AssembledUnit, pageLines: number): string[] {
  const pages = pagesFor(assembled, pageLines)
  const lines = assembled.unit.lines.filter(({ problems }) => problems.length > 0)
  const shown = new Set(lines.map(({ statement }) => statement))
  for (const line of lines.sort((a, b) => a.statement.line - b.statement.line)) {
    const { call } = line
    if (line.within && call && !shown.has(call)) {
      pages.print(columns('', '', '', String(call.line), call.cards?.[0] ?? ''))
      shown.add(call)
    }
    for (const row of rowsOf(line)) pages.print(row)
  }
  printErrorDirectory(assembled, pages)
  return pages.take()
}

function obey(control: PageControl, pages: Pages): void {
  if (control.kind === 'space') return pages.space(control.lines, control.keep)
  if (control.kind !== 'eject') pages[control.kind] = control.text
  if (control.kind === 'eject' || control.eject) pages.eject()
}

function firstHiddenCode(lines: readonly AssembledLine[], call: number): Piece[] {
  for (let index = call + 1; index < lines.length; index++) {
    const line = lines[index]
    if (!['macro', 'systemMacro'].includes(line.from) || isListed(line)) break
    if (line.pieces.length > 0) return line.pieces
  }
  return []
}
