import { SourceError } from '#compiler/diagnostics'
import { bytesOf, evenBytes, fixed, INT, INT32, REAL, REAL64, type DataType } from '../data/types'
import type { Token } from '../source/sourceFile'
import { constantValue, convertedTo, expectType, intValue, type Value } from './value'

const PREFIXES: Readonly<Record<string, string>> = { '%H': '0x', '%B': '0b', '%': '0o', '': '' }

export function numberValue(token: Token): Value {
  const real = /^(\d+\.\d+)([EL])(.+)$/.exec(token.text)
  if (real) {
    const value = Number(`${real[1]}e${real[3]}`)
    const [type, rounded] = real[2] === 'E' ? [REAL, Math.fround(value)] : [REAL64, value]
    if (Number.isFinite(rounded)) return constantValue(token, type, rounded)
    throw new SourceError(token, `${token.text} is too large for ${type.name}`)
  }
  // In hexadecimal, D and F are digits unless a % comes before them.
  const form = token.text.startsWith('%H')
    ? /^(%H)(\w+)()%?(\w?)$/
    : /^(%B?|)(\d+)(?:\.(\d+))?(\w?)$/
  const [, prefix, whole, fraction = '', suffix] = form.exec(token.text) ?? []
  if (fraction !== '' && suffix !== 'F') {
    throw new SourceError(token, `${token.text} needs F, or an exponent such as E0 or L0`)
  }
  const badDigits = { '%': /[89]/, '%B': /[2-9]/ }[prefix]
  if (badDigits?.test(whole))
    throw new SourceError(token, `${token.text} has a digit that its base lacks`)
  const value = BigInt(PREFIXES[prefix] + whole + fraction)
  const type = { D: INT32, F: fixed(fraction.length) }[suffix] ?? INT
  const bits = 8 * bytesOf(type)
  if (value >= 2n ** BigInt(bits))
    throw new SourceError(token, `${token.text} is too large for ${type.name}`)
  const signed = BigInt.asIntN(bits, value)
  return constantValue(token, type, suffix === 'F' ? signed : Number(signed))
}

/** Up to two characters make an INT and up to four an INT(32). Longer ones serve only as groups. */
export function stringValue(token: Token): Value {
  const { text } = token
  const number = [...text].reduce((value, character) => (value << 8) | character.charCodeAt(0), 0)
  if (text.length <= 2) return { ...intValue(token, number), text }
  if (text.length <= 4) return { ...constantValue(token, INT32, number), text }
  const emit = (): never => {
    throw new SourceError(token, 'a string of over four characters can only be moved or compared')
  }
  return { at: token, type: INT32, text, emit }
}

export function constantInt(value: Value): number {
  if (typeof expectType(value, INT, INT32).constant === 'number') return Number(value.constant)
  throw new SourceError(value.at, 'a constant is needed here')
}

/** A constant as the bytes that it puts in an array of some type, one character for each. */
export function constantBytes(value: Value, target: DataType): string {
  const isBytes = target.name === 'STRING' || (target.name === 'STRUCT' && target.isInner)
  const { text } = value
  if (text !== undefined) return isBytes ? text : text.padEnd(evenBytes(text.length), '\0')
  const { constant, type } = target.name === 'FIXED' ? convertedTo(target, value) : value
  if (constant === undefined) throw new SourceError(value.at, 'a constant is needed here')
  if (type.name === 'INT' && isBytes) return String.fromCharCode(Number(constant) & 0xff)
  const bytes = Buffer.alloc(type.name === 'INT' && target.name === 'INT(32)' ? 4 : bytesOf(type))
  if (typeof constant === 'bigint') bytes.writeBigInt64BE(constant)
  else if (type.name === 'REAL') bytes.writeFloatBE(constant)
  else if (type.name === 'REAL(64)') bytes.writeDoubleBE(constant)
  else bytes.writeIntBE(constant, 0, bytes.length)
  return bytes.toString('latin1')
}
