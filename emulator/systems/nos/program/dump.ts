import type { Memory } from '../cpu/memory'
import { octal, type Word } from '../cpu/word'
import { Words } from '../cpu/words'
import { wordsToText } from '../text'
import type { Program } from './program'

/** Words shown on each side of P. */
const AROUND_P = 0o40

function spaced(word: Word): string {
  return octal(word, 20).replace(/.{5}(?=.)/g, '$& ')
}

/** A zero character shows as a blank. */
function asText(words: Words): string {
  return wordsToText(words).replaceAll(':', ' ')
}

/** Print lines for the words from `first` up to `end`. Lines that repeat are left out. */
export function memoryDump(
  memory: Memory,
  first: number,
  end: number,
  withText: boolean,
): string[] {
  const perLine = withText ? 2 : 4
  const lines = [`0DUMP FROM ${octal(first, 6)} TO ${octal(end, 6)}`]
  const repeated = '         DUPLICATED LINES.'
  let previous = ''
  for (let address = first; address < end; address += perLine) {
    const words = memory.readWords(address, Math.min(perLine, end - address))
    const digits = words.toArray().map(spaced).join('   ')
    const text = withText ? `${digits.padEnd(49)}   ${asText(words)}`.trimEnd() : digits
    if (digits !== previous) lines.push(` ${octal(address, 6)}  ${text}`)
    else if (lines.at(-1) !== repeated) lines.push(repeated)
    previous = digits
  }
  return lines
}

/** Print lines for the registers, and for the words around P. */
export function registerDump({ cpu, memory }: Program): string[] {
  const { a, b, x } = cpu.registers
  const special = [`P  ${octal(cpu.p, 6)}`, 'RA 000000', `FL ${octal(memory.fieldLength, 6)}`]
  special.push(`EM ${octal(cpu.exitMode, 6)}`)
  const lines = x.toArray().map((value, n) => {
    const columns = [
      (special[n] ?? '').padEnd(9),
      `A${n} ${octal(a[n], 6)}`,
      `B${n} ${octal(b[n], 6)}`,
      `X${n} ${spaced(value)}`,
      memory.holds(a[n]) ? `(A${n}) ${spaced(memory.read(a[n]))}` : '',
    ]
    return ` ${columns.join('   ')}`.trimEnd()
  })

  const heading = ['1EXCHANGE PACKAGE.', '']
  if (!memory.holds(cpu.p)) return [...heading, ...lines]
  const first = Math.max(0, cpu.p - AROUND_P)
  const end = Math.min(memory.fieldLength, cpu.p + AROUND_P)
  return [...heading, ...lines, ...memoryDump(memory, first, end, false)]
}
