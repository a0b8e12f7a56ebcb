import { describe, expect, it } from 'vitest'
import { deck, deckAs } from '#tests/support/nos/decks'
import { TapeRoom } from '#tests/support/nos/tapes'
import { block, labelledFile, MARK, volume } from '#tests/support/tape/images'

const WRITE = 'LABEL,T,VSN=A,PO=W,W'

async function roomWithFile(fields = '') {
  const room = await TapeRoom.with('A')
  await room.run([`${WRITE}${fields}.`, 'COPYBR,INPUT,T.'], ['ONE'])
  return room
}

describe('labels', () => {
  it('writes the defaults, and the trailer that is owed at the end of the job', async () => {
    const room = await roomWithFile()
    expect(await room.shape('A')).toBe('VOL1 HDR1 * 15 * EOF1 * * *')
    const fields = `${' '.repeat(23)}00010001000100026069026069 `
    expect(await room.labels('A')).toEqual([
      `${'VOL1A'.padEnd(37)}${'CYBER  GUEST'.padEnd(42)}1`,
      `HDR1${fields}000000NOS 2`,
      `EOF1${fields}000001NOS 2`,
    ])
  })

  it('writes every field, in EBCDIC if asked', async () => {
    const room = await roomWithFile(',CV=EB,L=$PAY ROLL$,M=SET,SN=2,G=3,E=4,FA=X,RT=27001')
    expect((await room.blocks('A'))[0].subarray(0, 4).toString('hex')).toBe('e5d6d3f1')
    expect((await room.labels('A'))[1]).toBe(
      'HDR1PAY ROLL         SET   00020001000304026069027001X000000NOS 2',
    )
  })

  it.each([
    ['FI=OTHER', 'THE FILE IDENTIFIER IS PAY, NOT OTHER.'],
    ['SI=OTHER', 'THE SET IDENTIFIER IS BLANK, NOT OTHER.'],
    ['G=2', 'THE GENERATION NUMBER IS 1, NOT 2.'],
    ['CR=79023', 'THE CREATION DATE IS 26069, NOT 79023.'],
    ['T=4', 'THE EXPIRATION DATE IS 26072, NOT 26073.'],
  ])('refuses %s, and leaves the job without the file', async (field, reason) => {
    const room = await roomWithFile(',FI=PAY,T=3')
    const { dayfile } = await room.run([
      `LABEL,T,VSN=A,${field}.`,
      'EXIT.',
      'LABEL,T,VSN=A,FI=PAY,T=3,CR=26069.',
      'DISPLAY,FILE(T,TP).',
    ])
    expect(dayfile).toContain(' LABEL PARAMETER CONFLICT ON OPEN OF T.')
    expect(dayfile).toContain(` ${reason}`)
    expect(dayfile).toContain(' TRUE')
  })

  it.each([
    [[`${WRITE}.`]],
    [['BLANK,VSN=A.']],
    [['REQUEST,T,VSN=A,F=S.', 'WRITEF,T.']],
    [['LABEL,T,VSN=A,SI=NEW,QN=9999.']],
  ])('keeps %s off a reel until the day that it expires', async (commands) => {
    const room = await roomWithFile(',T=2')
    const before = await room.blocks('A')
    room.passDays(1)
    expect((await room.run(commands)).log).toMatch(/LABEL NOT EXPIRED.*\n.* UNTIL 26071/)
    expect(await room.blocks('A')).toEqual(before)
    room.passDays(1)
    expect((await room.run(commands)).status).toBe('completed')
    expect(await room.blocks('A')).not.toEqual(before)
  })

  it('asks for the accessibility character, or for the owner', async () => {
    const guarded = await roomWithFile(',FA=X')
    expect((await guarded.run(['LABEL,T,VSN=A.'])).log).toContain('FILE NOT ACCESSIBLE ON T.')
    expect((await guarded.run(['BLANK,VSN=A.'])).status).toBe('aborted')
    expect((await guarded.run(['LABEL,T,VSN=A,FA=X.'])).status).toBe('completed')
    expect((await guarded.run(['BLANK,VSN=A,OFA=X.'])).status).toBe('completed')
    const owned = await roomWithFile(',FA=A')
    expect((await owned.run(['LABEL,T,VSN=A.'])).status).toBe('completed')
    const other = await owned.runDeck(deckAs('INSTALL,INSTALL', ['LABEL,T,VSN=A,FA=A.']))
    expect(other.log).toContain('ONLY THE OWNER')
  })

  it('takes an empty image for a blank-labelled reel, and changes it only by writing', async () => {
    const room = await TapeRoom.with('A')
    expect((await room.run(['LABEL,T,VSN=A.', 'COPYEI,T,X.'])).log).toContain('EOI ENCOUNTERED.')
    expect(await room.shape('A')).toBe('')
    await room.run(['LABEL,T,VSN=A.', 'WRITEF,T.'])
    expect(await room.shape('A')).toBe('VOL1 HDR1 * 6 * EOF1 * * *')
  })

  it('BLANK leaves labels and an empty file', async () => {
    const room = await (await TapeRoom.with()).mount('A', [block('old data'), MARK])
    await room.run(['BLANK,VSN=A,D=HY,MT,VA=V,OWNER=INSTALL.'])
    expect(await room.shape('A')).toBe('VOL1 HDR1 * * EOF1 * * *')
    expect((await room.labels('A'))[0]).toMatch(/^VOL1A {5}V +CYBER {2}INSTALL/)
  })

  it('says how to ask for a reel that has no labels', async () => {
    const room = await (await TapeRoom.with()).mount('A', [block('x'.repeat(30)), MARK])
    expect((await room.run(['LABEL,T,VSN=A.'])).log).toMatch(/LABEL MISSING ON T.\n.*LB=KU/)
  })

  it('passes nonstandard labels, and will not write them', async () => {
    const reel = [block('OUR OWN LABEL, LONG ENOUGH'), MARK, block('THE DATA OF THE FILE'), MARK]
    const room = await (await TapeRoom.with()).mount('A', reel)
    const read = await room.run([
      'LABEL,T,VSN=A,LB=NS,F=S.',
      'COPYSBF,T.',
      'REWIND,T.',
      'COPYSBF,T.',
    ])
    expect(read.printed).toEqual(['THE DATA OF THE FILE', 'THE DATA OF THE FILE'])
    expect((await room.run(['LABEL,T,VSN=A,LB=NS,W.'])).log).toContain('CANNOT BE WRITTEN')
  })

  it('shows the labels as data to an unlabelled S request, and never to an I request', async () => {
    const room = await roomWithFile()
    expect((await room.run(['REQUEST,T,VSN=A.', 'COPYSBF,T.'])).printed).toEqual(['ONE'])
    expect((await room.run(['REQUEST,T,VSN=A,F=S.', 'COPYSBF,T.'])).output).toMatch(/VOL1A.*\nHDR1/)
  })

  it.each(['REWIND,T.', 'BKSP,T.', 'UNLOAD,T.', 'RETURN,T.', 'EVICT,T.', 'SKIPR,T.'])(
    'has written the trailer after %s',
    async (command) => {
      const room = await (await TapeRoom.attended()).mount('A')
      await room.site.submit(deck([`${WRITE}.`, 'WRITEF,T.', command, 'LABEL,U,VSN=B.']))
      await room.site.request(/VSN=B/)
      expect(await room.shape('A')).toBe('VOL1 HDR1 * 6 * EOF1 * * *')
    },
  )

  it('tells of a missing trailer and of a wrong block count, and gives the data', async () => {
    const file = labelledFile('ascii', {}, [block('A LINE THAT IS LONG ENOUGH')])
    const room = await TapeRoom.with()
    await room.mount('CUT', [...volume('ascii'), ...file.slice(0, 4)])
    await room.mount('TWICE', [...volume('ascii'), ...file.slice(0, 4), ...file.slice(3)])
    const cut = await room.run(['LABEL,T,VSN=CUT,F=S.', 'COPYSBF,T.'])
    expect([cut.status, cut.printed.length]).toEqual(['completed', 1])
    expect(cut.log).toContain('T ENDS WITHOUT A TRAILER LABEL')
    const twice = await room.run(['LABEL,T,VSN=TWICE,F=S.', 'COPYSBF,T.'])
    expect(twice.log).toContain('BLOCK COUNT ERROR')
  })
})

