import { describe, expect, test } from 'vitest'
import { assembly, build, data, execute, job, program } from '#tests/support/mrx/decks'
import { attended, failure, printed, run, unattended } from '#tests/support/mrx/site'

const bare = (source: string, name = 'MAIN') =>
  `${assembly(`${source}\n END`, name)}\n//EXEC PGM=LNKEDT\n//PAR PGM=${name}`

describe('the job log', () => {
  test('has each control card, but no data card, in order with the steps', async () => {
    const site = await unattended()
    const deck = `//JOB NAME=J\n//TELL OP='IT''S ME'\n${bare(' EHALT')}\n//EX PGM=MAIN\n//EX PGM=X,NAME=NEXT\n`
    const { log, status } = await site.run(deck)
    expect(status).toBe('aborted')
    expect(
      log
        .split('\n')
        .slice(0, -1)
        .map((line) => /^\d\d:\d\d:\d\d (.*)/.exec(line)?.[1]),
    ).toEqual([
      '//JOB NAME=J',
      "//TELL OP='IT''S ME'",
      "  P1 I IT'S ME",
      '//EXEC PGM=ASM',
      '//PAR OMEM=MAIN,LIST=NO',
      '//DEF ID=INPUT,FIL=S-MAIN',
      '//DATA FIL=S-MAIN',
      'STEP 001 ASM STARTED',
      'STEP 001 ASM ENDED HALT',
      '//EXEC PGM=LNKEDT',
      '//PAR PGM=MAIN',
      'STEP 002 LNKEDT STARTED',
      'STEP 002 LNKEDT ENDED HALT',
      '//EX PGM=MAIN',
      'STEP 003 MAIN STARTED',
      'STEP 003 MAIN ENDED EHALT',
      '//EX PGM=X,NAME=NEXT',
      'CL009 WARNING: //EOJ IS MISSING, AND IS SUPPLIED (CARD 13, COLUMN 1)',
      'STEP 004 NEXT BYPASSED',
      'JOB J ABORTED',
    ])
  })

  test('a bad card anywhere aborts the job before step 1', async () => {
    const log = await failure(job(bare(' HALT'), '//EXEC PGM=MAIN,COLOUR=RED'))
    expect(log).toContain('CL004 UNKNOWN KEYWORD: COLOUR (CARD 11, COLUMN 17)')
    expect(log).not.toContain('STEP')
  })

  test.each([
    ['//EXEC PGM=NONE', /LD001 PROGRAM NONE NOT FOUND \(CARD 2\)\nSTEP 001 NONE ENDED ERROR/],
    [`${assembly(' END')}\n//EXEC PGM=MAIN`, /LNKEDT HAS NOT LINKED IT/],
    ['//EXEC PGM=ASM', /DM001 NO DEFINE IDENT=INPUT/],
    ['//EXEC PGM=ASM\n//PAR LIST=MAYBE', /CL007.*CARD 3/],
    ['//EXEC PGM=LNKEDT', /needs \/\/PAR PGM=/],
    [assembly(' B X\n END'), /AS001 CARD 1 UNDEFINED SYMBOL X \(LINE 6 OF THE DECK\)/],
  ])('%j says why it fails', async (cards, message) => {
    expect(await failure(job(cards))).toMatch(message)
  })
})

describe('termination', () => {
  test.each([
    [' HALT', '', 'HALT', false],
    [' BR @7', ',DUMP=YES', 'HALT', true],
    [' EHALT', '', 'EHALT', false],
    [' EHALT', ',DUMP=YES', 'EHALT', true],
    [' ABEND INFOADR=0', '', 'ABEND', true],
    [' ABEND INFOADR=0', ',DUMP=NO', 'ABEND', false],
    [' DIVI 0,R1', '', 'ABEND', true],
    [' SR 15', '', 'ABEND', true],
    [' GET IDENT=0', '', 'ERROR', false],
    [' GET IDENT=0', ',DUMP=YES', 'ERROR', true],
  ])('%s%s', async (code, options, ending, dumps) => {
    const { log, output, status } = await run(job(bare(code), `//EXEC PGM=MAIN${options}`))
    expect(log).toContain(`STEP 003 MAIN ENDED ${ending}\n`)
    expect(status).toBe(ending === 'HALT' ? 'completed' : 'aborted')
    expect(output.includes('PARTITION DUMP')).toBe(dumps)
  })

  test('ABEND logs its code, and a program check its address and card', async () => {
    const site = await unattended()
    const log = (source: string, options = '') =>
      failure(job(bare(source), `//EXEC PGM=MAIN${options}`), site)
    expect(await log(" ABEND INFOADR=C\nC WDD X'BEEF'")).toContain('ABEND CODE=BEEF (48879)')
    expect(await log(' NOP\n LOD 1,R1')).toContain(
      'PC002 WORD AT ODD ADDRESS AT 0002\n  AT CARD 2 OF MAIN (LINE 7 OF THE DECK)',
    )
    expect(await log(' B *', ',TIME=0.0005')).toContain('PC005 TIME LIMIT AT 0000')
  })

  test('each step has zeroed storage and registers, and a system save area in R7', async () => {
    const code = " LOD X'4000',R1\n MOVM =9,X'4000'\n HALT"
    const steps = [bare(code), '//EX PGM=MAIN', '//EX PGM=MAIN,DUMP=YES']
    expect(await printed(job(...steps))).toContain(
      'R0=0000 R1=0000 R2=0000 R3=0000 R4=0000 R5=0000 R6=0000 R7=FE00',
    )
  })
})

