import type { SourceToken } from '#compiler/tokenCursor'

/** A string literal's characters, one code to an element. */
export interface Literal {
  codes: number[]
  /** Bits in each character. */
  size: number
  /** Set by a code such as `80`: as a number it fills the word from the left. */
  isLeftJustified: boolean
  isAscii: boolean
}

export interface AlgolToken extends SourceToken {
  literal?: Literal
}
