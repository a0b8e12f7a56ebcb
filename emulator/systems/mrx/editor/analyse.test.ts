import { expect, test } from 'vitest'
import { finish } from '#kernel/work'
import { analyse } from './analyse'

const DECK = `//JOB NAME=J A COMMENT
//EXEC PGM=ASM,TIME=0
//PAR LIST=NO,COLOUR=RED
//DEF ID=INPUT,FIL=S
//DEF ID=CHECKOUT,FIL=K
//DATA FIL=S
${"GO MOVX =C'A B',4(2,R1) NOTE".padEnd(72)}SEQ00010
 GET IDENT=GO,;
   RTNADR=NOWHERE
 END €
/*
//DATA FIL=K
BREAK=(2,D) BREAK=(3,D)
/*
//EOJ`
const lines = DECK.split('\n')
const analysis = finish(analyse(DECK))
const textOf = ({ line, column, length }: { line: number; column: number; length: number }) =>
  lines[line - 1].slice(column - 1, column - 1 + length)

test('sections follow what each step does with its data', () => {
  expect(
    analysis.sections.map(({ firstLine, lastLine, title }) => `${firstLine}-${lastLine} ${title}`),
  ).toEqual([
    '1-6 Control Language',
    '7-10 Assembler',
    '11-12 Control Language',
    '13-13 CHECKOUT directives',
    '14-15 Control Language',
  ])
})

test('tokens have their kinds, and lead to the tables', () => {
  const on = (line: number) =>
    analysis.tokens
      .filter((token) => token.line === line)
      .map((token) => [textOf(token), token.kind, token.entry?.name].join('|'))
  expect(on(1)).toEqual(['//JOB|command|//JOB', 'NAME=|keyword|//JOB', 'A COMMENT|comment|'])
  expect(on(3)).toContain('LIST=|keyword|ASM')
  expect(on(7).join(' ')).toBe(
    "GO|label| MOVX|instruction|MOVX C'A B'|string| 4|number| 2|number| R1|register| NOTE|comment| SEQ00010|sequence|",
  )
  expect(on(8)).toEqual(['GET|macro|GET', 'IDENT=|keyword|GET', ';|separator|'])
})

test('diagnostics come from the real parsers, and point at the fault', () => {
  const found = analysis.diagnostics.map((each) => `${textOf(each)} ${each.message.slice(0, 5)}`)
  expect(found.sort()).toEqual(
    [
      'BREAK=(3,D) CK002',
      'COLOUR=RED CL004',
      'NOWHERE AS001',
      'TIME=0 CL007',
      '€ AS004',
      '€ EBCDI',
    ].sort(),
  )
})

test('an empty deck has one section', () => {
  expect(finish(analyse('')).sections).toHaveLength(1)
})
