import { expect, test } from 'vitest'
import { algolJob, cards, program, runDeck, shown } from '#tests/support/mcp/algol'
import { unattended } from '#tests/support/mcp/site'

const compiled = (title: string, source: string) =>
  `COMPILE ${title} ALGOL LIBRARY;\nALGOL DATA\n${cards(source)}\n?`

test('events', async () => {
  const lines = await shown(`EVENT A, B;
WRITE(LINE,//,HAPPENED(A), WAIT((0.001),A,B)); CAUSE(B); WRITE(LINE,//,WAIT((5),A,B), WAITANDRESET(A,B), HAPPENED(B));
SET(A); SHOW(HAPPENED(A)); RESET(A); CAUSEANDRESET(A); SHOW(HAPPENED(A)); WHEN(0.001);
WRITE(LINE,//,FIX(A), FIX(A), AVAILABLE(A), FREE(A), FREE(A)); PROCURE(A); LIBERATE(A); WRITE(LINE,//,AVAILABLE(A), HAPPENED(A));`)
  expect(lines).toEqual([
    'FALSE 1',
    '3 2 FALSE',
    'TRUE',
    'FALSE',
    'FALSE TRUE FALSE FALSE TRUE',
    'TRUE TRUE',
  ])
})

test('processes share variables, files, events and locks', async () => {
  const lines =
    await shown(`EVENT FULL, TAKEN, LOCKED; INTEGER BOX, TOTAL, I; TASK T; TASK ARRAY U[0:1];
PROCEDURE CONSUMER(N); VALUE N; INTEGER N; THRU N DO BEGIN WAITANDRESET(FULL); SHOW(BOX); CAUSE(TAKEN) END;
PROCEDURE ADD; BEGIN INTEGER K; PROCURE(LOCKED); K := TOTAL; WHEN(0.002); TOTAL := K + 1; LIBERATE(LOCKED) END;
PROCEDURE LAST; MYSELF.TASKVALUE := MYSELF.TASKVALUE + TOTAL;
PROCESS CONSUMER(3) [T]; FOR BOX := 7, 8, 9 DO BEGIN CAUSE(FULL); WAITANDRESET(TAKEN) END;
FOR I := 0, 1 DO PROCESS ADD [U[I]];
WHILE U[0].STATUS > 0 OR U[1].STATUS > 0 DO WHEN(0.001);
T.TASKVALUE := 40; CALL LAST [T]; SHOW(T.TASKVALUE);`)
  expect(lines).toEqual(['7', '8', '9', '42'])
})

test('a program takes parameters from WFL, and from another program', async () => {
  const callee = `PROCEDURE P(N, X, B, A); VALUE N, B; INTEGER N; REAL X; BOOLEAN B; ARRAY A[*];
BEGIN POINTER Q; SCAN Q:POINTER(A) UNTIL = 0; X := X * N;
IF B THEN DISPLAY(STRING(POINTER(A),OFFSET(Q)) CAT STRING(X,*)) END.`
  const caller = `BEGIN TASK T, U; REAL X; ARRAY A[0:1];
PROCEDURE P(N, X, B, A); VALUE N, B; INTEGER N; REAL X; BOOLEAN B; ARRAY A[*]; EXTERNAL;
REPLACE T.NAME BY "CALLEE."; REPLACE U.NAME BY "CALLEE."; REPLACE POINTER(A) BY "ALGOL="; X := 5;
CALL P(2, X, TRUE, A) [T]; DISPLAY("BACK=" CAT STRING(X,*)); PROCESS P(3, X+1, TRUE, A) [U] END.`
  const { log } =
    await runDeck(`?BEGIN JOB J;\n${compiled('CALLEE', callee)}${compiled('CALLER', caller)}
RUN CALLEE(3, 1.5, TRUE, "WFL="); RUN CALLER; RUN CALLEE(1); RUN CALLEE("A", 1, TRUE, "B");\n?END JOB`)
  expect(log.match(/(?<=DISPLAY:)\w+=[\d.]*\d/g)).toEqual([
    'WFL=4.5',
    'ALGOL=10',
    'BACK=10',
    'ALGOL=33',
  ])
  expect(log.match(/PARAMETER MISMATCH/g)).toHaveLength(2)
})

