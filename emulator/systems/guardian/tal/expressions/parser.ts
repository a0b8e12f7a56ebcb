import { int, type RoutineBuilder } from '#compiler/builder'
import { SourceError } from '#compiler/diagnostics'
import type { Expression } from '#compiler/intermediate'
import type { TokenCursor } from '#compiler/tokenCursor'
import type { Compilation } from '../compilation'
import type { TalSymbol } from '../data/symbols'
import { INT, INT32, valueTypeOf, WORD_BITS } from '../data/types'
import { CONDITION_CODE } from '../run/registers'
import type { Token } from '../source/sourceFile'
import { arithmetic, negated } from './arithmetic'
import { functionValue, parseCall, variablePlace } from './calls'
import { caseExpression, ifExpression } from './choices'
import { constantInt, numberValue, stringValue } from './constants'
import { FUNCTIONS } from './functions'
import type { Grammar } from './grammar'
import { groupComparison } from './groups'
import { listOrValue } from './lists'
import {
  addressValue,
  bitsOf,
  elementBytes,
  indexed,
  placeOf,
  valueAt,
  withBits,
  type Place,
} from './place'
import { conditionCodeTest, connective, not, relation, RELATIONS, signOf } from './relations'
import { convertedTo, expectType, intValue, signExtended, type Value } from './value'

/** From the loosest to the tightest. */
const ARITHMETIC_LEVELS = [
  ['+', '-', "'+'", "'-'", 'LOR', 'LAND', 'XOR'],
  ['*', '/', "'*'", "'/'", "'\\'"],
  ['<<', '>>', "'<<'", "'>>'"],
]
/** In one expression. It keeps the tree shallow enough to walk. */
const MAX_OPERATORS = 80

/** Thrown for a name that has been reported already. */
export class Reported extends Error {}

export function assignment(left: Value, right: Value): Value {
  const { target, type, at } = left
  if (!target) throw new SourceError(at, 'this cannot be assigned to')
  const value = convertedTo(type, right)
  const emit = (routine: RoutineBuilder): Expression => {
    const store = target(routine)
    const held = routine.hold(valueTypeOf(type), value.emit(routine))
    store(held)
    routine.set(CONDITION_CODE, signOf(type, held))
    return held
  }
  return { at, type, hasEffects: true, emit }
}

export class ExpressionParser implements Grammar {
  private readonly cursor: TokenCursor<Token>
  private depth = 0
  private operators = 0

  constructor(private readonly compilation: Compilation) {
    this.cursor = compilation.cursor
  }

  expression(): Value {
    return this.nested(() => {
      const value = this.joined(['OR'], connective, () =>
        this.joined(['AND'], connective, () => this.negation()),
      )
      return this.cursor.accept(':=') ? assignment(value, this.expression()) : value
    })
  }

  operand(): Value {
    return this.nested(() => this.arithmetic(0))
  }

  constant(): number {
    return constantInt(this.operand())
  }

  place(): Place {
    const [name, symbol] = this.symbol('a variable')
    if (symbol.kind !== 'variable') throw new SourceError(name, `${name.text} is not a variable`)
    return this.selectors(variablePlace(name, symbol))
  }

  symbol(what: string): [Token, TalSymbol] {
    const name = this.compilation.expectName(what)
    const symbol = this.compilation.find(name.text)
    if (symbol?.kind === 'unknown') throw new Reported()
    if (symbol) return [name, symbol]
    this.compilation.declare(name, { kind: 'unknown' })
    throw new SourceError(name, `${name.text} is not declared`)
  }

  private nested(rule: () => Value): Value {
    if (this.depth++ === 0) this.operators = 0
    try {
      return this.cursor.nested(rule)
    } finally {
      this.depth--
    }
  }

  private acceptOperator(texts: readonly string[]): Token | undefined {
    // `n * [` starts a repeated list.
    if (texts.includes('*') && this.cursor.at('*') && this.cursor.at('[', 1)) return undefined
    const operator = this.cursor.accept(...texts)
    if (!operator || ++this.operators <= MAX_OPERATORS) return operator
    throw new SourceError(operator, `an expression can have ${MAX_OPERATORS} operators`)
  }

  private joined(
    texts: readonly string[],
    combine: (operator: Token, left: Value, right: Value) => Value,
    part: () => Value,
  ): Value {
    let value = part()
    for (;;) {
      const operator = this.acceptOperator(texts)
      if (!operator) return value
      value = combine(operator, value, part())
    }
  }

  private negation(): Value {
    const operator = this.acceptOperator(['NOT'])
    return operator ? not(operator, this.negation()) : this.relation()
  }

  private relation(): Value {
    const alone = this.cursor.accept(...RELATIONS)
    if (alone) return conditionCodeTest(alone)
    let value = this.arithmetic(0)
    for (;;) {
      const operator = this.acceptOperator(RELATIONS)
      if (!operator) return value
      value = this.compared(value, operator)
    }
  }

