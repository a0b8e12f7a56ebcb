import { expect, test } from 'vitest'
import { Printer } from './printer'

function printed(lines: string[]) {
  let text = ''
  const printer = new Printer((piece) => (text += piece))
  for (const line of lines) printer.printWithControl(line)
  printer.finish()
  return text
}

test.each([
  ['single spacing', [' A  ', ' B'], 'A\nB\n'],
  ['double and triple spacing', [' A', '0B', '-C'], 'A\n\nB\n\n\nC\n'],
  ['a new page', ['1A', '1B'], '\fA\n\fB\n'],
  ['overprinting', [' A', '+_'], 'A\r_\n'],
  ['overprinting of nothing', ['+A'], 'A\n'],
  ['an unknown control, and an empty line', ['QA', ''], 'A\n\n'],
  ['no lines', [], ''],
])('%s', (_, lines, expected) => {
  expect(printed(lines)).toBe(expected)
})
