import { expect, test } from 'vitest'
import { isOnCards, keepField } from './fixedField'

/** The line after `removed` characters at an index are replaced by `text`, and then corrected. */
function edit(line: string, index: number, removed: number, text: string) {
  const after = line.slice(0, index) + text + line.slice(index + removed)
  const correction = keepField(line, after, index + removed)
  if (correction === undefined) return after
  if (correction === 'no room') return correction
  const { at, blanks } = correction
  return (
    after.slice(0, at) + ' '.repeat(Math.max(0, blanks)) + after.slice(at - Math.min(0, blanks))
  )
}

const numbered = (text: string) => `${text.padEnd(72)}PAY00010`

test('a sequence number stays in columns 73 to 80 as text is typed, deleted or replaced', () => {
  expect(edit(numbered('X = 1'), 5, 0, '00')).toBe(numbered('X = 100'))
  expect(edit(numbered('X = 100'), 0, 4, '')).toBe(numbered('100'))
  expect(edit(numbered('X = 1'), 0, 1, 'TOTAL')).toBe(numbered('TOTAL = 1'))
})

test('a continuation mark stays in column 72', () => {
  expect(edit(`${'A,B'.padEnd(71)}X`, 3, 0, ',C')).toBe(`${'A,B,C'.padEnd(71)}X`)
})

test('text may fill the card up to its field, and no further', () => {
  const full = numbered('A'.repeat(72))
  expect(edit(numbered('A'.repeat(71)), 71, 0, 'A')).toBe(full)
  expect(edit(full, 10, 0, 'B')).toBe('no room')
  expect(edit(full, 10, 1, '')).toBe(numbered('A'.repeat(71)))
})

test('short lines, long lines, running text and the field itself are edited as usual', () => {
  for (const line of ['SHORT', 'WORD '.repeat(15).trim(), `${' '.repeat(72)}LONGER THAN A CARD`]) {
    expect(edit(line, 0, 0, 'X')).toBe(`X${line}`)
    expect(edit(line, 0, 1, '')).toBe(line.slice(1))
  }
  expect(edit(numbered('X'), 79, 1, '')).toBe(numbered('X').slice(0, 79))
})

test('only sections that are punched on cards have such a field', () => {
  expect([[5, 6, 72], [80], [132], []].map(isOnCards)).toEqual([true, true, false, false])
})
