import fc from 'fast-check'
import { Cpu } from '../../../emulator/systems/nos/cpu/cpu'
import { Memory } from '../../../emulator/systems/nos/cpu/memory'
import { Words } from '../../../emulator/systems/nos/cpu/words'
import type { CpuState } from './cpuModel'
import { ONES, signed } from './floatingModel'

const anyBits = (width: number) =>
  fc.noBias(fc.bigInt({ min: 0n, max: (1n << BigInt(width)) - 1n }))

const coefficients = fc.oneof(
  { weight: 4, arbitrary: anyBits(47).map((low) => low | (1n << 47n)) },
  fc.integer({ min: 1, max: 48 }).chain(anyBits),
  fc.constantFrom(0n, 1n, 1n << 47n, (1n << 47n) + 1n, (1n << 48n) - 1n, (1n << 24n) - 1n),
)

const exponentFields = fc.oneof(
  { weight: 4, arbitrary: fc.noBias(fc.integer({ min: 0o1660, max: 0o2020 })) },
  fc.integer({ min: 0o1720, max: 0o1721 }),
  fc.noBias(fc.integer({ min: 0, max: 0o3777 })),
  fc.constantFrom(0, 0, 0, 1, 0o57, 0o60, 0o750, 0o1776, 0o1777, 0o2000, 0o2750, 0o3776, 0o3777),
)

/** Words, with many at the edges of integer and floating arithmetic. */
export const words = fc.oneof(
  fc.constantFrom(0n, ONES, 1n, ONES - 1n, 1n << 59n, 1n << 30n, (1n << 30n) - 1n),
  anyBits(60),
  {
    weight: 8,
    arbitrary: fc
      .tuple(fc.boolean(), exponentFields, coefficients)
      .map(([negative, field, low]) => signed(negative, (BigInt(field) << 48n) | low)),
  },
)

/** Values for A and B registers. */
export const shorts = fc.oneof(
  fc.nat(70),
  fc.nat(70).map((value) => value ^ 0o777777),
  fc.noBias(fc.nat(0o777777)),
  fc.constantFrom(0, 0o777777, 0o377777, 0o400000),
)

/** A word from its octal digits, filled out with NO instructions. */
export function instructionWord(digits: string) {
  return BigInt(`0o${digits.replaceAll(' ', '').padEnd(20, '46000')}`)
}

export function cpuIn(state: CpuState, translateAfter = Infinity) {
  const memory = new Memory(state.memory.length)
  const cpu = new Cpu(memory, translateAfter)
  setState(cpu, memory, state)
  return { cpu, memory }
}

export function setState(cpu: Cpu, memory: Memory, state: CpuState) {
  memory.writeWords(0, Words.of(state.memory))
  cpu.registers.x.put(0, Words.of(state.x))
  cpu.registers.a.set(state.a)
  cpu.registers.b.set(state.b)
  Object.assign(cpu, { p: state.p, exitMode: state.exitMode, fault: state.fault })
}

export function stateOf({ registers, p, exitMode, fault }: Cpu, memory: Memory): CpuState {
  return {
    x: registers.x.toArray(),
    a: [...registers.a],
    b: [...registers.b],
    memory: memory.readWords(0, memory.fieldLength).toArray(),
    p,
    exitMode,
    fault,
  }
}

/** A machine whose code starts at word 2, with everything else zero. */
export function stateWith(code: readonly string[], change: Partial<CpuState> = {}): CpuState {
  const memory = new Array<bigint>(0o40).fill(0n)
  memory.splice(2, code.length, ...code.map(instructionWord))
  const [a, b] = [new Array(8).fill(0), new Array(8).fill(0)]
  return { x: new Array(8).fill(0n), a, b, memory, p: 2, exitMode: 0, fault: 0, ...change }
}
