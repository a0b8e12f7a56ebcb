import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { LOOP, program, submitted, textFile } from '#tests/support/mcp/operator'
import { aborted, compile, completed, unattended } from '#tests/support/mcp/site'
import { mountPack } from '#tests/support/packs'

const HELLO = 'BEGIN DISPLAY("HELLO") END.'
const PRINTS_FOR_EVER = 'BEGIN FILE L(KIND=PRINTER); WHILE TRUE DO WRITE(L, <"AGAIN">) END.'

test.each([
  ['', ['HELLO']],
  ['GO', ['HELLO']],
  ['LIBRARY', ['KEPT']],
  ['LIBRARY GO', ['HELLO', 'KEPT']],
  ['FOR SYNTAX', []],
])('COMPILE ... %s', async (disposition, expected) => {
  const { displays } = await completed(
    `${compile(HELLO, disposition, 'P')} IF FILE P IS RESIDENT THEN DISPLAY "KEPT"`,
  )
  expect(displays).toEqual(expected)
})

test('a compilation with errors is COMPLETEDOK but not COMPILEDOK, and leaves no code', async () => {
  const { displays, summary, output } = await completed(`TASK C, R; ON TASKFAULT, DISPLAY "FAULT";
    COMPILE P [R] WITH ALGOL [C] LIBRARY GO; COMPILER DATA\nBEGIN X := 1 END.\n?
    IF C IS COMPLETEDOK AND C ISNT COMPILEDOK AND R ISNT COMPLETED AND FILE P ISNT RESIDENT THEN DISPLAY "SO"`)
  expect(displays).toEqual(['FAULT', 'SO'])
  expect(summary).toContain('SNTX  1001 *SYSTEM/ALGOL.')
  expect(output).toContain('NUMBER OF ERRORS DETECTED = 1.')
})

test('a compiler that is not present fails its task, and the job goes on', async () => {
  const { summary } = await completed(
    'COMPILE P WITH COBOL74 LIBRARY; COBOL74 DATA\n IDENTIFICATION DIVISION.',
  )
  expect(summary).toMatch(/COMPILER NOT PRESENT: \*SYSTEM\/COBOL74\n.*P-DS/)
})

test('the source may be a text file on a pack, and PROCESS COMPILE runs the program after it', async () => {
  const site = await unattended()
  mountPack(site, 'OPS', { 'SOURCE/HELLO.alg_m': `${HELLO.padEnd(72)}00000100\n` })
  const { displays } = await completed(
    'PROCESS COMPILE P ALGOL GO; ALGOL FILE CARD = SOURCE/HELLO ON OPS; DISPLAY "FIRST"',
    site,
  )
  expect(displays).toEqual(['FIRST', 'HELLO'])
})

test.each(['CARD = SOURCE', 'CARD = SOURCE DISK', 'CARD(DISK, FILENAME = SOURCE)'])(
  'the source is on disk with FILE %s',
  async (equation) => {
    const { displays, summary } = await completed(
      `${textFile('SOURCE', HELLO)} COMPILE P ALGOL; NAME = GREETER; COMPILER FILE ${equation}`,
    )
    expect(displays).toEqual(['HELLO'])
    expect(summary).toContain('EOT   1003 GREETER.')
  },
)

test("the COMPILE's attributes stay in the code file, under those of each RUN", async () => {
  const source =
    'BEGIN FILE F; DISPLAY(STRING(MYSELF.TASKVALUE, *) CAT\nSTRING(F.AREAS, 3) CAT STRING(F.BUFFERS, 2)) END.'
  const { displays } = await completed(`TASK T(FILE F(BUFFERS = 5));
    ${program('P', source)} TASKVALUE = 1; FILE F(AREAS = 7, BUFFERS = 3);
    RUN P; RUN P; TASKVALUE = 2; FILE F(AREAS = 8); RUN P [T]`)
  expect(displays).toEqual(['100703', '200803', '100705'])
})

test('FAMILY finds code and files on both families, and makes them on the first', async () => {
  const { summary } =
    await completed(`${program('OLD', HELLO)} DISPLAY ""; FAMILY DISK = USERPACK OTHERWISE DISK;
    ${program('NEW', HELLO)} RUN OLD; RUN NEW;; FAMILY DISK = PACK ONLY;
    IF FILE OLD ISNT RESIDENT THEN DISPLAY MYSELF(FAMILY)`)
  expect(summary).toMatch(
    /EOT .* \*OLD ON DISK\.[^]*EOT .* \*NEW ON USERPACK\.[^]*DISPLAY:DISK = PACK ONLY\./,
  )
})

test("code files obey security, and a task may run under another's usercode", async () => {
  const site = await unattended()
  await completed(`USER = SMITH/SMITHPW; ${program('MINE', HELLO)} ${textFile('TEXT', 'A')}`, site)
  const { summary, displays } = await completed(
    `USER = JONES/JONESPW; RUN (SMITH)MINE; RUN MINE; USERCODE = SMITH/SMITHPW; RUN TEXT; USERCODE = SMITH/SMITHPW;
     ${program('(SMITH)PLANTED', HELLO)}`,
    site,
  )
  expect(displays).toEqual(['HELLO'])
  expect(summary).toMatch(
    /SECURITY VIOLATION: \(SMITH\)MINE[^]*TEXT ON DISK IS NOT AN ALGOL CODE FILE[^]*VIOLATION: \(SMITH\)PLANTED/,
  )
})

