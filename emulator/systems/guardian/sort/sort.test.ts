import { expect, test } from 'vitest'
import { deck, edit, failure, printed } from '#tests/support/guardian/decks'

const FILES = `${edit('A', 'b2 first\na1\nÿ1\nb2 second')}\n${edit('B', 'a3\nB9')}`

async function sorted(commands: string, listing = 'FUP COPY OUT') {
  return (await printed(deck(FILES, 'SORT', commands, 'RUN', 'EXIT', listing))).slice(1, -1)
}

test('SORT is stable, and compares unsigned bytes', async () => {
  expect(await sorted('FROM A\nFROM B\nTO OUT\nASC 1:1')).toEqual([
    'B9',
    'a1',
    'a3',
    'b2 first',
    'b2 second',
    'ÿ1',
  ])
})

test('keys count in the order given, each its own way', async () => {
  expect(await sorted('<FROM A\n<TO OUT\n<DESCENDING 2 FOR 1\n<ASCENDING 4:9, 1:1')).toEqual([
    'b2 first',
    'b2 second',
    'a1',
    'ÿ1',
  ])
})

test('the output is emptied first, and may be an input', async () => {
  expect(await sorted('FROM B\nTO B\nASC 1:2', 'FUP COPY B')).toEqual(['B9', 'a3'])
})

test('RECORD cuts an unstructured file, and its records are packed end to end', async () => {
  const commands = [
    'CREATE U',
    'FUP COPY $TERM, U',
    'zzaamm',
    'EOF!',
    'SORT',
    'FROM U, RECORD 2',
    'TO V',
    'ASC 1:2',
    'RUN',
    'EXIT',
  ]
  expect(await printed(deck(...commands, 'FUP COPY V'))).toContain('aammzz')
})

test.each([
  ['FROM A\nTO OUT\nRUN', 'RUN NEEDS FROM, TO, AND ASCENDING OR DESCENDING'],
  ['FROM NONE\nTO OUT\nASC 1:2\nRUN', 'ERROR 11 $DATA.WORK.NONE'],
  ['ASC 5:2', 'ILLEGAL KEY: 5:2'],
  ['ASC 0:2', 'ILLEGAL NUMBER'],
  ['FROM A, MERGE', 'ILLEGAL FROM OPTION: MERGE'],
])('%j abends', async (commands, message) => {
  expect(await failure(deck(FILES, 'SORT', commands))).toContain(message)
})

test('records of odd length lie end to end in even files too', async () => {
  const commands = ['CREATE U', 'CREATE V', 'FUP COPY $TERM, U', 'zzzaaammm', 'EOF!']
  const sort = ['SORT', 'FROM U, RECORD 3', 'TO V', 'ASC 1:3', 'RUN', 'EXIT', 'FUP COPY V']
  expect((await printed(deck(...commands, ...sort))).slice(1, 3)).toEqual([
    '3 RECORDS SORTED',
    'aaammmzzz\0',
  ])
})
