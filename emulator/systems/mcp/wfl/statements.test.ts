import { expect, test } from 'vitest'
import { program, textFile } from '#tests/support/mcp/operator'
import { aborted, completed, unattended } from '#tests/support/mcp/site'

const displayed = async (statements: string) => (await completed(statements)).displays.join(' ')
const FAILS = 'RUN *SYSTEM/CARDLINE(1);'

test('loops, CASE, labels and GO', async () => {
  expect(
    await displayed(`INTEGER I; STRING S;
      WHILE I < 4 DO BEGIN
        I := I + 1;
        CASE I OF BEGIN (1): S := S & "A"; (2, 3): IF I = 2 THEN S := S & "B"; ELSE: S := S & "C"; END;
      END;
      DO I := I - 1 UNTIL I < 9;
      CASE S OF BEGIN ("ABC"): GO TO INSIDE; END;
      DISPLAY "SKIPPED";
      BEGIN INSIDE: DISPLAY S END;
      AGAIN: I := I - 1; IF I > 0 THEN GO AGAIN ELSE DISPLAY STRING(I, *)`),
  ).toBe('ABC 0')
})

test('a CASE that nothing fits ends the job', async () => {
  expect(await aborted('CASE 3 OF BEGIN (1): ; END')).toMatch(
    /NO CASE FOR 3 @ \(00000002\)\n.*P-DS/,
  )
})

test('subroutines: reference and VALUE, fresh locals, recursion, RETURN, and GO out', async () => {
  expect(
    await displayed(`INTEGER A := 1, B := 1, F;
      SUBROUTINE BUMP(INTEGER X, INTEGER Y VALUE, STRING NOTE OPTIONAL DEFAULT = "-");
        BEGIN INTEGER LOCAL; LOCAL := LOCAL + 1; X := X + LOCAL; Y := Y + 1; DISPLAY NOTE END BUMP;
      SUBROUTINE FACTORIAL(INTEGER N VALUE);
        BEGIN IF N = 0 THEN BEGIN F := 1; RETURN END; FACTORIAL(N - 1); F := F * N END;
      SUBROUTINE OUTER; BEGIN SUBROUTINE INNER; GO OUT; INNER; DISPLAY "NOT HERE" END;
      BUMP(A, B); BUMP(A, B, "+"); BUMP(A + 0, B); FACTORIAL(5); OUTER; DISPLAY "NOR HERE";
      OUT: DISPLAY STRING(A, *) & STRING(B, *) & STRING(F, *)`),
  ).toBe('- + - 31120')
})

test('recursion without end is stopped', async () => {
  expect(await aborted('SUBROUTINE S; S;\nS')).toContain(
    'SUBROUTINES NESTED MORE THAN 200 DEEP @ (00000002)',
  )
})

test('ON TASKFAULT runs after each later failure, inside subroutines too, until it is disarmed', async () => {
  expect(
    await displayed(`SUBROUTINE PLAIN; ${FAILS}
      SUBROUTINE OWN; BEGIN ON TASKFAULT, DISPLAY "INNER"; ${FAILS} END;
      ${FAILS} ON TASKFAULT, BEGIN DISPLAY "OUTER"; ${FAILS} END;
      PLAIN; OWN; ${FAILS} ON TASKFAULT; ${FAILS}
      ON TASKFAULT, GO LAST; ${FAILS} DISPLAY "SKIPPED";
      LAST: ON TASKFAULT, DISPLAY "PARALLEL"; PROCESS ${FAILS}`),
  ).toBe('OUTER INNER OUTER PARALLEL')
})

test('STOP completes the job and ABORT does not', async () => {
  expect(await displayed('SUBROUTINE S; STOP "ENOUGH"; S; DISPLAY "AFTER"')).toBe('ENOUGH')
  expect(await aborted('ABORT "NO GOOD"; DISPLAY "AFTER"')).toMatch(
    /ABORT:NO GOOD\.\n.*P-DS {2}1000 TEST/,
  )
})

