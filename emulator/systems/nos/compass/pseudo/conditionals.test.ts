import { describe, expect, it } from 'vitest'
import { numbersOf, problemsIn } from '#tests/support/nos/assembling'

const KNOWN = [
  'N: EQU 5',
  'S: SET 1',
  'L: BSS 0',
  'EXT E',
  'M: MICRO 1,,**',
  'USE /C/',
  'C: BSS 1',
  'USE',
  'SST',
]

describe('conditions', () => {
  it.each([
    ['IFEQ N,5', 'IFEQ L,0'],
    ['IFNE L,0', 'IFNE N,5'],
    ['IFGT N,4', 'IFGT N,5'],
    ['IFGE N,5', 'IFGE N,6'],
    ['IFLT -1,0', 'IFLT N,5'],
    ['IFLE N,5', 'IFLE N,4'],
    ['IFPL 0', 'IFPL -0'],
    ['IFMI -1', 'IFMI 0'],
    ['IFC EQ,*A B*A B*', 'IFC EQ,*A*AB*'],
    ['IFC LT, Z 0 ', 'IFC -NE,/A/B/'],
    ['IFC GT,$AB$A$', 'IFC GE,$$A$'],
    ['IF DEF,N+L', 'IF DEF,N+LATER'],
    ['IF -DEF,LATER', 'IF -DEF,N'],
    ['IF SET,S', 'IF SET,N'],
    ['IF SST,LOFT', 'IF SST,N'],
    ['IF ABS,L-L', 'IF ABS,X1'],
    ['IF REL,L', 'IF REL,E'],
    ['IF LOC,L', 'IF LOC,C'],
    ['IF COM,C', 'IF COM,L'],
    ['IF EXT,E+1', 'IF EXT,LATER'],
    ['IF REG,B2+N', 'IF REG,A10'],
    ['IF MIC,M', 'IF MIC,N'],
    ['IF MAC,READ', 'IF MAC,N'],
  ])('%s holds and %s does not', (holds, fails) => {
    expect(numbersOf(KNOWN, `${holds},1`, 'CON 1', `${fails},1`, 'CON 2', 'LATER: EQU 0')).toEqual([
      1,
    ])
  })

  it('knows that it assembles for the CPU', () => {
    expect(numbersOf('IFCP 1', 'CON 1', 'IFPP 1', 'CON 2')).toEqual([1])
  })
})

describe('ranges', () => {
  it('takes one side of ELSE', () => {
    const choice = (test: string) => [test, 'CON 1', 'ELSE', 'CON 2', 'ENDIF']
    expect(numbersOf(choice('IFEQ 0,0'), choice('IFEQ 0,1'))).toEqual([1, 2])
  })

  it("passes over another name's ELSE and ENDIF, but stops at one with no name", () => {
    const inner = ['B: IFEQ 0,0', 'B: ELSE', 'CON 1', 'B: ENDIF', 'CON 2']
    expect(
      numbersOf('A: SKIP', inner, 'A: ENDIF', 'CON 3', 'A: SKIP', 'CON 4', 'ENDIF', 'CON 5'),
    ).toEqual([3, 5])
  })

  it('counts statements, ENDIF among them, and does not assemble what it skips', () => {
    expect(numbersOf('SKIP 3', 'NONSENSE', 'ENDIF', 'CON 1', 'CON 2')).toEqual([2])
  })

  it.each([
    [['IFEQ 0,1', 'CON 1'], 'O 2 IFEQ HAS NO ENDIF'],
    [['IFEQ LATER,1,1', 'NONSENSE', 'LATER: EQU 1'], 'U 2 LATER MUST BE DEFINED BEFORE THIS LINE'],
    [['IFC XX,*A*A*,1', 'NONSENSE'], 'A 2 EXPECTED ONE OF EQ NE GT GE LT LE'],
    [['IFEQ 1', 'ENDIF'], 'A 2 EXPECTED A COMMA BEFORE THE END OF THE OPERAND'],
  ])('flags %j once', (statements, problem) => {
    expect(problemsIn(statements)).toEqual([problem])
  })
})
