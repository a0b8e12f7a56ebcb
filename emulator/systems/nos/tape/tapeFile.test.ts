import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { numberedLines, TapeRoom } from '#tests/support/nos/tapes'
import { block, hostFile, MARK, simhImage } from '#tests/support/tape/images'
import { Words } from '../cpu/words'
import { decodeInternal, encodeInternal } from './blocks'

describe('formats', () => {
  it.each([
    ['I', '3846 6 15 6 * EOF1 * * *'],
    ['SI', '3840 6 14 6 * EOF1 * * *'],
    ['S', '3840 8 * * * * *'],
    ['L', '3840 8 * * * * *'],
    ['F,FC=3840', '3840 8 * * * * *'],
  ])('lays out two records and an EOF in F=%s, and reads them back', async (format, shape) => {
    const room = await TapeRoom.with('A')
    const { log } = await room.run(
      [
        'COPYBF,INPUT,D.',
        `REQUEST,T,VSN=A,F=${format},NS=1.`,
        'REWIND,D.',
        'COPYBF,D,T.',
        'VERIFY,D,T,R.',
      ],
      numberedLines(512),
      ['A'],
    )
    expect(await room.shape('A')).toBe(shape)
    expect(log).toContain('VERIFY GOOD.')
  })

  it('numbers I blocks from zero, and gives an EOF level 17B', async () => {
    const room = await TapeRoom.with('A')
    await room.run(['LABEL,T,VSN=A.', 'COPYBF,INPUT,T.'], ['AB'])
    const [record, eof] = (await room.blocks('A')).slice(2)
    expect(record.toString('hex')).toBe('042000000000000009000000000000')
    expect(eof.toString('hex')).toBe('00400000100f')
  })

  it('reads back any SI block', () => {
    const lengths = fc.oneof(fc.nat(511), fc.constantFrom(0, 510, 511))
    fc.assert(
      fc.property(lengths, fc.nat(0o16), fc.bigInt(0n, 2n ** 60n - 1n), (length, level, word) => {
        const written = { words: Words.of(Array(length).fill(word)), level }
        expect(decodeInternal('SI', encodeInternal('SI', written, 0))).toEqual(written)
      }),
    )
  })

  it.each(['S', 'F,FC=3000'])(
    'refuses a record too large for F=%s, which L takes',
    async (format) => {
      const room = await TapeRoom.with('A')
      const copy = (f: string) =>
        room.run([`REQUEST,T,VSN=A,F=${f}.`, 'COPYBR,INPUT,T.'], numberedLines(5000))
      expect((await copy(format)).log).toContain('BLOCK TOO LARGE ON T.')
      await copy('L')
      expect(await room.shape('A')).toBe('37500 * * * *')
    },
  )

  it('skips noise, and says so on reading and on writing', async () => {
    const reel = [block('SEVENTEEN FRAMES.'), block('EIGHTEEN FRAMES...'), MARK]
    const room = await (await TapeRoom.with()).mount('A', reel)
    const usual = await room.run(['REQUEST,T,VSN=A,F=S.', 'COPYSBF,T.'])
    expect(usual.printed).toEqual(['EIGHTEEN FRAMES...'])
    expect(usual.log).toContain('NOISE BLOCKS SKIPPED ON T.')
    expect((await room.run(['REQUEST,T,VSN=A,F=S,NS=17.', 'COPYSBF,T.'])).printed).toHaveLength(2)
    expect((await room.run(['REQUEST,T,VSN=A,F=S.', 'NOTE,T./A'])).log).toContain('READ AS NOISE')
  })

  it('moves over records and files as a disk file does', async () => {
    const room = await TapeRoom.with('A')
    const moves = (name: string) =>
      [
        ...['REWIND,@.', 'SKIPR,@,3.', 'COPYBR,@,X.', 'BKSP,@,3.', 'COPYBR,@,X.', 'SKIPEI,@.'],
        ...[
          'SKIPFB,@.',
          'COPYBR,@,X.',
          'SKIPFB,@,5.',
          'SKIPF,@.',
          'COPYBR,@,X.',
          'BKSP,@,4.',
          'COPYBR,@,X.',
        ],
      ].map((command) => command.replace('@', name).replace('X.', `X${name}.`))
    const { log, printed } = await room.run(
      [
        ...['LABEL,T,VSN=A.', 'COPYEI,INPUT,D.', 'COPYEI,D,T,V.', ...moves('D'), ...moves('T')],
        ...['VERIFY,XD,XT,R,A.', 'COPYSBF,XT.'],
      ],
      numberedLines(600),
      ['TWO', '~eof', 'THREE'],
      ['FOUR'],
    )
    expect(log.match(/VERIFY GOOD/g)).toHaveLength(2)
    expect(printed.slice(0, 5)).toEqual(['THREE', 'TWO', 'THREE', 'THREE', 'L0000001'])
  })

  it('appends at EOI, and cuts off what follows a write', async () => {
    const room = await TapeRoom.with('A')
    await room.run(['LABEL,T,VSN=A.', 'NOTE,T,NR./ONE', 'NOTE,T,NR./TWO'])
    await room.run(['LABEL,T,VSN=A.', 'SKIPEI,T.', 'NOTE,T,NR./THREE'])
    expect((await room.labels('A'))[2]).toContain('000003NOS')
    const { printed } = await room.run([
      'LABEL,T,VSN=A.',
      'SKIPR,T.',
      'NOTE,T,NR./NEW',
      'REWIND,T.',
      'COPYSBF,T.',
    ])
    expect(printed).toEqual(['ONE', 'NEW'])
  })
})

