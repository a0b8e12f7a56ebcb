import { expect, test } from 'vitest'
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

const inMain = (text: string) =>
  `INT i; INT(32) d; STRING s[0:3];\nPROC p MAIN; BEGIN\n${text}\nEND;`

test.each([
  ['i := j;', /J is not declared/],
  ['i := d;', /INT\(32\)/],
  ['i := 70000;', /70000/],
  ["s ':=' \"open;", /string/],
  ["s ':=' [1, i];", /a constant is needed/],
  ['INT k[0:1999] := 2000 * [i];', /1000 items that are not constants/],
  ['LITERAL k = $FIXI(40000F);', /must be a constant/],
  ['LITERAL k = $IFIX(1, 20);', /from -19 to 19 places/],
  ['INT k, k;', /K is/],
  ['CALL i;', /I is not a procedure/],
  ['CALL p(1);', /argument/],
  ['GOTO nowhere;', /there is no label NOWHERE/],
  ['l: l: ;', /used twice/],
  ['RETURN 1;', /has no type/],
  ['i := i.<9:3>;', /bit/],
  ['IF i i := 1;', /expected "?THEN/],
  ['CODE(LDI 0);', /CODE needs the real processor/],
  ['STACK i;', /STACK needs the real processor/],
  ['STORE i;', /STORE needs the real processor/],
  ['?SOURCE NONE', /ERROR 11/],
  ['?SOURCE $SYSTEM.SYSTEM.EXTDECS (NOSUCH)', /NOSUCH/],
  ['?OPTIMISE', /OPTIMISE/],
  ['DEFINE a = a + 1#; i := a;', /A expands without end/],
  [`i := ${'('.repeat(110)}\n1;`.replace('\n', ''), /nest|expected/],
])('%s is an error on its line', async (text, cause) => {
  const { status, log } = await run(deck(edit('S', inMain(text)), 'TAL /IN S/ P'))
  expect(status).toBe('aborted')
  expect(/\*\*\*\* ERROR \*\*\*\* \$DATA\.WORK\.S line 3: (.*)/.exec(log)?.[1], log).toMatch(cause)
})

test('every error is reported, and the old object file stays', async () => {
  const site = await unattended()
  await printed(deck(compile('P', 'show(1);')), site)
  const log = await failure(deck(edit('S', inMain('a := 1;\nb := 2;')), 'TAL /IN S/ P'), site)
  expect(log).toMatch(/line 3: A [^]*line 4: B /)
  expect(await printed(deck('RUN P'), site)).toEqual(['1'])
})

test('a source that reads itself is refused', async () => {
  expect(await failure(deck(edit('S', '?SOURCE S'), 'TAL /IN S/'))).toMatch(/S line 1: .*nest/)
})

test.each([
  ['INT n := 32767; n := n + 1;', 2],
  ['INT n := -32768; n := -n;', 2],
  ['INT n := 0; n := 1 / n;', 2],
  ['INT(32) d := 2000000000D; d := d * 2D;', 2],
  ['FIXED f := 4000000000F; f := f * f * f;', 2],
  ["INT n; INT(32) d := 70000D; n := d '/' 1;", 2],
  ['CALL test^main;', 3],
  ['INT .EXT p := 9999999D; p := 1;', 0],
])('%s is trap %i, with its line', async (body, trap) => {
  expect(await failure(program(body))).toMatch(
    new RegExp(`TRAP NO=${trap} .*TEST\\^MAIN at \\$DATA\\.WORK\\.PS line \\d+\\nABENDED`),
  )
})

test('a loop ends at its time limit', async () => {
  const log = await failure(deck(compile('P', 'WHILE 1 DO CALL DELAY(200D);'), 'RUN P /LIMIT 1/'))
  expect(log).toContain('TRAP NO=4')
})

test('a program without MAIN, or a damaged one, does not run', async () => {
  expect(await failure(deck(edit('S', 'INT a;'), 'TAL /IN S/ P', 'RUN P'))).toContain('MAIN')
  const forged = [
    'FUP CREATE P, CODE 100',
    'FUP COPY $TERM, P',
    'process.exit(1) ',
    'EOF!',
    'RUN P',
  ]
  expect(await failure(deck(...forged))).toMatch(/\$DATA\.WORK\.P/)
})