test('a damaged code file fails its task', async () => {
  const site = await unattended()
  const folder = mountPack(site, 'WORK')
  await completed(program('P ON WORK', HELLO), site)
  const [host] = await site.handlers.listPack({ system: 'mcp', name: 'WORK' })
  writeFileSync(join(folder, host.hostName), new Uint8Array(host.bytes).fill(1))
  expect((await completed('RUN P ON WORK', site)).summary).toMatch(
    /INVALID CODE FILE \*P ON WORK.*\n.*P-DS/,
  )
})

test('a missing code file is a wait, which FA, DS or the file itself ends', async () => {
  const { site, reply, end } = await submitted(
    `${program('REAL', HELLO)} RUN WRONG; RUN NEVER; RUN LATER; RUN FAR ON WORK`,
  )
  expect(await reply(/NO FILE WRONG/, 'FA KIND=TAPE')).toContain('ONLY TITLE')
  expect(await reply(/NO FILE WRONG/, 'FA TITLE')).toContain('EXPECTED "="')
  await reply(/NO FILE WRONG/, 'OK')
  await reply(/NO FILE WRONG/, 'FA FILENAME=REAL')
  await reply(/NO FILE NEVER/, 'DS')
  await site.request(/NO FILE LATER/)
  await site.enter('COPY REAL AS LATER')
  expect((await site.request(/REQUIRES PK WORK/)).pack).toEqual({ name: 'WORK' })
  mountPack(site, 'WORK')
  await reply(/NO FILE FAR ON WORK/, 'FA FILENAME=REAL, FAMILYNAME=DISK')
  const { displays, summary } = await end()
  expect(displays).toEqual(['HELLO', 'HELLO', 'HELLO'])
  expect(summary).toContain('O-DS  1003 NEVER.')
})

test.each([
  [LOOP, 'MAXPROCTIME = 0.05', 'PROCESS TIME EXCEEDED'],
  ['BEGIN WHEN(500) END.', 'ELAPSEDLIMIT = 0.05', 'ELAPSED TIME LIMIT EXCEEDED'],
  [PRINTS_FOR_EVER, 'MAXLINES = 20', 'PRINT LIMIT EXCEEDED'],
  [PRINTS_FOR_EVER, 'MAXIOTIME = 0.001', 'I/O TIME EXCEEDED'],
  [PRINTS_FOR_EVER.replace('PRINTER', 'PUNCH'), 'MAXCARDS = 5', 'PUNCH LIMIT EXCEEDED'],
])('%s passes %s: as a task it fails, and as a job it aborts', async (source, limit, message) => {
  const site = await unattended()
  const { summary } = await completed(`${program('P', source)} RUN P; ${limit}`, site)
  expect(summary).toMatch(new RegExp(`${message}.*\\n.*R-DS {2}1002[^]*EOJ`))
  expect(await aborted(`${limit}; RUN P; DISPLAY "AFTER"`, site)).toMatch(
    new RegExp(`${message}[^]*R-DS {2}1011[^]*R-DS {2}1010`),
  )
})

test('a loop in WFL is stopped too, and a discontinued job keeps its output', async () => {
  const { site, end } = await submitted(`MAXPROCTIME = 0.05; L: GO L`)
  expect((await end('aborted')).summary).toContain('R-DS')
  const second = await submitted(
    compile(
      'BEGIN FILE L(KIND=PRINTER); WRITE(L, <"SO FAR">);\nDISPLAY("NOW"); WHILE TRUE DO END.',
    ),
    site,
  )
  await second.sees(/DISPLAY:NOW/)
  site.machine.jobs.cancel(second.job)
  const { output, summary } = await second.end('aborted')
  expect(output).toMatch(/SO FAR\n$/)
  expect(summary).toMatch(/O-DS {2}1012[^]*O-DS {2}1010/)
})

test('a program changes its own usercode by the rules of privilege', async () => {
  const source = (usercode: string) => `BEGIN EBCDIC ARRAY E[0:19];
    REPLACE MYSELF.USERCODE BY "${usercode}.";
    IF MYSELF.TASKATTERR THEN DISPLAY("REFUSED");
    REPLACE E[0] BY MYSELF.USERCODE, 48"00"; DISPLAY(E[0]) END.`
  const site = await unattended()
  const as = async (user: string, usercode: string) =>
    completed(`USER = ${user}/${user}PW; ${compile(source(usercode))}`, site)
  expect((await as('SMITH', 'JONES/JONESPW')).displays.join()).toMatch(/^JONES/)
  expect((await as('SITE', 'JONES/WRONG')).displays.join()).toMatch(/^REFUSED,SITE/)
  expect((await as('SITE', '')).displays.join()).toMatch(/^\.?$/)
  for (const usercode of ['JONES/WRONG', '']) {
    expect((await as('SMITH', usercode)).summary).toMatch(/INVALID USERCODE OR PASSWORD.*\n.*P-DS/)
  }
})

test('two jobs compete for a file, and the second waits until the first lets go', async () => {
  const holder = 'FILE F(KIND=DISK, TITLE=LEDGER, EXCLUSIVE, DEPENDENTSPECS);'
  const first = await submitted(
    `${holder} ${textFile('LEDGER', 'A')} OPEN(F); WAIT("HOLDING", OK); RELEASE(F)`,
  )
  await first.site.request(/HOLDING/)
  const second = await submitted(`${holder} OPEN(F); DISPLAY "MINE"`, first.site)
  await first.site.request(/WAITING ON .*LEDGER/)
  expect(await first.site.display('W')).toMatch(/1010\/1010 50 TEST\n {2}WAITING ON/)
  await first.reply(/HOLDING/, 'OK')
  expect((await second.end()).displays).toEqual(['MINE'])
})
