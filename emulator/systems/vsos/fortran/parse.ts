import { SourceError, type Diagnostics } from '#compiler/diagnostics'
import type { Token } from '#protocol/deck'
import { FormatError, parseFormat } from './io/format'
import { STATEMENTS } from './statements'
import { atAssignment, parseAssignment } from './statements/assignment'
import { STATEMENT_TABLE, type Action, type ParsedStatement } from './statements/form'
import { Scanner } from './syntax/scanner'
import { LAST_COLUMN, type SourceStatement } from './syntax/source'
import { squeeze } from './syntax/squeeze'

/** Longest first, so that ENDIF is not taken for END. */
const KEYWORDS = STATEMENTS.entries
  .map((form) => ({ form, keyword: form.name.replaceAll(' ', '') }))
  .sort((one, other) => other.keyword.length - one.keyword.length)

const FORMAT_KEYWORD = /^ *F *O *R *M *A *T(?= *\()/i
/** An array may be named FORMAT. */
const FORMAT_ASSIGNMENT = /^ *FORMAT *\([^'"H]*\) *=/i

function parseAction(scanner: Scanner): Action {
  if (atAssignment(scanner)) return parseAssignment(scanner)
  const start = scanner.position
  const found = KEYWORDS.find(({ keyword }) => scanner.accept(keyword))
  if (!found) {
    if (scanner.rest.includes('=')) return parseAssignment(scanner)
    scanner.match(/.*/y)
    return scanner.fail('this is not a FORTRAN statement', start)
  }
  scanner.mark(start, 'keyword', { table: STATEMENT_TABLE, name: found.form.name })
  return found.form.parse(scanner, () => parseAction(scanner))
}

function parseFormatStatement(source: SourceStatement, start: number, tokens?: Token[]): string {
  const text = source.text.slice(start)
  const entry = { table: STATEMENT_TABLE, name: 'FORMAT' }
  const end = source.text.trimEnd().length
  for (const span of source.spans(source.text.search(/[^ ]/), start))
    tokens?.push({ ...span, kind: 'keyword', entry })
  for (const span of source.spans(start, end)) tokens?.push({ ...span, kind: 'string' })
  try {
    const { length } = parseFormat(text)
    if (start + length < end)
      throw new FormatError('there is more after the closing parenthesis', length)
    return text.slice(0, length)
  } catch (error) {
    if (!(error instanceof FormatError)) throw error
    const at = Math.min(start + error.position, end - 1)
    throw new SourceError(source.span(at, at + 1), error.message)
  }
}

/** A statement that cannot be parsed is reported, and stands only for its label. */
export function parseStatement(
  source: SourceStatement,
  diagnostics: Diagnostics,
  tokens?: Token[],
): ParsedStatement {
  const { label, text } = source
  const span = source.span(Math.max(0, text.search(/[^ ]/)), text.trimEnd().length)
  const bare = { span, label, references: [], applied: [] }
  try {
    const keyword = label && !FORMAT_ASSIGNMENT.test(text) ? FORMAT_KEYWORD.exec(text) : null
    if (keyword) return { ...bare, format: parseFormatStatement(source, keyword[0].length, tokens) }
    const scanner = new Scanner(source, squeeze(source), tokens)
    const action = parseAction(scanner)
    if (!scanner.atEnd) scanner.expected('the end of the statement')
    return { ...action, span, label, references: scanner.labels, applied: scanner.applied }
  } catch (error) {
    if (!(error instanceof SourceError)) throw error
    const hint = source.isCutOff ? `; what follows column ${LAST_COLUMN} is ignored` : ''
    diagnostics.error(error.span, error.message + hint)
    return { ...bare, isFaulty: true }
  }
}
