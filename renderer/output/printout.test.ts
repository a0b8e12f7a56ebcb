import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Printout } from './printout'

function print(...pieces: string[]) {
  const printout = new Printout()
  for (const piece of pieces) printout.append(piece)
  return printout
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
