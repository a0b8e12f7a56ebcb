import { type Effect, type Instruction, instruction, type Processor } from '../instruction'
import { BYTE, DOUBLE, IMMEDIATE, REGISTER, REGISTER_PAIR, VALUE, WORD } from '../operands'
import { ProgramCheck } from '../programCheck'
import { signedWord } from '../storage'

const BYTE_MASK = 0xff

/** The five forms of each operation, in the order of their codes. */
const FORMS = [
  { suffix: '', first: WORD, second: REGISTER, of: 'storage and register' },
  { suffix: 'D', first: VALUE, second: REGISTER, of: 'value and register' },
  { suffix: 'I', first: IMMEDIATE, second: REGISTER, of: '0 to 15 and register' },
  { suffix: 'R', first: REGISTER, second: REGISTER, of: 'two registers' },
  { suffix: 'M', first: WORD, second: WORD, of: 'two words in storage' },
]

type Operation = Effect<number, number> & { name: string; code: number; help: string }

function inEveryForm({ name, code, help, ...effect }: Operation): Instruction[] {
  return FORMS.map(({ suffix, first, second, of }, index) =>
    instruction({
      name: name + suffix,
      code: code + index,
      operands: [first, second],
      help: `${help}: ${of}`,
      ...effect,
    }),
  )
}

function fitWord(exact: number, processor: Processor): number {
  const word = signedWord(exact)
  processor.overflow = exact ^ word
  return word
}

function fitDouble(exact: number, processor: Processor): number {
  const double = exact | 0
  processor.overflow = double === exact ? 0 : 1
  return double
}

const operations: Operation[] = [
  {
    name: 'ADD',
    code: 0x20,
    help: 'Add the first to the second',
    result: 'second',
    effect: (first, second, processor) => fitWord(second + first, processor),
  },
  {
    name: 'SUB',
    code: 0x28,
    help: 'Subtract the first from the second',
    result: 'second',
    effect: (first, second, processor) => fitWord(second - first, processor),
  },
  {
    name: 'MPY',
    code: 0x30,
    help: 'Multiply the second by the first, keeping the low word',
    result: 'second',
    effect: (first, second, processor) => fitWord(Math.imul(second, first), processor),
  },
  {
    name: 'DIV',
    code: 0x38,
    help: 'Divide the second by the first, dropping the remainder',
    result: 'second',
    effect(first, second, processor) {
      if (first === 0) throw new ProgramCheck('divisionByZero')
      return fitWord((second / first) | 0, processor)
    },
  },
  {
    name: 'AND',
    code: 0x40,
    help: 'And the first into the second',
    result: 'second',
    effect: (first, second) => second & first,
  },
  {
    name: 'IOR',
    code: 0x48,
    help: 'Or the first into the second',
    result: 'second',
    effect: (first, second) => second | first,
  },
  {
    name: 'EOR',
    code: 0x50,
    help: 'Exclusive-or the first into the second',
    result: 'second',
    effect: (first, second) => second ^ first,
  },
  {
    name: 'INV',
    code: 0x58,
    help: 'Put the complement of the first in the second',
    result: 'second',
    effect: (first) => ~first,
  },
  {
    name: 'CMP',
    code: 0x60,
    help: 'Compare the first with the second, signed',
    effect(first, second, processor) {
      processor.comparison = first - second
    },
  },
]

function compareBytes(first: number, second: number, processor: Processor): void {
  processor.comparison = first - (second & BYTE_MASK)
}

export const arithmetic = [
  ...operations.flatMap(inEveryForm),
  instruction({
    name: 'CBY',
    code: 0x68,
    operands: [BYTE, REGISTER],
    help: 'Compare a byte with the low byte of a register, unsigned',
    effect: compareBytes,
  }),
  instruction({
    name: 'CBYM',
    code: 0x69,
    operands: [BYTE, BYTE],
    help: 'Compare two bytes in storage, unsigned',
    effect: compareBytes,
  }),
  instruction({
    name: 'ADDT',
    code: 0x6a,
    operands: [DOUBLE, REGISTER_PAIR],
    help: 'Add 32 bits to r and r+1',
    result: 'second',
    effect: (first, second, processor) => fitDouble(second + first, processor),
  }),
  instruction({
    name: 'SUBT',
    code: 0x6b,
    operands: [DOUBLE, REGISTER_PAIR],
    help: 'Subtract 32 bits from r and r+1',
    result: 'second',
    effect: (first, second, processor) => fitDouble(second - first, processor),
  }),
  instruction({
    name: 'CMPT',
    code: 0x6c,
    operands: [DOUBLE, REGISTER_PAIR],
    help: 'Compare 32 bits in storage with r and r+1, signed',
    effect(first, second, processor) {
      processor.comparison = Number(first > second) - Number(first < second)
    },
  }),
]
