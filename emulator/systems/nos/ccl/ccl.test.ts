import { describe, expect, it } from 'vitest'
import { dayfileOf, deck, nosSite, runDeck } from '#tests/support/nos/decks'

/** What DISPLAY showed: decimal values, truth values and literals. */
function displayed(dayfile: string[]) {
  return dayfile
    .filter((_, index) => /DISPLAY/.test(dayfile[index - 1] ?? '') && dayfile[index][0] === ' ')
    .map((line) => line.trim().replace(/ {2}-?[0-7]+B$/, ''))
}

async function shown(commands: string[], ...procedures: string[][]) {
  const copy = procedures.length > 0 ? [`COPYBR,INPUT,PROCFIL,${procedures.length}.`] : []
  const result = await runDeck(deck([...copy, ...commands], ...procedures))
  return { ...result, values: displayed(result.dayfile) }
}

describe('expressions', () => {
  it('follow precedence, in whole numbers', async () => {
    const cases = {
      '2+3*4**2': '50',
      '(2+3)*4': '20',
      '7/2-10B': '-5',
      '-2**2': '-4',
      '-7/2': '-3',
      '9999999999*9999': '99989999990001',
      '1.LT.2.AND..NOT.3.LE.2': 'TRUE',
      'T.OR.T.AND.F': 'TRUE',
      '1=2.OR.3>=4': 'FALSE',
      'T.XOR.1.NE.1': 'TRUE',
      '$AB$.LT.$B$': 'TRUE',
      '$A. $$B$': 'A. $B',
      'NUM(17B).AND..NOT.NUM(A1)': 'TRUE',
      'SW3.OR.OT.NE.BCO': 'FALSE',
    }
    const { values } = await shown(Object.keys(cases).map((text) => `DISPLAY,${text}.`))
    expect(values).toEqual(Object.values(cases))
  })

  it('show decimal and octal, and wrap in an 18-bit register', async () => {
    const { dayfile, values } = await shown([
      'DISPLAY(64)',
      'SET,R2=400001B.',
      'DISPLAY,R2.',
      'SET(R3=-5)',
      'DISPLAY,R3.',
    ])
    expect(dayfile).toContain(' 64  100B')
    expect(values).toEqual(['64', '-131070', '-5'])
  })

  it('test files', async () => {
    const ask = (test: string) => `DISPLAY,FILE(A,${test}).`
    const { values } = await shown([
      ask('AS'),
      ask('.NOT.AS'),
      'NOTE,A./X',
      ask('AS.AND.LO.AND.MS.AND.BOI.AND.RD.AND.WR.AND.DT(DQ)'),
      ask('PM.OR.TP.OR.EOI.OR.EOF'),
      'SKIPEI,A.',
      ask('EOI'),
      'WRITEF,A.',
      'REWIND,A.',
      'SKIPF,A.',
      ask('EOF'),
      'LOCK,A.',
      ask('WR'),
    ])
    expect(values.join(' ')).toBe('FALSE TRUE TRUE FALSE TRUE TRUE FALSE')
  })

  it.each([
    ['DISPLAY,1/0.', 'DIVISION BY ZERO'],
    ['DISPLAY,9**9999999999.', 'DOES NOT FIT'],
    ['DISPLAY,12345678901.', 'OVER TEN DIGITS'],
    ['DISPLAY,(1+.', 'AN OPERAND IS EXPECTED AT COLUMN 12'],
    ['DISPLAY,FILE(A,XX).', 'XX IS NOT A TEST'],
    ['SET,R4=1.', 'R4 IS NOT ONE OF'],
    ['SKIP,AWAY.', 'NO ENDIF WITH THE LABEL AWAY'],
    ['REVERT.', 'NOT IN A PROCEDURE'],
    ['BEGIN,P,NOFILE.', 'NOFILE NOT FOUND'],
    ['BEGIN,P,INPUT.', 'PROCEDURE P NOT FOUND ON INPUT'],
  ])('%s is refused', async (command, message) => {
    const { status, log } = await shown([command])
    expect(status).toBe('aborted')
    expect(log).toContain(message)
  })
})