test('PROCESS, the forms of WAIT, the states of a task, and ABORT of one', async () => {
  const { displays, summary } = await completed(`TASK T, U;
    SUBROUTINE NAP(REAL SECONDS VALUE); BEGIN WAIT(SECONDS); MYSELF(TASKVALUE = 7); WAIT(0.01) END;
    PROCESS NAP(0.01) [T]; PROCESS NAP(500) [U];
    IF T IS ACTIVE AND T IS INUSE AND T ISNT COMPLETED AND T ISNT SCHEDULED THEN DISPLAY "BEGUN";
    WAIT("VALUE", T(TASKVALUE) = 7); WAIT(T);
    IF T IS COMPLETEDOK AND T(HISTORYTYPE) = NORMALEOTV THEN DISPLAY "ENDED";
    U(STATUS = SUSPENDED); WAIT(U IS STOPPED); U(STATUS = ACTIVE); ABORT [U] "TOO SLOW";
    IF U IS ABORTED AND U(HISTORYCAUSE) = PROGRAMCAUSEV THEN DISPLAY "KILLED";
    INITIALIZE(T); DISPLAY STRING(T(TASKVALUE), *); PROCESS NAP(0.01)`)
  expect(displays).toEqual(['BEGUN', 'VALUE', 'ENDED', 'KILLED', '0'])
  expect(summary).toMatch(/P-DS {2}1002 NAP\.[^]*EOT {3}1003 NAP\.[^]*EOJ/)
})

test.each([
  [
    'TASK T; SUBROUTINE S; WAIT(99); PROCESS S [T]; PROCESS S [T]',
    'TASK VARIABLE IN USE @ (00000002)',
  ],
  ['SUBROUTINE S; WAIT(99); WHILE TRUE DO PROCESS S', 'MORE THAN 250 TASKS AT ONCE'],
  ['STRING S := "A B"; RUN #S', 'A B IS NOT A FILE TITLE @ (00000002)'],
  ['TASK T; WAIT(T IS COMPLETED)', 'No operator, and the job waits for'],
  ['WAIT("GO ON?", OK)', 'No operator to answer: 1000 GO ON?'],
])('%s ends the job and its tasks', async (statements, message) => {
  expect(await aborted(statements)).toContain(message)
})

test('a GO out of a parallel subroutine ends only that task', async () => {
  const { summary } = await completed('SUBROUTINE S; GO L; PROCESS S; L:')
  expect(summary).toMatch(/BAD GO TO.*\n.*P-DS {2}1001 S\./)
})

test('replies come from the command line, or from AX beforehand', async () => {
  const statements =
    'FETCH = "TAPE 12"; AX = "FIRST"; DISPLAY ACCEPT("ONE") & ACCEPT("TWO"); WAIT(OK)'
  const { displays, summary } = await completed(
    statements,
    await unattended('OK', 'AX Second', 'ok'),
  )
  expect(displays).toEqual(['FIRSTSecond'])
  expect(summary).toMatch(/FETCH:TAPE 12\n.*OPERATOR ENTERED: OK\n.*BOJ/)
})

test('FETCH does not hold up a job that has no operator', async () => {
  expect((await completed('FETCH = "TAPE 12"; DISPLAY "ON"')).summary).toMatch(
    /FETCH:TAPE 12\n.*BOJ/,
  )
})

test("the job's own files: lent to tasks, and closed in each way", async () => {
  const writer = 'BEGIN FILE OUT; WRITE(OUT, <"LINE", I2>, MYSELF.TASKVALUE) END.'
  const { output, displays } =
    await completed(`FILE G(KIND=DISK, NEWFILE, TITLE=JOINT, MAXRECSIZE=14);
    SUBROUTINE SHOW; IF FILE JOINT IS RESIDENT THEN DISPLAY "THERE" ELSE DISPLAY "GONE";
    ${program('WRITER', writer)} OPEN(G);
    RUN WRITER; VALUE = 1; FILE OUT := G; RUN WRITER; VALUE = 2; FILE OUT := G;
    REWIND(G); SHOW; LOCK(G); SHOW; PRINT JOINT;
    G(NEWFILE = FALSE); OPEN(G); PURGE(G); SHOW;
    G(NEWFILE); OPEN(G); RELEASE(G); SHOW;
    OPEN(G); CRUNCH(G); G(NEWFILE = FALSE); OPEN(G); IF G(CRUNCHED) THEN SHOW`)
  expect(output).toMatch(/LINE 1\nLINE 2\n$/)
  expect(displays).toEqual(['GONE', 'THERE', 'GONE', 'GONE', 'THERE'])
})

