// Three passes over a program unit's statements: declarations, first values, and code.
import { MAX_LOCALS } from '#compiler/check'
import { SourceError } from '#compiler/diagnostics'
import type { Work } from '#kernel/work'
import { WORD_BYTES } from '../../memory/taskMemory'
import { MAX_MEMORY_BYTES, type ObjectModule, type Variable } from '../../object/objectModule'
import { closeLoopsAt } from '../statements/doLoops'
import type { ParsedStatement } from '../statements/form'
import { constantOf } from './fold'
import { compileEpilogue, compilePrologue, layOutResults } from './procedure'
import { layOutSharedStorage, settleAllBounds } from './storage'
import type { Unit } from './unit'
import { fail } from './values'
import { elementCount, homeOf } from './variables'

/** Runs one statement's part in a pass. An error abandons only that. */
function attempt(unit: Unit, step: () => void): void {
  unit.depth = unit.size = 0
  unit.diagnostics.attempt(() => unit.code.withTemporaries(step))
}

/** Gives the statements that turned out to be statement functions. */
function* declare(unit: Unit, statements: readonly ParsedStatement[]): Work<Set<ParsedStatement>> {
  const definitions = new Set<ParsedStatement>()
  let hasExecutable = false
  for (const statement of statements) {
    attempt(unit, () => {
      if (!hasExecutable && statement.define?.(unit)) definitions.add(statement)
      else hasExecutable ||= statement.compile !== undefined
      statement.declare?.(unit)
      if (statement.declare && hasExecutable && !statement.isAllowedAnywhere) {
        fail(statement, 'declarations must come before the first executable statement')
      }
    })
    yield
  }
  return definitions
}

function* initialise(unit: Unit, statement: ParsedStatement): Work<void> {
  try {
    if (statement.initialise) yield* statement.initialise(unit)
  } catch (error) {
    if (!(error instanceof SourceError)) throw error
    unit.diagnostics.error(error.span, error.message)
  }
}

function compileStatement(unit: Unit, statement: ParsedStatement, index: number): void {
  const { code, flow } = unit
  const { label, block, entry, endsUnit } = statement
  const open = flow.blocks.at(-1)
  if (entry) {
    if (open) fail(statement, `ENTRY cannot be inside the ${open.kind} of line ${open.span.line}`)
    const point = unit.entries.find(({ name }) => name === entry)
    if (point) code.place(point.label)
  }
  if (!statement.compile) return
  if (unit.kind === 'BLOCK DATA' && !endsUnit)
    fail(statement, 'BLOCK DATA cannot have executable statements')
  if (label && flow.isTarget(label)) code.place(flow.target(label))
  if (block !== 'divides') code.atLine(statement.span.line)
  const isMasked = open?.kind === 'WHERE' && !endsUnit && block !== 'divides' && block !== 'closes'
  if (isMasked && (!statement.assigns || block))
    fail(statement, 'a WHERE block holds only vector assignments')
  statement.compile(unit, index)
}

function verifyDefinition(unit: Unit, { label, verify }: ParsedStatement): void {
  if (label && unit.flow.isTarget(label)) fail(label, 'nothing can go to a statement function')
  verify?.(unit)
}

function describeVariables(unit: Unit): Variable[] {
  const variables = [...unit.scope.entities.values()].filter(
    ({ role, home, binding, isDummy }) => role === 'variable' && (isDummy || (home && !binding)),
  )
  return variables.map((entity) => {
    const count = elementCount(entity)
    return {
      name: entity.name,
      type: unit.scope.typeOf(entity).type,
      ...homeOf(unit, entity),
      isDummy: entity.isDummy ?? false,
      isDescriptor: entity.isDescriptor ?? false,
      elementBits: unit.scope.elementBits(entity),
      elements: Math.max(0, (count && constantOf(count)) ?? 0),
      storage: entity.storage,
    }
  })
}

/** One that is only declared counts too, since that is how BLOCK DATA is fetched from a library. */
function externalsOf({ scope }: Unit): string[] {
  return [...scope.entities.values()].flatMap(({ name, role, isDummy }) =>
    role === 'procedure' && !isDummy ? name : [],
  )
}

function reportOpenBlocks({ flow, diagnostics }: Unit): void {
  if (flow.hasFaults) return
  for (const { kind, span } of flow.blocks)
    diagnostics.error(span, `this ${kind} block is never ended`)
}

/** The module is of use only if no error was reported. */
export function* compileUnit(
  unit: Unit,
  statements: readonly ParsedStatement[],
): Work<Omit<ObjectModule, 'compiled' | 'hasSymbols'>> {
  const { flow, data, diagnostics } = unit
  flow.survey(statements)
  const definitions = yield* declare(unit, statements)
  settleAllBounds(unit, false)
  attempt(unit, () => layOutResults(unit))
  const commons = layOutSharedStorage(unit)
  settleAllBounds(unit, true)
  attempt(unit, () => compilePrologue(unit))
  for (const statement of statements) yield* initialise(unit, statement)

  const executable = statements.filter((one) => one.compile && !definitions.has(one))
  for (const [index, statement] of statements.entries()) {
    const { label } = statement
    if (definitions.has(statement)) attempt(unit, () => verifyDefinition(unit, statement))
    else attempt(unit, () => compileStatement(unit, statement, index))
    if (label) attempt(unit, () => closeLoopsAt(unit, label))
    yield
  }
  reportOpenBlocks(unit)
  attempt(unit, () => compileEpilogue(unit))
  const variables = diagnostics.attempt(() => describeVariables(unit)) ?? []
  const code = unit.module.finish()
  const [{ span }] = statements
  if (Math.max(data.bytes, ...commons.map(({ bytes }) => bytes)) > MAX_MEMORY_BYTES) {
    diagnostics.error(span, `${unit.name} needs more than ${MAX_MEMORY_BYTES / WORD_BYTES} words`)
  }
  if (code.routines[0].locals.length > MAX_LOCALS)
    diagnostics.error(span, `${unit.name} is too complicated; divide it`)

  const isEntered = unit.kind !== 'BLOCK DATA'
  return {
    version: 1,
    name: unit.name,
    kind: unit.kind,
    entries: isEntered ? [unit.name, ...unit.entries.slice(1).map(({ name }) => name)] : [],
    externals: externalsOf(unit),
    commons,
    dataBytes: data.bytes,
    usesVectors: unit.usesVectors,
    presets: data.presets,
    relocations: data.relocations,
    variables,
    labels: executable.flatMap(({ label, span }) =>
      label ? { label: label.label, line: span.line } : [],
    ),
    lines: executable.map(({ span }) => span.line),
    files: unit.files,
    formats: data.formats,
    code,
  }
}
