/** One line of commands. */
export interface Statement {
  text: string
  /** Its line in the deck or procedure. */
  line: number
}

/** The commands that a job has yet to run. */
export class CommandStream {
  statements: Statement[] = []
  position = 0

  /** The next command, which stays where it is. */
  peek(): Statement | undefined {
    return this.statements.at(this.position)
  }

  /** The next command, which the job will now not run by itself. */
  take(): Statement | undefined {
    return this.statements.at(this.position++)
  }

  /** Makes this the next command to run. */
  insert(text: string): void {
    this.statements.splice(this.position, 0, { text, line: 0 })
  }
}
