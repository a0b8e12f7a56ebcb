import { expect, test } from 'vitest'
import { punchCards, readCards } from './cards'

const rules = {
  columns: 20,
  foldsCase: true,
  characterSet: 'Test code',
  has: (character: string) => /[A-Z0-9 ]/.test(character),
}

test('tabs expand, case folds, and trailing blanks go', () => {
  expect(readCards(`a\tb\r\n\r\nc${' '.repeat(40)}`, rules)).toEqual([
    { text: 'A       B', line: 1 },
    { text: '', line: 2 },
    { text: 'C', line: 3 },
  ])
})

test('a character that the system lacks is named with its line and column', () => {
  expect(() => readCards('A\n\tß\n\u00a0', rules)).toThrow(
    'line 2, column 9: Test code has no character "ß" (U+00DF) (and 1 more line)',
  )
})

test('text past the last column is named where it starts', () => {
  expect(readCards('A'.repeat(20), rules)).toHaveLength(1)
  expect(punchCards(`${'A'.repeat(20)}  XY`, rules).faults).toMatchObject([
    { line: 1, column: 23, length: 2, message: expect.stringContaining('past column 20') },
  ])
})

test('columns count characters, not bytes or code units', () => {
  const anything = { ...rules, has: () => true }
  expect(readCards('😀e\u0301'.repeat(10), anything)).toHaveLength(1)
})
