// Pieces of JavaScript from which instructions are put together. Nothing of a program reaches the
// generated text except as a number.
import { FAULT } from './fault'
import { add, divide, multiply, normalize, pack, unpack } from './floating'
import { ADDRESS_BITS, ADDRESS_MASK, FIRST_CELL } from './registers'
import { countOnes, result, shiftLeftBy, WORD_BITS } from './shifting'
import { HALF_BITS, HALF_MASK } from './words'

/** An expression. */
export type Value = string | number

/** A 60-bit value as two expressions. */
export interface Halves {
  upper: Value
  lower: Value
}

/** What the interpreter and the translator each write in their own way. */
export interface Control {
  /** The address of the word after this one. */
  nextWord: Value
  jump(target: Value): string
  fault(kind: Value): string
  /** What to do after a store into a watched word. The current word is finished first. */
  afterWatchedStore: string
}

const UNITS = { add, divide, multiply, normalize, pack, unpack, countOnes, shiftLeftBy, result }

/** Declares what the pieces use, beside `cpu`, `cells`, `halves`, `watched` and `fieldLength`. */
export const LOCALS = 'let upper = 0, lower = 0, address = 0, fault = 0;'

/** Evaluates the body of a function that can see the functional units and the given values. */
export function compile<Result>(body: string, values: Record<string, unknown> = {}): Result {
  const scope = { ...UNITS, ...values }
  const source = `'use strict'; const { ${Object.keys(scope).join()} } = scope; ${body}`
  return new Function('scope', source)(scope) as Result
}

export function x(register: number): Halves {
  const cell = FIRST_CELL.x + 2 * register
  return { upper: `cells[${cell}]`, lower: `cells[${cell + 1}]` }
}

export function a(register: number): Value {
  return `cells[${FIRST_CELL.a + register}]`
}

export function b(register: number): Value {
  return register === 0 ? 0 : `cells[${FIRST_CELL.b + register}]`
}

/** The answer of the functional unit that ran last. */
export const RESULT: Halves = { upper: 'result[0]', lower: 'result[1]' }
export const RESULT_FOR_B = 'result[2]'

export function setX(register: number, value: Halves): string {
  const { upper, lower } = x(register)
  return `upper = ${value.upper}; ${lower} = ${value.lower}; ${upper} = upper;`
}

export function setB(register: number, value: Value): string {
  return register === 0 ? '' : `${b(register)} = ${value};`
}

/** Sets Xi to an 18-bit value with its sign extended. */
export function setXToShort(register: number, value: Value): string {
  const lower = `(address << ${32 - ADDRESS_BITS} >> ${32 - ADDRESS_BITS}) & ${HALF_MASK}`
  const upper = `(address << ${32 - ADDRESS_BITS} >> 31) & ${HALF_MASK}`
  return `address = ${value}; ${setX(register, { upper, lower })}`
}

/** Setting A1 to A5 loads the X register of the same number; A6 and A7 store it. */
export function setA(register: number, value: Value, control: Control): string {
  const set = `${a(register)} = address = ${value};`
  if (register === 0) return set
  if (register >= 6) return set + store(x(register), control)
  return set + checkAddress(control) + setX(register, wordAt('address'))
}

export function wordAt(address: Value): Halves {
  return { upper: `halves[${address} << 1]`, lower: `halves[(${address} << 1) | 1]` }
}

/** Stores at `address`. */
export function store(value: Halves, control: Control): string {
  const { upper, lower } = wordAt('address')
  return `${checkAddress(control)} ${upper} = ${value.upper}; ${lower} = ${value.lower};
    if (watched[address] !== 0) { cpu.noteStore(address); ${control.afterWatchedStore} }`
}

function checkAddress(control: Control): string {
  return `if (address >= fieldLength) ${control.fault(FAULT.addressOutOfRange)}`
}

/** Calls a floating point unit, and stops on those of its faults that the exit mode selects. */
export function callUnit(
  unit: keyof typeof UNITS,
  operands: readonly Halves[],
  form: number,
  control: Control,
): string {
  const call = `${unit}(${operands.map(asArguments).join()}, ${form})`
  return `if ((fault = ${call} & cpu.exitMode) !== 0) ${control.fault('fault')}`
}

export function asArguments({ upper, lower }: Halves): string {
  return `${upper}, ${lower}`
}

export function low18({ lower }: Halves): Value {
  return `(${lower} & ${ADDRESS_MASK})`
}

export function negate18(value: Value): Value {
  return typeof value === 'number' ? value ^ ADDRESS_MASK : `(${value} ^ ${ADDRESS_MASK})`
}

/** Ones' complement subtraction: a borrow goes round to the low end. */
export function subtract18(left: Value, right: Value): Value {
  return `(address = ${left} - ${right}, (address + (address >> 31)) & ${ADDRESS_MASK})`
}

/** The adders subtract the complement, so that only -0 plus -0 gives -0. */
export function add18(left: Value, right: Value): Value {
  if (left === 0 && typeof right === 'number') return right === ADDRESS_MASK ? 0 : right
  return subtract18(left, negate18(right))
}

/** An 18-bit value in a form that compares by sign, with -0 below +0. */
export function signed18(value: Value): Value {
  return `(${value} << ${32 - ADDRESS_BITS})`
}

export function bitwise(left: Halves, operator: '&' | '|' | '^', right: Halves): Halves {
  return {
    upper: `(${left.upper} ${operator} ${right.upper})`,
    lower: `(${left.lower} ${operator} ${right.lower})`,
  }
}

export function complement(value: Halves): Halves {
  return bitwise(value, '^', { upper: HALF_MASK, lower: HALF_MASK })
}

export function setXToDifference(register: number, left: Halves, right: Halves): string {
  return `lower = ${left.lower} - ${right.lower};
    upper = ${left.upper} - ${right.upper} + (lower >> 31);
    lower = (lower & ${HALF_MASK}) + (upper >> 31);
    ${setX(register, {
      upper: `(upper + (lower >> 31)) & ${HALF_MASK}`,
      lower: `lower & ${HALF_MASK}`,
    })}`
}

/** All ones in a half if the word is negative. */
export function sign({ upper }: Halves): Value {
  return `((${upper} << ${32 - HALF_BITS} >> 31) & ${HALF_MASK})`
}

/** The 30 bits that start `from` bits above the low end of a row of halves, lowest first. */
function halfAt(row: readonly Value[], from: number): Value {
  const index = Math.floor(from / HALF_BITS)
  const count = from % HALF_BITS
  if (count === 0) return row[index]
  return `((${row[index + 1]} << ${HALF_BITS - count}) | (${row[index]} >> ${count})) & ${HALF_MASK}`
}

function wordFrom(row: readonly Value[], from: number): Halves {
  return { upper: halfAt(row, from + HALF_BITS), lower: halfAt(row, from) }
}

export function rotatedLeft({ upper, lower }: Halves, count: number): Halves {
  return wordFrom([lower, upper, lower, upper], WORD_BITS - (count % WORD_BITS))
}

export function shiftedRight(value: Halves, count: number): Halves {
  const row = [value.lower, value.upper, sign(value), sign(value)]
  return wordFrom(row, Math.min(count, WORD_BITS))
}

export function mask(count: number): Halves {
  return wordFrom([0, 0, HALF_MASK, HALF_MASK], Math.min(count, WORD_BITS))
}
