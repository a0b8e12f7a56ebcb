import { describe, expect, it } from 'vitest'
import { EBCDIC_037 } from '#media/charsets/ebcdic'
import { show } from '#tests/support/nos/programs'
import { numberedLines, TapeRoom } from '#tests/support/nos/tapes'
import { block, MARK } from '#tests/support/tape/images'
import { Words } from '../../cpu/words'
import { wordsToText } from '../../text'

const STATUS = show('T')
const EMPTY = ['SX6 BUF', 'SA6 T+2', 'SA6 T+3']
/** Shows how many words are in the buffer, which starts empty. */
const COUNT = ['SA1 T+2', 'SX6 X1-BUF', 'SA6 WORD', show('WORD')]
const fill = (count: number | string) => [EMPTY, `SX6 BUF+${count}`, 'SA6 T+2']
const store = (value: string, address: string) => [`SA1 =${value}`, 'BX6 X1', `SA6 ${address}`]
const textOf = (words: bigint[]) => wordsToText(Words.of(words))
const showAll = (address: string, count: number) =>
  Array.from({ length: count }, (_, index) => show(`${address}+${index}`))

/** A FET called T, its label words, and a buffer that starts with `words`. */
function fet({
  macro = 'FILEB',
  options = 'LBL',
  label = [] as string[],
  words = [] as string[],
} = {}) {
  const labelWords = label.length > 0 ? ['HERE: BSS 0', 'ORG T+11B', label, 'ORG HERE'] : []
  return {
    data: [`T: ${macro} BUF,3001B,${options}`, labelWords, 'BUF: BSS 0', words, 'BSS 3001B'],
  }
}

describe('OPEN with standard labels', () => {
  const label = [
    'DATA 10HSTOCK LIST',
    'VFD 42/2H 1,18/0',
    'VFD 12/2H02,18/3H010,30/5H79023',
    'VFD 36/0HSET,24/0',
  ]

  it('writes HDR1 at the first OPEN only, and returns it on reading', async () => {
    const room = await TapeRoom.with('A')
    const code = ['OPEN T,WRITE,R', store('10HCHANGED', 'T+11B'), 'CLOSE T,,R', 'OPEN T,WRITE,R']
    await room.runCode(['LABEL,T,VSN=A.'], code, fet({ label }))
    expect((await room.labels('A'))[1]).toBe(
      'HDR1STOCK LIST 1     SET   00010001000102026069026079 000000NOS 2',
    )

    const reading = [
      'OPEN T,READ,R',
      showAll('T+11B', 4),
      show('BUF'),
      show('T+1'),
      show('T+4'),
      COUNT,
    ]
    const { shown } = await room.runCode(['LABEL,T,VSN=A.'], reading, fet())
    expect(textOf(shown.slice(0, 5))).toBe('STOCK LIST 1     0010201026069SET   0001HDR1STOCK ')
    expect([shown[5] >> 48n, (shown[6] >> 18n) & 0o777777n, shown[7]]).toEqual([
      0o5624n,
      0o1000n,
      0n,
    ])
  })

  it.each([
    ['LABEL,T,VSN=A,W,FI=KEPT.', 'LBL'],
    ['LABEL,T,VSN=A,FI=KEPT.', '(FET=14B)'],
  ])('leaves HDR1 alone after %s with a FET of %s', async (command, options) => {
    const room = await TapeRoom.with('A')
    await room.run(['LABEL,T,VSN=A,W,FI=KEPT.'])
    const { status } = await room.runCode(
      [command],
      ['OPEN T,WRITE,R'],
      fet({ options, label: label.slice(0, 1) }),
    )
    expect([status, (await room.labels('A'))[1].slice(0, 9)]).toEqual(['completed', 'HDR1KEPT '])
  })

  it.each([
    ['LABEL,T,VSN=A.', 'READ', label, 'LABEL PARAMETER CONFLICT ON OPEN'],
    ['LABEL,T,VSN=A.', 'WRITE', ['DATA 0', 'VFD 42/0,18/3H0X1'], '0X1 IS NOT A NUMBER'],
    ['LABEL,T,VSN=A,LB=NS.', 'WRITE', [], 'NONSTANDARD LABELS CANNOT BE WRITTEN ON T'],
    ['LABEL,T,VSN=A,PO=R.', 'WRITE', [], 'WRITE ON READ-ONLY FILE T'],
  ])('aborts after %s on OPEN %s, whatever ep says', async (command, type, label, message) => {
    const room = await TapeRoom.with('A')
    const { status, log } = await room.runCode(
      [command],
      [`OPEN T,${type},R`],
      fet({ label, options: 'LBL,EPR' }),
    )
    expect(status).toBe('aborted')
    expect(log).toContain(message)
  })
})

