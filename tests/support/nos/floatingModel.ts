// The floating point units in plain BigInt, written for clarity alone. The CPU is checked against it.
export const ONES = (1n << 60n) - 1n
const COEFFICIENT = (1n << 48n) - 1n
const NORMAL = 1n << 47n

export type Form = 'F' | 'R' | 'D'

export function split(word: bigint) {
  const negative = word >> 59n === 1n
  const magnitude = negative ? word ^ ONES : word
  const field = Number(magnitude >> 48n)
  return {
    negative,
    field,
    exponent: field >= 0o2000 ? field - 0o2000 : field - 0o1777,
    coefficient: magnitude & COEFFICIENT,
    infinite: field === 0o3777,
    indefinite: field === 0o1777,
    zero: field === 0,
  }
}

export const signed = (negative: boolean, word: bigint) => (negative ? word ^ ONES : word)
const infinite = (negative: boolean) => (negative ? 0o4000n : 0o3777n) << 48n
const INDEFINITE = 0o1777n << 48n

function join(negative: boolean, exponent: number, coefficient: bigint) {
  if (exponent < -0o1777) return 0n
  if (exponent > 0o1777) return infinite(negative)
  const field = exponent >= 0 ? exponent + 0o2000 : exponent + 0o1777
  return signed(negative, (BigInt(field) << 48n) | coefficient)
}

export function normalize(word: bigint, round: boolean): [bigint, number] {
  const number = split(word)
  if (number.infinite || number.indefinite) return [word, 0]
  if (number.coefficient === 0n && !round) return [0n, 48]
  let extended = (number.coefficient << 1n) | (round ? 1n : 0n)
  let count = 0
  for (; extended >> 1n < NORMAL; count++) extended <<= 1n
  return [join(number.negative, number.exponent - count, extended >> 1n), count]
}

export function add(left: bigint, right: bigint, form: Form) {
  const [one, other] = [split(left), split(right)]
  if (one.indefinite || other.indefinite) return INDEFINITE
  if (one.infinite && other.infinite && one.negative !== other.negative) return INDEFINITE
  if (one.infinite || other.infinite) return infinite((one.infinite ? one : other).negative)

  const [large, small] = one.exponent > other.exponent ? [one, other] : [other, one]
  const roundsSmall =
    one.negative !== other.negative || (one.coefficient & other.coefficient) >= NORMAL
  const extend = (number: typeof one, rounds: boolean) => {
    const wide = (number.coefficient << 48n) | (form === 'R' && rounds ? NORMAL : 0n)
    const aligned = wide >> BigInt(large.exponent - number.exponent)
    return number.negative ? -aligned : aligned
  }
  const sum = extend(large, true) + extend(small, roundsSmall)
  const negative = sum < 0n || (one.negative && other.negative)
  let magnitude = sum < 0n ? -sum : sum
  let { exponent } = large
  if (magnitude >> 96n) [magnitude, exponent] = [magnitude >> 1n, exponent + 1]
  if (form === 'D') return join(negative, exponent - 48, magnitude & COEFFICIENT)
  return join(negative, exponent, magnitude >> 48n)
}

export function multiply(left: bigint, right: bigint, form: Form) {
  const [one, other] = [split(left), split(right)]
  const negative = one.negative !== other.negative
  if (one.indefinite || other.indefinite) return INDEFINITE
  if (one.infinite || other.infinite)
    return one.zero || other.zero ? INDEFINITE : infinite(negative)

  const normalized = (one.coefficient & other.coefficient) >= NORMAL
  let product = one.coefficient * other.coefficient + (form === 'R' ? 1n << 46n : 0n)
  const half = () => (form === 'D' ? product & COEFFICIENT : product >> 48n)
  if (one.zero && other.zero && !normalized) return signed(negative, half())
  if (one.zero || other.zero) return 0n
  let exponent = one.exponent + other.exponent
  if (normalized && product >> 95n === 0n) [product, exponent] = [product << 1n, exponent - 1]
  return join(negative, form === 'D' ? exponent : exponent + 48, half())
}

export function divide(left: bigint, right: bigint, form: Form) {
  const [one, other] = [split(left), split(right)]
  const negative = one.negative !== other.negative
  if (one.indefinite || other.indefinite) return INDEFINITE
  if (one.infinite) return other.infinite ? INDEFINITE : infinite(negative)
  if (other.infinite) return 0n
  if (other.zero) return one.zero ? INDEFINITE : infinite(negative)
  if (one.zero) return 0n
  if (one.coefficient >= 2n * other.coefficient) return INDEFINITE

  const places = one.coefficient < other.coefficient ? 48 : 47
  const scale = 1n << BigInt(places)
  const dividend = one.coefficient * scale + (form === 'R' ? scale / 3n : 0n)
  return join(negative, one.exponent - other.exponent - places, dividend / other.coefficient)
}
