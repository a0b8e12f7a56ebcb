import { expect, test } from 'vitest'
import { assembly, data, job } from '#tests/support/mrx/decks'
import { run } from '#tests/support/mrx/site'

// The loop at 4 makes 300 passes; 6 is its branch, A a macro, and the overlay starts at 200.
const MAIN = ` LODD 300,R0
A ADDI 1,R1
 BS1 A,R0
 LOAD PGM=SEG
 BSR 0(R1),R5
 LOD A,R2
 OPENL IDENT=P,USAGE=O
 B LAST
P DEFSF BLKSIZ=20,RECSIZ=20
 ORG X'100'
LAST NOP
 HALT
 BDD C'TEXT'
 ORG X'200'
 END`

async function debug(...directives: string[]) {
  const link = (name: string) => `//EXEC PGM=LNKEDT\n//PAR PGM=${name}`
  const result = await run(
    job(
      ...[assembly(MAIN), link('MAIN'), assembly(' NOP\n BR R5\n END', 'SEG'), link('SEG')],
      '//EXEC PGM=MAIN,DEBUG=YES,DUMP=NO\n//DEF ID=CHECKOUT,FIL=D\n//DEF ID=P,DEV=PRINTER',
      data('D', ...directives),
    ),
  )
  return { ...result, headings: result.output.match(/(?<=^CHECKOUT AT ).*/gm) ?? [] }
}

test('the action comes before the instruction, on every nth pass, unseen by the program', async () => {
  const { output, status, log } = await debug('BREAK=(4,D,R,125), BREAK=(100,D)')
  expect(status).toBe('completed')
  expect(output).toBe(`
CHECKOUT AT 0004 IN MAIN PASS 125
R0=00B0 R1=007C R2=0000 R3=0000 R4=0000 R5=0000 R6=0000 R7=FE00

CHECKOUT AT 0004 IN MAIN PASS 250
R0=0033 R1=00F9 R2=0000 R3=0000 R4=0000 R5=0000 R6=0000 R7=FE00

CHECKOUT AT 0100 IN MAIN PASS 1
R0=0000 R1=0200 R2=2211 R3=0000 R4=0000 R5=0018 R6=0020 R7=FE00
`)
  expect(log).toContain('\nBREAK=(4,D,R,125), BREAK=(100,D)\n')
})

test('the flag starts off, every pass counts, and breaks act in card order', async () => {
  const { headings, status } = await debug(
    'BREAK=(4,DC,,50) BREAK=(4,CS,,100)',
    'BREAK=(6,CR,R,160),BREAK=(100,CR,,0),BREAK=(100,TC)',
  )
  const passes = ['0004 IN MAIN PASS 150', '0006 IN MAIN PASS 160']
  expect(headings).toEqual([...passes, '0004 IN MAIN PASS 250', '0004 IN MAIN PASS 300'])
  expect(status).toBe('completed')
})

test.each([
  ['BREAK=(4,T,,3)', []],
  ['BREAK=(0,CS) BREAK=(6,TC,R,2)', ['0006 IN MAIN PASS 2']],
])('%s aborts the job with no further dump', async (directives, expected) => {
  const { headings, log, output } = await debug(directives)
  expect(headings).toEqual(expected)
  expect(log).toMatch(/ENDED CHECKOUT\n[^]*JOB TEST ABORTED/)
  expect(output).not.toContain('PARTITION')
})

test('PROG picks the module, and its breaks are planted when it loads', async () => {
  const { headings, log } = await debug('PROG=SEG,BREAK=(2,D,S,,201,203)', 'PROG=GONE BREAK=(0,T)')
  expect(headings).toEqual(['0002 IN SEG PASS 1'])
  expect(log).toContain('CK004 PROG=GONE WAS NEVER LOADED')
})

test('type S rounds down to words, includes both ends, and folds identical lines', async () => {
  const { output } = await debug('BREAK=(0,T,S,,105,145)')
  expect(output.split('\n').slice(3)).toEqual([
    '0104  E3C5 E7E3 0000 0000 0000 0000 0000 0000  *TEXT............*',
    '0114  0000 0000 0000 0000 0000 0000 0000 0000  *................*',
    '      LINES 0124 TO 0143 SAME AS ABOVE',
    `0144  0000${' '.repeat(37)}*..*`,
    '',
  ])
})

test('types P and A add the job, the step and each open file; A adds the system area', async () => {
  const [partition, all] = [await debug('BREAK=(100,D,P)'), await debug('BREAK=(100,D,A)')]
  expect(partition.output).toMatch(
    /JOB TEST IN P1\nSTEP 005 MAIN.*\nFDT IDENT=P .*DEVICE=PRINTER .*USAGE=OUTPUT .*RECSIZ=20.*\n.*RECORD 0/,
  )
  expect([partition, all].map(({ output }) => /^FE00/m.test(output))).toEqual([false, true])
})

test.each([
  ['BREAK=(4)', 'CK001'],
  ['BREAK=(4,X)', 'CK001'],
  ['BREAK=(12345,T)', 'CK001'],
  ['BREAK=(4,T,Q)', 'CK001'],
  ['BREAK=(4,T,R,256)', 'CK001'],
  ['BREAK=(4,T,S)', 'CK001'],
  ['BREAK=(4,T,S,,20,10)', 'CK001'],
  ['BREAK=(4,T', 'CK001'],
  ['STOP=4', 'CK001'],
  ['BREAK=(5,T)', 'CK002 ODD ADDRESS'],
  ['BREAK=(2,T)', 'CK003 0002 IN MAIN IS NOT AN INSTRUCTION'],
  ['BREAK=(A,T)', 'CK003 000A IN MAIN IS A MACRO'],
])('%s is diagnosed and ignored', async (directive, message) => {
  const { log, status } = await debug(directive)
  expect(log).toMatch(new RegExp(`${message}.* ON CARD \\d+ IS IGNORED`))
  expect(status).toBe('completed')
})
