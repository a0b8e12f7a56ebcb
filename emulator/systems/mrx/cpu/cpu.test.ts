import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { loaded } from '#tests/support/mrx/site'
import { toEbcdic } from '../characters'
import { Cpu } from './cpu'
import { decode } from './encoding'
import { instructionSet } from './instructionSet'
import { translate } from './translate'

function run(code: string, data = '') {
  const program = loaded(
    `${code.replaceAll(/^|; /g, '\n ')}\n HALT\n${data.replaceAll('; ', '\n')}`,
  )
  while (program.cpu.run(1e6) === 'paused');
  return { ...program, registers: [...program.cpu.registers] }
}

const ebcdic = (text: string) => Buffer.from(toEbcdic(text)).toString('hex').toUpperCase()

describe('words', () => {
  test.each([
    ['ADD', 7, 12, 19],
    ['SUB', 7, 5, -2],
    ['MPY', 9, -4000, 29536],
    ['DIV', 2, -7, -3],
    ['AND', 12, 10, 8],
    ['IOR', 12, 10, 14],
    ['EOR', 12, 10, 6],
    ['INV', 12, 10, -13],
    ['CMP', 12, 10, 10],
  ])('%s gives the same in its five forms', (name, first, second, result) => {
    const { registers } = run(
      [1, 2, 3, 4].map((number) => `LODD ${second},${number}; `).join('') +
        `LODD ${first},R0; ${name} A,R1; ${name}D ${first},R2; ${name}I ${first},R3; ` +
        `${name}R R0,R4; ${name}M A,B; LOD B,R5`,
      `A WDD ${first}; B WDD ${second}`,
    )
    expect(registers.slice(1, 6)).toEqual(Array(5).fill(result))
  })

  test.each([
    ['LODI 9,R2; MOVR R2,R1', 9],
    ['MOVM W+2,W; LOD W,R1', -2],
    ['LODD 300,R2; STO W,R2; LOD W,R1', 300],
    ['LODD W+4,R2; LOD -2(R2),R1', -2],
    ['LODD W,R2; ADDI 1,@R2; MOVR @2,R1', 0x1235],
    ['LODI 2,R2; LOD @P(R2),R1', -2],
    ['LODI 5,R2; LODD 7(R2),R1', 12],
    ['LODD -1,R1; LODB W+3,R1', 0xfe],
    ["LODD X'ABCD',R2; STOB W,R2; LOD W,R1", 0xcd34 - 0x10000],
    ['MOVB W,W+1; LOD W,R1', 0x1212],
    ["LODD X'8001',R1; LLSI 1,R1", 2],
    ["LODD X'8001',R1; LRSI 1,R1", 0x4000],
    ['LODD -16,R1; ARSI 2,R1', -4],
    ["LODD X'8001',R1; RLSI 4,R1", 0x18],
    ['LODD 33,R2; LODI 1,R1; LLSR R2,R1', 0],
    ['LODD 15,R2; LODD -1,R1; LRSR R2,R1', 1],
    ['LODD 99,R2; LODD -5,R1; ARSR R2,R1', -1],
    ['LODD 17,R2; LODI 3,R1; RLSR R2,R1', 6],
    ['SBIT W,15; RBIT W,3; IBIT W,1; LOD W,R1', 0x4235],
    ["LODT W,R0; ADDT =X'00000003',R0; SUBR R0,R1", 1 - 0x1235],
    ["LODT W,R2; SUBT =X'0000FFFF',R2; STOT W,R2; LOD W,R1", 0x1233],
    ["LODD W,R2; LODT =X'00050006',@R2; LOD W+2,R1", 6],
    ['NOP', 0],
  ])('%s', (code, result) => {
    expect(run(code, "W WDD X'1234',-2; P WDD W").registers[1]).toBe(result)
  })
})

