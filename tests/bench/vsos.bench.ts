import { execFileSync } from 'node:child_process'
import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { glasshouse, measure, type Benchmark, type Figure } from './benchmark'

const GFORTRAN = ['-O2', '-w', '-std=legacy', '-fdefault-real-8', '-fdefault-integer-8']
/** Each program reads how often to do its work. */
const KERNELS = [
  { name: 'sieve of 100,000', file: 'sieve.f', repeats: 2000 },
  { name: '400 by 400 matrix multiply', file: 'multiply.f', repeats: 20 },
  { name: '500 by 500 LU factorisation', file: 'lu.f', repeats: 30 },
]
const TRIAD_REPEATS = 1_000_000
const LINES = 10_000

const pathOf = (file: string) => fileURLToPath(new URL(`fortran/${file}`, import.meta.url))
const answerIn = (output: string) => /ANSWER +\S+/.exec(output)?.[0]

function job(statements: string, ...groups: string[]) {
  const control = `BENCH.\nUSER,U=012306,PA=MINE.\nRESOURCE,TL=600.\n${statements}`
  return `${[control, ...groups].join('\n*EOR\n')}\n`
}

/** One program unit, with a loop, a branch, a call and a format in every eight lines. */
function longProgram(lines: number) {
  const groups = Array.from({ length: lines / 8 }, (_, n) => {
    const [loop, format] = [2 * n + 10000, 2 * n + 10001]
    return [
      `      DO ${loop} I = 1, N`,
      `      A(I) = A(I)*X${n} + SQRT(ABS(B(I,${(n % 9) + 1})))`,
      `${loop} CONTINUE`,
      `      IF (A(1) .GT. ${n}.5) THEN`,
      `      CALL WORK(A, N + ${n})`,
      '      END IF',
      `      WRITE (6,${format}) N, A(2)`,
      `${format} FORMAT (' STEP ${n}',I5,F10.3)`,
    ]
  })
  return ['      DIMENSION A(9), B(9,9)', ...groups.flat(), '      END'].join('\n')
}

const benchmark: Benchmark = (scratch) => {
  const run = (deck: string) => {
    writeFileSync(join(scratch, 'bench.job'), deck)
    return measure(glasshouse('run', join(scratch, 'bench.job'), '--site', join(scratch, 'site')))
  }

  /** Less the time of the same job with no repeats, which starts, compiles and loads. */
  const ours = (file: string, repeats: number) => {
    const source = readFileSync(pathOf(file), 'utf8').trimEnd()
    const [idle, busy] = [0, repeats].map((count) =>
      run(job('FTN200,L=0.\nLOAD,L=0.\nGO.', source, `${count}`)),
    )
    return { seconds: busy.cpuSeconds - idle.cpuSeconds, answer: answerIn(busy.stdout) }
  }

  const theirs = (file: string, repeats: number) => {
    const program = join(scratch, 'program')
    execFileSync('gfortran', [...GFORTRAN, pathOf(file), '-o', program])
    const { cpuSeconds, stdout } = measure(['sh', '-c', `echo ${repeats} | "$0"`, program])
    return { seconds: cpuSeconds, answer: answerIn(stdout) }
  }

  const ratio = (name: string, [a, b]: ReturnType<typeof ours>[], atMost: number): Figure => {
    if (a.answer !== b.answer) throw new Error(`${name}: ${a.answer}, but ${b.answer}`)
    const detail = `${a.seconds.toFixed(2)} s and ${b.seconds.toFixed(2)} s of CPU`
    return {
      name: `VSOS: ${name}`,
      value: a.seconds / b.seconds,
      unit: 'times as long',
      detail,
      atMost,
    }
  }

  const idle = run(job('COMMENT.')).cpuSeconds
  const compilations = [4 * LINES, LINES].map((lines) => ({
    seconds: run(job('FTN200,L=LIST.', longProgram(lines))).cpuSeconds - idle,
    answer: undefined,
  }))
  return [
    ...KERNELS.map(({ name, file, repeats }) =>
      ratio(`${name}, against gfortran -O2`, [ours(file, repeats), theirs(file, repeats)], 5),
    ),
    ratio(
      'a vector statement, against its scalar loop',
      ['vectorTriad.f', 'triad.f'].map((file) => ours(file, TRIAD_REPEATS)),
      1,
    ),
    ratio(`compiling ${4 * LINES} lines, against ${LINES}`, compilations, 5),
  ]
}

export default benchmark
