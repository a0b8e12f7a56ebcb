import { expect, test } from 'vitest'
import { findAgain } from './lineReferences'

const deck = 'JOB TWO\nSTEP\nWRONG\nSTEP\nEND\n'

test('a line is found behind another job that has the same lines', () => {
  expect(findAgain(2, deck, `JOB ONE\nSTEP\nEND\n${deck}`)).toBe(5)
})

test('a line is found after lines were put in above it, or after it was mended', () => {
  expect(findAgain(3, deck, deck.replace('WRONG', 'NEW\nNEWER\nwrong'))).toBe(5)
  expect(findAgain(3, deck, `NEW\n${deck.replace('WRONG', 'RIGHT')}`)).toBe(4)
})

test('a line is not found in quite another text', () => {
  expect(findAgain(3, deck, 'A\nB\nC\nD\n')).toBeUndefined()
})
