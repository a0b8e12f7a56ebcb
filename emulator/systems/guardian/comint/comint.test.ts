import { describe, expect, test } from 'vitest'
import {
  compile,
  deck,
  edit,
  failure,
  printed,
  program,
  run,
  unattended,
} from '#tests/support/guardian/decks'

describe('a deck', () => {
  test('ignores case, prompts, comments and blank lines, and continues after &', async () => {
    const { output, log } = await run(
      deck(':volume &', '$vol1.sub == elsewhere', '', 'comment hi', 'who'),
    )
    expect(output).toContain('CURRENT VOLUME: $VOL1.SUB')
    expect(log).toBe(':volume $vol1.sub\n:comment hi\n:who\nJOB COMPLETED\n')
  })

  test('stops at the first failure, and names its line', async () => {
    const { status, output, log } = await run(deck('COMMENT', 'PURGE NONE', 'WHO'))
    expect([status, output]).toEqual(['aborted', ''])
    expect(log).toMatch(/ERROR 11 \$DATA\.WORK\.NONE: .*\nTHE COMMAND IS AT DECK LINE 2/)
  })

  test('ends at EXIT', async () => {
    expect(await printed(deck('EXIT', 'WHO'))).toEqual([])
  })

  test('keeps its defaults, ASSIGNs, PARAMs and DEFINEs from the next', async () => {
    const site = await unattended()
    await printed(deck('VOLUME $VOL1.X', 'ASSIGN A,B', 'PARAM P 1', 'ADD DEFINE =D, FILE F'), site)
    expect(await printed(deck('ASSIGN', 'PARAM', 'INFO DEFINE', 'FILES'), site)).toEqual([
      '$DATA.WORK',
    ])
  })

  test('is refused whole for a character that the machine lacks', async () => {
    await expect(run(deck('WHO', 'COMMENT €'))).rejects.toThrow(/line 2/)
  })
})

test.each([
  ['LOGON NO.ONE', 'ILLEGAL USER'],
  ['LOGOFF\nWHO', 'NOT LOGGED ON'],
  ['VOLUME $TOOLONGNAME', 'ILLEGAL VOLUME'],
  ['VOLUME ,"AXAA"', 'ILLEGAL SECURITY'],
  ['WHO ME', 'ILLEGAL PARAMETER: ME'],
  ['FILES $NOPE.A', 'ERROR 14'],
  ['CREATE A\nCREATE A', 'ERROR 10 $DATA.WORK.A'],
  ['CREATE 9A', 'ERROR 13 9A'],
  ['CREATE A,0', 'ILLEGAL NUMBER'],
  ['CREATE A\nCREATE B\nRENAME A,B', 'ERROR 10'],
  ['RENAME A', 'MISSING FILE NAME'],
  ['VOLUME ,"OOOO"\nCREATE A\nLOGON APP.PAT\nPURGE A', 'ERROR 48'],
  ['ASSIGN 1X,A', 'ILLEGAL LOGICAL FILE NAME'],
  ['ASSIGN X,A,FAST', 'ILLEGAL ASSIGN OPTION: FAST'],
  ['PARAM X', 'MISSING PARAM VALUE'],
  ['CLEAR SOME', 'ILLEGAL PARAMETER'],
  ['ADD DEFINE =A, CLASS SPOOL', 'ILLEGAL CLASS'],
  ['ADD DEFINE =A, CLASS TAPE, FILE X', 'ILLEGAL ATTRIBUTE OF CLASS TAPE: FILE'],
  ['ADD DEFINE =A, FILE X\nADD DEFINE =A, FILE Y', 'ALREADY EXISTS'],
  ['DELETE DEFINE =A', 'THERE IS NO DEFINE =A'],
  ['COBOL', 'ERROR 11 $SYSTEM.SYSTEM.COBOL'],
  ['CREATE A\nRUN A', '$DATA.WORK.A'],
  ['FUP /FAST/', 'ILLEGAL RUN OPTION: FAST'],
  ['FUP /CPU 99/', 'ILLEGAL NUMBER'],
  ['FUP /NAME $TERM/', 'ERROR 10 $TERM'],
  ['STOP $NONE', 'THERE IS NO PROCESS $NONE'],
  ['OBEY NONE', 'ERROR 11'],
  ['ERROR 9999', 'THERE IS NO ERROR 9999'],
  ['TRACE MAYBE', 'ILLEGAL SETTING'],
])('%j fails with %s', async (commands, message) => {
  expect(await failure(deck(commands))).toContain(message)
})

