import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { runProgram, runTasks } from '#tests/support/vsos/tasks'
import { getReal, roundToReal, setReal } from '../memory/numbers'
import { fromCdcInteger, fromCdcReal, fromIbm, FULL_WORD, HALF_WORD } from './foreignNumbers'
import { toCdcInteger, toCdcReal, toIbm } from './foreignNumbers'

const view = new DataView(new ArrayBuffer(8))
const wordOf = (value: number) => (setReal(view, 0, value), view.getBigUint64(0))
const valueOf = (bits: bigint) => (view.setBigUint64(0, bits), getReal(view, 0))

describe('conversions', () => {
  test.each([
    [1, 0x4110000000000000n, 0o17204000000000000000n],
    [-1, 0xc110000000000000n, 0o60573777777777777777n],
    [-0.75, 0xc0c0000000000000n, 0o60601777777777777777n],
    [2 ** 60, 0x5010000000000000n, 0o20154000000000000000n],
    [0, 0n, 0n],
  ])('%d on an IBM 370 and a CYBER 170', (value, ibm, cdc) => {
    const word = wordOf(value)
    expect([toIbm(word, FULL_WORD).bits, toCdcReal(word).bits]).toEqual([ibm, cdc])
    expect([fromIbm(ibm, FULL_WORD).bits, fromCdcReal(cdc).bits]).toEqual([word, word])
  })

  test('every number in range comes back unchanged', () => {
    const reals = fc.tuple(
      fc.double({ min: 1e-70, max: 1e70, noNaN: true }),
      fc.constantFrom(1, -1),
    )
    fc.assert(
      fc.property(reals, fc.bigInt(1n - 2n ** 47n, 2n ** 47n - 1n), ([size, sign], whole) => {
        const value = roundToReal(size * sign)
        expect(valueOf(fromIbm(toIbm(wordOf(value), FULL_WORD).bits, FULL_WORD).bits)).toBe(value)
        expect(valueOf(fromCdcReal(toCdcReal(wordOf(value)).bits).bits)).toBe(value)
        expect(fromCdcInteger(toCdcInteger(BigInt.asUintN(48, whole)).bits).bits).toBe(
          BigInt.asUintN(48, whole),
        )
      }),
    )
  })

  test('what does not fit is counted, and what is too small is zero', () => {
    expect([
      toIbm(wordOf(1e80), FULL_WORD),
      toIbm(wordOf(NaN), FULL_WORD),
      toIbm(wordOf(1e-80), FULL_WORD),
      fromIbm(0x7f100000n, HALF_WORD),
      fromIbm(0x01100000n, HALF_WORD),
      fromCdcInteger(2n ** 47n),
      fromCdcInteger(2n ** 59n),
      toCdcInteger(0x0001000000000005n),
      toCdcReal(0x1000800000000000n),
      fromCdcReal(0o37770000000000000000n),
      toCdcReal(wordOf(NaN)),
    ]).toEqual([
      { bits: 0n, isError: true },
      { bits: 0n, isError: true },
      { bits: 0n },
      { bits: 0x70000000n, isError: true },
      { bits: 0x80000000n },
      { bits: 0x7fffffffffffn, isError: true },
      { bits: 0x800000000000n, isError: true },
      { bits: 5n, isError: true },
      { bits: 0o40007777777777777777n, isError: true },
      { bits: 0x7000000000000000n },
      { bits: 0o17770000000000000000n },
    ])
  })

  test('the routines pack arrays, work in place, and refuse a bad count', async () => {
    const { printed } = await runProgram(`
      DIMENSION K(3000), X(3)
      HALF PRECISION H(2)
      EQUIVALENCE (H, KH)
      DATA X /1.5, -3.0, 1.0E9/, H /0.5, -118.625/
      DO 10 I = 1, 3000
      10 K(I) = 2 - I
      CALL Q9CLI(K, K, 3000, IS)
      PRINT '(2Z17.16,I2)', K(1), K(2), IS
      CALL Q9LCI(K, K, 3000, IS)
      CALL Q9CLF(X, X, 3, IS)
      CALL Q9LCF(X, X, 3, IS)
      CALL Q9CI64(X, X, 3, IS)
      CALL Q9IC64(X, X, 3, IS)
      PRINT *, K(3), K(3000), X
      CALL Q9CI32(H, H, 2, IS)
      PRINT '(Z17)', KH
      CALL Q9IC32(H, H, 2, IS)
      CALL Q9IC32(H, H, 65536, JS)
      CALL Q9LCF(X, X, 0, KS)
      PRINT *, H, IS, JS, KS
      END`)
    expect(printed).toEqual([
      '0000000000000010 00000000000000FF 0',
      '-1 -2998 1.5 -3.0 1000000000.0',
      '40800000C276A000',
      '0.5 -118.625 0 -1 -1',
    ])
  })
})

