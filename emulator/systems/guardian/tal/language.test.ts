import { describe, expect, test } from 'vitest'
import { deck, edit, printed, program } from '#tests/support/guardian/decks'

/** Each row is statements, what they print, and maybe declarations. One program runs a whole table. */
type Row = [statements: string, output: string]

async function expectRows(declarations: string, rows: Row[], globals = '') {
  const body = rows.map(([statements]) => `${statements}; CALL nl;`).join('\n')
  const lines = await printed(program(`${declarations}\n${body}`, globals))
  expect(rows.map(([statements], index) => [statements, lines[index]])).toEqual(rows)
}

const numbers = (...expressions: string[]) =>
  expressions.map((each) => `CALL num(${each})`).join('; ')
const longs = (...expressions: string[]) =>
  expressions.map((each) => `CALL long(${each})`).join('; ')

test('constants and comments', () =>
  expectRows('INT A_long^Name := 3; LITERAL two = 1 + 1, four = two * two;', [
    [numbers('12', '%14', '%B1100', '%H0C', '%100000'), '12 12 12 12 -32768'],
    [longs('70000D', '%B1D', '%H10000%D', '"ABCD"'), '70000 1 65536 1094861636'],
    [numbers('"A"', '"AB"', '""""'), '65 16706 34'],
    ['CALL num(! inside ! a_LONG^name + four) -- to the end\n', '7'],
  ]))

test('operators and their precedence', () =>
  expectRows('INT a := 7, b := -2, c; INT(32) d := 100000D;', [
    [numbers('a * 2 << 1', 'a + 1 * 2', '-a / 2', 'a / b'), '28 9 -3 -3'],
    [numbers('b >> 1', "b '>>' 1", "a '<<' 13", 'a.<13:14>'), '-1 32767 -8192 3'],
    [numbers('a LAND 5', 'a LOR 8', 'a XOR 2', 'a LOR 8 + 1'), '5 15 5 16'],
    [numbers('a > b', "a '>' b", 'NOT a', 'NOT a = 1', 'a AND b', '0 OR 0'), '-1 0 0 -1 -1 0'],
    [numbers('a > b = -1', 'a = b <> 0'), '-1 0'],
    [numbers("32767 '+' a", "0 '-' a", "d '/' a", "d '\\' a", "a '\\' 4"), '-32762 -7 14285 5 3'],
    [longs("b '*' a", 'd * 3D', 'd >> 4'), '458738 300000 6250'],
    [`c := 0; IF a OR (c := 1) THEN; IF 0 AND (c := 2) THEN; ${numbers('c')}`, '0'],
    [
      numbers(
        '(c := b := 4) + c',
        'IF a > 9 THEN 1 ELSE 2',
        'CASE 1 OF BEGIN 5; 6; OTHERWISE 7 END',
      ),
      '8 2 6',
    ],
    [`c := -1; c.<4:11> := 0; ${numbers('c')}`, '-4081'],
  ]))

test('FIXED, REAL and UNSIGNED', () =>
  expectRows(
    'FIXED(2) p := 12.50F, q; FIXED(0) w; REAL r := 1.5E0; REAL(64) l := 2.0L0; UNSIGNED(3) u;',
    [
      [`q := p * 1.1F; ${longs('$FIXD(q)', '$FIXD(p * p)')}`, '1375 1562500'],
      [
        `w := p + 0.555F; ${numbers('$FIXI(w)', '$POINT(p * p)', '$FIXL($SCALE(p, 1))')}`,
        '13 4 12500',
      ],
      [longs('$FIXD($IFIX(-5, 1) + $LFIX(-1, 0) + $DFIX(1D, 2))'), '6553451'],
      [
        numbers('$INT(r * 3.0E0)', '$INT($EFLT(7) / l)', '$FIXI($FIX($FLT(9)))', 'r < 2.0E0'),
        '4 3 9 -1',
      ],
      [`u := 13; ${numbers('u + 1')}`, '6'],
    ],
  ))

