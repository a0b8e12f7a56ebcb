import { expect, test } from 'vitest'
import { aborted, completed, unattended } from '#tests/support/mcp/site'

const digits = (text: string) => `STRING(${text}, *)`

test('expressions have their values, whether or not the compiler can work them out', async () => {
  const cases: [string, string][] = [
    [digits('ONE + 2 * 3'), '7'],
    [digits('(ONE + 2) * 3'), '9'],
    [digits('-7 DIV (ONE + 1)'), '-3'],
    [digits('-7 MOD 4'), '-3'],
    [digits('7 / (ONE + 1) * 10'), '35'],
    [digits('INTEGER(2.9) + 1.5@2'), '152'],
    [digits('10 - 3 - 2'), '5'],
    ['STRING(42, 5)', '00042'],
    ['STRING(12345, 2)', '45'],
    [digits('DECIMAL("0012") + HEX("FF") + OCTAL("17")'), '282'],
    [digits('LENGTH(S & "")'), '9'],
    ['TAKE(S, 3) & "|" & DROP(S, 4)', 'PAY|JAN 2'],
    ['HEAD(S, ALPHA) & "|" & TAIL(S, NOT " ")', 'PAY| 2'],
    ['HEAD(S, "AP") & LOWERCASE("Q") & UPPERCASE("q")', 'PAqQ'],
    ['"A" / "B"', 'A/B'],
    ['"SAY ""SO"""', 'SAY "SO"'],
    ['GREETING', 'Hello'],
  ]
  const head = 'INTEGER ONE := 1; STRING S := "PAY/JAN 2"; CONSTANT GREETING = "Hel" & "lo";\n'
  const { displays } = await completed(head + cases.map(([text]) => `DISPLAY ${text};`).join('\n'))
  expect(displays).toEqual(cases.map(([, value]) => value))
})

test('relations and logic', async () => {
  const truths = [
    ...['1 < 2', '2 <= 2', '3 > 2', '2 >= 2', '1 ^= 2', '2 = 2.0', 'NOT 1 = 2', '^ B'],
    ...['1 LSS 2 AND 2 LEQ 2 AND 3 GTR 2 AND 2 GEQ 2 AND 1 NEQ 2 AND 2 EQL 2'],
    ...[
      'TRUE OR B AND B',
      'B IMP B',
      'NOT (TRUE IMP B)',
      'B EQV FALSE',
      '"Z" < "1"',
      '"A" NEQ "a"',
    ],
  ]
  const tests = truths.map(
    (text) => `IF ${text} THEN N := N + 1 ELSE DISPLAY "${text.replaceAll('"', '')}";`,
  )
  const { displays } = await completed(
    `BOOLEAN B; INTEGER N;\n${tests.join('\n')}\nDISPLAY STRING(N, *)`,
  )
  expect(displays).toEqual([String(truths.length)])
})

test('TIMEDATE reads the clock of the site', async () => {
  const site = await unattended()
  site.machine.clock.set(new Date(1986, 1, 3, 14, 5, 6).getTime())
  const forms = [
    'YYDDD',
    'MMDDYY',
    'YYYYMMDD',
    'DDMMYY',
    'MONTH',
    'DAY',
    'DAYNUMBER',
    'HHMMSS',
    'DISPLAY',
  ]
  const { displays } = await completed(
    forms.map((form) => `DISPLAY TIMEDATE(${form});`).join('\n'),
    site,
  )
  expect(displays.slice(0, 7)).toEqual([
    '86034',
    '020386',
    '19860203',
    '030286',
    'FEBRUARY',
    'MONDAY',
    '1',
  ])
  expect(displays.slice(7).join()).toMatch(/^1405\d\d,14:05:\d\d MONDAY, FEBRUARY 3, 1986$/)
})

test.each([
  ['N := 1 DIV N', 'DIVIDE BY ZERO'],
  ['N := 549755813887 + 1', 'INTEGER OVERFLOW'],
  ['N := 1@60 * 1@60', 'EXPONENT OVERFLOW'],
  ['N := DECIMAL("1X")', 'BAD PARAMETER FOR DECIMAL FUNCTION: "1X"'],
  ['S := TAKE("AB", 3)', 'BAD PARAMETER FOR TAKE FUNCTION: 3'],
  ['S := STRING(1, 5000)', 'BAD PARAMETER FOR STRING FUNCTION: 5000'],
  ['WHILE TRUE DO S := S & "X" & S', 'STRING LONGER THAN 1800 CHARACTERS'],
])('%s is a fault, with its line', async (statement, message) => {
  const summary = await aborted(`INTEGER N; STRING S;\n${statement};\nDISPLAY "AFTER"`)
  expect(summary).toContain(`${message} @ (00000003)`)
  expect(summary).toMatch(/F-DS {2}1000 TEST\./)
  expect(summary).not.toContain('AFTER')
})

test('attributes of tasks and files are values, and mnemonics compare by name', async () => {
  const { displays } = await completed(`USER = SMITH/SMITHPW; PRIORITY = 60; OPTION = (FAULT, DSED);
    TASK T(TASKVALUE = 2.5, SW3); STRING S := "JAN";
    FILE F(KIND = DISK, TITLE = #("PAY/" & S) ON USERPACK, MAXRECSIZE = 15, SERIALNO = 12);
    DISPLAY MYSELF(USERCODE) & STRING(MYJOB(PRIORITY), 3) & STRING(MYSELF(MIXNUMBER), 5);
    DISPLAY STRING(T(VALUE) * 2, *) & STRING(MYJOB(OPTION), 2);
    F(MAXRECSIZE = F(MAXRECSIZE) + 1);
    DISPLAY F(TITLE) & " " & F(KIND) & STRING(F(MAXRECSIZE), 3) & F(SERIALNO);
    IF T(SW3) AND NOT T(SW4) AND T(STATUS) IS NEVERUSED AND F(KIND) ISNT TAPE THEN DISPLAY "YES"`)
  expect(displays).toEqual(['SMITH06001000', '506', 'PAY/JAN ON USERPACK PACK016000012', 'YES'])
})

test('a file variable can be asked whether it is resident', async () => {
  const { displays } = await completed(`FILE F(KIND=DISK, TITLE=A, NEWFILE), G(KIND=DISK, TITLE=A);
    IF G ISNT RESIDENT THEN DISPLAY "BEFORE"; OPEN(F); LOCK(F);
    IF G IS RESIDENT THEN DISPLAY "AFTER"; IF G ISNT RESIDENT THEN DISPLAY "NEVER";`)
  expect(displays).toEqual(['BEFORE', 'AFTER'])
})
