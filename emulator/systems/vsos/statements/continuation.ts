import { MAX_STATEMENT_LENGTH, splitExecuteLine } from './executeLine'
import { StatementError } from './statementError'

/** The part of a line before its `&`, if it is continued. A comment may follow the `&`. */
function continuedPart(line: string): string | undefined {
  const part = /^(?:[^"&]|"[^"]*")*(?=&)/.exec(line)?.[0]
  return part !== undefined && splitExecuteLine(part).terminator === undefined ? part : undefined
}

/** Adds the lines that `&` promises, to an execute line or to the answer to a prompt. */
export async function withContinuations(
  first: string,
  nextLine: () => Promise<string | undefined>,
): Promise<string> {
  let line = first
  for (let part = continuedPart(line); part !== undefined; part = continuedPart(line)) {
    line = part + ((await nextLine()) ?? '')
    if (line.length > MAX_STATEMENT_LENGTH) {
      throw new StatementError(`COMMAND OVER ${MAX_STATEMENT_LENGTH} CHARACTERS LONG`)
    }
  }
  return line
}
