import { expect, test } from 'vitest'
import { compile, deck, failure, printed, program, run } from '#tests/support/guardian/decks'

const RECEIVE = 'INT .r[0:11] := ["$RECEIVE", 8 * ["  "]], receive, n, .m[0:39];'
const requester = (body: string, flags = '0') =>
  compile(
    'REQ',
    `INT .s[0:11], f, n, .b[0:39], id[0:3]; CALL INITIALIZER;
    name(s, "$SRV"); CALL OPEN(s, f, ${flags}); ${body}`,
  )
const server = (body: string, open = ', 1') =>
  compile(
    'SRV',
    `${RECEIVE} INT id[0:3], tag, file, wanted; CALL INITIALIZER; CALL OPEN(r, receive, ${open}); ${body}`,
  )
const together = (...programs: string[]) =>
  deck(...programs, 'RUN SRV /NAME $SRV, NOWAIT/', 'RUN REQ')

test("REPLY's text and error reach the sender, and an idle server is stopped with the job", async () => {
  const { output, log } = await run(
    together(
      server(`WHILE 1 DO BEGIN
        CALL READUPDATE(receive, m, 80, n); CALL RECEIVEINFO(id, tag, , file, wanted);
        num(n); num(file); show(wanted);
        m := m + 1; CALL REPLY(m, 2, , tag, IF n = 2 THEN 0 ELSE 345) END;`),
      requester(
        'b := 41; CALL WRITEREAD(f, b, 2, 6, n); num(b); show(n); CALL WRITE(f, b, 4); check(f);',
      ),
    ),
  )
  expect(output).toBe('2 1 6\n42 2\n4 1 0\n< 345\n')
  expect(log).toMatch(/STOPPED: .*SRV.*\nJOB COMPLETED/)
})

test('READ completes a message, after which REPLY gives 74', async () => {
  const lines = await printed(
    together(
      server('CALL READ(receive, m, 80); CALL REPLY; check(receive);'),
      requester('CALL WRITE(f, b, 2);'),
    ),
  )
  expect(lines).toEqual(['< 74'])
})

test('a server holds as many messages as its depth, and answers in any order', async () => {
  const lines = await printed(
    together(
      server(
        `CALL READUPDATE(receive, m, 2); CALL LASTRECEIVE(id, tag); CALL READUPDATE(receive, m[1], 2);
        CALL READUPDATE(receive, m[2], 2); check(receive);
        CALL LASTRECEIVE(id, n); CALL REPLY(m[1], 2, , n); CALL DELAY(1D); CALL REPLY(m, 2, , tag);`,
        ', 2',
      ),
      requester(
        `INT(32) t; b ':=' [1, 2]; CALL WRITEREAD(f, b, 2, 2, , 10D); CALL WRITEREAD(f, b[1], 2, 2, , 20D);
        CALL AWAITIO(f, , , t); long(t); CALL AWAITIO(f, , , t); long(t); nl;`,
        '2',
      )
        .replace('INT(32) t; ', '')
        .replace('id[0:3];', 'id[0:3]; INT(32) t;'),
    ),
  )
  expect(lines).toEqual(['< 74', '20 10'])
})

test('open, control, setmode and close arrive as system messages, and a reply can refuse an open', async () => {
  const lines = await printed(
    together(
      server(
        `FOR tag := 1 TO 5 DO BEGIN
        CALL READUPDATE(receive, m, 80); IF > THEN num(m); IF m = -30 THEN num(m[1]); nl;
        CALL REPLY( , , , , IF tag = 1 THEN 48 ELSE 0) END;`,
        '%40000, 1',
      ),
      requester(
        'check(-1); CALL OPEN(s, f, %2000); CALL CONTROL(f, 1, 0); CALL SETMODE(f, 6, 1); CALL CLOSE(f);',
      ),
    ),
  )
  expect(lines).toEqual(['-30 0', '< 48', '-30 1024', '-32', '-33', '-31'])
})

test('a missing server is 14, and a dead one 201', async () => {
  expect(await printed(deck(requester('check(-1);'), 'RUN REQ'))).toEqual(['< 14'])
  const dying = server('CALL READUPDATE(receive, m, 2);')
  expect(
    await printed(
      together(dying, requester('CALL WRITE(f, b, 2); check(f); CALL WRITE(f, b, 2); check(f);')),
    ),
  ).toEqual(['< 201', '< 201'])
})

test.each([
  ['CALL STOP;', -5],
  ['CALL PROCESS_STOP_;', -5],
  ['CALL ABEND;', -6],
])('a creator hears that its child has done %s', async (ending, message) => {
  const child = compile('KID', `INT id[0:3]; CALL MOM(id); show(id[3] <> MYPID); ${ending}`)
  const parent = program(`${RECEIVE} INT .p[0:11], id[0:3], error, ppd[0:8] := "$KID  ";
    CALL INITIALIZER; CALL OPEN(r, receive);
    name(p, "KID"); CALL NEWPROCESS(p, , , 1, id, error, ppd);
    CALL LOOKUPPROCESSNAME(ppd); num(error); num(id[3].<0:7>); num(ppd[3] = id[3]); show(ppd[8] = MYPID);
    CALL READ(receive, m, 80); num(m); show(m[1] = id FOR 4);
    CALL LOOKUPPROCESSNAME(ppd); show(<);`)
  expect(await printed(deck(child, parent))).toEqual(['0 1 -1 -1', '-1', `${message} -1`, '-1'])
})

