import { Diagnostics } from '#compiler/diagnostics'
import type { Work } from '#kernel/work'
import type { Diagnostic, Token } from '#protocol/deck'
import type { ObjectModule } from '../object/objectModule'
import { compileUnit } from './code/programUnit'
import { Unit } from './code/unit'
import { INTRINSICS } from './intrinsics'
import { INTRINSIC_TABLE } from './intrinsics/intrinsic'
import { parseStatement } from './parse'
import type { ParsedStatement } from './statements/form'
import { readStatements } from './syntax/source'

/** The name of a main program that has no PROGRAM statement. */
const UNNAMED_PROGRAM = 'MAIN'

export interface CompileOptions {
  /** Milliseconds since 1970. */
  now?: number
  hasSymbols?: boolean
  /** The number of the first line. */
  firstLine?: number
  /** Is given what an editor should colour. */
  tokens?: Token[]
}

export interface Compilation {
  /** One for each program unit that has no error. */
  modules: ObjectModule[]
  /** In the order of their lines. */
  diagnostics: Diagnostic[]
}

function* parseUnits(
  lines: readonly string[],
  diagnostics: Diagnostics,
  options: CompileOptions,
): Work<ParsedStatement[][]> {
  const units: ParsedStatement[][] = []
  let open: ParsedStatement[] | undefined
  const reportOpen = (at: ParsedStatement | undefined): void => {
    if (open && at)
      diagnostics.error(at.span, `the program unit of line ${open[0].span.line} has no END`)
  }
  for (const source of readStatements(lines, options.firstLine ?? 1, diagnostics, options.tokens)) {
    const statement = parseStatement(source, diagnostics, options.tokens)
    if (statement.heading) reportOpen(statement)
    if (!open || statement.heading) units.push((open = []))
    open.push(statement)
    if (statement.endsUnit) open = undefined
    yield
  }
  reportOpen(open?.at(-1))
  return units
}

function markIntrinsics({ intrinsicsUsed }: Unit, tokens: Token[]): void {
  const marked = new Set<string>()
  for (const { name, span } of intrinsicsUsed) {
    const entry = { table: INTRINSIC_TABLE, name: INTRINSICS.find(name)?.name ?? name }
    if (!marked.has(`${span.line} ${span.column}`)) tokens.push({ ...span, kind: 'macro', entry })
    marked.add(`${span.line} ${span.column}`)
  }
}

export function* compileFortran(
  lines: readonly string[],
  options: CompileOptions = {},
): Work<Compilation> {
  const { now = 0, hasSymbols = true, tokens } = options
  const diagnostics = new Diagnostics()
  const units = yield* parseUnits(lines, diagnostics, options)
  const subprograms = new Set(
    units.flat().flatMap(({ heading, entry }) => heading?.name ?? entry ?? []),
  )
  const modules: ObjectModule[] = []
  for (const statements of units) {
    if (diagnostics.isFull) break
    const { name, kind } = statements[0].heading ?? { name: UNNAMED_PROGRAM, kind: 'PROGRAM' }
    const unit = new Unit(name, kind, diagnostics, subprograms)
    const errorsBefore = diagnostics.errorCount
    const module = yield* compileUnit(unit, statements)
    const isWhole = !unit.flow.hasFaults && statements.at(-1)?.endsUnit
    if (isWhole && diagnostics.errorCount === errorsBefore)
      modules.push({ ...module, compiled: now, hasSymbols })
    if (tokens) markIntrinsics(unit, tokens)
  }
  const found = diagnostics.all.map(({ line, column, length, severity, message }) => ({
    line,
    column,
    length,
    severity,
    message,
  }))
  // A statement function's mistake is found again wherever it is used.
  const distinct = new Map(found.map((diagnostic) => [JSON.stringify(diagnostic), diagnostic]))
  return {
    modules,
    diagnostics: [...distinct.values()].sort((one, other) => one.line - other.line),
  }
}
