import { expect, test } from 'vitest'
import { ASCII } from '#media/charsets/ascii'
import { parseLayout } from '#media/layout/parseLayout'
import { recordOf, rowsOf } from './tableRows'

const layout = parseLayout('name text 6\nsum zoned 3')
const records = (csv: string) =>
  [...rowsOf(csv, 'csv', layout)].map((row) => ASCII.decode(recordOf(row, layout, ASCII)))

test.each([
  'name,sum\n"A, B",42\nC,7',
  'name;sum\r\nA, B;42\r\nC;7\r\n',
  'name\tsum\nA, B\t42\nC\t7\n',
  'sep=;\nname;sum\nA, B;42\nC;7\n',
  'sum, name\n42, "A, B"\n7, C\n',
  '\n Name ,SUM,\n"A, B",4.2E+01,\n  \n,,\nC,700e-2,\n',
])('%j gives the same records as a plain file', (csv) => {
  expect(records(csv)).toEqual(['A, B  042', 'C     007'])
})

test('a row of quoted blanks is a record, as it was when it was exported', () => {
  expect(records('name,sum\n"",\n')).toEqual(['      000'])
})

test.each([
  ['', 'no heading'],
  ['Crew list\nname,sum\n', 'line 1: the heading has no column name'],
  ['name,sum,Sum\n', 'line 1: the heading has two columns SUM'],
  ['name,sum,\nA,1,x\n', 'line 2: column 3 has no heading'],
  ['name,sum,note\nA,1,x\n', 'line 2: the layout has no field NOTE'],
  ['sep=,\rname,sum\rA,1.2E+02\r', 'line 3, sum: 1.2E+02 may have been rounded'],
])('%j is refused', (csv, cause) => {
  expect(() => records(csv)).toThrow(cause)
})
