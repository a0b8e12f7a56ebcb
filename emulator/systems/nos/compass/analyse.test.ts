import { describe, expect, it } from 'vitest'
import { finish } from '#kernel/work'
import { source } from '#tests/support/nos/programs'
import { analyseCompass, looksLikeCompass, type AnalysisOptions } from './analyse'
import { COMPASS_REFERENCE } from './reference'

function tokensIn(...lines: string[]) {
  return finish(analyseCompass(lines, 1)).tokens.map(({ line, column, length, kind, entry }) =>
    [kind, lines[line - 1].slice(column - 1, column - 1 + length), entry?.name]
      .filter(Boolean)
      .join('|'),
  )
}

function faultsIn(lines: string[], options?: AnalysisOptions) {
  return finish(analyseCompass(lines, 11, options)).diagnostics.map(
    ({ line, column, length, severity }) =>
      `${severity} ${line} ${lines[line - 11].slice(column - 1, column - 1 + length)}`,
  )
}

describe('tokens', () => {
  it.each([
    [
      ' LOOP  SA1  X2+10B  NEXT',
      ['label|LOOP', 'instruction|SA1|SAi', 'register|X2', 'number|10B', 'comment|NEXT'],
    ],
    ['  MESSAGE (=C* A B*),,R  WHY', ['macro|MESSAGE|MESSAGE', 'string|=C* A B*', 'comment|WHY']],
    [
      '  DATA 3HA B,H/C D/ WHY',
      ['directive|DATA|DATA', 'string|3HA B', 'string|H/C D/', 'comment|WHY'],
    ],
    ['  IFC EQ,*A B*C*,1', ['directive|IFC|IFC', 'string|*A B*C*', 'number|1']],
    ['  RJ =XCDD=', ['instruction|RJ|RJ', 'macro|=XCDD=|COMCCDD']],
    ['N = 1', ['label|N', 'directive|=|EQU', 'number|1']],
    ['  TITLE A B', ['directive|TITLE|TITLE', 'string|A B']],
    [
      `${'  PS'.padEnd(29)}${'ENTRY'.padEnd(43)}SEQ1`,
      ['instruction|PS|PS', 'comment|ENTRY', 'sequence|SEQ1'],
    ],
    ['* REMARK', ['comment|* REMARK']],
    ['*CALL COMCSYS', ['directive|*CALL', 'macro|COMCSYS|COMCSYS']],
  ])('of %s', (line, tokens) => {
    expect(tokensIn(line)).toEqual(tokens)
  })

  it("do not give the system's help for a macro that the program defines", () => {
    expect(tokensIn('READ MACRO', '  READ').at(-1)).toBe('macro|READ')
  })
})

describe('diagnostics', () => {
  it('underline what the assembler objects to', () => {
    const lines = source('IDENT P', 'A: SA1 A+SA', 'A: LDA 1', 'SX1 1S20', 'READ NOFET', 'END')
    expect(faultsIn(lines)).toEqual([
      'error 12 SA',
      'error 13 A',
      'error 13 LDA',
      'warning 14 SX1    1S20',
      'error 15 NOFET',
    ])
  })

  it("see the system's common decks, through XTEXT and through MODIFY", () => {
    const body = source('IDENT P', 'ABS', 'ORG 110B', 'RJ CDD', 'RJ COD')
    expect(faultsIn([...body, ...source('OPL: XTEXT COMCCDD', 'END')])).toEqual(['error 15 COD'])
    expect(faultsIn(['DECK', ...body, '*CALL COMCCOD', '  END'])).toEqual(['error 15 CDD'])
  })

  it('raise no false alarm over text that cannot be seen, but still find bad operands', () => {
    const body = ['MINE 1', 'SA1 THEIRS', 'BSS "SIZE"', 'BX1 B2', 'END']
    expect(faultsIn(source('IDENT P', 'F: XTEXT OWN', body))).toEqual(['error 16 B2'])
    expect(faultsIn(source('IDENT P', 'NIL', body), { otherTexts: true })).toEqual(['error 16 B2'])
  })
})

it('knows a program from data and from corrections', () => {
  const records = [['  IDENT P'], ['IDENT CARDS'], ['*IDENT FIX', '*D 1', '  IDENT P']]
  expect(records.map(looksLikeCompass)).toEqual([true, false, false])
})

it('has one line of help for every entry of the reference', () => {
  const entries = COMPASS_REFERENCE.flatMap((table) => table.entries)
  expect(entries.filter(({ help }) => !/^[A-Z].*[^.]$/.test(help))).toEqual([])
  expect(entries.map(({ name }) => name)).toEqual(
    expect.arrayContaining(['FILEB', 'SUBR', 'SETFET', 'COMSPFM']),
  )
})
