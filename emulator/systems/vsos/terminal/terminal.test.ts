import { describe, expect, it } from 'vitest'
import { attendedSite, deck } from '#tests/support/vsos/decks'

const LOGIN = 'LOGIN,012306,MINE'

async function terminal(login: string | null = LOGIN) {
  const site = await attendedSite()
  /** What comes back, without the echo of the line. */
  const type = async (line: string, name = 'TTY1') =>
    (await site.type(name, line)).slice(line.length + 1)
  if (login) await type(login)
  return { site, type }
}

async function withProgram(source: string) {
  const { site, type } = await terminal()
  const built = await site.run(deck('FTN200,L=0.\nLOAD,L=0.\nDEFINE,GO.', { groups: [source] }))
  expect(built.status, built.log).toBe('completed')
  await type('attach go')
  return { site, type }
}

describe('LOGIN', () => {
  it.each([
    ['HELLO', 'NOT A LOGIN'],
    ['LOGIN', 'LOGIN FORMAT ERROR'],
    ['LOGIN,012306,MINE,ACCT1,9', 'LOGIN FORMAT ERROR'],
    ['LOGIN,777777', 'NOT A USER'],
    ['LOGIN,012306,YOURS', 'BAD LOGIN'],
    ['LOGIN,012306,MINE,ACCT9', 'BAD LOGIN'],
    ['login(12345,,,1)', 'USER 012345 IS CONNECTED TO JDN 1'],
  ])('answers %s with %s', async (line, answer) => {
    expect(await (await terminal(null)).type(line)).toBe(`${answer}\n`)
  })

  it.each([
    ['LOGINS,OFF', 'NO LOGINS'],
    ['JCAT,INTRACTV,OFF', 'INTERACTIVE ACCESS NOT ALLOWED AT THIS TIME'],
    ['JCAT,INTRACTV,JOBS=0', 'SYSTEM TABLES FULL, TRY AGAIN'],
    ['USER,012306,LOGIN=N', 'INTERACTIVE ACCESS NOT PERMITTED'],
  ])('after %s is refused', async (command, answer) => {
    const { site, type } = await terminal(null)
    await site.enter(command)
    expect(await type(LOGIN)).toBe(`${answer}\n`)
  })

  it('allows a user one terminal, and discards local files at $BYE', async () => {
    const { site, type } = await terminal()
    expect(await type(LOGIN, 'TTY2')).toBe('ON TTY TTY1\n')
    await type('REQUEST,MINE')
    expect(await type('$bye')).toContain('PLEASE LOGIN')
    expect((await site.result(site.machine.jobs.numbered(1))).status).toBe('completed')
    await type(LOGIN)
    expect(await type('MINE')).toBe('NO FILE\n')
  })

  it('comes back to a task that was left running', async () => {
    const { type } = await terminal()
    await type('CHARGE')
    await type('$HELLO')
    expect(await type(LOGIN, 'TTY2')).toBe(
      'USER 012306 IS CONNECTED TO JDN 1\nPLEASE SPECIFY PARAMETERS\n',
    )
    expect(await type('acct2,p', 'TTY2')).toBe('ALL DONE\n')
  })

  it('tells the user when the operator kills the session', async () => {
    const { site } = await terminal()
    expect((await site.run(deck('DROP,1,DC=E.'))).log).toContain('CAN NOT DROP INTERACTIVE JOB')
    await site.enter('1.KILL')
    await site.result(site.machine.jobs.numbered(1))
    expect(await site.screen('TTY1')).toMatch(/SESSION ENDED BY OPERATOR\n.*PLEASE LOGIN.*\n$/)
  })
})

describe('execute lines', () => {
  it('continue after &, and can be mended a parameter at a time', async () => {
    const { type } = await terminal()
    expect(await type('CHARGE AC& a comment')).toBe('')
    expect(await type('CT1,P,Q=1')).toBe('INVALID EXPRESSION: "Q=1" ENTER REPLACEMENT OR CANCEL\n')
    expect(await type('')).toBe('ALL DONE\n')
    expect(await type('CHARGE,ACCT1')).toContain('REQUIRED PARAMETER MISSING')
    expect(await type('cancel')).toBe('UTILITY CANCELLED\nALL DONE\n')
  })

  it.each([
    ['Q / TL=7,PR=3 / E', /03\.255 +Q +RUNNING +7 /],
    ['Q E / WS=200,LP=1', / 200 +1\n/],
    ['Q / TL=601', /^INVALID TIME LIMIT/],
    ['Q / TL=0', /^NO TL/],
    ['Q / WS=* /', /^REQUESTED WS EXCEEDS INTRACTV WS LIMIT OF 1024/],
    ['Q / LP=5', /^REQUESTED LP EXCEEDS INTRACTV LP LIMIT OF 4/],
    ['Q / LP=2,WS=200', /^REQUESTED LP EXCEEDS TASK WS LIMIT OF 200/],
    ['Q / NT=1', /^INVALID PARAMETER NT=1/],
    ['SET,R0=1.', /^SET IS VALID ONLY IN A BATCH JOB/],
    ['DIVERT,ST=NOS', /^JDN OR JN MUST BE SPECIFIED WHEN INTERACTIVE/],
    ['!', /^NO PP/],
  ])('%s', async (line, answer) => {
    expect(await (await terminal()).type(line)).toMatch(answer)
  })

  it('page their output', async () => {
    const { type } = await terminal('LOGIN,14000,SYSTEM')
    expect(await type('LIMITS')).toMatch(/^(.*\n){15}ENTER "C" TO CONTINUE/)
    expect(await type('c')).toMatch(/PRIVILEGED\nALL DONE/)
  })
})

