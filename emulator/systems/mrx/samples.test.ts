import fc from 'fast-check'
import { expect, test } from 'vitest'
import { finish } from '#kernel/work'
import { UserError } from '#media/errors'
import { mountTape, tapeImage, unattended } from '#tests/support/mrx/site'
import { mutationsOf } from '#tests/support/mutations'
import type { TestSite } from '#tests/support/testSite'
import { analyse } from './editor/analyse'
import { mrx } from './manifest'
import { samples } from './samples'

const EXPECTED: Record<string, RegExp> = {
  'first-job.job': /^ {4}12 {7}144 {6}1728$/m,
  'card-report.job': /^SIOUX FALLS +9075 +1,724\.25\n.*\n\nALL CITIES +2,026\.20$/m,
  'relative-file.job': /MORALES +TAKEN\n.*NO SUCH SEAT\n001 NAKAMURA/,
  'operator.job': /AT \d{6} THE FORM IS Two-part/,
  'checkout.job': /PASS 3\n.*R2=0015[^]*\*DIVISOR 0021/,
  'tape-backup.job': /BLOCK 2 {2}LENGTH 72[^]*^ONTARIO +7340/m,
  'ibm-tape.job': /^FIRST CARD\nSECOND CARD$/m,
  'parts-ledger.job': /STOCK ON 031573\n.*00050\n.*00255\n.*00060\n.*00012 +REORDER\n.*00118\n/,
}

async function equippedSite() {
  const site = await unattended('Two-part', 'Two-part')
  const cards = 'FIRST CARD'.padEnd(80) + 'SECOND CARD'.padEnd(80)
  await mountTape(site, 'SAVE01')
  await mountTape(site, 'IBM001', tapeImage('VOL1ANY', 'HDR1A.B', '*', cards, '*'), { ring: false })
  return site
}

async function runAll(site: TestSite, deck: string) {
  const results = []
  for (const job of await site.machine.jobs.submit(deck, 'sample'))
    results.push(await site.result(job))
  return results
}

test.each(samples)(
  '$name is clean in the editor, and runs twice on one site',
  async ({ name, text }) => {
    expect(mrx.recognises(text)).toBe(true)
    expect(finish(analyse(text)).diagnostics).toEqual([])
    const site = await equippedSite()
    for (const results of [await runAll(site, text), await runAll(site, text)]) {
      expect(results.filter(({ status }) => status !== 'completed')).toEqual([])
      expect(results.map(({ output, log }) => output + log).join('')).toMatch(EXPECTED[name])
    }
  },
)

const RUNS = Number(process.env.MUTATION_RUNS ?? 10)

test.each(samples)('slips in $name get messages from the system', async ({ text }) => {
  const site = await equippedSite()
  const property = fc.asyncProperty(mutationsOf(text), async (mutated) => {
    const { tokens } = finish(analyse(mutated))
    const sorted = tokens.toSorted(
      (one, other) => one.line - other.line || one.column - other.column,
    )
    const overlapping = sorted.filter((token, index) => {
      const before = sorted[index - 1]
      return (
        token.length < 1 ||
        (before?.line === token.line && before.column + before.length > token.column)
      )
    })
    expect(overlapping).toEqual([])
    // A slip can make a loop.
    const deck = mutated.replace(/^\/\/EXEC (?=PGM)/gm, '//EX TIM=.001,')
    const results = await runAll(site, deck).catch((error: unknown) => {
      if (error instanceof UserError && /line \d+/.test(error.message)) return []
      throw error
    })
    for (const { status, log } of results) {
      if (status === 'aborted') expect(log).toMatch(/ [A-Z]{2}\d{3} |ENDED (EHALT|CHECKOUT)/)
    }
  })
  await fc.assert(property, { numRuns: RUNS, endOnFailure: true })
})
