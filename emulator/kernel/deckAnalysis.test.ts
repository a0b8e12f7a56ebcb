import { expect, test } from 'vitest'
import type { DeckAnalysis } from '#protocol/deck'
import { addPart } from './deckAnalysis'

function analysisAt(line: number): DeckAnalysis {
  const span = { line, column: 3, length: 2 }
  return {
    sections: [
      { firstLine: line, lastLine: line + 1, title: 'Data', tables: [], rulers: [], tabStops: [] },
    ],
    tokens: [{ ...span, kind: 'number' }],
    diagnostics: [{ ...span, severity: 'error', message: 'wrong' }],
  }
}

test('all that is found in a part moves to its place in the deck', () => {
  const whole: DeckAnalysis = { sections: [], tokens: [], diagnostics: [] }
  addPart(whole, analysisAt(1), (line) => line + 10)
  expect(whole).toEqual(analysisAt(11))
})
