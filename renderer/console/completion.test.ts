import { expect, test } from 'vitest'
import { completed, consoleEntries, matchingEntries } from './completion'

function table(id: string, ...names: string[]) {
  return {
    id,
    title: id,
    entries: names.map((name) => ({ name, help: '', origin: 'ours' as const })),
  }
}

const entries = consoleEntries([
  table('commands', 'REWIND'),
  table('console', 'ROLLIN', 'ROLLOUT', 'ON', 'E', 'E,T'),
  table('workstation', '/help'),
])
const namesFor = (text: string) => matchingEntries(entries, text).map(({ name }) => name)

test('offers console and workstation entries, in any case', () => {
  expect(namesFor('r')).toEqual(['ROLLIN', 'ROLLOUT'])
  expect(namesFor('/H')).toEqual(['/help'])
  expect(namesFor('')).toEqual([])
})

test('keeps to the entry whose parameters are being typed', () => {
  expect(namesFor('on,50')).toEqual(['ON'])
  expect(namesFor('E,T.')).toEqual(['E,T'])
  expect(namesFor('ONWARD')).toEqual([])
})

test.each([
  ['r', 'ROLL'],
  ['rollo', 'ROLLOUT'],
  ['on,50', 'on,50'],
  ['z', 'z'],
])('completes %s to %s', (text, expected) => {
  expect(completed(matchingEntries(entries, text), text)).toBe(expected)
})
