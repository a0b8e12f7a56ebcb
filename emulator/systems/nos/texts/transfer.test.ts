import { describe, expect, it } from 'vitest'
import { text } from '#tests/support/nos/assembling'
import { deck, program, runDeck } from '#tests/support/nos/decks'
import { codeDeck, runCode, show, shownIn, source } from '#tests/support/nos/programs'
import { toOnesComplement } from '../cpu/word'

type Statements = Parameters<typeof runCode>[0]

const FILES = [
  'INPUT: FILEC IN,101B',
  'IN: BSS 101B',
  'OUTPUT: FILEC OUT,101B',
  'OUT: BSS 101B',
  'W: BSSZ 200',
]
const showX1 = 'RJ SHOW'
const showB6 = ['SX1 B6-W', showX1]
const showWords = (count: number) => Array.from({ length: count }, (_, index) => show(`W+${index}`))

async function withInput(code: Statements, input: string, data: Statements = []) {
  const result = await runDeck(`${codeDeck(code, { data: [FILES, data] })}~eor\n${input}\n`)
  expect(result.status, result.log).toBe('completed')
  return { ...result, shown: shownIn(result.log) }
}

describe('lines', () => {
  // Every length around the end of a word, a colon, the complement of blanks, and enough to wrap.
  const lines = ['', 'A:B', 'R'.repeat(20), ';'.repeat(20)]
  for (let length = 1; length <= 79; length++) lines.push('ABCDEFGHI'.repeat(9).slice(0, length))

  it.each([
    ['READC', 'WRITEC', 9],
    ['READH', 'WRITEH', 8],
    ['READS', 'WRITES', 79],
  ])('%s and %s copy lines of any length', async (read, write, count) => {
    const copy = [
      `LOOP: ${read} INPUT,W,${count}`,
      'NZ X1,DONE',
      `${write} F,W,${count}`,
      'EQ LOOP',
    ]
    const code = ['READ INPUT', copy, 'DONE: WRITEF F,R']
    const data = [FILES, 'F: FILEC OUT,101B']
    const job = codeDeck(code, { data, after: ['REWIND,F.', 'COPYBF,INPUT,G.', 'VERIFY,F,G,R,A.'] })
    const { dayfile } = await runDeck(
      [job.trimEnd(), '~eor', ...lines, '~eor', ...lines, ''].join('\n'),
    )
    expect(dayfile).toContain(' VERIFY GOOD.')
  })

  it('READH fills with blanks and drops the rest of a long line, where READC leaves it', async () => {
    const read = (macro: string) => [`${macro} INPUT,W,2`, showB6, showWords(2)]
    const long = '1234567890ABCDEFGHIJREST'
    const { shown } = await withInput(
      ['READ INPUT', read('READH'), read('READH'), read('READC'), read('READC')],
      [long, 'SHORT', long].join('\n'),
    )
    expect(shown).toEqual([
      ...[2n, ...text('1234567890', 'ABCDEFGHIJ'), 1n, ...text('SHORT     ', '          ')],
      ...[2n, ...text('1234567890', 'ABCDEFGHIJ'), 1n, ...text('REST', 'ABCDEFGHIJ')],
    ])
  })

  it('READS fills with blanks unless the count is complemented', async () => {
    const read = (count: number) => [`READS INPUT,W,${count}`, showB6, showWords(3)]
    const { shown } = await withInput(['READ INPUT', read(3), read(-3), read(3)], 'ABCDE\nF\nG')
    expect(shown.map(Number)).toEqual([3, 1, 2, 3, 1, 6, 2, 3, 1, 7, 0o55, 0o55])
  })

  it('takes a literal for the buffer or B7 for its address', async () => {
    const inB7 = ['SB7 =H* IN B7*', 'WRITEH OUTPUT,B7,1']
    const code = ['WRITEH OUTPUT,(=H* $5, NET*),1', inB7, 'WRITER OUTPUT,R']
    expect((await withInput(code, '')).output).toBe('$5, NET\nIN B7\n')
  })

  it('moves nothing for a count of zero', async () => {
    const writes = ['W', 'H', 'S'].map((kind) => `WRITE${kind} OUTPUT,W,0`)
    const reads = ['W', 'H', 'S', 'C'].map((kind) => `READ${kind} INPUT,W,0`)
    const code = ['READ INPUT', reads, 'READO INPUT', 'BX1 X6', showX1, writes, 'WRITER OUTPUT,R']
    expect(await withInput(code, 'FIRST')).toMatchObject({ shown: text('FIRST'), output: '' })
  })
})

