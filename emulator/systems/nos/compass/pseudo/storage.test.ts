import { describe, expect, it } from 'vitest'
import {
  moduleOf,
  numbersOf,
  octalOf,
  problemsIn,
  text,
  wordsOf,
} from '#tests/support/nos/assembling'

describe('counters', () => {
  it('lays out USE blocks after the code and the literals, in the order of their first use', () => {
    const blocks = ['USE SECOND', 'B: CON 2', 'USE THIRD', 'C: CON 3', 'USE *', 'CON 22', 'USE']
    expect(numbersOf(blocks, 'CON B,C,=9')).toEqual([4, 6, 3, 9, 2, 22, 3])
  })

  it('keeps common blocks apart, and blank common empty', () => {
    const module = moduleOf('USE //', 'BSSZ 4', 'USE /NAMED/', 'N: BSS 2', 'ORGC N+1', 'CON 5')
    expect(module.commons).toEqual([
      { name: 'NAMED', length: 2 },
      { name: '', length: 4 },
    ])
    expect(module.text).toEqual([{ base: 3, address: 1, words: [5n] }])
  })

  it('overwrites words, and their relocation, after ORG moves back', () => {
    const module = moduleOf('T: CON 1,T,3', 'ORG T+1', 'CON 7')
    expect(module).toMatchObject({ length: 3, text: [{ words: [1n, 7n, 3n] }], fixups: [] })
  })

  it('loads at an absolute ORG in a relocatable program', () => {
    expect(moduleOf('ORG 100B', 'CON *').text).toEqual([
      { base: 0, address: 0o100, words: [0o100n] },
    ])
  })

  it('moves only the location counter for LOC', () => {
    expect(numbersOf('CON 9', 'LOC 50', 'T: CON T,*,*O', 'LOC *O', 'CON *')).toEqual([
      9, 50, 51, 3, 4,
    ])
  })

  it('moves within a word for POS', () => {
    expect(octalOf('VFD 6/1', 'POS 6', 'VFD 6/2')).toEqual(['01000000000000000002'])
  })

  it('loads nothing for BSS, and zeros for BSSZ', () => {
    expect(moduleOf('BSS 3', 'BSSZ 2')).toMatchObject({
      length: 5,
      text: [{ address: 3, words: [0n, 0n] }],
    })
  })
})

describe('data', () => {
  it('runs VFD fields on from word to word and from line to line', () => {
    expect(octalOf('W: EQU 12', 'VFD 48/,W/80', 'VFD 54/1', 'VFD 12/7654B,*P/-1')).toEqual([
      '00000000000000000120',
      '00000000000000000176',
      '54777777777777777776',
    ])
  })

  it('takes a radix before a DATA number, and expressions too', () => {
    expect(numbersOf('N: EQU 4', 'D2X: EQU 6', 'DATA O17,D17,N+1,D2X,1+1')).toEqual([
      15, 17, 5, 6, 2,
    ])
  })

  it('takes both forms of DIS', () => {
    expect(wordsOf('DIS 1,A, B      REMARK', 'DIS ,*NINE CHAR*')).toEqual(
      text('A, B      ', 'NINE CHAR', ''),
    )
  })

  it('pools the items of LIT together', () => {
    expect(numbersOf('PAIR: LIT 5,6', 'CON PAIR')).toEqual([1, 5, 6])
  })

  it('leaves REP and REPI to the loader', () => {
    const place = (address: number) => ({ base: 1, address })
    expect(
      moduleOf('T: CON 1,2', 'REP S/T,B/2,C/3', 'REPI S/T,D/U,I/2', 'U: BSS 9').replications,
    ).toEqual([
      { source: place(0), destination: place(2), size: 2, count: 3, increment: 2 },
      { source: place(0), destination: place(2), size: 1, count: 1, increment: 2 },
    ])
  })
})

