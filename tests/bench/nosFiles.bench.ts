// Copying a NOS file takes time in proportion to its size, in bounded memory.
import { appendFileSync, mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { glasshouse, measure, type Benchmark, type Figure } from './benchmark'

const SMALL_MEGABYTES = 25
const LARGE_MEGABYTES = 100
const LINES_PER_MEGABYTE = 12_500

/** A program that copies IN to OUT through the FET and CIO, with one buffer for both. */
const COPIER = `
          IDENT  COPIER
          ENTRY  COPIER
          SYSCOM B1
COPIER    SB1    1
NEXT      READEI IN,R
          SA1    IN+2
          BX6    X1
          SA6    OUT+2
          WRITE  OUT,R
          SA1    OUT+3
          BX6    X1
          SA6    IN+3
          SA1    IN
          LX1    59-9
          PL     X1,NEXT
          WRITER OUT,R
          ENDRUN
IN        FILEB  BUFFER,4001B
OUT       FILEB  BUFFER,4001B
BUFFER    BSS    4001B
          END    COPIER`

/** Each leaves a copy of its source on the pack as RESULT. */
const COPIES = [
  { name: 'text: GET, COPYEI, SAVE', source: 'TEXT', steps: 'COPYEI,IN,OUT.' },
  { name: 'native: GET, COPYEI, SAVE', source: 'NATIVE', steps: 'COPYEI,IN,OUT.' },
  { name: 'text: GET, a COMPASS copier, SAVE', source: 'TEXT', steps: 'COMPASS,L=0,A.\nLGO.' },
]

function writeText(path: string, megabytes: number): void {
  const line = (index: number): string => `${`LINE ${index} `.padEnd(79, 'ABC DEF, ')}\n`
  const megabyte = Array.from({ length: LINES_PER_MEGABYTE }, (_, index) => line(index)).join('')
  writeFileSync(path, '')
  for (let count = 0; count < megabytes; count++) appendFileSync(path, megabyte)
}

/** Full PRUs whose words end no line, as docs/nos-files.md lays them out. */
function writeNative(path: string, megabytes: number): void {
  const sector = Buffer.alloc(512).fill(0x5a, 0, 480).fill(64, 480, 481)
  const megabyte = Buffer.concat(Array<Buffer>(1953).fill(sector))
  writeFileSync(path, '\0GLASSHOUSE NOS FILE 1\n'.padEnd(512, '\0'))
  for (let count = 0; count < megabytes; count++) appendFileSync(path, megabyte)
  appendFileSync(path, Buffer.alloc(512))
}

const benchmark: Benchmark = (scratch) => {
  const [pack, deck, site] = ['pack', 'copy.job', 'site'].map((name) => join(scratch, name))
  mkdirSync(pack)
  const run = (commands: string): ReturnType<typeof measure> => {
    writeFileSync(
      deck,
      `COPY,T600.\nUSER,GUEST,GUEST.\nPACKNAM,WORK.\n${commands}\n~eor${COPIER}\n`,
    )
    const command = glasshouse('run', deck, '--site', site, '--pack', `WORK=${pack}`)
    return measure(command, {
      runs: 2,
      before: () => rmSync(join(pack, 'RESULT'), { force: true }),
    })
  }
  const idle = run('COMMENT.')

  return COPIES.flatMap(({ name, source, steps }): Figure[] => {
    const [small, large] = [SMALL_MEGABYTES, LARGE_MEGABYTES].map((megabytes) => {
      const write = source === 'TEXT' ? writeText : writeNative
      write(join(pack, source), megabytes)
      const measurement = run(`GET,IN=${source}.\n${steps}\nSAVE,OUT=RESULT.`)
      const [from, to] = [source, 'RESULT'].map((file) => statSync(join(pack, file)).size)
      if (from !== to) throw new Error(`${name}: ${from} bytes were copied as ${to}`)
      return measurement
    })
    const [smallSeconds, largeSeconds] = [small, large].map(
      (each) => each.cpuSeconds - idle.cpuSeconds,
    )
    return [
      {
        name: `NOS ${name}: time for 100 MB over time for 25 MB`,
        value: largeSeconds / smallSeconds,
        unit: 'times',
        detail: `${largeSeconds.toFixed(2)} s and ${smallSeconds.toFixed(2)} s of CPU, less start-up`,
        atMost: 5,
      },
      {
        name: `NOS ${name}: memory for 100 MB over memory for 25 MB`,
        value: large.peakMegabytes / small.peakMegabytes,
        unit: 'times',
        detail: `${[large, small, idle].map((each) => each.peakMegabytes.toFixed(0)).join(', ')} MB, the last when idle`,
        atMost: 1.4,
      },
    ]
  })
}

export default benchmark