test('the standard functions', () =>
  expectRows('INT a[2:6], n := -3, .EXT far := $XADR(n); INT(32) d; STRING s := "7"; FIXED f;', [
    [numbers('$LEN(a)', '$OCCURS(a)', '$LEN(d)', '$LEN(f)'), '2 5 4 8'],
    [numbers('$TYPE(s)', '$TYPE(n)', '$TYPE(d)', '$TYPE(f)'), '1 2 3 4'],
    [longs('$DBL(n)', '$UDBL(n)', '$DBLL(1, n)'), '-3 65533 131069'],
    [numbers('$INT(65537D)', '$HIGH(196609D)', '$ABS(n)', '$COMP(n)'), '1 3 3 2'],
    [numbers('$MIN(n, 1)', '$MAX(n, 1)', '$LMIN(n, 1)', '$LMAX(n, 1)'), '-3 1 1 -3'],
    [
      numbers('$ALPHA("q")', '$ALPHA(s)', '$NUMERIC(s)', '$SPECIAL(s)', '$SPECIAL(".")'),
      '-1 0 -1 0 -1',
    ],
    [
      `n := n '+' 5; ${numbers('$CARRY')}; n := n '+' 5; ${numbers('$CARRY', '$OVERFLOW')}`,
      '-1 0 0',
    ],
    [numbers('$LADR(far) = @n', "$INT($XADR(n)) = @n '<<' 1"), '-1 -1'],
  ]))

test('memory is one array, in which data lies in order', () =>
  expectRows(
    `INT x[0:2] := [1, 2, 3], y = x[1], z[-1:-1] = x, .p := @x, k := x[2] * 2;
     STRING b = x, .EXT e, t[0:7] := [1, "AB", 2 * ["c", 0]]; INT(32) d = x;`,
    [
      [numbers('y', 'z', 'p[2]', 'k', 'b[1]', 'b[3]'), '2 2 3 6 1 2'],
      [longs('d'), '65538'],
      [numbers("@second '-' @first", 'first[3]', 'fixed^text[1]'), '3 9 20'],
      [`@p := @p[1]; p := 8; ${numbers('x[1]')}`, '8'],
      [`@e := $XADR(t[1]); ${numbers('t', 'e', 'e[2]', 't[6]')}`, '1 65 99 0'],
      [`@first := @second; ${numbers('first')}`, '9'],
    ],
    "INT .first[0:2], between, .second[0:1] := [9]; INT fixed^text = 'P' := [10, 20];",
  ))

test('structures', () =>
  expectRows(
    "STRUCT .rows(row)[1:3]; INT .p(row) := @rows[2]; STRING .q(row) := @rows[3] '<<' 1; STRUCT one; BEGIN INT tag END;",
    [
      [
        numbers('$LEN(row)', '$OFFSET(row.count)', '$OFFSET(row.pair.low)', '$OCCURS(rows)'),
        '16 2 8 3',
      ],
      [`rows[2].pair[1].low[1] := 5; ${numbers('p.pair[1].low[1]')}`, '5'],
      [`q.count := "AB"; ${numbers('rows[3].bytes[1]')}`, '66'],
      [
        `rows[1] ':=' rows[3] FOR $LEN(row) / 2; one.tag := 4; ${numbers('rows[1].count', 'one.tag')}`,
        '16706 4',
      ],
    ],
    `STRUCT row(*); BEGIN STRING tag; INT count; STRING bytes[0:1] = count; FILLER 2;
       STRUCT pair[0:1]; BEGIN INT high; STRING low[0:1] END; STRING last END;`,
  ))

test('DEFINE substitutes all its formals at once, and rescans', () =>
  expectRows(
    `DEFINE minus(a, b) = (a - b)#, top = <0:3>#, make(n, v) = INT n[0:1] := v#, twice(s) = BEGIN s; s END#;
     INT a := 10, b := 1; make(pair, [3, 4]);`,
    [
      [numbers('minus(b, a)', 'minus(minus(a, b), $MAX(1, 2))', 'pair[1]'), '-9 7 4'],
      [`b.top := 1; ${numbers('b')}`, '4097'],
      ['twice(say("a,b"))', 'a,ba,b'],
    ],
  ))

