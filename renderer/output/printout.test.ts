import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Printout, SHEAF_ROWS } from './printout'

function print(...pieces: string[]) {
  const printout = new Printout()
  for (const piece of pieces) printout.append(piece)
  const { pageStarts, width, rowCount } = printout
  return { rows: printout.rows(0, rowCount), pageStarts, width }
}

test('a form feed starts a page, except at the very top', () => {
  expect(print('\fONE\n\nTWO\n\fTHREE\n')).toMatchObject({
    rows: ['ONE', '', 'TWO', { page: 2 }, 'THREE'],
    pageStarts: [0, 3],
  })
})

test('an overprinted line is one row, as wide as its widest strike', () => {
  expect(print('TOTAL\r_______\nAB')).toMatchObject({ rows: ['TOTAL\r_______', 'AB'], width: 7 })
})

test('text gives the same printout wherever it is cut', () => {
  const piece = fc.string({ unit: fc.constantFrom('A', ' ', '\n', '\f', '\r') })
  fc.assert(
    fc.property(fc.array(piece), (pieces) => {
      expect(print(...pieces)).toEqual(print(pieces.join('')))
    }),
  )
})

test('rows are read and found across sheaves, and a fold is no line', () => {
  const printout = new Printout()
  const lines = Array.from({ length: 2 * SHEAF_ROWS - 1 }, (_, index) => `L${index}`)
  printout.append(`${lines.join('\n')}\n\fL2`)
  expect(printout.rows(SHEAF_ROWS - 1, SHEAF_ROWS + 1)).toEqual(['L1023', 'L1024'])
  expect(printout.rows(2 * SHEAF_ROWS - 2, Infinity)).toEqual(['L2046', { page: 2 }, 'L2'])
  expect(printout.find(/^\D2$/m, 0, printout.rowCount)).toEqual([2, 2 * SHEAF_ROWS])
  expect(printout.find(/L102/, 1022, 1026)).toEqual([1022, 1023, 1024, 1025])
})