describe('extended labels', () => {
  const entry = (text: string, count = 80) => [
    `DATA ${count}`,
    `DATA L*${text}*`,
    `BSSZ ${8 - Math.ceil(text.length / 10)}`,
  ]
  const withBuffer = (...entries: string[][]) => ({
    data: [
      fet({ options: 'LBL,XL', label: ['VFD 24/0,18/100,18/LBUF'] }).data,
      'LBUF: BSS 0',
      entries,
      'BSSZ 100',
    ],
  })

  it('writes the labels that apply, and reads them back', async () => {
    const room = await TapeRoom.with('A')
    const texts = [
      'VOL1WRONG',
      'UTL1LAST',
      'UHL1MINE',
      'HDR1EXTENDED',
      'HDR2TWO',
      'UVL1REEL',
      'EOF1WRONG',
      'EOF2END',
    ]
    const writing = ['OPEN T,WRITE,R', 'WRITEF T,R', 'CLOSE T,UNLOAD,R']
    await room.runCode(['LABEL,T,VSN=A.'], writing, withBuffer(...texts.map((text) => entry(text))))
    expect(await room.shape('A')).toBe('VOL1 UVL1 HDR1 HDR2 UHL1 * 6 * EOF1 EOF2 UTL1 * * *')

    const reading = [
      ...['OPEN T,READ,R', [0, 1, 19, 37, 45].map((offset) => show(`LBUF+${offset}`))],
      ...['SKIPEI T,R', 'CLOSE T,NR,R', [1, 19, 27].map((offset) => show(`LBUF+${offset}`))],
    ]
    const { shown } = await room.runCode(
      ['LABEL,T,VSN=A.'],
      reading,
      withBuffer(entry('HDR1EXTENDED')),
    )
    expect([shown[0], shown[4], shown[7]]).toEqual([80n, 0n, 0n])
    expect(textOf([1, 2, 3, 5, 6].map((index) => shown[index]))).toBe(
      'VOL1A     HDR1EXTENDUHL1MINE  EOF1EXTENDUTL1LAST  ',
    )
  })

  it.each([
    ['OPEN T,READ,R', entry('HDR1OTHER'), 'LABEL PARAMETER CONFLICT'],
    ['OPEN T,READ,R', entry('HDR1', 79), 'LABEL BUFFER ERROR ON T'],
    ['POSMF T,R', entry('UHL1'), 'POSMF NEEDS AN HDR1 LABEL'],
  ])('aborts %s when the buffer is wrong', async (call, label, message) => {
    const room = await TapeRoom.with('A')
    expect((await room.runCode(['LABEL,T,VSN=A.'], [call], withBuffer(label))).log).toContain(
      message,
    )
  })

  it('extends a set with 9999', async () => {
    const room = await TapeRoom.with('A')
    const header = entry(`${'HDR1NEW'.padEnd(21)}IGNORE00079999`)
    await room.runCode(
      ['LABEL,T,VSN=A,SI=SET,W.'],
      ['POSMF T,R'],
      withBuffer(header, entry('UHL1')),
    )
    expect(await room.shape('A')).toBe('VOL1 HDR1 * * EOF1 * HDR1 UHL1 * * EOF1 * * *')
    expect((await room.labels('A'))[3]).toMatch(/^HDR1NEW +SET {3}00010002/)
  })
})

describe('POSMF', () => {
  const position = (digits: string) => [
    ...[
      'MX6 0',
      'SA6 T+11B',
      'SA6 T+13B',
      'SA6 T+14B',
      store(digits ? `3R${digits}` : '0', 'T+12B'),
      'POSMF T,R',
    ],
  ]
  const addFile = (words: number) => [
    store('3R999', 'T+12B'),
    'POSMF T,R',
    fill(words),
    'WRITER T,R',
  ]
  const setId = ['DATA 0,0,0', 'VFD 36/0HSET,24/0']

  it('starts a set on a blank-labelled reel, extends it, and finds each member', async () => {
    const room = await TapeRoom.with('A')
    const read = ['READ T,R', COUNT]
    const code = [
      ...[addFile(1), addFile(2), addFile(3), position('002'), read, 'READ T,R', STATUS],
      ...[position(''), read, position('001'), read, position('000'), read],
    ]
    const { low } = await room.runCode(
      ['BLANK,VSN=A.', 'LABEL,T,VSN=A.'],
      code,
      fet({ label: setId }),
    )
    expect(low).toEqual(['2', '741033', '3', '1', '2'])
    expect((await room.labels('A')).filter((text) => /^HDR1 +SET/.test(text))).toHaveLength(3)
  })

  it('gives end of set and the next number with ep, and aborts without', async () => {
    const room = await TapeRoom.with('A')
    const run = (options: string) =>
      room.runCode(
        ['LABEL,T,VSN=A,SI=SET,W.'],
        [position('005'), STATUS, show('T+12B')],
        fet({ options }),
      )
    const { low, shown } = await run('LBL,EPR')
    expect([low[0], textOf([shown[1]]).slice(7)]).toEqual(['21113', '002'])
    expect((await run('LBL')).log).toContain('MULTI-FILE NOT FOUND ON T')
    expect((await run('(FET=12B)')).log).toContain('POSMF NEEDS AN HDR1 LABEL')
  })
})

