import { readdirSync, readFileSync } from 'node:fs'
import { expect, test, vi } from 'vitest'
import { scratchFolder } from '#tests/support/scratch'
import { Journal } from './journal'
import { Pack } from './pack'

/** Changes a file on each of two packs, and is killed inside the commit of both. */
function killedIn(kill: (journals: Journal[]) => void) {
  const packs = [0, 1].map(() => new Pack(scratchFolder(), { readOnly: false }))
  const journals = packs.map((pack) => {
    pack.replace('F', 'old')
    const journal = pack.journal()
    journal.open('F').write(0, Buffer.from('new'))
    return journal
  })
  kill(journals)
  expect(() => Journal.commitTogether(journals)).toThrow('killed')
  return packs.map(({ path }) => {
    const contents = readFileSync(new Pack(path, { readOnly: false }).locate('F'), 'utf8')
    expect(readdirSync(path).filter((name) => name.includes('journal'))).toEqual([])
    return contents
  })
}

const die = () => {
  throw new Error('killed')
}

test('a kill before the shared commit undoes both packs', () => {
  const kill = (journals: Journal[]) => Object.assign(journals[1], { append: die })
  expect(killedIn(kill)).toEqual(['old', 'old'])
})

test('a kill after it keeps both, though one journal is left', () => {
  const kill = (journals: Journal[]) => vi.spyOn(journals[1], 'commit').mockImplementation(die)
  expect(killedIn(kill)).toEqual(['new', 'new'])
})