test('LOGON changes the user, resets the defaults, and keeps a password from the log', async () => {
  const { output, log } = await run(deck('VOLUME X,"GGGG"', 'LOGOFF', 'LOGON ops.sam,owl', 'WHO'))
  expect(output).toMatch(/\$DATA\.WORK\nUSERID: 9,1 {2}USERNAME: OPS\.SAM {2}SECURITY: "AAAA"/)
  expect(log).not.toContain('owl')
})

test('VOLUME changes only the parts given, and alone resets them', async () => {
  const lines = await printed(
    deck('VOLUME $VOL2', 'FILES', 'VOLUME B', 'FILES', 'VOLUME .C', 'FILES', 'VOLUME', 'FILES'),
  )
  expect(lines).toEqual(['$VOL2.WORK', '$VOL2.B', '$VOL2.C', '$DATA.WORK'])
})

test('CREATE, RENAME and PURGE change what FILES lists, across a restart', async () => {
  const site = await unattended()
  await printed(deck('CREATE A', 'CREATE B,4', 'CREATE C', 'RENAME A,Z', 'PURGE C'), site)
  await site.restart()
  expect(await printed(deck('FILES'), site)).toEqual(['$DATA.WORK', '  B         Z'])
})

test('TIME, ERROR and HELP answer in words', async () => {
  const [time, error, sioError, ...help] = await printed(
    deck('TIME', 'ERROR 73', 'ERROR 524', 'HELP'),
  )
  expect(time).toMatch(/^\d+ [A-Z]+ \d{4}, \d\d:\d\d:\d\d$/)
  expect(error).toMatch(/^073 .*lock/i)
  expect(sioError).toBe('524 the file is not open')
  expect(help.map((line) => line.split(' ')[0])).toEqual(
    expect.arrayContaining(['OBEY', 'FUP', 'TAL']),
  )
})

test('OBEY files nest four deep, and an error in one names its line', async () => {
  const chain = [1, 2, 3].map((level) => edit(`O${level}`, `OBEY O${level + 1}`))
  expect(await printed(deck(...chain, edit('O4', 'FILES X'), 'OBEY O1'))).toEqual(['$DATA.X'])
  const log = await failure(deck(edit('LOOP', 'COMMENT\nOBEY LOOP'), 'OBEY LOOP'))
  expect(log).toContain('OBEY FILES NEST TOO DEEPLY\nTHE COMMAND IS AT $DATA.WORK.LOOP LINE 2')
})

test('ASSIGN and PARAM list what CLEAR has left', async () => {
  const setUp =
    'ASSIGN P.IN1, A, EXT (2,3), CODE 7, REC 80, BLOCK 800, SHARED, INPUT\nASSIGN B,,I-O\nPARAM X 1, Y "a,b"'
  const lines = await printed(
    deck(
      setUp,
      'CLEAR ASSIGN B',
      'CLEAR PARAM X',
      'ASSIGN',
      'PARAM',
      'CLEAR ALL',
      'ASSIGN',
      'PARAM',
    ),
  )
  expect(lines).toEqual([
    'P.IN1, $DATA.WORK.A, EXT (2,3), CODE 7, REC 80, BLOCK 800, SHARED, INPUT',
    'Y a,b',
  ])
})

