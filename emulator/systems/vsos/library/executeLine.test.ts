import { describe, expect, test } from 'vitest'
import { runProgram, sessionWith } from '#tests/support/vsos/tasks'
import { TaskMemory } from '../memory/taskMemory'
import { expressionsOf, KeywordScan } from './keywordScan'
import { readSyntaxTable, type RightSide, type SyntaxTable } from './syntaxTables'

function table(
  number: number,
  keyword: string | undefined,
  rights: Partial<RightSide>[],
  more: Partial<SyntaxTable> = {},
): SyntaxTable {
  const full = rights.map((right, index) => ({
    type: 'none' as const,
    right: index + 1,
    flags: 0,
    count: 1,
    literal: '',
    ...right,
  }))
  return {
    table: number,
    isPositional: false,
    isRequired: false,
    count: 1,
    prompt: '',
    lefts: [{ left: 9, keyword, shortest: 2, rights: full }],
    ...more,
  }
}

const TABLES = [
  table(1, undefined, [{ type: 'files', count: 2, flags: 1 }], {
    isPositional: true,
    isRequired: true,
  }),
  table(2, 'MODE', [
    { type: 'none' },
    { type: 'literal', literal: 'FAST' },
    { type: 'strings', count: 2 },
  ]),
  table(3, 'SIZES', [{ type: 'numbers', count: 3, range: [-5, 100] }]),
  table(4, 'LIST', [{ type: 'files', flags: 0b0110 }]),
  table(5, 'USERS', [{ type: 'users', flags: 3, count: 2 }]),
  table(6, 'TAGS', [{ type: 'elements', flags: 2, count: 4 }], { count: 2 }),
  table(7, 'ORIGIN', [{ type: 'numbers', flags: 4 }]),
  table(8, 'OLD', [{ type: 'ignored' }]),
  table(9, 'NOTE', [{ type: 'rest' }]),
]

/** Each entry as its header's six fields and then its words; or the complaint. */
function scan(line: string) {
  const scanning = new KeywordScan(TABLES)
  for (const expressions = expressionsOf(line); expressions.length > 0;) {
    const complaint = scanning.take(expressions)
    if (complaint) return complaint
  }
  const wordText = (word: Buffer) =>
    word[0] === 0 ? word.readIntBE(2, 6) : word.toString('latin1').replace(/\0+/, '+').trimEnd()
  const entryText = (entry: Buffer) => {
    const words = Array.from({ length: entry.length / 8 - 1 }, (_, at) =>
      wordText(entry.subarray(8 * at + 8, 8 * at + 16)),
    )
    return [[...entry.subarray(0, 6)].join('.'), ...words].join(' ')
  }
  return scanning.entries
    .map(entryText)
    .slice(line.startsWith('F,') ? 1 : 0)
    .join(' | ')
}

test.each([
  ['one 2GO', '1.9.1.3.8.2 ONE 2GO'],
  ['F,MO', '2.9.1.1.0.0'],
  ['F,MODE = FA', '2.9.2.1.0.0'],
  ['F,MODE="a ""b"", c",SLOW', '2.9.3.5.8.2 8 a "b", c 4 SLOW'],
  ['F,SI=1/#10, -5 MODE', '3.9.1.4.8.3 1 16 -5 | 2.9.1.1.0.0'],
  ['F,LIST=MAP/PR/#41', '4.9.1.3.16.1 MAP PR+A'],
  ['F,US=12306', '5.9.1.3.16.1 012306 12306'],
  ['F,TA=A/BC,TAGS=D', '6.9.1.3.8.2 A BC | 6.9.1.2.8.1 D'],
  ['F,OLD=X,OR=1F', '7.9.1.2.8.1 31'],
  ['F,NOTE=ALL, OF=IT', '9.9.1.3.10.1 ALL, OF= IT'],
  ['F,SIZES=101', 'INVALID PARAMETER SIZES=101'],
  ['F,M=FAST', 'INVALID PARAMETER M=FAST'],
  ['F,MODE,MODE', 'INVALID PARAMETER MODE'],
  ['F,MODE,G', 'INVALID PARAMETER G'],
  ['F,LIST=MAP/PU', 'INVALID FILENAME'],
  ['F,USERS=BOB', 'INVALID USER NUMBER'],
  ['SIZES=1', 'REQUIRED PARAMETER MISSING. NEXT EXPRESSION IS: SIZES=1'],
])('%s', (line, expected) => {
  expect(scan(line)).toBe(expected)
})

