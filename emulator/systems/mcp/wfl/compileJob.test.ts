import { expect, test } from 'vitest'
import { finish } from '#kernel/work'
import { job, run, unattended } from '#tests/support/mcp/site'
import { compileJob } from './compileJob'
import { readDeck } from './readDeck'

function errorsIn(deck: string) {
  return finish(compileJob(deck)).parser.diagnostics.all.map(
    ({ line, message }) => `${line}: ${message}`,
  )
}

test.each([
  ['N := 1', 'undeclared identifier N'],
  ['INTEGER N, N', 'N is declared twice'],
  ['INTEGER N; N := "A"', 'expected an arithmetic expression but this one is STRING'],
  ['INTEGER N; N = 1', 'expected ":="'],
  ['IF 1 THEN STOP', 'expected a BOOLEAN expression'],
  ['CONSTANT K = 1; K := 2', 'K cannot be given a value'],
  ['INTEGER N; CONSTANT K = N', 'expected a constant'],
  ['STOP; TASK T', 'TASK belongs among the declarations'],
  ['GO NOWHERE', 'there is no label NOWHERE'],
  ['L: L: STOP', 'the label L is defined twice'],
  ['RETURN', 'RETURN belongs in a subroutine'],
  ['SUBROUTINE S(INTEGER K); STOP; S', 'S has 1 parameter'],
  ['CASE 1 OF BEGIN (1): STOP; (1): STOP END', 'there are two cases for 1'],
  ['DISPLAY "OPEN', 'no closing quotation mark'],
  ['DISPLAY "A" DISPLAY "B"', 'expected ";"'],
  ['RUN A [T]', 'undeclared identifier T; expected a task variable'],
  ['RUN A; FILE "" = B', 'IS NOT A FILE TITLE'],
  ['RUN A/=', 'A/= IS A DIRECTORY, NOT A FILE'],
  ['RUN A/B/C/D/E/F/G/H/I/J/K/L/M/N', 'IS NOT A FILE TITLE'],
  ['RUN A; FILE F(COLOUR = 1)', 'expected a file attribute but found "COLOUR"'],
  ['RUN A; FILE F(KIND = FLOPPY)', 'FLOPPY is no value of KIND'],
  ['RUN A; FILE F(AREAS = 1001)', 'AREAS MUST BE 0 THROUGH 1000'],
  ['RUN A; FILE F(INTNAME = G)', 'a job cannot set INTNAME'],
  ['RUN A; FILE F(STATE = 1)', 'a job cannot set STATE'],
  ['RUN A; FILE F(SERIALNO = "TOOLONG")', 'a serial number is 1 to 6'],
  ['RUN A; MIXNUMBER = 5', 'MIXNUMBER cannot be set'],
  ['RUN A; ALGOL FILE CARD = B', 'ALGOL equations belong after a COMPILE'],
  ['PRIORITY = 100', 'PRIORITY MUST BE 0 THROUGH 99'],
  ['STARTTIME = 25:00', 'expected a time'],
  ['FAMILY DISK = PACK', 'expected ONLY or OTHERWISE'],
  ['COMPILE A GO', 'expected the name of a compiler'],
  ['PROCESS REMOVE A', 'expected RUN, COMPILE, COPY, ADD or a subroutine'],
  ['COPY A TO B/C', 'B/C IS NOT A VOLUME NAME'],
  ['INSTRUCTION 64 MOUNT IT', "an instruction's number is 1 through 63"],
  ['END', 'this END has no BEGIN'],
  [`DISPLAY ${'('.repeat(200)}`, 'nested more than 100 deep'],
  [`DISPLAY "A"${' & "A"'.repeat(600)}`, 'more than 500 operators'],
])('%s is an error on its line', (statements, message) => {
  const [first] = errorsIn(job(statements))
  expect(first).toMatch(/^2: /)
  expect(first).toContain(message)
})

