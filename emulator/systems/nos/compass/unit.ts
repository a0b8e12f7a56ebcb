import type { Environment } from './environment'
import type { Input } from './input'
import { LimitExceeded, LIMITS, type Budget } from './limits'
import { DEFAULT_LIST_OPTIONS, type AssembledLine, type ListOptions } from './lines'
import { Linkage } from './linkage'
import { Notation } from './notation'
import type { Operations } from './operations'
import { StatementError, type Flag, type Problem } from './problems'
import { Setting } from './setting'
import { COMMENT_COLUMN, splitFields, type Statement } from './statement'
import { Storage, type Piece } from './storage'
import { INVENTED_PREFIX, SymbolTable, type AssemblySymbol, type UseKind } from './symbols'
import type { Value } from './value'

/** The state of one program unit, from its IDENT to its END. */
export class Unit {
  readonly notation = new Notation()
  readonly symbols = new SymbolTable()
  readonly linkage = new Linkage(this.symbols)
  readonly storage: Storage
  readonly micros = new Map<string, string>()
  /** The code that RMT has saved, by its label. */
  readonly remote = new Map<string, Statement[]>()
  readonly listOptions: Setting<ListOptions>
  /** Symbols that NOREF keeps out of the cross-reference. */
  readonly unlisted = new Set<string>()
  /** Every line if there is to be a listing, and otherwise only those with problems. */
  readonly lines: AssembledLine[] = []
  readonly problems: Problem[] = []
  /** What pass one has left for pass two. */
  readonly deferred: { line: AssembledLine; work: () => void }[] = []

  pass: 1 | 2 = 1
  ended = false
  commentColumn = COMMENT_COLUMN
  commonDeckDepth = 0
  hasTitle = false
  /** The line being assembled, in either pass. */
  line: AssembledLine
  private invented = 0

  constructor(
    readonly environment: Environment,
    readonly input: Input,
    readonly operations: Operations,
    budget: Budget,
  ) {
    this.storage = new Storage(budget)
    this.listOptions = new Setting(environment.listOptions ?? DEFAULT_LIST_OPTIONS)
    this.line = this.lineOf({ ...splitFields(''), line: 0 })
  }

  get name(): string {
    return this.linkage.overlays.at(0)?.name ?? ''
  }

  /** Gives the statement just read its place in the listing. */
  record(statement: Statement): AssembledLine {
    const line = this.lineOf(statement)
    if (this.environment.listOptions) this.lines.push(line)
    return line
  }

  report(flag: Flag, message: string, subject?: string): void {
    const { line } = this
    const where = line.within ? ` (IN ${line.within})` : ''
    const problem = { flag, message: message + where, subject, line: line.statement.line }
    if (line.problems.some((known) => known.message === problem.message)) return
    if (!this.environment.listOptions && line.problems.length === 0) this.lines.push(line)
    line.problems.push(problem)
    if (this.problems.push(problem) === LIMITS.problems && flag !== 'F') {
      throw new LimitExceeded(`THE PROGRAM HAS ${LIMITS.problems} ERRORS AND WARNINGS`)
    }
  }

  /** Runs work on behalf of a line, to which any error in it is then put down. */
  attempt<Result>(line: AssembledLine, work: () => Result): Result | undefined {
    this.line = line
    try {
      return work()
    } catch (error) {
      if (!(error instanceof StatementError)) throw error
      this.report(error.flag, error.message, error.subject)
      return undefined
    }
  }

  inPassTwo(work: () => void): void {
    this.deferred.push({ line: this.line, work })
  }

  generate(width: number, bits: bigint): Piece[] {
    const pieces = this.storage.put(width, bits)
    if (this.environment.listOptions) this.line.pieces.push(...pieces)
    return pieces
  }

  /** A symbol's value, with the use noted for the cross-reference. */
  refer(symbol: AssemblySymbol, kind: UseKind): Value {
    const { line } = this.line.statement
    const last = symbol.uses.at(-1)
    symbol.inCommonDeck &&= this.line.inCommonDeck
    if (last?.line !== line || last.kind !== kind) symbol.uses.push({ line, kind })
    return symbol.value
  }

  /** A label or `+` starts a new word, and `-` prevents that. */
  placeLabel(label: string): void {
    if (label === '') return
    if (label === '-') return this.storage.alignToParcel()
    this.storage.forceUpper()
    this.line.location = this.storage.location
    // The statement is still assembled, so that one bad label does not move all that follows.
    if (label !== '+') this.attempt(this.line, () => this.define(label, this.storage.location, 'L'))
  }

  define(name: string, value: Value, kind: 'L' | 'D', redefinable: boolean = false): void {
    this.refer(this.symbols.define({ name }, value, { redefinable }), kind)
  }

  inventSymbol(): string {
    return INVENTED_PREFIX + (++this.invented).toString(36).toUpperCase().padStart(6, '0')
  }

  private lineOf(statement: Statement): AssembledLine {
    const { nesting } = this.input
    return {
      statement,
      from: nesting[nesting.length - 1].kind,
      within: nesting.find((frame) => frame.name)?.name,
      call: nesting.length > 1 ? this.input.call : undefined,
      inCommonDeck: this.commonDeckDepth > 0 || nesting.some(({ kind }) => kind === 'external'),
      options: this.listOptions.current,
      pieces: [],
      problems: [],
    }
  }
}
