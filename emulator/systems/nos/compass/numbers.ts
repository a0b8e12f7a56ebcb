import { ALL_ONES, bits, type Word } from '../cpu/word'
import { StatementError } from './problems'
import type { Scanner } from './scanner'

const NUMBER = /(\d*)(\.\d*)?((?:[BDO]|(?:EE|E|S)[+-]?\d+|EE|E)*)/y
const MODIFIER = /([BDO])|(EE|E|S)([+-]?\d+)?/g
const NAME_CHARACTERS = /[^-+*/&, ]*/y

/** Beyond the range of any word, and small enough to compute with. */
const LARGEST_SCALE = 1100

const COEFFICIENT_BITS = 48
const COEFFICIENT = bits(47, 0)
const EXPONENT = bits(58, 48)
const EXPONENT_BIAS = 0o2000
const LARGEST_EXPONENT = 0o1776

interface Fraction {
  numerator: bigint
  denominator: bigint
}

/** An unsigned constant such as `12`, `17B`, `1S17` or `1.5E3`. Double precision gives two words. */
export function readNumber(scanner: Scanner, defaultRadix: 8 | 10): Word[] {
  const [number = '', whole = '', point = '', modifiers = ''] = scanner.matchGroups(NUMBER) ?? []
  const text = number + (scanner.match(NAME_CHARACTERS) ?? '')
  const refuse = (why: string): never => {
    throw new StatementError('A', `${text} ${why}`, text)
  }
  if (text !== number) refuse('IS NOT A NUMBER, AND A SYMBOL CANNOT START WITH A DIGIT')

  let radix = defaultRadix
  const scales = { E: 0, S: 0 }
  for (const [, suffix, scale, power = '0'] of modifiers.matchAll(MODIFIER)) {
    if (suffix) radix = suffix === 'D' ? 10 : 8
    else scales[scale === 'S' ? 'S' : 'E'] = Number(power)
  }
  const places = point.slice(1)
  const digits = `0${whole}${places}`
  if (radix === 8 && /[89]/.test(digits)) refuse('IS NOT AN OCTAL NUMBER')
  if (Math.abs(scales.E) > LARGEST_SCALE || Math.abs(scales.S) > LARGEST_SCALE) {
    refuse('IS OUT OF RANGE')
  }

  let value = { numerator: BigInt(radix === 8 ? `0o${digits}` : digits), denominator: 1n }
  value = scaled(value, radix, -places.length)
  value = scaled(scaled(value, 10, scales.E), 2, scales.S)
  if (point !== '')
    return floating(value, modifiers.includes('EE') ? 2 : 1) ?? refuse('IS OUT OF RANGE')
  const integer = value.numerator / value.denominator
  return integer <= ALL_ONES ? [integer] : refuse('DOES NOT FIT IN A WORD')
}

function scaled({ numerator, denominator }: Fraction, radix: number, power: number): Fraction {
  const factor = BigInt(radix) ** BigInt(Math.abs(power))
  if (power < 0) return { numerator, denominator: denominator * factor }
  return { numerator: numerator * factor, denominator }
}

/** Normalised, and rounded to the nearest. */
function floating(value: Fraction, wordCount: number): Word[] | undefined {
  if (value.numerator === 0n) return new Array<Word>(wordCount).fill(0n)
  const precision = wordCount * COEFFICIENT_BITS
  let exponent = bitLength(value.numerator) - bitLength(value.denominator) - precision
  let coefficient = rounded(scaled(value, 2, -exponent))
  while (bitLength(coefficient) > precision) coefficient = rounded(scaled(value, 2, -++exponent))

  const words: Word[] = []
  for (let shift = precision - COEFFICIENT_BITS; shift >= 0; shift -= COEFFICIENT_BITS) {
    const power = exponent + shift
    if (Math.abs(power) > LARGEST_EXPONENT) return undefined
    const biased = EXPONENT_BIAS + power - (power < 0 ? 1 : 0)
    words.push(EXPONENT.holding(biased) | COEFFICIENT.holding(coefficient >> BigInt(shift)))
  }
  return words
}

function rounded({ numerator, denominator }: Fraction): bigint {
  return (2n * numerator + denominator) / (2n * denominator)
}

function bitLength(value: bigint): number {
  return value.toString(2).length
}
