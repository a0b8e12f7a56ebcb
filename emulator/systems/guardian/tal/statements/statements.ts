import { int } from '#compiler/builder'
import { SourceError } from '#compiler/diagnostics'
import type { Expression } from '#compiler/intermediate'
import type { TokenCursor } from '#compiler/tokenCursor'
import type { Compilation, Level } from '../compilation'
import type { StatementLabel } from '../data/symbols'
import { INT, INT32 } from '../data/types'
import { declareUse } from '../data/declarations'
import { parseCall } from '../expressions/calls'
import { assignment, Reported, type ExpressionParser } from '../expressions/parser'
import { bitsOf } from '../expressions/place'
import { signOf } from '../expressions/relations'
import { conditionOf, convertedTo, expectType, intValue, type Value } from '../expressions/value'
import { CONDITION_CODE } from '../run/registers'
import type { Token } from '../source/sourceFile'
import { compileCase } from './cases'
import { compileMove, compileScan } from './moves'

export function labelNamed(level: Level, name: string): StatementLabel {
  const label = level.labels.get(name) ?? {
    kind: 'label',
    label: level.routine.newLabel(),
    isPlaced: false,
  }
  level.labels.set(name, label)
  return label
}

/** Runs a step of the compiler. After an error, it skips to the end of the statement or declaration. */
export function recovering({ cursor, diagnostics }: Compilation, step: () => void): void {
  const skip = (): void => {
    for (let depth = 0; !cursor.atEnd; cursor.next()) {
      if (depth === 0 && (cursor.at(';') || cursor.at('END'))) return
      if (cursor.at('BEGIN')) depth++
      if (cursor.at('END')) depth--
    }
  }
  try {
    diagnostics.attempt(step, skip)
  } catch (error) {
    if (!(error instanceof Reported)) throw error
    skip()
  }
}

export class StatementCompiler {
  private readonly cursor: TokenCursor<Token>
  private readonly keywords: ReadonlyMap<string, (keyword: Token) => void>

  constructor(
    private readonly compilation: Compilation,
    private readonly parser: ExpressionParser,
  ) {
    this.cursor = compilation.cursor
    const refuse = (keyword: Token): never => {
      throw new SourceError(
        keyword,
        `${keyword.text} needs the real processor, and is not supported`,
      )
    }
    this.keywords = new Map(
      Object.entries({
        BEGIN: () => this.block(),
        IF: () => this.conditional(),
        CASE: () => compileCase(compilation, parser, () => this.listed()),
        FOR: () => this.forLoop(),
        WHILE: () => this.whileLoop(),
        DO: () => this.doLoop(),
        GOTO: () => this.goTo(),
        CALL: () => this.call(),
        RETURN: (keyword: Token) => this.leave(keyword),
        SCAN: () => compileScan(compilation, parser, 1),
        RSCAN: () => compileScan(compilation, parser, -1),
        ASSERT: (keyword: Token) => this.assert(keyword),
        USE: () => this.cursor.separated(',', () => declareUse(compilation)),
        DROP: () => this.cursor.separated(',', () => parser.place()),
        CODE: refuse,
        STACK: refuse,
        STORE: refuse,
      }),
    )
  }

  /** The statements of a list, up to its END. */
  list(): void {
    while (!this.isAtListEnd) this.listed()
  }

  get isAtListEnd(): boolean {
    return this.cursor.at('END') || this.cursor.atEnd || this.compilation.diagnostics.isFull
  }

  /** One statement of a list, and its semicolon. */
  listed(): void {
    const { cursor, compilation } = this
    recovering(compilation, () => {
      this.statement()
      if (!cursor.at('END') && !cursor.at(';')) cursor.expected('";"')
    })
    cursor.accept(';')
  }

  private statement(): void {
    const { cursor, compilation } = this
    while (cursor.peek().kind === 'word' && !this.isEmpty && cursor.at(':', 1)) this.placeLabel()
    if (this.isEmpty) return
    const first = cursor.peek()
    const isKeyword = first.kind === 'word' && !compilation.find(first.text)
    const keyword = isKeyword ? this.keywords.get(first.text) : undefined
    compilation.markLine(first)
    cursor.nested(() =>
      compilation.routine.withTemporaries(() =>
        keyword ? keyword(cursor.next()) : this.simple(first),
      ),
    )
  }

  private get isEmpty(): boolean {
    return [';', 'END', 'ELSE', 'UNTIL'].some((text) => this.cursor.at(text))
  }

  private placeLabel(): void {
    const { compilation } = this
    const name = compilation.expectName('a label')
    const label = labelNamed(compilation.level, name.text)
    this.cursor.next()
    if (label.isPlaced) throw new SourceError(name, `the label ${name.text} is used twice`)
    label.isPlaced = true
    compilation.routine.place(label.label)
  }

  /** An assignment, a move, or a call without CALL. */
  private simple(first: Token): void {
    const { cursor, compilation, parser } = this
    const kind = compilation.find(first.text)?.kind
    if (first.kind === 'word' && kind?.startsWith('procedure')) return this.call()
    if (first.kind !== 'word' && !cursor.at('@')) cursor.expected('a statement')
    const left = parser.operand()
    const operator = cursor.accept(':=', "':='", "'=:'") ?? cursor.expected(`":=" or a move`)
    if (operator.text === ':=') assignment(left, parser.expression()).emit(compilation.routine)
    else compileMove(compilation, parser, left, operator.text === "'=:'")
  }

