import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { cards, MemoryFiles, printed, runLines } from '#tests/support/vsos/fortran'
import { readReal, realText } from './numberText'

const PLAIN = { scale: 0, showsPlus: false, blanksAreZeros: false }

describe('editing', () => {
  test.each([
    ['F6.2', '-0.001', '  0.00'],
    ['F4.0', '2.5', '  3.'],
    ['G11.4', '0.0', ' 0.0000E+00'],
    ['E10.3E1', '1E20', '**********'],
    ['F6.1', '1E300*1E300', '     I'],
    ['Z4', "X'12345'", '2345'],
    ['Z6.3', '10', '   00A'],
    ['Z2.1', '256', '**'],
    ['R2', '3RABC', 'BC'],
    ['I3,F5.1', "X'7', 7", '  7  7.0'],
    ['G4.1,G3.1,G2.1', "12, 'AB', .TRUE.", '  12 AB T'],
    ['I1,2/,1X,I1', '1, 2', '1||2'],
  ])('%s writes %s', async (format, items, expected) => {
    expect((await printed(`PRINT '(1X,${format})', ${items}\nEND`)).join('|')).toBe(expected)
  })

  test('Z, R and B read', async () => {
    const source = `BIT B
      READ '(Z3,R2,B2,Z16)', I, J, B, X
      PRINT *, I, J, B, X
      END`
    expect(await printed(source, { input: ' fF ! 1FFD2600000000000' })).toEqual(['255 8225 1 1.5'])
  })

  test.each(['1.5E', '1.5E+', '2D-  ', '1.5+'])('%j has lost its exponent', (field) => {
    expect(() => readReal(field, 0, PLAIN)).toThrow('IS NOT A NUMBER')
  })

  test('blanks that count as zeros are an exponent', () => {
    expect(readReal('1.5E  ', 0, { ...PLAIN, blanksAreZeros: true })).toBe(1.5)
  })

  test('any number survives being written with 17 digits and read', () => {
    fc.assert(
      fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
        const text = realText(value, { code: 'E', repeat: 1, width: 26, digits: 17 }, PLAIN)
        expect(readReal(text, 17, PLAIN) + 0).toBe(value + 0)
      }),
    )
  })

  test('list-directed output is short, and wraps at the width of the printer', async () => {
    const lines = await printed(`
      PRINT *, 'A', 'B', 1, 0.1, 100.0, -1.5E20, 1E-5,
      + 1/3D0, .FALSE., 'C'
      PRINT *
      PRINT *, (1000000 + I, I = 1, 17)
      END`)
    expect(lines[0]).toBe('AB 1 0.1 100.0 -1.5E+20 1.0E-05 0.3333333333333333 F C')
    expect(lines.slice(1).map((line) => line.length)).toEqual([0, 127, 7])
  })

  test('a function in an output list may write too', async () => {
    const source = `CHARACTER*3 F
      PRINT '(1X,A,I2)', F(12), 3
      END
      CHARACTER*3 FUNCTION F(N)
      WRITE (F,'(I3.3)') N
      END`
    expect(await printed(source)).toEqual(['012 3'])
  })

  test('ENCODE and DECODE work on any storage, with a format in any storage', async () => {
    const source = `DIMENSION AREA(2), IFMT(2)
      DATA IFMT /8H(I3,F5.1, 1H)/
      ENCODE (8,IFMT,AREA) 12, 3.5, 45, 6.5
      DECODE (16,1,AREA) I, X
      1 FORMAT (I3,T12,F5.0)
      PRINT '(1X,2A8,I3,F4.1)', AREA, I, X
      END`
    expect(await printed(source)).toEqual([' 12  3.5 45  6.5 12 6.5'])
  })
})

describe('NAMELIST', () => {
  const source = `DIMENSION K(0:1,2)
    CHARACTER*5 S
    COMPLEX Z
    LOGICAL L
    NAMELIST /SET/ X, K, S, Z, L
    READ (5,SET)
    WRITE (6,NML=SET)
    END`

  test('reads its own group, and writes what it can read', async () => {
    const input =
      " &OTHER X=9 &END\n $set X = 2.5, K(1,1)=2*7,\n S='A/''$', k = , Z=(1,-1) L=T $END"
    const lines = await printed(source, { input })
    expect(lines).toEqual([
      '&SET',
      'X = 2.5,',
      'K = 0, 7, 7, 0,',
      "S = 'A/''$ ',",
      'Z = (1.0,-1.0),',
      'L = T,',
      '&END',
    ])
    expect(await printed(source, { input: lines.join('\n') })).toEqual(lines)
  })

  test.each([
    [' &SET Y=1 &END', 'Y IS NOT IN NAMELIST SET'],
    [' &SET K(2,1)=1 &END', 'K(2,1) IS NOT AN ELEMENT'],
    [' &SET X=1,2 &END', 'TOO MANY VALUES FOR X'],
    [' &SET 5 &END', 'EXPECTED A NAME AND = AT "5"'],
    [' &SET X=1', 'END OF FILE ON INPUT'],
  ])('refuses%s', async (input, message) => {
    await expect(printed(source, { input })).rejects.toThrow(message)
  })
})

