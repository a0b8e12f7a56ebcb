import { parseConstant } from './constants'
import type { Scanner } from './scanner'
import type { BinaryOperator, Formula, ListItem, LoopControl, Operand, Reference } from './tree'

const PRECEDENCE = {
  EQV: 1,
  NEQV: 1,
  OR: 2,
  AND: 3,
  NOT: 4,
  LT: 5,
  LE: 5,
  EQ: 5,
  NE: 5,
  GT: 5,
  GE: 5,
  '//': 6,
  '+': 7,
  '-': 7,
  '*': 8,
  '/': 8,
  '**': 9,
} as const

const OPERATOR = /\*\*|\/\/|[-+*/]|\.(EQV|NEQV|XOR|OR|AND|LT|LE|EQ|NE|GT|GE)\./y
const SIGN = /[-+]/y
const LOOP_CONTROL = /[A-Z][A-Z0-9]*=/y

/** Reads operators down to the given precedence. */
export function parseFormula(scanner: Scanner, least: number = 0): Formula {
  let left = parsePrefixed(scanner, least)
  for (;;) {
    const start = scanner.position
    const text = scanner.sees(OPERATOR)
    if (!text) return left
    const operator = (text === '.XOR.' ? 'NEQV' : text.replaceAll('.', '')) as BinaryOperator
    const precedence = PRECEDENCE[operator]
    if (precedence < least) return left
    if (text.startsWith('.')) scanner.keyword(text)
    else scanner.accept(text)
    const span = scanner.spanFrom(start)
    const next = operator === '**' ? precedence : precedence + 1
    const right = scanner.nested(() => parseFormula(scanner, next))
    left = { kind: 'binary', span, operator, left, right }
  }
}

function parsePrefixed(scanner: Scanner, least: number): Formula {
  const start = scanner.position
  const operator = scanner.keyword('.NOT.') ? 'NOT' : (scanner.match(SIGN) as '+' | '-' | undefined)
  if (!operator) return parsePrimary(scanner)
  const span = scanner.spanFrom(start)
  const precedence = operator === 'NOT' ? PRECEDENCE.NOT : Math.max(least, PRECEDENCE['*'])
  const operand = scanner.nested(() => parseFormula(scanner, precedence))
  return { kind: 'unary', span, operator, operand }
}

export function parsePrimary(scanner: Scanner): Formula {
  const constant = parseConstant(scanner)
  if (constant) return constant
  if (!scanner.at('(')) return parseReference(scanner, 'an expression')
  const span = scanner.spanFrom(scanner.position)
  return scanner.parenthesised((): Formula => {
    const first = parseFormula(scanner)
    if (!scanner.accept(',')) return { kind: 'unary', span, operator: '()', operand: first }
    return { kind: 'complex', span, real: first, imaginary: parseFormula(scanner) }
  })
}

function parseOperand(scanner: Scanner): Operand {
  if (scanner.accept('*') || scanner.accept('&')) return { kind: 'label', ...scanner.label() }
  if (scanner.at(',') || scanner.at(')')) {
    return { kind: 'omitted', span: scanner.spanFrom(scanner.position) }
  }
  return parseFormula(scanner)
}

function atSubstring(scanner: Scanner): boolean {
  return scanner.at('(') && scanner.outline(scanner.position + 1).includes(':')
}

export function parseReference(scanner: Scanner, what: string = 'a variable'): Reference {
  const reference: Reference = { kind: 'reference', ...scanner.name(what) }
  if (scanner.at('(') && !atSubstring(scanner)) {
    scanner.applied.push(reference)
    scanner.parenthesised(() => {
      reference.operands = scanner.at(')') ? [] : scanner.list(() => parseOperand(scanner))
      if (scanner.accept(';')) reference.tail = parseFormula(scanner)
    })
  }
  if (atSubstring(scanner)) {
    reference.substring = scanner.parenthesised(() => {
      const from = scanner.at(':') ? undefined : parseFormula(scanner)
      scanner.expect(':')
      return { from, to: scanner.at(')') ? undefined : parseFormula(scanner) }
    })
  }
  return reference
}

export function parseLoopControl(scanner: Scanner): LoopControl {
  const variable = scanner.name('a DO variable')
  scanner.expect('=')
  const first = parseFormula(scanner)
  scanner.expect(',')
  const last = parseFormula(scanner)
  return { variable, first, last, step: scanner.accept(',') ? parseFormula(scanner) : undefined }
}

/** An item of an input, output or DATA list. */
export function parseListItem(scanner: Scanner, parseItem: (from: Scanner) => Formula): ListItem {
  const isImpliedDo = scanner.at('(') && scanner.outline(scanner.position + 1).includes('=')
  if (!isImpliedDo) return parseItem(scanner)
  return scanner.parenthesised(() => {
    const items: ListItem[] = []
    do {
      items.push(parseListItem(scanner, parseItem))
      scanner.expect(',')
    } while (!scanner.sees(LOOP_CONTROL))
    return { kind: 'implied do', items, ...parseLoopControl(scanner) }
  })
}
