import { expect, test } from 'vitest'
import { formatLabelDate, hasExpired, isoLabelDate, NO_DATE } from './labelDates'
import {
  fileLabel,
  Label,
  parseFileLabel,
  parseVolumeLabel,
  trailerLabels,
  volumeLabel,
} from './labels'

test('fields stand in the columns of the standard', () => {
  const fields = { name: 'PAYROLL', setId: 'SET001', sequence: 12, created: '026032', system: 'X' }
  const header = fileLabel('HDR1', 'ascii', fields)
  expect(header.text).toBe(
    'HDR1PAYROLL          SET00100010012000100026032 00000 000000X'.padEnd(80),
  )
  expect(parseFileLabel(header)).toMatchObject({ ...fields, section: 1, blockCount: 0 })
})

test('a label is recognised in either code, and other blocks are not', () => {
  const block = volumeLabel('ebcdic', { vsn: 'AB12', owner: '    ME' }).toBlock()
  expect([...block.subarray(0, 4)]).toEqual([0xe5, 0xd6, 0xd3, 0xf1])
  expect(parseVolumeLabel(Label.read(block)!)).toMatchObject({ vsn: 'AB12', owner: 'ME' })
  expect(Label.read(block.subarray(0, 79))).toBeUndefined()
  expect(Label.read(Buffer.from('VOLUME'.padEnd(80)))).toBeUndefined()
})

test('trailers repeat the header with the low six digits of the block count', () => {
  const header = [fileLabel('HDR1', 'ascii', { name: 'A' }), new Label('UHL1', 'ascii')]
  const trailers = trailerLabels(header, 'EOV', 1_000_007)
  expect(trailers.map((label) => label.id)).toEqual(['EOV1'])
  expect(parseFileLabel(trailers[0])).toMatchObject({ name: 'A', blockCount: 7 })
})

test('dates have a century, which a blank leaves to good sense', () => {
  expect(formatLabelDate(new Date(1988, 11, 31))).toBe(' 88366')
  expect(formatLabelDate(new Date(2026, 1, 1))).toBe('026032')
  const dates = [' 78021', ' 21068', '101001', NO_DATE, '      ', ' 99999']
  expect(dates.map(isoLabelDate)).toEqual([
    '1978-01-21',
    '2021-03-09',
    '2101-01-01',
    null,
    null,
    null,
  ])
})

test('a file expires on its date', () => {
  const now = new Date(2026, 1, 1)
  const dates = ['026031', '026032', '026033', '027001', NO_DATE]
  expect(dates.map((date) => hasExpired(date, now))).toEqual([true, true, false, false, true])
})
