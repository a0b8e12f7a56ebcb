import { int } from '#compiler/builder'
import { SourceError } from '#compiler/diagnostics'
import type { Work } from '#kernel/work'
import { MEMORY_BYTES } from '../procedures/memory'
import { Body } from './body'
import { Compilation } from './compilation'
import {
  declareDefines,
  declareLiterals,
  declareStructure,
  declareVariables,
} from './data/declarations'
import { parseType, TYPE_WORDS } from './data/declarators'
import type { Procedure } from './data/symbols'
import type { ScalarType } from './data/types'
import { ExpressionParser } from './expressions/parser'
import { parseHeading } from './heading'
import type { ObjectProgram } from './run/objectFile'
import { STACK, STACK_LIMIT } from './run/registers'
import type { SourceFile, SourceFinder, Token } from './source/sourceFile'
import { labelNamed, recovering, StatementCompiler } from './statements/statements'

/** With less than this left in the lower half, the stack may use the upper half too. */
const LEAST_STACK_BYTES = 4096

export interface CompileOptions {
  find: SourceFinder
  isSystemProcedure(name: string): boolean
}

class ProgramCompiler {
  private readonly parser: ExpressionParser
  private readonly statements: StatementCompiler
  main: Procedure | undefined

  constructor(
    private readonly compilation: Compilation,
    private readonly options: CompileOptions,
  ) {
    this.parser = new ExpressionParser(compilation)
    this.statements = new StatementCompiler(compilation, this.parser)
  }

  *program(): Work<void> {
    const { compilation } = this
    const { cursor, diagnostics } = compilation
    for (;;) {
      yield* this.declarations(undefined)
      if (cursor.atEnd || diagnostics.isFull) break
      recovering(compilation, () => cursor.expected('a declaration or a procedure'))
      cursor.next()
    }
    this.checkProcedures()
    this.startUp()
  }

  /** Up to the first thing that is not a declaration. */
  private *declarations(body: Body | undefined): Work<void> {
    const { compilation } = this
    const { cursor, diagnostics } = compilation
    const starts = [
      ...TYPE_WORDS,
      'STRUCT',
      'LITERAL',
      'DEFINE',
      'LABEL',
      'ENTRY',
      'PROC',
      'SUBPROC',
    ]
    while (
      starts.some((word) => cursor.at(word) && !compilation.find(word)) &&
      !diagnostics.isFull
    ) {
      let defined: Procedure | undefined
      recovering(compilation, () => {
        defined = this.declaration(body)
        if (!defined && !cursor.at(';')) cursor.expected('";"')
      })
      if (defined) yield* this.body(defined)
      cursor.accept(';')
      yield
    }
  }

  /** Gives a procedure whose body comes next. */
  private declaration(body: Body | undefined): Procedure | undefined {
    const { compilation, parser } = this
    const { cursor, level } = compilation
    const type = TYPE_WORDS.some((word) => cursor.at(word))
      ? parseType(compilation, parser)
      : undefined
    const keyword = cursor.accept('PROC', 'SUBPROC')
    if (keyword) return this.heading(keyword, type)
    if (type) declareVariables(compilation, parser, type)
    else if (cursor.accept('STRUCT')) declareStructure(compilation, parser)
    else if (cursor.accept('LITERAL')) declareLiterals(compilation, parser)
    else if (cursor.accept('DEFINE')) declareDefines(compilation)
    else {
      const word = cursor.next()
      if (!body) throw new SourceError(word, `${word.text} belongs inside a procedure`)
      for (const name of cursor.separated(',', () => compilation.expectName('a name'))) {
        if (word.text === 'ENTRY') body.addEntry(name)
        else labelNamed(level, name.text)
      }
    }
    return undefined
  }

