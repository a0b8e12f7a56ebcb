import { expect, test } from 'vitest'
import { Screen } from './screen'

function shown(pieces: Iterable<string>) {
  const screen = new Screen()
  for (const piece of pieces) screen.write(piece)
  return screen.text
}

test.each([
  ['ONE\nTWO\rX\tY\b\bZ\x07', 'ONE\nXWO    ZY'],
  ['OLD\nOLD\x1b[H\x1b[2J\x1b[2;3HNEW\x1b[1m', '\n  NEW'],
  ['OLD\nOLD\x1bH\x1bJ\x1bY!"NEW', '\n  NEW'],
  ['OLD\nOLD\x1bE\x1bY!"NEW', '\n  NEW'],
  ['OLD\nOLD\x18\x1b1"!NEW', '\n  NEW'],
  ['\fOLD\f\x1bf"!NEW', 'OLD\n\n  NEW'],
  ['ABCDE\x1b[3D\x1b[K', 'AB'],
  ['\x1b[999999;1HX', `${'\n'.repeat(23)}X`],
])('%j is drawn the same whole and a character at a time', (text, expected) => {
  expect(shown([text])).toBe(expected)
  expect(shown(text)).toBe(expected)
})

test('a flood keeps only its end', () => {
  const lines = shown([`${'X'.repeat(1_000_000)}\nEND`]).split('\n')
  expect(lines).toHaveLength(1024)
  expect(lines.at(-1)).toBe('END')
})
