import fc from 'fast-check'
import { expect, test } from 'vitest'
import { UserError } from '../errors'
import { deblock, type RecordLayout } from './records'

function records(layout: Partial<RecordLayout>, ...blocks: (string | Uint8Array)[]) {
  const whole: RecordLayout = { format: 'U', recordLength: 0, blockLength: 0, ...layout }
  const bytes = blocks.map((each) =>
    typeof each === 'string' ? Buffer.from(each, 'latin1') : each,
  )
  return [...deblock(bytes, whole)].map((record) => Buffer.from(record).toString('latin1'))
}

test('fixed records pass over a prefix and filling, and keep a short last record', () => {
  const layout = { format: 'F', recordLength: 3, prefixLength: 1 } as const
  expect(records(layout, '#ABCDEF^^', '#GHIJ')).toEqual(['ABC', 'DEF', 'GHI', 'J'])
})

test('variable records are joined from their segments', () => {
  const blocks = ['\0\x0f\0\0\0\x05\0\0A\0\x06\x01\0BC', '\0\x09\0\0\0\x05\x03\0D']
  const last = '\0\x0d\0\0\0\x05\x02\0E\0\x04\0\0'
  expect(records({ format: 'V' }, ...blocks, last)).toEqual(['A', 'BCDE', ''])
  expect(() => records({ format: 'V' }, ...blocks)).toThrow('middle of a spanned record')
  expect(records({ format: 'V' }, '\x80\0\0\x09\0\x05\0\0A')).toEqual(['A'])
})

test("ANSI's records have decimal lengths", () => {
  expect(records({ format: 'D' }, '0006AB00040005C^^^')).toEqual(['AB', '', 'C'])
  expect(records({ format: 'S' }, '00006A10006B', '20006C30006D')).toEqual(['A', 'BCD'])
})

test('a block that does not fit says how', () => {
  expect(() => records({ format: 'V' }, '\0\x50\0\0AB')).toThrow(
    '6 bytes, but its descriptor says 80',
  )
  expect(() => records({ format: 'V' }, '\0\x08\0\0\0\0\0\0')).toThrow('descriptor at byte 4')
  expect(() => records({ format: 'D' }, '0005A0000')).toThrow('length at byte 5')
})

test('any bytes give records or a refusal', () => {
  const bytes = fc.array(fc.constantFrom(0, 0, 1, 2, 4, 8, 9, 0x30, 0x30, 0x35, 0x80))
  const format = fc.constantFrom('F', 'V', 'D', 'S', 'U')
  fc.assert(
    fc.property(format, bytes, (format, data) => {
      try {
        const found = records({ format, recordLength: 3 }, Uint8Array.from(data))
        expect(found.join('').length).toBeLessThanOrEqual(data.length)
      } catch (error) {
        expect(error).toBeInstanceOf(UserError)
      }
    }),
    { numRuns: 500 },
  )
})
