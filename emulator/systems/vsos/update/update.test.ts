import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { deck, messagesOf, runStatements, unattendedSite } from '#tests/support/vsos/decks'

const SOURCE = `
*COMDECK SHARED
shared
*COMDECK QUIET,NOPROP
quiet
*DECK A
a2
*CALL SHARED
a4
*DECK B
b2
b3
*CA QUIET
*DK C
c2`

/** Creates a library, makes each correction in turn, and prints a file of the last run. */
async function correct(corrections: string[], options = 'F', printed = 'COMPILE') {
  const runs = corrections.map((_, index) => {
    const own = index === corrections.length - 1 ? options : 'C=0'
    return `UPDATE,P=LIB${index},N=LIB${index + 1},O=LIST,${own}.`
  })
  const statements = [
    'UPDATE,N=LIB0,L=0,C=0.',
    ...runs,
    'PROCEED.',
    'SET,R0=RC.',
    `COPYL,${printed},OUTPUT.`,
  ]
  const { output, log } = await runStatements(statements.join('\n'), {
    groups: [SOURCE, ...corrections],
  })
  const lines = output
    .split('\n')
    .filter(Boolean)
    .map((line) => line.trim().replace(/ +/g, ' '))
  return {
    lines,
    texts: lines.map((line) => line.split(' ')[0]).join(' '),
    log,
    code: Number(/R0=#(.*)/.exec(log)![1]),
  }
}

async function compiled(source: string, options = '') {
  const { output } = await runStatements(`UPDATE,L=0,C=OUTPUT,${options}.`, { groups: [source] })
  return output.split('\n').slice(0, -1)
}

describe('the compile file', () => {
  it('has every deck of a creation run, with common decks where they are called', async () => {
    expect((await compiled(SOURCE)).map((line) => line.replace(/ +/, ' '))).toEqual([
      ...['a2 A.2', 'shared SHARED.2', 'a4 A.4', 'b2 B.2', 'b3 B.3', 'quiet QUIET.2', 'c2 C.2'],
    ])
  })

  it.each([
    ['', 72, 'EIGHTCHS.2'],
    ['D', 80, 'EIGHTCHS.2'],
    ['8', 72, 'EIGHTCH2'],
    ['D,8', 80, ''],
  ])('with %j has %i columns and then %j', async (options, columns, identifier) => {
    expect(await compiled(`*DECK EIGHTCHS\n${'x'.repeat(85)}`, options)).toEqual([
      'x'.repeat(columns) + identifier,
    ])
  })

  it('follows WIDTH, and other control characters', async () => {
    const source = '$DECK D\n$WIDTH 3,5\nabcd\n$+ remark\n$WI ,0\n*DECK\n$WIDTH\nz'
    expect(await compiled(source, '*=$,/=+')).toEqual(['abcD.3', '*DE', `${'z'.padEnd(72)}D.7`])
  })

  it('keeps or drops conditional text', async () => {
    const text =
      '*IF DEF,X,1\nd\n*IF -DEF,X\nnotd\n*ENDIF\n*IF DECK,B,1\ndeck\n*IF -IDENT,FIX\nno\nno\n*EI\nend'
    const fix = `*ID FIX\n*I C.2\n${text}\n*ID SWITCH\n*DEFINE X`
    expect((await correct([fix], 'F')).texts).toMatch(/c2 d deck end$/)
    expect((await correct([fix, '*ID OFF\n*YANK SWITCH'])).texts).toMatch(/c2 notd deck end$/)
  })
})

describe('corrections', () => {
  it('insert, delete and number cards, with short identifiers', async () => {
    const one = '*ID ONE,B=10\n*B A.2\nfirst\n*D B.2,3\nnew\nnewer'
    const { lines } = await correct([one, '*ID TWO\n*I A.4\nlast\n*D ONE.12\n*I 13\nnewest\n*D .2'])
    expect(lines).toEqual([
      'first ONE.11',
      'shared SHARED.2',
      'a4 A.4',
      'last TWO.1',
      'newer ONE.13',
      'newest TWO.2',
      'quiet QUIET.2',
      'c2 C.2',
    ])
  })

  const FIX = '*ID FIX\n*D A.2\nfixed'
  it.each([
    ['a yank undoes a set', [FIX, '*ID OUT\n*YANK FIX'], /^a2 shared/],
    ['a yank can be yanked', [FIX, '*ID OUT\n*Y FIX', '*ID IN\n*Y OUT'], /^fixed shared/],
    ['a yank can be deleted', [FIX, '*ID OUT\n*Y FIX', '*ID IN\n*D,OUT.1'], /^fixed shared/],
    ['a yank can be purged', [FIX, '*ID OUT\n*Y FIX', '*PURGE OUT'], /^fixed shared/],
    ['a range can be yanked', [FIX, '*ID MORE\n*D A.4', '*ID OUT\n*Y FIX.MORE'], /^a2 shared a4/],
    [
      'a purge frees the name',
      [FIX, '*ID OUT\n*Y FIX', '*P FIX\n*ID FIX\n*I A.2\nagain'],
      /^a2 again shared/,
    ],
    ['a purge can take all later sets', [FIX, '*ID MORE\n*D A.4', '*PURGE FIX,*'], /^a2 shared a4/],
    ['a deck can be yanked', ['*ID OUT\n*YD A,C'], /^b2 b3 quiet$/],
    ['and brought back', ['*ID OUT\n*YD A', '*ID IN\n*Y OUT'], /^a2 shared a4 b2/],
    ['decks can be purged', ['*PURDECK A.B\n*AF\n*DECK A\nanew'], /^c2 anew$/],
    ['a deck can be moved', ['*MOVE A,C'], /^b2 b3 quiet c2 a2 shared a4$/],
    [
      'decks can be added',
      ['*ADDFILE INPUT,A\n*DECK N\nn2\n*ID X\n*I C.2\n*DECK M\nm2'],
      /a4 n2 b2.* c2 m2$/,
    ],
    [
      'a set waits for another',
      [`*ID LATER,K=FIX\n*D A.4\n${FIX}\n*ID NOT,U=FIX\n*D B.2`],
      /^fixed shared a4 b2/,
    ],
  ])('%s', async (_, corrections, expected) => {
    const { texts, code, log } = await correct(corrections)
    expect(code, log).toBe(0)
    expect(texts).toMatch(expected)
  })

  it('read other files', async () => {
    const { output } = await runStatements(
      'COPYL,INPUT,DECKS.\nCOPYL,INPUT,MORE.\nUPDATE,L=0,N=OLDPL.\nUPDATE,L=0,C=OUTPUT,D,8.',
      { groups: ['*DECK A\na', '*DECK B\nb', '*READ DECKS\nafter', '*ADDFILE MORE,A.2\n*C A'] },
    )
    expect(output).toBe('a\nb\nafter\n')
  })

  it('list each change, with its overlaps', async () => {
    const { lines } = await correct(
      [FIX, '*ID TWO\n*I A.2\nx\n*D A.4\n*D A.4\n*D A.2\n*P FIX'],
      'F',
      'LIST',
    )
    expect(lines).toEqual(
      expect.arrayContaining([
        '***** *ID TWO',
        'A a2 A.2 TP.3 OVLP',
        'A x TWO.1 I TP.4 OVLP',
        'A a4 A.4 D TP.1 OVLP',
        'A fixed FIX.1 P ACTIVE',
        'A *CALL SHARED A.3',
      ]),
    )
    const again = await correct([FIX, '*ID OUT\n*Y FIX', '*ID AGAIN\n*Y FIX'], 'L=9', 'LIST')
    expect(again.lines).toEqual(
      expect.arrayContaining(['A a2 A.2 A TP.2 OVLP', 'A fixed FIX.1 I TP.3 OVLP']),
    )
  })

  it('can be made final by an edit', async () => {
    const { log, output } = await runStatements(
      'UPDATE,L=0.\nUPDATE,P=NEWPL,N=EDITED,E,L=A.\nUPDATE,P=EDITED,F,L=0,C=OUTPUT.',
      { groups: [SOURCE, FIX, '*ID OUT\n*YANK FIX'] },
    )
    expect(log).toContain('EDITED CARDS WILL NOT BE RESTORED BY REMOVING - FIX')
    expect(output).toContain('FIX E')
    expect(output).not.toMatch(/a2|fixed/)
  })
})

describe('modes', () => {
  it.each([
    ['*ID X\n*I C.2\nx', 'C', 'c2 x'],
    ['*ID X\n*I SHARED.2\nx\n*I QUIET.2\ny', 'C', 'a2 shared x a4'],
    ['*C B.C', 'C', 'b2 b3 quiet c2'],
    ['*ID X\n*D A.4\n*C B,C,B', 'K', 'c2 b2 b3 quiet a2 shared'],
    ['*C C,A', 'Q,F', 'a2 shared a4 c2'],
    ['*ID X\n*D A.4\n*C C', 'Q,U', 'c2'],
  ])('%j with %s compiles %s', async (input, options, expected) => {
    expect((await correct([input], options)).texts).toBe(expected)
  })

  it('write a source file of the active cards', async () => {
    expect((await correct(['*ID X\n*D A.2,B.3'], 'T', 'SOURCE')).lines).toEqual([
      '*DECK A',
      '*CA QUIET',
      '*DK C',
      'c2',
    ])
    expect((await correct(['*C C'], 'Q,S', 'SOURCE')).texts).toBe(
      '*COMDECK shared *COMDECK quiet *DK c2',
    )
  })
})

describe('PULLMOD', () => {
  it('writes a set as it was given', async () => {
    const set = [
      '*IDENT FIX,B=4',
      '*DELETE B.2,B.3',
      'one',
      'two',
      '*DEFINE X',
      '*INSERT A.2',
      'three',
    ]
    expect((await correct([set.join('\n'), '*PULLMOD FIX'], 'G=SET', 'SET')).lines).toEqual(set)
  })

  it('recreates any set with the same identifiers', async () => {
    const site = await unattendedSite()
    const base = `*DECK A\n${'text\n'.repeat(8)}`
    const change = fc.tuple(
      fc.constantFrom('I', 'B', 'D'),
      fc.integer({ min: 2, max: 8 }),
      fc.nat(2),
      fc.boolean(),
    )
    const statements = `UPDATE,L=0,N=OLDPL.\nUPDATE,L=0,N,F,C=ONE.\nUPDATE,L=0,P=NEWPL,G=SET,C=0.
      UPDATE,L=0,I=SET,F,C=TWO.\nCOMPARE,ONE,TWO.`
    await fc.assert(
      fc.asyncProperty(fc.array(change, { minLength: 1, maxLength: 6 }), async (changes) => {
        const cards = changes.map(
          ([verb, at, count, isRange]) =>
            `*${verb} A.${at}${verb === 'D' && isRange ? `,${at + 1}` : ''}${'\nnew'.repeat(count)}`,
        )
        const { log } = await site.run(
          deck(statements, { groups: [base, `*ID FIX\n${cards.join('\n')}`, '*PM FIX'] }),
        )
        expect(log).toContain('FILES COMPARED EQUALLY')
      }),
      { numRuns: 25 },
    )
  })
})

describe('errors', () => {
  it.each([
    ['*ID X\n*I A.9\nlost', 'SEQUENCE NUMBER NOT FOUND - A.9 (INPUT LINE 2)', 8],
    ['*ID X\n*I Z.1', 'IDENT DOES NOT EXIST - Z', 8],
    ['*ID X\n*I A', 'SEQUENCE NUMBER MISSING FROM DIRECTIVE', 8],
    ['*ID X\n*I A.70000', 'INVALID SEQUENCE NUMBER', 8],
    ['*ID X\n*D 2', 'OPERATION NOT ALLOWED ON YANK$$$', 8],
    ['*ID X\n*D A.4,A.2', 'DECKS OR IDENTS OUT OF ORDER', 4],
    ['*ID X\nstray\nstray', 'NOT IN INSERT MODE', 8],
    ['*ID X,B=65535\n*I A.2\nx', 'SEQUENCE NUMBER EXCEEDED', 8],
    ['*ID A', 'BAD NAME, NO NAME OR DUPLICATE IDENT', 8],
    ['*ID X,Q=1', 'SYNTAX ERROR ON DIRECTIVE', 8],
    ['*D A.2', 'NOID CANNOT BE WRITTEN TO NEWPL', 8],
    ['*AF\n*DECK B', 'NAME ALREADY EXISTS IN DIRECTORY', 8],
    ['*C Z', 'DECK DOES NOT EXIST - Z', 4],
    ['*MOVE A,Z', 'MOVE IGNORED', 4],
    ['*ID X\n*YD A.B', 'RANGE IS NOT PERMITTED FOR YANKDECK', 8],
    ['*ID X\n*READ', 'NO FILE NAME FOR READ', 8],
    ['*ID X\n*READ ABSENT', 'ATTEMPTED TO READ FROM UNKNOWN FILE', 8],
    ['*ID X\n*I A.2\n*CALL Z', 'COMDECK DOES NOT EXIST - Z (X.1)', 8],
    ['*ID X\n*I A.2\n*CALL B', 'CALL OF NON COMDECK', 8],
    ['*ID X\n*I A.2\n*CALL', 'BAD CALL DIRECTIVE', 8],
    ['*ID X\n*I SHARED.2\n*CALL SHARED', 'IS RECURSIVE - SHARED', 8],
    ['*ID X\n*YD SHARED', 'CALL OF INACTIVE OR PURGED COMDECK', 8],
    ['*ID X\n*I A.2\n*WIDTH 250,10', 'WIDTH EXCEEDS 256 CHARACTERS', 4],
    [`*ID X\n*I A.2\n${'x'.repeat(257)}`, 'BAD CARD ENCOUNTERED', 8],
  ])(
    '%j gives one message, in the dayfile and the listing',
    async (input, message, expectedCode) => {
      const { log, lines, code } = await correct([input], 'C', 'LIST')
      expect(messagesOf(log).filter((line) => line.includes(message))).toHaveLength(1)
      expect(lines.join('\n')).toContain(message)
      expect(code).toBe(expectedCode)
    },
  )

  const multiplying = [`*CD X\n${'x\n'.repeat(1000)}`, `*CD Y\n${'*CA X\n'.repeat(1001)}`]
  it.each([
    ['UPDATE.', '*DECK A\n*IDENT X', /INVALID DIRECTIVE FOR CREATION RUN[^]*CREATION RUN ABORT/],
    ['UPDATE.', '*IDENT X', /FILE OLDPL NOT FOUND/],
    ['UPDATE,I=0,P=INPUT.', 'text', /INPUT IS NOT A PROGRAM LIBRARY/],
    ['UPDATE,I=0,P=INPUT.', 'UPDATE PROGRAM LIBRARY 1 *\nD A', /PREMATURE EOF/],
    ['UPDATE,I=0,P=INPUT.', 'UPDATE PROGRAM LIBRARY 1 *\nC B,1,B x\nEND', /BAD DATA\) - RECORD 2/],
    ['UPDATE,C=OUTPUT.', '*DECK A', /OUTPUT IS USED FOR TWO FILES/],
    ['UPDATE,L=6.', '*DECK A', /INVALID PARAMETER L=6/],
    ['UPDATE,N=OLDPL.\nUPDATE,Q.', '*DECK A', /EMPTY INPUT FILE IN Q MODE/],
    ['UPDATE,N=OLDPL.\nUPDATE,Q.', '*DECK A\n*EOR\n*/ NO MORE', /EMPTY INPUT FILE IN Q MODE/],
    ['UPDATE.', `*DECK A\n${'*CALL\n'.repeat(300)}`, /MAXIMUM ERRORS EXCEEDED/],
    ['UPDATE.', `${multiplying.join('')}*DECK A\n*WI 0,0\n*CA Y`, /WOULD HAVE OVER/],
  ])('%s fails, and writes no library', async (statements, input, pattern) => {
    const { log } = await runStatements(`${statements}\nEXIT.\nUPDATE,I=0,P=NEWPL.`, {
      groups: [input],
    })
    expect(log).toMatch(pattern)
    expect(log).toContain('FILE NEWPL NOT FOUND')
  })

  it('refuses corrections to other decks in quick mode', async () => {
    const { log, code } = await correct(['*ID X\n*D A.4\n*C C'], 'Q', 'LIST')
    expect([code, log]).toEqual([
      8,
      expect.stringContaining('UNPROCESSED MODIFICATIONS (INPUT LINE 2)'),
    ])
  })
})
