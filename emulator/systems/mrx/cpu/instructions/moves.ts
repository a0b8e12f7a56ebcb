import { type Instruction, instruction } from '../instruction'
import {
  BYTE,
  DOUBLE,
  IMMEDIATE,
  type OperandKind,
  REGISTER,
  REGISTER_PAIR,
  VALUE,
  WORD,
} from '../operands'

type Operands = [OperandKind<number>, OperandKind<number>]

function load(name: string, code: number, operands: Operands, help: string): Instruction {
  return instruction({ name, code, operands, help, result: 'second', effect: (first) => first })
}

function store(name: string, code: number, operands: Operands, help: string): Instruction {
  return instruction({ name, code, operands, help, result: 'first', effect: (_, second) => second })
}

export const moves = [
  load('LOD', 0x10, [WORD, REGISTER], 'Load a word from storage'),
  load('LODD', 0x11, [VALUE, REGISTER], 'Load an address or a number itself'),
  load('LODI', 0x12, [IMMEDIATE, REGISTER], 'Load a number from 0 to 15'),
  load('MOVR', 0x13, [REGISTER, REGISTER], 'Copy the first register to the second'),
  load('MOVM', 0x14, [WORD, WORD], 'Copy the first word in storage to the second'),
  store('STO', 0x15, [WORD, REGISTER], 'Store a register'),
  load('LODB', 0x16, [BYTE, REGISTER], 'Load one byte, and clear the high byte'),
  store('STOB', 0x17, [BYTE, REGISTER], 'Store the low byte of a register'),
  load('MOVB', 0x18, [BYTE, BYTE], 'Copy the first byte in storage to the second'),
  load('LODT', 0x19, [DOUBLE, REGISTER_PAIR], 'Load 32 bits into r (high) and r+1'),
  store('STOT', 0x1a, [DOUBLE, REGISTER_PAIR], 'Store 32 bits from r (high) and r+1'),
]
