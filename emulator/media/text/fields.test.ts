import { expect, test } from 'vitest'
import { hexadecimal, tabulate } from './fields'

test('a column is as wide as its widest cell, and a row may be short', () => {
  const rows = [['NAME', 'SIZE', 'NOTE'], ['PAYROLL', '7', 'X'], ['A']]
  expect(tabulate(rows)).toEqual(['NAME     SIZE  NOTE', 'PAYROLL  7     X', 'A'])
  expect(tabulate(rows, { rightAligned: [1], gap: ' ' })[1]).toBe('PAYROLL    7 X')
})

test('hexadecimal is filled with zeros, and never cut', () => {
  expect([hexadecimal(0xab, 4), hexadecimal(0x1abn, 2)]).toEqual(['00AB', '1AB'])
})
