import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { runModelWord, type CpuState } from '#tests/support/nos/cpuModel'
import { cpuIn, setState, shorts, stateOf, stateWith, words } from '#tests/support/nos/cpuStates'
import { FAULT } from './fault'
import { isLong } from './instructions'
import { ALL_ONES, octal } from './word'

const { cpu, memory } = cpuIn(stateWith([]))

function afterOneWord(state: CpuState) {
  setState(cpu, memory, state)
  cpu.run(1)
  return stateOf(cpu, memory)
}

function expectAgreement(state: CpuState) {
  const actual = afterOneWord(state)
  runModelWord(state)
  expect(actual).toEqual(state)
}

/** X0 after an instruction on X1 and X2. */
function resultOf(opcode: string, x1: bigint, x2: bigint) {
  return afterOneWord(stateWith([`${opcode}012`], { x: [0n, x1, x2, 0n, 0n, 0n, 0n, 0n] })).x[0]
}

const eight = <Value>(values: fc.Arbitrary<Value>) =>
  fc.array(values, { minLength: 8, maxLength: 8 })

describe('against the BigInt model', () => {
  const opcodes = Array.from({ length: 64 }, (_, opcode) => octal(opcode, 2))

  it.each(opcodes)('opcode %s, on any registers', (opcode) => {
    const registers = fc.record({
      x: eight(words),
      a: eight(shorts),
      b: eight(shorts).map((b) => b.with(0, 0)),
      exitMode: fc.constantFrom(0, 2, 4, 6),
    })
    const property = fc.property(registers, fc.noBias(fc.nat(0o777)), shorts, (set, ijk, K) => {
      const first = opcode + octal(ijk, 3)
      const digits = isLong(parseInt(first, 8)) ? first.slice(0, 4) + octal(K, 6) : first
      expectAgreement(stateWith([digits], structuredClone(set)))
    })
    fc.assert(property, { numRuns: 60 })
  })

  const pairs = fc.sample(fc.tuple(words, words), 6000)
  const arithmetic = '24 25 30 31 32 33 34 35 36 37 40 41 42 44 45'.split(' ')

  it.each(arithmetic)('opcode %s, on thousands of operands', (opcode) => {
    const state = stateWith([`${opcode}012`])
    setState(cpu, memory, state)
    const disagreements = pairs.filter(([left, right]) => {
      state.p = cpu.p = 2
      cpu.registers.x.set(1, (state.x[1] = left))
      cpu.registers.x.set(2, (state.x[2] = right))
      cpu.run(1)
      runModelWord(state)
      return cpu.registers.x.get(0) !== state.x[0] || cpu.registers.b[1] !== state.b[1]
    })
    expect(disagreements.map((pair) => pair.map((word) => octal(word, 20)))).toEqual([])
  })

  it('shifts and masks by every count', () => {
    for (const word of [0o12345670123456701234n, 0o76543210765432107654n]) {
      const x = new Array(8).fill(word)
      for (let count = 0; count < 64; count++) {
        const jk = octal(count, 2)
        const b = [0, count, count ^ 0o777777, 0, 0, 0, 0, 0]
        expectAgreement(stateWith([`201${jk} 212${jk} 433${jk}`], { x: [...x] }))
        expectAgreement(stateWith(['22110 22220 23310 23420'], { x: [...x], b }))
      }
    }
  })
})

describe('known values', () => {
  const ONE = 0o17204000000000000000n
  const THREE = 0o17216000000000000000n
  const INFINITE = 0o37770000000000000000n
  const MINUS_INFINITE = 0o40000000000000000000n
  const INDEFINITE = 0o17770000000000000000n

  it.each([
    ['-1 + 1 is plus zero', '36', ALL_ONES - 1n, 1n, 0n],
    ['-0 + -0 is minus zero', '36', ALL_ONES, ALL_ONES, ALL_ONES],
    ['-0 - 0 is minus zero', '37', ALL_ONES, 0n, ALL_ONES],
    ['1.0 + 3.0', '30', ONE, THREE, 0o17224000000000000000n],
    ['3.0 - 3.0 keeps its exponent', '31', THREE, THREE, 0o17210000000000000000n],
    ['3.0 * 3.0', '40', THREE, THREE, 0o17234400000000000000n],
    ['an integer product', '42', 123n, ALL_ONES - 1000n, ALL_ONES - 123000n],
    ['1.0 / 3.0', '44', ONE, THREE, 0o17165252525252525252n],
    ['1.0 / 3.0, rounded', '45', ONE, THREE, 0o17165252525252525253n],
    ['1.0 / 0', '44', ONE, 0n, INFINITE],
    ['-1.0 / 0', '44', ALL_ONES - ONE, 0n, MINUS_INFINITE],
    ['-overflow', '40', 0o40773777777777777777n, 0o37004000000000000000n, MINUS_INFINITE],
    ['0 / 0', '44', 0n, 0n, INDEFINITE],
    ['infinite - infinite', '31', INFINITE, INFINITE, INDEFINITE],
    ['overflow', '40', 0o37004000000000000000n, 0o37004000000000000000n, INFINITE],
    ['underflow', '40', 0o00104000000000000000n, 0o00104000000000000000n, 0n],
  ])('%s', (_, opcode, left, right, expected) => {
    expect(octal(resultOf(opcode, left, right))).toBe(octal(expected))
  })

  it.each([
    ['PS', '0000000000', FAULT.programStop],
    ['RE', '0110000000', FAULT.illegalInstruction],
    ['a compare/move instruction', '46400', FAULT.illegalInstruction],
    ['a long instruction split across words', '46000 46000 46000 51100', FAULT.illegalInstruction],
    ['a load at FL', '5110000040', FAULT.addressOutOfRange],
    ['a store at FL', '5160000040', FAULT.addressOutOfRange],
  ])('stops at %s', (_, digits, fault) => {
    expect(afterOneWord(stateWith([digits]))).toMatchObject({ fault, p: 2 })
  })
})
