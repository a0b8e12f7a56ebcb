// Copying to and from NOS tapes takes time in proportion to the data, in bounded memory.
import { appendFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { EBCDIC_037 } from '#media/charsets/ebcdic'
import { glasshouse, measure, type Benchmark, type Figure } from './benchmark'

const SIZES = [25, 100]
const CARDS_PER_BLOCK = 125
const BLOCKS_PER_MEGABYTE = 100

const COPIES = [
  {
    name: 'TCOPY of EBCDIC cards to disk',
    steps: 'TCOPY,IN,DISK,FL=80,TC=EOI.',
    proof: (megabytes: number) =>
      `${megabytes * BLOCKS_PER_MEGABYTE * CARDS_PER_BLOCK} LINES COPIED.`,
  },
  {
    name: 'COPYEI from an L tape to an I tape, verified',
    steps: 'LABEL,OUT,VSN=OUT,W.\nCOPYEI,IN,OUT,V.',
    proof: () => 'VERIFY GOOD.',
  },
]

/** A SIMH image of full cards. */
function writeCards(path: string, megabytes: number): void {
  const card = (index: number): Uint8Array =>
    EBCDIC_037.encode(`CARD ${index} `.padEnd(80, 'ABC DEF,'))
  const data = Buffer.concat(Array.from({ length: CARDS_PER_BLOCK }, (_, index) => card(index)))
  const length = Buffer.alloc(4)
  length.writeUInt32LE(data.length)
  const megabyte = Buffer.concat(Array(BLOCKS_PER_MEGABYTE).fill([length, data, length]).flat())
  writeFileSync(path, '')
  for (let count = 0; count < megabytes; count++) appendFileSync(path, megabyte)
}

const benchmark: Benchmark = (scratch) => {
  const [input, output, deck, site] = ['in.tap', 'out.tap', 'copy.job', 'site'].map((name) =>
    join(scratch, name),
  )
  const run = (steps: string, megabytes: number): ReturnType<typeof measure> => {
    writeCards(input, megabytes)
    writeFileSync(deck, `COPY,T600.\nUSER,GUEST,GUEST.\nREQUEST,IN,VSN=IN,F=L,CV=EB.\n${steps}\n`)
    const tapes = ['--tape', `IN=${input}`, '--tape-rw', `OUT=${output}`]
    const before = (): void => rmSync(output, { force: true })
    return measure(glasshouse('run', deck, '--site', site, ...tapes), { runs: 2, before })
  }
  const idle = run('COMMENT.', 1)

  return COPIES.flatMap(({ name, steps, proof }): Figure[] => {
    const [small, large] = SIZES.map((megabytes) => {
      const { stdout, cpuSeconds, peakMegabytes } = run(steps, megabytes)
      if (!stdout.includes(proof(megabytes))) throw new Error(`${name} went wrong:\n${stdout}`)
      return { seconds: cpuSeconds - idle.cpuSeconds, peakMegabytes }
    })
    return [
      {
        name: `NOS ${name}: time for 100 MB over time for 25 MB`,
        value: large.seconds / small.seconds,
        unit: 'times',
        detail: `${large.seconds.toFixed(2)} s and ${small.seconds.toFixed(2)} s of CPU, less start-up`,
        atMost: 5,
      },
      {
        name: `NOS ${name}: memory for 100 MB over memory for 25 MB`,
        value: large.peakMegabytes / small.peakMegabytes,
        unit: 'times',
        detail: `${large.peakMegabytes.toFixed(0)} MB and ${small.peakMegabytes.toFixed(0)} MB`,
        atMost: 1.4,
      },
    ]
  })
}

export default benchmark
