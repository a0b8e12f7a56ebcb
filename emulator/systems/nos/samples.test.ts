import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { finish } from '#kernel/work'
import { UserError } from '#media/errors'
import { mutationsOf } from '#tests/support/mutations'
import { attendedNosSite, nosSite } from '#tests/support/nos/decks'
import { scratchFolder } from '#tests/support/scratch'
import { analyse } from './deck/analyse'
import { nos } from './manifest'
import { SAMPLES } from './samples'

function sample(name: string) {
  return SAMPLES.find((each) => each.name === `${name}.job`)!.text
}

function folderWithNotes() {
  const path = scratchFolder()
  writeFileSync(join(path, 'notes.txt'), 'Buy ribbon\n\nOrder more cards\n')
  return path
}

describe('the samples', () => {
  it.each(SAMPLES)('$name is recognised, and clean in the editor', ({ text }) => {
    expect(nos.recognises(text)).toBe(true)
    expect(finish(analyse(text)).diagnostics).toEqual([])
  })

  it('draw a triangle', async () => {
    const site = await nosSite()
    const { status, output } = await site.run(sample('first-job'))
    expect(status).toBe('completed')
    expect(output).toContain(`\n${' '.repeat(29)}*   *\n${' '.repeat(28)}* * * *\n`)
    expect(output).toContain(`\n${'* '.repeat(31)}*\n\fGASKET`)
    expect(site.consoleText).toContain('AAAB GREETINGS FROM THE CYBER.')
  })

  it('keep permanent files, as often as they are run', async () => {
    const site = await nosSite()
    await site.run(sample('permanent-files'))
    const { status, output } = await site.run(sample('permanent-files'))
    expect(status).toBe('completed')
    expect(output).toMatch(/CURLEW[^]*SHELDUCK[^]*BIRDS[^]*DIARY/)
  })

  it('solve the Towers of Hanoi', async () => {
    const { output } = await (await nosSite()).run(sample('procedures'))
    const moves = output.match(/FROM \w+ TO \w+/g)!
    expect([moves.length, moves[0], moves[7]]).toEqual([
      15,
      'FROM LEFT TO MIDDLE',
      'FROM LEFT TO RIGHT',
    ])
    expect(output).toContain('AS IT SHOULD')
  })

  it('wait for a host folder, and save a text file in it', async () => {
    const site = await attendedNosSite()
    const path = folderWithNotes()
    const job = await site.submit(sample('host-pack'))
    expect(await site.request(/HOST/)).toMatchObject({ pack: { name: 'HOST' } })
    site.machine.packs.mount({ name: 'HOST', path })
    expect((await site.result(job)).status).toBe('completed')
    const result = readdirSync(path).find((name) => /^result/i.test(name))!
    expect(readFileSync(join(path, result), 'utf8')).toBe(
      '       1  BUY RIBBON\n       2\n       3  ORDER MORE CARDS\n',
    )
  })

  it('write a tape, and then read it', async () => {
    const site = await attendedNosSite()
    const path = join(scratchFolder(), 'tides.tap')
    const writer = await site.submit(sample('write-tape'))
    expect(await site.request(/TIDES1/)).toMatchObject({ tape: { vsn: 'TIDES1', ring: true } })
    const { unit } = await site.machine.tapes.mount({
      path,
      vsn: 'TIDES1',
      ring: true,
      create: true,
    })
    expect((await site.result(writer)).status).toBe('completed')
    site.machine.unload(unit)

    const reader = await site.submit(sample('read-tape'))
    await site.request(/TIDES1/)
    await site.machine.tapes.mount({ path, ring: false })
    const { status, output } = await site.result(reader)
    expect(status).toBe('completed')
    expect(output).toMatch(/TIDETABLE[^]*WEDNESDAY/)
    expect(output).not.toContain('DREDGING')
  })

  it('post cards to a master file that remembers', async () => {
    const site = await nosSite()
    const first = await site.run(sample('stock-control'))
    expect(first.log).toContain('STOCK RUN COMPLETE')
    expect(first.output).toMatch(
      /NOT ENOUGH IN STOCK +ISSUE +REEL2400.*\n +NO SUCH PART .*FUSE5A.*\n +NOT A NUMBER/,
    )
    expect(first.output).toMatch(
      /CARD80 +PUNCH CARDS, BOX +18 +25 +REORDER\n +PAPER14 +GREENBAR PAPER, BOX +75 +20\n/,
    )
    const second = await site.run(sample('stock-control'))
    expect(second.output).toMatch(
      /ALREADY ON FILE[^]*PAPER, BOX +90 +20\n +RIBBON .* 4 +6 +REORDER/,
    )
  })
})

describe('a sample with slips in it', () => {
  it.each(SAMPLES)(
    "$name gets the system's own message, never a JavaScript error",
    async ({ text }) => {
      const site = await nosSite()
      site.machine.packs.mount({ name: 'HOST', path: folderWithNotes() })
      await site.machine.tapes.mount({
        path: join(scratchFolder(), 'reel.tap'),
        vsn: 'TIDES1',
        ring: true,
        create: true,
      })
      const property = fc.asyncProperty(mutationsOf(text), async (mutated) => {
        finish(analyse(mutated))
        const job = await site.submit(mutated).catch((error: unknown) => {
          expect(error).toBeInstanceOf(UserError)
        })
        if (!job) return
        // A slip can make a loop. The time limit has a test of its own, and would be slow here.
        const impatience = setTimeout(() => site.enter(`KILL,${job.id}.`), 300)
        const { log } = await site.result(job)
        clearTimeout(impatience)
        expect(log).toContain('AESR,')
        expect(log).not.toMatch(/undefined|NaN|\[object/)
      })
      await fc.assert(property, { numRuns: 25 })
    },
  )
})
