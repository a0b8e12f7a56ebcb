import type { Work } from '#kernel/work'
import { BITS_PER_BYTE } from '../memory/taskMemory'
import type { LibraryRoutine } from '../object/calling'
import type { Controllee } from '../tasks/controllee'
import { argumentsOf } from './arguments'
import { fromCdcInteger, fromCdcReal, fromIbm, FULL_WORD, HALF_WORD } from './foreignNumbers'
import { toCdcInteger, toCdcReal, toIbm, type Converted } from './foreignNumbers'

const MOST_IBM_OPERANDS = 65_535
const BAD_COUNT = -1
/** So many operands of any width fill whole bytes. */
const OPERANDS_IN_STEP = 1024
const BITS_PER_DIGIT = 4

interface Conversion {
  /** The bits of an operand before and after. They are packed end to end. */
  widths: [from: number, to: number]
  most?: number
  convert(bits: bigint): Converted
}

function bytesFor(count: number, width: number): number {
  return Math.ceil((count * width) / BITS_PER_BYTE)
}

/** Returns the number of errors. Every width is a whole number of hexadecimal digits. */
function* convertAll(
  input: Buffer,
  output: Buffer,
  count: number,
  conversion: Conversion,
): Work<number> {
  const [from, to] = conversion.widths
  const [inDigits, outDigits] = [from / BITS_PER_DIGIT, to / BITS_PER_DIGIT]
  let errors = 0
  for (let first = 0; first < count; first += OPERANDS_IN_STEP) {
    const end = Math.min(count, first + OPERANDS_IN_STEP)
    const digits = input.toString('hex', bytesFor(first, from), bytesFor(end, from))
    let converted = ''
    for (let at = 0; at < (end - first) * inDigits; at += inDigits) {
      const { bits, isError } = conversion.convert(BigInt(`0x${digits.slice(at, at + inDigits)}`))
      converted += bits.toString(16).padStart(outDigits, '0')
      if (isError) errors++
    }
    output.write(
      converted.length % 2 === 0 ? converted : `${converted}0`,
      bytesFor(first, to),
      'hex',
    )
    yield
  }
  return errors
}

function routine(name: string, what: string, conversion: Conversion): LibraryRoutine<Controllee> {
  const { widths, most = Infinity } = conversion
  return {
    name,
    syntax: `CALL ${name}(from, to, count, status)`,
    help: `Convert ${what}`,
    origin: 'manual',
    parameters: [{ name: 'status', help: 'Returns how many did not fit, or -1 for a bad count' }],
    async run(call, { kernelTask }) {
      const [from, to, { integer: count }, result] = argumentsOf(call, 4)
      if (count < 1 || count > most) return void (result.integer = BAD_COUNT)
      // Copies, since the two may be one array, and so that a task broken off here can repeat it.
      const input = Buffer.from(from.bytes(bytesFor(count, widths[0])))
      const output = Buffer.from(to.bytes(bytesFor(count, widths[1])))
      const errors = await kernelTask.drive(convertAll(input, output, count, conversion))
      call.memory.write(to.address, output)
      result.integer = errors
    },
  }
}

function ibm(convert: typeof fromIbm, width: 32 | 64): Conversion {
  const format = width === 64 ? FULL_WORD : HALF_WORD
  return {
    widths: [width, width],
    most: MOST_IBM_OPERANDS,
    convert: (bits) => convert(bits, format),
  }
}

export const CONVERSION_ROUTINES: readonly LibraryRoutine<Controllee>[] = [
  routine('Q9IC64', 'IBM 64-bit floating point to REAL', ibm(fromIbm, 64)),
  routine('Q9IC32', 'IBM 32-bit floating point to HALF PRECISION', ibm(fromIbm, 32)),
  routine('Q9CI64', 'REAL to IBM 64-bit floating point', ibm(toIbm, 64)),
  routine('Q9CI32', 'HALF PRECISION to IBM 32-bit floating point', ibm(toIbm, 32)),
  routine('Q9LCI', 'packed CYBER 170 integers to INTEGER', {
    widths: [60, 64],
    convert: fromCdcInteger,
  }),
  routine('Q9CLI', 'INTEGER to packed CYBER 170 integers', {
    widths: [64, 60],
    convert: toCdcInteger,
  }),
  routine('Q9LCF', 'packed CYBER 170 floating point to REAL', {
    widths: [60, 64],
    convert: fromCdcReal,
  }),
  routine('Q9CLF', 'REAL to packed CYBER 170 floating point', {
    widths: [64, 60],
    convert: toCdcReal,
  }),
]