  private block(): void {
    this.list()
    this.cursor.expect('END')
  }

  private condition(): Expression {
    return conditionOf(this.parser.expression(), this.compilation.routine)
  }

  /** A chain of ELSE IF is one level, however long. */
  private conditional(): void {
    const { cursor, compilation } = this
    const { routine } = compilation
    const end = routine.newLabel()
    do {
      const next = routine.newLabel()
      compilation.markLine(cursor.peek())
      routine.withTemporaries(() => routine.jumpUnless(this.condition(), next))
      cursor.expect('THEN')
      this.statement()
      if (cursor.at('ELSE')) routine.jump(end)
      routine.place(next)
      if (!cursor.accept('ELSE')) return routine.place(end)
    } while (cursor.accept('IF'))
    this.statement()
    routine.place(end)
  }

  private whileLoop(): void {
    const { cursor, compilation } = this
    compilation.routine.loop((exit) => {
      compilation.markLine(cursor.peek())
      compilation.routine.jumpUnless(this.condition(), exit)
      cursor.expect('DO')
      this.statement()
    })
  }

  private doLoop(): void {
    const { cursor, compilation } = this
    compilation.routine.loop((exit) => {
      this.statement()
      compilation.markLine(cursor.expect('UNTIL'))
      compilation.routine.jumpIf(this.condition(), exit)
    })
  }

  /** The limit and the step are worked out again on each turn. */
  private forLoop(): void {
    const { cursor, compilation, parser } = this
    const { routine } = compilation
    const index = expectType(parser.operand(), INT, INT32)
    const inType = (value: Value): Value => expectType(value, index.type)
    cursor.expect(':=')
    const start = assignment(index, parser.expression())
    const isUp = (cursor.accept('TO', 'DOWNTO') ?? cursor.expected('TO or DOWNTO')).text === 'TO'
    const limit = inType(parser.expression())
    const step = cursor.accept('BY') ? inType(parser.expression()) : intValue(index.at, 1)
    cursor.expect('DO')
    // Kept wider than the index, so that a loop up to the highest INT ends.
    const current = routine.hold('float', ['float.fromInt', start.emit(routine)])
    routine.loop((exit) => {
      const beyond = isUp ? 'float.greater' : 'float.less'
      routine.jumpIf([beyond, current, ['float.fromInt', limit.emit(routine)]], exit)
      this.statement()
      compilation.markLine(index.at)
      const by = routine.hold('float', ['float.fromInt', step.emit(routine)])
      routine.set(current, [
        isUp ? 'float.add' : 'float.subtract',
        ['float.fromInt', index.emit(routine)],
        by,
      ])
      index.target?.(routine)(['int.fromFloat', current])
    })
  }

  private goTo(): void {
    const { compilation } = this
    const name = compilation.expectName('a label')
    const label = labelNamed(compilation.level, name.text)
    label.firstUse ??= name
    compilation.routine.jump(label.label)
  }

  private call(): void {
    const { compilation, parser } = this
    const [name, symbol] = parser.symbol('a procedure')
    if (symbol.kind !== 'procedure' && symbol.kind !== 'procedure formal') {
      throw new SourceError(name, `${name.text} is not a procedure`)
    }
    parseCall(compilation, parser, name, symbol).emit(compilation.routine, null)
  }

  /** `RETURN [value] [, condition code]` */
  private leave(keyword: Token): void {
    const { cursor, parser } = this
    const { procedure, result, exit, routine } = this.compilation.level
    const value = this.isEmpty || cursor.at(',') ? undefined : parser.expression()
    const type = procedure?.result
    if (Boolean(value) !== Boolean(type)) {
      throw new SourceError(
        keyword,
        type ? 'RETURN needs a value here' : 'this procedure has no type',
      )
    }
    if (value && type && result) {
      const whole = convertedTo(type, value).emit(routine)
      const bits = procedure?.resultBits
      routine.set(result, bits === undefined ? whole : bitsOf(whole, int(0), bits))
      routine.set(CONDITION_CODE, signOf(type, result))
    }
    if (cursor.accept(','))
      routine.set(CONDITION_CODE, expectType(parser.expression(), INT).emit(routine))
    routine.jump(exit)
  }

  /** `ASSERT level: condition` calls ?ASSERTION's procedure when the condition is true. */
  private assert(keyword: Token): void {
    const { compilation, parser, cursor } = this
    const { routine, reader } = compilation
    const level = parser.constant()
    cursor.expect(':')
    const condition = parser.expression()
    if (!reader.assertion || level < reader.assertion.level) return
    const symbol = compilation.find(reader.assertion.procedure)
    if (symbol?.kind !== 'procedure') {
      throw new SourceError(
        keyword,
        `${reader.assertion.procedure}, of ?ASSERTION, is not a procedure`,
      )
    }
    const call = parseCall(compilation, parser, keyword, symbol)
    routine.ifThen(conditionOf(condition, routine), () => call.emit(routine, null))
  }
}
