import fc from 'fast-check'
import { expect, it } from 'vitest'
import { runModelWord } from '#tests/support/nos/cpuModel'
import { cpuIn, instructionWord, stateOf, stateWith, words } from '#tests/support/nos/cpuStates'
import { FAULT } from './fault'
import { octal } from './word'

const CODE_WORDS = 12
const FIRST_DATA = 0o30

const register = fc.noBias(fc.nat(7))
const codeAddress = fc.noBias(fc.integer({ min: 2, max: 2 + CODE_WORDS }))
const dataAddress = fc.noBias(fc.integer({ min: FIRST_DATA, max: 0o37 }))
/** B7 counts the passes, so nothing else sets it. */
const spare = fc.noBias(fc.nat(6))

const short = fc
  .tuple(
    fc.constantFrom(
      ...'10 12 13 15 20 21 22 24 26 27 30 35 36 37 40 42 43 44 47 63 66 77'.split(' '),
    ),
    spare,
    spare,
    register,
  )
  .map((fields) => fields.join(''))

const long = (start: fc.Arbitrary<string>, address: fc.Arbitrary<number>) =>
  fc.tuple(start, address).map(([digits, K]) => digits + octal(K, 6))

const half = fc.oneof(
  { weight: 8, arbitrary: fc.tuple(short, short).map((both) => both.join('')) },
  { weight: 3, arbitrary: long(fc.constantFrom('5110', '5120', '5160', '5170'), dataAddress) },
  // Instructions are loaded, and stored over other instructions.
  { weight: 2, arbitrary: long(fc.constantFrom('5110', '5160'), codeAddress) },
  fc.constant('10611 46000'),
  long(fc.constantFrom('0100', '0130', '0200', '0400', '0210'), codeAddress),
  {
    weight: 3,
    arbitrary: long(fc.constantFrom('0301', '0312', '0323', '0612', '0731'), codeAddress),
  },
)

const programs = fc.record({
  code: fc.array(fc.tuple(half, half), { minLength: CODE_WORDS, maxLength: CODE_WORDS }),
  x: fc.array(words, { minLength: 8, maxLength: 8 }),
  exitMode: fc.constantFrom(0, 0, 6),
  translateAfter: fc.constantFrom(1, 2, 4),
  budget: fc.constantFrom(1, 3, 50),
})

it('runs random programs, which rewrite themselves, as the interpreter and the model do', () => {
  let compared = 0
  const property = fc.property(programs, ({ code, x, exitMode, translateAfter, budget }) => {
    // Each pass ends by storing a request in RA+1, where all three machines stop.
    const epilogue = ['7170000001 5170000001', '0400000002']
    const model = stateWith([...code.map((both) => both.join('')), ...epilogue], {
      x: [...x],
      exitMode,
    })
    const machines = [cpuIn(model), cpuIn(model, translateAfter)]

    for (let pass = 0; pass < 12; pass++) {
      for (let step = 0; model.fault === 0 && model.memory[1] === 0n; step++) {
        if (step === 500) return
        runModelWord(model)
      }
      for (const { cpu, memory } of machines) {
        for (let run = 0; run <= 500 && cpu.fault === 0 && !cpu.hasRequest; run++) cpu.run(budget)
        expect(stateOf(cpu, memory)).toEqual(model)
        memory.write(1, 0n)
        Object.assign(cpu, { fault: 0, p: 2 })
      }
      Object.assign(model, { fault: 0, p: 2 }).memory[1] = 0n
      compared++
    }
  })
  fc.assert(property, { numRuns: 250 })
  expect(compared).toBeGreaterThan(1000)
})

it('returns from a subroutine to each of its callers', () => {
  const { cpu } = cpuIn(
    stateWith([
      '0100000007', // RJ 7
      '6122000003 0100000007', // SB2 B2+3, RJ 7
      '6133000001 6140001750', // SB3 B3+1, SB4 1000
      '0734000002', // LT B3,B4,2
      '0000000000',
      '0000000000',
      '6111000001 0400000007', // SB1 B1+1, EQ 7
    ]),
    4,
  )
  while (cpu.fault === FAULT.none) cpu.run(100)
  expect([cpu.p, ...cpu.registers.b.subarray(1, 4)]).toEqual([6, 2000, 3000, 1000])
})

it('notices when the system writes over translated code, or takes it away', () => {
  const { cpu, memory } = cpuIn(stateWith(['6110000001', '0400000002']), 1)
  cpu.run(100)
  memory.write(2, instructionWord('6110000002'))
  cpu.run(100)
  expect(cpu.registers.b[1]).toBe(2)

  memory.resize(0o1000)
  memory.write(2, instructionWord('5170000777'))
  cpu.registers.x.set(7, 5n)
  cpu.run(100)
  expect(memory.read(0o777)).toBe(5n)

  memory.write(2, instructionWord(''))
  memory.resize(3)
  cpu.run(100)
  expect(cpu).toMatchObject({ fault: FAULT.addressOutOfRange, p: 3 })
})
