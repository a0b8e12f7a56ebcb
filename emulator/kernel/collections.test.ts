import { expect, test } from 'vitest'
import { byName, groupBy, inPiecesOf } from './collections'

test('only the last piece is short, and nothing makes no pieces', () => {
  expect(inPiecesOf([1, 2, 3, 4, 5], 2)).toEqual([[1, 2], [3, 4], [5]])
  expect(inPiecesOf([], 2)).toEqual([])
})

test('groups, and the items in each, keep their order', () => {
  const groups = groupBy(['B2', 'A1', 'B1'], (name) => name[0])
  expect([...groups.values()]).toEqual([['B2', 'B1'], ['A1']])
})

test('names are in the order of their codes', () => {
  const files = ['a', 'B2', 'B10'].map((name) => ({ name }))
  expect(files.sort(byName).map(({ name }) => name)).toEqual(['B10', 'B2', 'a'])
})
