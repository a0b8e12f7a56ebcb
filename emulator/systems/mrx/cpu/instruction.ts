import { hexadecimal } from '#media/text/fields'
import type { ReferenceEntry } from '#protocol/reference'
import { type OperandKind, WORDS_OF_FORM } from './operands'
import { type Storage, WORD_BYTES } from './storage'

/** What an instruction may use besides its operands. */
export interface Processor {
  readonly storage: Storage
  /** The last compare: below, at or above zero as its first operand was to its second. */
  comparison: number
  /** Not zero if the last arithmetic overflowed. */
  overflow: number
}

export interface Effect<First = unknown, Second = unknown> {
  /** Which operand takes the value that `effect` returns. */
  result?: 'first' | 'second'
  effect(first: First, second: Second, processor: Processor): number | void
}

/** A branch goes to the value of its first operand. */
export interface Branch {
  /** The new value of the second operand. */
  update?(second: number, returnAddress: number): number
  /** Missing means always. It sees the second operand after `update`. */
  when?(processor: Processor, second: number): boolean
}

export type Action =
  ({ type: 'effect' } & Effect) | ({ type: 'branch' } & Branch) | { type: 'service' }

export interface Instruction extends ReferenceEntry {
  code: number
  operands: readonly OperandKind[]
  /** In bytes. */
  size: number
  action: Action
}

interface Heading<Operands> {
  name: string
  code: number
  operands: Operands
  help: string
}

export function instruction<First, Second>({
  result,
  effect,
  ...heading
}: Heading<[OperandKind<First>, OperandKind<Second>] | []> & Effect<First, Second>): Instruction {
  return describe(heading, { type: 'effect', result, effect })
}

export function branch({ update, when, ...heading }: Heading<OperandKind[]> & Branch): Instruction {
  return describe(heading, { type: 'branch', update, when })
}

export function describe(heading: Heading<OperandKind[]>, action: Action): Instruction {
  const { name, code, operands, help } = heading
  const words = operands.reduce((total, { form }) => total + WORDS_OF_FORM[form], 1)
  return {
    ...heading,
    syntax: `${name} ${operands.map(({ form }) => form).join(',')}`.trim(),
    help: `${help} (operation code ${hexadecimal(code, 2)})`,
    // The manual shows eight mnemonics in passing, and defines none.
    origin: 'reconstructed',
    size: words * WORD_BYTES,
    action,
  }
}