test('a fault in a process ends only that process', async () => {
  const { lines, log } = await runDeck(
    algolJob(program('TASK T; REAL Z; PROCEDURE P; Z := 1/Z; CALL P [T]; SHOW(T.STATUS);')),
  )
  expect([lines, log]).toEqual([['-1'], expect.stringMatching(/DIVIDE BY ZERO.*\n.*F-DS/)])
})

test('ACCEPT waits for the operator, and ZIP starts a job', async () => {
  const site = await unattended('AX SEVEN', 'AX EIGHT')
  const { log } = await site.run(
    algolJob(
      program(`EBCDIC ARRAY E[0:79]; STRING S; FILE F(KIND=DISK, NEWFILE);
REPLACE E BY "HOW MANY"; ACCEPT(E); DISPLAY(E); S := "AND NOW"; ACCEPT(S); DISPLAY(S);
REPLACE E BY "BEGIN JOB FROM/ARRAY; END JOB"; ZIP WITH E;
WRITE(F,<"BEGIN JOB FROM/FILE;",/,"END JOB">); REWIND(F); ZIP WITH F;`),
    ),
  )
  expect(log).toMatch(/ACCEPT:HOW MANY[^]*DISPLAY:SEVEN[^]*ACCEPT:AND NOW[^]*DISPLAY:EIGHT/)
  await site.until(
    () => /EOJ.*FROM\/ARRAY/.test(site.consoleText) && /EOJ.*FROM\/FILE/.test(site.consoleText),
  )
})

test('ZIP takes bare statements, with or without END JOB', async () => {
  const site = await unattended()
  await site.run(
    algolJob(
      program(`EBCDIC ARRAY E, F[0:79];
REPLACE E BY "DISPLAY STRING(11,*); END JOB."; ZIP WITH E;
REPLACE F BY "?DISPLAY STRING(22,*)"; ZIP WITH F;`),
    ),
  )
  const [, ...zipped] = site.machine.jobs.recent
  const results = await Promise.all(zipped.map((job) => site.result(job)))
  expect(results.map(({ log }) => /DISPLAY:(\d+)\.\n.*EOJ.* ZIP\./.exec(log)?.[1])).toEqual([
    '11',
    '22',
  ])
})

test('ZIP takes a new file that has been locked, or is still open', async () => {
  const site = await unattended()
  await site.run(
    algolJob(
      program(`FILE F(KIND=DISK, NEWFILE);
WRITE(F,<"BEGIN JOB LOCKED; END JOB">); LOCK(F); ZIP WITH F;
WRITE(F,<"BEGIN JOB OPEN; END JOB">); ZIP WITH F;`),
    ),
  )
  await site.until(() => /EOJ.*LOCKED/.test(site.consoleText) && /EOJ.*OPEN/.test(site.consoleText))
  expect(site.consoleText).not.toContain('SNTX')
})

test.each([
  'WHILE TRUE DO',
  'WRITE(E,<60000(60000(T1))>)',
  'WHILE TRUE DO REPLACE E BY "X" FOR 900000',
])('a time limit ends %s', async (loop) => {
  const { log } = await runDeck(
    algolJob(program(`EBCDIC ARRAY E[0:899999]; ${loop};`), 'MAXPROCTIME = 0.05;'),
  )
  expect(log).toContain('R-DS')
})

test('MLSDISPLAY fills in a message', async () => {
  const body = `DEFINE LATE = 2 #, WHO = "PAY: " #;
OUTPUTMESSAGE ARRAY M(ENGLISH(1 = "NO", LATE = WHO "DAY " <2> " OF " <1>));
MLSDISPLAY(M[LATE], "MAY", STRING(9,*));`
  expect((await runDeck(algolJob(program(body)))).log).toContain('DISPLAY:PAY: DAY 9 OF MAY')
})

test('RUN starts an EXTERNAL procedure by its own name', async () => {
  const site = await unattended()
  const caller = 'BEGIN TASK T; PROCEDURE OTHER; EXTERNAL; T.TASKVALUE := 6; RUN OTHER [T] END.'
  const other = 'BEGIN DISPLAY(STRING(7 * MYSELF.TASKVALUE, *)) END.'
  await site.run(
    `?BEGIN JOB J;\n${compiled('OTHER', other)}${compiled('CALLER', caller)}RUN CALLER;\n?END JOB`,
  )
  await site.until(() => site.consoleText.includes('DISPLAY:42'))
})
