/** A failure's number is its place here, from 1. */
export const ERROR_NAMES: readonly string[] = [
  ...['EARGC', 'EBOTCH', 'ECOL', 'EINIT', 'ENOCURR', 'ENOMEM', 'EROW', 'ESCROLL', 'EWPTR', 'EFUNC'],
  ...['EARG1', 'EARG2', 'EARG3', 'EARG4', 'EARG5', 'EARG6'],
]

/** Added to a function's selector. */
export const MODIFIERS = { WIND: 64, MOVE: 128 }
/** A window's changes go straight to the screen's buffer. */
export const OPDIR = 1

export class ScreenError extends Error {
  constructor(readonly symbol: string) {
    super(symbol)
  }
}

const EXPONENT_SHIFT = 48n
const ZERO_EXPONENT = 0x8000

/** A floating-point zero, with the failure's number in its exponent. */
export function errorWord(symbol: string): bigint | undefined {
  const index = ERROR_NAMES.indexOf(symbol)
  return index < 0 ? undefined : BigInt(ZERO_EXPONENT + index + 1) << EXPONENT_SHIFT
}
