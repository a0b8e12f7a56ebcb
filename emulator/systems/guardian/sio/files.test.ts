import { expect, test } from 'vitest'
import {
  deck,
  edit,
  mountTape,
  printed,
  run,
  tapeMap,
  unattended,
} from '#tests/support/guardian/decks'
import { sioProgram } from '#tests/support/guardian/sio'

const TEXT = edit('T', 'one\ntwo\nthree')
const lines = (body: string, setUp = TEXT) => printed(deck(setUp, sioProgram(body)))
const opening = (
  file: string,
  access: string,
  settings = '',
  bytes = 1024,
  on = '0D',
  off = '0D',
) =>
  `prepare(a, "${file}", ${access}^ACCESS); ${settings}; num(try^open(a, a^block, ${bytes}, ${on}, ${off})); CALL CLOSE^FILE(common);`

test('each fault of an open has its number', async () => {
  const faults: [string, number][] = [
    [opening('T', 'READ', 'set(a, ASSIGN^OPENEXCLUSION, 2)'), 512],
    [opening('T', 'READ', 'CALL SET^FILE(a, INIT^FILEFCB)'), 513],
    [opening('$LP', 'READ'), 515],
    [opening('T', 'READWRITE'), 515],
    [opening('T', 'READ', '@a^block := 32700').concat('@a^block := @b^block - 512;'), 516],
    [opening('T', 'READ', 'set(a, ASSIGN^FILECODE, 5)'), 517],
    [opening('T', 'READ', '', 100), 518],
    [opening('T', 'WRITE', '', 1000), 518],
    [opening('NEW', 'WRITE', 'set(a, ASSIGN^BLOCKLENGTH, 600)', 500), 519],
    [opening('T', 'READ', 'set(a, ASSIGN^RECORDLENGTH, 133)'), 520],
    [opening('T', 'READ', 'CALL OPEN^FILE(common, a, a^block, 1024)'), 522],
    [opening('NEW', 'READ'), 11],
    [opening('NEW', 'WRITE', '', 1024, '0D', 'AUTO^CREATE'), 11],
    [opening('T', 'WRITE', '', 1024, 'MUSTBENEW'), 10],
    [opening('T', 'WRITE', 'start(b, "T", READ^ACCESS, 1024)'), 12],
  ]
  const body = `${faults.map(([text]) => text).join('\n')} nl;`
  expect(await lines(body)).toEqual([faults.map(([, error]) => error).join(' ')])
})

test('each fault of a transfer has its number', async () => {
  const body = `start(a, "T", READ^ACCESS, 1024); add(a, "x");
    show(SET^FILE(a, ASSIGN^RECORDLEN, 9)); show(SET^FILE(a, 999, 1)); show(WAIT^FILE(a));
    a[20] := 1; get(a); CALL SET^FILE(a, SET^CHECKSUM); get(a);
    common[1] := 1; get(a); CALL SET^FILE(common, SET^CHECKSUM);
    CALL CLOSE^FILE(a); get(a);`
  expect(await lines(body)).toEqual(['525', '522', '512', '26', '535', '[one]', '534', '524'])
})

test('by default a fault is printed and abends, on the error file and with the line if asked', async () => {
  const plain = await run(
    sioProgram('prepare(a, "NONE", READ^ACCESS); CALL OPEN^FILE(common, a); show(1);'),
  )
  expect([plain.status, plain.output]).toEqual([
    'aborted',
    expect.stringMatching(/^SIO ERROR 11 \$DATA\.WORK\.NONE: .*\n$/),
  ])
  const body = `prepare(b, "ERRORS", WRITE^ACCESS); CALL OPEN^FILE(common, b, b^block, 1024);
    set(common, SET^ERRORFILE, @b); set(common, SET^TRACEBACK, 1);
    prepare(a, "NONE", READ^ACCESS); show(OPEN^FILE(common, a, , , 0D, ABORT^OPENERR)); CALL CLOSE^FILE(common);`
  const [error, message] = await printed(deck(sioProgram(body), 'FUP COPY ERRORS'))
  expect([error, message]).toEqual([
    '11',
    expect.stringMatching(/^SIO ERROR 11 .* in TEST\^MAIN at .*line \d+$/),
  ])
})

