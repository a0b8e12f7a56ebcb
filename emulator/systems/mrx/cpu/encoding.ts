import type { Instruction } from './instruction'
import { instructionSet } from './instructionSet'
import { INDIRECT, type Operand, WORDS_OF_FORM } from './operands'
import { highHalf, joinHalves, lowHalf } from './packedDecimal'
import { type Storage, unsignedWord, WORD_BYTES } from './storage'

// An instruction is its operation byte, a byte with a four-bit field for each operand, and then
// each operand's address word and length word, if it has them.

const BY_CODE = new Map(instructionSet.entries.map((entry) => [entry.code, entry]))
/** The dearest use of a byte, in decimal arithmetic, takes about this many register instructions. */
const FIELD_BYTE_COST = 16

export interface Decoded {
  address: number
  /** The address of the instruction after it. */
  next: number
  instruction: Instruction
  operands: Operand[]
}

export function encodeFirstWord(
  { code }: Instruction,
  operands: readonly Pick<Operand, 'number' | 'indirect'>[],
): Uint8Array {
  const [first = 0, second = 0] = operands.map(({ number, indirect }) =>
    indirect ? number + INDIRECT : number,
  )
  return Uint8Array.of(code, joinHalves(first, second))
}

/** Undefined if the bytes at this even address are not an instruction. */
export function decode(storage: Storage, address: number): Decoded | undefined {
  const instruction = BY_CODE.get(storage.byte(address))
  if (!instruction) return undefined
  const halves = storage.byte(address + 1)
  const operands: Operand[] = []
  let at = address + WORD_BYTES
  for (const kind of instruction.operands) {
    const half = operands.length === 0 ? highHalf(halves) : lowHalf(halves)
    const indirect = kind.form !== 'i' && half >= INDIRECT
    const words = WORDS_OF_FORM[kind.form]
    const length = kind.maxLength ? storage.unsigned(at + WORD_BYTES) : 0
    if (kind.maxLength && (length === 0 || length > kind.maxLength)) return undefined
    operands.push({
      kind,
      number: indirect ? half - INDIRECT : half,
      indirect,
      address: words > 0 ? storage.unsigned(at) : 0,
      length,
    })
    at += words * WORD_BYTES
  }
  return { address, next: unsignedWord(at), instruction, operands }
}

/** Roughly how many register instructions take as long as this one. */
export function costOf({ operands }: Decoded): number {
  return operands.reduce((cost, { length }) => cost + length * FIELD_BYTE_COST, 1)
}