describe('Q9SPRINT', () => {
  test('has every selector and modifier', async () => {
    const cases = [
      ["'%d|%5D|%-5D|%05D', 1, -2, 3, -4", '1|   -2|3    |-0004'],
      ["'%O %x %0*X %*D', 8, 255, 4, 171, -1, 7", '10 FF 00AB 7'],
      ["'%F %8.2F %.F %.0F', 1.5, -2.341, 0.25, 9.6", '1.500000    -2.34 0.250000 10'],
      ["'%E %.2e', 1234.5, 1.0E-20", '1.234500E+03 1.00E-20'],
      ["'%G %G %G', 100.0, 0.00001, 2.5E10", '100 1E-05 2.5E+10'],
      ["'%C%C%3S|%.2S|%-4S|', 1RA, 'B', 'C', 'DEF', 'G'", 'AB  C|DE|G   |'],
      ["'%/ %= %=:', '*ONE*X', 'TWO THREE', 'A:B'", 'ONE TWOA'],
      ["'100%% %Q%$IGNORED'", '100% Q'],
      ["'%S!', X'4849000000000000'", 'HI!'],
    ]
    const statements = cases.map(
      ([list]) => `N = Q9SPRINT(R, ${list})\nPRINT '(3A)', ' (', R(1:N), ')'`,
    )
    const { output } = await runProgram(`CHARACTER*60 R\n${statements.join('\n')}\nEND`)
    expect(output.trimEnd().split('\n')).toEqual(cases.map(([, text]) => `(${text})`))
  })

  test('cuts to a CHARACTER variable, takes another escape, and aborts without its values', async () => {
    const { printed, said } = await runProgram(
      `CHARACTER*4 R
      DIMENSION K(2)
      CALL Q9ESCCH(1R&)
      N = Q9SPRINT(R, '%&D', 123456)
      M = Q9SPRINT(K, 'NUMERIC &D', 9)
      PRINT '(2I2,1X,A,1X,2A8)', N, M, R, K
      CALL Q9SPRINT(R, '&D')
      END`,
      'SET,DUMP=0.\nGO.',
    )
    expect(printed).toEqual(['4 9 %123 NUMERIC 9'])
    expect(said).toContain('TOO FEW VALUES FOR THE FORMAT &D')
  })

  test('Q9PUTLN and Q9FPUTLN write to files and send messages', async () => {
    const GO = `
      COMMON /B/ B(512)
      PRINT *, 'FIRST'
      CALL Q9FPUTLN(6, ' UNIT %D%N MORE', 6)
      CALL Q9FPUTLN('OUTPUT', ' NAMED')
      CALL Q5RQUEST('LFN=','NOTES','RFLUN=',KF)
      CALL Q5OPEN('FLUN=',KF,'ACS=','W','BUF1=',B,'BUFL1=',1)
      K = Q9PUTLN(KF, 'RECORD %D', 1)
      L = Q9PUTLN(-4, 'LOGGED')
      M = Q9PUTLN(-2, 'NOBODY')
      N = Q9PUTLN(-6, 'NOWHERE')
      PRINT *, K, L, M, N
      END`
    const { printed, said } = await runTasks('GO.\nCOPYL,NOTES,OUTPUT.', { programs: { GO } })
    expect(printed).toEqual(['FIRST', 'UNIT 6', 'MORE', 'NAMED', '0 0 321 254', 'RECORD 1'])
    expect(said).toContain('\nLOGGED\n')
  })
})