test('a MAP DEFINE stands for its file until it is deleted', async () => {
  const define = 'ADD DEFINE =TEXT, CLASS MAP, FILE A'
  const { output, log } = await run(
    deck(
      edit('A', 'one'),
      define,
      'INFO DEFINE',
      'FUP COPY =TEXT',
      'DELETE DEFINE =TEXT',
      'FUP COPY =TEXT',
    ),
  )
  expect(output).toMatch(/^=TEXT, CLASS MAP, FILE \$DATA\.WORK\.A\none\n.*\nERROR - =TEXT/)
  expect(log).toContain('ABENDED')
})

describe('the start-up messages', () => {
  const reader = (replyError: number, firstByte: number) =>
    compile(
      'P',
      `INT .r[0:11] := ["$RECEIVE", 8 * ["  "]], f, n, .m[0:99]; STRING .s := @m '<<' 1;
      CALL OPEN(r, f, %40000, 1);
      DO BEGIN
        CALL READUPDATE(f, m, 200, n); CALL num(m);
        CASE m OF BEGIN
          -1 -> BEGIN CALL num(n); put(s[2], 68) END;
          -2 -> BEGIN CALL num(n); put(s[35], s[34]); put(s[70], 17); CALL num(m[33]); CALL num(m[52]) END;
          -3 -> BEGIN CALL num(m[1]); put(s[5], s[4]) END;
          OTHERWISE -> ;
        END;
        CALL nl;
        r := ${firstByte} '<<' 8;
        CALL REPLY(r, 2, , , IF m = -1 THEN ${replyError} ELSE 0);
      END UNTIL m = -31;`,
    )
  const commands = ['ASSIGN LOG, F, REC 80', 'PARAM SIZE 9', 'RUN P /IN A, OUT $LP/  text']
  const startup = `-1 72${'$DATA   WORK    '}${'$DATA   WORK    A       '}${'$LP'.padEnd(24)}text`
  const assign = `-2 108LOG$DATA   WORK    F ${(0x8200 << 16) >> 16} 80`

  test.each([
    [70, 0, [assign, '-3 1SIZE']],
    [0, 0x80, [assign]],
    [0, 0x40, ['-3 1SIZE']],
    [45, 0, []],
  ])('after error %i and first byte %i', async (error, firstByte, more) => {
    expect(await printed(deck(reader(error, firstByte), ...commands))).toEqual([
      '-30',
      startup,
      ...more,
      '-31',
    ])
  })
})

test('the terminal, printer and spooler print in the order written, and $0 goes to the log', async () => {
  const { output, log } = await run(
    program(`INT .n[0:11], f, i; STRING .s[0:19];
      FOR i := 0 TO 3 DO BEGIN
        CASE i OF BEGIN name(n, "$S.#A"); name(n, "$LP"); name(n, "$0"); name(n, "$NULL") END;
        CALL OPEN(n, f);
        IF i = 1 THEN CALL CONTROL(f, 1, 0);
        CALL WRITE(f, n, 3);
        show(i);
      END;`),
  )
  expect(output).toBe('$S\n0\n\f$LP\n1\n2\n3\n')
  expect(log).toContain('$0: $0')
})

test('TRACE logs each call with its outcome in words and its line', async () => {
  const body = 'INT .n[0:11] := "$DATA   WORK    NONE    ", f; CALL OPEN(n, f);'
  const { log } = await run(deck(compile('P', body), 'TRACE ON', 'RUN P', 'TRACE OFF', 'RUN P'))
  expect(log.match(/TRACE OPEN.*/g)).toEqual([
    expect.stringMatching(/CCL 11 .* in TEST\^MAIN at \$DATA\.WORK\.PS line \d+/),
  ])
})

test('the site has its twelve discs', async () => {
  const volumes = 'SYSTEM DATA VOLUME VOL1 VOL2 VOL3 PART0 PART1 PART2 PART3 PART4 PART5'.split(' ')
  const places = volumes.map((volume) => `$${volume}.A`)
  expect(await printed(deck(...places.map((place) => `FILES ${place}`)))).toEqual(places)
})
