import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { scratchFolder } from '#tests/support/scratch'
import { decodeText, encodingOfFile, linesOfFile } from './textFile'

const CLEAN = 'JOB.\n\n  DATA 1\n'
const utf16 = (text: string) => Buffer.from(text, 'utf16le')

function streamed(bytes: Buffer) {
  const path = join(scratchFolder(), 'text')
  writeFileSync(path, bytes)
  return [...linesOfFile(path, encodingOfFile(path)!)]
}

test.each([
  ['UTF-8 with a mark', Buffer.from(`\uFEFF${CLEAN}`)],
  ['UTF-16LE with a mark', utf16(`\uFEFF${CLEAN}`)],
  ['UTF-16BE with a mark', utf16(`\uFEFF${CLEAN}`).swap16()],
  ['UTF-16LE without one', utf16(CLEAN)],
  ['UTF-16BE without one', utf16(CLEAN).swap16()],
  ['CRLF', Buffer.from(CLEAN.replaceAll('\n', '\r\n'))],
  ['CR', Buffer.from(CLEAN.replaceAll('\n', '\r'))],
  ['a final control-Z', Buffer.from(`${CLEAN}\x1a`)],
  ['control-Z on the last line', Buffer.from(`${CLEAN.trimEnd()}\x1a`)],
  ['no last newline', Buffer.from(CLEAN.trimEnd())],
])('%s reads as the clean file does', (_, bytes) => {
  expect(decodeText(bytes)).toBe(CLEAN)
  expect(streamed(bytes)).toEqual(['JOB.', '', '  DATA 1'])
})

test('what is not UTF-8 is Windows-1252', () => {
  const bytes = Buffer.from('COST \x80 5, A \xac= B\n', 'latin1')
  expect(decodeText(bytes)).toBe('COST € 5, A ¬= B\n')
})

test('a stray byte in UTF-8 is marked, and the rest stays as it was', () => {
  const bytes = Buffer.concat([Buffer.from('CAFÉ AU LAIT, THÉ '), Buffer.from([0xe9, 0x0a])])
  expect(decodeText(bytes)).toBe('CAFÉ AU LAIT, THÉ \uFFFD\n')
})

test.each([
  ['zero bytes', Buffer.from([0x41, 0, 0, 0, 0x42, 0x43])],
  ['EBCDIC', Buffer.from('c8c5d3d3d640e6d6d9d3c4', 'hex')],
  ['a control far into the file', Buffer.from(`${'TEXT\n'.repeat(100_000)}\x01`)],
])('%s is not text', (_, bytes) => {
  expect(decodeText(bytes)).toBeUndefined()
})

test('a CRLF or a character that straddles two chunks stays one', () => {
  const filler = 'X'.repeat(256 * 1024 - 1)
  expect(streamed(Buffer.from(`${filler}\r\nB`))).toEqual([filler, 'B'])
  expect(streamed(Buffer.from(`${filler}é\nB`))).toEqual([`${filler}é`, 'B'])
})

test('a line without end is refused by its number', () => {
  expect(() => streamed(Buffer.from(`A\n${'X'.repeat(2 ** 21)}`))).toThrow(/line 2 has over/)
})
