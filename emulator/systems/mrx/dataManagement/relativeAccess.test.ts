import { expect, test } from 'vitest'
import { build, execute, job, program, puts } from '#tests/support/mrx/decks'
import { printed } from '#tests/support/mrx/site'

const file = (name: string, operands: string) =>
  `${name} DEFRF BLKSIZ=48,RECSIZ=20,ERROPT=ERROR,KEYADR=KEY,;\n ${operands}`
const AREAS = 'KEY WDD 0,0\nSIZE WDD 0\nREC BRS 20'
const RANDOM = file('R', 'ACCESS=R,RECADR=REC')
const key = (number: number) => ` MOVX =X'${number.toString(16).padStart(8, '0')}',KEY(4)`
const GET = ' GET IDENT=R,RTNADR=RETURN'
/** Prints each slot of S; one that has never been written is all zeros. */
const LIST = ` OPENL IDENT=S
A GET IDENT=S,RTNADR=B,RECADR=REC
 CMPX REC,ZEROS
 BNE C
 MOVX =C'-',REC
C SHOW REC
 B A
ZEROS BRS 20
B NOP`
const run = (code: string[], files: string[], ...more: string[]) =>
  printed(
    program(
      code.join('\n'),
      [...files, AREAS].join('\n'),
      'ID=R,FIL=F,ORG=R,NUM=5',
      'ID=S,FIL=F',
      ...more,
    ),
  )

test('the whole allocation is preformatted, and a number out of range takes RTNADR', async () => {
  const write = [4, 7, 0, 6].flatMap((number) => [key(number), puts('R', `N${number}`)])
  const code = [' OPENL IDENT=R,USAGE=O', ...write, ' CLOSEL IDENT=R', LIST]
  expect(await run(code, [RANDOM, file('S', 'ACCESS=S')])).toEqual([
    'RETURN 22',
    'RETURN 22',
    '-',
    '-',
    '-',
    'N4',
    '-',
    'N6',
  ])
})

test('START at creation is for good, and later limits only narrow', async () => {
  const first = 2 ** 32 - 5
  const create = file('S', `START=${first},END=${first + 3},RECADR=REC`)
  const narrow = file('R', `ACCESS=R,RECADR=REC,START=1,END=${first + 1}`)
  const reads = [first + 1, first - 1, first + 2].flatMap((number) => [key(number), GET])
  const code = [' OPENL IDENT=S,USAGE=O', puts('S', ...'ABCDE'), ' CLOSEL IDENT=S\n OPENL IDENT=R']
  expect(await run([...code, ...reads, ' SHOW REC'], [create, narrow])).toEqual([
    'RETURN 21',
    'RETURN 22',
    'RETURN 22',
    'B',
  ])
})

test('random update needs a GET in that block; LOCRC reports through the next GET', async () => {
  const code = [
    ' OPENL IDENT=R,USAGE=O\n CLOSEL IDENT=R\n OPENL IDENT=R,USAGE=U',
    ...[key(1), puts('R', 'TOO SOON'), GET, key(2), puts('R', 'TWO'), key(3), puts('R', 'FAR')],
    ...[key(99), " LOCRC IDENT=R\n SHOW =C'LOCATED'", key(1), GET, GET, ' CLOVEL IDENT=R', LIST],
  ]
  expect(await run(code, [RANDOM, file('S', 'START=2,END=3')])).toEqual([
    'ERROR  35',
    'ERROR  35',
    'LOCATED',
    'RETURN 22',
    'ERROR  31',
    'TWO',
    '-',
  ])
})

test('RECREG builds sequential output in the buffers, and updates in place', async () => {
  const put = (text: string) => ` MOVX =C'${text}',0(20,R1)\n PUT IDENT=S`
  const code = [
    ...[
      ' OPENL IDENT=S,USAGE=O',
      ...[...'ABC'].map(put),
      ' CLOSEL IDENT=S\n OPENL IDENT=S,USAGE=U',
    ],
    ...[' GET IDENT=S\n GET IDENT=S', put('NEW'), ' CLOSEL IDENT=S\n OPENL IDENT=R,USAGE=O', LIST],
  ]
  const files = [file('S', 'RECREG=YES,DATBUF2=YES'), file('R', 'ACCESS=R,RECREG=YES')]
  expect(await run(code, files)).toEqual(['ERROR  10', 'A', 'NEW', 'C', ...'---'])
})

test('variable records take slots of the greatest size', async () => {
  const size = ' GET IDENT=R,RECSIZ=SIZE\n LOD SIZE,R2\n SHOWN R2'
  const code = [
    ...[' OPENL IDENT=R,USAGE=O\n MOVM =5,SIZE', key(1), ' PUT IDENT=R,RECSIZ=SIZE'],
    ...[' CLOSEL IDENT=R\n OPENL IDENT=R', size, ' LOD BUF+10,R2\n SHOWN R2', key(2), size],
  ]
  const files = [file('R', 'ACCESS=R,RECADR=REC,RECTYP=V,DATBUF1=BUF'), 'BUF WRS 24']
  expect(await run(code, files)).toEqual(['00005', '00012', '00020'])
})

test('a permanent file keeps its records under output, and EXPAND adds slots', async () => {
  const files = [RANDOM, file('S', 'ACCESS=S'), AREAS].join('\n')
  const write = (name: string, number: number) =>
    build([' OPENL IDENT=R,USAGE=O', key(number), puts('R', name)].join('\n'), files, name)
  const steps = [
    ...[write('ONE', 1), execute('ONE', 'ID=R,STA=P,ORG=R,NUM=2')],
    ...[write('FOUR', 4), execute('FOUR', 'ID=R,EXPAND=2')],
    ...[build(LIST, files), execute('MAIN', 'ID=S,FIL=R')],
  ]
  expect(await printed(job(...steps))).toEqual(['ONE', '-', '-', 'FOUR'])
})
