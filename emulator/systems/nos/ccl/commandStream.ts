import type { Registers } from '../job/controlPoint'

/** One line of commands. */
export interface Statement {
  text: string
  /** Its line in the deck or procedure. */
  line: number
}

/** A procedure that is running. */
export interface Call {
  name: string
  /** The caller's registers, which REVERT puts back. */
  saved: Registers
}

/** The job's command record, or the body of a procedure. */
interface Level {
  statements: readonly Statement[]
  /** The index of the next statement. */
  position: number
  /** The line of the statement that is running. */
  line: number
  call?: Call
}

/** Where a job stands in its commands, and in the procedures that they have called. */
export class CommandStream {
  private levels: Level[] = [{ statements: [], position: 0, line: 0 }]
  /** Commands that are on no line: from `IF,expr.command`, `REVERT,EX.command` or a program. */
  private inserted: string[] = []
  private furthest = 0

  /** How many procedures are running. */
  get depth(): number {
    return this.levels.length - 1
  }

  /** Where the running command stands, innermost first: `LINE 3 OF PROCEDURE X`. */
  get places(): string[] {
    return this.levels
      .map(({ line, call }) => `LINE ${line} OF ${call ? `PROCEDURE ${call.name}` : 'THE DECK'}`)
      .reverse()
  }

  private get level(): Level {
    return this.levels[this.depth]
  }

  load(statements: readonly Statement[]): void {
    this.levels = [{ statements, position: 0, line: 0 }]
  }

  enter(call: Call, statements: readonly Statement[]): void {
    this.levels.push({ statements, position: 0, line: 0, call })
  }

  /** Ends the innermost procedure. Undefined if none is running. */
  leave(): Call | undefined {
    return this.depth > 0 ? this.levels.pop()?.call : undefined
  }

  /** The next command, which stays where it is. */
  peek(): Statement | undefined {
    const { statements, position, line } = this.level
    return this.inserted.length > 0 ? { text: this.inserted[0], line } : statements.at(position)
  }

  /** The next command, which the job will now not run by itself. */
  take(): Statement | undefined {
    const statement = this.peek()
    if (!statement) return undefined
    if (this.inserted.shift() === undefined) this.level.position++
    this.level.line = statement.line
    return statement
  }

  /** Makes this the next command to run. */
  insert(text: string): void {
    this.inserted.unshift(text)
  }

  /** Whether the job has got further through its deck than at any earlier call. */
  hasAdvanced(): boolean {
    const { position } = this.levels[0]
    const hasAdvanced = position > this.furthest
    if (hasAdvanced) this.furthest = position
    return hasAdvanced
  }

  /** Skips to the next command that matches, and takes it. With none, the job stays where it is. */
  skipTo(matches: (text: string) => boolean): Statement | undefined {
    const { level } = this
    this.inserted = []
    for (let index = level.position; index < level.statements.length; index++) {
      if (!matches(level.statements[index].text)) continue
      level.position = index
      return this.take()
    }
    return undefined
  }

  /** Makes the nearest earlier command that matches the next to run. */
  backTo(matches: (text: string) => boolean): boolean {
    const { level } = this
    for (let index = level.position - 1; index >= 0; index--) {
      if (!matches(level.statements[index].text)) continue
      level.position = index
      return true
    }
    return false
  }

  /** Goes on from the statement whose index `choose` picks among those of the innermost level. */
  moveTo(choose: (statements: readonly Statement[]) => number): void {
    this.inserted = []
    this.level.position = choose(this.level.statements)
  }

  /** Leaves nothing more to run. */
  end(): void {
    this.inserted = []
    this.load([])
  }
}
