import fc from 'fast-check'
import { expect, it } from 'vitest'
import {
  LineSplitter,
  linesToWords,
  lineToWords,
  textToWord,
  wordsToLine,
  wordsToLines,
  wordToName,
} from './text'

it('takes one word for eight characters, and two for nine or ten', () => {
  expect([0, 8, 9, 10, 18, 19].map((count) => lineToWords('X'.repeat(count)).length)).toEqual([
    1, 1, 2, 2, 2, 3,
  ])
})

it('left-justifies names, folding case', () => {
  expect(textToWord('ab1')).toBe(0o01023400000000000000n)
  expect(wordToName(textToWord('ABCDEFGHIJ'))).toBe('ABCDEFG')
})

it('keeps a colon at the end of a line, and marks a character that it lacks', () => {
  expect(wordsToLines(linesToWords(['LABEL:', ':', 'a{é']))).toEqual(['LABEL:', ':', 'A??'])
})

it('gives back any ASCII lines in 6/12 code, however the words arrive', () => {
  fc.assert(
    fc.property(fc.array(fc.string({ unit: 'binary-ascii' })), fc.nat(), (lines, place) => {
      const words = linesToWords(lines, '6/12')
      const cut = place % (words.length + 1)
      const splitter = new LineSplitter()
      const split = [...splitter.push(words.view(0, cut)), ...splitter.push(words.view(cut))]
      expect(split.map((line) => wordsToLine(line, '6/12'))).toEqual(lines)
    }),
  )
})