test('statements', () =>
  expectRows('INT i, n, code, entry; LABEL again;', [
    ['FOR i := 1 TO 7 BY 3 DO CALL num(i); FOR i := 2 DOWNTO 1 DO num(i); num(i)', '1 4 7 2 1 0'],
    ['FOR i := 32766 TO 32767 DO num(i)', '32766 32767'],
    ['i := 0; WHILE (i := i + 1) < 3 DO num(i); DO num(i) UNTIL 1', '1 2 3'],
    ['FOR i := 0 TO 3 DO CASE i OF BEGIN num(5); ; num(7); OTHERWISE num(9) END', '5 7 9'],
    [
      'FOR i := 1 TO 5 DO CASE i OF BEGIN 1, 3..4 -> num(1); num(2); OTHERWISE -> num(0) END',
      '1 2 0 1 2 1 2 0',
    ],
    ['n := 0; again: num(n); IF (n := n + 1) < 2 THEN GOTO again', '0 1'],
    ['IF 1 THEN IF 0 THEN num(1) ELSE num(2)', '2'],
    ['USE x; x := 4; num(x); DROP x', '4'],
    ['code := 1; entry := 2; num(code + entry)', '3'],
  ]))

test('moves, scans and group comparisons', () =>
  expectRows('STRING .s[0:19], .p; INT .w[0:3] := [1, 2, 3, 4], .v[0:3];', [
    [`s ':=' "ab" & s FOR 4 -> @p; put(s, @p '-' @s)`, 'ababab'],
    [`s ':=' "12345"; s[4] '=:' s[3] FOR 4; put(s, 5)`, '11234'],
    [`v ':=' w[1] FOR 2 & [7] & w FOR 2 BYTES; ${numbers('v', 'v[1]', 'v[2]', 'v[3]')}`, '2 3 7 1'],
    [`s ':=' ["  two words ", 0]; SCAN s WHILE " " -> @p; put(p, 3); num($CARRY)`, 'two 0'],
    [`SCAN s UNTIL "," -> @p; ${numbers('$CARRY', "@p '-' @s")}`, '-1 12'],
    [`RSCAN s[11] WHILE " " -> @p; put(p, 1)`, 's'],
    [
      numbers('s[2] = "two"', 's[2] < "twp"', 'w = [1, 2]', 'w > v FOR 2', 'w[1] = v FOR 2'),
      '-1 -1 -1 0 -1',
    ],
  ]))

test('the condition code lasts through tests of it', () =>
  expectRows('INT n;', [
    ['n := 5; IF < THEN num(-1) ELSE IF = THEN num(0) ELSE BEGIN IF > THEN num(1) END', '1'],
    ['n := -5; num(<=)', '-1'],
    ['IF n < 0 THEN IF < THEN num(2)', '2'],
  ]))

test('procedures', () =>
  expectRows(
    `INT n := 2, w[0:1] := ["AB", "CD"]; STRING t[0:1] := "AB";
     INT SUBPROC scaled(by^); INT by^; BEGIN RETURN n * by^ END;
     SUBPROC leave; BEGIN GOTO out END;`,
    [
      [longs('factorial(10)'), '3628800'],
      [`CALL bump(n); ${numbers('scaled(5)', 'even(n)', 'seven')}`, '15 0 7'],
      [numbers('given(1, , n)', 'given', 'given( , 2)'), '5 0 2'],
      [numbers('first^byte(w[1])', 'apply(even, 4)'), '67 -1'],
      [`CALL bump(t); CALL seven; put(t, 2)`, 'AC'],
      [numbers('stepped(1)', 'leapt(1)'), '2 12'],
      ['CALL leave; num(1); out: num(2)', '2'],
    ],
    `INT(32) PROC factorial(n); INT n; BEGIN RETURN IF n = 0 THEN 1D ELSE $DBL(n) * factorial(n - 1) END;
     PROC bump(n) RESIDENT; INT .n; BEGIN n := n + 1 END;
     INT PROC odd(n); INT n; FORWARD;
     INT PROC even(n); INT n; BEGIN RETURN n = 0 OR odd(n - 1) END;
     INT PROC odd(n); INT n; BEGIN RETURN n <> 0 AND even(n - 1) END;
     INT PROC seven; BEGIN RETURN 7 END;
     INT PROC given(a, b, c) VARIABLE; INT a, b, .c;
       BEGIN RETURN ($PARAM(a) LAND 1) + ($PARAM(b) LAND 2) + ($PARAM(c) LAND 4) END;
     INT PROC first^byte(s); STRING .s; BEGIN RETURN s END;
     INT PROC apply(f, n); INT PROC f; INT n; BEGIN CALL DELAY(1D); RETURN f(n) END;
     INT PROC leapt(n); INT n; BEGIN ENTRY stepped; n := n + 10; stepped: RETURN n + 1 END;`,
  ))

