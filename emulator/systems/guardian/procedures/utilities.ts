// Time, and numbers to and from text.
import { foldCase } from '#media/text/cards'
import { timestampWords, timeOfStamp } from '../fileSystem/timestamps'
import type { Memory } from './memory'
import type { SystemProcedure } from './procedure'

const BLANK = 0x20
const ZERO = 0x30
const STATUS = { good: 0, noNumber: 1, tooBig: -1 }
const PREFIXES: Readonly<Record<string, number>> = { '%H': 16, '%B': 2, '%': 8, '#': 10 }

/** Year, month, day, hour, minute, second and hundredths of a local time held as if it were UTC. */
function sevenWords(local: Date): number[] {
  return [
    ...[local.getUTCFullYear(), local.getUTCMonth() + 1, local.getUTCDate()],
    ...[local.getUTCHours(), local.getUTCMinutes(), local.getUTCSeconds()],
    Math.floor(local.getUTCMilliseconds() / 10),
  ]
}

/** The low `width` digits, with leading zeros. */
function digitsOf(value: number, base: number, width: number): string {
  if (width <= 0) return ''
  const digits = base >= 2 && base <= 36 ? value.toString(base) : '*'.repeat(width)
  return foldCase(digits).padStart(width, '0').slice(-width)
}

function scanNumber(
  memory: Memory,
  start: number,
  givenBase: number,
  bits: 16 | 32,
): { value: number; status: number; next: number } {
  const head = foldCase(memory.bytes.toString('latin1', start, start + 3))
  const prefixes = bits === 32 ? /^([+-]?)(%[HB]?|#)?/ : /^([+-]?)(%)?/
  const [lead, sign, prefix] = prefixes.exec(head) ?? ['']
  const base = PREFIXES[prefix] ?? givenBase
  let next = start + lead.length
  let value = 0
  for (; ; next++) {
    const digit = parseInt(String.fromCharCode(memory.bytes[next] ?? BLANK), 36)
    if (!(digit < base)) break
    value = value * base + digit
  }
  if (next === start + lead.length) return { value: 0, status: STATUS.noNumber, next: start }
  // A decimal number is signed; in any other base it may fill every bit.
  const limit = base === 10 ? 2 ** (bits - 1) - (sign === '-' ? 0 : 1) : 2 ** bits - 1
  if (value > limit) return { value: 0, status: STATUS.tooBig, next }
  return { value: sign === '-' ? -value : value, status: STATUS.good, next }
}

export const utilityProcedures: SystemProcedure[] = [
  {
    name: 'TIME',
    help: 'Seven words: year, month, day, hour, minute, second and hundredths',
    origin: 'reconstructed',
    formals: ['INT .dateAndTime'],
    run({ memory, process }, words: number) {
      const stamp = timestampWords(process.site.machine.clock.now())
      memory.setWords(words, sevenWords(timeOfStamp(stamp)))
    },
  },
  {
    name: 'TIMESTAMP',
    help: 'Three words: hundredths of a second since the start of 31 December 1974',
    origin: 'reconstructed',
    formals: ['INT .stamp'],
    run: ({ memory, process }, stamp: number) =>
      memory.setWords(stamp, timestampWords(process.site.machine.clock.now())),
  },
  {
    name: 'CONTIME',
    help: 'Turn a time stamp into the seven words that TIME gives',
    origin: 'reconstructed',
    formals: ['INT .dateAndTime', 'INT stamp0', 'INT stamp1', 'INT stamp2'],
    run: ({ memory }, words: number, ...stamp: number[]) =>
      memory.setWords(words, sevenWords(timeOfStamp(stamp))),
  },
  {
    name: 'SHIFTSTRING',
    help: 'Put letters in upper case (0) or lower case (1)',
    origin: 'reconstructed',
    formals: ['STRING .text', 'INT count', 'INT toLower'],
    run({ memory }, address: number, count: number, toLower: number) {
      const text = memory.text(address, count)
      const lower = text.replace(/[A-Z]/g, (letter) => letter.toLowerCase())
      memory.setText(address, toLower & 1 ? lower : foldCase(text))
    },
  },
  {
    name: 'NUMOUT',
    help: 'Write an unsigned INT as digits, with leading zeros',
    origin: 'reconstructed',
    formals: ['STRING .digits', 'INT value', 'INT base', 'INT width'],
    run({ memory }, digits: number, value: number, base: number, width: number) {
      // Decimal goes straight into memory: programs build their keys with it.
      if (base !== 10 || !memory.holds(digits, width)) {
        return memory.setText(digits, digitsOf(value & 0xffff, base, width))
      }
      for (let at = width - 1, left = value & 0xffff; at >= 0; at--, left = Math.floor(left / 10)) {
        memory.bytes[digits + at] = ZERO + (left % 10)
      }
    },
  },
  {
    name: 'DNUMOUT',
    help: 'Write an unsigned INT(32) as digits, in the width given or in as few as it needs',
    origin: 'reconstructed',
    formals: ['STRING .EXT digits', 'INT(32) value', 'INT base', '[INT width]', '[INT flags]'],
    result: 'INT',
    run({ memory }, address: number, value: number, base: number, width?: number, flags = 0) {
      const fewest = digitsOf(value >>> 0, base, 32).replace(/^0+(?=.)/, '')
      const digits = digitsOf(value >>> 0, base, width ?? fewest.length)
      // Bit 15 of the flags asks for blanks in place of the leading zeros.
      const blanked = digits.replace(/^0+(?=.)/, (zeros) => ' '.repeat(zeros.length))
      memory.setText(address, flags & 1 ? blanked : digits)
      return digits.length
    },
  },
  {
    name: 'NUMIN',
    help: 'Read an INT, with any sign and %, and give the byte address after it',
    origin: 'reconstructed',
    formals: ['STRING .digits', 'INT .result', 'INT base', 'INT .status'],
    result: 'INT',
    run({ memory }, digits: number, result: number, base: number, statusAddress: number) {
      const { value, status, next } = scanNumber(memory, digits, base, 16)
      memory.setWord(result, value)
      memory.setWord(statusAddress, status)
      return next
    },
  },
  {
    name: 'DNUMIN',
    help: 'Read an INT(32), with any sign and %, %B, %H or #, and give the address after it',
    origin: 'reconstructed',
    formals: ['STRING .EXT digits', 'INT(32) .EXT result', 'INT base', '[INT .EXT status]'],
    result: 'INT(32)',
    run({ memory }, digits: number, result: number, base: number, statusAddress?: number) {
      const { value, status, next } = scanNumber(memory, digits, base, 32)
      memory.setDoubleword(result, value)
      memory.setWord(statusAddress, status)
      return next
    },
  },
]
