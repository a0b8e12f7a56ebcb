import type { Cpu } from '../cpu/cpu'
import { bits } from '../cpu/word'
import { Words } from '../cpu/words'

export const EXCHANGE_PACKAGE_WORDS = 16

const REGISTERS = 8
/** Word n holds An and Bn. Above them are P in word 0, FL in word 2 and the exit mode in word 3. */
const FIELDS = { special: bits(53, 36), exitMode: bits(50, 48), a: bits(35, 18), b: bits(17, 0) }

/** The CPU's state as the hardware stores it at an exchange jump. */
export function exchangePackageOf({ p, fieldLength, exitMode, registers }: Cpu): Words {
  const { special, a, b } = FIELDS
  const above = [
    special.holding(p),
    0n,
    special.holding(fieldLength),
    FIELDS.exitMode.holding(exitMode),
  ]
  const words = Array.from(
    { length: REGISTERS },
    (_, n) => (above[n] ?? 0n) | a.holding(registers.a[n]) | b.holding(registers.b[n]),
  )
  return Words.concat([Words.of(words), registers.x])
}

/** Takes P and the operating registers from a package. */
export function restoreExchangePackage(cpu: Cpu, words: Words): void {
  cpu.p = FIELDS.special.of(words.get(0))
  for (let n = 0; n < REGISTERS; n++) {
    cpu.registers.a[n] = FIELDS.a.of(words.get(n))
    if (n > 0) cpu.registers.b[n] = FIELDS.b.of(words.get(n))
  }
  cpu.registers.x.put(0, words.view(REGISTERS))
}
