// Runs every benchmark, or those whose file names contain an argument.
import { mkdtempSync, readdirSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { messageOf } from '#media/errors'
import type { Benchmark, Figure } from './benchmark'

function describe({ name, value, unit, detail, atMost, atLeast }: Figure) {
  const met = value <= (atMost ?? Infinity) && value >= (atLeast ?? -Infinity)
  const bound = atMost === undefined ? `at least ${atLeast}` : `at most ${atMost}`
  const hasTarget = atMost !== undefined || atLeast !== undefined
  const target = hasTarget ? `  [${met ? 'met' : 'MISSED'}: ${bound}]` : ''
  return `  ${name}: ${Number(value.toPrecision(3))} ${unit}${target}${detail ? `  (${detail})` : ''}`
}

// With this set, Node parses a bundle of certificates before it runs any program at all.
delete process.env.NODE_EXTRA_CA_CERTS

const filters = process.argv.slice(2)
const files = readdirSync(new URL('.', import.meta.url))
  .filter((file) => file.endsWith('.bench.ts'))
  .filter((file) => filters.length === 0 || filters.some((filter) => file.includes(filter)))

for (const file of files) {
  console.log(file.replace('.bench.ts', ''))
  const scratch = mkdtempSync(join(tmpdir(), 'glasshouse-bench-'))
  try {
    const benchmark: Benchmark = (await import(`./${file}`)).default
    // Some of the tools that we compare with leave files where they are run.
    process.chdir(scratch)
    for (const figure of await benchmark(scratch)) console.log(describe(figure))
  } catch (error) {
    console.log(`  FAILED: ${messageOf(error)}`)
    process.exitCode = 1
  } finally {
    process.chdir(tmpdir())
    rmSync(scratch, { recursive: true, force: true })
  }
}
