import { expect, test } from 'vitest'
import { finish } from '#kernel/work'
import { deck, edit } from '#tests/support/guardian/decks'
import { analyse } from './analyse'

const analysed = (...lines: string[]) => finish(analyse(deck(...lines)))
const faults = (...lines: string[]) =>
  analysed(...lines).diagnostics.map(({ line, message }) => `${line} ${message}`)

test('each part of a deck belongs to the program that will read it', () => {
  const { sections } = analysed(
    edit('S', 'PROC p MAIN; BEGIN END;'),
    'FUP',
    'COPY $TERM, F',
    'EXIT',
    'EOF!',
    'EXIT',
    'RUN P',
    'data',
  )
  expect(sections.map(({ title, firstLine }) => `${firstLine} ${title}`)).toEqual([
    '1 COMINT',
    '2 EDIT',
    '3 TAL',
    '5 EDIT',
    '6 COMINT',
    '7 FUP',
    '8 Text',
    '10 FUP',
    '11 COMINT',
    '12 Text',
  ])
})

test('commands and TAL words point at their help', () => {
  const { tokens } = analysed(':volume x', edit('S', 'PROC p MAIN; BEGIN CALL stop END;'))
  const names = tokens.flatMap(({ entry }) => (entry ? `${entry.table} ${entry.name}` : []))
  expect(names).toEqual(
    expect.arrayContaining([
      'comint VOLUME',
      'edit ADD',
      'tal PROC',
      expect.stringMatching(/ STOP$/),
    ]),
  )
})

test("mistakes are found by the machine's own parsers, on the deck's lines", () => {
  expect(faults('CREATE 9A', 'SORT', 'MERGE', 'EXIT', 'FUP DANCE', 'PASCAL')).toEqual([
    expect.stringMatching(/^1 ERROR 13 9A/),
    '3 SORT has no command MERGE',
    expect.stringMatching(/^5 .*DANCE/),
    '6 PASCAL is not a command, so $SYSTEM.SYSTEM.PASCAL will be run',
  ])
  const source = edit('S', '?SOURCE LIB\nPROC p MAIN; BEGIN a := b END;')
  expect(faults(edit('LIB', 'INT a;'), source, 'TAL /IN S/')).toEqual([
    expect.stringMatching(/^9 B is not declared/),
  ])
})

test('a program that reads a file from outside the deck is not judged', () => {
  expect(faults(edit('S', '?SOURCE LIB\nPROC p MAIN; BEGIN a := 1 END;'), 'TAL /IN S/')).toEqual([])
})