test.each([
  ['RUN A;\n', '1: expected BEGIN JOB'],
  ['BEGIN JOB A;\nSTOP;\n', '2: expected END JOB'],
  ['BEGIN JOB A;\nBEGIN\nEND JOB', '3: the BEGIN on line 2 has no END'],
  ['BEGIN JOB A;\nEND JOB\nSTOP', '3: only another job may follow END JOB'],
  ['BEGIN JOB A;\nRUN B; DATA\n1\n', '2: the deck has no end'],
  [job('DATA\n1'), '2: a deck that belongs to no task needs a name'],
  [job(`RUN B; DATA\n${'X'.repeat(81)}`), '3: a card has only 80 columns'],
  [job('RUN B; DATA\n5 €'), '3: EBCDIC has no character "€"'],
])('the deck %j is wrong', (deck, message) => {
  expect(errorsIn(deck)[0]).toContain(message)
})

test('every error is listed under its line, and nothing runs', async () => {
  const { status, log, summary } = await run(
    job('DISPLAY "EARLY";\nX := 1;\nRUN A; DATA\nSECRET CARD\n?GO L'),
  )
  expect(status).toBe('aborted')
  expect(log).toContain('     3  X := 1;\n        ^\n*** ERROR AT LINE 3: UNDECLARED IDENTIFIER X')
  expect(log).toContain('*** ERROR AT LINE 6: THERE IS NO LABEL L')
  expect(log).not.toContain('SECRET')
  expect(summary).toMatch(/\(AND 1 MORE\)\n\d\d:\d\d:\d\d {2}SNTX {2}1000 TEST\./)
  expect(summary).not.toContain('EARLY')
})

const LINES = [
  '?BEGIN JOB OLD/STYLE;',
  'JOBSUMMARY=UNCONDITIONAL; CLASS=5; STACK=900;',
  'PRINTDEFAULTS=(PRINTDISPOSITION=EOJ, DESTINATION="MAIL",',
  '   NOTE="TO: DESK 4; 100%", SAVEPRINTFILE=FALSE);',
  '',
  'compile object/old algol go;  % it is only run',
  '   OPTION=(FAULT,DSED,ARRAY);',
  '   ALGOL DATA CARD',
  'BEGIN FILE DATA(KIND=READER), LINE(KIND=PRINTER); INTEGER N;',
  'READ(DATA, /, N); WRITE(LINE, <I4>, N + 1) END.',
  '?DATA DATA',
  '41',
  '? END JOB.',
]
const sequence = (index: number) => String(100 * (index + 1)).padStart(8, '0')

test.each<[string, (line: string, index: number) => string]>([
  ['in columns 83 to 90', (line, index) => line.padEnd(82) + sequence(index)],
  ['with a patch mark', (line, index) => `${line.padEnd(82)}${sequence(index)}PATCH.12`],
  ['at the left', (line, index) => sequence(index) + line],
  [
    'in columns 73 to 80',
    (line, index) => (line === '41' ? line : line.padEnd(72) + sequence(index)),
  ],
])('a job runs with its sequence numbers %s', async (_, numbered) => {
  const { status, output, log } = await run(LINES.map(numbered).join('\r\n'))
  expect(status, log).toBe('completed')
  expect(output).toMatch(/ {2}42\n$/)
})

test('a last END JOB ends a deck even without its ?', async () => {
  expect((await run('BEGIN JOB A; RUN *SYSTEM/CARDLINE; DATA\nONE\nEND JOB.\n\n')).output).toBe(
    'ONE\n',
  )
})

test('a file may hold several jobs, and a deck may hold the text of one', async () => {
  const deck = `% first\n${job('PRIORITY = 70; USER = JONES/JONESPW; RUN *SYSTEM/CARDLINE; DATA\nBEGIN JOB INNER;', 'ONE')}\nBEGIN JOB TWO; STOP "2"; END JOB;`
  expect(readDeck(deck)).toMatchObject([
    { name: 'ONE', priority: 70, owner: 'JONES' },
    { name: 'TWO', priority: 50 },
  ])
  const site = await unattended()
  const jobs = await site.machine.jobs.submit(deck, 'two.wfl')
  const [one, two] = await Promise.all(jobs.map((each) => site.result(each)))
  expect([one.output, two.id, two.status]).toEqual(['BEGIN JOB INNER;\n', '1010', 'completed'])
})