describe('reading and writing an I tape', () => {
  it('moves whole PRUs, and reports each mark', async () => {
    const room = await TapeRoom.with('A')
    const code = [
      ...[
        fill(1100),
        'WPHR T,R',
        'WRITE T,R',
        show('T+3'),
        'WRITEF T,R',
        fill(512),
        'WRITE T,R',
        'WRITEF T,R',
      ],
      ...['REWIND T,R', 'RPHR T,R', STATUS, 'READ T,R', STATUS, COUNT, EMPTY, 'READ T,R', STATUS],
      ...['BKSP T,R', STATUS, 'BKSPRU T,2,R', STATUS, 'READNS T,R', STATUS, COUNT],
      ...[
        EMPTY,
        'READEI T,R',
        STATUS,
        'SKIPB T,9,R',
        STATUS,
        fill(1500),
        'READSKP T,,R',
        STATUS,
        COUNT,
      ],
    ]
    const { low } = await room.runCode(['LABEL,T,VSN=A.'], code, fet())
    expect(await room.shape('A')).toBe('VOL1 HDR1 * 3846 3846 576 6 3846 6 6 * EOF1 * * *')
    expect(low.slice(1)).toEqual([
      '3',
      '23',
      '2114',
      '740033',
      '740043',
      '47',
      '740033',
      '1114',
      '741033',
      '53',
      '23',
      '3000',
    ])
  })

  it('copies by control words', async () => {
    const room = await TapeRoom.with('A', 'B')
    const code = [
      'READCW T,,R',
      STATUS,
      show('BUF'),
      store('25000000000000000003B', 'T'),
      'WRITECW T,R',
    ]
    const before = ['LABEL,T,VSN=A.', 'LABEL,U,VSN=B.', 'NOTE,T,NR./A/B', 'WRITEF,T.', 'REWIND,T.']
    const { shown } = await room.runCode(before, code, fet())
    expect([shown[0] & 0o777777n, shown[1]]).toEqual([0o741033n, (0o1000n << 36n) | 10n])
    expect(await room.shape('B')).toBe('VOL1 HDR1 * 21 6 * EOF1 * * *')
  })

  it.each([
    ['I', 'T: FILEB BUF,101B', 'READ T,R', 'BUFFER ARGUMENT ERROR ON T'],
    ['SI', 'T: FILEC BUF,1001B', 'WRITER T,R', 'CODED I/O ON SI FORMAT TAPE T'],
    ['I', 'T: FILEB BUF,1001B', 'READN T,R', 'INCORRECT I/O REQUEST ON FILE T'],
    ['I', 'T: FILEB BUF,1001B', 'REWRITER T,R', 'INCORRECT I/O REQUEST ON FILE T'],
  ])('refuses on F=%s with %s: %s', async (format, table, call, message) => {
    const room = await TapeRoom.with('A')
    const { log } = await room.runCode([`LABEL,T,VSN=A,F=${format}.`], [call], {
      data: [table, 'BUF: BSS 1001B'],
    })
    expect(log).toContain(message)
  })
})

