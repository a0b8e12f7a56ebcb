import type { ReferenceEntry } from '#protocol/reference'
import type { Operand } from '../operand'
import type { Statement } from '../statement'
import type { Unit } from '../unit'

export interface PseudoCall {
  unit: Unit
  label: string
  operand: Operand
  statement: Statement
}

export interface PseudoOperation extends ReferenceEntry {
  /**
   * `word`: the statement starts a new word, which its label names. `required` and `optional`: the
   * handler deals with the label. Otherwise a label draws a warning.
   */
  label?: 'word' | 'required' | 'optional'
  /** Text may follow the operands with no blank before it. */
  endsInText?: boolean
  run(call: PseudoCall): void
}

/** The system's manual leaves COMPASS to another volume, so all of these are reconstructed. */
export function pseudoOperation(entry: Omit<PseudoOperation, 'origin'>): PseudoOperation {
  return { ...entry, origin: 'reconstructed' }
}

/** The whole variable field as text, wherever it starts. */
export function freeText({ operand, comment }: Statement): string {
  return (operand || comment).trim()
}
