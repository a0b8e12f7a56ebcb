import { MAX_STATEMENT_LENGTH, splitExecuteLine, type ExecuteLine } from '../statements/executeLine'
import { MAX_NAME_LENGTH } from '../names'
import { batchError, type BatchErrorCode } from './batchError'

const COMMENT = /^ *(?:\*|COMMENT *[.,( ]|COMMENT$)/i
/** Outside a string, only the 64-character subset of ASCII may appear. */
const OUTSIDE_SUBSET = /[^ -_]/

/** A statement of a job or procedure, with its continuation lines joined. */
export interface ControlStatement extends ExecuteLine {
  /** As typed. */
  lines: readonly string[]
  joined: string
}

function comment(line: string): ControlStatement {
  const nameStart = line.search(/[^ ]/)
  const terminator = line[nameStart] === '*' ? nameStart : nameStart + 'COMMENT'.length
  const parts = { name: 'COMMENT', nameStart, text: '', textStart: terminator, terminator }
  return { ...parts, isInString: false, lines: [line], joined: line }
}

/** Reads the statement that starts on a line that is not blank. */
function statementAt(lines: readonly string[], first: number): ControlStatement {
  if (COMMENT.test(lines[first])) return comment(lines[first])
  let joined = lines[first]
  for (let next = first + 1; ; next++) {
    const line = splitExecuteLine(joined)
    const isWhole = line.terminator !== undefined || joined.length > MAX_STATEMENT_LENGTH
    if (isWhole || next >= lines.length) return { ...line, lines: lines.slice(first, next), joined }
    joined += (line.isInString ? ' ' : '') + lines[next]
  }
}

function faultOf({ name, text, terminator, joined }: ControlStatement): BatchErrorCode | undefined {
  if ((terminator ?? joined.length) > MAX_STATEMENT_LENGTH) return 6005
  if (terminator === undefined) return 6003
  if (name === '') return 6002
  if (OUTSIDE_SUBSET.test(name + text.replace(/"[^"]*"/g, ''))) return 6004
  return name.length > MAX_NAME_LENGTH ? 6001 : undefined
}

export function checkForm(statement: ControlStatement): void {
  const fault = faultOf(statement)
  if (fault) throw batchError(fault)
}

/** The statements of the job's first group, or of one procedure. */
export class StatementFile {
  /** Where the last statement started, from 1. */
  line = 0

  constructor(
    private readonly lines: readonly string[],
    public position: number = 0,
    /** The file that a procedure came from. */
    readonly name?: string,
  ) {}

  next(): ControlStatement | undefined {
    while (this.lines[this.position]?.trim() === '') this.position++
    if (this.position >= this.lines.length) return undefined
    const statement = statementAt(this.lines, this.position)
    this.line = this.position + 1
    this.position += statement.lines.length
    return statement
  }
}