describe('reading and writing S and L tapes', () => {
  const unusedBits = (count: number) => store(`${count * 2 ** 24}`, 'T+6')

  it('writes a block for each request, less its unused bits', async () => {
    const room = await TapeRoom.with('A')
    const code = [
      ...[fill(4), 'WRITE T,R', fill(3), unusedBits(20), 'WRITER T,R', 'WRITEF T,R', 'REWIND T,R'],
      ...[
        'READ T,R',
        STATUS,
        COUNT,
        EMPTY,
        'READ T,R',
        show('T+6'),
        'READ T,R',
        STATUS,
        'REWIND T,R',
        'SKIPEI T,R',
        STATUS,
      ],
    ]
    const { low, shown } = await room.runCode(['REQUEST,T,VSN=A,F=S.'], code, fet())
    expect(await room.shape('A')).toBe('30 20 * * * * *')
    expect([low[0], low[1], shown[2] >> 24n, low[3], low[4]]).toEqual([
      '23',
      '4',
      20n,
      '740033',
      '740273',
    ])
  })

  it('turns coded characters into EBCDIC bytes and back', async () => {
    const room = await TapeRoom.with('A')
    const code = [
      fill(2),
      unusedBits(6),
      'WRITER T,R',
      'REWIND T,R',
      store('0', 'BUF+1'),
      'READ T,R',
      show('BUF+1'),
      show('T+6'),
    ]
    const table = fet({ macro: 'FILEC', words: ['DATA 20HNINETEEN CHARACTERS.'] })
    const { shown } = await room.runCode(['REQUEST,T,VSN=A,F=S,CV=EB.'], code, table)
    expect((await room.blocks('A')).map((data) => EBCDIC_037.decode(data))).toEqual([
      'NINETEEN CHARACTERS',
    ])
    expect([textOf([shown[0]]), shown[1] >> 24n]).toEqual(['HARACTERS:', 6n])
  })

  it('copies odd lengths by control words, and flags a bad block in its header', async () => {
    const reel = [block('x'.repeat(19), true), block('y'.repeat(23)), MARK]
    const room = await (await TapeRoom.with('B')).mount('A', reel)
    const before = ['REQUEST,T,VSN=A,F=S.', 'REQUEST,U,VSN=B,F=S.']
    const code = [
      'READCW T,,R',
      STATUS,
      show('BUF'),
      store('25000000000000000003B', 'T'),
      'WRITECW T,R',
    ]
    const { shown } = await room.runCode(before, code, fet({ options: 'EPR' }))
    expect(shown[0] & 0o777777n).toBe(0o740033n)
    expect(shown[1]).toBe((1n << 59n) | (0o1000n << 36n) | (4n << 24n) | 13n)
    expect((await room.blocks('B')).map(String)).toEqual(['x'.repeat(19), 'y'.repeat(23)])
  })

  it('WRITEN and READN put a header before each block', async () => {
    const room = await TapeRoom.with('A')
    const words = ['DATA 4,1,2,3,4', 'VFD 30/0,6/12,24/3', 'DATA 5,6,0']
    const code = [
      fill(9),
      'WRITEN T,R',
      'WRITEF T,R',
      'REWIND T,R',
      store('0', 'BUF+5'),
      store('10', 'T+6'),
      'READN T,R',
      STATUS,
      COUNT,
      show('BUF+5'),
    ]
    const { shown } = await room.runCode(['REQUEST,T,VSN=A,F=L.'], code, fet({ words }))
    expect(await room.shape('A')).toBe('30 21 * * * * *')
    expect([shown[0] & 0o777777n, shown[1], shown[2]]).toEqual([0o740273n, 9n, (12n << 24n) | 3n])
  })

  it.each([
    ['S', '0', 'aborted'],
    ['L', '0', 'completed'],
    ['L', '599', 'aborted'],
  ])('reads 600 words on F=%s with mlrs %s: %s', async (format, mlrs, outcome) => {
    const room = await (await TapeRoom.with()).mount('A', [block('x'.repeat(4500))])
    const { status, log } = await room.runCode(
      [`REQUEST,T,VSN=A,F=${format}.`],
      [store(mlrs, 'T+6'), 'READ T,R'],
      fet(),
    )
    expect([status, log.includes('BLOCK TOO LARGE ON T')]).toEqual([outcome, outcome === 'aborted'])
  })

  it.each([
    ['R', 'EPR', '4013'],
    ['N', 'LBL', '4013'],
    ['E', 'EPR', '23'],
    ['A', 'EPR', undefined],
    ['R', 'LBL', undefined],
  ])('meets a parity error with PO=%s and %s', async (letters, options, code) => {
    const room = await (await TapeRoom.with()).mount('A', [block('x'.repeat(30), true), MARK])
    const reading = ['READ T,R', STATUS, COUNT, show('BUF+4'), show('T+3')]
    const { low, log } = await room.runCode(
      [`REQUEST,T,VSN=A,F=S,PO=${letters}.`],
      reading,
      fet({ options }),
    )
    expect(log).toContain('PARITY ERROR ON T, BLOCK 1.')
    expect(low.slice(0, 2)).toEqual(code ? [code, '4'] : [])
    if (code === '4013') expect(low[2]).toBe(low[3])
  })
})