describe('parity errors', () => {
  const lines = ['THE FIRST GOOD BLOCK', 'A BLOCK THAT WAS BAD', 'ANOTHER THAT WAS BAD']
  const flagged = [block(lines[0]), block(lines[1], true), block(lines[2], true), MARK]

  it('aborts at a flagged block, naming it', async () => {
    const room = await (await TapeRoom.with()).mount('A', flagged)
    const { status, log } = await room.run(['REQUEST,T,VSN=A,F=S.', 'COPYSBF,T.'])
    expect(status).toBe('aborted')
    expect(log).toContain('PARITY ERROR ON T, BLOCK 2.')
  })

  it.each([
    ['N', 1],
    ['E', 1],
    ['NL', 2],
  ])('takes the data with PO=%s', async (options, reports) => {
    const room = await (await TapeRoom.with()).mount('A', flagged)
    const { printed, log } = await room.run([`REQUEST,T,VSN=A,F=S,PO=${options}.`, 'COPYSBF,T.'])
    expect(printed).toEqual(lines)
    expect(log.match(/PARITY ERROR ON T, BLOCK/g)).toHaveLength(reports)
  })

  it('gives the offset of damage, and with PO=N what lies before it', async () => {
    const whole = simhImage([block(lines[0]), block(lines[0]), block(lines[1])])
    const path = hostFile(whole.subarray(0, -10), 'cut.tap')
    const room = await (await TapeRoom.with()).mount('A', [], { path, ring: false })
    expect((await room.run(['REQUEST,T,VSN=A,F=S.', 'COPYBF,T,X.'])).log).toMatch(
      /PARITY ERROR ON T, BLOCK 3.\n.*DAMAGED AT BYTE 56/,
    )
    const { status, printed } = await room.run(['REQUEST,T,VSN=A,F=S,PO=N.', 'COPYSBF,T.'])
    expect([status, printed]).toEqual(['completed', [lines[0], lines[0]]])
  })

  it.each(['COPYBF,T,X.', 'SKIPEI,T.'])(
    'says when %s meets a tape not in I format',
    async (command) => {
      const room = await (await TapeRoom.with()).mount('A', flagged)
      expect((await room.run(['REQUEST,T,VSN=A.', command])).log).toMatch(/NOT IN I FORMAT.*F=S/)
    },
  )
})

