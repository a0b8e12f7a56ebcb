import { describe, expect, it } from 'vitest'
import { attendedSite, fortranDeck, runFortran } from '#tests/support/vsos/decks'

/** A statement in parentheses is a call of Q9SCR. F looks a name up, SHOW refreshes, and WHY names an error. */
function program(body: string) {
  const statements = body
    .trim()
    .split(/\s*[;\n]\s*/)
    .map((statement) => `      ${statement.replace(/^\(/, 'R = Q9SCR(')}`)
  return `
      PROGRAM P(OUTPUT)
      IMPLICIT INTEGER (A-Z)
      REAL Q9SCR, R, STD, W
      COMMON /BUF/ B(600)
      WIND = F('WIND')
      MOVE = F('move')
      STR = F('ADDSTR')
      STD = Q9SCR(F('INITSCR'), B, 600, 2, 0, 3, 8)
${statements.join('\n')}
      END
      INTEGER FUNCTION F(NAME)
      CHARACTER*(*) NAME
      F = Q9SCR(1, NAME)
      END
      SUBROUTINE SHOW(TYPE)
      INTEGER F, TYPE
      CHARACTER*400 T
      N = Q9SCR(F('REFRESH'), T, TYPE)
      DO 10 I = 1, N
      IF (ICHAR(T(I:I)) .EQ. 27) T(I:I) = '!'
   10 IF (ICHAR(T(I:I)) .LT. 32) T(I:I) = '/'
      PRINT '(1X,A)', T(1:N)
      END
      SUBROUTINE WHY(R)
      TEXT = 4HFINE
      IF (R .EQ. 0.0) TEXT = Q9SCR(1, R)
      PRINT '(1X,A8)', TEXT
      END`
}

async function outputOf(body: string) {
  const { output, log, status } = await runFortran(program(body))
  expect(status, log + output).toBe('completed')
  return output
    .trimEnd()
    .split('\n')
    .map((line) => line.trim())
}

/** Runs many cases in one program, each on a fresh screen. */
async function expectEach(cases: [body: string, expected: string][], report: string) {
  const bodies = cases.map(([body]) => `STD = Q9SCR(F('RESET'), 1); ${body}; ${report}`)
  const lines = await outputOf(bodies.join('\n'))
  expect(cases.map(([body], index) => [body, lines[index]])).toEqual(cases)
}

const FILL = "(STR, 'ABCDEFGHIJKLMNOPQRS'); (MOVE, 1, 2)"

