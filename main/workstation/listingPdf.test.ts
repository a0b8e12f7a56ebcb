import { PDFDocument } from 'pdf-lib'
import { expect, test } from 'vitest'
import { listingPdf, MAX_PDF_PAGES } from './listingPdf'

test.each([
  ['form feeds', '\fONE\n\fTWO\r___\n\f', 2],
  ['a full sheet', 'LINE\n'.repeat(66), 1],
  ['a sheet that runs over', 'LINE\n'.repeat(67), 2],
  ['a line that is folded', 'X'.repeat(144 * 66 + 1), 2],
  ['characters that Courier lacks', '£ ≡ 😀 \x07\n', 1],
])('sheets are counted for %s', async (_, text, pages) => {
  expect((await PDFDocument.load(await listingPdf(text, true))).getPageCount()).toBe(pages)
})

test('too many pages are refused', async () => {
  await expect(listingPdf('X\f'.repeat(MAX_PDF_PAGES + 1), false)).rejects.toThrow('as text')
})
