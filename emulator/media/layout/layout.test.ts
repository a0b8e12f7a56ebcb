import fc from 'fast-check'
import { expect, test } from 'vitest'
import { LATIN_1 } from '../charsets/ascii'
import { EBCDIC_037 } from '../charsets/ebcdic'
import { csvLine, csvRows } from './csv'
import { decodeField, encodeField } from './fieldValues'
import { jsonObject, jsonRows } from './json'
import { parseLayout } from './parseLayout'

const places = (text: string) =>
  parseLayout(text).fields.map(
    ({ name, kind, offset, length }) => `${name} ${kind} ${offset}+${length}`,
  )
const field = (type: string) => parseLayout(`f ${type}`).fields[0]

test.each([
  ['text 4', 'C1C24040', 'AB'],
  ['binary 2', 'FFFE', '-2'],
  ['unsigned 2', 'FFFE', '65534'],
  ['binary 8 scale 2', '7FFFFFFFFFFFFFFF', '92233720368547758.07'],
  ['packed 3 scale 4', '00123D', '-0.0123'],
  ['zoned 3', 'F1F2D3', '-123'],
  ['zoned 3', 'F0F4F2', '42'],
  ['packed 2', '4040', "X'4040'"],
])('%s reads %s as %s, and writes it back', (type, hex, text) => {
  const bytes = Buffer.from(hex, 'hex')
  expect(decodeField(bytes, field(type), EBCDIC_037).text).toBe(text)
  expect(Buffer.from(encodeField(text, field(type), EBCDIC_037))).toEqual(bytes)
})

test.each([
  ['text 2', 'ABC', 'does not fit'],
  ['binary 1', '128', 'does not fit'],
  ['unsigned 1', '-1', 'does not fit'],
  ['packed 2', '1000', 'does not fit'],
  ['zoned 2', '100', 'does not fit'],
  ['packed 3 scale 1', '1.25', 'too many decimal places'],
  ['binary 2', '1x3', 'is no number'],
])('%s refuses %s', (type, text, message) => {
  expect(() => encodeField(text, field(type), LATIN_1)).toThrow(message)
})

test('a STRUCT has word alignment, arrays, substructures and redefinitions', () => {
  expect(
    places(`! a remark !
      STRUCT .order^def(*);
      BEGIN
        STRING code[0:2], initial = code;  -- three bytes
        INT count[1:2];
        FILLER 1;
        STRUCT line[0:1]; BEGIN INT(32) part; STRING flag; END;
        FIXED(2) total;
      END;`),
  ).toEqual([
    ...['code text 0+3', 'initial text 0+1', 'count[1] binary 4+2', 'count[2] binary 6+2'],
    ...['line[0].part binary 10+4', 'line[0].flag text 14+1'],
    ...['line[1].part binary 16+4', 'line[1].flag text 20+1', 'total binary 22+8'],
  ])
})

test('a DDL RECORD has groups, pictures and types', () => {
  expect(
    places(`* the harbour's berths
      RECORD berth.
        FILE IS $DATA.PORT.BERTHS KEY-SEQUENCED.
        02 code PIC "X(3)" HEADING "Berth. No".
        02 size.
          03 depth PIC S9(3)V9 COMP.
          03 span TYPE BINARY 32,2.
        02 FILLER PIC X.
        02 fee PIC S9(5)V99 COMP-3.
        02 tide PIC 99 OCCURS 2 TIMES.
        KEY IS berth.code.
      END`),
  ).toEqual([
    ...['code text 0+3', 'size.depth binary 4+2', 'size.span binary 6+4', 'fee packed 11+4'],
    ...['tide[1] zoned 15+2', 'tide[2] zoned 17+2'],
  ])
})

test.each([
  ['a text 1\nb float 4', 'line 2: write a name'],
  ['a text 1\n\na text 2', 'line 3: a is declared twice'],
  ['a text 0', 'line 1: a text field has a length'],
  ['a text 65535\nb text 1', 'line 2: the record is longer'],
  ['STRUCT s; BEGIN\nREAL r; END;', 'line 2: expected STRING, INT'],
  ['STRUCT s; BEGIN INT a[0:99999999]; END;', 'an array has 1 to'],
  ['RECORD r.\n02 a PIC ZZ9.\nEND', 'line 2: the picture ZZ9'],
  ['RECORD r.\nKEY IS a', 'expected a period, not the end'],
  ['filler 3', 'has no fields'],
])('%j is refused', (text, message) => expect(() => parseLayout(text)).toThrow(message))

test('no text can become a formula in CSV, and every text comes back', () => {
  const characters = fc.constantFrom(...`=+-@'",;\t\r\n a1`)
  fc.assert(
    fc.property(fc.array(fc.string({ unit: characters }), { minLength: 1 }), (texts) => {
      const line = csvLine(texts.map((text) => ({ kind: 'text', text })))
      for (const [cell] of line.matchAll(/"(?:[^"]|"")*"/g))
        expect(cell).not.toMatch(/^"(\s*[=+\-@]|[\t\r])/)
      expect([...csvRows(line)]).toEqual([{ line: 1, cells: texts }])
    }),
  )
  expect(() => [...csvRows('a\n"b')]).toThrow('line 2')
})

test('JSON keeps long numbers exact', () => {
  const long = '1234567890123456789'
  const values = [
    { kind: 'number', text: '1.50' },
    { kind: 'number', text: long },
    { kind: 'missing', text: '' },
  ] as const
  expect(jsonObject(['a', 'b', 'c'], values)).toBe(`{"a": 1.50, "b": "${long}", "c": null}`)
  expect(() => [...jsonRows(`[{"b": ${long}}]`)]).toThrow('object 1, b')
})