test('an EDIT file is made, added to with the next numbers, and emptied by PURGE^DATA', async () => {
  const body = `INT(32) .number;
    start(a, "NEW", WRITE^ACCESS, 1024); num(CHECK^FILE(a, FILE^CREATED)); show(CHECK^FILE(a, FILE^FILEINFO).<0:3>);
    add(a, "first"); CALL CLOSE^FILE(a);
    start(a, "NEW", WRITE^ACCESS, 1024); add(a, "second"); CALL CLOSE^FILE(a);
    start(a, "NEW", READ^ACCESS, 144); get(a); get(a); @number := CHECK^FILE(a, FILE^SEQNUM^ADDR);
    long(number); show(CHECK^FILE(a, FILE^SEQNUM)); get(a); CALL CLOSE^FILE(a);
    prepare(a, "NEW", WRITE^ACCESS); CALL try^open(a, a^block, 1024, PURGE^DATA, 0D); CALL CLOSE^FILE(a);
    start(a, "NEW", READ^ACCESS, 144); get(a);`
  expect(await lines(body)).toEqual(['1 4', '[first]', '[second]', '2000 2000', '1', '1'])
})

test('a reader goes back to a saved position, and copies to a duplicate file', async () => {
  const body = `start(a, "T", READ^ACCESS, 1024); start(b, "$LP", WRITE^ACCESS, 0); get(a);
    old ':=' a^block[1] FOR 3; get(a); a^block[1] ':=' old FOR 3; CALL SET^FILE(a, SET^EDITREAD^REPOSITION);
    set(a, SET^DUPFILE, @b); get(a);`
  expect(await lines(body)).toEqual(['\f[one]', '[two]', 'two', '[two]'])
})

test('a write trims, then folds or cuts, then pads; a read trims', async () => {
  const body = `start(a, "E", WRITE^ACCESS, 0); add(a, "ab    "); add(a, "abcdef");
    set(a, SET^WRITE^FOLD, 0); add(a, "abcdef"); set(a, SET^WRITE^TRIM, 0); add(a, "a ");
    set(a, SET^WRITE^PAD, 1); add(a, "a"); CALL CLOSE^FILE(a);
    start(a, "E", READ^ACCESS, 0); set(a, SET^READ^TRIM, 0); get(a); get(a); get(a); get(a); get(a);
    set(a, SET^READ^TRIM, 1); get(a);`
  expect(await lines(body, 'FUP CREATE E, TYPE E, REC 4')).toEqual([
    expect.stringContaining('CREATED'),
    '[ab]',
    '[abcd]',
    '[ef]',
    '[abcd]',
    '[a ]',
    '[a]',
  ])
})

test.each([
  ['end to end', '', '0D', 'ab  cd  ef  '],
  ['in blocks', 'set(a, ASSIGN^BLOCKLENGTH, 10)', '0D', 'ab  cd    ef  '],
  ['after their lengths', '', 'VAR^FORMAT', '\0\x02ab\0\x02cd\0\x02ef'],
])('unstructured records lie %s', async (_, setting, flag, bytes) => {
  const open = (access: string) =>
    `prepare(a, "U", ${access}^ACCESS); set(a, ASSIGN^RECORDLEN, 4); ${setting}; CALL try^open(a, a^block, 100, ${flag}, 0D);`
  const body = `INT f; ${open('WRITE')} add(a, "ab"); add(a, "cd"); add(a, "ef"); CALL CLOSE^FILE(a);
    ${open('READ')} get(a); get(a); get(a); get(a);
    CALL OPEN(file^name, f, %2000); CALL READ(f, record, ${bytes.length}); FOR f := 0 TO ${bytes.length - 1} DO num(text[f]); nl;`
  expect(await lines(body)).toEqual([
    '[ab]',
    '[cd]',
    '[ef]',
    '1',
    [...Buffer.from(bytes)].join(' '),
  ])
})

