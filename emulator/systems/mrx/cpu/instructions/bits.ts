import { instruction } from '../instruction'
import { IMMEDIATE, REGISTER, WORD } from '../operands'
import { unsignedWord } from '../storage'

const WORD_BITS = 16

/** A register can ask for more places than a word has. */
function places(count: number): number {
  return Math.min(unsignedWord(count), WORD_BITS)
}

function rotateLeft(count: number, word: number): number {
  const turn = unsignedWord(count) % WORD_BITS
  return (word << turn) | (unsignedWord(word) >> (WORD_BITS - turn))
}

/** Bit 0 is the leftmost. */
function maskOf(bit: number): number {
  return 1 << (WORD_BITS - 1 - bit)
}

const SHIFTS: { stem: string; help: string; shift: (count: number, word: number) => number }[] = [
  { stem: 'LLS', help: 'Shift left', shift: (count, word) => word << places(count) },
  {
    stem: 'LRS',
    help: 'Shift right, filling with zeros',
    shift: (count, word) => unsignedWord(word) >> places(count),
  },
  {
    stem: 'ARS',
    help: 'Shift right, keeping the sign',
    shift: (count, word) => word >> places(count),
  },
  { stem: 'RLS', help: 'Rotate left', shift: rotateLeft },
]

export const bits = [
  ...SHIFTS.flatMap(({ stem, help, shift }, index) => [
    instruction({
      name: `${stem}I`,
      code: 0x70 + index,
      operands: [IMMEDIATE, REGISTER],
      help: `${help}, by 0 to 15 places`,
      result: 'second',
      effect: shift,
    }),
    instruction({
      name: `${stem}R`,
      code: 0x74 + index,
      operands: [REGISTER, REGISTER],
      help: `${help}, by the count in the first register`,
      result: 'second',
      effect: shift,
    }),
  ]),
  instruction({
    name: 'SBIT',
    code: 0x78,
    operands: [WORD, IMMEDIATE],
    help: 'Set bit i of a word; bit 0 is the leftmost',
    result: 'first',
    effect: (word, bit) => word | maskOf(bit),
  }),
  instruction({
    name: 'RBIT',
    code: 0x79,
    operands: [WORD, IMMEDIATE],
    help: 'Reset bit i of a word',
    result: 'first',
    effect: (word, bit) => word & ~maskOf(bit),
  }),
  instruction({
    name: 'IBIT',
    code: 0x7a,
    operands: [WORD, IMMEDIATE],
    help: 'Invert bit i of a word',
    result: 'first',
    effect: (word, bit) => word ^ maskOf(bit),
  }),
  instruction({
    name: 'TBIT',
    code: 0x7b,
    operands: [WORD, IMMEDIATE],
    help: 'Test bit i of a word: equal if it is 0, greater if it is 1',
    effect(word, bit, processor) {
      processor.comparison = word & maskOf(bit)
    },
  }),
]
