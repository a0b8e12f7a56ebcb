import { expect, test } from 'vitest'
import { searchReference } from './searchReference'

const parameters = [
  { name: 'NT', help: 'Tape drives' },
  { name: 'TL', help: 'Time limit' },
]
const entries = [
  ['RESOURCE', 'Set limits'],
  ['LABEL', 'Ask for a tape'],
  ['/tape', 'Mount'],
  ['TAPES', 'List'],
  ['TAPE', 'Show'],
].map(([name, help]) => ({ name, help, parameters, origin: 'ours' as const }))

test('names come before descriptions and parameters, and only they keep every parameter', () => {
  const found = searchReference([{ id: 'all', title: 'All', entries }], 'tape')
  expect(found.map(({ entry }) => [entry.name, entry.parameters?.length])).toEqual([
    ['TAPE', 2],
    ['TAPES', 2],
    ['/tape', 2],
    ['LABEL', 1],
    ['RESOURCE', 1],
  ])
})