test.each([
  [0x03, 0x01, 4],
  [0x01, 0x0a, 5],
  [0x01, 0x03, 6],
])('a table with left type %d and right type %d gives code %d', (left, right, result) => {
  const memory = new TaskMemory(128)
  memory.setDescriptor(16, { length: left * 256, bitAddress: 64 * 8 })
  memory.bytes[64] = right
  expect(() => readSyntaxTable(memory, 0)).toThrow(expect.objectContaining({ result }))
})

describe('from a program', () => {
  /** It takes a required COUNT= from 1 to 9. */
  const program = (options: number, prompting = 0, room = 80) => `
    DIMENSION LHS(6), KRHS(4), KBUF(10), KTEXT(2)
    CHARACTER*40 LINE
    DATA LHS /X'0101000700000000', 0, 0, X'0105000000000000', 5HCOUNT, 0/
    DATA KRHS /X'0602000100000000', 1, 9, 0/, KTEXT /8HHOW MANY, 0/
    LHS(2) = OR(X'0008000000000000', LOC(KTEXT))
    LHS(3) = OR(X'0203000000000000', LOC(KRHS))
    CALL Q7ENVIRN(KE)
    CALL Q7MODE(KM)
    N = 40
    CALL Q7PROMPT('TELL ME', ${prompting}, ${options}, KR, LINE, N, KBUF, ${room}, LHS)
    CALL Q7KEYWRD(0, KWRONG, LINE, N)
    IF (KR .EQ. 1) CALL Q9PUTLN(-1, 'RETURNED %.17S', KBUF)
    CALL Q9PUTLN(-1, 'IS %D%D%D %D %D %016X %D', KE, KM, KWRONG, KR, N, KBUF(1), KBUF(2))
    END`

  test.each([
    ['C=4', [0], 'IS 003 0 3 0703020208010000 4'],
    ['C=4', [0, 0, 16], 'IS 003 2 3'],
    ['C=10', [0], 'INVALID PARAMETER C=10\nALL DONE\nRETURN CODE 8'],
    ['', [4], 'REQUIRED PARAMETER MISSING.\nRETURNED'],
    ['C=10', [20], 'GO,C=10.\nRETURNED INVALID PARAMETER\n'],
    ['C=10', [5], 'GO,C=10.\nRETURNED\nIS 003 1'],
  ])('GO,%s with %j', async (line, [options, prompting, room], expected) => {
    expect((await runProgram(program(options, prompting, room), `GO,${line}.`)).said).toContain(
      expected,
    )
  })

  test('a terminal is asked for parameters, continuations and replacements', async () => {
    const { type } = await sessionWith(program(0, 7))
    expect(await type('GO')).toContain('TELL ME')
    await type('COUNT=&')
    expect(await type('77.')).toContain(
      'INVALID EXPRESSION: "COUNT=77" ENTER REPLACEMENT OR CANCEL',
    )
    expect(await type(' ')).toContain('ENTER PARAMETER OR "CANCEL"')
    expect(await type('C=7')).toContain('IS 113 0 8 0703020208010000 7')
    await type('GO,C=0')
    expect(await type('CANCEL')).not.toContain('IS 11')
  })

  test('or for each keyword in turn', async () => {
    const { type } = await sessionWith(program(0, -1))
    expect(await type('GO')).toContain('HOW MANY')
    expect(await type('3')).toContain('IS 113 0 0 0703020208010000 3')
  })
})
