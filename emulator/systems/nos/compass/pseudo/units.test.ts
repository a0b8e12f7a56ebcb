import { describe, expect, it } from 'vitest'
import { assembleLines, moduleOf, problemsIn, productsOf } from '#tests/support/nos/assembling'
import { source } from '#tests/support/nos/programs'
import { decodeAbsolute } from '../../binary/absolute'
import { encodeProduct } from '../output/product'

function overlaysOf(...statements: Parameters<typeof source>) {
  return productsOf(source(statements)).map((product) => {
    const { prefix, level, loadAddress, start, entries, image } = decodeAbsolute(
      encodeProduct(product),
    )
    return {
      name: prefix.name,
      level,
      loadAddress,
      start,
      entries,
      words: image.toArray().slice(1 + entries.length),
    }
  })
}

describe('relocatable units', () => {
  it('tell the loader their entry points, start, options and comment', () => {
    const lines = source(
      'IDENT P',
      'COMMENT FIRST',
      'COMMENT SECOND',
      'LDSET LIB=A/B,MAP=S',
      'MACHINE 6',
    )
    lines.push(...source('LCC OVERLAY(1,0)', 'ENTRY A,LAST', 'ENTRYC C', 'A: CON 0', 'GO: CON =1'))
    lines.push(...source('USE /K/', 'C: BSS 1', 'LAST: END GO'))
    expect(productsOf(lines)).toMatchObject([
      { kind: 'directive', text: 'OVERLAY(1,0)' },
      {
        module: {
          prefix: { name: 'P', date: '84/02/03.', comment: 'FIRST SECOND' },
          loaderOptions: ['LIB=A/B', 'MAP=S'],
          transfer: 'GO',
          entries: [
            { name: 'A', base: 1, address: 0 },
            { name: 'LAST', base: 1, address: 3 },
            { name: 'C', base: 3, address: 0 },
            { name: 'GO', base: 1, address: 1 },
          ],
        },
      },
    ])
  })

  it('share nothing with the next unit of the record', () => {
    const units = assembleLines(
      source('IDENT A', 'N: EQU 1', 'END', 'IDENT B', 'CON N', 'END').concat('* TAIL'),
    )
    expect(units.map(({ unit, errorCount }) => [unit.name, errorCount])).toEqual([
      ['A', 0],
      ['B', 1],
    ])
  })
})

describe('absolute programs', () => {
  it('put the header just below the origin', () => {
    expect(
      overlaysOf('IDENT P,FIRST,GO', 'ABS', 'ORG 110B', 'FIRST: CON =7', 'GO: BSS 1', 'END'),
    ).toMatchObject([
      {
        level: { primary: 0, secondary: 0 },
        loadAddress: 0o107,
        start: 0o111,
        words: [0o112n, 0n, 7n],
      },
    ])
  })

  it("start at END's symbol, or else at the first entry point that is a place", () => {
    const body = [
      'IDENT P',
      'ABS',
      'ENTRY RFL=,ONE,TWO',
      'ORG 110B',
      'ONE: CON 1',
      'TWO: CON 2',
      'RFL=: EQU 1000B',
    ]
    expect(overlaysOf(body, 'END')).toMatchObject([{ loadAddress: 0o104, start: 0o110 }])
    expect(overlaysOf(body, 'END TWO')).toMatchObject([{ loadAddress: 0o104, start: 0o111 }])
  })

  it('make a record of each overlay, with shared symbols and its own literals', () => {
    const main = ['IDENT MAIN,M,M', 'ABS', 'ORG 110B', 'M: CON A,=5', 'USE AREA', 'OVER: BSS 0']
    const first = ['IDENT ONE,A,A', 'ORG OVER', 'A: CON =5', 'SEG', 'CON M']
    const second = ['TWO: SEGMENT B,B,2,3', 'ORG OVER', 'B: CON 6', 'REP S/B,C/2', 'BSS 2']
    expect(overlaysOf(main, first, second, 'END')).toMatchObject([
      { name: 'MAIN', words: [0o113n, 0o112n, 5n] },
      {
        name: 'ONE',
        level: { primary: 1, secondary: 0 },
        loadAddress: 0o112,
        words: [0o114n, 5n, 0o110n],
      },
      { name: 'TWO', level: { primary: 2, secondary: 3 }, start: 0o113, words: [6n, 6n, 6n] },
    ])
  })

  it('leave tables out for NOLABEL', () => {
    const lengthWith = (option: string) =>
      encodeProduct(productsOf(source('IDENT P', 'ABS', option, 'ORG 110B', 'CON 1', 'END'))[0])
        .length
    expect(['NIL', 'NOLABEL I', 'NOLABEL'].map(lengthWith)).toEqual([17, 2, 1])
  })
})

