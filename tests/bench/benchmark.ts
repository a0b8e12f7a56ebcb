import { spawnSync } from 'node:child_process'
import { readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { CLI } from '#tests/support/served'

/** One line of the report. */
export interface Figure {
  name: string
  value: number
  unit: string
  /** What the value was worked out from. */
  detail?: string
  atMost?: number
  atLeast?: number
}

/** The default export of each `*.bench.ts`. The folder is empty, and is removed afterwards. */
export type Benchmark = (scratch: string) => Figure[] | Promise<Figure[]>

export interface Measurement {
  seconds: number
  cpuSeconds: number
  peakMegabytes: number
  stdout: string
}

/** Runs a program under GNU time, several times over, and keeps the quickest run. */
export function measure(command: string[], { runs = 3, before = () => {} } = {}): Measurement {
  const report = join(tmpdir(), `glasshouse-bench-${process.pid}.txt`)
  const measurements = Array.from({ length: runs }, () => {
    before()
    const start = performance.now()
    const run = spawnSync('time', ['-f', '%U %S %M', '-o', report, ...command], {
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
    })
    const seconds = (performance.now() - start) / 1000
    if (run.error) throw new Error(`The benchmarks need GNU time: ${run.error.message}`)
    if (run.status !== 0) {
      throw new Error(`${command.join(' ')} failed:\n${run.stderr}${run.stdout.slice(-2000)}`)
    }
    const [user, system, kilobytes] = readFileSync(report, 'utf8').split(' ').map(Number)
    rmSync(report)
    const peakMegabytes = kilobytes / 1024
    return { seconds, cpuSeconds: user + system, peakMegabytes, stdout: run.stdout }
  })
  return measurements.sort((one, other) => one.seconds - other.seconds)[0]
}

/** The built command line, as an argument for `measure`. */
export function glasshouse(...args: string[]): string[] {
  return [process.execPath, CLI, ...args]
}