test('BLOCKED gathers tape records until the block is full or flushed', async () => {
  const site = await unattended()
  const path = await mountTape(site, 'T1')
  const body = `prepare(a, "$TAPE", WRITE^ACCESS); set(a, ASSIGN^RECORDLEN, 2); CALL try^open(a, a^block, 4, BLOCKED, 0D);
    add(a, "aa"); add(a, "bb"); add(a, "cc"); CALL WRITE^FILE(a, record, -1); add(a, "dd"); CALL CLOSE^FILE(a);`
  await printed(sioProgram(body), site)
  expect(await tapeMap(path)).toEqual(['aabb', 'cc', 'dd'])
})

test('a printer starts a page unless AUTO^TOF is off, and takes forms control', async () => {
  const body = `prepare(a, "$LP", WRITE^ACCESS); CALL try^open(a, a^block, 0, 0D, AUTO^TOF); add(a, "one");
    CALL WRITE^FILE(a, record, 2, , 0);`
  expect(await lines(body)).toEqual(['one', '\fon'])
})

test('CHECK^FILE gives back what SET^FILE set, which gives the old value', async () => {
  const closed = {
    RECORDLEN: 80,
    FILECODE: 9,
    PRIEXT: 3,
    SECEXT: 5,
    BLOCKBUFLEN: 160,
    OPENEXCLUSION: 3,
    OPENACCESS: 2,
  }
  const open = {
    USERFLAG: 77,
    'ABORT^XFERERR': 1,
    'PRINT^ERR^MSG': 1,
    'READ^TRIM': 0,
    'WRITE^TRIM': 0,
    'WRITE^FOLD': 0,
    'WRITE^PAD': 0,
    'CRLF^BREAK': 0,
    PROMPT: 62,
    DUPFILE: 1,
    PHYSIOOUT: 1,
    LOGIOOUT: 2,
    COUNTXFERRED: 6,
    ERROR: 40,
  }
  const common = { BREAKHIT: 1, TRACEBACK: 1, ERRORFILE: 2 }
  const change = (fcb: string, prefix: string, values: object) =>
    Object.entries(values)
      .map(
        ([what, value]) =>
          `CALL SET^FILE(${fcb}, ${prefix}^${what}, ${value}, old); num(old); show(CHECK^FILE(${fcb}, FILE^${what}));`,
      )
      .join('\n')
  const body = `prepare(a, "U", READ^ACCESS); ${change('a', 'ASSIGN', closed)}
    CALL try^open(a, a^block, 200, 0D, 0D); ${change('a', 'SET', open)} ${change('common', 'SET', common)}`
  const before = [0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 1, 1, 1, 1, 1, 63, 0, 0, 0, 0, 0, 0, 0, 0]
  const after = [closed, open, common].flatMap((values) => Object.values(values))
  expect(await lines(body)).toEqual(after.map((value, index) => `${before[index]} ${value}`))
})

test("CHECK^FILE's addresses point into the FCB, and open FCBs make a ring", async () => {
  const offsets = { FILENAME: 5, LOGICALFILENAME: 49, FNUM: 2, ERROR: 30, USERFLAG: 24, SEQNUM: 37 }
  const body = `start(a, "T", READ^ACCESS, 1024); start(b, "T", READ^ACCESS, 1024);
    ${Object.keys(offsets)
      .map((what) => `num(CHECK^FILE(a, FILE^${what}^ADDR) - @a);`)
      .join('\n')} nl;
    num(CHECK^FILE(a, FILE^FWDLINKFCB) = @b); num(CHECK^FILE(a, FILE^BWDLINKFCB) = @common);
    num(CHECK^FILE(b, FILE^FNUM) = b[2]); num(CHECK^FILE(a, FILE^FILENAME) = "$D");
    show(CHECK^FILE(a, FILE^CHECKSUM) = a[59]);
    num(CHECK^FILE(a, FILE^ASSIGNMASK1).<0:7>); show(CHECK^FILE(a, FILE^ASSIGNMASK2));`
  expect(await lines(body)).toEqual([Object.values(offsets).join(' '), '-1 -1 -1 -1 -1', '132 0'])
})

