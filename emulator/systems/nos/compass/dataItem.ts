import { ALL_ONES, type Word } from '../cpu/word'
import { characterWords, readCounted, readDelimited } from './characters'
import { readNumber } from './numbers'
import type { Scanner } from './scanner'

const SIGN = /[+-]/y
const NUMBER_START = /([OD]?)(?=\.?\d)/y

/** A signed number or string, as DATA, LIT and literals take them. Undefined if there is none. */
export function readDataItem(scanner: Scanner, within: 'expression' | 'data'): Word[] | undefined {
  const start = scanner.position
  const negative = scanner.match(SIGN) === '-'
  const words = readUnsigned(scanner, within)
  if (!words) scanner.position = start
  return negative ? words?.map((word) => word ^ ALL_ONES) : words
}

function readUnsigned(scanner: Scanner, within: 'expression' | 'data'): Word[] | undefined {
  const characters = readCounted(scanner, within) ?? readDelimited(scanner)
  if (characters) return characterWords(characters)
  const prefix = scanner.matchGroups(NUMBER_START)?.[1]
  if (prefix === undefined) return undefined
  if (prefix === '') return readNumber(scanner, scanner.notation.radix('value'))
  return readNumber(scanner, prefix === 'O' ? 8 : 10)
}
