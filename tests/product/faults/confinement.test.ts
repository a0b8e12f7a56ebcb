// Nothing that a deck or a volume holds leads a job to a host file outside its volumes.
import { mkdirSync, symlinkSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { DECKS, linesFor, linesIn } from '#tests/support/faults/decks'
import { filesUnder, Workplace } from '#tests/support/faults/workplace'

const PRIVATE = `${linesFor('PRIVATE', 2).join('\n')}\n`
const LINES = linesFor('MINE', 2)
const PATHS = ['../AWAY', '"../AWAY"', '".."/AWAY', "'../AWAY'", '..\\AWAY', '"%2E%2E"/AWAY']

function outsideVolumes(place: Workplace) {
  const files = Object.entries(filesUnder(place.folder))
  return Object.fromEntries(files.filter(([name]) => !/^(pack|reel|site|decks)\//.test(name)))
}

describe.each(DECKS)('$system', (decks) => {
  test('names, labels and symbolic links reach nothing outside the pack and the tape', async () => {
    const place = new Workplace(decks.system)
    place.write('AWAY', PRIVATE)
    place.write('elsewhere/AWAY', PRIVATE)
    mkdirSync(place.path('reel'))
    if (process.platform !== 'win32') {
      symlinkSync('../AWAY', place.path('pack/LINK'))
      symlinkSync('../ABSENT', place.path('pack/BROKEN'))
      // The folders in which the systems look for a user's or a subvolume's files.
      for (const name of ['GUEST', '012306', 'FOLDER']) {
        symlinkSync('../elsewhere', place.path(`pack/${name}`))
      }
    }
    const before = outsideVolumes(place)
    const names = [...PATHS, 'LINK', 'BROKEN', 'AWAY', 'FOLDER/AWAY']
    const attempts = [
      ...names.flatMap((name) => [decks.print(name), decks.save(name, LINES)]),
      ...PATHS.map((name) => decks.writeTape('SAVE01', LINES).replace('LINES', name)),
      ...PATHS.map((name) => decks.writeTape(name, LINES)),
    ]
    const { jobs, stderr } = await place.run(attempts, { args: ['--tape-rw=SAVE01=reel'] })
    expect(jobs, stderr).toHaveLength(attempts.length)
    expect(linesIn(jobs.map((job) => job.said).join()).join()).not.toContain('PRIVATE')
    expect(outsideVolumes(place)).toEqual(before)
  })

  test('JavaScript in place of a code file is not run', async () => {
    const place = new Workplace(decks.system).stock()
    const name = Object.keys(filesUnder(place.pack)).find((each) => each.includes('PROG'))
    const { length } = filesUnder(place.pack)[name!]
    // Of the same length, so that the catalog's entry still vouches for it.
    place.write(`pack/${name}`, 'process.exit(77)'.padEnd(length))
    expect(await place.run([decks.runProgram])).toMatchObject({
      status: 1,
      jobs: [{ status: 'aborted' }],
    })
  })
})
