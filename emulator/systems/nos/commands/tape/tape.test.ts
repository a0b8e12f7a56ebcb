import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { mutationsOf } from '#tests/support/mutations'
import { deck } from '#tests/support/nos/decks'
import { TapeRoom } from '#tests/support/nos/tapes'
import { COMMANDS } from '../index'
import { parseCommand } from '../parse'

function check(text: string) {
  const command = parseCommand(text)
  return COMMANDS.find(command.verb)!.check!(command)
}

describe('tape commands', () => {
  it.each([
    ['LABEL.', 'A FILE NAME IS MISSING'],
    ['LABEL,T,VSN=TOOLONG.', 'VSN TOOLONG IS NOT 1-6'],
    ['LABEL,T,VSN=A=B.', 'ALTERNATE REELS'],
    ['LABEL,T,F=X.', 'X IS NOT ONE OF I SI F S L'],
    ['LABEL,T,D=GE,MT.', 'NO 7-TRACK TAPE HAS 6250 CPI'],
    ['LABEL,T,D=HY,CV=EB.', 'NEEDS NINE TRACKS'],
    ['LABEL,T,PO=RW.', 'CONTRADICT'],
    ['LABEL,T,PO=Z.', 'Z IS NOT ONE OF'],
    ['LABEL,T,R,W.', 'GIVE R OR W, NOT BOTH'],
    ['LABEL,T,W=1.', 'W TAKES NO VALUE'],
    ['LABEL,T,FI.', 'FI NEEDS A VALUE'],
    ['LABEL,T,FI=A,L=B.', 'FI IS GIVEN TWICE'],
    ['LABEL,T,FI=ABCDEFGHIJKLMNOPQR.', 'MORE THAN 17'],
    ['LABEL,T,RT=26400.', 'YYDDD'],
    ['LABEL,T,LB=KU,FI=A.', 'FI NEEDS LB=KL'],
    ['LABEL,T,QN=9999.', 'NEEDS SI'],
    ['REQUEST,T,ZZ=1.', 'UNKNOWN PARAMETER ZZ=1'],
    ['ASSIGN,77,T.', 'INCORRECT EQUIPMENT'],
    ['ASSIGN,MS,T,F=S.', 'F IS ONLY FOR A TAPE'],
    ['BLANK,VSN=A,F=S.', 'UNKNOWN PARAMETER F'],
    ['VSN.', 'A FILE NAME IS MISSING'],
    ['RESOURC,XX=1.', 'UNKNOWN RESOURCE'],
    ['RESOURC,GE=5,PE=4.', 'INSUFFICIENT RESOURCES'],
    ['LISTLB,T,LO=Z.', 'Z IS NOT ONE OF'],
  ])('refuses %s', (text, reason) => {
    expect(() => check(text)).toThrow(reason)
  })

  it.each([
    ['LABEL,T.', { labels: 'standard', format: 'I', tracks: 9, density: 6250, noiseFrames: 18 }],
    ['REQUEST,T,HY,F=F,C=400.', { labels: 'none', tracks: 7, density: 800, blockFrames: 300 }],
    ['ASSIGN,MT,T,D=556,LB=KL.', { labels: 'standard', tracks: 7, density: 556 }],
    ['ASSIGN,51,T,D=1600,N=EB.', { unit: 'NT051', density: 1600, conversion: 'ebcdic' }],
  ])('reads %s', (text, options) => {
    expect(check(text)).toMatchObject({ device: { options } })
  })

  it('ASSIGN makes disk and null files in place of the old, and LABEL leaves a file alone', async () => {
    const { printed, log } = await (
      await TapeRoom.with('A')
    ).run([
      ...[
        'NOTE,D./OLD',
        'ASSIGN,DQ,D.',
        'COPYSBF,D.',
        'NOTE,D./KEPT',
        'LABEL,D,VSN=A.',
        'COPYSBF,D.',
      ],
      ...['ASSIGN,NE,N.', 'NOTE,N./LOST', 'COPYSBF,N.'],
    ])
    expect(printed).toEqual(['KEPT'])
    expect(log).toContain('D IS ALREADY A LOCAL FILE')
  })

  it('holds a job to its RESOURC, which RETURN lowers and UNLOAD does not', async () => {
    const room = await TapeRoom.with('A', 'B', 'C')
    const two = ['RESOURC,GE=2,DQ=1.', 'LABEL,A,VSN=A.', 'LABEL,B,VSN=B.']
    expect((await room.run([...two, 'UNLOAD,B.', 'LABEL,C,VSN=C.'])).status).toBe('completed')
    expect((await room.run([...two, 'RETURN,B.', 'LABEL,C,VSN=C.'])).log).toContain(
      'DEMAND EXCEEDED.',
    )
    expect((await room.run([...two, 'RESOURC,NT=1.'])).log).toContain('ALREADY HOLDS 2')
  })

  it('meets mutated decks with messages of its own', async () => {
    const room = await TapeRoom.with('B')
    await room.mount('A', [], { capacity: 200 })
    const original = deck(
      [
        ...[
          'NOEXIT.',
          'BLANK,VSN=A.',
          'LABEL,T,VSN=A/B,F=S,SI=X,QN=9999.',
          'TCOPY,INPUT,T,FL=80,LB=1.',
        ],
        ...[
          'LABEL,T,SI=X,QN=9999.',
          'NOTE,T,NR./ONE MORE RECORD, AND NOT NOISE',
          'LISTLB,T.',
          'BKSP,T,2.',
        ],
        ...[
          'LABEL,T,SI=X,QN=1.',
          'COPY,T,D,V,C1.',
          'CATALOG,T,N,R.',
          'TDUMP,T.',
          'COPYX,D,T,1,3.',
          'RETURN,T.',
        ],
        ...['REQUEST,T,VSN=A,F=I,PO=N.', 'FCOPY,P=T,N=E,R.', 'VERIFY,T,E,N=0.'],
      ],
      ['A', 'B', 'C'],
    )
    const decks = fc.sample(mutationsOf(original.split('GUEST.\n')[1]), 60)
    const outcomes = new Set<string>()
    for (const text of decks)
      outcomes.add((await room.runDeck(`J.\nUSER,GUEST,GUEST.\n${text}`).catch(unreadable)).status)
    expect(outcomes).toContain('completed')
  })
})

function unreadable(error: Error) {
  if (error.name !== 'UserError') throw error
  return { status: 'unreadable' }
}