describe('the end of a reel', () => {
  async function twoReels() {
    return (await (await TapeRoom.with()).mount('A', [], { capacity: 1000 })).mount('B')
  }

  it('is told to a program with up set, which goes on after CLOSER', async () => {
    const room = await twoReels()
    const code = [
      ...[
        fill(600),
        'WRITER T,R',
        STATUS,
        'WRITER T,R',
        STATUS,
        'CLOSER T,,R',
        STATUS,
        fill(88),
        'WRITER T,R',
        STATUS,
      ],
      ...['REWIND T,R', 'READ T,R', STATUS, COUNT, 'CLOSER T,UNLOAD,R', 'READ T,R', STATUS, COUNT],
    ]
    const { low } = await room.runCode(['LABEL,T,VSN=A/B.'], code, fet({ options: 'UPR' }))
    expect(low).toEqual(['2027', '2027', '2353', '27', '2013', '1000', '23', '130'])
  })

  it('CLOSER counts the sections, and with RETURN asks for no other reel', async () => {
    const room = await twoReels()
    const code = [
      fill(1),
      'WRITER T,R',
      'CLOSER T,NR,R',
      show('T+14B'),
      'WRITEF T,R',
      'CLOSER T,RETURN,R',
    ]
    const { shown, log } = await room.runCode(['LABEL,T,VSN=A/B.'], code, {
      ...fet(),
      after: ['DISPLAY,FILE(T,AS).'],
    })
    expect(textOf(shown).slice(6)).toBe('0002')
    expect(await room.shape('B')).toBe('VOL1 HDR1 * 6 * EOV1 * * *')
    expect(log).toContain('FALSE')
  })

  it('passes unseen without up', async () => {
    const room = await twoReels()
    await room.run(['LABEL,T,VSN=A/B.', 'COPYBR,INPUT,T.'], numberedLines(600))
    expect(
      (await room.runCode(['LABEL,T,VSN=A.'], ['READ T,R', STATUS, COUNT], fet())).low,
    ).toEqual(['23', '1130'])
  })
})

describe('LABEL, STATUS and FILINFO', () => {
  const labelFet = (first: string, options = '(FET=16B)') => ({
    data: [
      ...[`T: FILEB BUF,1001B,${options}`, 'BUF: BSS 0', 'ORG T+10B', first, 'VFD 36/0HA,24/0'],
      ...['DATA 10HBY MACRO', 'VFD 42/1H ,18/0', 'VFD 36/0HSET,9/3,15/12', 'VFD 30/5H27001,30/0'],
      ...['ORG BUF', 'BSS 1001B', 'INFO: VFD 42/1LT,6/9,12/0', 'BSSZ 4', 'DATA 1,2,4,14B'],
    ],
  })
  const writeEbcdicS = 'VFD 6/64B,3/4,3/2,12/20B,6/3,6/12,24/0'

  it('assigns a tape from the FET, and reports it back', async () => {
    const room = await TapeRoom.with('A')
    const code = [
      'LABEL T',
      'LABEL T',
      'FILINFO INFO',
      showAll('INFO+5', 4),
      show('INFO+1'),
      'STATUS T,P,T',
      show('T+10B'),
    ]
    const { shown } = await room.runCode([], code, labelFet(writeEbcdicS))
    expect((await room.labels('A'))[1]).toBe(
      'HDR1BY MACRO         SET   00010001001203026069027001 000000NOS 2',
    )
    expect(shown.map((word) => word.toString(8))).toEqual([
      ...[
        '301',
        '14202',
        '1555555555500010004',
        '201414',
        '16240000000006000300',
        '24420020031400000000',
      ],
    ])
  })

  it.each([[[]], [['NOTE,T./ OLD']]])('follows a RETURN of the name, after %j', async (before) => {
    const room = await TapeRoom.with('A')
    const { log } = await room.runCode(before, ['RETURN T,R', 'LABEL T'], labelFet(writeEbcdicS))
    expect(log).toContain('ASSIGNED TO T, VSN=A.')
  })

  it.each([
    ['VFD 6/20B,3/5,51/0', '(FET=16B),EPR', '15'],
    ['VFD 6/24B,18/0,6/7,30/0', '(FET=16B),EPR', '15'],
    [writeEbcdicS, '(FET=16B),EPR,(DTY=2RDQ)', '7'],
    [writeEbcdicS, 'EPR', '23'],
  ])('refuses %s with %s as error %s', async (first, options, error) => {
    const { shown } = await (
      await TapeRoom.with('A')
    ).runCode([], ['LABEL T', STATUS], labelFet(first, options))
    expect(((shown[0] >> 10n) & 0o377n).toString(8)).toBe(error)
  })
})