describe('symbols', () => {
  it('gives each use of a SET symbol the value that it had there', () => {
    expect(numbersOf('N: SET 1', 'CON N+L', 'N: SET N+1', 'CON N+L', 'L: = 10')).toEqual([11, 12])
  })

  it('takes MAX, MIN and MICCNT', () => {
    const definitions = ['A: MAX 3,-9,7', 'B: MIN 3,A,5', 'M: MICRO 1,,*FOUR*', 'C: MICCNT M']
    expect(numbersOf(definitions, 'CON A,B,C')).toEqual([7, 3, 4])
  })

  it('tries the qualifier in force and then the global symbols', () => {
    const inner = ['QUAL Q', 'CON A,//A,B', 'A: EQU 2', 'QUAL R', 'QUAL *', 'CON A', 'QUAL']
    expect(numbersOf('A: EQU 1', 'B: EQU 3', inner, 'CON A,/Q/A')).toEqual([2, 1, 3, 2, 1, 2])
  })

  it('reads numbers by BASE, with counts in decimal under M', () => {
    const octalPart = [
      'OLD: BASE O',
      'VFD 74/10',
      'BASE MIXED',
      'VFD 60/10',
      'BASE *',
      'CON 10,10D',
    ]
    expect(numbersOf(octalPart, 'BASE "OLD"', 'CON 10')).toEqual([8, 8, 8, 10, 10])
  })

  it("defines a system text's symbols only for SST, and lets the program replace them", () => {
    expect(numbersOf('SST', 'PTFT: EQU 1', 'CON LOFT,PTFT')).toEqual([0o15, 1])
    expect(problemsIn('SST LOFT', 'CON LOFT')).toEqual(['U 3 LOFT IS NOT DEFINED'])
  })

  it('allows a second definition only with the same value', () => {
    expect(problemsIn('A: EQU 1', 'A: EQU 1', 'A: EQU 2', 'A: SET 1')).toEqual([
      'D 4 A IS ALREADY DEFINED, IN LINE 2',
      'D 5 A IS ALREADY DEFINED, IN LINE 2',
    ])
  })
})

it.each([
  [['BSS N', 'N: EQU 1'], 'U 2 N MUST BE DEFINED BEFORE THIS LINE'],
  [['BSS -1'], 'A 2 THE WORD COUNT IS -1, WHICH IS LESS THAN 0'],
  [['BSS 1,2'], 'A 2 UNEXPECTED ,2 IN THE OPERAND'],
  [['USE //', 'CON 1'], 'R 3 BLANK COMMON CANNOT HOLD CODE OR DATA'],
  [['USE //', 'POS 30'], 'R 3 BLANK COMMON CANNOT HOLD CODE OR DATA'],
  [['USE /OPEN'], 'A 2 A COMMON BLOCK IS WRITTEN /NAME/, WITH UP TO 7 CHARACTERS'],
  [['EXT E', 'ORG E'], 'A 3 THE ORIGIN MUST BE AN ADDRESS IN THIS PROGRAM'],
  [['POS 61'], 'A 2 THE POSITION IS 61, WHICH IS MORE THAN 60'],
  [['VFD 61/0'], 'V 2 A FIELD HAS 0 TO 60 BITS, NOT 61'],
  [['VFD 6'], 'V 2 EACH FIELD IS WRITTEN BITS/VALUE'],
  [['REP C/2'], 'A 2 THE SOURCE ADDRESS S/ IS MISSING'],
  [['LIT TAG'], 'A 2 EXPECTED A NUMBER OR A STRING'],
  [['EQU 1'], 'L 2 EQU NEEDS A NAME IN THE LOCATION FIELD'],
  [['A1: CON 0'], 'L 2 A1 IS A REGISTER, NOT A SYMBOL'],
  [['1A: CON 0'], 'L 2 1A IS NOT A VALID SYMBOL'],
  [['TAG: USE'], '6 2 A LABEL ON USE DEFINES NOTHING'],
  [['BASE X'], 'A 2 EXPECTED ONE OF O D M *'],
  [['N: MICCNT M'], 'A 2 THERE IS NO MICRO M'],
  [['LIST Q'], 'A 2 THERE IS NO LIST OPTION Q'],
  [['XREF Q'], 'A 2 EXPECTED ONE OF A B P'],
  [['ERR TOO BAD'], 'P 2 TOO BAD'],
  [['ERRNZ 0', 'ERRNZ N  TABLE MOVED', 'N: EQU 1'], 'P 3 TABLE MOVED'],
  [['ERRZR 1', 'ERRZR 0'], 'P 3 0 IS ZERO'],
  [['ERRPL -1', 'ERRPL 0'], 'P 3 0 IS ZERO OR MORE'],
  [['ERRNG 0', 'ERRNG -1'], 'P 3 -1 IS NEGATIVE'],
  [['ERRMI 0', 'ERRMI -1'], 'P 3 -1 IS NEGATIVE'],
])('flags %j', (statements, problem) => {
  expect(problemsIn(statements)).toEqual([problem])
})
