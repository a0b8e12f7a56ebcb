import { checkLength } from './limits'

export const LAST_COLUMN = 72
export const COMMENT_COLUMN = 30
export const OPERATION_COLUMN = 11
export const OPERAND_COLUMN = 18

export interface SourceLine {
  text: string
  /** The number that messages and the listing give it. */
  number: number
}

export interface Fields {
  label: string
  operation: string
  /** The variable field and all after it, since only the operation knows where that field ends. */
  operand: string
  /** A whole comment line, or what follows when the fields stop short of the comment column. */
  comment: string
}

export interface Statement extends Fields {
  line: number
  /** The lines as they were typed. A generated statement has none. */
  cards?: readonly string[]
}

const FIELDS = /^( ?[^ ]+)?( *)([^ ]*)( *)/

export function splitFields(text: string, commentColumn: number = COMMENT_COLUMN): Fields {
  if (text.startsWith('*')) return { label: '', operation: '', operand: '', comment: text }
  const [head = '', location = '', gap = '', operation = ''] = FIELDS.exec(text) ?? []
  const label = location.trim()
  const operationStart = location.length + gap.length
  if (operationStart + 1 >= commentColumn) {
    return { label, operation: '', operand: '', comment: text.slice(operationStart) }
  }
  const rest = text.slice(head.length)
  if (head.length + 1 >= commentColumn) return { label, operation, operand: '', comment: rest }
  return { label, operation, operand: rest, comment: '' }
}

export function isComment({ label, operation }: Fields): boolean {
  return label === '' && operation === ''
}

/** The statement in the usual columns. */
export function formatFields(fields: Fields): string {
  const { label, operation, operand, comment } = fields
  if (isComment(fields) && comment.startsWith('*')) return comment
  const location = ` ${label} `.padEnd(OPERATION_COLUMN - 1)
  const head = `${location}${operation} `.padEnd(OPERAND_COLUMN - 1)
  return (operand ? head + operand : head.padEnd(COMMENT_COLUMN - 1) + comment).trimEnd()
}

/**
 * Replaces text field by field, so that a long or empty replacement cannot move a field across
 * the comment column. A replacement with blanks in it may still supply several fields.
 */
export function rewrite(statement: Statement, replace: (text: string) => string): Statement {
  const label = replace(statement.label)
  const operation = replace(statement.operation)
  const operand = checkLength(replace(statement.operand))
  const { line, comment } = statement
  const keepsItsFields =
    !label.includes(' ') && !operation.includes(' ') && (operation !== '' || operand === '')
  if (keepsItsFields) {
    return { label: checkLength(label), operation: checkLength(operation), operand, comment, line }
  }
  return { ...splitFields(checkLength(`${label}  ${operation} ${operand}`), Infinity), line }
}

/** Joins each line with the continuation lines after it, which have a comma in column 1. */
export function* statementsOf(
  lines: readonly SourceLine[],
  commentColumn: () => number = () => COMMENT_COLUMN,
): Generator<Statement> {
  for (let index = 0; index < lines.length;) {
    const { text: first, number: line } = lines[index++]
    const cards = [first]
    let text = first.slice(0, LAST_COLUMN)
    while (lines[index]?.text.startsWith(',')) {
      const card = lines[index++].text
      const filled = text.padEnd(1 + cards.length * (LAST_COLUMN - 1))
      text = checkLength(filled + card.slice(1, LAST_COLUMN))
      cards.push(card)
    }
    yield { ...splitFields(text.trimEnd(), commentColumn()), line, cards }
  }
}

export function numberLines(lines: readonly string[]): SourceLine[] {
  return lines.map((text, index) => ({ text, number: index + 1 }))
}
