// TRUTHSET and TRANSLATETABLE. Both are worked out when the program is compiled.
import type { Span } from '#protocol/deck'
import { translateTable, type CharacterSet } from '../../../characters'
import { takeLiteral } from '../expressions/literals'
import type { Parser } from '../parser'
import { refuse, type Action, type Kind, type Value } from '../value'
import { NO_ACTION } from './types'

export const CHARACTER_SETS: readonly CharacterSet[] = ['EBCDIC', 'ASCII', 'BCL', 'HEX']
const SET_SIZES: Record<CharacterSet, number> = { EBCDIC: 256, ASCII: 256, BCL: 64, HEX: 16 }

type Codes = readonly number[]

export function tableValue(kind: Kind, at: Span, codes: Codes): Value {
  return { kind, at, codes, emit: (code) => code.data(codes) }
}

export function setOf(members: Iterable<number>): Codes {
  const codes = new Array<number>(256).fill(0)
  for (const member of members) codes[member] = 1
  return codes
}

/** One that was declared earlier, or is built in. */
function namedTable(parser: Parser, kind: Kind): Codes {
  const at = parser.expectKind('word', 'a string or a table')
  const use = parser.meaningOf(at)?.use ?? parser.builtIn(parser.grammar.intrinsics, at)?.value
  const value = use?.(parser, at)
  return (
    (value?.kind === kind && value.codes) || refuse(at, `${at.text} is not a ${kind.toUpperCase()}`)
  )
}

const CONNECTIVES: [string, (a: number, b: number) => number][] = [
  ['EQV', (a, b) => Number(a === b)],
  ['IMP', (a, b) => Number(a <= b)],
  ['OR', (a, b) => a | b],
  ['AND', (a, b) => a & b],
]

export function setExpression(parser: Parser, level: number = 0): Codes {
  if (level === CONNECTIVES.length) return parser.nested(() => setPrimary(parser))
  const [word, connect] = CONNECTIVES[level]
  return parser
    .separated(word, () => setExpression(parser, level + 1))
    .reduce((left, right) => left.map((member, code) => connect(member, right[code])))
}

function setPrimary(parser: Parser): Codes {
  if (parser.accept('NOT', '^'))
    return setExpression(parser, CONNECTIVES.length).map((bit) => 1 - bit)
  if (parser.at('(')) return parser.within('()', () => setExpression(parser))
  return parser.peek().kind === 'string'
    ? setOf(takeLiteral(parser).codes)
    : namedTable(parser, 'truthset')
}

function takeSide(parser: Parser): CharacterSet | Codes {
  return (parser.accept(...CHARACTER_SETS)?.text as CharacterSet) ?? takeLiteral(parser).codes
}

function addTranslation(parser: Parser, table: number[]): void {
  const at = parser.peek()
  if (at.kind === 'word' && !parser.at('TO', 1)) {
    return namedTable(parser, 'translatetable').forEach((to, from) => (table[from] = to))
  }
  const from = takeSide(parser)
  parser.expect('TO')
  const to = takeSide(parser)
  const sources = typeof from === 'string' ? [...table.keys()].slice(0, SET_SIZES[from]) : from
  if (typeof to === 'string') {
    const standard = translateTable(typeof from === 'string' ? from : 'EBCDIC', to)
    return sources.forEach((code) => (table[code] = standard[code]))
  }
  if (to.length !== 1 && to.length !== sources.length) {
    refuse(at, 'the second string must be as long as the first, or one character')
  }
  sources.forEach((code, index) => (table[code] = to[index % to.length]))
}

function translations(parser: Parser): Codes {
  const table = new Array<number>(256).fill(0)
  parser.separated(',', () => addTranslation(parser, table))
  return table
}

export function tables(parser: Parser, kind: 'truthset' | 'translatetable'): Action {
  parser.separated(',', () => {
    const name = parser.newName()
    const codes = parser.within('()', () =>
      kind === 'truthset' ? setExpression(parser) : translations(parser),
    )
    parser.declare(name, { use: (_, at) => tableValue(kind, at, codes) })
  })
  return NO_ACTION
}