  private heading(keyword: Token, result: ScalarType | undefined): Procedure | undefined {
    const { compilation } = this
    const { cursor, level, diagnostics } = compilation
    const isSubprocedure = keyword.text === 'SUBPROC'
    if (isSubprocedure !== (level.procedure !== undefined) || level.procedure?.isSubprocedure) {
      throw new SourceError(
        keyword,
        'a PROC stands at the outer level, and a SUBPROC inside a PROC',
      )
    }
    const { procedure, isMain } = parseHeading(compilation, this.parser, result, isSubprocedure)
    const { name } = procedure
    const kind = cursor.accept('FORWARD', 'EXTERNAL')?.text
    const earlier = level.symbols.get(name.text)
    // EXTDECS may be read more than once, and a program may have its own procedure of a system name.
    if (earlier?.kind === 'procedure' && earlier.state !== 'defined') {
      level.symbols.delete(name.text)
      if (earlier.state === 'forward') procedure.firstUse = earlier.firstUse
      if (earlier.state === 'forward' && earlier.formals.length !== procedure.formals.length) {
        diagnostics.error(name, `${name.text} does not have the formals of its FORWARD declaration`)
      }
    }
    // With nothing to bind it to, an EXTERNAL that is not the system's must come later in the source.
    if (kind === 'EXTERNAL' && this.options.isSystemProcedure(name.text))
      procedure.state = 'external'
    if (kind === undefined) procedure.state = 'defined'
    compilation.declare(name, procedure)
    if (isMain && kind === undefined) {
      if (this.main) diagnostics.error(name, `${this.main.name.text} is the MAIN procedure already`)
      this.main = procedure
    }
    return kind === undefined ? procedure : undefined
  }

  private *body(procedure: Procedure): Work<void> {
    const { compilation } = this
    const { cursor, diagnostics } = compilation
    const body = new Body(compilation, procedure)
    diagnostics.attempt(() => cursor.expect('BEGIN'))
    yield* this.declarations(body)
    body.beginStatements()
    while (!this.statements.isAtListEnd) yield this.statements.listed()
    diagnostics.attempt(() => cursor.expect('END'))
    this.checkProcedures()
    body.end()
    if (!cursor.at(';') && !cursor.atEnd) diagnostics.error(cursor.peek(), 'expected ";" after END')
  }

  private checkProcedures(): void {
    const { level, diagnostics } = this.compilation
    for (const symbol of level.symbols.values()) {
      if (symbol.kind !== 'procedure' || symbol.state !== 'forward' || !symbol.firstUse) continue
      const cause = 'has no body, and is not a system procedure that Glasshouse has'
      diagnostics.error(symbol.firstUse, `${symbol.name.text} ${cause}`)
    }
  }

  private startUp(): void {
    const { compilation, main } = this
    const { routine, frame } = compilation.globals
    const end = compilation.cursor.peek()
    // STRING pointers reach only the lower half, so the stack keeps to it if it can.
    const limit =
      frame.bytes + LEAST_STACK_BYTES > MEMORY_BYTES / 2 ? MEMORY_BYTES : MEMORY_BYTES / 2
    routine.set(STACK, int(frame.bytes))
    routine.set(STACK_LIMIT, int(limit))
    for (const initialise of frame.initialisers) initialise()
    if (frame.bytes > MEMORY_BYTES) {
      compilation.diagnostics.error(
        end,
        `the globals take ${frame.bytes / 2} words, of ${MEMORY_BYTES / 2}`,
      )
    }
    if (main) routine.emit(['call', null, main.routine])
    else if (compilation.diagnostics.errorCount === 0) {
      compilation.diagnostics.warning(
        end,
        'there is no MAIN procedure, so the program cannot be run',
      )
    }
  }
}

export interface Compiled {
  compilation: Compilation
  /** Missing if there were errors. */
  object?: ObjectProgram
}

export function* compile(source: SourceFile, options: CompileOptions): Work<Compiled> {
  const compilation = new Compilation(source, options.find)
  const compiler = new ProgramCompiler(compilation, options)
  yield* compiler.program()
  const { diagnostics, module, places, frameSizes } = compilation
  if (diagnostics.errorCount > 0) return { compilation }
  const hasMain = compiler.main !== undefined
  const contents = { hasMain, places, frameSizes: [...frameSizes], module: module.finish() }
  return { compilation, object: { language: 'TAL', version: 1, ...contents } }
}
