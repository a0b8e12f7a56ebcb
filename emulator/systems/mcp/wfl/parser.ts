import { Diagnostics, SourceError } from '#compiler/diagnostics'
import { TokenCursor } from '#compiler/tokenCursor'
import type { Table } from '#kernel/table'
import type { ReferenceEntry } from '#protocol/reference'
import { cardImagesOf } from './cards'
import {
  type Declared,
  type Evaluator,
  Routine,
  type Target,
  type Variable,
  type VariableType,
} from './code'
import { Scanner, type Token } from './scanner'

/** A row of the table of statements. `compile` starts after the first word. */
export interface Statement extends ReferenceEntry {
  /** It may follow PROCESS. */
  startsTask?: boolean
  compile(parser: Parser, inParallel: boolean): void
}

/** A GO whose label may not have been seen yet. */
export interface LabelUse {
  name: Token
  from: Routine
  /** Filled in at the end of the job. */
  found?: { routine: Routine; target: Target }
}

/** The WFL compiler's state: the tokens, the names in scope, and the steps made so far. */
export class Parser extends TokenCursor<Token> {
  readonly labelUses: LabelUse[] = []
  routine = new Routine('THE JOB')
  /** Where the statement being compiled began. */
  line = 1

  private constructor(
    readonly scanner: Scanner,
    readonly diagnostics: Diagnostics,
    /** Statements nest, so the rule for them is handed in. */
    private readonly statementRule: (parser: Parser) => void,
  ) {
    super(() => scanner.next())
  }

  static of(text: string, statementRule: (parser: Parser) => void): Parser {
    const diagnostics = new Diagnostics()
    return new Parser(new Scanner(cardImagesOf(text), diagnostics), diagnostics, statementRule)
  }

  statement(): void {
    const { line } = this
    this.nested(() => this.statementRule(this))
    this.line = line
  }

  /** A word that is matched by its text is a keyword there. */
  override accept(...texts: string[]): Token | undefined {
    const token = super.accept(...texts)
    if (token?.kind === 'word') token.role = 'keyword'
    return token
  }

  /** The `?` that cuts a statement short is on a later line than the mistake. */
  override expected(what: string): never {
    if (!this.peek().isInvalidPunch || !this.previous) return super.expected(what)
    throw new SourceError(this.previous, `expected ${what} but the statement ends`)
  }

  /** One of several words. */
  choice<Word extends string>(...words: Word[]): Word {
    return (this.accept(...words) ?? this.expected(words.join(', ').replace(/, (?=\w+$)/, ' or ')))
      .text as Word
  }

  /** The entry that the next word names, without taking the word. */
  entryAt<Entry extends ReferenceEntry>(
    table: Table<Entry>,
    distance: number = 0,
  ): Entry | undefined {
    const token = this.peek(distance)
    return token.kind === 'word' ? table.find(token.text) : undefined
  }

  /** Takes a word that must be in a table. `what` is as in "a file attribute". */
  entry<Entry extends ReferenceEntry>(
    table: Table<Entry>,
    what: string,
    role: Token['role'] = 'keyword',
  ): Entry {
    const entry = this.entryAt(table) ?? this.expected(what)
    Object.assign(this.next(), { role, entry: { table: table.id, name: entry.name } })
    return entry
  }

  parenthesised<Result>(rule: () => Result): Result {
    this.expect('(')
    const result = this.nested(rule)
    this.expect(')')
    return result
  }

  /** Whether the next token touches the last one, as the parts of `PAY-ROLL` do. */
  get isAdjacent(): boolean {
    const { previous } = this
    const { line, column } = this.peek()
    return previous?.line === line && previous.column + previous.length === column
  }

  get atStatementEnd(): boolean {
    return this.atEnd || [';', 'END', 'ELSE', 'UNTIL'].some((text) => this.at(text))
  }

  get atEndOfJob(): boolean {
    return this.atEnd || (this.at('END') && this.at('JOB', 1))
  }

  /** What the next word has been declared as. */
  declaredAt(distance: number = 0): Declared | undefined {
    const { kind, text } = this.peek(distance)
    if (kind !== 'word') return undefined
    for (let routine: Routine | undefined = this.routine; routine; routine = routine.enclosing) {
      const declared = routine.names.get(text)
      if (declared) return declared
    }
    return undefined
  }

  /** Takes the name of a variable of this type, if one is next. */
  acceptVariable(type: VariableType): Variable | undefined {
    const declared = this.declaredAt()
    if (declared?.kind !== 'variable' || declared.type !== type) return undefined
    this.next()
    return declared
  }

  /** Complains of the next token: as undeclared, if it is a word that names nothing. */
  unexpected(what: string): never {
    const token = this.peek()
    if (token.kind !== 'word' || this.declaredAt() || this.atStatementEnd)
      return this.expected(what)
    throw new SourceError(token, `undeclared identifier ${token.text}; expected ${what}`)
  }

  identifier(): Token {
    return /^[A-Z]/.test(this.peek().text)
      ? this.expectKind('word', 'an identifier')
      : this.expected('an identifier')
  }

  declare(name: Token, declared: Declared): void {
    if (this.routine.names.has(name.text))
      this.diagnostics.error(name, `${name.text} is declared twice`)
    this.routine.names.set(name.text, declared)
  }

  declareVariable(name: Token, type: VariableType): Variable {
    const variable: Variable = {
      kind: 'variable',
      type,
      routine: this.routine,
      slot: this.routine.slots++,
    }
    this.declare(name, variable)
    return variable
  }

  /** Compiles a routine inside the current one. */
  within(routine: Routine, rule: () => void): void {
    const outer = this.routine
    this.routine = routine
    try {
      this.nested(rule)
    } finally {
      this.routine = outer
    }
  }

  emit(run: Evaluator<unknown>): void {
    this.routine.steps.push({ line: this.line, run })
  }

  /** For a step that starts a task or may wait. */
  emitRestartPoint(run: Evaluator<unknown>, inParallel: boolean = false): void {
    this.routine.steps.push({ line: this.line, run, isRestartPoint: true, inParallel })
  }

  /** The place of the next step. */
  here(): Target {
    return { step: this.routine.steps.length }
  }

  /** Sets a target that earlier steps jump to. */
  place(target: Target): void {
    target.step = this.routine.steps.length
  }

  /** Jumps, unless the condition is true. */
  emitJump(target: Target, unless?: Evaluator<boolean>): void {
    this.emit(async (frame) => {
      if (!(await unless?.(frame))) frame.step = target.step
    })
  }

  /** Runs a rule. After an error in it, goes on from the next `;`. */
  recovering(rule: () => void): void {
    this.diagnostics.attempt(rule, () => {
      while (!this.atEndOfJob && !this.at(';')) this.next()
    })
  }

  /** Compiles items with `;` between them, up to END. */
  untilEnd(item: () => void): void {
    while (this.continues()) this.separatedItem(item)
  }

  /** Passes any `;`, and says whether more comes before END. */
  continues(): boolean {
    while (this.accept(';'));
    return !this.atEnd && !this.at('END') && !this.diagnostics.isFull
  }

  separatedItem(item: () => void): void {
    this.recovering(() => {
      this.line = this.peek().line
      item()
      if (!this.at(';') && !this.at('END') && !this.atEnd) this.expected('";"')
    })
  }
}
