import { expect, test } from 'vitest'
import { punch } from './keypunch'

const rowsOf = (...given: Parameters<typeof punch>) =>
  punch(...given).map(({ rows }) => rows?.join('-'))

test('characters have the punches of the 029, and small letters those of capitals', () => {
  expect(rowsOf('AJSz09 /')).toEqual(['12-1', '11-1', '0-2', '0-9', '0', '9', '', '0-1'])
  expect(rowsOf('.,$=(*')).toEqual(['12-3-8', '0-3-8', '11-3-8', '6-8', '12-5-8', '11-4-8'])
  expect(rowsOf('é{')).toEqual([undefined, undefined])
})

test('a separator is punched in column 1', () => {
  expect(rowsOf('~EOR', [{ text: '~eor', rows: [7, 8, 9] }])).toEqual(['7-8-9'])
  expect(rowsOf('?A', [{ text: '?', rows: [1, 2, 3] }])).toEqual(['1-2-3', '12-1'])
})
