// The condition of a breakpoint: IF(a.GT.b) compares integers, and IFF(a.GT.b) reals.
import { HALF_BYTES, viewOf } from '../look/formats'
import { getHalf, getInteger, getReal } from '../memory/numbers'
import { BITS_PER_BYTE, WORD_BYTES } from '../memory/taskMemory'
import type { Debugger } from './debugger'
import { DirectiveError, hexadecimalOf, REGISTERS } from './locations'

const COMPARISONS: Record<string, (left: number, right: number) => boolean> = {
  EQ: (left, right) => left === right,
  NE: (left, right) => left !== right,
  LT: (left, right) => left < right,
  LE: (left, right) => left <= right,
  GT: (left, right) => left > right,
  GE: (left, right) => left >= right,
}

const CONDITION = /^(IFF?)?\((.+)\.(EQ|NE|LT|LE|GT|GE)\.(.+)\)$/
const CONSTANT = /^[+-]?(\d+\.?\d*|\.\d+)(E[+-]?\d+)?$/

function operandOf({ task, locator }: Debugger, text: string, isReal: boolean): () => number {
  // The manual has only locations here. A bare number is of more use as itself than as a label.
  if (CONSTANT.test(text)) return () => Number(text)
  const size = /\/R?H$/.test(text) ? HALF_BYTES : WORD_BYTES
  const register = /^(\w+)\/RH?$/.exec(text)?.[1]
  const view = register ? viewOf(task.registers) : task.memory.view
  const index = register
    ? hexadecimalOf(register, REGISTERS)
    : locator.locate(text) / BITS_PER_BYTE / size
  const at = Math.floor(index) * size
  if (size === HALF_BYTES) return () => (isReal ? getHalf(view, at) : view.getInt32(at))
  return () => (isReal ? getReal : getInteger)(view, at)
}

export function conditionOf(debug: Debugger, text: string): () => boolean {
  const [, word, leftText, comparison, rightText] = CONDITION.exec(text) ?? []
  if (comparison === undefined) throw new DirectiveError()
  const left = operandOf(debug, leftText, word === 'IFF')
  const right = operandOf(debug, rightText, word === 'IFF')
  return () => COMPARISONS[comparison](left(), right())
}
