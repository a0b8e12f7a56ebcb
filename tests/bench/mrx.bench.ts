// MRX/OS through the command line: its CPU beside the CYBER's, keyed GETs, and a large text file.
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { build, execute, job, program } from '#tests/support/mrx/decks'
import { glasshouse, measure, type Benchmark, type Figure } from './benchmark'

const ROUNDS = 30_000
const PASSES = 20_000
const GETS = 200_000
const FILE_SIZES = [10_000, 1_000_000]
const TEXT_LINES = 1_000_000

function run(scratch: string, deck: string, expected: RegExp, options: string[] = [], runs = 2) {
  const path = join(scratch, 'bench.job')
  writeFileSync(path, deck.replace('//EXEC PGM=MAIN', '$&,TIME=30'))
  const command = glasshouse('run', path, '--site', join(scratch, 'site'), '--json', ...options)
  const result = measure(command, { runs })
  if (!expected.test(result.stdout)) throw new Error(`No ${expected} in:\n${result.stdout}`)
  return result
}

/** Both loops are a step and a test against a limit: three instructions here, two on the CYBER. */
function mrxLoop(passes: number) {
  return program(` LODD ${passes},R3
PASS LODI 0,R2
LOOP ADDI 1,R2
 CMPD ${ROUNDS},R2
 BNE LOOP
 BS1 PASS,R3
 SHOWN R2`)
}

function cyberLoop(passes: number) {
  return `BENCH,T1000.
USER,GUEST,GUEST.
COMPASS,L=0,A.
LGO.
~eor
          IDENT  BENCH
          ENTRY  BENCH
BENCH     SB1    1
          SB7    ${passes}
          SB3    ${ROUNDS}
PASS      SB2    B0
LOOP      SB2    B2+B1
          LT     B2,B3,LOOP
          SB7    B7-B1
          NZ     B7,PASS
          SX1    B2
          RJ     =XCDD
          SA6    ANSWER
          MESSAGE ANSWER,,R
          ENDRUN
ANSWER    DATA   0,0
          END    BENCH
`
}

function countingLoops(scratch: string): Figure[] {
  const [mrx, cyber] = [mrxLoop, cyberLoop].map((deckOf) => {
    // A run of one pass takes away the cost of starting, assembling and loading.
    const [long, short] = [PASSES + 1, 1].map(
      (passes) => run(scratch, deckOf(passes), new RegExp(`${ROUNDS}\\\\n`)).cpuSeconds,
    )
    return (PASSES * ROUNDS) / 1e6 / (long - short)
  })
  const unit = 'million instructions a second'
  return [
    { name: 'counting loop', value: 3 * mrx, unit },
    { name: "the CYBER's counting loop", value: 2 * cyber, unit },
    { name: 'MRX against the CYBER', value: (3 * mrx) / (2 * cyber), unit: 'times', atLeast: 1 },
  ]
}

const INDEXED = 'BLKSIZ=440,RECSIZ=40,INDSIZ=256,KEYSIZ=4,KEYADR1=KEY,RECADR=KEY'

function loadIndexed(records: number) {
  const code = ` OPENL IDENT=F,USAGE=O
NEXT STOT KEY,R2
 PUT IDENT=F,IDXSA=YES
 ADDT ONE,R2
 CMPT SIZE,R2
 BNE NEXT`
  const data = `F DEFIF ${INDEXED}\nKEY WRS 20\nONE WDD 0,1\nSIZE WDD ${records}(2)`
  return program(code, data, `ID=F,FIL=K${records},STA=P,ORG=I,NUM=${records}`)
}

/** The stride is prime and large, so each key is far from the last. Each record is checked. */
function getScattered(records: number, gets: number) {
  const code = ` OPENL IDENT=F
NEXT ADDT STRIDE,R2
 CMPT SIZE,R2
 BGT INRANGE
 SUBT SIZE,R2
INRANGE STOT KEY,R2
 GET IDENT=F,RECADR=REC
 CMPX KEY(4),REC(4)
 BNE WRONG
 ADDT ONE,R4
 CMPT GETS,R4
 BNE NEXT
 SHOW =C'FOUND'`
  const data = `WRONG EHALT
F DEFIF ACCESS=R,;
 ${INDEXED}
KEY WRS 20
REC WRS 20
ONE WDD 0,1
SIZE WDD ${records}(2)
GETS WDD ${gets}(2)
STRIDE WDD ${618_041 % records}(2)`
  return program(code, data, `ID=F,FIL=K${records}`)
}

function keyedGets(scratch: string): Figure[] {
  const costs = FILE_SIZES.map((records) => {
    run(scratch, loadIndexed(records), /"completed"/, [], 1)
    const [many, one] = [GETS + 1, 1].map(
      (gets) => run(scratch, getScattered(records, gets), /FOUND\\n/).cpuSeconds,
    )
    return ((many - one) / GETS) * 1e6
  })
  const [small, large] = FILE_SIZES
  return [
    ...costs.map((value, index) => {
      return { name: `keyed GET among ${FILE_SIZES[index]} records`, value, unit: 'microseconds' }
    }),
    {
      name: 'growth of that cost',
      value: costs[1] / costs[0],
      unit: 'times',
      detail: 'the bound is the ratio of the logarithms',
      atMost: Number((Math.log(large) / Math.log(small)).toFixed(2)),
    },
  ]
}

function textCopy(scratch: string): Figure[] {
  const folder = join(scratch, 'pack')
  mkdirSync(folder)
  const code = ` OPENL IDENT=FROM
 OPENL IDENT=TO,USAGE=O
NEXT GET IDENT=FROM,RTNADR=DONE
 PUT IDENT=TO
 B NEXT
DONE CLOSEL IDENT=TO`
  const files = ['FROM', 'TO'].map((name) => `${name} DEFSF BLKSIZ=3360,RECSIZ=80,RECADR=REC`)
  const deck = job(
    build(code, `${files.join('\n')}\nREC BRS 80`),
    execute('MAIN', 'ID=FROM,VOL=BIG', `ID=TO,VOL=BIG,STA=P,NUM=${TEXT_LINES},PURGE=YES`),
  )
  const [tenth, whole] = [TEXT_LINES / 10, TEXT_LINES].map((lines) => {
    writeFileSync(join(folder, 'from.txt'), `${'A LINE OF TEXT. '.repeat(4)}END\n`.repeat(lines))
    return run(scratch, deck, /"completed"/, ['--pack', `BIG=${folder}`], 1)
  })
  return [
    {
      name: 'text file copied by GET and PUT',
      value: (0.9 * TEXT_LINES) / 1000 / (whole.cpuSeconds - tenth.cpuSeconds),
      unit: 'thousand records a second',
    },
    {
      name: 'memory for ten times the text',
      value: whole.peakMegabytes / tenth.peakMegabytes,
      unit: 'times',
      detail: `${Math.round(whole.peakMegabytes)} MB`,
      atMost: 1.5,
    },
  ]
}

const benchmark: Benchmark = (scratch) => [
  ...countingLoops(scratch),
  ...keyedGets(scratch),
  ...textCopy(scratch),
]

export default benchmark
