import { expect, test } from 'vitest'
import { runTasks } from '#tests/support/vsos/tasks'

const DECLARE =
  'IMPLICIT INTEGER (A-Z)\nCHARACTER*80 M, E\nCHARACTER*8 C, R, NAMES(9)\nDIMENSION L(9), D(9)'
const program = (body: string) => `PROGRAM P\n${DECLARE}\n${body}\nEND`
const STATE = `CALL Q5GETCTS('CTS=',C,'RETCODE=',R)\nPRINT *, 'STATE ', C, R`
const HEAR = `CALL Q5GETMCE('MSG=',M,'MSGLEN=',N,'LEVEL=',V)\nPRINT *, 'HEARD ', M(1:N), V`

function chain(parent: string, ...children: string[]) {
  const lower = children.map((body, index) => [`KID${index + 3}`, program(body)])
  return runTasks('GO.\nSET,R0=RC.', {
    programs: { GO: program(parent), ...Object.fromEntries(lower) },
  })
}

test('control goes back and forth with the messages, and so does the listing', async () => {
  const { printed, codes } = await chain(
    `PRINT *, 'FIRST'
    CALL Q5INIT('LFN=','KID3','WAIT','DB=',B)
    ${HEAR}
    ${STATE}
    CALL Q5SNDSTR
    CALL Q5GETMCE('MSG=',M,'STATUS=',S,'ERRMSG=',E)
    PRINT *, S
    CALL Q5SNDMCE('MSG=','/Answer/','DB=',B)
    ${STATE}`,
    `PRINT *, 'CHILD'
    CALL Q5SNDMCR('MSG=','QUESTION','LEN=',8)
    CALL Q5GETMCR('MSG=',M,'MSGLEN=',N,'LEVEL=',V)
    PRINT *, M(1:N), V
    CALL Q5TERM('FATAL')`,
  )
  expect(printed).toEqual([
    'FIRST',
    'CHILD',
    'HEARD QUESTION 3',
    'STATE SA',
    '345',
    'Answer 2',
    'STATE TN FATAL',
  ])
  expect(codes).toEqual([0])
})

test('the first message reassigns files if it can, and is otherwise left for the program', async () => {
  const start = (text: string) => `CALL Q5INIT('LFN=','KID3')\nCALL Q5SNDMCE('MSG=','/${text}/')`
  const { printed } = await chain(
    `${start('TAPE6=OUTPUT')}\nCALL Q5SNDMCE('MSG=','/SECOND/')\n${start('HELLO, YOU')}`,
    `CALL Q5GETMCR('MSG=',M,'MSGLEN=',N)\nPRINT *, M(1:N)`,
  )
  expect(printed).toEqual(['SECOND', 'HELLO, YOU'])
})

test('a utility can be a controllee, and what it says that nobody reads reaches the dayfile', async () => {
  const { printed, said } = await chain(`
    CALL Q5INIT('LFN=','DEFINE')
    CALL Q5SNDMCE('MSG=','*fresh.*')
    ${HEAR}
    CALL Q5INIT('LFN=','ATTACH')
    CALL Q5SNDMCE('MSG=','*ABSENT*')
    ${STATE}
    CALL Q5INIT('LFN=','FILES')
    CALL Q5SNDMCE('MSG=','*FRESH*')
    PRINT *, 'LAST'`)
  expect(printed.slice(0, 2)).toEqual(['HEARD CREATED PERMANENT FILE 3', 'STATE TN FATAL'])
  expect(printed.slice(2).join('\n')).toMatch(/FRESH[^]*LAST$/)
  expect(said).toContain('0302 PERMANENT FILE ABSENT WAS NOT FOUND')
})

test('a controllee that aborts, or runs out of its own time, leaves its controller running', async () => {
  const { printed, said, status } = await chain(
    `CALL Q5INIT('LFN=','KID3','WAIT','TLIMIT=',30000)
    ${STATE}
    CALL Q5INIT('LFN=','KID4','WAIT')
    ${STATE}
    CALL Q5INIT('LFN=','3KID4','WAIT')
    ${STATE}`,
    '10 GO TO 10',
    `CALL Q5TERM('RESTART','ERROR')\nPRINT *, 'AGAIN'`,
  )
  expect(printed).toEqual(['STATE AB FATAL', 'STATE TS ERROR', 'AGAIN', 'STATE TN'])
  expect(said).toContain('NO TIME LEFT FOR KID3')
  expect(status).toBe('completed')
})

