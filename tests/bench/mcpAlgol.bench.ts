// Extended ALGOL against Algol 68 Genie: the same algorithms, each as a whole command.
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { glasshouse, measure, type Benchmark, type Figure } from './benchmark'

const TARGET_RATIO = 5

interface Workload {
  name: string
  /** Leaves its answer in RESULT. */
  algol: string
  /** Leaves its answer in result. */
  algol68: string
  answer: number
}

const FLAGS = 100_000
const PASSES = 400

const sieve: Workload = {
  name: `sieve of ${FLAGS} flags, ${PASSES} times`,
  algol: `
BOOLEAN ARRAY PRIME[2:${FLAGS}]; INTEGER I, K;
THRU ${PASSES} DO
  BEGIN
  RESULT := 0;
  FOR I := 2 STEP 1 UNTIL ${FLAGS} DO PRIME[I] := TRUE;
  FOR I := 2 STEP 1 UNTIL ${FLAGS} DO
    IF PRIME[I] THEN
      BEGIN
      RESULT := RESULT + 1;
      FOR K := I + I STEP I UNTIL ${FLAGS} DO PRIME[K] := FALSE
      END
  END`,
  algol68: `
[2:${FLAGS}] BOOL prime;
TO ${PASSES} DO
  result := 0;
  FOR i FROM 2 TO ${FLAGS} DO prime[i] := TRUE OD;
  FOR i FROM 2 TO ${FLAGS} DO
    IF prime[i] THEN
      result +:= 1;
      FOR k FROM i + i BY i TO ${FLAGS} DO prime[k] := FALSE OD
    FI
  OD
OD`,
  answer: 9592,
}

const ORDER = 520

/** The trace of the product. Every term is a multiple of an eighth, so both machines are exact. */
function traceTimesEight() {
  let trace = 0
  for (let i = 1; i <= ORDER; i++) {
    for (let k = 1; k <= ORDER; k++) trace += ((i + k) % 7) * ((k * i) % 5)
  }
  return trace
}

const matrices: Workload = {
  name: `product of two ${ORDER} by ${ORDER} real matrices`,
  algol: `
ARRAY A, B, C[1:${ORDER}, 1:${ORDER}]; INTEGER I, J, K; REAL SUM;
FOR I := 1 STEP 1 UNTIL ${ORDER} DO FOR J := 1 STEP 1 UNTIL ${ORDER} DO
  BEGIN
  A[I,J] := ((I + J) MOD 7) / 2; B[I,J] := ((I * J) MOD 5) / 4
  END;
FOR I := 1 STEP 1 UNTIL ${ORDER} DO FOR J := 1 STEP 1 UNTIL ${ORDER} DO
  BEGIN
  SUM := 0;
  FOR K := 1 STEP 1 UNTIL ${ORDER} DO SUM := SUM + A[I,K] * B[K,J];
  C[I,J] := SUM
  END;
FOR I := 1 STEP 1 UNTIL ${ORDER} DO RESULT := RESULT + 8 * C[I,I]`,
  algol68: `
[1:${ORDER}, 1:${ORDER}] REAL a, b, c;
FOR i TO ${ORDER} DO FOR j TO ${ORDER} DO
  a[i,j] := ((i + j) MOD 7) / 2; b[i,j] := ((i * j) MOD 5) / 4
OD OD;
FOR i TO ${ORDER} DO FOR j TO ${ORDER} DO
  REAL sum := 0;
  FOR k TO ${ORDER} DO sum +:= a[i,k] * b[k,j] OD;
  c[i,j] := sum
OD OD;
FOR i TO ${ORDER} DO result +:= ROUND (8 * c[i,i]) OD`,
  answer: traceTimesEight(),
}

const deckOf = ({ algol }: Workload) => `?BEGIN JOB BENCH;
COMPILE OBJECT/BENCH ALGOL GO;
ALGOL DATA
BEGIN FILE LINE(KIND=PRINTER); INTEGER RESULT;${algol};
WRITE(LINE, <"ANSWER ", J>, RESULT)
END.
?END JOB
`

const genieProgramOf = ({ algol68 }: Workload) =>
  `BEGIN INT result := 0;${algol68};\nprint (("ANSWER ", whole (result, 0), newline))\nEND\n`

function secondsFor(command: string[], { name, answer }: Workload, runs: number) {
  const { stdout, cpuSeconds } = measure(command, { runs })
  if (!new RegExp(`ANSWER ${answer}\\b`).test(stdout)) {
    throw new Error(`The ${name} did not give ${answer}:\n${stdout}`)
  }
  return cpuSeconds
}

const benchmark: Benchmark = (scratch) =>
  [sieve, matrices].map((workload): Figure => {
    const [deck, source] = [join(scratch, 'bench.job'), join(scratch, 'bench.a68')]
    writeFileSync(deck, deckOf(workload))
    writeFileSync(source, genieProgramOf(workload))
    const command = glasshouse('run', deck, '--system', 'mcp', '--site', join(scratch, 'site'))
    const ours = secondsFor(command, workload, 3)
    const theirs = secondsFor(['a68g', source], workload, 1)
    return {
      name: workload.name,
      value: theirs / ours,
      unit: 'times as fast as a68g',
      detail: `${ours.toFixed(2)} processor seconds against ${theirs.toFixed(2)}, start-up included`,
      atLeast: TARGET_RATIO,
    }
  })

export default benchmark
