// What each release stored must open whole in this one. See README.md.
import { cpSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { describe, expect, test } from 'vitest'
import { serveWorkstation } from '#tests/support/builtProduct'
import { CLI } from '#tests/support/served'
import { scratchFolder } from '#tests/support/scratch'
import { listingOf, runDecks, systemsIn } from './release'

const FOLDER = fileURLToPath(new URL('.', import.meta.url))
const releases = readdirSync(FOLDER).filter((name) => /^\d/.test(name))

describe.each(releases)('release %s', (release) => {
  const original = join(FOLDER, release)
  const stored = (name: string) => readFileSync(join(original, name), 'utf8')

  function copy() {
    const folder = scratchFolder()
    cpSync(original, folder, { recursive: true })
    return folder
  }

  test.each(systemsIn(original))('%s reads its files and tapes, and runs its code', (system) => {
    const jobs = runDecks(CLI, copy(), system, 'read')
    expect(jobs).toEqual(jobs.map(({ deck }) => ({ deck, output: stored(listingOf(deck)) })))
  })

  test('the workstation shows the history of its site', async () => {
    const { machine } = await serveWorkstation(join(copy(), 'site'))
    for (const system of systemsIn(original)) {
      const numbers = readdirSync(join(original, 'site', system, 'spool'))
      expect((await machine(system).snapshot()).jobs).toHaveLength(numbers.length)
      for (const number of numbers) {
        expect(await machine(system).result(Number(number))).toMatchObject({
          state: 'completed',
          log: stored(`site/${system}/spool/${number}/log.txt`),
        })
      }
    }
  })
})
