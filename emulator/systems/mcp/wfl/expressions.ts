// WFL expressions, from the loosest operator to the primaries.
import { SourceError } from '#compiler/diagnostics'
import { toEbcdic } from '../characters'
import { isResident } from '../library/directory'
import type { Value } from '../tasks/attributeRow'
import { Fault } from '../tasks/endings'
import type { Title } from '../titles'
import { MAX_INTEGER, wordOf } from '../word'
import type { Evaluator, Expression, ValueType } from './code'
import { functions } from './functions'
import { fileTitleOf, interpreted, titleText } from './names'
import type { Parser } from './parser'
import { acceptFile, acceptTask, fileInquiry, taskInquiry, wantedResidence } from './references'
import { converted, derived, isNumeric, literal, MAX_STRING_LENGTH } from './values'

/** Evaluation recurses through a chain of operators, so a chain must have an end. */
const MAX_CHAIN = 500

const LOGICAL: [string, (left: boolean, right: boolean) => boolean][] = [
  ['EQV', (left, right) => left === right],
  ['IMP', (left, right) => !left || right],
  ['OR', (left, right) => left || right],
  ['AND', (left, right) => left && right],
]

/** For each relation, the signs of `left - right` that make it true. */
const RELATIONS: Record<string, number[]> = {
  '=': [0],
  EQL: [0],
  IS: [0],
  '^=': [-1, 1],
  NEQ: [-1, 1],
  ISNT: [-1, 1],
  '<': [-1],
  LSS: [-1],
  '<=': [-1, 0],
  LEQ: [-1, 0],
  '>': [1],
  GTR: [1],
  '>=': [0, 1],
  GEQ: [0, 1],
}

function divisor(value: number): number {
  if (value === 0) throw new Fault('DIVIDE BY ZERO')
  return value
}

const ARITHMETIC: Record<string, (left: number, right: number) => number> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / divisor(right),
  DIV: (left, right) => Math.trunc(left / divisor(right)),
  MOD: (left, right) => left % divisor(right),
}

function chain(
  parser: Parser,
  operators: string[],
  operand: () => Expression,
  combine: (operator: string, left: Expression, right: Expression) => Expression,
): Expression {
  let left = operand()
  for (let length = 0; ; length++) {
    const operator = parser.accept(...operators)
    if (!operator) return left
    if (length >= MAX_CHAIN)
      throw new SourceError(operator, `more than ${MAX_CHAIN} operators in a row`)
    left = combine(operator.text, left, operand())
  }
}

function logical(parser: Parser, level: number): Expression {
  if (level === LOGICAL.length) return negation(parser)
  const [operator, operation] = LOGICAL[level]
  return chain(
    parser,
    [operator],
    () => logical(parser, level + 1),
    (_, left, right) =>
      derived(
        'BOOLEAN',
        left.at,
        [converted(left, 'BOOLEAN'), converted(right, 'BOOLEAN')],
        operation,
      ),
  )
}

function negation(parser: Parser): Expression {
  const not = parser.accept('NOT', '^')
  if (!not) return relation(parser)
  const operand = converted(
    parser.nested(() => negation(parser)),
    'BOOLEAN',
  )
  return derived('BOOLEAN', not, [operand], (value) => !value)
}

/** Strings compare in the machine's order, in which letters come before digits. */
function compare(left: Value, right: Value): number {
  if (typeof left !== 'string') return Math.sign(Number(left) - Number(right))
  return Buffer.compare(toEbcdic(left), toEbcdic(String(right)))
}

/** Takes the next word if it is one of these mnemonics. */
export function acceptMnemonic(
  parser: Parser,
  mnemonics: Expression['mnemonics'],
): Expression | undefined {
  const name = mnemonics && parser.accept(...Object.keys(mnemonics))
  return name && literal('INTEGER', name, mnemonics[name.text])
}

function relation(parser: Parser): Expression {
  const left = sum(parser)
  const operator = parser.accept(...Object.keys(RELATIONS))
  if (!operator) return left
  const right = acceptMnemonic(parser, left.mnemonics) ?? sum(parser)
  const common = left.mnemonics ? right.type : left.type
  const type = isNumeric(common) ? 'REAL' : common
  return derived(
    'BOOLEAN',
    left.at,
    [converted(left, type), converted(right, type)],
    (one, other) => RELATIONS[operator.text].includes(compare(one, other)),
  )
}