describe('Q9SCR', () => {
  it('draws and edits text', () =>
    expectEach(
      [
        [FILL, 'ABCDEFGH/IJKLMNOP/QRS/'],
        [`${FILL}; (F('DELCH'))`, 'ABCDEFGH/IJLMNOP/QRS/'],
        [`${FILL}; (F('INSCH'), 1R*); (F('INSCH'), 7)`, 'ABCDEFGH/IJ?*KLMN/QRS/'],
        [`${FILL}; (F('CLRTOEOL'))`, 'ABCDEFGH/IJ/QRS/'],
        [`${FILL}; (F('CLRTOBOT'))`, 'ABCDEFGH/IJ//'],
        [`${FILL}; (F('DELETELN'))`, 'ABCDEFGH/QRS//'],
        [`${FILL}; (F('INSERTLN'))`, 'ABCDEFGH//IJKLMNOP/'],
        [`${FILL}; (F('SCROLL'))`, 'IJKLMNOP/QRS//'],
        [`${FILL}; (F('ERASE')); (F('ADDCH'), 'X')`, 'X///'],
        [`${FILL}; (F('ADDCH'), 10); (F('ADDCH'), 1)`, 'ABCDEFGH/IJ/^AS/'],
        [`${FILL}; (F('ADDCH'), 9); (STR, 'XYZ', 1)`, 'ABCDEFGH/IJ/XRS/'],
        ["K = 8H/AB/CDEF; (STR, K); (F('ADDCH'), 13); (STR, 'X')", 'XB///'],
        ["(F('SCROLLOK'), 1); (F('PRINTW'), 'A%NB%NC%N%D', 12)", 'B/C/12/'],
        ["(F('BOX'), '|', '-', 3, 4, 0, 1)", '|--|/ |  |/ |--|/'],
        ["(F('BOX'), '|', '-')", '------/|      |/ ------/'],
      ],
      'CALL SHOW(0)',
    ))

  it('keeps windows apart, and subwindows together', () =>
    expectEach(
      [
        ["W = Q9SCR(F('SUBWIN'), 2, 3, 1, 4); (STR, 'ABCD'); (WIND, STD)", '/    ABC/    D/'],
        ["W = Q9SCR(F('NEWWIN'), 2, 3, 0, 1); (STR, 'AB'); (WIND, STD)", '///'],
        ["W = Q9SCR(F('NEWWIN'), 2, 3); (STR, 'AB'); (F('MVWIN'), 1, 5)", '/     AB//'],
        ["W = Q9SCR(F('NEWWIN'), 0, 0, 2, 2, F('OPDIR')); (STR, 'AB')", '//  AB/'],
        [
          `${FILL}; W = Q9SCR(F('NEWWIN'), 2, 3, 1, 1); (STR, '1 2'); (F('OVERLAY') + WIND, STD, W)`,
          'ABCDEFGH/I1K2MNOP/QRS/',
        ],
        [
          `${FILL}; W = Q9SCR(F('NEWWIN'), 2, 3, 1, 1); (STR, '1 2'); (F('OVERWRITE') + WIND, STD, W)`,
          'ABCDEFGH/I1 2MNOP/Q/',
        ],
        [`${FILL}; W = Q9SCR(F('GETSTD'), 2); (STR + WIND, W, 'TWO')`, 'TWO///'],
      ],
      'CALL SHOW(0)',
    ))

  it('answers questions about the cursor and its memory', async () => {
    const lines = await outputOf(`${FILL}
      I = Q9SCR(F('GETROW')); J = Q9SCR(F('GETCOL')); K = Q9SCR(F('INCH'))
      PRINT '(3I3,L2)', I, J, K, STD .EQ. Q9SCR(F('GETCUR'))
      I = Q9SCR(F('GETMCU')); I = (I - LOC(B))/64 + 1
      CALL SHOW(0); PRINT '(1X,A8,I2,A9)', B(I), B(I+1), B(I+2)
      I = Q9SCR(F('MALLOC'), 8); (F('MFREE'), I)
      J = Q9SCR(F('MALLOC'), 8); K = Q9SCR(F('MALLOC'), 8, 1)
      PRINT '(3I3)', I - J, MOD(I, 4), MOD(K, 512)`)
    expect(lines).toEqual(['1  2 75 T', 'ABCDEFGH/IJKLMNOP/QRS/', 'ACTIVE   1 ABCDEFGH', '0  0  0'])
  })

  it('sends a terminal only what has changed', async () => {
    const lines = await outputOf(`(STR + MOVE, 1, 2, 'AB'); CALL SHOW(F('VT100'))
      (STR + MOVE, 1, 2, 'AX'); CALL SHOW(F('VT52'))
      (F('CLEAR')); CALL SHOW(F('I100'))`)
    expect(lines).toEqual(['![H![2J![2;3HAB![2;5H', '!Y!#X!Y!$', '/!f'])
  })

  it('returns each error as a zero that LOOKUP can name', () =>
    expectEach(
      [
        ['(STR)', 'EARGC'],
        ["(F('BOX'), '|', '-', 2)", 'EARGC'],
        ['(63)', 'EFUNC'],
        ['(MOVE, 3, 0)', 'EROW'],
        ['(MOVE, 0, -1)', 'ECOL'],
        ['(WIND, 5)', 'EWPTR'],
        ["(F('DELWIN')); (STR, 'A')", 'ENOCURR'],
        ["W = Q9SCR(F('SUBWIN')); (F('DELWIN') + WIND, STD); (WIND, W)", 'EWPTR'],
        ["(STR + MOVE, 2, 6, 'AB')", 'ESCROLL'],
        ["(F('INSCH') + MOVE, 2, 7, 'A')", 'ESCROLL'],
        ["(F('MALLOC'), 600)", 'ENOMEM'],
        ["(F('MFREE'), STD)", 'EARG1'],
        ["(F('NEWWIN'), 2, 9)", 'EARG2'],
        ["(F('ENDSCR'), 2); (F('GETSTD'), 2)", 'EARG1'],
        ["(1, 'NOSUCH')", 'EARG1'],
        ["(1, 'ENOMEM')", 'ENOMEM'],
        ["(F('INITSCR'), B, 600, 1, 0, 24, 7)", 'EARG6'],
        ["B(1) = 0; (F('NEWWIN'))", 'EBOTCH'],
        ["(F('INITSCR'), B, 9); (STR, 'A')", 'EINIT'],
        ["(F('INITSCR'), 0); (MOVE, 23, 79)", 'FINE'],
      ],
      'CALL WHY(R)',
    ))

  it('shows a screen at the console, and keeps it through a checkpoint', async () => {
    const site = await attendedSite()
    const source = program(
      "(STR, 'BEFORE'); CALL CHKPNT('SAVED', I, J, K); IF (I .EQ. 1) R = Q9SCR(STR, '+'); CALL SHOW(0); PAUSE",
    )
    const job = await site.submit(fortranDeck(source, { after: 'SAVED.' }))
    await site.request(/PAUSE/)
    expect(await site.enter('DTA,GO')).toMatch(/^1 GO JDN 1 ACTIVE\n\nBEFORE\n/)
    await site.enter('1.CFO,GO')
    await site.request(/PAUSE/)
    expect(await site.enter('DTN')).toMatch(/1 +GO +1 +INACTIVE\n +2 .* ACTIVE/)
    await site.enter('1.CFO,GO')
    expect((await site.result(job)).output).toBe('BEFORE///\nBEFORE+///\n')
  })
})