describe('branches', () => {
  const taken = (setting: string) =>
    ['BEQ', 'BNE', 'BGT', 'BGE', 'BLT', 'BLE', 'BOV', 'BNV']
      .filter((name) => {
        const data = "W WDD X'80FF',0; YES LODI 1,R6;  HALT; K BDD P'-12'(3)"
        return run(`${setting}; ${name} YES`, data).registers[6] === 1
      })
      .join(' ')
  const [LESS, EQUAL, GREATER] = ['BNE BLT BLE', 'BEQ BGE BLE', 'BNE BGT BGE']

  test.each([
    ['LODI 5,R1; CMPI 4,R1', LESS],
    ['CMP W,R1', LESS],
    ['CMPD 0,R1; ADDI 3,R1; LODI 7,R2', EQUAL],
    ["LODD X'1FF',R1; CBY W+1,R1", EQUAL],
    ['CBYM W,W+2', GREATER],
    ['CMPT W,R0', LESS],
    ['TBIT W,1', EQUAL],
    ['TBIT W,0', GREATER],
    ["CMPX =C'AB',=C'AB  '", EQUAL],
    ["CMPX =C'1',=C'Z'", GREATER],
    ["CMPX =X'C100',=C'A'", LESS],
    ["CMPK K,=P'-13'", GREATER],
    ["CMPK =X'012F',=P'12'", EQUAL],
  ])('%s compares the first operand with the second', (setting, branches) => {
    expect(taken(setting)).toBe(`${branches} BNV`)
  })

  test.each([
    'LODD 32767,R1; ADDI 1,R1',
    'LODD -32768,R1; SUBI 1,R1',
    'LODD 300,R1; MPYR R1,R1',
    'LODD -32768,R1; DIVD -1,R1',
    'LODT W,R0; ADDT W,R0',
    "MPYK =P'10000',K",
    "CVB =P'32768',R1",
    'LODD 1000,R1; CVD K(2),R1',
  ])('%s overflows, until the next arithmetic', (setting) => {
    expect(taken(setting)).toMatch(/BOV$/)
    expect(taken(`${setting}; ADDI 0,R5`)).toMatch(/BNV$/)
  })

  test('counting and linking', () => {
    const { registers } = run(
      'LODI 3,R0\nA ADDI 1,R1; BS1 A,R0; LODD -4,R0\nB ADDI 1,R2; BA1 B,R0; ' +
        'BRN SUB,R0; BRZ C,R0; HALT\nC BSR SUB,R5; LODD AREA,R7; BSR VIA,@R7; ADDI 1,R3',
      'SUB ADDI 2,R3;  BR R5; VIA ADDI 4,R3;  BR @7; AREA WRS 11',
    )
    expect(registers.slice(1, 4)).toEqual([3, 4, 7])
  })
})

describe('fields', () => {
  test.each([
    ["MOVX =C'AB',F", ebcdic('AB    ')],
    ["MOVX =C'ABCDEFGH',F+2", ebcdic('12ABCD')],
    ['MOVX F(5),F+1', ebcdic('111111')],
    ["LODI 4,R2; MOVX =C'X',F(1,R2)", ebcdic('1234X6')],
    ["LODI 1,R2; MOVX =C'X',F+4(,R2)", ebcdic('12345X')],
    ["MOVL =C'Q',BIG; MOVX BIG+998,F", ebcdic('      ')],
    ["MOVX =C'ABCDEF',BIG+X'F1'(6); TRNX BIG,F", ebcdic('ABCDEF')],
    ["PAKX =C' 45N',F", '00000000455D'],
    ['PAKX F,F+4', 'F1F2F3F4456C'],
    ["UNPX =P'-12',F", 'F0F0F0F0F1D2'],
    ["UNPX =P'987654321',F", ebcdic('654321')],
    ["ZADK =X'012F',F; SUBK =P'20',F", '00000000008D'],
    ["ZADK =P'-7',F; MPYK =P'-300',F; ADDK =P'1',F; DIVK =P'-4',F", '00000000525D'],
    ["ZADK =P'-7',F; ADDK =P'7',F", '00000000000C'],
    ['LODD -321,R1; CVD F,R1; CVB F,R2; ADDR R2,R2; CVD F,R2', '00000000642D'],
    ["CVBT =P'-2000000000',R2; CVDT F,R2", '02000000000D'],
    ["MOVX =X'5C20214B2060',F; EDTX =P'-005',F", ebcdic('***.5-')],
    ["MOVX =X'40206B202060',F; EDTX =P'120',F", ebcdic(' 1,20 ')],
    ["MOVX =X'402022202020',F; EDTX =X'1C002C',F", ebcdic(' 1   2')],
  ])('%s', (code, result) => {
    expect(run(code, "F BDD C'123456'; PAD BRS 2; BIG BRS 1000").hex('F')).toBe(result)
  })

  test('packed decimal has 31 digits', () => {
    const { hex } = run("MPYK =P'10000000000000001',F", "F BDD P'999999999999999'(16)")
    expect(hex('F')).toBe(`${'9'.repeat(15)}0${'9'.repeat(15)}C`)
  })
})