describe('multifile sets', () => {
  async function roomWithSet() {
    const room = await TapeRoom.with('A')
    const add = (name: string) => [`LABEL,T,VSN=A,SI=SET,QN=9999,FI=${name}.`, 'COPYBR,INPUT,T.']
    await room.run([...add('ONE'), ...add('TWO')], ['FIRST'], ['SECOND'])
    await room.run(add('THREE'), ['THIRD'])
    return room
  }

  it('adds files, in one job or several', async () => {
    const room = await roomWithSet()
    const file = 'HDR1 * 15 * EOF1 *'
    expect(await room.shape('A')).toBe(`VOL1 ${file} ${file} ${file} * *`)
    expect((await room.labels('A'))[5]).toMatch(/^HDR1THREE +SET {3}00010003/)
  })

  it('finds a file by number or name, backward too, and rewinds to its start', async () => {
    const { printed } = await (
      await roomWithSet()
    ).run([
      ...['LABEL,T,VSN=A,SI=SET,QN=3.', 'COPYSBF,T,OUTPUT,5.', 'REWIND,T.', 'COPYSBF,T.'],
      ...[
        'LABEL,T,SI=SET,QN=1.',
        'COPYSBF,T.',
        'LABEL,T,SI=SET,FI=TWO.',
        'BKSP,T,9.',
        'COPYSBF,T.',
      ],
    ])
    expect(printed).toEqual(['THIRD', 'THIRD', 'FIRST', 'SECOND'])
  })

  it.each(['QN=4', 'QN=1,FI=TWO'])('aborts when no file has %s', async (fields) => {
    const { status, log } = await (await roomWithSet()).run([`LABEL,T,VSN=A,SI=SET,${fields}.`])
    expect(status).toBe('aborted')
    expect(log).toMatch(/MULTI-FILE NOT FOUND ON T.\n.*NUMBER 3/)
  })

  it('loses the later files when one is written over', async () => {
    const room = await roomWithSet()
    await room.run(['LABEL,T,VSN=A,SI=SET,QN=2.', 'WRITEF,T.'])
    expect(await room.shape('A')).toBe('VOL1 HDR1 * 15 * EOF1 * HDR1 * 6 * EOF1 * * *')
  })

  it('LISTLB lists the labels asked for, and comes back to the file', async () => {
    const room = await roomWithSet()
    const all = await room.run(['LABEL,T,VSN=A,SI=SET,QN=2.', 'LISTLB,T.', 'COPYSBF,T.'])
    expect(all.output.match(/^(VOL|HDR|EOF)1/gm)?.join(' ')).toBe(
      'VOL1 HDR1 EOF1 HDR1 EOF1 HDR1 EOF1',
    )
    expect(all.output).toMatch(/FILE IDENTIFIER +THREE\n[^]*CREATED +2026-03-10/)
    expect(all.printed.at(-1)).toBe('SECOND')
    const some = await room.run(['LABEL,T,VSN=A.', 'LISTLB,T,QN=2,LO=F.', 'LISTLB,T,QN=7.'])
    expect(some.output.match(/^[A-Z]{3}1\w+/gm)).toEqual(['EOF1TWO'])
    expect(some.log).toContain('MULTI-FILE NOT FOUND')
    expect((await room.run(['LISTLB,INPUT.'])).log).toContain('INPUT IS NOT A LABELED TAPE.')
  })
})
