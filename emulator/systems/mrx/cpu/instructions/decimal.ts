import { type Instruction, instruction, type Processor } from '../instruction'
import { FIELD, type OperandKind, PACKED_FIELD, REGISTER, REGISTER_PAIR } from '../operands'
import { pack, packedDigitsIn, readPacked, readZoned, writeZoned } from '../packedDecimal'
import { ProgramCheck } from '../programCheck'
import type { Field } from '../storage'

function valueOf(field: Field, { storage }: Processor): bigint {
  const { digits, negative } = readPacked(storage, field)
  return negative ? -BigInt(digits) : BigInt(digits)
}

function storeResult(field: Field, value: bigint, processor: Processor): void {
  const negative = value < 0n
  const digits = String(negative ? -value : value)
  processor.overflow = Number(digits.length > packedDigitsIn(field.length))
  processor.storage.write(field.address, pack({ digits, negative }, field.length))
}

function packedArithmetic(
  name: string,
  code: number,
  help: string,
  operate: (first: bigint, second: bigint) => bigint,
): Instruction {
  return instruction({
    name,
    code,
    operands: [PACKED_FIELD, PACKED_FIELD],
    help,
    effect(first, second, processor) {
      storeResult(second, operate(valueOf(first, processor), valueOf(second, processor)), processor)
    },
  })
}

function conversions(suffix: string, code: number, register: OperandKind<number>): Instruction[] {
  const [bits, what] = register === REGISTER ? [16, 'a register'] : [32, 'r and r+1']
  return [
    instruction({
      name: `CVD${suffix}`,
      code,
      operands: [PACKED_FIELD, register],
      help: `Store the signed value of ${what} as a packed field`,
      effect: (field, value, processor) => storeResult(field, BigInt(value), processor),
    }),
    instruction({
      name: `CVB${suffix}`,
      code: code + 1,
      operands: [PACKED_FIELD, register],
      help: `Load ${what} from a packed field`,
      result: 'second',
      effect(field, _, processor) {
        const exact = valueOf(field, processor)
        const kept = BigInt.asIntN(bits, exact)
        processor.overflow = Number(kept !== exact)
        return Number(kept)
      },
    }),
  ]
}

export const decimal = [
  instruction({
    name: 'PAKX',
    code: 0x84,
    operands: [FIELD, FIELD],
    help: 'Pack zoned digits into the second field, right-justified',
    effect(zoned, packed, { storage }) {
      storage.write(packed.address, pack(readZoned(storage, zoned), packed.length))
    },
  }),
  instruction({
    name: 'UNPX',
    code: 0x85,
    operands: [FIELD, FIELD],
    help: 'Unpack into zoned digits; the last has zone F for plus and D for minus',
    effect: (packed, zoned, { storage }) => writeZoned(storage, zoned, readPacked(storage, packed)),
  }),
  instruction({
    name: 'ZADK',
    code: 0x90,
    operands: [PACKED_FIELD, PACKED_FIELD],
    help: 'Copy the first packed number to the second field',
    effect: (first, second, processor) => storeResult(second, valueOf(first, processor), processor),
  }),
  packedArithmetic('ADDK', 0x91, 'Add the first packed number to the second', (first, second) => {
    return second + first
  }),
  packedArithmetic('SUBK', 0x92, 'Subtract the first packed number', (first, second) => {
    return second - first
  }),
  packedArithmetic('MPYK', 0x93, 'Multiply by the first packed number', (first, second) => {
    return second * first
  }),
  packedArithmetic('DIVK', 0x94, 'Divide by the first packed number', (first, second) => {
    if (first === 0n) throw new ProgramCheck('divisionByZero')
    return second / first
  }),
  instruction({
    name: 'CMPK',
    code: 0x95,
    operands: [PACKED_FIELD, PACKED_FIELD],
    help: 'Compare the first packed number with the second',
    effect(first, second, processor) {
      const difference = valueOf(first, processor) - valueOf(second, processor)
      processor.comparison = Number(difference > 0n) - Number(difference < 0n)
    },
  }),
  ...conversions('', 0x98, REGISTER),
  ...conversions('T', 0x9a, REGISTER_PAIR),
]
