import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { finish } from '#kernel/work'
import { mutationsOf } from '#tests/support/mutations'
import { assembleLines, problemsIn } from '#tests/support/nos/assembling'
import { source } from '#tests/support/nos/programs'
import { decodeModule } from '../binary/decodeModule'
import { analyseCompass } from './analyse'
import { LIST_OPTIONS } from './lines'
import { fullListing, shortListing } from './listing/listing'
import { encodeProduct } from './output/product'
import { PSEUDO_OPERATIONS } from './pseudo'

describe('limits', () => {
  it.each([
    [['M: MACRO', 'M', 'ENDM', 'M'], 'MACROS AND REPETITIONS ARE NESTED MORE THAN 400 DEEP'],
    [['DUP 1S40,1', 'NIL'], 'THE ASSEMBLY HAS MORE THAN 300000 STATEMENTS'],
    [['M: MACRO P', 'M P_P', 'ENDM', 'M A'], 'A STATEMENT HAS MORE THAN 2000 CHARACTERS'],
    [
      ['M: MICRO 1,,*A*', 'DUP 99,1', 'M: MICRO 1,,*"M""M"*'],
      'A STATEMENT HAS MORE THAN 2000 CHARACTERS',
    ],
    [['BSS 1S40'], 'THE PROGRAM IS LONGER THAN 377777B WORDS'],
    [['BSS 1S16', 'USE MORE', 'BSS 1S16'], 'THE PROGRAM IS LONGER THAN 377777B WORDS'],
    [['REP S/*,B/77777B,C/77777B'], 'THE ASSEMBLY HAS MORE THAN 1000000 WORDS'],
    [['ABS', 'DUP 9999,1', 'SEG'], 'THE ASSEMBLY HAS MORE THAN 2000 UNITS'],
    [['DUP 9999,1', 'ERR'], 'THE PROGRAM HAS 1000 ERRORS AND WARNINGS'],
  ])('stop %j', (statements, message) => {
    expect(problemsIn(statements).filter((problem) => problem.startsWith('F'))).toEqual([
      expect.stringContaining(message),
    ])
  })

  it('do not let a value grow without end', () => {
    expect(problemsIn('N: SET *', 'DUP 60,1', 'N: SET N+N')[0]).toBe(
      'A 4 THE VALUE DOES NOT FIT IN A WORD',
    )
  })
})

const BODY = [
  ['TITLE MIXED BAG', 'SYSCOM B1', 'N: SET 2', 'NAME: MICRO 1,3,*ABCD*', 'D: DECMIC N*4,2'],
  [
    'PUT: MACRO LIST',
    'LOCAL NEXT',
    'IRP LIST',
    'IFC NE,$LIST$$,1',
    'CON LIST',
    'IRP',
    'NEXT: BSS 0',
    'ENDM',
  ],
  [
    'GOQ: OPDEF K',
    'EQ K',
    'ENDM',
    'START: SB1 1',
    'SA1 =1.5E2',
    'IX6 X1/X2',
    'MX0 -18',
    'GO START',
  ],
  [
    'PUT (1,START,=SSPARE)',
    'QUAL Q',
    'T: VFD 42/0L"NAME",18/T',
    'QUAL *',
    'DUP N',
    'DATA C*"D"*,17B',
    'ENDD',
  ],
  [
    'C: IFGT N,1',
    'DIS 1,TEXT',
    'C: ELSE',
    'ERR NEVER',
    'C: ENDIF',
    'RMT',
    'LIT 5',
    'RMT',
    'ECHO 1,P=(1,2)',
  ],
  [
    'BSSZ P',
    'USE /COM/',
    'F: FILEB T,101B,(IND=T,2)',
    'USE *',
    'LOC 5',
    'POS 30',
    'T: CON /Q/T',
    'REP S/START',
  ],
]

const PROGRAMS = {
  relocatable: source('IDENT P', 'ENTRY START', 'EXT FAR', BODY, 'SKIPF F,FAR', 'END START'),
  absolute: source(
    'IDENT P,START',
    'ABS',
    'ORG 110B',
    BODY,
    'IDENT O,*,*,1,0',
    'CON START',
    'END START',
  ),
}

/** Everything that a job or the editor would do with a source. */
function survives(lines: string[]) {
  for (const assembled of assembleLines(lines, {
    listOptions: new Set(Object.keys(LIST_OPTIONS)),
  })) {
    for (const { line, message } of assembled.problems) {
      expect(lines[line - 1]).toBeDefined()
      expect(message).not.toMatch(/[a-z]/)
    }
    expect(finish(fullListing(assembled, 60)).length).toBeGreaterThanOrEqual(
      shortListing(assembled, 60).length,
    )
    for (const product of assembled.products) {
      const record = encodeProduct(product)
      if (product.kind === 'relocatable' && assembled.errorCount === 0) decodeModule(record)
    }
  }
  const { tokens, diagnostics } = finish(analyseCompass(lines, 1))
  const ordered = tokens.toSorted((a, b) => a.line - b.line || a.column - b.column)
  const overlaps = ordered.filter(
    (token, index) =>
      ordered[index + 1]?.line === token.line &&
      ordered[index + 1].column < token.column + token.length,
  )
  const outside = [...tokens, ...diagnostics].filter(
    ({ line, column, length }) =>
      column < 1 || column + length - 1 > Math.max(1, lines[line - 1].length),
  )
  expect({ overlaps, outside }).toEqual({ overlaps: [], outside: [] })
}

describe.each(Object.entries(PROGRAMS))('a %s program', (_, lines) => {
  it('assembles as it is', () => {
    expect(assembleLines(lines)[0].problems).toEqual([])
  })

  it('gets only COMPASS messages, whatever slips are made in it', () => {
    fc.assert(
      fc.property(mutationsOf(lines.join('\n')), (mutated) => survives(mutated.split('\n'))),
    )
  })
})

it('gets only COMPASS messages from pseudo-operations in any order, with any operands', () => {
  const operands = [
    '',
    '*',
    'A',
    '-A',
    '0',
    '2',
    '2,1',
    '//',
    '/C/',
    '=XA',
    '=X/Q/A',
    '=SA',
    '=1',
    'X1',
    '30/A',
    'S/A',
    ',,*',
    '(',
  ]
  const statement = fc.tuple(
    fc.constantFrom('', '', 'A', 'B', '+', '-'),
    fc.constantFrom('A', 'SA1', 'RJ', ...PSEUDO_OPERATIONS.entries.map(({ name }) => name)),
    fc.constantFrom(...operands),
  )
  fc.assert(
    fc.property(fc.array(statement, { minLength: 8, maxLength: 20 }), (statements) =>
      survives(['  IDENT P', ...statements.map((fields) => fields.join('  '))]),
    ),
    { numRuns: 200 },
  )
})
