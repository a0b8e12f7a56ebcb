import { toEbcdic } from '../characters'
import { pack, packedDigitsIn } from '../cpu/packedDecimal'
import { AssemblyError } from './assemblyError'

/** A `C'..'`, `X'..'` or `P'..'`. */
export interface Constant {
  /** In bytes, when none is stated. */
  length: number
  bytes(length: number): Uint8Array
}

function characters(body: string): Constant | undefined {
  const text = body.replaceAll("''", "'")
  return { length: text.length, bytes: (length) => toEbcdic(text, length) }
}

function tooLong(text: string, length: number): AssemblyError {
  return new AssemblyError('outOfRange', text, `it does not fit in ${length} bytes`)
}

function hexadecimal(body: string, text: string): Constant | undefined {
  if (!/^[0-9A-F]+$/i.test(body)) return undefined
  return {
    length: Math.ceil(body.length / 2),
    bytes(length) {
      const digits = body.replace(/^0+/, '')
      if (digits.length > 2 * length) throw tooLong(text, length)
      return Buffer.from(digits.padStart(2 * length, '0'), 'hex')
    },
  }
}

function packed(body: string, text: string): Constant | undefined {
  if (!/^[+-]?(?:\d+\.?\d*|\.\d+)$/.test(body)) return undefined
  const digits = body.replace(/\D/g, '')
  return {
    length: Math.floor(digits.length / 2) + 1,
    bytes(length) {
      if (digits.replace(/^0+/, '').length > packedDigitsIn(length)) throw tooLong(text, length)
      return pack({ digits, negative: body.startsWith('-') }, length)
    },
  }
}

const TYPES = { C: characters, X: hexadecimal, P: packed }

export const CONSTANT = /[CXP]'(?:[^']|'')*'/y

/** `text` matches CONSTANT. */
export function parseConstant(text: string): Constant {
  const constant = TYPES[text[0] as keyof typeof TYPES](text.slice(2, -1), text)
  if (!constant) throw new AssemblyError('badOperand', text, 'it holds a wrong digit, or none')
  return constant
}

/** Big-endian two's complement, right-justified. */
export function numberBytes(number: number, length: number, text: string): Uint8Array {
  const limit = 2 ** (8 * length)
  if (number >= limit || number < -limit / 2) throw tooLong(text, length)
  const bytes = new Uint8Array(length)
  for (let index = length - 1, rest = number; index >= 0; index--) {
    bytes[index] = rest
    rest = Math.floor(rest / 256)
  }
  return bytes
}
