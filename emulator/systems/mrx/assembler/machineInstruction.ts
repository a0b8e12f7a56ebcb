import { encodeFirstWord } from '../cpu/encoding'
import type { Instruction } from '../cpu/instruction'
import { MAX_IMMEDIATE, type OperandKind, REGISTER_COUNT } from '../cpu/operands'
import { WORD_BYTES } from '../cpu/storage'
import type { Assembly } from './assembly'
import { AssemblyError } from './assemblyError'
import { OperandScanner } from './operandScanner'
import { splitOperands } from './operandText'
import { type Expression, numberOf, type Range } from './value'

const LAST_REGISTER = REGISTER_COUNT - 1

interface WrittenOperand {
  indirect: boolean
  /** The register, index register or immediate. */
  number(): number
  words: Expression[]
}

function rangeOf({ form, access }: OperandKind, indirect: boolean): Range {
  if (form === 'i') return { least: 0, most: MAX_IMMEDIATE }
  const needsNextRegister = access === 'pair' && !indirect
  return { least: 0, most: needsNextRegister ? LAST_REGISTER - 1 : LAST_REGISTER }
}

function lengthOfField(address: Expression, stated: Expression | undefined, most: number): number {
  const { length: implied } = address.evaluate()
  const length = stated ? numberOf(stated, { least: 1, most }) : implied
  if (length === undefined) {
    throw new AssemblyError('badOperand', address.text, `it has no length; write it as addr(len)`)
  }
  if (address.text.startsWith('=') && length > (implied ?? 0)) {
    throw new AssemblyError('outOfRange', address.text, `the literal has only ${implied} bytes`)
  }
  if (length >= 1 && length <= most) return length
  throw new AssemblyError('outOfRange', address.text, `its length is ${length}, not 1 to ${most}`)
}

function readOperand(assembly: Assembly, kind: OperandKind, text: string): WrittenOperand {
  const scanner = new OperandScanner(text, assembly)
  const indirect = kind.form !== 'i' && scanner.accept('@')
  const expression = scanner.expression()
  if (kind.form === 'r' || kind.form === 'i') {
    scanner.expectEnd()
    return { indirect, number: () => numberOf(expression, rangeOf(kind, indirect)), words: [] }
  }
  const [first, second] = scanner.parenthesised()
  scanner.expectEnd()
  const { maxLength } = kind
  if (second && !maxLength) throw new AssemblyError('badOperand', text, 'it takes no length')
  const index = maxLength ? second : first
  const number = (): number => (index ? numberOf(index, { least: 1, most: LAST_REGISTER }) : 0)
  if (!maxLength) return { indirect, number, words: [expression] }
  const length = { text, evaluate: () => ({ number: lengthOfField(expression, first, maxLength) }) }
  return { indirect, number, words: [expression, length] }
}

export function assembleInstruction(
  assembly: Assembly,
  instruction: Instruction,
  { name, operands: text }: { name: string; operands: string },
): void {
  assembly.align()
  assembly.place(name, instruction.size)
  assembly.line.executable = instruction.action.type === 'service' ? 'macro' : 'instruction'
  const texts = splitOperands(text)
  if (texts.length !== instruction.operands.length) {
    throw new AssemblyError('badOperand', text, `the form is ${instruction.syntax}`)
  }
  const operands = instruction.operands.map((kind, at) => readOperand(assembly, kind, texts[at]))
  assembly.emit(WORD_BYTES, () => {
    const fields = operands.map(({ indirect, number }) => ({ indirect, number: number() }))
    return { bytes: encodeFirstWord(instruction, fields) }
  })
  assembly.emitWords(...operands.flatMap(({ words }) => words))
}
