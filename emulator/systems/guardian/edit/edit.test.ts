import { expect, test } from 'vitest'
import { deck, edit, failure, printed } from '#tests/support/guardian/decks'

const editing = (commands: string) =>
  deck(edit('T', 'red red\n  green  \nblue'), 'EDIT T', commands, 'EXIT')
const listed = async (commands: string) =>
  (await printed(editing(commands))).map((line) => line.trim())

test.each([
  ['LIST ALL', ['1  red red', '2    green', '3  blue']],
  ['*l 2/3', ['2    green', '3  blue']],
  ['ADD\n== kept\n//\nL 4', ['4  == kept']],
  ['A 1\nx\ny\n//\nL 1/2', ['1  red red', '1.1  x', '1.2  y', '2    green']],
  ['DELETE 1/2\nLIST ALL', ['3  blue']],
  ['D 1\nNUMBER ALL\nL A', ['1    green', '2  blue']],
  ['CHANGE /red/$&/ ALL\nL 1', ['1  $& red']],
  ['C ALL /red/pink/ 1\nL 1', ['1  pink pink']],
  ['PUT U\nD ALL\nGET U\nL LAST', ['3  blue']],
  ['PUT U\nD 1/2\nP U !\nG U\nL FIRST', ['3  blue']],
])('%j', async (commands, lines) => {
  expect(await listed(commands)).toEqual(lines)
})

test.each([
  ['JOIN 1', 'ILLEGAL COMMAND: JOIN (deck line 9)'],
  ['LIST 3/1', 'ILLEGAL RANGE'],
  ['DELETE X', 'ILLEGAL LINE NUMBER'],
  ['CHANGE /red', 'ILLEGAL STRINGS'],
  ['NUMBER 2', 'ONLY ALL'],
  ['GET NONE', 'ERROR 11'],
  ['PUT T', 'ERROR 10'],
  [`ADD\n${'x'.repeat(240)}\n//`, 'A LINE HOLDS 239 CHARACTERS, NOT 240'],
])('%j abends', async (commands, message) => {
  expect(await failure(editing(commands))).toContain(message)
})

test('a line of 239 characters is kept whole', async () => {
  const line = `${' '.repeat(100)}${'x'.repeat(139)}`
  expect((await printed(deck(edit('T', line), 'FUP COPY T')))[0]).toBe(line)
})

test('only an EDIT file can be edited', async () => {
  expect(await failure(deck('CREATE U', 'EDIT U'))).toContain('$DATA.WORK.U')
  expect(await failure(deck('EDIT', 'ADD'))).toContain('THERE IS NO CURRENT FILE')
})
