import { batchError } from './batchError'
import type { ControlStatement, StatementFile } from './controlStatement'

const MAX_PROCEDURE_LEVELS = 8

/** The statements still to come: those of the active procedures, and then the job's own. */
export class StatementStream {
  /** Whether an IF was open when the last statement was read. */
  wasInsideIf = false
  private readonly files: StatementFile[]
  /** Skipped IFs count too, since a search for PROCEED may end inside one. */
  private openIfs = 0

  constructor(job: StatementFile) {
    this.files = [job]
  }

  /** Where the last statement is: `LINE 7`, or `LINE 2 OF PROCFIL`. */
  get place(): string {
    const { line = 0, name } = this.files.at(-1) ?? {}
    return `LINE ${line}${name ? ` OF ${name}` : ''}`
  }

  enter(procedure: StatementFile): void {
    if (this.files.length > MAX_PROCEDURE_LEVELS) throw batchError(6019)
    this.files.push(procedure)
  }

  /** `onProcedureEnd` hears of each procedure file that runs out on the way. */
  next(onProcedureEnd?: (file: string) => void): ControlStatement | undefined {
    for (let file = this.files.at(-1); file; file = this.files.at(-1)) {
      const statement = this.read(file)
      if (statement) return statement
      this.files.pop()
      if (file.name) onProcedureEnd?.(file.name)
    }
    return undefined
  }

  /** Searches the rest of each procedure in turn, and then the job. */
  skipToExit(): ControlStatement | undefined {
    let statement = this.next()
    while (statement && !['EXIT', 'PROCEED'].includes(statement.name)) statement = this.next()
    return statement
  }

  /** Searches the current procedure alone, and stays where it is if the search fails. */
  skipInFile(isWanted: (statement: ControlStatement) => boolean): ControlStatement | undefined {
    const file = this.files[this.files.length - 1]
    const { position } = file
    const { openIfs } = this
    for (let statement = this.read(file); statement; statement = this.read(file)) {
      if (isWanted(statement)) return statement
    }
    file.position = position
    this.openIfs = openIfs
    return undefined
  }

  end(): void {
    this.files.length = 0
  }

  private read(file: StatementFile): ControlStatement | undefined {
    const statement = file.next()
    this.wasInsideIf = this.openIfs > 0
    if (statement?.name === 'IF') this.openIfs++
    if (statement?.name === 'ENDIF' && this.wasInsideIf) this.openIfs--
    return statement
  }
}
