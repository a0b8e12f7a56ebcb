import { describe, expect, it } from 'vitest'
import { numbersOf, octalOf, problemsIn, text, wordsOf } from '#tests/support/nos/assembling'

describe('macros', () => {
  it('takes a delimited literal as one argument, with its blanks and commas', () => {
    const [address, after, ...pool] = wordsOf(
      'M: MACRO P,Q',
      'CON P',
      'CON Q',
      'ENDM',
      'M =H* A,(B*,7  NOTE',
    )
    expect([address, after, pool]).toEqual([2n, 7n, text(' A,(B     ')])
  })

  it('replaces parameters between separators, inside strings too', () => {
    const macro = ['M: MACRO P,Q', 'DATA H*P.Q,PQ*', 'P_Q: CON 0L_P_Q', 'ENDM']
    expect(wordsOf(macro, 'M A,B', 'CON AB')).toEqual([...text('A.B,PQ    ', 'AB'), 1n])
  })

  it('takes one pair of parentheses from an argument, blanks and commas and all', () => {
    const macro = ['M: MACRO P,Q', 'DATA L*P*', 'CON Q', 'ENDM']
    expect(wordsOf(macro, 'M ((A, B)),(1,2)  REMARK')).toEqual([...text('(A, B)'), 1n, 2n])
  })

  it('does not take a comment for an operand that is left out, nor an operand for a comment', () => {
    const macros = ['M: MACRO P', 'CON P  REMARK', 'ENDM', 'N: MACRO P', 'P', 'ENDM']
    expect(numbersOf(macros, 'M', 'N (CON                           7)')).toEqual([0, 7])
  })

  it("marks the first word with a call's label, or hands the label over", () => {
    const macros = ['M: MACRO', 'CON 5', 'ENDM', 'MACRO N,TAG,P', 'CON P', 'TAG: CON 7', 'ENDM']
    expect(numbersOf(macros, 'A: M', 'B: N 6', 'CON A,B')).toEqual([5, 6, 7, 0, 2])
  })

  it('takes keywords for MACROE', () => {
    expect(numbersOf('M: MACROE A,B,C', 'CON A,B,C', 'ENDM', 'M C=(3,4),A=1')).toEqual([1, 0, 3, 4])
  })

  it('gives each call its own LOCAL symbols', () => {
    expect(numbersOf('M: MACRO', 'LOCAL T', 'T: CON T', 'ENDM', 'M', 'M')).toEqual([0, 1])
  })

  it('repeats an IRP range for each item, until STOPDUP', () => {
    const macro = ['M: MACRO L', 'IRP L', 'IFEQ L,3,1', 'STOPDUP', 'CON L', 'IRP', 'CON 9', 'ENDM']
    expect(numbersOf(macro, 'M (1,3,5)', 'M')).toEqual([1, 3, 9, 9])
  })

  it('lets macros call themselves and define others', () => {
    const countdown = ['DOWN: MACRO N', 'IFGT N,0,2', 'CON N', 'DOWN N-1', 'ENDM']
    const maker = [
      'MAKE: MACRO NAME,V',
      'NAME: MACRO P',
      'LOCAL T',
      'T: CON V+P',
      'ENDM',
      'MAKE: ENDM',
    ]
    expect(numbersOf(countdown, maker, 'DOWN 3', 'MAKE TEN,10', 'TEN 1', 'TEN 2')).toEqual([
      3, 2, 1, 11, 12,
    ])
  })

  it("warns of a second definition, but not of one that replaces the system's", () => {
    const macro = (name: string) => [`${name}: MACRO`, 'ENDM']
    expect(problemsIn(macro('READ'), macro('M'), macro('M'))).toEqual(['3 6 M IS DEFINED AGAIN'])
  })

  it('keeps symbols, macros and micros apart', () => {
    expect(numbersOf('N: EQU 1', 'N: MICRO 1,,*2*', 'N: MACRO', 'CON N,"N"', 'ENDM', 'N')).toEqual([
      1, 2,
    ])
  })

  it('takes OPSYN, NIL and PURGMAC', () => {
    expect(numbersOf('WORD: OPSYN CON', 'WORD 1', 'TRACE: OPSYN NIL', 'TRACE 2')).toEqual([1])
    expect(problemsIn('PURGMAC READ', 'READ 1')[0]).toMatch(/^O 3 READ IS NOT/)
  })
})

describe('opdefs', () => {
  it('passes register numbers and expressions', () => {
    const opdef = [
      'ADXX+Q: OPDEF',
      'ENDM',
      'MXXQ,B: OPDEF I,J,K,L',
      'SX.I X.J+K',
      'SB.L B.L+B1',
      'ENDM',
    ]
    expect(octalOf(opdef, 'MX1 X2+3*2,B4')).toEqual(['72120000066644146000'])
  })

  it('takes CPSYN and PURGDEF', () => {
    expect(octalOf('GOQ: CPSYN EQQ', 'GO 5')).toEqual(['04000000054600046000'])
    expect(problemsIn('PURGDEF CXX', 'CX1 X2')).toEqual(['O 3 THE SYNTAX CXX HAS BEEN PURGED'])
  })
})