describe('marks', () => {
  it.each(['READW', 'READC', 'READH', 'READS'])('%s reports EOR, EOF and EOI', async (macro) => {
    const read = [`${macro} INPUT,W,2`, 'SX1 X1', '+: NG X1,*+1', 'SX1 X1-W', `+: ${showX1}`]
    const code = ['READ INPUT,R', 'READO INPUT', read, 'READ INPUT', read, 'READ INPUT', read]
    expect((await withInput(code, 'ONE\n~eof')).shown).toEqual(
      [0, -1, -2].map((value) => toOnesComplement(value)),
    )
  })

  it('gives the data of a short record before its EOR', async () => {
    const code = [
      'READ INPUT',
      'READW INPUT,W,5',
      'WRITEW OUTPUT,W,B6-W',
      'WRITER OUTPUT,R',
      'READO INPUT',
      showX1,
    ]
    expect(await withInput(code, ' ONE\n TWO')).toMatchObject({ shown: [1n], output: 'ONE\nTWO\n' })
  })

  it('never starts the first read, nor one after a rewind', async () => {
    const code = ['READO INPUT', showX1, 'REWIND INPUT', 'READO INPUT', showX1]
    expect((await withInput(code, 'DATA')).shown).toEqual([1n, 1n])
  })

  it('goes on with READEI across records', async () => {
    const long = Array.from({ length: 70 }, () => 'WORD').join('\n')
    const code = ['READEI INPUT', 'READW INPUT,W,200', 'BX5 X1', showB6, 'BX1 X5', showX1]
    expect((await withInput(code, `${long}\n~eor\n${long}`)).shown).toEqual([
      140n,
      toOnesComplement(-2),
    ])
  })
})

describe('when buffers are filled and emptied', () => {
  const held = ['SA1 F+2', 'SA3 F+3', 'IX1 X1-X3', '+: PL X1,*+1', 'SX1 X1+1001B', `+: ${showX1}`]
  const data = ['F: FILEB B,1001B', 'B: BSS 1001B', 'W: BSS 2000B']
  const before = ['ATTACH,OPL/UN=LIBRARY.']

  async function shownWith(code: Statements, decks: Statements) {
    const job = codeDeck(code, { data: [data, decks] }).replace('COMPASS', `${before[0]}\nCOMPASS`)
    return shownIn((await runDeck(job)).log).map(Number)
  }

  it('writes once the buffer is over half full, unless WTX$ is defined', async () => {
    const code = ['WRITEW F,W,400B', held, 'WRITEW F,W,1', held]
    expect(await shownWith(code, [])).toEqual([0o400, 1])
    expect(await shownWith(code, ['WTX$: EQU 1', 'OPL: XTEXT COMCWTW'])).toEqual([0o400, 0o401])
  })

  it('reads ahead once it is less than half full, unless RDX$ is defined', async () => {
    const code = [
      'WRITEW F,W,2000B',
      'WRITER F',
      'REWIND F',
      'READ F',
      'READW F,W,300B',
      held,
      'READW F,W,200B',
      held,
    ]
    expect(await shownWith(code, [])).toEqual([0o500, 0o1000])
    expect(await shownWith(code, ['RDX$: EQU 1', 'OPL: XTEXT COMCRDW'])).toEqual([0o500, 0o300])
  })

  it("writes with the FET's own function under WRIF$", async () => {
    const rewrite = ['REWIND F', 'REWRITE F,*', 'WRITEW F,W,1100B', 'SA1 F', 'SX1 X1', showX1]
    const code = ['WRITEW F,W,2000B', 'WRITER F', rewrite]
    expect(await shownWith(code, [])).toEqual([0o17])
    expect(await shownWith(code, ['WRIF$: EQU 1', 'OPL: XTEXT COMCWTW'])).toEqual([0o217])
  })

  it('aborts, and does not loop, when a buffer cannot hold a PRU', async () => {
    const small = program(source('WRITEW F,0,100B'), source('F: FILEB B,100B', 'B: BSS 100B'))
    const { status, dayfile } = await runDeck(deck(['COMPASS,L=0.', 'LGO.'], small))
    expect(status).toBe('aborted')
    expect(dayfile).toContain(' BUFFER FULL, AND NOTHING COULD BE WRITTEN.')
  })
})