test('TIME and the dates follow the clock, and //SET holds for later steps', async () => {
  const site = await unattended()
  site.machine.clock.set(new Date(1976, 11, 31, 23, 4, 0).getTime())
  const code = ['TIME INFOADR=A', 'SDATE INFOADR=A', 'SDATE INFOADR=A,MODE=J', 'JDATE INFOADR=A']
    .map((macro) => ` MOVX =C'......',A\n ${macro}\n SHOW A`)
    .join('\n')
  const steps = [build(code, 'A BRS 6'), execute('MAIN'), '//SET DATE=00060', execute('MAIN')]
  const [time, ...dates] = await printed(job(...steps), site)
  expect(time).toMatch(/^2304\d\d$/)
  expect(dates.toSpliced(3, 1)).toEqual([
    '123176',
    '76366.',
    '123176',
    '123176',
    '76366.',
    '022900',
  ])
})

test('a program reads its //PAR text from SYSPAR', async () => {
  const code = ' OPENL IDENT=SYSPAR\nA GET IDENT=SYSPAR,RTNADR=B\n SHOW REC\n B A\nB NOP'
  const main = build(code, 'SYSPAR DEFSF BLKSIZ=80,RECSIZ=80,RECADR=REC\nREC BRS 80')
  const parameters = "//PAR A=(1,2),;\n//  B='x y' NOTE\n//PAR PLAIN"
  expect(await printed(job(main, execute('MAIN'), parameters))).toEqual([
    "A=(1,2),B='x y'",
    'PLAIN',
  ])
})

describe('modules', () => {
  const CALLER = ' EXTRN SUB,WORD\n BSR SUB,R5\n ADD WORD+2,R1\n HALT\n END'
  const CALLED = 'SUB CSECT\n ENTRY WORD\n LOD WORD,R1\n BR R5\nWORD WDD 3,4\n END'
  const library = (identifier: string) => `//DEF ID=${identifier},FIL=LIB,STA=P,NUM=1`

  test('LNKEDT joins modules from the job and from a library, and prints a map', async () => {
    const site = await unattended()
    await printed(job(assembly(CALLED, 'B'), library('OUTPUT')), site)
    const link = `//EXEC PGM=LNKEDT\n//PAR PGM=P,MEM=(A,B),MAP=YES\n${library('INPUT')}`
    const lines = await printed(job(assembly(CALLER, 'A'), link, '//EX PGM=P,DUMP=YES'), site)
    expect(lines.join('\n')).toMatch(/B +SECTION +SUB +000A +000A\nB +ENTRY +WORD +0010[^]*R1=0007/)
  })

  test.each([
    ['A', 'LE002 UNRESOLVED EXTERNAL SUB IN A\n  LE002 UNRESOLVED EXTERNAL WORD IN A'],
    ['(A,B,B)', 'LE003 DUPLICATE SYMBOL SUB'],
    ['C', 'LE001 OBJECT MODULE C NOT FOUND'],
    ['(BIG,BIG)', 'LE004'],
  ])('MEM=%s aborts', async (members, message) => {
    const objects = [assembly(CALLER, 'A'), assembly(CALLED, 'B'), assembly(' BRS 40000', 'BIG')]
    const log = await failure(job(...objects, `//EX PGM=LNKEDT\n//PAR PGM=P,MEM=${members}`))
    expect(log).toContain(message)
  })

  test('a program is sought in LIB, in the job, and then in $SYSLIB', async () => {
    const site = await unattended()
    const saying = (text: string) => build(` SHOW =C'${text}'`)
    const stored = [
      `${saying('OLD')}\n${library('OUTPUT')}`,
      `${saying('LIB')}\n${library('OUTPUT')}`,
      `${saying('SYSTEM')}\n//DEF ID=OUTPUT,FIL=$SYSLIB`,
    ]
    for (const steps of stored) await printed(job(steps), site)
    const steps = [execute('MAIN'), saying('OWN'), execute('MAIN'), execute('MAIN,LIB=LIB')]
    expect(await printed(job(...steps), site)).toEqual(['SYSTEM', 'OWN', 'LIB'])
    expect(await failure(job('//EX PGM=MAIN,LIB=NONE'), site)).toContain('LB003')
  })

  test('LOAD relocates another module above, and gives its entry in R1', async () => {
    const overlay = `${assembly('W WDD 42\nGO LOD W,R2\n BR R5\n END GO', 'SEG')}\n//EX PGM=LNKEDT\n//PAR PGM=SEG`
    const main = build(' LOAD PGM=SEG\n BSR 0(R1),R5\n SHOWN R2\n LOAD PGM=NONE')
    const { output, log } = await run(job(overlay, main, execute('MAIN')))
    expect(output).toBe('00042\n')
    expect(log).toContain('LD001 PROGRAM NONE NOT FOUND')
  })

  test('loading without end runs out of room', async () => {
    const log = await failure(job(bare('A LOAD PGM=MAIN\n B A\n BRS 9000'), '//EX PGM=MAIN'))
    expect(log).toContain('LD002 NO ROOM')
  })

  test('ASM reads its source from a disc file too, and lists by default', async () => {
    const copy = '//EX PGM=UTIL\n//PAR FUNC=COPY\n//DEF ID=INPUT,FIL=C\n//DEF ID=OUTPUT,FIL=S,NUM=9'
    const steps = [copy, data('C', 'A LODI 1,R2', ' END'), '//EX PGM=ASM\n//DEF ID=INPUT,FIL=S']
    expect((await printed(job(...steps))).join('\n')).toMatch(/^0000 +1212 +1 +A LODI 1,R2$/m)
  })
})