test.each([
  ['WDD 0', 'PC001'],
  ["WDD X'8000',0,0,0,0", 'PC001'],
  ['LOD 1,R1', 'PC002'],
  ['B 3', 'PC002'],
  ['LODI 1,R2; ADDI 1,@R2', 'PC002'],
  ['DIVI 0,R1', 'PC003'],
  ["DIVK =P'0',=P'5'", 'PC003'],
  ["ADDK =X'1A3C',=P'5'", 'PC004'],
  ["CVB =X'12',R1", 'PC004'],
  ["PAKX =C'1.5',=P'555'", 'PC004'],
])('%s is a program check', (code, check) => {
  expect(() => run(code)).toThrow(check)
})

describe('translation', () => {
  test('a hot loop that patches itself sees the change at once', () => {
    const { registers } = run(
      'LODD 1000,R0\nA ADDD 1,R1; CMPD 300,R0; BNE B; MOVM =10,A+2\nB BS1 A,R0',
    )
    expect(registers[1]).toBe(701 + 299 * 10)
  })

  test('a fault in a hot loop leaves the registers and the address as they were', () => {
    const { cpu } = loaded(' LODD 500,R0\nA SUBI 1,R0\n ADDI 1,R2\n DIVR R0,R1\n B A')
    expect(() => cpu.run(1e9)).toThrow('PC003')
    expect([cpu.registers[2], cpu.instructionAddress]).toEqual([500, 8])
  })

  test('a loop stops when its budget is spent, and at a breakpoint planted later', () => {
    const { cpu } = loaded('A ADDI 1,R1\n ADDI 1,R2\n B A')
    expect(cpu.run(1e6)).toBe('paused')
    cpu.plantBreakpoint(2)
    expect([cpu.run(1e6), cpu.counter]).toEqual(['breakpoint', 2])
  })

  test('every instruction does the same translated as interpreted', () => {
    const word = fc.oneof(fc.integer({ min: 1, max: 12 }), fc.constantFrom(0x100, 0x7fff, 0xfffe))
    const state = fc.record({
      halves: fc.nat(255),
      words: fc.array(word, { minLength: 4, maxLength: 4 }),
      registers: fc.array(word, { minLength: 8, maxLength: 8 }),
      comparison: fc.integer({ min: -1, max: 1 }),
      fill: fc.constantFrom(0x00, 0x1c, 0x12, 0xf2),
    })
    const START = 0x4000
    const outcome = (code: number, sample: (typeof samples)[0], translates: boolean) => {
      const cpu = new Cpu()
      cpu.storage.fill(0, 0x200, sample.fill)
      cpu.storage.write(START, Uint8Array.of(code, sample.halves))
      sample.words.forEach((value, index) => cpu.storage.setWord(START + 2 + 2 * index, value))
      cpu.registers.set(sample.registers)
      Object.assign(cpu, { counter: START, comparison: sample.comparison })
      const decoded = decode(cpu.storage, START)
      if (!decoded) return undefined
      try {
        if (translates) translate([decoded], cpu)(1)
        else cpu.step()
      } catch (error) {
        return `${error} ${cpu.registers}`
      }
      const storage = Buffer.from(cpu.storage.read(0, 0x10000)).toString('latin1')
      return [storage, cpu.registers, cpu.counter, cpu.comparison, cpu.overflow].join()
    }
    const samples = fc.sample(state, 4 * instructionSet.entries.length)
    samples.forEach((sample, index) => {
      const { code, name } = instructionSet.entries[index % instructionSet.entries.length]
      if (name === 'SR') return
      const isSame = outcome(code, sample, true) === outcome(code, sample, false)
      expect(isSame, `${name} ${JSON.stringify(sample)}`).toBe(true)
    })
  })
})

test('each operation code is used once, and zero is none', () => {
  const codes = instructionSet.entries.map(({ code }) => code)
  expect(new Set([0, ...codes]).size).toBe(codes.length + 1)
})
