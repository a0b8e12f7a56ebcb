import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { finish } from '#kernel/work'
import { mountTape, unattended } from '#tests/support/mcp/site'
import { mutationsOf } from '#tests/support/mutations'
import { mountPack } from '#tests/support/packs'
import type { TestSite } from '#tests/support/testSite'
import { analyse } from './editor/analyse'
import { mcp } from './manifest'
import { samples } from './samples'

const EXPECTED: Record<string, RegExp> = {
  'first-job.job': /^ {2}16 {5}256 {3}4\.000 {26}\*$/m,
  'file-equation.job': /2 {2}BUT THE JOB SAYS.*\n(\f {2}1 {4}1 {2}ORDER MORE RIBBONS\n.*\n){2}/,
  'parallel-tasks.job': /INVALID INDEX[^]*AS IT WAS MEANT TO\.\n.*3245 PRIMES IN ALL/,
  'operator.job': /DISPLAY:THANK YOU, RUTH\./,
  'host-pack.job': /2 TO THE 38 IS {2}274877906944\n[^]*\*REPORTS\/POWERS/,
  'library-tape.job': /2 FILES\n\fTHEY ARE FULL ALREADY\./,
  'guard-file.job': /\nTHE COACH LEAVES AT NINE\.[^]*SURPRISE ON DISK NOT PRINTED: SECURITY/,
  'payroll.job':
    /OKAFOR, DANIEL +46\.5 +572\.13 [^]*TOTAL +1736\.93[^]*ONE TIME CARD WAS REJECTED\./,
}

async function equippedSite() {
  const site = await unattended('AX Ruth', 'OK', 'AX Ruth', 'OK')
  await mountTape(site, 'SAVE01')
  mountPack(site, 'WORK')
  return site
}

async function runAll(site: TestSite, deck: string) {
  const jobs = await site.machine.jobs.submit(deck, 'sample')
  return Promise.all(jobs.map((job) => site.result(job)))
}

test.each(samples)(
  '$name is clean in the editor, and runs twice on one site',
  async ({ name, text }) => {
    expect(finish(analyse(text)).diagnostics).toEqual([])
    const site = await equippedSite()
    for (const results of [await runAll(site, text), await runAll(site, text)]) {
      expect(results.filter(({ status }) => status !== 'completed')).toEqual([])
      expect(results.map(({ output, log }) => output + log).join('')).toMatch(EXPECTED[name])
    }
  },
)

test('the MCP recognises its own samples, and those of no other system', () => {
  const root = join(import.meta.dirname, '../../../assets/samples')
  const files = readdirSync(root, { recursive: true, withFileTypes: true }).filter((each) =>
    each.isFile(),
  )
  const recognised = files.filter((file) =>
    mcp.recognises(readFileSync(join(file.parentPath, file.name), 'utf8')),
  )
  expect(recognised.map(({ name }) => name).sort()).toEqual(samples.map(({ name }) => name).sort())
  expect(mcp.recognises(`\uFEFF% note\r\n${' '.repeat(82)}00000100\r\n  begin job x;`)).toBe(true)
})

const RUNS = Number(process.env.MUTATION_RUNS ?? 8)

test.each(samples)('slips in $name get messages from the system', async ({ text }) => {
  const site = await equippedSite()
  const property = fc.asyncProperty(mutationsOf(text), async (mutated) => {
    const { tokens } = finish(analyse(mutated))
    const sorted = tokens.toSorted(
      (one, other) => one.line - other.line || one.column - other.column,
    )
    const overlapping = sorted.filter(({ line, column, length }, index) => {
      const before = sorted[index - 1]
      return length < 1 || (before?.line === line && before.column + before.length > column)
    })
    expect(overlapping).toEqual([])
    // A slip can make a loop.
    const deck = mutated.replace(/BEGIN JOB .*;/g, '$& ELAPSEDLIMIT = 0.7;')
    for (const { status, log } of await runAll(site, deck)) {
      if (status === 'aborted') expect(log).toMatch(/ERROR AT LINE \d+[^]* SNTX | [A-Z]-DS /)
    }
  })
  await fc.assert(property, { numRuns: RUNS, endOnFailure: true })
})
