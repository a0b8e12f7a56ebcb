import type { Place } from './place'
import type { Value } from './value'

/** The rules that the parts of the expression parser call back into. */
export interface Grammar {
  expression(): Value
  /** An expression with no relation or assignment in it. It stops before `* [`, a repeated list. */
  operand(): Value
  /** A variable with its indexes and fields. */
  place(): Place
}
