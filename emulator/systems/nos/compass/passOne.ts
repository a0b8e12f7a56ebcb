import type { Work } from '#kernel/work'
import { findMicro } from './builtInMicros'
import { callMacro } from './callMacro'
import { assembleInstruction } from './instruction'
import { argumentsOf } from './macro'
import { substituteMicros } from './micros'
import { Operand } from './operand'
import { StatementError } from './problems'
import type { PseudoOperation } from './pseudo/pseudoOperation'
import { beginOverlay, endUnit } from './pseudo/units'
import { isComment, type Statement } from './statement'
import type { Unit } from './unit'

const STATEMENTS_PER_STEP = 100

/**
 * Reads one unit: expands its macros, decides its conditions, defines its symbols and sets aside
 * its words. If only comments were left in the source, the unit ends up with no overlay.
 */
export function* passOne(unit: Unit): Work<void> {
  for (let count = 1; !unit.ended; count++) {
    const statement = unit.input.next()
    if (statement) unit.attempt(unit.record(statement), () => assembleStatement(unit, statement))
    else if (unit.linkage.overlays.length === 0) return
    else {
      unit.report('O', 'THE PROGRAM HAS NO END STATEMENT')
      endUnit(unit)
    }
    if (count % STATEMENTS_PER_STEP === 0) yield
  }
}

function assembleStatement(unit: Unit, written: Statement): void {
  if (isComment(written)) return
  const statement = substituteMicros(
    written,
    (name) => findMicro(unit, name),
    (name) => unit.report(9, `THERE IS NO MICRO ${name}`, name),
  )
  if (statement !== written) unit.line.substituted = statement
  if (isComment(statement)) return

  const operation = unit.operations.find(statement.operation)
  if (
    unit.linkage.overlays.length === 0 &&
    unit.operations.pseudoName(statement.operation) !== 'IDENT'
  ) {
    unit.report('O', 'A PROGRAM MUST START WITH IDENT')
    beginOverlay(unit, '')
  }
  if (operation?.kind === 'pseudo') return runPseudoOperation(unit, operation.entry, statement)
  if (!operation?.macro.labelParameter) unit.placeLabel(statement.label)
  if (operation)
    return callMacro(unit, operation, statement, argumentsOf(operation.macro, statement.operand))
  if (statement.operation !== '') return assembleInstruction(unit, statement)
  const { label } = statement
  throw new StatementError(
    'O',
    `${label} IS IN THE LABEL COLUMNS, AND NO OPERATION FOLLOWS IT`,
    label,
  )
}

function runPseudoOperation(unit: Unit, entry: PseudoOperation, statement: Statement): void {
  const { label } = statement
  if (entry.label === 'word') unit.placeLabel(label || '+')
  else if (entry.label === 'required' && label === '') {
    throw new StatementError('L', `${entry.name} NEEDS A NAME IN THE LOCATION FIELD`)
  } else if (entry.label === undefined && label !== '') {
    unit.report(6, `A LABEL ON ${entry.name} DEFINES NOTHING`, label)
  }
  const operand = new Operand(unit, statement.operand)
  entry.run({ unit, label, operand, statement })
  if (operand.position > 0 && !entry.endsInText) operand.finish()
}
