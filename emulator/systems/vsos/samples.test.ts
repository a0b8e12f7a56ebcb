import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { finish } from '#kernel/work'
import { UserError } from '#media/errors'
import { mutationsOf } from '#tests/support/mutations'
import { scratchFolder } from '#tests/support/scratch'
import { attendedSite, unattendedSite } from '#tests/support/vsos/decks'
import { analyse } from './deck/analyse'
import { vsos } from './manifest'
import { SAMPLES } from './samples'

function sample(name: string) {
  return SAMPLES.find((each) => each.name === `${name}.job`)!.text
}

async function outputOf(name: string) {
  const { status, output, log } = await (await unattendedSite()).run(sample(name))
  expect(status, log).toBe('completed')
  return output
}

describe('the samples', () => {
  it.each(SAMPLES)('$name is recognised, and clean in the editor', ({ text }) => {
    expect(vsos.recognises(text)).toBe(true)
    expect(finish(analyse(text)).diagnostics).toEqual([])
  })

  it('are the only ones that VSOS claims, though a NOS deck carries a job of its own', () => {
    const root = 'assets/samples'
    for (const system of readdirSync(root, { withFileTypes: true })) {
      if (!system.isDirectory() || system.name === 'vsos') continue
      for (const name of readdirSync(join(root, system.name)).filter((each) =>
        each.endsWith('.job'),
      )) {
        expect(vsos.recognises(readFileSync(join(root, system.name, name), 'utf8')), name).toBe(
          false,
        )
      }
    }
  })

  it('draw a set that is its own mirror image', async () => {
    const picture = (await outputOf('first-job')).trimEnd().split('\n').slice(-29)
    expect(picture).toEqual(picture.toReversed())
    expect(picture[14]).toMatch(/^ +.?#{60}/)
  })

  it('solve the Towers of Hanoi', async () => {
    const output = await outputOf('procedures')
    const moves = output.match(/FROM \w+ TO \w+/g)!
    expect([moves.length, moves[0], moves[1]]).toEqual([
      7,
      'FROM LEFT TO RIGHT',
      'FROM LEFT TO MIDDLE',
    ])
    expect(output).toMatch(/SEVEN MOVES[^]*R9=#0+8$/m)
  })

  it('add a line to a file on a pack at each run', async () => {
    const site = await unattendedSite()
    await site.run(sample('pack'))
    expect((await site.run(sample('pack'))).output).toMatch(/VISIT +1 ON.*\nVISIT +2 ON/)
    const files = await site.handlers.listPack({ system: 'vsos', name: 'PACK02' })
    expect(files).toMatchObject([{ name: 'VISITS' }])
  })

  it('wait for a tape, and can write it again', async () => {
    const site = await attendedSite()
    const path = join(scratchFolder(), 'save.tap')
    for (const create of [true, false]) {
      const job = await site.submit(sample('tape'))
      expect(await site.request(/SAVE01/)).toMatchObject({ tape: { vsn: 'SAVE01', ring: true } })
      await site.machine.tapes.mount({ path, vsn: 'SAVE01', ring: true, create })
      const { output, log } = await site.result(job)
      expect(output, log).toMatch(/^BEN NEVIS.*\n.*\nBRAERIACH.*\n$/)
      for (const { name, reel } of site.machine.tapes.all) if (reel) site.machine.unload(name)
    }
  })

  it('mend a program in a library', async () => {
    expect((await outputOf('update')).match(/1900 HAS \d+/g)).toEqual([
      '1900 HAS 366',
      '1900 HAS 365',
    ])
  })

  it('draw a screen', async () => {
    expect(await outputOf('screen')).toContain(`| SCALAR  41  ${'#'.repeat(12)} `)
  })

  it('build a code, and submit its production run', async () => {
    const site = await unattendedSite()
    expect((await site.run(sample('heat-plate'))).status).toBe('completed')
    const { output, log } = await site.result(site.machine.jobs.recent[1])
    expect(output, log).toMatch(/TWO HEATERS[^]*####[^]*STEADY AFTER +\d{3} SWEEPS/)
  })

  it.each(SAMPLES)(
    '$name, spoiled, gets a message and never a JavaScript error',
    async ({ text }) => {
      const site = await unattendedSite()
      const brief = text.replace(/TL=\d+/g, 'TL=1')
      await fc.assert(
        fc.asyncProperty(mutationsOf(brief), async (deck) => {
          const lines = deck.split('\n').length
          for (const { line } of finish(analyse(deck)).diagnostics)
            expect(line).toBeLessThanOrEqual(lines)
          const jobs = await site.machine.jobs
            .submit(deck, 'spoiled.job')
            .catch((error: unknown) => {
              expect(error).toBeInstanceOf(UserError)
              return []
            })
          for (const job of jobs) {
            // A JavaScript error inside a running program is reported under this name.
            expect((await site.result(job)).log).not.toContain('ILLEGAL INSTRUCTION')
          }
        }),
        { numRuns: 8 },
      )
    },
  )
})
