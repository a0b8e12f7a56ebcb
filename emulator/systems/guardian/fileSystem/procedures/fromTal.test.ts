import { expect, test } from 'vitest'
import { deck, failure, printed, program } from '#tests/support/guardian/decks'

test("today's spellings, with string:length, odd buffers and a FIXED position", async () => {
  const lines = await printed(
    program(`
    INT f, n, length := 5, .info[0:4];
    INT(32) tag;
    STRING .s[0:19] := "slots", .t[0:19];
    show(FILE_CREATE_(s:20, length,,,,, 1,, 10));
    show(FILE_OPEN_(s:length, f,,, 1));
    show(FILE_SETPOSITION_(f, 7F));
    CALL WRITEX(f, s[1], 3,, 70000D);
    CALL AWAITIOX(f,, n, tag);
    CALL long(tag); show(n);
    CALL POSITION(f, 7D);
    CALL READUPDATELOCKX(f, t[1], 10);
    CALL AWAITIOX(f,, n);
    put(t[1], n); CALL nl;
    CALL FILE_GETINFO_(f,, t:20, n, info);
    put(t, n); show(info[3]);
    show(FILE_PURGE_(s:length));
    show(FILE_CLOSE_(f));
    show(FILE_PURGE_(s:length));`),
  )
  expect(lines).toEqual(['0', '0', '0', '70000 3', 'lot', '$DATA.WORK.SLOTS 1', '12', '0', '0'])
})

test('missing arguments, and warnings that IF < misses', async () => {
  const lines = await printed(
    deck(
      'FUP /OUT $NULL/ CREATE F, TYPE K, KEYLEN 2',
      program(`
    INT f, .n[0:11], .b[0:39];
    CALL OPEN(, f); check(f);
    name(n, "F"); CALL OPEN(n, f);
    CALL READ(f, b); check(f);
    CALL READ(f, b, 80); check(f);
    CALL WRITEREAD(f, b, 2, 2); check(f);
    CALL KEYPOSITION(f); check(f);
    CALL READ(99, b); check(99);`),
    ),
  )
  expect(lines).toEqual(['< 29', '< 29', '> 1', '> 2', '< 29', '< 16'])
})

test('a process that waits for its own lock is named', async () => {
  const log = await failure(
    deck(
      'FUP CREATE F, TYPE E',
      program(`
    INT f, g, .n[0:11];
    name(n, "F"); CALL OPEN(n, f); CALL OPEN(n, g);
    CALL WRITE(f, n, 2); CALL LOCKREC(f);
    CALL READ(g, n, 24);`),
    ),
  )
  expect(log).toMatch(/DEADLOCK: .*\.P waits for a lock on record 0 of \$DATA.WORK.F/)
})

test('a loop of AWAITIOs that time out ends at the time limit', async () => {
  const source = program(`
    INT f, g, .n[0:11];
    name(n, "F"); CALL OPEN(n, f); CALL OPEN(n, g, 1); CALL LOCKFILE(f);
    WHILE 1 DO BEGIN CALL LOCKFILE(g); CALL AWAITIO(g,,,, 60D) END;`)
  const log = await failure(deck('FUP CREATE F', source.replace(/RUN P$/m, 'RUN P /LIMIT 1/')))
  expect(log).toContain('time limit of 1 seconds')
})

test('the extended reads, updates and positioning, and what each call reports', async () => {
  const lines = await printed(
    deck(
      'FUP /OUT $NULL/ CREATE F, TYPE K, KEYLEN 1',
      program(`
    INT f, g, count, .n[0:11], .block[0:9];
    STRING .s[0:9] := " A1B2";
    name(n, "F"); CALL OPEN(n, f); CALL OPEN(n, g, , , , , block, 20); check(g); CALL SETMODE(g, 4, 1);
    CALL WRITEX(f, s[1], 2); CALL WRITEX(f, s[3], 2, count); show(count);
    CALL WRITEX(f, s[3], 2, count); check(f); show(count);
    CALL KEYPOSITIONX(f, s[3]); CALL READLOCKX(f, s[5], 2); CALL KEYPOSITIONX(g, s[3]);
    CALL WRITEUPDATEX(f, s[5], 1); CALL READX(g, s[7], 2); check(g);
    s[6] := "3"; CALL WRITEUPDATEUNLOCKX(f, s[5], 2); CALL READX(g, s[7], 2, count); put(s[7], count); nl;
    CALL READX(g, s[7], 2, count); check(g); show(count);`),
    ),
  )
  expect(lines).toEqual(['> 5', '2', '< 10', '0', '< 73', 'B3', '> 1', '0'])
})

test('EDITREAD gives -4 for a line that is out of sequence', async () => {
  const lines = await printed(
    program(`
    INT f, .n[0:11], .block[0:167], .image[0:7] := [0, 2000, %H0302, "ab", 0, 1000, %H0302, "cd"];
    INT(32) number;
    name(n, "E"); CALL CREATE(n, , 101); CALL OPEN(n, f); CALL WRITE(f, image, 16);
    num(EDITREADINIT(block, f, 256));
    num(EDITREAD(block, sname, 9, number)); show(EDITREAD(block, sname, 9, number));`),
  )
  expect(lines).toEqual(['0 2 -4'])
})
