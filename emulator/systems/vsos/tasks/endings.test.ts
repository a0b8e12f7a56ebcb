import { describe, expect, test } from 'vitest'
import { attendedSite, unattendedSite } from '#tests/support/vsos/decks'
import { runOn, runProgram, sessionWith, taskDeck, USE_UP_TIME } from '#tests/support/vsos/tasks'

const FAULTY = `
  PROGRAM OUTER
  CHARACTER*5 WORD
  DIMENSION X(6)
  COMPLEX Z
  LOGICAL YES
  BIT B(3)
  DATA WORD, X, Z, YES /'CYBER', 6*2.5, (1.0,-2.0), .TRUE./
  B(2) = YES
  WRITE (7,*) 'BEFORE'
  CALL INNER(X, 900000000)
  END
  SUBROUTINE INNER(Y, N)
  DIMENSION Y(*)
  Y(N/8) = 1.0
  END`

/** Runs the body with ATC and reprieve routines, whose own statements follow a line of each. */
function guarded(body: string, control: string, reprieve = 'CALL Q5TERM', keys = '') {
  return `
    PROGRAM MAIN
    EXTERNAL CONTROL, LAST
    COMMON /SHARED/ KSTOP
    DIMENSION A(2)
    CALL Q5ENATI('SUBNAME=',CONTROL${keys})
    CALL Q5REPREV('SUBNAME=',LAST)
    FAR = 2.0E8
    ${body}
    END
    SUBROUTINE CONTROL(KODE, KOUNTR, INVIS, IREGS)
    EXTERNAL AFTER
    COMMON /SHARED/ KSTOP
    DIMENSION INVIS(40), IREGS(256), K(256)
    PRINT *, 'CONTROL', KODE
    ${control}
    END
    SUBROUTINE AFTER
    PRINT *, 'AFTER'
    STOP
    END
    SUBROUTINE LAST
    PRINT *, 'LAST'
    ${reprieve}
    END`
}

const SPIN = '10 IF (KSTOP .EQ. 0) GO TO 10'
const FAULT = 'A(INT(FAR)) = 1.0'
const RUN = 'SET,DUMP=0,TASKTL=10.\nGO.\nSET,R0=RC.'

