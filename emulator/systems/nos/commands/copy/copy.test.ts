import { describe, expect, it } from 'vitest'
import { EBCDIC_037 } from '#media/charsets/ebcdic'
import { numberedLines, TapeRoom } from '#tests/support/nos/tapes'
import { block, labelledFile, MARK, volume } from '#tests/support/tape/images'

const INPUT = ['A', '~eor', 'B', '~eof', 'C', '~eor', '~eor', 'D', '~eof', '~eof', 'E']

/** What is on file X afterwards: records by name, `0` for an empty one, and `*` for an EOF. */
async function copied(...commands: string[]) {
  const { output, log } = await (await TapeRoom.with()).run([...commands, 'CATALOG,X,R,N.'], INPUT)
  const names = output.match(/(?<=^ +\d+ {2})\S+|\* EOF/gm) ?? []
  const shape = names.join(' ').replaceAll('* EOF', '*').replaceAll('(00)', '0')
  return log.includes('EOI ENCOUNTERED.') ? `${shape} (EOI)` : shape
}

describe('copying records', () => {
  it.each([
    ['COPYBR,,X.', 'A'],
    ['COPYBR,INPUT,X,4.', 'A B * C'],
    ['COPYBR,INPUT,X,99.', 'A B * C 0 D * * E (EOI)'],
    ['COPYBF,INPUT,X.', 'A B *'],
    ['COPYBF,INPUT,X,9.', 'A B * C 0 D * * E * (EOI)'],
    ['COPYEI,INPUT,X.', 'A B * C 0 D * * E (EOI)'],
    ['COPY,INPUT,X.', 'A B * C 0 D * *'],
    ['COPY,O=X,TC=F,N=2.', 'A B * C 0 D *'],
    ['COPYCR,INPUT,X,3.', 'A B *'],
    ['COPYCF,INPUT,X,2.', 'A B * C 0 D *'],
    ['COPYX,INPUT,X,TEXT/A.', 'A'],
    ['COPYX,INPUT,X,REL/A.', 'A B *'],
  ])('%s', async (command, shape) => {
    expect(await copied(command)).toBe(shape)
  })

  it.each(['COPYBF,NONE,X.', 'COPYCF,NONE,X.', 'COPY,NONE,X,V.', 'COPYX,NONE,X,1,1.'])(
    '%s makes no file of the name that it reads',
    async (command) => {
      const { log } = await (await TapeRoom.with()).run([command, 'DISPLAY,FILE(NONE,AS).'])
      expect(log).toMatch(/EOI ENCOUNTERED[^]* FALSE/)
    },
  )

  it('never rewinds, and only skips a file that is copied to itself', async () => {
    expect(await copied('COPYBR,INPUT,X.', 'COPYBR,INPUT,INPUT,2.', 'COPYBR,INPUT,X.')).toBe('A C')
  })

  it('COPYX stops at an empty record or a count, and backspaces', async () => {
    expect(
      await copied('SKIPF,INPUT.', 'COPYX,INPUT,X,00,2.', 'COPYX,INPUT,X,1,1.', 'COPYX,,X.'),
    ).toBe('C D D')
  })

  it('rewinds and verifies with V', async () => {
    const room = await TapeRoom.with()
    const { log, printed } = await room.run(
      ['COPYBR,INPUT,D.', 'COPYEI,D,X,V.', 'COPYSBF,X.'],
      numberedLines(20_000),
    )
    expect(log).toContain('VERIFY GOOD.')
    expect(printed).toHaveLength(20_000)
  })

  it.each([
    ['COPYBR,INPUT,X,0.', '0 IS LESS THAN 1'],
    ['COPYBF,A,B,1,Z.', 'Z IS NOT ONE OF C C1 C2'],
    ['COPY,A,I=B.', 'I IS GIVEN TWICE'],
    ['COPY,TC=Z.', 'TC=Z IS NOT ONE OF'],
    ['COPYCF,A,B,1,5,4.', '4 IS LESS THAN 5'],
    ['COPYBF,A,INPUT.', 'WRITE ON READ-ONLY FILE INPUT.'],
    ['TCOPY,A,B.', 'TCOPY NEEDS AN S, L OR F TAPE.'],
    ['TCOPY,A,B,F=X.', 'F=X IS NOT SUPPORTED'],
    ['FCOPY,PC=EBCFL.', 'NEEDS AN S, L OR F TAPE.'],
    ['FCOPY,P=A,N=A.', 'THE TWO FILES ARE THE SAME'],
  ])('refuses %s', async (command, reason) => {
    const { status, log } = await (await TapeRoom.with()).run([command])
    expect(status).toBe('aborted')
    expect(log).toContain(reason)
  })
})

