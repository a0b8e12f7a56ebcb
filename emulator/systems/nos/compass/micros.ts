import { checkLength } from './limits'
import { rewrite, type Statement } from './statement'

const MARKS = /["_]/
const MICRO = /"([^" ]{0,8})"/g

/** Replaces each `"NAME"` by its micro, then drops the `_` marks that join words. */
export function substituteMicros(
  statement: Statement,
  find: (name: string) => string | undefined,
  onUnknown: (name: string) => void,
): Statement {
  const { label, operation, operand } = statement
  if (!MARKS.test(operand) && !MARKS.test(operation) && !MARKS.test(label)) return statement
  return rewrite(statement, (text) => {
    const replaced = text.replace(MICRO, (written, name: string, at: number) => {
      const value = name === '' ? '' : find(name)
      // After a blank the quotes may well be a comment's, or a message's own.
      if (value === undefined && !text.slice(0, at).includes(' ')) onUnknown(name)
      return value ?? written
    })
    return checkLength(replaced).replaceAll('_', '')
  })
}