test('a task takes its deck by name, then the nameless one, then a global one', async () => {
  const run = (name: string) => `RUN *SYSTEM/CARDLINE; FILE CARD(FILENAME=${name});`
  const { output } = await completed(
    `DATA SHARED\nGLOBAL\n?${run('B')}\nDATA\nNAMELESS\n?EBCDIC b\nnamed\n?${run('C')}\nEBCDIC\nNAMELESS\n? ${run('SHARED')} ${run('SHARED')}`,
  )
  expect(output).toBe('named\n\fNAMELESS\n\fGLOBAL\n\fGLOBAL\n')
  expect(await aborted(run('NOWHERE'))).toContain('NO FILE NOWHERE')
})

test('any word may be a node, and ELSE may follow equations', async () => {
  const { summary } = await completed(`${textFile('FILE/DATA/END/2A-B_C/"x y"', 'A')}
    IF FALSE THEN RUN DATA; FILE DATA = DATA; ELSE remove file/data/=`)
  expect(summary).toContain('*FILE/DATA/END/2A-B_C/"x y" REMOVED FROM DISK')
})

test('START enters a job with parameters, under the usercode of the one that starts it', async () => {
  const site = await unattended()
  const source = [
    'BEGIN JOB CHILD(STRING S, INTEGER N, BOOLEAN B OPTIONAL);',
    'DISPLAY S & STRING(N, *) & MYSELF(USERCODE);',
    'END JOB',
  ]
  const { summary } = await completed(
    `USER = SMITH/SMITHPW; ${textFile('WFL/CHILD', ...source)}
     START WFL/CHILD("N=", 4); START WFL/CHILD(4); START WFL/CHILD FOR SYNTAX`,
    site,
  )
  expect(summary).toContain('JOB 1010 CHILD INSERTED IN QUEUE 0')
  const [good, bad, checked] = await Promise.all(
    site.machine.jobs.recent.slice(1).map((each) => site.result(each)),
  )
  expect(good.log).toContain('DISPLAY:N=4SMITH.')
  expect(bad.log).toContain(
    'PARAMETER MISMATCH: THE JOB TAKES (STRING, INTEGER, BOOLEAN), FROM START',
  )
  expect([bad.status, checked.status, checked.log.includes('DISPLAY:')]).toEqual([
    'aborted',
    'completed',
    false,
  ])
})

test('USER, PASSWORD, and the secrecy of both', async () => {
  const site = await unattended()
  const { log, displays } = await completed(
    `USER = SMITH/SMITHPW; ACCESSCODE = PAYCLERK/CODEPW; PASSWORD = SMITHPW/\nFRESHPW;
     DISPLAY MYSELF(ACCESSCODE); ${FAILS} USER = JONES/JONESPW; DISPLAY MYSELF(USERCODE)`,
    site,
  )
  expect(displays).toEqual(['PAYCLERK', 'JONES'])
  expect(log).not.toMatch(/PW/)
  await site.restart()
  await completed('USERCODE = SMITH/FRESHPW', site)
  for (const wrong of [
    'USER = SMITH/SMITHPW',
    'USER = NOBODY',
    'USER = SITE/SITEPW; DISPLAY ""; USER = JONES/X',
  ]) {
    expect(await aborted(wrong, site)).toContain('INVALID USERCODE OR PASSWORD @ (00000002)')
  }
  expect(await aborted('USER = JONES/JONESPW; PASSWORD = GUESS/MINE', site)).toContain(
    'INVALID PASSWORD',
  )
  expect(await aborted('PASSWORD = A/B', site)).toContain('THE JOB HAS NO USERCODE')
  expect(await aborted('PASSWORD OLDPW/NEWPW', site)).not.toContain('PW')
})
