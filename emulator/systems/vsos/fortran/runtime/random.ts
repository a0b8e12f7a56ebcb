// The multiplicative generator of Control Data's libraries, modulo 2^47.

const MODULUS = 2 ** 47
const MULTIPLIER = 84_000_335_758_957
const HALF = 2 ** 24
const FIRST_SEED = 0x54f4a3b933bd

export class RandomNumbers {
  /** An odd number below the modulus. */
  seed = FIRST_SEED

  /** The product is made in halves, each of which a host double holds exactly. */
  next(): number {
    const [seedHigh, seedLow] = [Math.floor(this.seed / HALF), this.seed % HALF]
    const [high, low] = [Math.floor(MULTIPLIER / HALF), MULTIPLIER % HALF]
    const middle = (seedHigh * low + seedLow * high) % HALF
    this.seed = (middle * HALF + seedLow * low) % MODULUS
    return this.value
  }

  get value(): number {
    return this.seed / MODULUS
  }

  /** A fraction from `value` takes up its sequence again; zero starts afresh. */
  set value(given: number) {
    const size = Math.abs(given)
    const seed = Math.floor(size < 1 ? size * MODULUS : (2 * size) % MODULUS)
    this.seed = seed ? seed + 1 - (seed % 2) : FIRST_SEED
  }
}
