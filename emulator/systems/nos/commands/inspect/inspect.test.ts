import { describe, expect, it } from 'vitest'
import { source } from '#tests/support/nos/programs'
import { numberedLines, TapeRoom } from '#tests/support/nos/tapes'

async function run(...parts: Parameters<TapeRoom['run']>) {
  return (await TapeRoom.with()).run(...parts)
}

describe('VERIFY', () => {
  it.each([
    ['NOTE,B./ONE/TOO', /RECORD 1 {2}WORD 000001 {2}24271700000000000000 {2}24171700000000000000/],
    ['NOTE,B./ONE', /RECORD 1 {2}A HAS 2B WORDS, B HAS 1B/],
    ['REWIND,B.', /RECORD 1 {2}A HAS A RECORD, B HAS EOI/],
  ])('lists the difference after %s', async (command, pattern) => {
    const { output, log, status } = await run(['NOTE,A./ONE/TWO', command, 'VERIFY,A,B.'])
    expect(output).toMatch(pattern)
    expect(log).toContain('VERIFY ERRORS.')
    expect(status).toBe('completed')
  })

  it('compares one file unless N=0, rewinds with R, and aborts with A', async () => {
    const { log, status, output } = await run(
      ['COPYBR,INPUT,A,3.', 'COPYBR,INPUT,B,3.', 'VERIFY,A,B,R,A.', 'VERIFY,A,B,N=0,A,E=1.'],
      ['SAME', '~eof', 'A1', 'A2'],
      ['SAME', '~eof', 'B1', 'B2'],
    )
    expect(log).toMatch(/VERIFY GOOD[^]*VERIFY ERRORS/)
    expect(status).toBe('aborted')
    expect(output).toContain('DIFFERENCES FOUND - 2')
    expect(output.match(/RECORD 3 {2}WORD/g)).toHaveLength(1)
  })

  it('takes the EOF that COPYBF adds for the EOI of the original', async () => {
    expect((await run(['NOTE,A./X', 'COPYBF,A,B.', 'VERIFY,A,B,R.'])).log).toContain('VERIFY GOOD.')
  })
})

describe('CATALOG and ITEMIZE', () => {
  it('give the number, name, type and octal length of each record', async () => {
    const { output } = await run(
      ['COMPASS,L=0.', 'COPYBR,INPUT,LGO,4.', 'ITEMIZE.'],
      source('IDENT UNIT', 'DATA 1', 'END'),
      ['.PROC,GO.'],
      numberedLines(9000),
      ['~eof', 'LATER'],
    )
    expect(output).toMatch(
      /1 {2}UNIT +REL +\d+ {2}26\/03\/10.*\n +2 {2}GO +PROC +2\n +3 {2}L000000 +TEXT +21450\n.*\* EOF \*/,
    )
    expect(output).not.toContain('LATER')
  })

  it('CATALOG starts where the file stands, and lists on L', async () => {
    const commands = [
      'SKIPR,INPUT.',
      'CATALOG,INPUT,L=LIST.',
      'NOTE./ FIRST',
      'REWIND,LIST.',
      'COPY,LIST.',
    ]
    const { output } = await run(commands, ['ONE'], ['TWO'])
    expect(output).toMatch(/^FIRST[^]*1 {2}TWO[^]*\* EOI \* +SUM = +1/)
    expect((await run(['CATALOG,OUTPUT.'])).log).toContain('CANNOT BE LISTED ON ITSELF')
  })
})

describe('TDUMP', () => {
  it('shows words in octal and as text, with the marks', async () => {
    const { printed } = await run(['COPYBF,INPUT,TAPE1.', 'TDUMP.'], ['AB'])
    expect(printed.slice(1)).toEqual([
      'FILE 1  RECORD 1',
      expect.stringMatching(/^0000000 {2}01020000000000000000 +AB$/),
      ...['-- EOR --', '-- EOF --', '-- EOI --'],
    ])
  })

  it.each([
    ['R=1', 3],
    ['N=2', 2],
    ['F=1', 4],
    ['NR', 0],
  ])('stops as %s says', async (limit, lines) => {
    const { output } = await run(['COPYEI,INPUT,X.', `TDUMP,I=X,${limit}.`], numberedLines(9), [
      'A',
      '~eof',
      'B',
    ])
    expect(output.match(/^\d{7} /gm) ?? []).toHaveLength(lines)
  })
})

describe('NOTE', () => {
  it('writes a record, rewinding any file but OUTPUT unless NR', async () => {
    const { output } = await run([
      ...['NOTE.+ TO+ OUTPUT', 'NOTE,F.;LOST', 'NOTE,F./A.B//C', 'SKIPEI,F.', 'NOTE,F,NR.*MORE'],
      ...['REWIND,F.', 'COPYSBF,F.', 'NOTE./ END'],
    ])
    expect(output).toBe('TO\nOUTPUT\nA.B\n\nC\nMORE\nEND\n')
  })
})