describe('flow', () => {
  it('takes one arm of an IF, and logs nothing that it skips', async () => {
    const { values, log } = await shown([
      'IFE(1.EQ.2,A)',
      'DISPLAY,1.',
      'ELSE,AB.',
      'ELSE(A)',
      'DISPLAY,2.',
      'ENDIF,A.',
      'IF,T,B.',
      'DISPLAY,3.',
      'ELSE,B.',
      'DISPLAY,4.',
      'ENDIF,B.',
      'SKIP,C.',
      'ELSE,C.',
      'DISPLAY,5.',
      'ENDIF,C.',
      'IF(F)SET,R1=1.',
      'IF,R1=0.IF,T.SET,R1=6.',
      'DISPLAY,R1.',
    ])
    expect(values).toEqual(['2', '3', '6'])
    expect(log).not.toMatch(/DISPLAY,[145]/)
  })

  it('nests loops', async () => {
    const { values } = await shown([
      'WHILE,R1.LT.3,OUTER.',
      'SET,R1=R1+1,R2=0.',
      'WHILE,R2.LT.R1,INNER.',
      'SET,R2=R2+1,R3=R3+10.',
      'ENDW,INNER.',
      'ENDW,OUTER.',
      'DISPLAY,R3.',
    ])
    expect(values).toEqual(['60'])
  })

  it('ends an endless loop, even one that ignores errors', async () => {
    const { status, log } = await shown(['NOEXIT.', 'WHILE,T,L.', 'ENDW,L.'])
    expect(status).toBe('aborted')
    expect(log).toContain('MESSAGE LIMIT.')
  })
})

