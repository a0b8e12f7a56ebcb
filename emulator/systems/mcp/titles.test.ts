import { expect, test } from 'vitest'
import { beforePeriod, formatTitle, parseTitle, titleOf } from './titles'

test.each([
  ['a/b-1/c_2', 'A/B-1/C_2'],
  ['( smith )Pay on userpack', '(SMITH)PAY ON USERPACK'],
  ['*X/"Copy#01"', '*X/"Copy#01"'],
  ['ON/ON ON ON', 'ON/ON ON ON'],
  ['ABCDEFGHIJKLMNOPQRSTU', 'ABCDEFGHIJKLMNOPQ'],
  ['USERCODE/SMITH/A', '(SMITH)A'],
])('%s is %s', (text, title) => expect(formatTitle(parseTitle(text))).toBe(title))

test.each([
  '',
  'A//B',
  '(U)/A',
  '*(U)A',
  'A B',
  'USERCODE/A',
  'A/'.repeat(13) + 'A',
  '(U)' + 'A/'.repeat(12) + 'A',
])('"%s" is no title', (text) => expect(titleOf(text)).toBeUndefined())

test('a period inside quotes does not end a pointer value', () => {
  expect(beforePeriod('A/"B.C" ON D. JUNK')).toBe('A/"B.C" ON D')
})