describe('directives', () => {
  test('toggles choose lines, and ASSERT calls its procedure from a level up', async () => {
    const globals = 'PROC alarm; BEGIN say("alarm") END;\n?SETTOG 1, RESETTOG 2, ASSERTION 5, alarm'
    const body =
      '?IF 1\nnum(1);\n?ENDIF 1\n?IF 2\nnum(2);\n?ENDIF 2\n?IFNOT 2\nnum(3);\n?ENDIF 2\nASSERT 4: 1; ASSERT 5: 0; ASSERT 6: 1; nl;'
    expect(await printed(program(body, globals))).toEqual(['1 3alarm'])
  })

  test('SOURCE takes the sections named, and nests', async () => {
    const inner = edit('INNER', 'LITERAL c = 3;')
    const library = edit(
      'LIB',
      '?SECTION A\nLITERAL a = 1;\n?SECTION B\nnonsense\n?SECTION C\n?SOURCE INNER',
    )
    expect(
      await printed(deck(inner, library, program('show(a + c);', '?SOURCE LIB (A,\n? C)'))),
    ).toEqual(['4'])
  })

  test('the listing numbers its lines, and follows LIST, PUSHLIST and PAGE', async () => {
    const source =
      'INT a;\n?PUSHLIST, NOLIST, NOMAP, SYMBOLS, DATAPAGES 64\nINT hidden;\n?POPLIST\n?PAGE "Last"\nPROC p MAIN; BEGIN END;'
    const listing = (await printed(deck(edit('S', source), 'TAL /IN S/', 'RUN OBJECT'))).join('\n')
    expect(listing).toMatch(/^ +1 {2}INT a;$[^]*\f[^]*Last[^]*^ +6 {2}PROC p MAIN/m)
    expect(listing).not.toContain('hidden')
    expect((await printed(deck(edit('S', source), 'TAL /IN S/ X; NOLIST'))).join()).not.toContain(
      'INT a',
    )
  })
})

test('constant expressions serve in every type, as bit numbers and as case labels', () =>
  expectRows(
    'LITERAL n = 4, price = 1.5F * 3F + 0.25F, half = 1.0E0 / 2.0E0; FIXED(2) f[0:1] := [price, price / 2F]; INT i := %H1234;',
    [
      [numbers('$FIXI(f)', '$FIXI(f[1])', '$INT(half * 8.0E0)'), '475 237 4'],
      [numbers('i.<n:2 * n - 1>', 'i.<n - 1>'), '2 1'],
      [`i := -1 '+' 1; ${numbers('$CARRY')}; i := 1 '+' 1; ${numbers('$CARRY')}`, '-1 0'],
      ['CASE 5 OF BEGIN (n + 1) -> CALL num(1); $LEN(i) -> CALL num(2) END', '1'],
    ],
  ))

test("a subprocedure sees which of its procedure's arguments were given", () =>
  expectRows(
    '',
    [[numbers('second(1)', 'second(, 7)'), '99 7']],
    `INT PROC second(x, y) VARIABLE; INT x, y;
    BEGIN INT SUBPROC look; BEGIN RETURN IF $PARAM(y) THEN y ELSE 99 END; RETURN look END;`,
  ))