describe('repetition', () => {
  it('repeats lines by count or up to ENDD, one inside another', () => {
    const inner = ['DUP 2,1', 'CON N', 'DUP 0', 'CON 99', 'ENDD']
    expect(numbersOf('N: SET 0', 'DUP 2', 'N: SET N+1', inner, 'ENDD')).toEqual([1, 1, 2, 2])
  })

  it('finishes the round in which STOPDUP stands', () => {
    expect(
      numbersOf('N: SET 0', 'DUP 1000', 'IFEQ N,1,1', 'STOPDUP', 'CON N', 'N: SET N+1', 'ENDD'),
    ).toEqual([0, 1])
  })

  it('echoes as far as the shortest list', () => {
    expect(
      numbersOf('ECHO ,P=(1,2,3),Q=(10,(20,30))', 'CON P+Q', 'ENDD', 'ECHO 1,P=7', 'CON P'),
    ).toEqual([11, 22, 30, 7])
  })

  it('assembles remote code at HERE, or else at END', () => {
    const saved = ['RMT', 'CON 1', 'RMT', 'T: RMT', 'CON 2', 'T: RMT', 'T: RMT', 'CON 3', 'RMT']
    expect(numbersOf(saved, 'CON 4', 'T: HERE', 'T: HERE', 'CON 5')).toEqual([4, 2, 3, 5, 1])
  })
})

describe('micros', () => {
  it.each([
    ['MICRO 1,,*A B*', 'A B'],
    ['MICRO 2,3,/ABCDE/', 'BCD'],
    ['MICRO 9,,/ABC/', ''],
    ['MICRO 1,, WORD REMARK', 'WORD'],
    ['DECMIC 6*7', '42'],
    ['DECMIC 12345,3', '345'],
    ['OCTMIC 8,4', '0010'],
    ['MICRO 1,,*"DATE"*', ' 84/02/03.'],
    ['MICRO 1,,*"TIME"*', ' 04.05.06.'],
    ['MICRO 1,,*"JDATE""BASE""CODE""QUAL"*', '84034DD'],
  ])('%s is "%s"', (definition, value) => {
    expect(wordsOf(`M: ${definition}`, 'DATA L$"M"$')).toEqual(text(value))
  })

  it('are replaced when a line is assembled, not when it is defined', () => {
    expect(numbersOf('M: MACRO', 'T"N": CON "N"', 'ENDM', 'N: DECMIC 5', 'M', 'CON T5')).toEqual([
      5, 0,
    ])
  })

  it("warn of an unknown name, but not of a comment's quotes", () => {
    expect(problemsIn('DATA H*"WHO"*', 'CON 1  SEE "THIS"')).toEqual(['9 2 THERE IS NO MICRO WHO'])
  })
})

it.each([
  [['M: MACRO', 'CON 1'], 'O 2 MACRO HAS NO ENDM'],
  [['DUP 2', 'CON 1'], 'O 2 DUP HAS NO ENDD'],
  [['RMT'], 'O 2 RMT HAS NO RMT'],
  [['MACRO', 'ENDM'], 'L 2 THE MACRO HAS NO NAME'],
  [['M: MACRO 1P', 'ENDM'], 'A 2 1P CANNOT BE THE NAME OF A PARAMETER'],
  [['M: MACROE A', 'ENDM', 'M B=1'], 'A 4 M HAS NO PARAMETER B'],
  [['M: MACRO', 'CON NO', 'ENDM', 'M'], 'U 5 NO IS NOT DEFINED (IN M)'],
  [['READ (F'], 'A 2 AN ARGUMENT HAS NO CLOSING PARENTHESIS'],
  [['ENDM'], 'O 2 ENDM MUST BE IN A MACRO DEFINITION'],
  [['IRP P'], 'O 2 IRP MUST BE IN A MACRO, AND NAME ONE OF ITS PARAMETERS'],
  [['STOPDUP'], 'O 2 STOPDUP MUST BE IN A DUP, ECHO OR IRP'],
  [['ECHO 1,P', 'CON 1'], 'A 2 EXPECTED PARAMETER=(LIST)'],
  [['N: OPSYN NOSUCH'], 'O 2 NOSUCH IS NOT A MACRO OR PSEUDO-OPERATION'],
  [['GOQ: CPSYN ZZQ'], 'O 2 NO INSTRUCTION HAS THE SYNTAX ZZQ'],
  [['WRONG: OPDEF', 'ENDM'], 'L 2 WRONG IS NOT THE SYNTAX OF AN INSTRUCTION'],
])('flags %j', (statements, problem) => {
  expect(problemsIn(statements)).toEqual([problem])
})
