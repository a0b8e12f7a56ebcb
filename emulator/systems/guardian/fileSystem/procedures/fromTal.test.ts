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