test('an error file can be named before any open, and is added to for just the message', async () => {
  const body = `CALL SET^FILE(common, INIT^FILEFCB); prepare(b, "T", READWRITE^ACCESS);
    set(common, SET^ERRORFILE, @b);
    prepare(a, "NONE", READ^ACCESS); CALL OPEN^FILE(common, a, , , 0D, ABORT^OPENERR);
    start(a, "T", READ^ACCESS, 1024); get(a); get(a); get(a); get(a);`
  expect(await lines(body)).toEqual([
    '[one]',
    '[two]',
    '[three]',
    expect.stringMatching(/^\[SIO ERROR 11 /),
  ])
})

test.each(['TYPE E, REC 5', 'TYPE U', 'ODDUNSTR'])(
  'a short read of a file with %s takes the start of one record',
  async (attributes) => {
    const open = (access: string) =>
      `prepare(a, "F", ${access}^ACCESS); set(a, ASSIGN^RECORDLEN, 5); CALL OPEN^FILE(common, a);`
    const body = `${open('WRITE')} add(a, "abcde"); add(a, "fg"); CALL CLOSE^FILE(a);
    ${open('READ')} CALL READ^FILE(a, record, count, , 2); put(text, count); nl; get(a); get(a);`
    expect((await lines(body, `FUP CREATE F, ${attributes}`)).slice(1)).toEqual(['ab', '[fg]', '1'])
  },
)

test('a flush makes no blank records on tape', async () => {
  const site = await unattended()
  const path = await mountTape(site, 'T1')
  const body = `prepare(a, "$TAPE", WRITE^ACCESS); set(a, ASSIGN^RECORDLEN, 2); set(a, ASSIGN^BLOCKLENGTH, 5);
    CALL try^open(a, a^block, 6, 0D, 0D);
    add(a, "aa"); CALL WRITE^FILE(a, record, -1); add(a, "bb"); add(a, "cc"); CALL CLOSE^FILE(a);`
  await printed(sioProgram(body), site)
  expect(await tapeMap(path)).toEqual(['aa', 'bbcc'])
})

test('a last block that has all its records is filled out like the others', async () => {
  const body = `INT f; prepare(a, "U", WRITE^ACCESS); set(a, ASSIGN^RECORDLEN, 4); set(a, ASSIGN^BLOCKLENGTH, 10);
    CALL try^open(a, a^block, 100, 0D, 0D); add(a, "ab"); add(a, "cd"); CALL CLOSE^FILE(a);
    CALL OPEN(file^name, f); CALL READ(f, record, 100, count); show(count);`
  expect(await lines(body)).toEqual(['10'])
})

/** Writes bytes straight into a new EDIT file. */
const forged = (name: string, bytes: string) =>
  `name(file^name, "${name}"); CALL CREATE(file^name, , 101); CALL OPEN(file^name, f);
  text ':=' [${bytes}] -> @text^end; CALL WRITE(f, record, @text^end '-' @text); CALL CLOSE(f);`

test('a damaged EDIT file is 521 at the open and 523 further on; a full one is 528', async () => {
  const body = `INT f; ${forged('BAD', '"no lines"')} ${forged('TORN', '0, 0, 3, 232, 3, 2, "ok", "torn"')}
    ${forged('FULL', '127, 255, 250, 0, 3, 2, "ok"')}
    ${opening('BAD', 'READ')} ${opening('TORN', 'WRITE')} nl;
    start(a, "TORN", READ^ACCESS, 1024); get(a); get(a); CALL CLOSE^FILE(a);
    start(a, "FULL", WRITE^ACCESS, 1024); add(a, "the last"); say("then"); add(a, "too many");
    prepare(b, "BAD", READ^ACCESS); CALL OPEN^FILE(common, b, b^block, 1024, 0D, ABORT^OPENERR);`
  expect(await lines(body)).toEqual([
    '521 521',
    '[ok]',
    '523',
    'then 528',
    'SIO ERROR 521 $DATA.WORK.BAD: the EDIT file is invalid (there is no EDIT line at address 0)',
  ])
})

test('lines wait in the block buffer, and none can be added while a flush is outstanding', async () => {
  const body = `start(a, "T", WRITE^ACCESS, 1024); add(a, "four");
    num(WRITE^FILE(a, record, -1, , , 1)); add(a, "too soon"); show(WAIT^FILE(a));
    add(a, "five"); CALL WRITE^FILE(a, record, -1); add(a, "never closed"); show(CHECK^FILE(a, FILE^SEQNUM));`
  const output = await printed(deck(TEXT, sioProgram(body), 'FUP COPY T,, FIRST 3'))
  expect(output).toEqual(['0 529', '0', '6000', 'four', 'five', 'RECORDS TRANSFERRED: 2'])
})

test('with no block buffer, padding takes room on the stack', async () => {
  const deepest = `PROC descend; BEGIN INT room[0:199];
    IF count := WRITE^FILE(a, record, 1) THEN RETURN; CALL descend END;`
  const body = `prepare(a, "$NULL", WRITE^ACCESS); set(a, ASSIGN^RECORDLEN, 2000);
    CALL OPEN^FILE(common, a, , , WRITE^PAD, WRITE^PAD + quiet, 0); CALL descend; show(count);`
  expect(await printed(sioProgram(body, deepest))).toEqual(['526'])
})

test('an FCB that is wrong about a nowait transfer gives 533', async () => {
  const body = `prepare(a, "$TERM", READ^ACCESS); CALL try^open(a, a^block, 0, NOWAIT, 0D);
    set(a, SET^LOGIOOUT, 1); num(WAIT^FILE(a));
    CALL READ^FILE(a, record, , , , 1); set(a, SET^PHYSIOOUT, 0); num(WAIT^FILE(a));
    CALL AWAITIO(a[2], , count); set(a, SET^COUNTXFERRED, count); set(a, SET^ERROR, 0);
    num(WAIT^FILE(a, count)); put(text, count); nl;`
  expect(await printed(deck(sioProgram(body).trimEnd(), 'typed'))).toEqual(['533 533 0typed'])
})

test("an open records the device's defaults, and makes a file with the extents assigned", async () => {
  const modes = 'num(CHECK^FILE(a, FILE^OPENACCESS)); num(CHECK^FILE(a, FILE^OPENEXCLUSION));'
  const byDefault = (file: string) =>
    `CALL SET^FILE(a, INIT^FILEFCB); name(file^name, "${file}"); set(a, ASSIGN^FILENAME, @file^name);
    CALL OPEN^FILE(common, a); ${modes} show(CHECK^FILE(a, FILE^RECORDLEN)); CALL CLOSE^FILE(a);`
  const body = `${byDefault('$0')}
${byDefault('$TERM')}
    start(a, "T", READ^ACCESS, 144); ${modes} nl; CALL CLOSE^FILE(a);
    prepare(a, "U", WRITE^ACCESS); set(a, ASSIGN^PRIMARYEXTENTSIZE, 2); CALL OPEN^FILE(common, a);
    num(CHECK^FILE(a, FILE^PRIEXT)); num(CHECK^FILE(a, FILE^SECEXT)); show(CHECK^FILE(a, FILE^WRITE^PAD));`
  expect(await lines(body)).toEqual(['2 1 132', '0 0 132', '1 3', '2 16 1'])
})

test("GPLDEFS has the manual's numbers", async () => {
  const literals = {
    'ASSIGN^SECONDARYEXTENTSIZE': 8,
    'SET^DUPFILE': 10,
    'SET^PROMPT': 24,
    'SET^EDITREAD^REPOSITION': 32,
    'FILE^FNUM^ADDR': 35,
    'FILE^SEQNUM': 42,
    'MAX^OPERATION': 42,
    'FILE^TRACEBACK': 287,
    'SIOERR^DEVNOTSUPPORTED': 514,
    'SIOERR^CHECKSUM': 535,
    '$INT(NOWAIT)': 128,
    '$INT(CRLF^BREAK)': 16384,
  }
  const body = Object.keys(literals).map((name) => `show(${name});`)
  expect(await lines(body.join('\n'))).toEqual(Object.values(literals).map(String))
})
