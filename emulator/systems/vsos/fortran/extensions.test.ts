import { describe, expect, test } from 'vitest'
import { cards, printed, runLines } from '#tests/support/vsos/fortran'

/** Whatever is kept as host numbers must print as it does when all of memory holds true bits. */
async function both(text: string, input?: string) {
  const lines = await printed(text, { input })
  expect(await printed(text, { input, trueBits: true })).toEqual(lines)
  return lines
}

test('a type statement may give first values', async () => {
  expect(
    await both(`
      INTEGER I/5/, J, K(3)/2*1, -7/
      CHARACTER*2 A/'ABC'/, B*3/'XY'/
      PRINT *, I, K, A, B, '.'
      END`),
  ).toEqual(['5 1 1 -7 ABXY .'])
})

test("a named constant, and a statement function's dummy, have substrings", async () => {
  expect(
    await both(`
      CHARACTER DIGITS*(*), C*5, MIDDLE*2
      PARAMETER (DIGITS = '0123456789')
      MIDDLE(C) = C(2:3)
      DO 1 I = 1, 2
      1 CALL SPOIL(DIGITS(I:I+1))
      PRINT *, DIGITS(:3), MIDDLE(DIGITS(6:))
      END
      SUBROUTINE SPOIL(C)
      CHARACTER*(*) C
      PRINT *, C
      C = '?'
      END`),
  ).toEqual(['01', '12', '01267'])
})

describe('words', () => {
  test('a Hollerith constant may start an output list', async () => {
    expect(await both("WRITE (6,'(1X,A6,R1)') 6HA' b,), 1R&\nEND")).toEqual(["A' b,)&"])
  })

  test("numbers have the machine's own formats", async () => {
    expect(
      await both(`
        DOUBLE PRECISION D
        HALF PRECISION H
        DATA H /-1.5S0/
        D = 1 + 2D0**(-50)
        PRINT 1, 1.0, -1.0, 0.0, -2, D, H, .TRUE.
        1 FORMAT (4(1X,Z16.16)/1X,Z32,1X,Z8,1X,Z4.2)
        END`),
    ).toEqual([
      'FFD2400000000000 FFD1800000000000 8000000000000000 0000FFFFFFFFFFFE',
      'FFD2400000000000FFA3080000000000 EAA00000   01',
    ])
  })

  test('a REAL has 47 bits wherever it is kept, and an INTEGER 48', async () => {
    expect(
      await both(`
        DIMENSION A(2)
        N = 0
        E = 1
        1 E = E/2
        N = N + 1
        IF (1 + E .GT. 1) GO TO 1
        DO 2 I = 1, 2
        T = I/3.0
        2 A(I) = T
        K = 2**46
        PRINT *, N, A(2) .EQ. 2/3.0, A(2) .EQ. T, INT(0.1*10), K + (K - 1)
        K = K + K
        PRINT *, K, 16777217*16777217
        END`),
    ).toEqual(['47 T T 1 140737488355327', '-140737488355328 33554433'])
  })

  test('text in numeric variables is copied, passed and compared whole', async () => {
    expect(
      await both(
        `DIMENSION R(2), NAMES(2)
         DOUBLE PRECISION D, E
         DATA R /16HABCDEFGHIJKLMNOP/, K /'YES'/
         READ 1, NAMES
         1 FORMAT (2A1)
         X = SAME(R(2))
         D = 12HLONGER NAMES
         E = D
         PRINT 2, X, R, K, E, 1R&
         2 FORMAT (1X,A8,1X,A3,A8,1X,A3,1X,A12,I3)
         PRINT *, NAMES(1) .EQ. NAMES(2), NAMES(1) .LT. NAMES(2),
         + NAMES(2) .EQ. 1HB, K .EQ. 'YES', X .EQ. R(1), X .EQ. R(2), 2HOK
         END
         FUNCTION SAME(W)
         SAME = W
         END`,
        'AB',
      ),
    ).toEqual(['IJKLMNOP ABCIJKLMNOP YES LONGER NAMES 38', 'F T T T F T OK'])
  })

  test('hexadecimal constants and the bit functions convert nothing', async () => {
    expect(
      await both(`
        PARAMETER (LOW = X'FF')
        DIMENSION A(LOW)
        X = X'FFD3600000000000'
        I = 4HABCD
        PRINT *, X, LOW + 1, AND(SHIFT(I,16),LOW), XOR(5,6,8), OR(1,2)
        PRINT 1, COMPL(0), MASK(12), SHIFT(MASK(1),-3), SHIFT(MASK(2),1)
        1 FORMAT (4(1X,Z16))
        PRINT *, AND(I,MASK(8)) .NE. 0, LOC(A(3)) - LOC(A(1))
        END`),
    ).toEqual([
      '3.0 256 66 11 3',
      'FFFFFFFFFFFFFFFF FFF0000000000000 F000000000000000 8000000000000001',
      'T 128',
    ])
  })

  test('storage that is seen as two types shows its true bits', async () => {
    expect(
      await both(`
        CHARACTER*8 C
        COMMON /B/ X
        COMMON UNSET
        EQUIVALENCE (C, W)
        X = 1
        Y = 2
        W = 8HSHARED
        CALL PEEK(Y)
        PRINT '(1X,A,Z16)', C, UNSET
        END
        SUBROUTINE PEEK(J)
        COMMON /B/ I
        PRINT *, I .EQ. 2**46, J + 0
        END`),
    ).toEqual(['T 70368744177664', 'SHARED     C1F1C000C1F1C'])
  })
})