  /** After a relation's operator: a value, or a group. */
  private compared(left: Value, operator: Token): Value {
    const { cursor, compilation } = this
    const { place } = left
    if (!place) return relation(operator, left, this.arithmetic(0))
    const right = listOrValue(compilation, this, place.item.type)
    const isGroup =
      typeof right === 'string' ||
      (right.text?.length ?? 0) > elementBytes(place) ||
      (right.place !== undefined && cursor.at('FOR'))
    if (!isGroup) return relation(operator, left, right)
    return groupComparison(compilation, this, { left: place, operator, right })
  }

  private arithmetic(level: number): Value {
    if (level === ARITHMETIC_LEVELS.length) return this.bitField(this.signed())
    return this.joined(ARITHMETIC_LEVELS[level], arithmetic, () => this.arithmetic(level + 1))
  }

  private signed(): Value {
    const sign = this.acceptOperator(['+', '-'])
    if (!sign) return this.primary()
    return sign.text === '-' ? negated(sign, this.signed()) : this.signed()
  }

  /** A constant expression without shifts, since `>>` may be the closing bracket and a relation. */
  private bitNumber(): number {
    const [sums, products] = ARITHMETIC_LEVELS
    return constantInt(
      this.joined(sums, arithmetic, () => this.joined(products, arithmetic, () => this.signed())),
    )
  }

  /** `.<first:last>` */
  private bitField(whole: Value): Value {
    const { cursor } = this
    if (!cursor.at('.') || !cursor.at('<', 1)) return whole
    const at = cursor.next()
    cursor.next()
    const first = this.bitNumber()
    const last = cursor.accept(':') ? this.bitNumber() : first
    // The closing bracket may have been read together with an operator that follows it.
    if (cursor.at('>=') || cursor.at('>>')) cursor.peek().text = cursor.peek().text.slice(1)
    else cursor.expect('>')
    if (first < 0 || last < first || last >= WORD_BITS) {
      throw new SourceError(at, 'bits go from 0 to 15, the lower number first')
    }
    const { target, hasEffects, constant } = expectType(whole, INT)
    const [shift, width] = [WORD_BITS - 1 - last, last - first + 1]
    if (typeof constant === 'number')
      return intValue(whole.at, (constant >> shift) & (2 ** width - 1))
    const value: Value = {
      at: whole.at,
      type: INT,
      hasEffects,
      emit: (routine) => signExtended(bitsOf(whole.emit(routine), int(shift), width)),
    }
    if (!target || !whole.place) return value
    const { place } = whole
    value.target = (routine) => {
      const address = routine.hold('int', place.rawAddress(routine))
      const word = valueAt({ ...place, rawAddress: () => address })
      const store = word.target?.(routine)
      return (bits) => store?.(withBits(word.emit(routine), int(shift), width, bits))
    }
    return value
  }

  private primary(): Value {
    const { cursor, compilation } = this
    const token = cursor.peek()
    if (token.kind === 'number') return numberValue(cursor.next())
    if (token.kind === 'string') return stringValue(cursor.next())
    if (cursor.accept('@')) return addressValue(token, this.place())
    if (cursor.accept('IF')) return ifExpression(compilation, this, token)
    if (cursor.accept('CASE')) return caseExpression(compilation, this, token)
    if (token.kind === 'word' && token.text.startsWith('$'))
      return this.standardFunction(cursor.next())
    if (cursor.accept('(')) {
      const value = this.expression()
      cursor.expect(')')
      return value
    }
    const [name, symbol] = this.symbol('a value')
    if (symbol.kind === 'variable') return valueAt(this.selectors(variablePlace(name, symbol)))
    if (symbol.kind === 'literal') return { ...symbol.value, at: name }
    if (symbol.kind !== 'procedure' && symbol.kind !== 'procedure formal') throw new Reported()
    return functionValue(name, parseCall(compilation, this, name, symbol))
  }

  private selectors(start: Place): Place {
    const { cursor } = this
    let place = start
    for (let steps = 0; ; steps++) {
      if (steps > MAX_OPERATORS) throw new SourceError(start.at, 'too many indexes and fields')
      if (cursor.accept('[')) {
        place = indexed(place, expectType(this.expression(), INT, INT32))
        cursor.expect(']')
      } else if (cursor.at('.') && cursor.peek(1).kind === 'word') {
        cursor.next()
        const name = cursor.next()
        const { type } = place.item
        const field = type.name === 'STRUCT' ? type.fields.get(name.text) : undefined
        if (!field) throw new SourceError(name, `${place.at.text} has no field ${name.text}`)
        place = placeOf(name, field, place)
      } else {
        return place
      }
    }
  }

  private standardFunction(name: Token): Value {
    const { cursor, compilation } = this
    const entry = FUNCTIONS.find(name.text)
    if (!entry) throw new SourceError(name, `the function ${name.text} is not supported`)
    if (entry.count === 0) return entry.build([], name, compilation)
    cursor.expect('(')
    // A formal may be a procedure, which must not be called to see whether it was given.
    const operand = (): Value =>
      name.text === '$PARAM' ? intValue(cursor.next(), 0) : this.expression()
    const values = cursor.separated(',', operand)
    cursor.expect(')')
    if (values.length === entry.count) return entry.build(values, name, compilation)
    throw new SourceError(name, `write it as ${entry.syntax}`)
  }
}