describe('procedures', () => {
  it('bind values by place and by keyword, with both defaults', async () => {
    const { output } = await shown(
      ['BEGIN,P.', 'BEGIN,P,,1,,3.', 'BEGIN,P,,B=$X, Y$,C.', 'BEGIN,P,,C,A=.'],
      ['.PROC,P,A,B=TWO,', 'C=OFF/ON.', 'NOTE./ (A) (B) (C) #A B_S #_'],
    )
    expect(output.split('\n')).toEqual([
      '(A) (TWO) (OFF) A TWOS _',
      '(1) (TWO) (3) A TWOS _',
      '(A) (X, Y) (ON) A X, YS _',
      '() (TWO) (ON) A TWOS _',
      '',
    ])
  })

  it('check values against a checklist, and pass over help', async () => {
    const { output, log } = await shown(
      [
        'NOEXIT.',
        'BEGIN,P,,DATA,YES.',
        'BEGIN,P,,F=X,N=12,K.',
        'BEGIN,P.',
        'BEGIN,P,,X,MAYBE.',
        'BEGIN,P,,X,N=123.',
      ],
      [
        '.PROC,P*I"A TITLE, TOO.",F"FILE"=(*F),',
        'Q=(YES=1,NO=0,*N=0),N=(*S2/D,*N=),K=(*K=SET,*N).',
        '.HELP,F.',
        'ANY TEXT',
        '.ENDHELP.',
        'NOTE./ F Q (N) K',
      ],
    )
    expect(output).toBe('DATA 1 () K\nX 0 (12) SET\n')
    expect(log).toMatch(/P NEEDS A VALUE FOR F[^]*MAYBE IS NOT A VALUE[^]*123 IS NOT A VALUE/)
  })

  it('write data files before the body runs', async () => {
    const { output, log } = await shown(
      ['BEGIN,P,,BLUE.'],
      [
        '.PROC,P,HUE,D=#DATA.',
        '.* UNSEEN',
        'SKIPR,ONE.',
        'COPYSBF,ONE.',
        'COPYSBF,D.',
        '.DATA,ONE.',
        'SKIPPED',
        '.EOR',
        'SKY HUE',
        '.EOF',
        'BEYOND',
        '.DATA',
        'SEA HUE',
      ],
    )
    expect(output).toMatch(/SKY BLUE\n\f?SEA BLUE\n$/)
    expect(output + log).not.toMatch(/SKIPPED|BEYOND|UNSEEN/)
  })

  it('keep lines by .IF', async () => {
    const { values } = await shown(
      ['BEGIN,P,,A.', 'BEGIN,P,,B.'],
      ['.PROC,P,X.', '.IF,$X$.EQ.$A$,L.', 'DISPLAY,1.', '.ELSE,L.', 'DISPLAY,2.', '.ENDIF,L.'],
    )
    expect(values).toEqual(['1', '2'])
  })

  it('restore R1 to R3, but not R1G', async () => {
    const { values, log } = await shown(
      ['SET,R1=1.', 'BEGIN,P.', 'DISPLAY,R1+R1G.'],
      ['.PROC,P.', 'SET,R1=R1+10,R1G=R1*100.', 'REVERT,NOLIST.'],
    )
    expect(values).toEqual(['1101'])
    expect(log).not.toContain('REVERT')
  })

  it('are taken in turn when no name is given, and called by their file name', async () => {
    const { values } = await shown(
      ['REWIND,PROCFIL.', 'BEGIN.', 'BEGIN.', 'BEGIN.', 'PROCFIL,7.'],
      ['.PROC,A,N=1.', 'DISPLAY,N.'],
      ['.PROC,B.', 'REVERT,EX.DISPLAY,2+PNL.'],
    )
    expect(values).toEqual(['1', '2', '1', '7'])
  })

  it('are fetched from an indirect or a direct permanent file', async () => {
    const site = await nosSite()
    await site.run(
      deck(
        ['COPYBR,INPUT,I.', 'SAVE,I.', 'DEFINE,D.', 'COPYBR,INPUT,D.'],
        '.PROC,P.\nDISPLAY,1.',
        '.PROC,P.\nDISPLAY,2.',
      ),
    )
    const { log } = await site.run(deck(['BEGIN,P,I.', 'BEGIN,P,D.']))
    expect(displayed(dayfileOf(log))).toEqual(['1', '2'])
    expect(log).not.toContain('NOT FOUND')
  })

  it('pass an error up to the first EXIT, and say where it was', async () => {
    const { values, dayfile, status } = await shown(
      ['BEGIN,OUTER.', 'DISPLAY,1.', 'EXIT.', 'DISPLAY,EF.EQ.CPE.AND.EFG.EQ.CPE.'],
      ['.PROC,OUTER.', 'BEGIN,INNER.', 'DISPLAY,2.'],
      ['.PROC,INNER.', '* FIRST', 'NOSUCH.'],
    )
    expect([status, ...values]).toEqual(['completed', 'TRUE'])
    expect(dayfile.join('\n')).toContain(
      'LINE 3 OF PROCEDURE INNER,\n CALLED FROM LINE 2 OF PROCEDURE OUTER,\n CALLED FROM LINE 4 OF THE DECK.',
    )
  })

  it('go on in the caller after an EXIT of their own, unless they abort', async () => {
    const { values, status } = await shown(
      ['BEGIN,P,,NOLIST.', 'DISPLAY,EF.', 'BEGIN,P,,ABORT.', 'DISPLAY,9.'],
      ['.PROC,P,HOW.', 'NOSUCH.', 'EXIT.', 'REVERT,HOW.'],
    )
    expect([status, ...values]).toEqual(['aborted', '0'])
  })

  it.each([
    [['.PROC,P.', 'BEGIN,P.'], 'BEGIN,P.', 'NEST OVER 50 DEEP'],
    [['.PROC,P,A.'], 'BEGIN,P,,1,2.', 'TOO MANY VALUES'],
    [['.PROC,P,A.'], 'BEGIN,P,,B=1.', 'P HAS NO KEYWORD B'],
    [['.PROC,P,A,A.'], 'BEGIN,P.', 'KEYWORD A TWICE'],
    [['.PROC,P,A'], 'BEGIN,P.', 'HEADER HAS NO TERMINATOR'],
    [['.PROC,P.', '.EOR'], 'BEGIN,P.', 'SEE LINE 2 OF PROCEDURE P'],
    [['.PROC,P,A.', 'BEGIN,P,,A_A.'], 'BEGIN,P,,XX.', 'GROWS PAST'],
  ])('%j is refused', async (procedure, call, message) => {
    const { status, log } = await shown([call], procedure)
    expect(status).toBe('aborted')
    expect(log).toContain(message)
  })
})
