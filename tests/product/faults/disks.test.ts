// When the host's disk fails a job, the job says why, and what was there before is still whole.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { eventually, serveWorkstation } from '#tests/support/builtProduct'
import { DECKS, linesFor, linesIn } from '#tests/support/faults/decks'
import { filesUnder, Workplace } from '#tests/support/faults/workplace'
import { scratchFolder } from '#tests/support/scratch'

const SQLITE_USER_VERSION_OFFSET = 60
const OLD = linesFor('NOTES', 3)
const NEW = linesFor('NEW', 3000)

const abortedWith = (cause: RegExp) => ({ status: 'aborted', said: expect.stringMatching(cause) })

describe.each(DECKS)('$system', (decks) => {
  test('a full or read-only disk fails the job by name, and the pack is as it was', async () => {
    const place = new Workplace(decks.system).stock()
    const before = filesUnder(place.pack)
    const attempt = [decks.save('NEW', NEW), decks.print('NOTES')]

    const disk = { folder: place.pack, freeBytes: 20_000 }
    const readOnly = await place.run(attempt, { disk: { ...disk, readOnly: true } })
    expect(readOnly.jobs[0]).toMatchObject(abortedWith(/the disk is read-only/i))
    expect(linesIn(readOnly.jobs[1].output)).toEqual(OLD)
    expect(filesUnder(place.pack)).toEqual(before)

    const full = await place.run(attempt, { disk })
    expect(full.jobs[0]).toMatchObject(abortedWith(/the disk is full/i))
    expect(linesIn(full.jobs[1].output)).toEqual(OLD)
    expect(readdirSync(place.pack).join()).not.toMatch(/glasshouse-(new|journal)/)
  })

  test.each(['reels/T.tap', 'reels/'])('a full disk fails a job that writes %s', async (tape) => {
    const place = new Workplace(decks.system)
    mkdirSync(place.path('reels'))
    const { jobs } = await place.run([decks.writeTape('SAVE01', NEW)], {
      args: [`--tape-rw=SAVE01=${tape}`],
      disk: { folder: place.path('reels'), freeBytes: 20_000 },
    })
    expect(jobs).toMatchObject([abortedWith(/the disk is full/i)])
  })
})

test('a listing that the disk cannot hold does not pass for a completed job', async () => {
  const [decks] = DECKS
  const place = new Workplace(decks.system)
  place.write('pack/NEW.txt', NEW.join('\n'))
  const disk = { folder: place.path(`site/${decks.system}/spool`), freeBytes: 20_000 }
  const { status, stderr, jobs } = await place.run([decks.print('NEW')], { disk })
  expect([status, stderr]).toEqual([1, expect.stringContaining('the disk is full')])
  expect(jobs).toMatchObject([{ status: 'aborted' }])
})

test.each([
  ['site.db', 'a newer release'],
  ['nos/ledger.db', 'a newer release'],
  ['site.db', 'is damaged'],
  ['nos/ledger.db', 'is damaged'],
])('a site is refused, and left as it is, if %s says "%s"', async (name, cause) => {
  const [decks] = DECKS
  const place = new Workplace(decks.system).stock()
  const database = readFileSync(place.path(`site/${name}`))
  if (cause === 'is damaged') database.fill('X', 0, 2000)
  else database.writeUInt32BE(999, SQLITE_USER_VERSION_OFFSET)
  place.write(`site/${name}`, database)
  const before = filesUnder(place.path('site'))
  const { status, stderr } = await place.run([decks.save('NEW', OLD)])
  expect([status, stderr]).toEqual([2, expect.stringContaining(cause)])
  expect(stderr).toContain(basename(name))
  expect(filesUnder(place.path('site'))).toEqual(before)
})

test('volumes that are spoiled while mounted fail their jobs, and are left alone', async () => {
  const { calls, machine } = await serveWorkstation()
  for (const decks of DECKS) {
    const { system } = decks
    const { submit, result, snapshot } = machine(system)
    const run = async (deck: string) => {
      const { state, output, log } = await result(await submit(deck))
      return { system, status: state, said: output + log }
    }
    const pack = scratchFolder()
    await calls.mountPack({ system, mount: { name: 'WORK', path: pack } })
    expect(await run(decks.save('OLD', OLD))).toMatchObject({ status: 'completed' })

    writeFileSync(join(pack, '.glasshouse-catalog.json'), '{"version": 1, "entr')
    const damaged = filesUnder(pack)
    expect
      .soft(await run(decks.save('NEW', OLD)), system)
      .toMatchObject(abortedWith(/catalog.json is damaged/i))
    expect.soft(filesUnder(pack)).toEqual(damaged)

    rmSync(pack, { recursive: true })
    expect
      .soft(await run(decks.save('NEW', OLD)), system)
      .toMatchObject(abortedWith(/no such file or folder/i))
    expect.soft(existsSync(pack)).toBe(false)

    const path = join(scratchFolder(), 'reel.tap')
    const letter = 'A letter, saved over the tape by mistake.\n'
    await calls.mountTape({ system, mount: { path, vsn: 'SAVE01', ring: true, create: true } })
    writeFileSync(path, letter)
    // Some systems fail the job, and others wait for a reel that they can use.
    const job = await submit(decks.writeTape('SAVE01', OLD))
    const { units } = await eventually(async () => {
      const now = await snapshot()
      const { state } = now.jobs.find(({ number }) => number === job)!
      return (state === 'aborted' || now.requests.length > 0) && now
    })
    expect.soft(JSON.stringify(units), system).toContain('reel.tap is a text file')
    expect.soft(readFileSync(path, 'utf8')).toBe(letter)
  }
})
