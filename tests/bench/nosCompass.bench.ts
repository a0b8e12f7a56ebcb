import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { glasshouse, measure, type Benchmark } from './benchmark'

const LINES_PER_GROUP = 5
const SMALL = 10_000
const LARGE = 4 * SMALL

function job(commands: string, ...source: string[]) {
  return ['BENCH.', 'USER,GUEST,GUEST.', commands, '~eor', ...source, ''].join('\n')
}

/** Labels, references back and forward, data, and a macro call in every five lines. */
function program(lines: number) {
  const groups = lines / LINES_PER_GROUP
  const body = Array.from({ length: groups }, (_, n) =>
    [
      `T${n} SA1 T${(7 * n) % groups}`,
      '  BX6 X1',
      `  NZ X6,T${n}`,
      `  READW F,T${n},5`,
      `  VFD 42/0LNAME,18/T${n}`,
    ].join('\n'),
  )
  return job('COMPASS,A,L=LIST.', '  IDENT BIG', 'F FILEB 0,101B', ...body, '  END')
}

const HELLO = job(
  'COMPASS,A.\nLGO.',
  ...['  IDENT HELLO', 'OUTPUT FILEC B,101B', 'B BSS 101B', 'GO WRITEC OUTPUT,(=C* HELLO*)'],
  ...['  WRITER OUTPUT,R', '  ENDRUN', '  END GO'],
)

const benchmark: Benchmark = (scratch) => {
  const secondsFor = (deck: string) => {
    const path = join(scratch, 'bench.job')
    writeFileSync(path, deck)
    return measure(glasshouse('run', path, '--site', join(scratch, 'site'))).cpuSeconds
  }
  const idle = secondsFor(job('COMMENT.'))
  const [hello, small, large] = [HELLO, program(SMALL), program(LARGE)].map(
    (deck) => secondsFor(deck) - idle,
  )
  return [
    {
      name: 'NOS: a small COMPASS job on a cold machine, beyond start-up',
      value: hello / idle,
      unit: 'times start-up',
      detail: `${hello.toFixed(2)} s and ${idle.toFixed(2)} s of CPU`,
      atMost: 1,
    },
    {
      name: 'NOS: assembling and listing four times the lines',
      value: large / small,
      unit: 'times as long',
      detail: `${SMALL} lines in ${small.toFixed(2)} s of CPU, ${LARGE} in ${large.toFixed(2)} s`,
      atMost: 5,
    },
  ]
}

export default benchmark