describe('lines', () => {
  const firstWords = (...lines: string[]) => {
    const [product] = productsOf([' X IDENT P', ...lines, '  END'])
    return product.kind === 'relocatable' ? product.module.text[0].words : []
  }

  it('take a label in column 1 or 2, and nothing after column 72', () => {
    expect(firstWords('A CON 1', ' B CON B', `  CON ${'0'.repeat(65)}2SEQ00010`)).toEqual([
      1n,
      1n,
      2n,
    ])
  })

  it('take a field that starts in column 30 as a comment, unless COL moves that', () => {
    const late = `${'  CON'.padEnd(29)}5`
    expect(firstWords(late, `${''.padEnd(29)}CON 6`, '*CON 7', '  COL 40', late)).toEqual([0n, 5n])
  })

  it('go on after a comma in column 1', () => {
    expect(firstWords(`  CON ${'0'.repeat(65)}1`, ',2,3')).toEqual([12n, 3n])
  })

  it('do not count comments in a range', () => {
    expect(firstWords('  SKIP 1', '* REMARK', '', '  CON 1', '  CON 2')).toEqual([2n])
  })

  it('define nothing with the label of a listing control', () => {
    const controls = [
      'TITLE A+(',
      'TTL B',
      'SPACE 4,10',
      'EJECT',
      'LIST M',
      'NOREF T',
      'XREF A',
      'CTEXT C',
      'ENDX',
    ]
    expect(
      moduleOf(
        controls.map((control) => `T: ${control}`),
        'T: EQU 9',
        'CON T',
      ).text[0].words,
    ).toEqual([9n])
  })
})

it.each([
  [['ENTRY NOSUCH'], 'U 2 THE ENTRY POINT NOSUCH IS NOT DEFINED'],
  [['ENTRY E', 'E: EQU -*'], 'N 2 E HAS NEGATIVE RELOCATION'],
  [['ENTRY E', 'EXT E'], 'A 2 E CANNOT BE EXTERNAL'],
  [['IDENT AGAIN'], 'O 2 A SECOND IDENT BEFORE END IS ONLY FOR AN ABSOLUTE PROGRAM'],
  [['CON 1', 'ABS'], 'O 3 ABS MUST COME BEFORE ALL CODE AND DATA'],
  [['ABS', 'ORG 110B', 'EXT E'], 'O 4 AN ABSOLUTE PROGRAM CANNOT HAVE EXTERNALS'],
  [['EXT E', 'ABS', 'ORG 110B', 'CON E'], 'A 5 AN ABSOLUTE PROGRAM CANNOT HAVE EXTERNALS'],
  [['ABS', 'ORG 110B', 'RJ =XSUB'], 'U 4 SUB IS NOT DEFINED'],
  [['ABS', 'CON 1'], 'R 1 THE HEADER DOES NOT FIT BELOW THE ORIGIN - START WITH ORG 110B'],
  [
    ['ABS', 'ORG 110B', 'IDENT O,120B', 'CON 1'],
    'R 4 THE WORD AT 110B LIES BELOW THE ORIGIN, 120B',
  ],
  [['ABS', 'ORG 110B', 'IDENT O,,,100B'], 'A 4 AN OVERLAY LEVEL IS 0 TO 77B'],
  [['ABS', 'ORG 110B', 'T: CON 1', 'REP S/T'], 'R 5 THE COPIES DO NOT LIE WITHIN THE PROGRAM'],
  [['ABS', 'ORG 110B', 'LDSET LIB=A'], 'O 4 AN ABSOLUTE PROGRAM CANNOT HAVE LDSET'],
  [['MACHINE 9'], 'A 2 THERE IS NO MACHINE 9'],
  [['PERIPH', 'LDN 1'], 'O 2 PERIPH - PERIPHERAL PROCESSOR PROGRAMS ARE NOT SUPPORTED'],
  [['PPU'], 'O 2 PPU - PERIPHERAL PROCESSOR PROGRAMS ARE NOT SUPPORTED'],
])('flags %j', (statements, problem) => {
  expect(problemsIn(statements)).toEqual([problem])
})

it.each([
  [['CON 1', 'END'], 'A PROGRAM MUST START WITH IDENT'],
  [['IDENT P', 'CON 1'], 'THE PROGRAM HAS NO END STATEMENT'],
  [['IDENT', 'END'], 'THE PROGRAM HAS NO NAME'],
  [['IDENT LONGERNAME', 'END'], 'THE NAME IS CUT TO LONGERN'],
  [['IDENT P', 'END TYPO'], 'TYPO IS NOT DEFINED HERE, SO ANOTHER PROGRAM MUST HAVE IT'],
])('flags the unit %j', (statements, message) => {
  expect(assembleLines(source(statements))[0].problems).toMatchObject([{ message }])
})