test('an initial list may hold addresses, and whatever else is known only as the program runs', () =>
  expectRows(
    `INT n := 4, own[-1:2] := [@n, 2 * [n + 1], "AB"], .p; STRING .s, small[0:2] := [n, "x", n + 256];
     INT(32) far[0:1] := [$XADR(n), -n]; FIXED(2) money[0:0] := [$IFIX(n, 0)]; INT one[0:0] := @n;`,
    [
      ['@s := texts[1]; put(s, 3); @p := table[1]; num(p); num(table = @table)', 'two 7 -1'],
      [numbers('own[-1] = @n', 'own', 'own[1]', 'own[2]', 'one = @n'), '-1 5 5 16706 -1'],
      [numbers('small', 'small[1]', 'small[2]', '$FIXI(money)'), '4 120 4 400'],
      [longs('far - $XADR(n)', 'far[1]'), '0 -4'],
    ],
    `STRING .first[0:2] := "one", second[0:2] := "two"; INT seven := 7;
     INT texts[0:1] := [@first, @second], .table[0:1] := [@table, @seven];`,
  ))

test('every standard function of constants is a constant, with the value that it has when run', async () => {
  const ints = [
    ...['$ALPHA(q)', '$NUMERIC(q)', '$SPECIAL(q)', '$FIXI($IFIX(m, 1))', '$FIXL($LFIX(m, 0))'],
    ...['$INT($DFIX($DBL(m), 0))', '$INT($FLT(f) * $FLT(q))', '$INT($EFLT(m))', '$INT(f)'],
    ...['$FIXI($FIX(r))', '$INT($DBL(r))', '$INT($FIXD($ABS(f)))', '$INT($ABS(r))', 'f < 1F'],
    ...['$FIXI($MAX(f, -3F))', 'CASE m OF BEGIN 1; OTHERWISE 2 END'],
  ]
  const operands = 'q = "q", m = -5, f = -2.75F, r = -7.5E0'
  const body = `LITERAL ${operands}; ${ints.map((each, index) => `LITERAL l${index} = ${each};`).join('\n')}
    SUBPROC running; BEGIN INT q := "q", m := -5; FIXED(2) f := -2.75F; REAL r := -7.5E0;
      ${ints.map((each) => `num(${each});`).join('\n')} nl END;
    ${ints.map((_, index) => `num(l${index});`).join('\n')} nl; CALL running;`
  const values = '-1 0 0 -5 -5 -5 -310 -5 -2 -7 -7 275 7 -1 -275 2'
  expect(await printed(program(body))).toEqual([values, values])
})

test('a STRING or UNSIGNED function gives only the bits of its type', () =>
  expectRows(
    'STRING SUBPROC inner; BEGIN RETURN -1 END;',
    [[numbers('low("AB")', 'three(13)', 'inner'), '66 5 255']],
    `STRING PROC low(n) CALLABLE; INT n; BEGIN RETURN n END;
     UNSIGNED(3) PROC three(n, spare) EXTENSIBLE, PRIV; INT n, spare; BEGIN RETURN n END;`,
  ))

test('a move counts in words for a structure, unless it says ELEMENTS', () =>
  expectRows(
    'STRUCT s[0:1]; BEGIN INT a, b END; INT w[0:3] := [1, 2, 3, 4], v[0:3] := 4 * [0], .p;',
    [
      [`s ':=' w FOR 4 WORDS; v ':=' s FOR 1 -> @p; ${numbers("@p '-' @v", 'v[1]')}`, '1 0'],
      [`v ':=' s FOR 2 ELEMENTS; ${numbers('v[3]')}`, '4'],
    ],
    '?SOURCE $SYSTEM.SYSTEM.EXTDECS0 (STOP)\n?LMAP, NOICODE, INSPECT, NOSYMBOLS, SUPPRESS, ERRORS 9',
  ))