describe('an abort', () => {
  test('is logged with its traceback, flushes files, and gets a dump of the variables', async () => {
    const { said, printed, status } = await runProgram(
      FAULTY,
      'GO.\nEXIT.\nCOPYL,TAPE7,OUTPUT.\n2GO.',
    )
    expect(said).toContain(
      'OUT OF BOUND MEMORY REFERENCE\nGO ABORTED IN INNER AT LINE 14\n  CALLED FROM OUTER AT LINE 10',
    )
    const withoutAddresses = printed.map((line) => line.replace(/ #[0-9A-F]{5}\b/g, ''))
    expect(withoutAddresses).toEqual(
      expect.arrayContaining([
        'SYSTEM ERROR CODE #29',
        'PROGRAM ADDRESS IN INNER AT LINE 14',
        'OUTER 10',
        'TAPE7 MS RWAM 8 8',
        'N INTEGER 900000000',
        'Y REAL 2.5 ...',
        'X REAL 2.5 2.5 2.5 2.5 ...',
        "WORD CHARACTER 'CYBER'",
        'Z COMPLEX (1.0,-2.0)',
        'YES LOGICAL T',
        'B BIT 010',
      ]),
    )
    expect(printed.at(-1)).toBe('BEFORE')
    expect(said).toContain('RESTART OF DROPFILE NOT PERMITTED')
    expect(status).toBe('aborted')
  })

  test('shows nothing of a program that may only be executed', async () => {
    const { printed, said } = await runProgram(
      FAULTY,
      'PERMIT,GO,AC=X.\nGO.\nEXIT.\nDUMP,2GO,LO=D.\nDUMP,GO.\nDEBUG,GO.',
    )
    expect(printed.filter((line) => /^(DUMP OF|VARIABLES)/.test(line))).toHaveLength(1)
    expect(said).toMatch(/GO ABORTED[^]*DUMP 1726[^]*DEBUG 1726/)
  })

  test('a program that may not be executed does not start', async () => {
    const { said, status } = await runProgram('END', 'PERMIT,GO,AC=R.\nGO.')
    expect([said.includes('ACCESS VIOLATION ON FILE GO'), status]).toEqual([true, 'aborted'])
  })
})

test('DUMP lists what LO= asks for, and refuses what it cannot list', async () => {
  const { printed, said } = await runProgram(
    FAULTY,
    `SET,DUMP=0.
    GO.
    EXIT.
    DUMP,2GO,LO=FX.
    DUMP,GO,LIST=MAP.
    DUMP.
    DUMP,BINARY.
    DUMP,GO,LO=Q.
    RETURN,GO.
    DUMP,2GO,LO=M.`,
  )
  expect(printed.join('\n')).toMatch(
    /X REAL \S+( 2\.5){6}\n[^]*MINUS PAGE[^]*DROPFILE[^]*LOAD MAP OF GO[^]*INNER INNER OUTER/,
  )
  expect(said).toMatch(
    /7302 NO FILE NAME[^]*7300 FILE BINARY IS NOT[^]*LO=Q[^]*UNABLE TO FIND EXECUTE FILE GO/,
  )
})

test.each([
  ['', [0], 'completed'],
  ["('ERROR')", [4], 'completed'],
  ["('FATAL')", [8], 'completed'],
  ["('ABORT','RESTART')", [], 'aborted'],
])('CALL Q5TERM%s', async (keys, codes, status) => {
  const result = await runProgram(
    `PRINT *, 'OUT'\nCALL Q5TERM${keys}\nPRINT *, 'NEVER'\nEND`,
    'TV,8+.\nSET,DUMP=0.\nGO.\nSET,R0=RC.',
  )
  expect(result).toMatchObject({ codes, status, printed: ['OUT'] })
})

describe('abnormal termination control', () => {
  test('gets code #30 at the time limit, and Q5RFI goes on with half a second more', async () => {
    const control = `
      CALL Q5GETIRF('REGFILE=',K)
      IF (K(12) .EQ. IREGS(12) .AND. K(12) .NE. 0) KSTOP = 1
      CALL Q5GETIIP('INVPACK=',K)
      IF (K(1) .EQ. KOUNTR .AND. INVIS(1) .GT. 524288) CALL Q5RFI`
    const result = await runProgram(
      guarded(`${USE_UP_TIME}\n${SPIN}\nPRINT *, 'WENT ON'`, control),
      RUN,
    )
    expect(result).toMatchObject({ printed: ['CONTROL 48', 'WENT ON', 'LAST'], codes: [0] })
  })

  test('is not called for a second time limit, though reprieve is', async () => {
    const { printed, said, status } = await runProgram(
      guarded(`${USE_UP_TIME}\n${SPIN}`, `${USE_UP_TIME}\nCALL Q5RFI`),
      RUN,
    )
    expect([printed, status]).toEqual([['CONTROL 48', 'LAST'], 'aborted'])
    expect(said).toContain('NO TIME LEFT FOR GO\nGO ABORTED IN MAIN AT LINE 9')
  })

  test.each([
    ['RETURN', '', ['CONTROL 41'], 'aborted'],
    ["CALL Q5RFI('ABORT')", '', ['CONTROL 41'], 'aborted'],
    ['CALL Q5RFI', ",'ERRLIM=',258", ['CONTROL 41', 'CONTROL 41'], 'aborted'],
    ["CALL Q5RFI('RFISUB=',AFTER)", '', ['CONTROL 41', 'AFTER'], 'completed'],
    ['K(KODE*9000000) = 0', '', ['CONTROL 41'], 'aborted'],
  ])('after a bad address, %s', async (control, keys, printed, status) => {
    const result = await runProgram(guarded(FAULT, control, undefined, keys), RUN)
    expect(result).toMatchObject({ printed: [...printed, 'LAST'], status })
  })

  test.each([`CALL Q5DISATI\n${FAULT}`, 'K = 1/KSTOP'])('is not called for %s', async (body) => {
    expect(await runProgram(guarded(body, ''), RUN)).toMatchObject({
      printed: ['LAST'],
      status: 'aborted',
    })
  })
})

describe('reprieve', () => {
  test.each([
    ['STOP', 'CALL Q5TERM', ['LAST'], 0],
    ['STOP', "CALL Q5TERM('ERROR')", ['LAST'], 4],
    ["CALL Q5ATTACH('LFN=','ABSENT')", 'CALL Q5TERM', ['LAST'], 8],
    ["CALL Q5TERM('ABORT')", "CALL Q5TERM('ERROR')", ['LAST'], 4],
    ['CALL Q5REPREV', 'CALL Q5TERM', [], 0],
  ])('after %s, with %s', async (body, reprieve, printed, code) => {
    const result = await runProgram(guarded(body, '', reprieve), `TV,8+.\n${RUN}`)
    expect(result).toMatchObject({ printed, codes: [code] })
  })

  test.each([
    ['DROP', true],
    ['KILL', false],
  ])("after the operator's %s of a chain", async (command, isReprieved) => {
    const site = await attendedSite()
    const GO = guarded("CALL Q5INIT('LFN=','KID','WAIT')", '')
    const KID = "PRINT *, 'KID'\nCALL Q5SNDMOP('MSG=','/SPINNING/')\n10 GO TO 10\nEND"
    const job = await site.submit(taskDeck('GO.\nEXIT.\n2GO.', { programs: { GO, KID } }))
    await site.until(() => site.consoleText.includes('SPINNING'))
    await site.enter(`${job.id}.${command}`)
    const { output, log } = await site.result(job)
    expect(output.split(/\s+/).filter(Boolean)).toEqual(isReprieved ? ['KID', 'LAST'] : ['KID'])
    expect(log.includes('RESTART OF DROPFILE NOT PERMITTED')).toBe(isReprieved)
  })
})

describe('message interrupts', () => {
  const listener = (keys: string, ending: string) => `
    PROGRAM MAIN
    EXTERNAL HEAR
    COMMON KSTOP
    KSTOP = 0
    CALL Q5ENAMI('SUBNAME=',HEAR${keys})
    CALL Q5SNDMCR('MSG=','/LISTENING/')
    ${SPIN}
    CALL Q5DISAMI
    CALL Q5SNDMCR('MSG=','/DEAF/')
    CALL Q5GETMCR('MSG=',LINE,'LEN=',8)
    END
    SUBROUTINE HEAR
    COMMON KSTOP
    CHARACTER*80 M
    CALL Q5GETMCR('MSG=',M,'MSGLEN=',N)
    CALL Q9PUTLN(-1, 'GOT %.*S', N, M)
    IF (M(1:N) .EQ. 'ENOUGH') KSTOP = 1
    ${ending}
    END`

  test.each([
    [",'TERMINAL'", '$I '],
    ['', ''],
  ])('Q5ENAMI%s', async (keys, request) => {
    const { typeUntil, type } = await sessionWith(listener(keys, 'CALL Q5RFI'))
    await typeUntil('GO', 'LISTENING')
    await typeUntil(`${request}WELL`, 'GOT WELL')
    await typeUntil(`${request}ENOUGH`, 'DEAF')
    const end = (await type('$I MORE')) + (await type('BYE'))
    expect(end).toContain('ALL DONE')
    expect(end).not.toContain('GOT')
  })

  test('a routine that does not call Q5RFI aborts the task', async () => {
    const { typeUntil } = await sessionWith(listener(",'TERMINAL'", ''))
    await typeUntil('GO', 'LISTENING')
    expect(await typeUntil('$I WELL', 'AT LINE')).toContain('TASK ABORTED BY ITS INTERRUPT ROUTINE')
  })
})

describe('restarts', () => {
  const COUNTER = `
    PROGRAM COUNT
    DOUBLE PRECISION TOTAL
    CHARACTER*8 WHICH
    TOTAL = 0
    DO 10 I = 1, 4
    TOTAL = TOTAL + I*0.25D0
    WRITE (2,*) I
    IF (I .EQ. 2) CALL MARK
    10 CONTINUE
    REWIND 2
    READ (2,*) J, K, L, M
    PRINT *, REAL(TOTAL), J, K, L, M
    END
    SUBROUTINE MARK
    CALL CHKPNT('SAVED', KRST, KERR, KFILE)
    PRINT *, 'MARK', KRST, KERR
    END`

  test('a checkpoint returns a second time in a later job, with its files where they were', async () => {
    const site = await unattendedSite()
    const first = await runOn(site, 'DEFINE,TAPE2.\nGO.\nDEFINE,GO.\nDEFINE,SAVED.', {
      programs: { GO: COUNTER },
    })
    await site.restart()
    const second = await runOn(site, 'ATTACH,GO,SAVED.\nATTACH,TAPE2,AC=RW.\nSAVED.\nSAVED.')
    expect(first.printed).toEqual(['MARK 0 0', '2.5 1 2 3 4'])
    expect(second.printed).toEqual(['MARK 1 0', '2.5 1 2 3 4', 'MARK 1 0', '2.5 1 2 3 4'])

    const { said } = await runOn(
      site,
      'ATTACH,SAVED.\nSAVED.\nEXIT.\nATTACH,GO.\nSAVED.\nEXIT.\nRETURN,GO.\nLOAD,L=0.\nATTACH,TAPE2.\nSAVED.',
      { objects: { BINARY: 'END' } },
    )
    expect(said).toMatch(
      /UNABLE TO FIND EXECUTE FILE GO[^]*IOC DOESN'T VERIFY - FILE TAPE2[^]*SOURCE OR DROP FILE ANOMALY/,
    )
  })

  test('CHKPNT replaces an older file, and has codes for the names that it cannot use', async () => {
    const take = (name: string) =>
      `CALL CHKPNT(${name}, KRST, KERR, C)\nPRINT *, KRST, KERR, ' ', C`
    const { printed } = await runProgram(
      `CHARACTER*8 C
      WRITE (1,*) 1
      ${["'9LIVES'", "'TAPE1'", "'GO'", '3HOLD'].map(take).join('\n')}
      IF (KRST .EQ. 1) CALL CHKPNT('OLD', KRST, KERR, C)
      PRINT *, KERR
      END`,
      'DEFINE,OLD.\nGO.\nOLD.',
    )
    expect(printed).toEqual(['0 4 9LIVES', '0 1 TAPE1', '0 1 GO', '0 0', '0', '1 0', '1'])
  })

  test('a task too large to save is told so', async () => {
    const source = "COMMON A(10300000)\nCALL CHKPNT('BIG', K, KERR, L)\nPRINT *, KERR\nEND"
    const { printed, said } = await runProgram(source)
    expect(printed).toEqual(['3'])
    expect(said).toContain('F CHKPNT 1537 NOT ENOUGH ROOM IN DROPFILE')
  })

  test('a checkpoint holds the lower tasks of its chain, and the files that SIL has open', async () => {
    const GO = `
      COMMON /B/ B(512)
      CHARACTER*8 C, W
      CALL Q5OPEN('LFN=','TEXT','ACS=','R','BUF1=',B,'BUFL1=',1)
      CALL Q5GETN('LFN=','TEXT','WSA=',W,'WSL=',3)
      CALL Q5INIT('LFN=','KID','WAIT')
      CALL CHKPNT('CK', KRST, KERR, C)
      CALL Q5GETN('LFN=','TEXT')
      PRINT *, KRST, KERR, ' ', W(1:3), ' ', C
      IF (KERR .EQ. 0) CALL Q5SNDMCE('MSG=','/12345678/')
      END`
    const KID = "K = 77\nCALL Q5GETMCR('MSG=',M,'LEN=',8)\nPRINT '(I3,1X,A8)', K, M\nEND"
    const { printed } = await runOn(
      await unattendedSite(),
      'COPYL,INPUT,TEXT.\nGO.\nCK.\nRETURN,CK3.\nCK.',
      { programs: { GO, KID }, groups: ['ONE\nTWO'] },
    )
    expect(printed).toEqual(['0 0 TWO', '77 12345678', '1 0 TWO', '77 12345678', '1 13 TWO CK3'])
  })

  test('a task goes on after a time limit, from job to job, until its drop file is spent', async () => {
    const site = await unattendedSite()
    const GO = `
      DO 20 I = 1, 3
      PRINT *, I
      10 CALL Q5LFIPRI('ATTACHED','LFN=','GATE'//CHAR(48+I),'STATUS=',IS,'ERRMSG=',B)
      IF (IS .EQ. 0) GO TO 20
      IF (KSPENT .LT. I) ${USE_UP_TIME}
      KSPENT = I
      GO TO 10
      20 CONTINUE
      END`
    const limited = 'SET,DUMP=0,TASKTL=10.'
    const jobs = [
      await runOn(site, `DEFINE,GO.\n${limited}\nGO.\nEXIT.\nDEFINE,2GO.`, {
        programs: { GO: `DIMENSION B(10)${GO}` },
      }),
      await runOn(site, `ATTACH,GO,2GO.\nREQUEST,GATE1.\n${limited}\n2GO.`),
      await runOn(site, 'ATTACH,GO,2GO.\nREQUEST,GATE2.\nREQUEST,GATE3.\n2GO.'),
    ]
    expect(jobs.map(({ printed }) => printed)).toEqual([['1'], ['2'], ['3']])
    expect(jobs[2].status).toBe('completed')
  })

  test('Q5TERM RESTART keeps a drop file, which goes once the task has ended', async () => {
    const { printed, said } = await runProgram(
      "K = 6\nCALL Q5TERM('RESTART')\nPRINT *, K*7\nEND",
      'GO.\n2GO.\n2GO.',
    )
    expect(printed).toEqual(['42'])
    expect(said).toMatch(/2GO\.\nNO FILE/)
  })

  test.each([
    ['ASSIGN 20 TO K', ['6'], 'ALL DONE'],
    ['K = 20', [], 'RESUME= HOLDS NO LABEL THAT WAS ASSIGNED'],
    ['K = 21', [], 'ILLEGAL PARAMETER RESUME= - IT HOLDS NO LABEL OF THIS ROUTINE'],
  ])('Q5TERM RESUME= after %s', async (setting, wanted, message) => {
    const { printed, said } = await runProgram(
      `CALL S(6)\nEND\nSUBROUTINE S(N)\n${setting}\nCALL Q5TERM('RESTART','RESUME=',K)\nPRINT *, 'SKIPPED'\n20 PRINT *, N\nEND`,
      'SET,DUMP=0.\nGO.\n2GO.',
    )
    expect(printed).toEqual(wanted)
    expect(said).toContain(message)
  })

  test('a task that was broken at a terminal goes on with the read that it was in', async () => {
    const { type } = await sessionWith(
      "K = 5\nCALL Q5GETMCR('MSG=',M,'LEN=',8)\nCALL Q9PUTLN(-1,'%D %S',K,M)\nEND",
    )
    await type('GO')
    expect(await type('!')).toContain('TASK BROKEN')
    await type('2GO')
    expect(await type('AGAIN')).toContain('5 AGAIN')
  })
})