describe('copying lines', () => {
  it('takes columns, and shifts lines past the carriage control', async () => {
    const commands = ['COPYCR,INPUT,X,1,3,6.', 'COPYBR,INPUT,X.', 'REWIND,X.', 'COPYSBF,X.']
    const { output } = await (
      await TapeRoom.with()
    ).run(commands, ['123456789', 'AB', 'A:'], ['1EIGHT.:'])
    expect(output).toBe('3456\n\n\n1EIGHT.:\n')
  })

  it('marks a pair of colons that would end a line once it is shifted', async () => {
    const { printed, log } = await (await TapeRoom.with()).run(['COPYSBF.'], ['<ITEMS>::=X'])
    expect(printed).toEqual(['<ITEMS>:?=X'])
    expect(log).toContain('? PUT FOR CHARACTERS NOT IN DISPLAY CODE IN LINE 1.')
  })

  it('FCOPY goes between display, 6/12 and 8/12 code', async () => {
    const { output, log } = await (
      await TapeRoom.with()
    ).run([
      ...['NOTE,OLD./A^B@D', 'FCOPY,R.', 'TDUMP,NEW,O.'],
      ...['FCOPY,P=NEW,N=BACK,PC=ASCII8,NC=ASCII,R.', 'VERIFY,OLD,BACK.'],
      ...['FCOPY,P=NEW,N=UP,PC=ASCII8,NC=DIS,R.', 'COPYSBF,UP.'],
    ])
    expect(output).toMatch(/01010142007200000000\n[^]*\nAB:\n$/)
    expect(log).toMatch(/VERIFY GOOD[^]*LOWER CASE FOLDED IN LINE 1\./)
  })
})

describe("other systems' tapes", () => {
  const ebcdic = (text: string, width = 0) => EBCDIC_037.encode(text, width)

  async function ibmTape(fields: object, blocks: Uint8Array[]) {
    const file = labelledFile(
      'ebcdic',
      fields,
      blocks.map((data) => block(data)),
    )
    return (await TapeRoom.with()).mount('A', [...volume('ebcdic'), ...file, MARK])
  }

  it('tells which lines lost their case or a character', async () => {
    const cards = ['FINE', 'lower', 'NOT¬', 'a{b'].map((card) => ebcdic(card, 80))
    const room = await ibmTape({ recordFormat: 'F', recordLength: 80 }, [Buffer.concat(cards)])
    const { printed, dayfile } = await room.run([
      'LABEL,T,VSN=A,F=S.',
      'TCOPY,T,X.',
      'REWIND,X.',
      'COPYSBF,X.',
    ])
    expect(printed).toEqual(['FINE', 'LOWER', 'NOT?', 'A?B'])
    expect(dayfile).toEqual(
      expect.arrayContaining([
        ' LOWER CASE FOLDED IN 2 LINES, FIRST IN LINE 2.',
        ' ? PUT FOR CHARACTERS NOT IN DISPLAY CODE IN 2 LINES, FIRST IN LINE 3.',
        ' TCOPY OR FCOPY WITH NC=ASCII KEEPS ALL OF ASCII.',
        ' 4 LINES COPIED.',
      ]),
    )
  })

  it('deblocks variable records, and names a block that does not fit', async () => {
    const good = Buffer.from([
      0,
      22,
      0,
      0,
      0,
      7,
      0,
      0,
      ...ebcdic('ONE'),
      0,
      11,
      0,
      0,
      ...ebcdic('AND TWO'),
    ])
    const room = await ibmTape({ recordFormat: 'V' }, [good, Buffer.alloc(30, 0x7f)])
    const { printed } = await room.run([
      'LABEL,T,VSN=A,F=L.',
      'COPYCR,T,X.',
      'REWIND,X.',
      'COPYSBF,X.',
    ])
    expect(printed).toEqual(['ONE', 'AND TWO'])
    expect((await room.run(['LABEL,T,VSN=A,F=L.', 'TCOPY,T,X.'])).log).toContain(
      'RECORD FORMAT ERROR ON T, BLOCK 2.',
    )
  })

  it('writes a line to a block, or fixed lines blocked, and refuses one too long', async () => {
    const room = await TapeRoom.with('A')
    const write = (command: string) =>
      room.run(['REQUEST,T,VSN=A,F=S,CV=EB.', command], ['ONE', 'TWO', 'THREE'])
    await write('TCOPY,INPUT,T,F=E.')
    expect(await room.blocks('A')).toEqual(
      ['ONE', 'TWO', 'THREE'].map((line) => Buffer.from(ebcdic(line, 18))),
    )
    await write('FCOPY,P=INPUT,N=T,NC=ASCFL,FL=20,LB=2.')
    expect((await room.blocks('A')).map(String)).toEqual([
      'ONE'.padEnd(20) + 'TWO'.padEnd(20),
      'THREE'.padEnd(20),
    ])
    expect((await write('TCOPY,INPUT,T,FL=4.')).log).toContain('LINE 3 IS TOO LONG FOR T.')
  })

  it('copies between such tapes byte for byte, and as characters with C', async () => {
    const reel = [
      block('NINETEEN CHARACTERS'),
      MARK,
      block('x'.repeat(5001)),
      MARK,
      MARK,
      block('y'.repeat(20)),
    ]
    const room = await (await TapeRoom.with('B')).mount('A', reel)
    await room.run(['REQUEST,A,VSN=A,F=L.', 'REQUEST,B,VSN=B,F=L.', 'COPY,A,B.'])
    expect(await room.shape('B')).toBe('19 * 5001 * * * * * *')
    const { output } = await room.run(['REQUEST,A,VSN=A,F=L.', 'COPYBR,A,X,1,C.', 'TDUMP,X,A.'])
    expect(output).toContain('NINETEEN CHARACTERS')
  })
})