describe('request lines', () => {
  it.each([
    ['$T', /^\d\d\/\d\d \d\d\.\d\d\.\d\d\n$/],
    ['$s', /^NIL\n$/],
    ['$BB', /^60\.000 SECONDS/],
    ['$?', /NIL +JDN 1\n$/],
    ['$SU', /^NIL +1 SESSION\n$/],
    ['$PR', /^0\n$/],
    ['$P', /^NO POOLS/],
    ['$LC', /^L\n$/],
    ['$UC', /^U\n$/],
    ['$X', /^L\n$/],
    ['$I', /^NO PP/],
    ['$=', /^BAD \(SC\)/],
    ['$TIME', /^SAY AGAIN/],
  ])('%s', async (line, answer) => {
    expect(await (await terminal()).type(line)).toMatch(answer)
  })

  it('take another special character, and reach the K display', async () => {
    const { site, type } = await terminal()
    expect(await type('$=%')).toBe('(SC)=%\n')
    expect(await type('%OP more paper please')).toBe('[OK]\n')
    expect(await site.display('K')).toMatch(/1 SESSION +more paper please/)
  })
})

describe('a program at the terminal', () => {
  it('talks through connected files', async () => {
    const { type } = await withProgram(`
      PROGRAM ECHO(TAPE1,TAPE2)
      CHARACTER*8 WORD
   10 READ (1, '(A)', END=20) WORD
      WRITE (2, '(3A)') '<', WORD, '>'
      GO TO 10
   20 END`)
    await type('REQUEST,TAPE1,DEV=TE')
    await type('REQUEST,TAPE2,DEV=TE')
    expect(await type('GO')).toBe('..')
    expect(await type('$S')).toBe('RCV CNTR\n')
    expect(await type('abc')).toBe('<ABC     >\n..')
    await type('$LC')
    expect(await type('abc')).toBe('<abc     >\n..')
    expect(await type('$EOR')).toBe('<        >\n..')
    expect(await type('$eof')).toMatch(/ALL DONE\n$/)
  })

  it('is shown an empty record as $EOR, but a blank FORTRAN line as it is', async () => {
    const { type } = await withProgram(`
      PROGRAM MARKS(TAPE2)
      WRITE (2, '(A//A)') 'UP', 'DOWN'
      END`)
    await type('REQUEST,TAPE2,DEV=TE')
    expect(await type('GO')).toBe('UP\n \nDOWN\nALL DONE\n')
    await type('REQUEST,KEYS,DEV=TE')
    await type('COPYL,KEYS,TAPE2')
    expect(await type('$eor')).toBe('$EOR\n..')
  })

  it('takes a $I that came during a READ as soon as the READ has its line', async () => {
    const { type } = await withProgram(`
      PROGRAM ADD(INPUT,OUTPUT)
      EXTERNAL NUDGE
      CALL Q5ENAMI('SUBNAME=', NUDGE, 'TERMINAL')
   10 READ *, N
      PRINT *, N + 1
      GO TO 10
      END
      SUBROUTINE NUDGE
      PRINT *, 'NUDGED'
      CALL Q5RFI
      END`)
    await type('REQUEST,INPUT,DEV=TE')
    await type('REQUEST,OUTPUT,DEV=TE')
    await type('GO')
    await type('$I')
    expect(await type('4')).toBe(' NUDGED\n 5\n..')
    expect(await type('6')).toBe(' 7\n..')
  })

  it('leaves no INPUT behind to get in the way of a connected one', async () => {
    const { type } = await withProgram(`
      PROGRAM ASK(INPUT)
      READ (*, *, END=10) N
   10 END`)
    await type('GO')
    expect(await type('REQUEST,INPUT,DEV=TE')).toBe('ALL DONE\n')
    expect(await type('GO')).toBe('..')
  })

  it('takes the answer to a prompt over several lines', async () => {
    const { type } = await terminal()
    await type('REQUEST,JOINED')
    await type('DEFINE')
    expect(await type('JOI& more to come')).toBe('')
    expect(await type('NED')).toContain('EXISTING LOCAL FILE JOINED')
  })

  it('stops at the break key, and goes on from its drop file', async () => {
    const { site, type } = await withProgram(`
      PROGRAM WAIT(INPUT,OUTPUT)
      N = 42
      READ *, M
      PRINT *, N + M
      END`)
    await type('REQUEST,INPUT,DEV=TE')
    await type('GO')
    expect(await type('!')).toContain('TASK BROKEN')
    expect(await type('2GO')).toBe('..')
    expect(await type('8')).toMatch(/^ *50\nALL DONE/)
    await type('GO')
    await site.handlers.pressBreak({ system: 'vsos', terminal: 'TTY1' })
    await site.until(() => site.machine.jobs.numbered(1).record.step === '')
    expect(await type('$S')).toBe('NIL\n')
  })
})