describe('reels', () => {
  const lines = numberedLines(2100)

  async function threeReels() {
    const room = await TapeRoom.with()
    for (const vsn of ['A', 'B', 'C']) await room.mount(vsn, [], { capacity: 7000 })
    return room
  }

  it('writes on from reel to reel, and rewinds to the first', async () => {
    const room = await threeReels()
    const { printed, log } = await room.run(
      ['LABEL,T,VSN=A/B/C,FI=BIG,W.', 'COPYBR,INPUT,T.', 'REWIND,T.', 'COPYSBF,T.'],
      lines,
    )
    expect(printed).toEqual(lines)
    expect(log.match(/(?<=ASSIGNED TO T, VSN=)./g)?.join('')).toBe('ABCABC')
    expect(await room.shape('B')).toBe('VOL1 HDR1 * 3846 3846 * EOV1 EOV2 * * *')
    expect((await room.labels('B')).slice(2)).toEqual([
      expect.stringMatching(/^EOV1BIG +00020001.* 000002/),
      'EOV2NOS   C',
    ])
    expect(await room.shape('C')).toBe('VOL1 HDR1 * 396 * EOF1 * * *')
    expect((await room.run(['LABEL,T,VSN=A.', 'COPYSBF,T.'])).printed).toEqual(lines)
  })

  it.each(['I', 'SI'])(
    'does so on unlabelled %s tapes, with the reels from VSN',
    async (format) => {
      const room = await threeReels()
      const start = ['VSN,T=A/B/C.', `REQUEST,T,F=${format}.`]
      await room.run([...start, 'COPYBR,INPUT,T.'], lines)
      expect(await room.shape('A')).toMatch(/^384\d 384\d \* EOV1 EOV2 \* \* \*$/)
      expect((await room.run([...start, 'COPYSBF,T.'])).printed).toEqual(lines)
    },
  )

  it('does so on unlabelled S tapes, which end in four marks', async () => {
    const room = await threeReels()
    const start = 'REQUEST,T,VSN=A/B/C,F=S.'
    await room.run([start, 'TCOPY,INPUT,T,FL=80.'], lines.slice(0, 100))
    expect([await room.shape('A'), await room.shape('B')]).toEqual([
      '3840 3840 * * * *',
      '320 * * * *',
    ])
    const { printed } = await room.run([start, 'TCOPY,T,X,FL=80,TC=F.', 'REWIND,X.', 'COPYSBF,X.'])
    expect(printed).toEqual(lines.slice(0, 100))
  })

  it('finds and adds files of a set that spans reels, and backspaces only on one', async () => {
    const room = await threeReels()
    const add = ['LABEL,T,VSN=A/B/C,SI=S,QN=9999.', 'COPYBR,INPUT,T.']
    await room.run([...add, ...add], ['FIRST'], lines.slice(0, 1100))
    await room.run(add, ['THIRD'])
    const { printed } = await room.run([
      ...['LABEL,T,VSN=A,SI=S,QN=3.', 'COPYSBF,T.', 'LABEL,T,SI=S,QN=2.', 'SKIPEI,T.', 'BKSP,T,5.'],
      ...['COPYSBF,T.', 'LABEL,T,SI=S,QN=1.', 'COPYSBF,T.'],
    ])
    expect(printed).toEqual(['THIRD', ...lines.slice(1024, 1100), 'FIRST'])
  })

  it('has LISTLB follow only the reels that the job named', async () => {
    const room = await threeReels()
    await room.run(['LABEL,T,VSN=A/B/C,W.', 'COPYBR,INPUT,T.'], lines)
    const { output } = await room.run(['LABEL,T,VSN=A/B.', 'LISTLB,T,LO=VE.'])
    expect(output.match(/VOL1.|NEXT REEL +./g)?.map((text) => text.at(-1))).toEqual([...'ABBC'])
  })

  it('refuses a wrong reel, and a protected one, and then writes on neither', async () => {
    const room = await threeReels()
    await room.run(['LABEL,T,VSN=A/B/C,W.', 'COPYBR,INPUT,T.'], lines)
    await room.run(['LABEL,T,VSN=B,FI=NEWER,T=9,W.'])
    expect((await room.run(['LABEL,T,VSN=A.', 'SKIPEI,T.'])).log).toMatch(
      /WRONG REEL B FOR T.\n.*NEWER/,
    )
    const { log } = await room.run(
      ['LABEL,T,VSN=A/B,W.', 'COPYBR,INPUT,T.', 'EXIT.', 'WRITEF,T.'],
      lines,
    )
    expect(log).toMatch(/LABEL NOT EXPIRED[^]*NO REEL IS MOUNTED FOR T/)
    expect(await room.shape('B')).toBe('VOL1 HDR1 * * EOF1 * * *')
  })
})
