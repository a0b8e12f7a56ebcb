// IBM 370 and CYBER 170 numbers, to and from the CYBER 200's. All of it is exact, in big integers,
// since the exponents reach far beyond the host's. Bits that do not fit are cut off.

/** coefficient × 2^exponent */
interface Value {
  coefficient: bigint
  exponent: number
}

/** A converted operand, and whether it counts as an error. */
export interface Converted {
  bits: bigint
  isError?: boolean
}

interface CyberFormat {
  coefficientBits: number
  exponentBits: number
}

export const FULL_WORD: CyberFormat = { coefficientBits: 48, exponentBits: 16 }
export const HALF_WORD: CyberFormat = { coefficientBits: 24, exponentBits: 8 }

/** The leftmost hexadecimal digit of a CYBER 200 zero, and of an indefinite. */
const ZERO_DIGIT = 8n
const INDEFINITE_DIGIT = 7n

const IBM = { bias: 64, exponents: 128 }
const CDC = { bits: 60, coefficientBits: 48, bias: 0o2000, indefinite: 0o1777, overflow: 0o3777 }
const CDC_ALL_ONES = (1n << BigInt(CDC.bits)) - 1n
const INTEGER_LIMIT = 1n << BigInt(FULL_WORD.coefficientBits - 1)

function magnitudeOf(value: bigint): bigint {
  return value < 0n ? -value : value
}

function bitLength(value: bigint): number {
  return magnitudeOf(value).toString(2).length
}

/** Left for a positive count. To the right it cuts towards zero. */
function shifted(value: bigint, count: number): bigint {
  return count >= 0 ? value << BigInt(count) : value / (1n << BigInt(-count))
}

function special(digit: bigint, { coefficientBits, exponentBits }: CyberFormat): bigint {
  return digit << BigInt(coefficientBits + exponentBits - 4)
}

function readCyber(bits: bigint, format: CyberFormat): Value | 'indefinite' {
  const { coefficientBits, exponentBits } = format
  const digit = bits / special(1n, format)
  if (digit === INDEFINITE_DIGIT) return 'indefinite'
  return {
    coefficient: digit === ZERO_DIGIT ? 0n : BigInt.asIntN(coefficientBits, bits),
    exponent: Number(BigInt.asIntN(exponentBits, bits >> BigInt(coefficientBits))),
  }
}

/** Normalised: the first two bits of the coefficient differ. */
function writeCyber(value: Value, format: CyberFormat): Converted {
  const { coefficientBits, exponentBits } = format
  const shift = coefficientBits - 1 - bitLength(value.coefficient)
  const cut = shifted(value.coefficient, shift)
  const extra = cut === -(1n << BigInt(coefficientBits - 2)) ? 1 : 0
  const exponent = value.exponent - shift - extra
  const limit = Number(INDEFINITE_DIGIT) * 2 ** (exponentBits - 4)
  if (cut === 0n || exponent < -limit) return { bits: special(ZERO_DIGIT, format) }
  if (exponent >= limit) return { bits: special(INDEFINITE_DIGIT, format), isError: true }
  const high = BigInt.asUintN(exponentBits, BigInt(exponent)) << BigInt(coefficientBits)
  return { bits: high | BigInt.asUintN(coefficientBits, shifted(cut, extra)) }
}

function fractionBitsOf({ coefficientBits, exponentBits }: CyberFormat): number {
  return coefficientBits + exponentBits - 8
}

export function fromIbm(bits: bigint, format: CyberFormat): Converted {
  const fractionBits = fractionBitsOf(format)
  const head = Number(bits >> BigInt(fractionBits))
  const fraction = BigInt.asUintN(fractionBits, bits)
  const exponent = 4 * ((head % IBM.exponents) - IBM.bias) - fractionBits
  return writeCyber({ coefficient: head >= IBM.exponents ? -fraction : fraction, exponent }, format)
}

export function toIbm(bits: bigint, format: CyberFormat): Converted {
  const value = readCyber(bits, format)
  if (value === 'indefinite') return { bits: 0n, isError: true }
  const { coefficient, exponent } = value
  const fractionBits = fractionBitsOf(format)
  const digits = Math.ceil((exponent + bitLength(coefficient)) / 4)
  const characteristic = digits + IBM.bias
  if (coefficient === 0n || characteristic < 0) return { bits: 0n }
  if (characteristic >= IBM.exponents) return { bits: 0n, isError: true }
  const head = characteristic + (coefficient < 0n ? IBM.exponents : 0)
  const fraction = shifted(magnitudeOf(coefficient), exponent + fractionBits - 4 * digits)
  return { bits: (BigInt(head) << BigInt(fractionBits)) | fraction }
}

/** A CYBER 170 negates by complementing all 60 bits, for integers and floating point alike. */
function signedOf(bits: bigint): bigint {
  return bits > CDC_ALL_ONES / 2n ? bits - CDC_ALL_ONES : bits
}

function complemented(value: bigint): bigint {
  return value < 0n ? CDC_ALL_ONES + value : value
}

export function fromCdcInteger(bits: bigint): Converted {
  const value = signedOf(bits)
  const isError = magnitudeOf(value) >= INTEGER_LIMIT
  const limit = value < 0n ? -INTEGER_LIMIT : INTEGER_LIMIT - 1n
  return { bits: BigInt.asUintN(FULL_WORD.coefficientBits, isError ? limit : value), isError }
}

export function toCdcInteger(bits: bigint): Converted {
  const { coefficientBits } = FULL_WORD
  const isError = bits !== BigInt.asUintN(coefficientBits, bits)
  return { bits: complemented(BigInt.asIntN(coefficientBits, bits)), isError }
}

export function fromCdcReal(bits: bigint): Converted {
  const signed = signedOf(bits)
  const field = Number(magnitudeOf(signed) >> BigInt(CDC.coefficientBits))
  if (field === CDC.indefinite || field === CDC.overflow) {
    return { bits: special(INDEFINITE_DIGIT, FULL_WORD) }
  }
  const coefficient = field === 0 ? 0n : signed % (1n << BigInt(CDC.coefficientBits))
  // The exponent is in one's complement too, so the negative ones are off by one.
  const exponent = field - (field < CDC.bias ? CDC.bias - 1 : CDC.bias)
  return writeCyber({ coefficient, exponent }, FULL_WORD)
}

export function toCdcReal(bits: bigint): Converted {
  const value = readCyber(bits, FULL_WORD)
  const packed = (field: number): bigint => BigInt(field) << BigInt(CDC.coefficientBits)
  if (value === 'indefinite') return { bits: packed(CDC.indefinite) }
  const shift = CDC.coefficientBits - bitLength(value.coefficient)
  const exponent = value.exponent - shift
  const field = exponent + (exponent < 0 ? CDC.bias - 1 : CDC.bias)
  if (value.coefficient === 0n || field <= 0) return { bits: 0n }
  const isError = field >= CDC.overflow
  const magnitude = isError
    ? packed(CDC.overflow)
    : packed(field) | shifted(magnitudeOf(value.coefficient), shift)
  return { bits: complemented(value.coefficient < 0n ? -magnitude : magnitude), isError }
}
