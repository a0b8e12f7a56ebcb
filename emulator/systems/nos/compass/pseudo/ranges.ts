import { StatementError } from '../problems'
import { isComment, type Statement } from '../statement'
import type { Unit } from '../unit'

/** How the lines that belong to a definition, repetition or condition come to an end. */
export interface Range {
  /** The label of the statement that opens it. */
  name: string
  /** So many statements, not counting comments. Otherwise it runs to a closing statement. */
  count?: number
  closers: readonly string[]
  /** Whether a statement opens an inner range, which an unlabelled closer then belongs to. */
  opensAnother?(operation: string, statement: Statement): boolean
  skipped?: boolean
}

/** Takes the statements of a range from the input without assembling them. */
export function readRange(unit: Unit, range: Range): Statement[] {
  const { name, count, closers, skipped } = range
  const statements: Statement[] = []
  let depth = 0
  while (statements.length !== count) {
    const statement = unit.input.next()
    const operation = (statement && unit.operations.pseudoName(statement.operation)) ?? ''
    // A count may skip an END on purpose. A range that was never closed must not swallow one.
    if (
      !statement ||
      (operation === 'END' && count === undefined && unit.input.nesting.length === 1)
    ) {
      if (statement) unit.input.putBack(statement)
      const opener = unit.line.statement.operation
      const missing = count === undefined ? closers.at(-1) : `${count} LINES AFTER IT`
      throw new StatementError('O', `${opener} HAS NO ${missing}`, opener)
    }
    const line = unit.record(statement)
    if (closers.includes(operation)) {
      const isOurs =
        statement.label === '' ? count === undefined && depth === 0 : statement.label === name
      if (isOurs) break
      depth = Math.max(0, depth - 1)
    } else if (range.opensAnother?.(operation, statement)) depth++
    line.skipped = skipped
    if (!isComment(statement)) statements.push(statement)
  }
  return statements
}
