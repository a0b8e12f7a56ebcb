import { checkModule } from '#compiler/check'
import { Diagnostics } from '#compiler/diagnostics'
import { InvalidCode } from '#compiler/runtime'
import type { Work } from '#kernel/work'
import type { CodeFile, ParameterKind } from '../codeFile'
import { MAIN_ROUTINE, runtime } from '../runtime'
import type { Moment } from '../runtime/time'
import type { SourceFiles } from '../source/cards'
import { CardReader } from '../source/reader'
import { Scanner } from '../source/scanner'
import type { Formal } from './declarations/procedure'
import { procedureDeclaration } from './declarations/procedures'
import { takePrefix } from './declarations/types'
import { expression } from './expressions'
import { adapterOf } from './expressions/calls'
import { intrinsics } from './intrinsics'
import { Parser, type Grammar } from './parser'
import { statement, statements } from './statements'
import { block } from './statements/blocks'
import { apply, type Action } from './value'

const GRAMMAR: Grammar = { statements, intrinsics, expression, statement }

const awaitDependents: Action = (code) => code.service('awaitDependents')

function parameterKind({ kind, lowerBounds }: Formal): ParameterKind {
  if (kind === 'array') return lowerBounds?.length === 1 ? kind : 'other'
  return kind === 'integer' || kind === 'real' || kind === 'boolean' || kind === 'string'
    ? kind
    : 'other'
}

interface Settings {
  keepsTokens?: boolean
  /** For COMPILETIME. */
  moment?: Moment
}

const NO_MOMENT: Moment = { now: 0, processorSeconds: 0, ioSeconds: 0 }

/** One compilation. Its main routine takes a signature and arguments, as an adapter does. */
export class Compilation {
  readonly diagnostics = new Diagnostics()
  readonly reader: CardReader
  readonly scanner: Scanner
  readonly parser: Parser
  private formals: readonly Formal[] = []

  constructor(files: SourceFiles, { keepsTokens = false, moment = NO_MOMENT }: Settings = {}) {
    this.reader = new CardReader(files, this.diagnostics)
    this.scanner = new Scanner(this.reader, this.diagnostics, keepsTokens)
    this.parser = new Parser(this.scanner, this.reader, this.diagnostics, GRAMMAR, moment)
  }

  *parse(): Work<void> {
    const { parser } = this
    const { scope, outermost: activation } = parser
    const main = yield* parser.recovering(this.program())
    const isAscii = parser.options.isSet('ASCII')
    parser.routines.add({
      name: MAIN_ROUTINE,
      activation,
      parameters: ['ref', ...this.formals.map(() => 'ref' as const)],
      body(code) {
        if (isAscii) code.evaluate(apply('useAscii'))
        code.inBlock(scope, main)
      },
    })
  }

  /** Nothing, if there are errors. */
  *generate(): Work<CodeFile | undefined> {
    if (this.diagnostics.errorCount > 0) return undefined
    const module = yield* this.parser.routines.generate(MAIN_ROUTINE)
    try {
      checkModule(module, runtime)
    } catch (error) {
      if (!(error instanceof InvalidCode)) throw error
      this.diagnostics.error(
        this.parser.previous ?? this.parser.peek(),
        `the program is too complex: ${error.message}`,
      )
      return undefined
    }
    const sequenceNumbers = this.reader.cards.map((card) => card.sequenceNumber)
    return {
      version: 1,
      module,
      parameters: this.formals.map(parameterKind),
      sequenceNumbers,
      equations: null,
    }
  }

  private *program(): Work<Action> {
    const { parser } = this
    const main = parser.accept('BEGIN')
      ? yield* block(parser, awaitDependents)
      : yield* this.procedure()
    if (!parser.accept('.', ';') && !parser.atEnd)
      parser.expected('the period that ends the program')
    if (parser.previous?.text === ';' && !parser.atEnd && !parser.at('.')) {
      parser.expected('the end of the program, whose last END has been passed,')
    }
    return main
  }

  private *procedure(): Work<Action> {
    const { parser } = this
    const { type } = takePrefix(parser)
    if (!parser.accept('PROCEDURE')) parser.expected('BEGIN or PROCEDURE')
    const procedure = yield* procedureDeclaration(parser, type?.kind ?? 'statement', () =>
      parser.accept('BEGIN') ? block(parser, awaitDependents) : parser.statement(),
    )
    if (procedure.state !== 'declared') parser.expected('the body of the procedure')
    this.formals = procedure.formals
    const adapter = adapterOf(parser, procedure)
    return (code) =>
      code.call('int', adapter, code.frameOf(parser.outermost), ...code.parameters.slice(1))
  }
}
