import { SourceError, type Diagnostics } from '#compiler/diagnostics'
import type { ValueType } from '#compiler/operators'
import { TokenCursor } from '#compiler/tokenCursor'
import type { Table } from '#kernel/table'
import type { Work } from '#kernel/work'
import type { Token } from '#protocol/deck'
import type { ReferenceEntry } from '#protocol/reference'
import { MAIN_ROUTINE } from '../runtime'
import { MAX_FRAME_SLOTS } from '../runtime/parameters'
import type { Moment } from '../runtime/time'
import { Expander, type Define } from '../source/expander'
import type { Options } from '../source/options'
import type { CardReader } from '../source/reader'
import type { Scanner } from '../source/scanner'
import type { AlgolToken } from '../source/token'
import { Routines } from './code'
import { Activation, Scope, Variable, type Meaning } from './scope'
import { refuseUnsupported } from './unsupported'
import { refuse, type Action, type Value } from './value'

const MAX_STATEMENT_NESTING = 150

/** Every other word of the language can be declared to mean something else. */
export const RESERVED_WORDS = new Set(
  `ALPHA AND ARRAY BEGIN BOOLEAN DEFINE DIV DO DOUBLE ELSE END EQL EQV FALSE FILE FOR FORMAT GEQ GO
   GTR IF IMP INTEGER LABEL LEQ LSS MOD NEQ NOT OR OWN POINTER PROCEDURE REAL STEP SWITCH THEN TRUE
   UNTIL VALUE WHILE`.split(/\s+/),
)

/** A rule that may be long yields between statements. */
type Rule = (parser: Parser, at: AlgolToken) => Action | Work<Action>

export interface Statement extends ReferenceEntry {
  parse?: Rule
  /** For one that is also a function. */
  value?: Meaning['use']
}

export interface Intrinsic extends ReferenceEntry {
  value: Meaning['use']
  /** A function of one REAL, which can be passed as a procedure. */
  ofReal?(argument: Value): Value
}

/** The rules that contain each other, handed to the parser so that their files need not. */
export interface Grammar {
  statements: Table<Statement>
  intrinsics: Table<Intrinsic>
  expression(parser: Parser): Value
  statement(parser: Parser): Work<Action>
}

export function* finishRule(parsed: ReturnType<Rule>): Work<Action> {
  return typeof parsed === 'function' ? parsed : yield* parsed
}

/** The tokens, with DEFINEs expanded, and what is known of the program so far. */
export class Parser extends TokenCursor<AlgolToken> {
  readonly routines = new Routines()
  readonly outermost = new Activation(MAIN_ROUTINE)
  /** The reference entry of each word that has one, for the editor. */
  readonly entries = new Map<AlgolToken, Token['entry']>()
  scope = new Scope(this.outermost)
  /** What `*` stands for at the start of the right side of an assignment. */
  updated: Value | undefined
  /** Whether the code being read will be a routine apart from its procedure's. */
  isInHelper = false
  /** The text of the tokens taken, while someone wants it. */
  transcript: string[] | undefined
  private readonly expander: Expander
  private shield: ((name: string) => boolean) | undefined
  private statementNesting = 0

  constructor(
    scanner: Scanner,
    readonly reader: CardReader,
    readonly diagnostics: Diagnostics,
    readonly grammar: Grammar,
    readonly moment: Moment,
  ) {
    super(() => this.expander.next())
    this.expander = new Expander(scanner, diagnostics, (name) => this.defineOf(name))
  }

  override next(): AlgolToken {
    const token = super.next()
    this.transcript?.push(token.text)
    return token
  }

  override expected(what: string): never {
    if (!this.meaningOf(this.peek())) refuseUnsupported(this.peek())
    return super.expected(what)
  }

  get options(): Options {
    return this.reader.options
  }

  get activation(): Activation {
    return this.scope.activation
  }

  get mustStop(): boolean {
    return this.diagnostics.isFull || this.atEnd
  }

  expression(): Value {
    return this.nested(() => this.grammar.expression(this))
  }