test('Q5INITCH makes a chain that Q5LSTCH lists, and DB= reaches any level of it', async () => {
  const { printed, said } = await chain(
    `NAMES(1) = 'KID3'
    NAMES(2) = 'KID4'
    CALL Q5INITCH('LFN=',NAMES,'NTASKS=',2,'DB=',D,'LEVEL=',L)
    PRINT *, L(1), L(2)
    CALL Q5SNDSTR('DB=',D(2))
    ${HEAR}
    CALL Q5SNDMCE('MSG=','/ON/','DB=',D(2))
    ${STATE}`,
    HEAR,
    `CALL Q5LSTCH('NLVL=',9,'BINARY=',NAMES,'RNLVL=',N,'ISULVL=',V)
    PRINT *, (NAMES(I),' ',I=1,N), V
    CALL Q5LSTCH('CONTROLR','DROPFIL=',C,'CEDB=',B)
    CALL Q5LSTCH('NLVL=',2,'STATUS=',S,'ERRMSG=',E)
    CALL Q5LSTCH('CONTROLE','STATUS=',T,'ERRMSG=',E)
    PRINT *, C, B, S, T
    CALL Q5SNDMJC('MSG=','/TO THE JOB/')
    CALL Q5SNDMCR('MSG=','/TO THE TOP/','DB=',2)
    CALL Q5SNDMCR('MSG=','/TO THE NEXT/')`,
  )
  expect(printed).toEqual([
    '3 4',
    'BATCHPRO GO KID3 KID4 4',
    '3KID3 4 481 480',
    'HEARD TO THE TOP 4',
    'HEARD TO THE NEXT 4',
    'STATE TN',
  ])
  expect(said).toContain('TO THE JOB')
})

test('a chain stops at level 9', async () => {
  const { printed } = await chain(`
    CALL Q5INIT('LFN=','GO','WAIT','STATUS=',S,'ERRMSG=',E)
    CALL Q5GETTN('LEVEL=',V)
    IF (S .NE. 0 .OR. V .EQ. 2) PRINT *, V, S`)
  expect(printed).toEqual(['9 359', '2 0'])
})

test('Q5TERMCE, and the end of a controller, close the files of its controllees and reprieve them', async () => {
  const { printed } = await runTasks('GO.\nCOPYL,TAPE3,OUTPUT.', {
    programs: {
      GO: program(`
        CALL Q5INIT('LFN=','KID','WAIT')
        CALL Q5TERMCE
        CALL Q5TERMCE('STATUS=',S,'ERRMSG=',E)
        PRINT *, S
        CALL Q5INIT('LFN=','KID','WAIT')`),
      KID: `${program(`
        EXTERNAL LAST
        CALL Q5REPREV('SUBNAME=',LAST)
        WRITE (3,*) 'KEPT'
        CALL Q5SNDMCR('MSG=','/READY/')
        PRINT *, 'NEVER'`)}
        SUBROUTINE LAST
        CALL Q5SNDMCR('MSG=','/UNHEARD/')
        PRINT *, 'REPRIEVED'
        CALL Q5TERM
        END`,
    },
  })
  expect(printed).toEqual(['REPRIEVED', '370', 'REPRIEVED', 'KEPT'])
})

test('each refusal has its code', async () => {
  const refusals = [
    [`Q5SNDSTR(`, 321],
    [`Q5SNDMCE('MSG=','/X/',`, 321],
    [`Q5SNDMCR('MSG=','/X/','DB=',7,`, 321],
    [`Q5GETMCE('MSG=',M,`, 341],
    [`Q5INIT('LFN=','A-B',`, 303],
    [`Q5INIT('LFN=','ABSENT',`, 351],
    [`Q5INIT('LFN=','BINARY',`, 355],
    [`Q5INIT('LFN=','KID3','TLIMIT=',0,`, 352],
    [`Q5INIT('LFN=','KID3','WAIT',`, 0],
    [`Q5INIT('LFN=','KID3',`, 350],
    [`Q5SNDMCE('MSG=','/ONE/',`, 0],
    [`Q5SNDMCE('MSG=','/TWO/','REJECT',`, 325],
  ]
  const calls = refusals.map(([call]) => `CALL ${call}'STATUS=',S,'ERRMSG=',E)\nPRINT *, S`)
  const { printed } = await chain(
    `NAMES(1) = 'KID3'
    NAMES(2) = 'ABSENT'
    L(1) = 99
    CALL Q5INITCH('LFN=',NAMES,'NTASKS=',2,'STATUS=',L)
    PRINT *, L(1), L(2)
    ${calls.join('\n')}`,
    `CALL Q5SNDMCR('MSG=','/A/')
    CALL Q5SNDMCR('MSG=','/B/','RETURN','STATUS=',S,'ERRMSG=',E)
    IF (S .EQ. 324) CALL Q5SNDMCR('MSG=','/C/','REJECT')`,
  )
  expect(printed).toEqual(['0 351', ...refusals.map(([, code]) => String(code))])
})
