import { expect, onTestFinished, test, vi } from 'vitest'
import {
  attended,
  compile,
  deck,
  edit,
  failure,
  printed,
  program,
  run,
  unattended,
} from '#tests/support/guardian/decks'
import { sioCompile, sioProgram } from '#tests/support/guardian/sio'

const server = (access: string, body: string, flags = '0D') =>
  sioCompile(
    'SRV',
    `CALL INITIALIZER; prepare(a, "$RECEIVE", ${access}^ACCESS); CALL try^open(a, a^block, 0, ${flags}, 0D);\n${body}`,
  )
const requester = (body: string) =>
  sioCompile(
    'REQ',
    `INT f, second; CALL INITIALIZER; name(file^name, "$SRV"); CALL OPEN(file^name, f); ${body}`,
  )
const together = (...programs: string[]) =>
  printed(deck(...programs, 'RUN SRV /NAME $SRV, NOWAIT/', 'RUN REQ'))

test('$RECEIVE admits one opener twice, whose last close is the end of the file', async () => {
  const lines = await together(
    server(
      'READ',
      'get(a); num(CHECK^FILE(a, FILE^RCVOPENCNT)); num(CHECK^FILE(a, FILE^RCVEOF)); show(CHECK^FILE(a, FILE^OPENERSPID) <> 0); get(a);',
    ),
    requester(
      'CALL OPEN(file^name, second); CALL OPEN(file^name, second); check(-1); text \':=\' "ping"; CALL WRITE(f, record, 4);',
    ),
  )
  expect(lines).toEqual(['< 12', '[ping]', '2 1 -1', '1'])
})

test('a write answers the last read, and only that', async () => {
  const lines = await together(
    server(
      'READWRITE',
      'add(a, "early"); get(a); add(a, "pong"); get(a); CALL WRITE^FILE(a, record, 0, 333); CALL CLOSE^FILE(a);',
    ),
    requester(`text ':=' "ping"; CALL WRITEREAD(f, record, 4, 9, count); put(text, count); nl;
      CALL WRITE(f, record, 1); check(f); CALL WRITE(f, record, 1); check(f);`),
  )
  expect(lines).toEqual(['530', '[ping]', 'pong', '[p]', '< 333', '< 45'])
})

test('a program can answer opens itself, name its opener, and take system messages', async () => {
  const own =
    'set(a, SET^RCVUSEROPENREPLY, 1); show(CHECK^FILE(a, FILE^RCVUSEROPENREPLY));\n get(a); CALL WRITE^FILE(a, record, 0, 48); set(a, SET^RCVOPENCNT, 0); get(a);'
  expect(await together(server('READWRITE', own), requester('check(-1);'))).toEqual([
    '1',
    '6',
    '< 48',
  ])
  const other = 'old \':=\' "$OTHER  "; set(a, SET^OPENERSPID, @old); get(a);'
  expect(await together(server('READ', other), requester('check(-1);'))).toEqual(['< 12'])
  const control =
    'set(a, SET^SYSTEMMESSAGES, %10); set(a, SET^RCVEOF, 0); get(a); num(record); show(CHECK^FILE(a, FILE^SYSTEMMESSAGES)); get(a);'
  expect(await together(server('READ', control), requester('CALL CONTROL(f, 1, 0);'))).toEqual([
    '6',
    '-32 8',
  ])
})

test('a nowait read is polled, restarted after an open, and finished by WAIT^FILE', async () => {
  const body = `CALL READ^FILE(a, record, , , , 1); num(CHECK^FILE(a, FILE^LOGIOOUT)); num(READ^FILE(a, record));
    show(WAIT^FILE(a, count, 0D)); show(WAIT^FILE(a, count)); num(WAIT^FILE(a, count)); show(count); get(a);`
  const slow = requester('CALL WRITE(f, record, 6);').replace(
    'CALL OPEN(file^name, f);',
    'CALL DELAY(3D); $&',
  )
  expect(await together(server('READ', body, 'NOWAIT'), slow)).toEqual([
    '1 27 40',
    '532',
    '0 6',
    '1',
  ])
})

test('a nowait write that must be folded needs a block buffer', async () => {
  const body = `prepare(a, "$LP", WRITE^ACCESS); set(a, ASSIGN^RECORDLEN, 2); CALL OPEN^FILE(common, a, , , NOWAIT, NOWAIT + AUTO^TOF + quiet);
    text ':=' "abcd"; CALL WRITE^FILE(a, record, 2, , , 1); show(WAIT^FILE(a)); show(WRITE^FILE(a, record, 4, , , 1));`
  expect(await printed(sioProgram(body))).toEqual(['ab', '0', '527'])
})

const TO_PRINTER = 'prepare(a, "$LP", WRITE^ACCESS); CALL try^open(a, a^block, 0, 0D, AUTO^TOF);'

test.each([
  [[100, 102], ['GO', ''], ['text']],
  [[101], ['STOP'], ['101']],
  [[201], [], ['text']],
  [[100, 201], ['GO'], ['text']],
  [[210, 210], [], ['210']],
  [[59], [], ['59']],
])('errors %j with replies %j give %j', async (errors, replies, lines) => {
  const site = await unattended(...replies)
  await site.enter(`INJECT $LP, ${errors.join()}`)
  expect(await printed(sioProgram(`${TO_PRINTER} add(a, "text");`), site)).toEqual(lines)
})

