import { ModuleBuilder, type RoutineBuilder } from '#compiler/builder'
import { Diagnostics, SourceError } from '#compiler/diagnostics'
import type { Label, Local } from '#compiler/intermediate'
import { TokenCursor } from '#compiler/tokenCursor'
import { Frame } from './data/frame'
import type { Procedure, StatementLabel, TalSymbol } from './data/symbols'
import { RESERVED_WORDS } from './reference'
import { DefineExpander } from './source/defines'
import type { SourceFile, SourceFinder, Token } from './source/sourceFile'
import { SourceReader } from './source/sourceReader'

/** The routine that sets up the globals and calls the MAIN procedure. No TAL name is like it. */
export const START = '(start)'

/** The globals, a procedure or a subprocedure, while it is being compiled. */
export interface Level {
  readonly outer?: Level
  readonly procedure?: Procedure
  readonly routine: RoutineBuilder
  readonly frame: Frame
  readonly symbols: Map<string, TalSymbol>
  readonly labels: Map<string, StatementLabel>
  /** Which arguments were given: bit 0 for the first. */
  readonly mask: Local
  /** Where a VARIABLE procedure's frame has a copy of that, for its subprocedures. */
  maskOffset?: number
  readonly result?: Local
  readonly exit: Label
  /** ENTRY names, in the order of their numbers from 1. */
  readonly entries: string[]
  /** The labels that its subprocedures jump to, and where such a jump is carried on. */
  readonly jumpTargets: StatementLabel[]
  readonly afterJump: Label
}

/** The state of one run of the compiler. */
export class Compilation {
  readonly diagnostics = new Diagnostics<Token>()
  readonly module = new ModuleBuilder()
  readonly reader: SourceReader
  readonly expander: DefineExpander
  readonly cursor: TokenCursor<Token>
  /** What each line number in the intermediate form stands for. */
  readonly places: string[] = ['the start']
  /** In bytes, by routine. */
  readonly frameSizes = new Map<string, number>()
  readonly globals: Level
  level: Level

  constructor(main: SourceFile, find: SourceFinder) {
    this.reader = new SourceReader(main, find, this.diagnostics)
    this.expander = new DefineExpander(
      () => this.reader.next(),
      (name) => {
        const symbol = this.find(name)
        return symbol?.kind === 'define' ? symbol : undefined
      },
      this.diagnostics,
    )
    this.cursor = new TokenCursor(() => this.expander.next())
    const routine = this.module.routine(START, [], { exported: true })
    this.globals = this.level = newLevel(routine, new Frame(), routine.local('int'))
  }

  get routine(): RoutineBuilder {
    return this.level.routine
  }

  find(name: string): TalSymbol | undefined {
    for (let level: Level | undefined = this.level; level; level = level.outer) {
      const symbol = level.symbols.get(name)
      if (symbol) return symbol
    }
    return undefined
  }

  /** The next token, which must be a name that a program may use for something of its own. */
  expectName(what: string): Token {
    const { kind, text } = this.cursor.peek()
    const isName = kind === 'word' && !RESERVED_WORDS.has(text) && !text.startsWith('$')
    return isName ? this.cursor.next() : this.cursor.expected(what)
  }

  declare(name: Token, symbol: TalSymbol, level: Level = this.level): void {
    const old = level.symbols.get(name.text)
    if (old && old.kind !== 'unknown') throw new SourceError(name, `${name.text} is declared twice`)
    level.symbols.set(name.text, symbol)
  }

  /** Marks the code that follows as this token's line's. */
  markLine({ file, line }: Token): void {
    const place = `${file} line ${line}`
    if (this.places.at(-1) !== place) this.places.push(place)
    this.routine.atLine(this.places.length - 1)
  }
}

export function newLevel(
  routine: RoutineBuilder,
  frame: Frame,
  mask: Local,
  rest: Pick<Level, 'outer' | 'procedure' | 'result'> = {},
): Level {
  const [exit, afterJump] = [routine.newLabel(), routine.newLabel()]
  const tables = { symbols: new Map(), labels: new Map(), entries: [], jumpTargets: [] }
  return { routine, frame, mask, exit, afterJump, ...tables, ...rest }
}
