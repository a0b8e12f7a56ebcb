import type { Word } from '../cpu/word'
import { readCounted, type Characters } from './characters'
import { readDataItem } from './dataItem'
import { readNumber } from './numbers'
import { StatementError } from './problems'
import type { Scanner } from './scanner'
import { checkSymbolName, REGISTER, type SymbolReference } from './symbols'
import { absolute, type Value } from './value'

export interface Register {
  kind: 'register'
  letter: string
  /** The digit, or what follows the period in `B.NAME`. */
  designator: string
}

/** What `=S`, `=X` or `=Y` makes of a symbol that the unit does not define. */
export type DefaultKind = 'S' | 'X' | 'Y'

export type Element =
  | { kind: 'value'; value: Value }
  | { kind: 'characters'; characters: Characters }
  | { kind: 'symbol'; symbol: SymbolReference; otherwise?: DefaultKind }
  | { kind: 'counter'; name: string }
  | { kind: 'literal'; words: Word[] }
  | Register

interface Factor {
  operator: '*' | '/'
  element: Element
}

export interface Term {
  operator: '+' | '-' | '&'
  factors: Factor[]
  /** As written, without its operator. */
  text: string
}

/** Empty when nothing was written. */
export type Expression = Term[]

const TERM_OPERATOR = /[-+&]/y
const FACTOR_OPERATOR = /[*/]/y
const COUNTER = /(?:\*[OPLF]|\$)(?=[-+*/&, ]|$)|\*/y
const DEFAULT_SYMBOL = /=([SXY])/y
const QUALIFIER = /\/([^-+*/&, ]*)\//y
const NAME = /[^-+*/&, ]*/y

/** Reads up to a comma or blank. `*` and `/` bind before `+`, `-` and `&`. */
export function readExpression(scanner: Scanner, use: 'value' | 'count' = 'value'): Expression {
  const terms: Term[] = []
  while (!scanner.atSubfieldEnd) {
    const operator = scanner.match(TERM_OPERATOR) as Term['operator'] | undefined
    if (!operator && terms.length > 0) scanner.finish()
    const start = scanner.position
    const factors: Factor[] = []
    let next: string | undefined = '*'
    while (next) {
      factors.push({ operator: next as Factor['operator'], element: readElement(scanner, use) })
      next = scanner.match(FACTOR_OPERATOR)
    }
    terms.push({
      operator: operator ?? '+',
      factors,
      text: scanner.text.slice(start, scanner.position),
    })
  }
  return terms
}

export function elementsOf(expression: Expression): Element[] {
  return expression.flatMap(({ factors }) => factors.map(({ element }) => element))
}

function readElement(scanner: Scanner, use: 'value' | 'count'): Element {
  if (scanner.next >= '0' && scanner.next <= '9') {
    const characters = readCounted(scanner, 'expression')
    if (characters) return { kind: 'characters', characters }
    return { kind: 'value', value: absolute(readNumber(scanner, scanner.notation.radix(use))[0]) }
  }
  const counter = scanner.match(COUNTER)
  if (counter) return { kind: 'counter', name: counter }
  const otherwise = scanner.matchGroups(DEFAULT_SYMBOL)?.[1] as DefaultKind | undefined
  if (!otherwise && scanner.accept('=')) return readLiteral(scanner)

  const qualifier = scanner.matchGroups(QUALIFIER)?.[1]
  const name = scanner.match(NAME) ?? ''
  if (qualifier === undefined && !otherwise) {
    if (name === '') return { kind: 'value', value: absolute(0) }
    const register = registerNamed(name)
    if (register) return register
  }
  if (name.startsWith('('))
    throw new StatementError('A', 'AN EXPRESSION CANNOT HAVE PARENTHESES', name)
  checkSymbolName(name, 'A')
  return { kind: 'symbol', symbol: { name, qualifier }, otherwise }
}

export function registerNamed(name: string): Register | undefined {
  const found = REGISTER.exec(name)
  return found
    ? { kind: 'register', letter: found[1], designator: found[2] ?? found[3] }
    : undefined
}

function readLiteral(scanner: Scanner): Element {
  const words = readDataItem(scanner, 'expression')
  if (words) return { kind: 'literal', words }
  const text = `=${scanner.subfield()}`
  throw new StatementError('A', `THE LITERAL ${text} IS NOT A NUMBER OR A STRING`, text)
}