describe('units', () => {
  async function written(heading: string, parameters = '', files = new MemoryFiles()) {
    const body = "WRITE (2,'(A)') 'TWO'\nWRITE (6,'(A)') 'SIX'\nPRINT '(A)', 'STAR'\nEND"
    await runLines(cards(`${heading}\n${body}`), { parameters, files })
    return [...files.all.keys()].slice(1).map((name) => `${name}: ${files.lines(name).join(' ')}`)
  }

  test('go to the files that PROGRAM and the execute line name', async () => {
    expect(await written('PROGRAM A')).toEqual(['TAPE2: TWO', 'OUTPUT: SIX STAR'])
    expect(await written('PROGRAM A(OUTPUT,UNIT2=OUTPUT,TAPE6=512)')).toEqual([
      'OUTPUT: TWO STAR',
      'TAPE6: SIX',
    ])
    expect(await written('PROGRAM A(OUTPUT,TAPE6=OUTPUT)', 'TAPE2=DATA,OUTPUT=LIST')).toEqual([
      'DATA: TWO',
      'LIST: SIX STAR',
    ])
    expect(await written('PROGRAM A', 'JUST A MESSAGE')).toEqual(['TAPE2: TWO', 'OUTPUT: SIX STAR'])
  })

  test('a REWIND does not settle the record type of a new file', async () => {
    const { files } = await runLines(cards("REWIND 1\nWRITE (1) 5\nOPEN (2,STATUS='SCRATCH')\nEND"))
    expect([...files.all].map(([name, { facts }]) => name + facts.recordType)).toEqual([
      'INPUTR',
      'TAPE1W',
    ])
  })

  test('BUFFER IN and BUFFER OUT move whole records', async () => {
    const source = `DIMENSION A(3), B(5)
      DATA A /1.5, 2.5, 3.5/
      BUFFER OUT (1,1) (A(1),A(3))
      REWIND 1
      BUFFER IN (1,1) (B(2),B(5))
      PRINT *, UNIT(1), LENGTH(1), B
      BUFFER IN (1,1) (B(1),B(5))
      PRINT *, UNIT(1), LENGTH(1)
      END`
    expect(await printed(source)).toEqual(['-1.0 3 0.0 1.5 2.5 3.5 0.0', '0.0 0'])
  })
})

describe.each([
  ["READ (5,'(/I2)'#) I", -1, 'END OF FILE ON INPUT'],
  ['WRITE (6,C#) 1', 101, 'FORMAT ERROR AT CHARACTER 3: EXPECTED A WIDTH AFTER I'],
  ["WRITE (6,'(1X)'#) 1", 101, 'THE FORMAT HAS NO EDIT DESCRIPTOR FOR THE NEXT ITEM'],
  ["READ (5,'(I4)'#) I", 102, '"1X" IS NOT AN INTEGER'],
  ['READ (5,*#) X', 102, '"1X" IS NOT A NUMBER'],
  ["WRITE (6,'(I2)'#) C", 103, 'THE I EDIT DESCRIPTOR CANNOT TAKE A CHARACTER ITEM'],
  ['READ (5#) I', 104, "THE LIST ASKS FOR MORE THAN THE RECORD'S 2 BYTES"],
  ["WRITE (C,'(I5)'#) 1", 105, '5 BYTES DO NOT FIT A RECORD OF 4'],
  ["WRITE (6,'(9(999999X),I1)'#) 1", 105, 'A RECORD IS LONGER THAN 1000000 BYTES'],
  ['REWIND (1000#)', 106, 'UNIT 1000 IS NOT FROM 0 TO 999'],
  ["OPEN (1,FORM='ODD'#)", 107, "FORM='ODD' IS NOT ONE OF FORMATTED, UNFORMATTED"],
  ["OPEN (1,FILE='../X'#)", 107, "FILE='../X' IS NOT 1 TO 8 LETTERS AND DIGITS"],
  ["OPEN (1,ACCESS='DIRECT'#)", 107, 'DIRECT ACCESS NEEDS A POSITIVE RECL='],
  ['WRITE (9#) 1', 108, 'FILE D IS NOT OPEN FOR SEQUENTIAL ACCESS'],
  ["WRITE (9,'(I1)',REC=1#) 1", 108, 'FILE D IS NOT OPEN FOR FORMATTED TRANSFERS'],
  ['READ (9,REC=3#) I', 109, 'FILE D HAS NO RECORD 3'],
  ["OPEN (1,FILE='E',STATUS='OLD'#)", 110, 'FILE E DOES NOT EXIST'],
  ["OPEN (1,FILE='INPUT',STATUS='NEW'#)", 111, 'FILE INPUT ALREADY EXISTS'],
  ["OPEN (1,FILE='D'#)", 112, 'FILE D IS ALREADY CONNECTED TO UNIT 9'],
])('%s', (statement, status, message) => {
  const run = (specifiers: string) =>
    printed(
      `CHARACTER*4 C
       C = '(I)'
       OPEN (9,FILE='D',ACCESS='DIRECT',RECL=8)
       ${statement.replace('#', specifiers)}
       PRINT *, N
       END`,
      { input: '1X' },
    )

  test(`gives IOSTAT ${status}, or else ends the task`, async () => {
    expect(await run(',IOSTAT=N')).toEqual([String(status)])
    await expect(run('')).rejects.toMatchObject({ message, traceback: [{ line: 4 }] })
  })
})