test.each([110, 112])(
  'a write that meets error %i is tried again two seconds later',
  async (error) => {
    const site = await unattended()
    await printed(deck(sioCompile('P', `${TO_PRINTER} add(a, "text");`)), site)
    await site.enter(`INJECT $LP, ${error}, ${error}`)
    // The delay counts towards the time limit, so endless retries cannot hang a job.
    expect(await failure(deck('RUN P /LIMIT 1/'), site)).toContain('TRAP NO=4')

    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] })
    onTestFinished(() => void vi.useRealTimers())
    const job = await site.submit(deck('RUN P'))
    await site.until(() => job.waitingFor === 'a retry on $LP')
    vi.advanceTimersByTime(1900)
    expect(job.waitingFor).toBe('a retry on $LP')
    vi.advanceTimersByTime(100)
    expect(job.waitingFor).toBeUndefined()
    expect(await site.result(job)).toMatchObject({ status: 'completed', output: 'text\n' })
  },
)

test("NO^ERROR retries a program's own call, but for the errors that it lists", async () => {
  const site = await unattended('GO')
  await site.enter('INJECT $LP, 100, 45')
  const body = `INT good[0:1] := [1, 45]; ${TO_PRINTER}
    DO BEGIN CALL WRITE(a[2], record, 2); count := count + 1 END UNTIL NO^ERROR(0, a, good);
    num(count); show(CHECK^FILE(a, FILE^ERROR));`
  expect(await printed(sioProgram(body), site)).toEqual(['2 45'])
})

test('a terminal is prompted, and its BREAK can be taken, checked and given back', async () => {
  const site = await attended()
  const body = `CALL INITIALIZER; start(a, "$TERM", READWRITE^ACCESS, 0); set(a, SET^PROMPT, ">"); CALL TAKE^BREAK(a); get(a); get(a);
    num(CHECK^BREAK(a)); show(CHECK^BREAK(a)); CALL GIVE^BREAK(a); CALL DELAY(6000D);`
  await printed(deck(sioCompile('P', body)), site)
  expect(await site.type('TERM1', 'RUN P')).toMatch(/>$/)
  expect(await site.type('TERM1', 'typed')).toMatch(/\[typed\]\n>$/)
  for (const shown of ['111\n1 0\n', ':']) {
    site.machine.terminal('TERM1').breakPressed.raise()
    await site.until(async () => (await site.screen('TERM1')).endsWith(shown))
  }
})

const RUN_UNIT = `?SOURCE $SYSTEM.SYSTEM.GPLDEFS
ALLOCATE^CBS(unit, common, 5);
${['        #IN', '        #OUT', '        #TERM', '        #TEMP', '                PART'].map((name, index) => `ALLOCATE^FCB(fcb${index}, "${name.padEnd(24)}");`).join('\n')}
PROC heard(rucb, passthru, message, length, match) VARIABLE; INT .rucb, .passthru, .message, length, match;
BEGIN passthru := passthru + 1; num(message); show(match) END;`

test('INITIALIZER resolves names, applies ASSIGNs and calls back', async () => {
  const body = `INT calls := 0, i, .fcb, logical[0:3] := [%H034C, "OG    "]; STRING .s;
    CALL SET^FILE(fcb4, ASSIGN^LOGICALFILENAME, @logical);
    num(INITIALIZER(unit, calls, heard, heard, heard)); num(calls); num(fcb4[20]); show(CHECK^FILE(fcb4, FILE^LOGICALFILENAME).<0:7>);
    FOR i := 0 TO unit[63] - 1 DO BEGIN @s := @unit[126 + i * FCBSIZE + 5] '<<' 1; put(s, 24); nl END;`
  const commands = [
    'VOLUME $VOL1.HERE',
    'ASSIGN LOG,, REC 40',
    'ASSIGN OTHER, X',
    'PARAM A 1',
    'RUN $DATA.WORK.P /IN A, OUT $S.#B/',
  ]
  expect(await printed(deck(compile('P', body, RUN_UNIT), ...commands))).toEqual([
    ...['-1 0', '-2 1', '-2 0', '-3 0', '0 4 40 3'],
    ...['$VOL1   HERE    A', '$S      #B', '$TERM', '$VOL1', '$VOL1   HERE    PART'],
  ])
})

test("INITIALIZER's flag leaves the ASSIGNs and PARAMs unasked for", async () => {
  const body = 'INT calls; CALL INITIALIZER( , calls, heard, heard, heard, %20);'
  expect(await printed(deck('PARAM A 1', program(body, RUN_UNIT)))).toEqual(['-1 0'])
})

test('a call without its FCB abends, and data that was never flushed is lost', async () => {
  expect(await failure(sioProgram('CALL READ^FILE;'))).toContain(
    'SIO ERROR 512: READ^FILE lacks an argument',
  )
  const unclosed = sioProgram('start(a, "U", WRITE^ACCESS, 1000); add(a, "lost");')
  expect((await run(deck(edit('T', 'x'), unclosed, 'FUP COPY U'))).output).toBe(
    'RECORDS TRANSFERRED: 0\n',
  )
})

test('CLOSE^FILE does not wait for a close message that the program has taken', async () => {
  const body = 'set(a, SET^SYSTEMMESSAGES, %20); get(a); show(CLOSE^FILE(a));'
  expect(await together(server('READ', body), requester(''))).toEqual(['6', '0'])
})

test('BREAK cannot be checked for while the program has $RECEIVE to itself', async () => {
  const body = `INT f; CALL INITIALIZER; start(a, "$TERM", READWRITE^ACCESS, 0); CALL TAKE^BREAK(a);
    name(file^name, "$RECEIVE"); CALL OPEN(file^name, f); show(CHECK^BREAK(a));`
  expect(await printed(sioProgram(body))).toEqual(['531'])
})