describe('source', () => {
  test('lower case, both quotes, long names, sequence numbers and padded lines', async () => {
    const { files } = await runLines([
      `${'      program longname'.padEnd(72)}DECK.1`,
      '* a comment',
      '      data status /2/, count /3/',
      '      integer status, count, buffer(2)',
      '      common /buffer/ buffer',
      '      character*70 text',
      '      text = "it\'s',
      'c     between the lines',
      '     $end"',
      '      call show',
      "     0print *, status*count, index(text, 'end'), text(:4)",
      '      end',
      '      subroutine show',
      '      end',
    ])
    expect(files.lines('OUTPUT')).toEqual([" 6 59 it's"])
  })

  test('DO WHILE, END DO, an extended range and a parenthesised list', async () => {
    expect(
      await both(`
        N = 1
        DO WHILE (N .LT. 100)
          DO I = 1, 2
            N = N*3
          END DO
        END DO
        DO 2 I = 1, 3
        GO TO 3
        1 N = N + 1
        2 CONTINUE
        PRINT *, (N, I), (1.0,2.0)
        STOP
        3 DO 4 J = 1, 5
        4 N = N + 1000
        GO TO 1
        END`),
    ).toEqual(['15732 4 (1.0,2.0)'])
  })

  test('a subprogram hides an intrinsic function that the standard lacks', async () => {
    expect(await both('PRINT *, MASK(3)\nEND\nFUNCTION MASK(N)\nMASK = N + 1\nEND')).toEqual(['4'])
  })
})

test('a tuned loop keeps its variable and scalars right for all that can see them', async () => {
  expect(
    await both(`
      DIMENSION K(9), L(9)
      EQUIVALENCE (M, ALIAS)
      INTEGER ALIAS
      CALL COUNT(K, I)
      DO 1 M = 1, 9
      1 L(M) = ALIAS
      J = 0
      DO 2 N = 9, 1, -2
      J = J + 1
      2 L(J) = L(J) + K(N)
      DO 3 N = 2**40, 2**40 + 5
      3 LAST = N
      PRINT *, K, I, L, LAST - 2**40
      END
      SUBROUTINE COUNT(K, I)
      DIMENSION K(9)
      DO 1 I = 1, 9
      1 K(I) = I
      END`),
  ).toEqual(['1 2 3 4 5 6 7 8 9 10 10 9 8 7 6 6 7 8 9 5'])
})

test('the clock and the random numbers', async () => {
  expect(
    await both(`
      CHARACTER*8 DAY
      DAY = DATE()
      CALL RANGET(SEED)
      A = RANF()
      B = RANF(0)
      CALL RANSET(SEED)
      PRINT *, DAY//' '//TIME(), RANF() .EQ. A,
      + A .NE. B, SECOND() .GT. 0
      S = 0
      DO 1 I = 1, 10000
      1 S = S + RANF()
      PRINT *, ABS(S/10000 - 0.5) .LT. 0.01
      CALL EXIT
      PRINT *, 'NOT REACHED'
      END`),
  ).toEqual(['03/14/87 09.26.53 T T T', 'T'])
})

test('STOP and PAUSE say their text', async () => {
  const { log } = await runLines(cards("PAUSE\nPAUSE 007\nSTOP 'ALL'//' DONE'\nEND"))
  expect(log).toEqual(['PAUSE', 'PAUSE 007', 'STOP ALL DONE'])
})

test.each([
  ['I = 1/N', 'DIVISION BY ZERO'],
  ['X = 1.0/N', 'DIVISION BY ZERO'],
  ['I = MOD(1,N)', 'DIVISION BY ZERO'],
  ['X = (1.0,1.0)/N', 'DIVISION BY ZERO'],
  ['X = SQRT(-4.0)', 'SQRT OF -4 IS NOT DEFINED'],
  ['X = ALOG(REAL(N))', 'LOG OF 0 IS NOT DEFINED'],
  ['X = ASIN(N + 2.0)', 'ASIN OF 2 IS NOT DEFINED'],
  ['X = (N - 2.0)**0.5', 'A FRACTIONAL POWER OF -2 IS NOT DEFINED'],
  ['I = MASK(65)', 'MASK OF 65 IS NOT DEFINED'],
  ['A(N - 9999999) = 1', 'address'],
  ['X = A(N + 99999999)', 'address'],
  ['GO TO N', 'N HOLDS NO LABEL OF THIS GO TO'],
  ['PRINT N', 'N HOLDS NO LABEL OF A FORMAT'],
  ['A(1;N + 65536) = 0', 'THE VECTOR LENGTH 65536 IS NOT FROM 0 TO 65535'],
])('%s ends the task, and names the routine and line', async (statement, message) => {
  const source = cards(`CALL WORK(0)\nEND\nSUBROUTINE WORK(N)\nDIMENSION A(2)\n${statement}\nEND`)
  const traceback = [
    { routine: 'WORK', line: 5 },
    { routine: 'MAIN', line: 1 },
  ]
  for (const trueBits of [false, true]) {
    await expect(runLines(source, { trueBits })).rejects.toMatchObject({ message, traceback })
  }
})
