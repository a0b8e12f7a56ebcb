import { StatementError, WARNING } from '../statements/statementError'
import { numberOf } from '../statements/parameters'

export function ignored(reason: string): StatementError {
  return new StatementError(`${reason} - COMMAND IGNORED`, WARNING)
}

export function hexadecimalOf(text: string | undefined, usual?: number): number {
  const value = text ? numberOf(text, true) : usual
  if (value === undefined)
    throw ignored(text ? `${text} IS NOT HEXADECIMAL` : 'A PARAMETER IS MISSING')
  return value
}
