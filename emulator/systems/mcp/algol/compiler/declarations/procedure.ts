import type { AlgolToken } from '../../source/token'
import type { Activation } from '../scope'
import type { ElementType, Kind } from '../value'

/** A formal parameter, as its specification has it. */
export interface Formal {
  kind: Kind
  isByValue?: boolean
  isDirect?: boolean
  element?: ElementType
  /** `*` takes the actual parameter's. */
  lowerBounds?: readonly (number | '*')[]
  selects?: Kind
  heading?: Heading
}

export interface Heading {
  /** `statement` if it has no type. */
  result: Kind
  /** A formal procedure need not say. */
  formals?: readonly Formal[]
}

export interface Procedure extends Heading {
  name: AlgolToken
  formals: readonly Formal[]
  activation: Activation
  parent: Activation
  state: 'forward' | 'external' | 'declared'
  /** Made when it is first passed as a parameter. */
  adapter?: string
}
