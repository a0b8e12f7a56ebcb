import { expect, it } from 'vitest'
import { finish } from '#kernel/work'
import { deck } from '#tests/support/vsos/decks'
import { analyse } from './analyse'

function faultsIn(text: string) {
  return finish(analyse(text)).diagnostics.map(
    ({ line, column, severity, message }) => `${line}:${column} ${severity} ${message}`,
  )
}

it('gives each group to the statement that will read it', () => {
  const statements =
    'COPYL,INPUT,PROCFIL.\nUPDATE.\nFTN200,I=COMPILE.\nLOAD.\nGO.\nFTN200.\nLOAD.\nGO.\nLOOK,GO.'
  const groups = ['PROC,P.', '*DECK A', '12', '      END', 'HEX']
  expect(finish(analyse(deck(statements, { groups }))).sections.map(({ title }) => title)).toEqual([
    ...[
      'Control statements',
      'Procedure',
      'UPDATE input',
      'Data',
      'FORTRAN 200',
      'LOOK directives',
    ],
  ])
})

it('marks names, keywords, strings and comments, across a continuation', () => {
  const { tokens } = finish(analyse(deck('submit,F,JN=X,\nJCS="a.b". note')))
  expect(
    tokens
      .filter(({ line }) => line > 3)
      .map(({ line, column, length, kind }) => [line, column, length, kind]),
  ).toEqual([
    [4, 1, 6, 'command'],
    [4, 10, 3, 'keyword'],
    [5, 1, 4, 'keyword'],
    [5, 5, 5, 'string'],
    [5, 11, 5, 'comment'],
  ])
  expect(tokens.find(({ line }) => line === 4)?.entry).toEqual({
    table: 'utilities',
    name: 'SUBMIT',
  })
})

it('reports what the parsers would refuse, where it is', () => {
  const statements =
    'SUBMIT,F,\nCOLOUR=1.\nSET,R0=X.\nLAOD.\nUPDATE,L=6.\nATTACH,MINE.\nMINE.\nUPDATE.'
  expect(faultsIn(deck(statements, { resource: 'TL=0', groups: ['*ID X\n*I A'] }))).toEqual([
    '3:1 error NO TL',
    '5:1 error INVALID PARAMETER COLOUR=1',
    '6:1 error F BATCHPRO 6031 ILLEGAL SET/IF VALUE',
    expect.stringMatching(/^7:1 warning LAOD is not a statement/),
    '8:10 error INVALID PARAMETER L=6',
    '14:1 error SEQUENCE NUMBER MISSING FROM DIRECTIVE',
  ])
  expect(faultsIn('JOB.\nLIMITS.')).toEqual([expect.stringContaining('USER MUST COME NEXT')])
})
