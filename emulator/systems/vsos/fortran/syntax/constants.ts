import type { NumberType } from '../../memory/dataTypes'
import { INTEGER_LIMIT, roundToHalf, roundToReal } from '../../memory/numbers'
import { WORD_BYTES } from '../../memory/taskMemory'
import type { Scanner } from './scanner'
import type { Formula } from './tree'

/** The point of `1.EQ.2` belongs to the operator. */
const NUMBER = /(\d+(\.(?![A-Z]{2,5}\.)\d*)?|\.\d+)([EDS][+-]?\d+)?/y
const TRUTH = /\.(TRUE|FALSE)\./y
const RADIX_PREFIX = /[XZB](?=')/y

function typeOfNumber(text: string): NumberType {
  if (text.includes('D')) return 'DOUBLE PRECISION'
  if (text.includes('S')) return 'HALF PRECISION'
  return /[.E]/.test(text) ? 'REAL' : 'INTEGER'
}

function parseNumber(scanner: Scanner, text: string, start: number): Formula {
  const type = typeOfNumber(text)
  let value = Number(text.replace(/[DS]/, 'E'))
  if (type === 'REAL') value = roundToReal(value)
  if (type === 'HALF PRECISION') value = roundToHalf(value)
  if (!Number.isFinite(value) || (type === 'INTEGER' && value >= INTEGER_LIMIT)) {
    scanner.fail(`the ${type} constant ${text} is too large`, start)
  }
  scanner.mark(start, 'number')
  return { kind: 'number', span: scanner.spanFrom(start), type, value }
}

function parseRadix(scanner: Scanner, prefix: string, start: number): Formula {
  const digits = scanner.quoted()?.text.replaceAll(' ', '') ?? ''
  const span = scanner.spanFrom(start)
  if (prefix === 'B') {
    if (!/^[01]$/.test(digits)) scanner.fail("a bit constant is B'0' or B'1'", start)
    return { kind: 'truth', span, type: 'BIT', value: digits === '1' }
  }
  if (!/^[0-9A-F]{1,16}$/i.test(digits)) scanner.fail('expected 1 to 16 hexadecimal digits', start)
  const text = Buffer.from(digits.padStart(2 * WORD_BYTES, '0'), 'hex').toString('latin1')
  return { kind: 'typeless', span, text }
}

/** An unsigned constant other than a complex one, if that is what comes next. */
export function parseConstant(scanner: Scanner): Formula | undefined {
  const start = scanner.position
  const number = scanner.match(NUMBER)
  if (number) return parseNumber(scanner, number, start)
  const truth = scanner.match(TRUTH)
  if (truth) {
    scanner.mark(start, 'keyword')
    const span = scanner.spanFrom(start)
    return { kind: 'truth', span, type: 'LOGICAL', value: truth === '.TRUE.' }
  }
  const prefix = scanner.match(RADIX_PREFIX)
  if (prefix) return parseRadix(scanner, prefix, start)
  const quoted = scanner.quoted()
  if (!quoted) return undefined
  const { kind, text } = quoted
  const span = scanner.spanFrom(start)
  if (kind === 'string') return { kind, span, text }
  if (kind === 'H') return { kind: 'typeless', span, text, isText: true }
  if (text.length > WORD_BYTES) scanner.fail('an R constant holds at most 8 characters', start)
  return { kind: 'typeless', span, text: text.padStart(WORD_BYTES, '\0') }
}
