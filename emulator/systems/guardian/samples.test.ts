import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { finish } from '#kernel/work'
import { UserError } from '#media/errors'
import { mountTape, printed, run, unattended } from '#tests/support/guardian/decks'
import { mutationsOf } from '#tests/support/mutations'
import { mountPack } from '#tests/support/packs'
import { analyse } from './deck/analyse'
import { guardian } from './manifest'
import { samples } from './samples'

const EXPECTED: Record<string, RegExp> = {
  'first-job.job': /^ {4}2 {4}3 {4}5 [^]*\n {2}283 {2}293$/m,
  'keyed-file.job': /^AMAZON .*\nCONGO [^]*^MEKONG .*\nYANGTZE .*\nDANUBE .*\nVOLGA .*\nAMAZON /m,
  'sort.job': /GANYMEDE.*\n.*IO .*\n.*EUROPA.*\n.*TRITON.*\n.*TITAN.*\n.*RHEA/,
  'sequential-io.job': /^0002 {2}then from a file\.\n0001 {2}\?NOLIST/m,
  'tape-backup.job': /^HURON +59600\nMICHIGAN +58000$/m,
  'host-folder.job': /^TIN .*\nCOPPER .*\nIRON /m,
  'bank.job': /1001 000650 NOT ENOUGH MONEY[^]*THE FERRY +1002 +195\n.*1001 +500\n.*1003 +1350\n/,
}

async function equippedSite() {
  const site = await unattended()
  await mountTape(site, 'SAVE01')
  return { site, folder: mountPack(site, 'WORK') }
}

test.each(samples)('$name is clean in the editor, and runs twice', async ({ name, text }) => {
  expect(guardian.recognises(text)).toBe(true)
  expect(finish(analyse(text)).diagnostics).toEqual([])
  const { site } = await equippedSite()
  expect((await printed(text, site)).join('\n')).toMatch(EXPECTED[name])
  expect((await printed(text, site)).join('\n')).toMatch(EXPECTED[name])
})

test('host-folder.job leaves a text file on the host', async () => {
  const { site, folder } = await equippedSite()
  await printed(samples.find(({ name }) => name === 'host-folder.job')!.text, site)
  expect(readFileSync(join(folder, 'REPORTS', 'METALS'), 'utf8')).toMatch(/^TIN +0232\nCOPPER/)
})

const RUNS = Number(process.env.MUTATION_RUNS ?? 8)

test.each(samples)('slips in $name get messages from the system', async ({ text }) => {
  const { site } = await equippedSite()
  const property = fc.asyncProperty(mutationsOf(text), async (mutated) => {
    expect(finish(analyse(mutated)).tokens.filter(({ length }) => length < 1)).toEqual([])
    // A slip can make a loop.
    const limited = mutated.replace(/^(RUN \w+)(?: \/(.*)\/)?$/gm, (_, command, options) =>
      options ? `${command} /${options}, LIMIT 1/` : `${command} /LIMIT 1/`,
    )
    const result = await run(limited, site).catch((error: unknown) => {
      if (error instanceof UserError && /line \d+/.test(error.message)) return undefined
      throw error
    })
    if (result?.status === 'aborted') expect(result.log).toMatch(/DECK LINE \d+|DEADLOCK|limit/)
  })
  await fc.assert(property, { numRuns: RUNS, endOnFailure: true })
})