test('NEWPROCESS reports why it failed', async () => {
  const lines = await printed(
    program(`INT .p[0:11], error, bad[0:2] := "WRONG ";
      DEFINE try(file, cpu, n) = name(p, file); CALL NEWPROCESS(p, , , cpu, , error, n); num(error.<0:7>); show(error.<8:15>)#;
      try("NONE", -1, ); try("PS", -1, ); try("P", 99, ); try("P", -1, bad);`),
  )
  expect(lines).toEqual(['3 11', '6 0', '10 0', '8 13'])
})

test('STOP ends another process of the same user only', async () => {
  const stopper =
    requester(`b ':=' "$SRV  "; CALL LOOKUPPROCESSNAME(b); CALL GETCRTPID(b[3], id); CALL STOP(id);
    num(<); num(CREATORACCESSID); show(PROCESSACCESSID);`)
  const start = deck(
    server('CALL READ(receive, m, 2);'),
    stopper,
    'RUN SRV /NAME $SRV, NOWAIT, CPU 2, PRI 99/',
  )
  const lines = await printed(
    `${start}${deck('LOGON APP.PAT', 'RUN REQ', 'PPD', 'STATUS $SRV', 'LOGON APP.DEMO', 'RUN REQ', 'PAUSE $SRV', 'PPD')}`,
  )
  expect(lines.join('\n')).toMatch(
    /^-1 2050 2050\nNAME.*\n\$SRV +2,\d+ .*\nNAME.*\n\$SRV +2,\d+ +99 .*WORK\.SRV .*\n0 2049 2049\nNAME.*$/,
  )
})

test('a job waits for its NOWAIT processes, and their abends do not abort it', async () => {
  const slow = compile('P', 'CALL DELAY(5D); show(2); CALL ABEND;')
  expect(await printed(deck(slow, 'RUN P /NOWAIT/', 'RUN P /NOWAIT/', 'FILES X'))).toEqual([
    '$DATA.X',
    '2',
    '2',
  ])
  expect(await failure(deck(slow, 'RUN P /NOWAIT/', 'PAUSE'))).toContain('ABENDED')
})

test('processes that wait for each other are a deadlock', async () => {
  const log = await failure(
    together(
      server('CALL READUPDATE(receive, m, 2); CALL READ(receive, m, 2);', ', 2'),
      requester('CALL WRITE(f, b, 2);'),
    ),
  )
  expect(log).toMatch(
    /DEADLOCK: .*SRV.* waits for .*\nDEADLOCK: .*REQ waits for a reply from .*SRV/,
  )
})

test("a wait for one's own lock is a deadlock that names the lock", async () => {
  const body = `INT .n[0:11], one, two; name(n, "F"); CALL OPEN(n, one); CALL OPEN(n, two); CALL LOCKFILE(one); CALL LOCKFILE(two);`
  expect(await failure(deck('CREATE F', program(body)))).toMatch(
    /DEADLOCK: .*lock.*\$DATA\.WORK\.F/,
  )
})

test('the procedures for process pairs succeed', async () => {
  const body =
    'INT b; num(CHECKPOINT(b)); CALL CHECKOPEN(b, 1); num(=); CALL CHECKCLOSE(1); num(=); CALL MONITORCPUS(-1); show(=);'
  expect(await printed(program(body))).toEqual(['0 -1 -1 -1'])
})

test('times, numbers and case', async () => {
  const lines = await printed(
    program(`INT t[0:6], u[0:6], stamp[0:2], v, status; INT(32) d; STRING .s[0:19];
      DEFINE in(text, base) = s ':=' [text, 0]; num(NUMIN(s, v, base, status) '-' @s); num(v); show(status)#;
      CALL CONTIME(t, 0, 132, 0); FOR v := 0 TO 6 DO num(t[v]); nl;
      CALL TIMESTAMP(stamp); CALL TIME(t); CALL CONTIME(u, stamp, stamp[1], stamp[2]); show(t > 2000 AND $ABS(u - t) < 2);
      CALL NUMOUT(s, -1, 8, 7); CALL NUMOUT(s[7], 1234, 10, 2); put(s, 9); nl;
      v := DNUMOUT(s, 255D, 16); put(s, v); CALL SHIFTSTRING(s, 1, 1); put(s, v); CALL SHIFTSTRING(s, 2, 0); put(s, v); nl;
      in("-12x", 10); in("%177777", 10); in("x", 10); in("32768", 10);
      s ':=' "%H10000 "; CALL DNUMIN(s, d, 10, status); long(d); show(status);`),
  )
  expect(lines).toEqual([
    '1975 1 1 0 1 47 52',
    '-1',
    '017777734',
    'FFfFFF',
    '3 -12 0',
    '7 -1 0',
    '0 0 1',
    '5 0 -1',
    '65536 0',
  ])
})

test("today's spellings send from and reply to odd addresses; an unwanted CONTROL is 7", async () => {
  const lines = await printed(
    together(
      server(`BEGIN CALL READUPDATEX(receive, sline[1], 3, n); CALL SHIFTSTRING(sline[1], n, 0);
        CALL REPLYX(sline[1], n); CALL READ(receive, m, 2) END;`),
      requester(`sname ':=' " odd"; CALL WRITEREADX(f, sname[1], 3, 3, n); put(sname[1], n); nl;
        CALL CONTROL(f, 1, 0); check(f);`),
    ),
  )
  expect(lines).toEqual(['ODD', '> 7'])
})