describe('the console', () => {
  const MESSAGES = "ASK MESSAGE DATATXT=C'NAME?',MODE=D\nANS MESSAGE DATBUF2=TEXT,DATSIZ2=5"
  const asking = program(' CONSOLE DATBUF1=ASK,DATBUF2=ANS\n SHOW TEXT\n'.repeat(2), MESSAGES)

  test('a reply keeps its case, and is cut or padded', async () => {
    const site = await attended()
    const submitted = await site.submit(asking)
    expect(await site.request(/NAME/)).toMatchObject({ text: '1 P1 D NAME?', replyPrefix: '1 ' })
    expect(await site.enter('2 no')).toContain('NO MESSAGE 2 WAITS')
    expect(await site.enter('1 €')).toContain('has no character')
    await site.enter('1 Tungsten')
    await site.request(/NAME/)
    await site.enter('1 Fe')
    const { output, log } = await site.result(submitted)
    expect(output).toBe('Tungs\nFe\n')
    expect(log).toMatch(/1 P1 D NAME\?\n.{9}1 Tungsten\n/)
  })

  test('with no operator it takes the scripted replies, and then aborts', async () => {
    const { output, log, status } = await run(asking, await unattended('one'))
    expect([output, status]).toEqual(['one\n', 'aborted'])
    expect(log).toContain('No operator to answer: 1 P1 D NAME?')
  })

  test('RETURN=YES goes on; numbers are the lowest free; the step end withdraws', async () => {
    const site = await attended()
    const code = ` CONSOLE DATBUF1=OWN,DATBUF2=SPARE,RETURN=YES
 CONSOLE DATBUF1=ASK,DATBUF2=ANS,RETURN=YES
WAIT TBIT ANS+2,0
 BEQ WAIT
 SHOW TEXT`
    const blocks = `${MESSAGES}\nOWN WDD 2,0\n BDD C'HI'\nSPARE MESSAGE DATSIZ2=1`
    const submitted = await site.submit(
      job(build(code, blocks), execute('MAIN'), "//TELL OP='END',PAUSE=YES"),
    )
    await site.request(/^2 P1 D NAME/)
    expect(await site.display('REQUESTS')).toContain('1 P1 I HI')
    await site.enter('2 yes')
    const { choices } = await site.request(/^1 P1 D END/)
    await site.enter(choices[0].entry)
    expect(await site.result(submitted)).toMatchObject({ status: 'completed', output: 'yes\n' })
  })

  test('a pause with no operator aborts the job', async () => {
    expect(await failure(job("//TELL OP='WAIT',PAUSE=YES", '//EX PGM=ASM'))).toMatch(/BYPASSED/)
  })
})