  *statement(): Work<Action> {
    if (this.statementNesting >= MAX_STATEMENT_NESTING) {
      refuse(this.peek(), `statements are nested more than ${MAX_STATEMENT_NESTING} deep`)
    }
    this.statementNesting++
    try {
      return yield* this.grammar.statement(this)
    } finally {
      this.statementNesting--
    }
  }

  /** Runs a rule. After an error in it, goes on from the end of its statement or declaration. */
  *recovering(rule: Work<Action>): Work<Action> {
    const { scope } = this
    try {
      return yield* rule
    } catch (error) {
      if (!(error instanceof SourceError)) throw error
      this.diagnostics.error(error.span, error.message)
      Object.assign(this, { scope, isInHelper: false, updated: undefined, transcript: undefined })
      this.skipStatement()
      return () => {}
    }
  }

  /** Takes END, and the comment after it. */
  expectEnd(): void {
    this.expect('END')
    this.expander.skipEndComment()
  }

  /** The next token, left as it is if it is one of the names that `keeps` accepts. */
  peekKeeping(keeps: (name: string) => boolean): AlgolToken {
    this.shield = keeps
    const token = this.peek()
    this.shield = undefined
    return token
  }

  /** A block may declare afresh the name of an outer DEFINE. */
  peekNewName(): AlgolToken {
    return this.peekKeeping((name) => !this.scope.meanings.has(name))
  }

  newName(): AlgolToken {
    const token = this.peekNewName()
    if (token.kind === 'word' && RESERVED_WORDS.has(token.text)) {
      refuse(token, `${token.text} is a reserved word, and cannot be declared`)
    }
    return this.expectKind('word', 'an identifier')
  }

  declare(name: AlgolToken, meaning: Meaning): void {
    if (this.scope.meanings.has(name.text)) {
      this.diagnostics.error(name, `${name.text} is already declared in this block`)
    }
    this.scope.meanings.set(name.text, meaning)
  }

  meaningOf(token: AlgolToken): Meaning | undefined {
    return token.kind === 'word' ? this.scope.find(token.text) : undefined
  }

  /** The entry that a word names, unless the program has declared the word. */
  builtIn<Entry extends ReferenceEntry>(table: Table<Entry>, token: AlgolToken): Entry | undefined {
    return this.meaningOf(token) ? undefined : this.entryOf(table, token)
  }

  entryOf<Entry extends ReferenceEntry>(table: Table<Entry>, token: AlgolToken): Entry | undefined {
    const entry = token.kind === 'word' ? table.find(token.text) : undefined
    if (entry) this.entries.set(token, { table: table.id, name: entry.name })
    return entry
  }

  /** An OWN variable belongs to the whole run. */
  newVariable(type: ValueType, isOwn: boolean = false): Variable {
    const variable = new Variable(isOwn ? this.outermost : this.activation, type)
    if (variable.owner.variableCount === MAX_FRAME_SLOTS) {
      this.diagnostics.error(
        this.peek(),
        `a procedure must have under ${MAX_FRAME_SLOTS} variables`,
      )
    }
    if (isOwn) variable.share()
    return variable
  }

  /** Notes that the code being read reaches a variable. */
  reach(variable: Variable): Variable {
    if (this.isInHelper || variable.owner !== this.activation) variable.share()
    return variable
  }

  inHelper<Result>(rule: () => Result): Result {
    const before = this.isInHelper
    this.isInHelper = true
    const result = rule()
    this.isInHelper = before
    return result
  }

  /** One or more items, with commas between them, in brackets of some kind. */
  listIn<Item>(brackets: '()' | '[]', item: () => Item): Item[] {
    return this.within(brackets, () => this.separated(',', item))
  }

  within<Result>([opening, closing]: '()' | '[]', rule: () => Result): Result {
    this.expect(opening)
    const result = rule()
    this.expect(closing)
    return result
  }

  private defineOf(name: string): Define | undefined {
    return this.shield?.(name) ? undefined : this.scope.find(name)?.define
  }

  private skipStatement(): void {
    for (let depth = 0; !this.atEnd;) {
      if (depth === 0 && (this.at(';') || this.at('END'))) return
      if (this.at('BEGIN')) depth++
      if (!this.at('END')) this.next()
      else {
        depth--
        this.expectEnd()
      }
    }
  }
}
