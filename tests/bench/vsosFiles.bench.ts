import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { glasshouse, measure, type Benchmark } from './benchmark'

const LINE = 'A line of a file that is far larger than memory should be.        0123456789\n'
const SMALL_LINES = 200_000
const GROWTH = 4

const DECK = `BENCH.
USER,U=012306,PA=MINE.
RESOURCE,TL=600,NT=1.
ATTACH,IN.
REQUEST,T,DEV=NT,VSN=T1,AC=RW,RT=W.
COPYL,IN,T.
ATTACH,OUT,AC=W.
COPYL,T,OUT.
`

/** Host text goes to tape as W records, and comes back as host text. */
function roundTrip(scratch: string, lines: number) {
  const folder = join(scratch, String(lines))
  const pack = join(folder, 'pack')
  const deck = join(folder, 'bench.job')
  mkdirSync(pack, { recursive: true })
  writeFileSync(join(pack, 'IN'), LINE.repeat(lines))
  writeFileSync(join(pack, 'OUT'), '')
  writeFileSync(deck, DECK)
  const mounts = ['--pack', `DATA=${pack}`, '--tape-rw', `T1=${join(folder, 't1.tap')}`]
  return measure(glasshouse('run', deck, '--site', join(folder, 'site'), ...mounts), { runs: 2 })
}

const benchmark: Benchmark = (scratch) => {
  const small = roundTrip(scratch, SMALL_LINES)
  const large = roundTrip(scratch, GROWTH * SMALL_LINES)
  return [
    {
      name: 'VSOS files: time for four times the records, pack to tape and back',
      value: large.cpuSeconds / small.cpuSeconds,
      unit: 'times',
      detail: `${small.cpuSeconds.toFixed(2)} and ${large.cpuSeconds.toFixed(2)} CPU seconds`,
      atMost: GROWTH + 1,
    },
    {
      name: 'VSOS files: peak memory for four times the records',
      value: large.peakMegabytes / small.peakMegabytes,
      unit: 'times',
      detail: `${small.peakMegabytes.toFixed(0)} and ${large.peakMegabytes.toFixed(0)} MB`,
      atMost: 1.5,
    },
  ]
}

export default benchmark
