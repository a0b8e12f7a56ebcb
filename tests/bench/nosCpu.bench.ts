// The CYBER CPU, on COMPASS programs that are run through the command line.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { glasshouse, measure, type Benchmark, type Figure } from './benchmark'

/** Twice the best that DtCyber reached on the same loop. */
const TARGET_MIPS = 82

interface Workload {
  name: string
  /** Runs `B7` passes, and leaves a number in X1 that shows the work was done. */
  code: string
  data: string
  passes: number
  /** Not counting the NOs that pad words. */
  instructionsPerPass: number
  answer(passes: number): number
  atLeast?: number
}

const ROUNDS = 100_000

const loop: Workload = {
  name: 'add, store, multiply, copy and jump',
  code: `
          SX2    B1
          MX6    0
          SA3    =1.5
          SA4    =1.25
          SB3    ${ROUNDS}
PASS      SB2    B0
LOOP      IX6    X6+X2
          SA6    SUM
          FX7    X3*X4
          BX0    X7
          SB2    B2+B1
          LT     B2,B3,LOOP
          SB7    B7-B1
          NZ     B7,PASS
          SA1    SUM`,
  data: 'SUM       BSS    1',
  passes: 1500,
  instructionsPerPass: 6 * ROUNDS + 3,
  answer: (passes) => passes * ROUNDS,
  atLeast: TARGET_MIPS,
}

const FLAGS = 50_000

/** The sieve below, in JavaScript: how many primes it finds, and how many instructions that takes. */
function sieveCounts() {
  const composite = new Uint8Array(FLAGS)
  let primes = 0
  let instructions = 3 + 3 * FLAGS + 3 + 2
  for (let number = 2; number < FLAGS; number++) {
    instructions += 4
    if (composite[number]) continue
    primes++
    instructions += 3
    for (let multiple = 2 * number; multiple < FLAGS; multiple += number) {
      composite[multiple] = 1
      instructions += 3
    }
  }
  return { primes, instructions }
}

const sieve: Workload = {
  name: 'sieve',
  code: `
PASS      SB3    ${FLAGS}
          SB2    B0
          MX6    0
CLEAR     SA6    FLAGS+B2
          SB2    B2+B1
          LT     B2,B3,CLEAR
          SB2    B1+B1
          SX6    B1
          MX1    0
TEST      SA2    FLAGS+B2
          NZ     X2,NEXT
          IX1    X1+X6
          SB4    B2+B2
          GE     B4,B3,NEXT
STRIKE    SA6    FLAGS+B4
          SB4    B4+B2
          LT     B4,B3,STRIKE
NEXT      SB2    B2+B1
          LT     B2,B3,TEST
          SB7    B7-B1
          NZ     B7,PASS`,
  data: `FLAGS     BSS    ${FLAGS}`,
  passes: 1000,
  instructionsPerPass: sieveCounts().instructions,
  answer: () => sieveCounts().primes,
}

const calls: Workload = {
  name: 'subroutine calls with floating add and divide',
  code: `
          SA3    =1.5
          SA4    =1.25
          SX2    B1
          MX1    0
          SB3    ${ROUNDS}
PASS      SB2    B0
LOOP      RJ     STEP
          SB2    B2+B1
          LT     B2,B3,LOOP
          SB7    B7-B1
          NZ     B7,PASS`,
  data: `STEP      PS
          FX6    X3+X4
          NX6    X6
          FX7    X6/X4
          IX1    X1+X2
          EQ     STEP`,
  passes: 200,
  instructionsPerPass: 9 * ROUNDS + 3,
  answer: (passes) => passes * ROUNDS,
}

function deckOf({ code, data }: Workload, passes: number) {
  return `BENCH,T1000.
USER,GUEST,GUEST.
COMPASS,L=0,A.
LGO.
~eor
          IDENT  BENCH
          ENTRY  BENCH
BENCH     SB1    1
          SB7    ${passes}${code}
          RJ     =XCDD
          SA6    ANSWER+1
          MESSAGE ANSWER,,R
          ENDRUN
ANSWER    DATA   10H ANSWER IS,0,0
${data}
          END    BENCH
`
}

function secondsFor(workload: Workload, passes: number, scratch: string) {
  const deck = join(scratch, 'bench.job')
  writeFileSync(deck, deckOf(workload, passes))
  const command = glasshouse(
    'run',
    deck,
    '--system',
    'nos',
    '--site',
    join(scratch, 'site'),
    '--json',
  )
  const { stdout, cpuSeconds } = measure(command)
  const answer = workload.answer(passes)
  if (!new RegExp(`ANSWER IS +${answer}\\b`).test(stdout)) {
    throw new Error(`The ${workload.name} did not give ${answer}:\n${stdout}`)
  }
  return cpuSeconds
}

/** Millions of steps a second of a plain JavaScript loop, which shows how fast this host is. */
function hostSpeed() {
  const cells = new Int32Array(1024)
  const steps = 3e8
  const before = process.cpuUsage()
  for (let step = 0; step < steps; step++) cells[step & 1023] += step
  return steps / process.cpuUsage(before).user
}

const benchmark: Benchmark = (scratch) => {
  const host = hostSpeed()
  return [loop, sieve, calls].flatMap((workload): Figure[] => {
    const { name, passes, instructionsPerPass, atLeast } = workload
    // A run of one pass takes away the cost of starting, assembling and loading.
    const seconds = secondsFor(workload, passes + 1, scratch) - secondsFor(workload, 1, scratch)
    const millions = (passes * instructionsPerPass) / 1e6
    const mips = millions / seconds
    const detail = `${Math.round(millions)} million in ${seconds.toFixed(2)} processor seconds`
    return [
      { name, value: mips, unit: 'million instructions a second', detail, atLeast },
      {
        name: `${name}, against the host`,
        value: host / mips,
        unit: 'steps of a JavaScript array loop for each instruction',
      },
    ]
  })
}

export default benchmark
