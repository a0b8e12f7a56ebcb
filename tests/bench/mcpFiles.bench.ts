// Writing and reading blocked MCP records takes time in proportion to their number, in bounded memory.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { type Benchmark, type Figure, glasshouse, measure, type Measurement } from './benchmark'

const SMALL = 250_000
const LARGE = 1_000_000

const DISK = 'KIND=DISK,TITLE="BULK ON WORK.",AREASIZE=28000'
const FIXED = 'MAXRECSIZE=90,BLOCKSIZE=2520'
const VARIABLE = 'BLOCKSTRUCTURE=VARIABLE,SIZEVISIBLE=FALSE'

/** A first character that is not printable keeps a disk file from being stored as text. */
const FILES = [
  { name: 'disk, as host text', attributes: [DISK, FIXED], first: '"T"', close: 'LOCK' },
  { name: 'disk, binary', attributes: [DISK, FIXED], first: '48"01"', close: 'LOCK' },
  { name: 'disk, variable', attributes: [DISK, FIXED, VARIABLE], first: '"V"', close: 'LOCK' },
  {
    name: 'tape',
    attributes: ['KIND=TAPE,SERIALNO="BULK01",SAVEFACTOR=1', FIXED],
    first: '"T"',
    close: 'REWIND',
  },
]

function deckOf({ attributes, first, close }: (typeof FILES)[number], count: number): string {
  return `?BEGIN JOB BULK;
COMPILE OBJECT/BULK ALGOL GO;
ALGOL DATA
BEGIN
  FILE F(FRAMESIZE=8,
    ${attributes.join(',\n    ')});
  EBCDIC ARRAY E[0:89];
  INTEGER I, N;
  REPLACE E[0] BY ${first}, "RECORD " FOR 89;
  FOR I := 1 STEP 1 UNTIL ${count} DO WRITE(F,90,E);
  CLOSE(F,${close});
  WHILE NOT READ(F,90,E) DO N := N + 1;
  DISPLAY("READ=" CAT STRING(N,*));
END.
?END JOB
`
}

const benchmark: Benchmark = (scratch) => {
  const [pack, tape, deck, site] = ['pack', 'bulk.tap', 'bulk.job', 'site'].map((name) =>
    join(scratch, name),
  )
  const command = glasshouse(
    'run',
    deck,
    '--json',
    '--site',
    site,
    '--pack',
    `WORK=${pack}`,
    '--tape-rw',
    `BULK01=${tape}`,
  )
  const before = (): void => {
    for (const path of [pack, tape]) rmSync(path, { recursive: true, force: true })
    mkdirSync(pack)
  }

  return FILES.flatMap((file): Figure[] => {
    const [idle, small, large] = [1, SMALL, LARGE].map((count): Measurement => {
      writeFileSync(deck, deckOf(file, count))
      const measurement = measure(command, { runs: 2, before })
      if (measurement.stdout.includes(`READ=${count}.`)) return measurement
      throw new Error(`${file.name}: ${count} records did not come back:\n${measurement.stdout}`)
    })
    const [smallSeconds, largeSeconds] = [small, large].map(
      (each) => each.cpuSeconds - idle.cpuSeconds,
    )
    return [
      {
        name: `MCP ${file.name}: time for a million records over time for 250,000`,
        value: largeSeconds / smallSeconds,
        unit: 'times',
        detail: `${largeSeconds.toFixed(2)} s and ${smallSeconds.toFixed(2)} s of CPU to write and read them, less start-up`,
        atMost: 5,
      },
      {
        name: `MCP ${file.name}: memory for a million records over memory for 250,000`,
        value: large.peakMegabytes / small.peakMegabytes,
        unit: 'times',
        detail: `${[large, small, idle].map((each) => each.peakMegabytes.toFixed(0)).join(', ')} MB, the last for one record`,
        atMost: 1.4,
      },
    ]
  })
}

export default benchmark
