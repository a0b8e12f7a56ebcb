import { hexadecimal } from '#media/text/fields'
import { MAX_NAME_LENGTH } from '../names'
import { batchError } from './batchError'

const WORD_BITS = 64
const WORD_DIGITS = 16
const INITIAL_THRESHOLD = 4n

/** A constant, or the name of a variable. */
export type Operand = bigint | string

export const OPERAND_PATTERN = String.raw`"[^"]*"|[^ ,<>="]+`

export function operandOf(text: string): Operand {
  if (/^(R\d|RC|TV)$/.test(text)) return text
  if (/^[A-Z]/.test(text)) throw batchError(6030)
  if (/^"[^"]*"$/.test(text)) {
    const string = text.slice(1, -1)
    if (string.length > MAX_NAME_LENGTH) throw batchError(6037)
    return Buffer.from(string.padEnd(MAX_NAME_LENGTH), 'latin1').readBigInt64BE()
  }
  if (!/^(-?\d+|#[0-9A-F]+)$/.test(text)) throw batchError(6031)
  const value = BigInt(text.replace('#', '0x'))
  const word = BigInt.asIntN(WORD_BITS, value)
  if (word !== value && BigInt.asUintN(WORD_BITS, value) !== value) throw batchError(6031)
  return word
}

/** R0 to R9, RC and TV: signed words that the job and all its procedures share. */
export class Variables {
  private readonly values = new Map<string, bigint>([['TV', INITIAL_THRESHOLD]])

  valueOf(operand: Operand): bigint {
    return typeof operand === 'bigint' ? operand : (this.values.get(operand) ?? 0n)
  }

  set(name: string, value: bigint | number): void {
    this.values.set(name, BigInt.asIntN(WORD_BITS, BigInt(value)))
  }

  /** As SET logs it. */
  describe(name: string): string {
    return `${name}=#${hexadecimal(BigInt.asUintN(WORD_BITS, this.valueOf(name)), WORD_DIGITS)}`
  }
}
