import { describe, expect, it } from 'vitest'
import { finish } from '#kernel/work'
import { assembleLines } from '#tests/support/nos/assembling'
import { source } from '#tests/support/nos/programs'
import { fullListing, shortListing } from './listing'

type Statements = Parameters<typeof source>

function assembled(statements: Statements, options: string) {
  const externalText = () => source('CTEXT A DECK', 'INNER: CON 8', 'ENDX')
  return assembleLines(source('IDENT P', statements, 'END'), {
    listOptions: new Set(options),
    externalText,
  })[0]
}

function listing(statements: Statements, options = 'L', pageLines = 60) {
  return finish(fullListing(assembled(statements, options), pageLines))
}

const squeezed = (lines: string[]) =>
  lines.map((line) => line.trim().replace(/ +/g, ' ')).filter(Boolean)

describe('a listing', () => {
  it('shows addresses, code in its place in the word, relocation and source', () => {
    expect(listing(['GO: BX1 X2', 'SA1 GO', 'N: EQU 9', 'RJ =XFAR', 'ENDRUN']).slice(0, 9)).toEqual(
      [
        `1${'P'.padEnd(64)}COMPASS  84/02/03. 04.05.06.  PAGE 1`,
        '',
        '',
        '                                       1            IDENT  P',
        '         0  10122                      2  GO        BX1    X2',
        '                 5110000000 +          3            SA1    GO',
        '                              11       4  N         EQU    9',
        '         1  0100000000 X               5            RJ     =XFAR',
        '         2  43100                      6            ENDRUN',
      ],
    )
  })

  it('starts pages for TITLE, EJECT, SPACE and a full page', () => {
    const statements = [
      'TITLE MAIN',
      'TITLE PART',
      'NO',
      'TTL OTHER',
      'EJECT',
      'NO',
      'SPACE 1,9',
      Array(7).fill('NO'),
    ]
    const lines = listing(statements, 'L', 10)
    const heads = lines.flatMap((line, index) =>
      line.startsWith('1') ? [`${line.slice(1, 6).trim()}/${lines[index + 1].trim()}`] : [],
    )
    expect(heads).toEqual(['MAIN/', 'MAIN/PART', 'OTHER/PART', 'OTHER/PART', 'OTHER/PART'])
  })

  it.each([
    ['M', ['M: MACRO P', 'CON P', 'ENDM', 'M 7'], '0 00000000000000000007 + CON 7'],
    ['G', ['M: MACRO P', 'CON P', 'ENDM', 'M 7'], '0 00000000000000000007 + CON 7'],
    ['S', ['ENDRUN'], '+ SYSTEM END'],
    ['E', ['DUP 1,1', 'CON 7'], '0 00000000000000000007 + CON 7'],
    ['F', ['SKIP 1', 'CON 7'], '3 CON 7'],
    ['X', ['XTEXT DECK'], '0 00000000000000000010 + INNER CON 8'],
    ['C', ['EJECT'], '2 EJECT'],
    ['D', ['DATA 1,2'], '1 00000000000000000002'],
    ['D', ['CON =7'], '1 00000000000000000007 LITERALS'],
    ['A', ['M: DECMIC 7', 'CON "M"'], 'CON 7'],
    ['B', ['USE /C/', 'BSS 8'], '/C/ 0 C 10'],
  ])('shows more with option %s', (option, statements, line) => {
    expect(squeezed(listing(statements))).not.toContain(line)
    expect(squeezed(listing(statements, `L${option}`))).toContain(line)
  })

  it('obeys LIST, but always shows an error', () => {
    const lines = squeezed(listing(['LIST -L', 'CON 1', 'CON NOSUCH', 'LIST *', 'CON 2'])).slice(3)
    expect(lines).toEqual([
      'U 1 00000000000000000000 4 CON NOSUCH',
      '*** ERROR IN LINE 4 - NOSUCH IS NOT DEFINED',
      '2 00000000000000000002 6 CON 2',
      '3 7 END',
      '1 ERROR AND 0 WARNINGS IN P',
      'U UNDEFINED SYMBOL LINE 4',
    ])
  })

  it('ends with the lines that define and use each symbol', () => {
    const statements = [
      'ENTRY A',
      'A: SA6 B',
      'B: CON =XC',
      'IDLE: EQU 1',
      'HID: EQU 2',
      'NOREF HID',
      'XTEXT DECK',
    ]
    const table = (options: string) =>
      squeezed(listing([statements, 'QUAL Q', 'A: CON A'], options)).slice(3)
    const used = ['A 0 + 2 E 3 L', 'B 1 + 3 S 4 L', 'C 0 X 4']
    const qualified = ['SYMBOL QUALIFIER = Q', 'A 3 + 10 L 10']
    expect(table('R')).toEqual([...used, ...qualified])
    expect(table('RN')).toEqual([...used, 'IDLE 1 5 D', ...qualified])
  })
})

it('a short listing has the bad lines, and the call that a bad line came from', () => {
  expect(squeezed(shortListing(assembled(['CON 1', 'READ NOFET'], 'L'), 60)).slice(1, 4)).toEqual([
    '3 READ NOFET',
    expect.stringMatching(/^U .* R= X2,NOFET$/),
    '*** ERROR IN LINE 3 - NOFET IS NOT DEFINED (IN READ)',
  ])
})