function arithmetic(operator: string, left: Expression, right: Expression): Expression {
  if (operator === '&' || (operator === '/' && left.type === 'STRING')) {
    const joint = operator === '&' ? '' : '/'
    const operands = [converted(left, 'STRING'), converted(right, 'STRING')]
    return derived('STRING', left.at, operands, (one, other) => `${one}${joint}${other}`)
  }
  const operands = [left, right].map((each) =>
    isNumeric(each.type) ? each : converted(each, 'REAL'),
  )
  const isWhole =
    operator === 'DIV' || (operator !== '/' && operands.every(({ type }) => type === 'INTEGER'))
  return derived(isWhole ? 'INTEGER' : 'REAL', left.at, operands, ARITHMETIC[operator])
}

function sum(parser: Parser): Expression {
  const term = (): Expression =>
    chain(parser, ['*', '/', 'DIV', 'MOD'], () => signed(parser), arithmetic)
  return chain(parser, ['+', '-', '&'], term, arithmetic)
}

function signed(parser: Parser): Expression {
  const sign = parser.accept('+', '-')
  return sign
    ? arithmetic(sign.text, literal('INTEGER', sign, 0), primary(parser))
    : primary(parser)
}

function number(parser: Parser): Expression {
  const token = parser.next()
  const value = Number(token.text.replace('@', 'e'))
  if (Number.isNaN(wordOf(value))) throw new SourceError(token, 'the number is too large')
  return literal(
    /^\d+$/.test(token.text) && value <= MAX_INTEGER ? 'INTEGER' : 'REAL',
    token,
    value,
  )
}

function residence(parser: Parser): Expression {
  const at = parser.expect('FILE')
  const title = fileTitle(parser)
  const wanted = wantedResidence(parser)
  return {
    type: 'BOOLEAN',
    at,
    evaluate: async (frame) => isResident(frame.task, await title(frame)) === wanted,
  }
}

function primary(parser: Parser): Expression {
  const at = parser.peek()
  if (at.kind === 'number') return number(parser)
  if (at.kind === 'string') {
    if (at.text.length > MAX_STRING_LENGTH)
      throw new SourceError(at, `a string has at most ${MAX_STRING_LENGTH} characters`)
    return literal('STRING', at, parser.next().text)
  }
  if (parser.at('(')) return parser.parenthesised(() => expression(parser))
  const task = acceptTask(parser)
  if (task) return taskInquiry(parser, task)
  const file = acceptFile(parser)
  if (file) return fileInquiry(parser, file)

  const declared = parser.declaredAt()
  if (declared?.kind === 'constant') return { ...declared.expression, at: parser.next() }
  if (declared?.kind === 'variable') {
    const type = declared.type as ValueType
    return { type, at: parser.next(), evaluate: (frame) => frame.cell(declared).value as Value }
  }
  if (parser.accept('TRUE', 'FALSE')) return literal('BOOLEAN', at, at.text === 'TRUE')
  if (parser.at('FILE')) return residence(parser)
  if (!parser.entryAt(functions)) parser.unexpected('an expression')
  const { compile } = parser.entry(functions, 'a function', 'macro')
  return parser.parenthesised(() => compile(parser, (type) => typed(parser, type), at))
}

export function expression(parser: Parser): Expression {
  return logical(parser, 0)
}

interface ValueOf {
  INTEGER: number
  REAL: number
  BOOLEAN: boolean
  STRING: string
}

export function typed<Type extends ValueType>(
  parser: Parser,
  type: Type,
): Expression<ValueOf[Type]> {
  return converted(expression(parser), type) as Expression<ValueOf[Type]>
}

/** The text of a title or of a directory's name. */
export function nameText(parser: Parser): Expression {
  return titleText(parser, () => converted(primary(parser), 'STRING'))
}

export function fileTitle(parser: Parser): Evaluator<Title> {
  return interpreted(nameText(parser), fileTitleOf)
}
