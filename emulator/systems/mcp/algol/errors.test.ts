import { readFileSync } from 'node:fs'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { Program } from '#compiler/link'
import { finish } from '#kernel/work'
import { algolJob, errorsIn, runDeck } from '#tests/support/mcp/algol'
import { unattended } from '#tests/support/mcp/site'
import { mutationsOf } from '#tests/support/mutations'
import { analyseAlgol } from './analyse'
import { readCodeFile, writeCodeFile } from './codeFile'
import { Compilation } from './compiler/program'
import { runProgram } from './runProgram'
import { runtime } from './runtime'

const TOUR = readFileSync('tests/support/mcp/tour.alg', 'utf8')

function compile(source: string) {
  const compilation = new Compilation({
    cards: source.split('\n'),
    merged: () => [],
    included: () => [],
  })
  finish(compilation.parse())
  return { code: finish(compilation.generate()), errors: compilation.diagnostics.all }
}

test.each([
  ['', 'Y := 1', 'Y is an undeclared identifier'],
  ['REAL X;', '', 'X is already declared in this block'],
  ['REAL STEP;', '', 'STEP is a reserved word'],
  ['', 'X := TRUE', 'expected an arithmetic expression but found a Boolean expression'],
  ['', 'IF X THEN', 'expected a Boolean expression'],
  ['', 'X := "SEVENCH"', 'a string longer than a word'],
  ['', 'X := 4"1G"', 'only digits in base 16'],
  ['', 'X := 48"123"', 'whole 8-bit characters'],
  ['', 'X := 1@99', 'too large a number'],
  ['', 'X := 1 X := 2', 'expected ";" or END but found "X"'],
  ['', 'X + 1', 'expected an assignment or a call'],
  ['', '(X) := 1', 'expected a statement'],
  ['', 'ABS(X) := 1', 'not a variable'],
  ['', 'X := X.[48:1]', 'bits are numbered 47 to 0'],
  ['', 'X := A[1,2]', 'the array has 1 dimension(s), not 2'],
  ['', 'X := 1; REAL Z; REAL Y', 'declarations must come before'],
  ['ARRAY B[9];', '', 'expected bounds such as [0:9]'],
  ['VALUE ARRAY V(1);', 'V[0] := 2', 'not a variable'],
  ['VALUE ARRAY V(X);', '', 'expected a constant'],
  ['VALUE ARRAY V(9999(9999(0)));', '', 'only 1000000 words'],
  ['LABEL L;', 'GO L', 'the label L is on no statement'],
  ['LABEL L;', 'L: L:', 'on two statements'],
  ['LABEL L;', 'BEGIN REAL Z; L: END', 'belongs to an outer block'],
  ['PROCEDURE P; FORWARD;', '', 'has no body'],
  ['PROCEDURE P; FORWARD; REAL PROCEDURE P; ;', '', 'does not match its FORWARD'],
  ['PROCEDURE P(Q); REAL Q; ;', 'P(1,2)', 'P takes 1 parameter(s)'],
  ['PROCEDURE P(Q); ARRAY Q[0,0]; ;', 'P(A)', 'an array of 2 dimension(s)'],
  ['PROCEDURE P(Q); BEGIN END;', '', 'the specification of Q'],
  ['PROCEDURE P; ;', 'X := P', 'a procedure without a type'],
  ['PROCEDURE P; EXTERNAL;', 'P', 'needs RUN, PROCESS or CALL'],
  ['PROCEDURE P; ; TASK T;', 'RUN P [T]', 'RUN needs an EXTERNAL'],
  ['FILE G(COLOUR=1);', '', 'COLOUR is not a file attribute'],
  ['FILE G(KIND=DRUM);', '', 'DRUM is not a mnemonic of KIND'],
  ['FILE G(AREAS=1001);', '', 'AREAS MUST BE'],
  ['FILE G(STATE=1);', '', 'read-only'],
  ['DIRECT ARRAY D[0:9];', 'X := D.IOADDRESS', 'IOADDRESS is no longer an attribute'],
  ['', 'X := MYSELF.COLOUR', 'not a task attribute'],
  ['', 'X := VALUE(COLOUR)', 'not a mnemonic or an attribute'],
  ['', 'WRITE(F,<Q5>)', 'Q is not a format phrase'],
  ['', 'WRITE(F,<$F9.2>)', 'the format phrase $ is not supported'],
  ['COMPLEX Z; REAL Y;', 'Y := 1', 'COMPLEX is not supported'],
  ['', 'BEGIN PICTURE P(99); REAL Y; Y := 1 END', 'this compiler has no pictures'],
  ['PROCEDURE P; LIBRARY L;', '', 'this compiler has no libraries'],
  ['REAL DUMP;', 'DUMP := 1; CONTINUE', 'CONTINUE is not supported'],
  ['FILE G(OPEN);', '', 'OPEN cannot be set in a declaration'],
  ['', 'X := GAMMA(3)', 'GAMMA is not supported'],
  ['', 'REPLACE A BY X FOR 5 NUMERIC', 'NUMERIC is not supported'],
  ['', 'X := COMPILETIME(99)', 'there is no COMPILETIME(99)'],
  ['DOUBLE D;', 'X := READLOCK(1, D)', 'a variable of one word'],
  ['EBCDIC ARRAY E[0:5];', 'X := MASKSEARCH(1, 1, E)', 'a row of words'],
  ['', 'IF F.USERINFO.[0:1] THEN', 'expected a Boolean expression'],
  ['', 'WRITE(F,<F5>)', 'needs decimals'],
  ['', 'WRITE(F,<I5,X)', 'needs a width'],
  ['', 'CLOSE(F,SOON)', 'expected one of REWIND'],
  ['', 'REPLACE A BY POINTER(A)', 'FOR, WHILE or UNTIL after a pointer'],
  ['TRANSLATETABLE T("ABC" TO "XY");', '', 'as long as the first'],
  ['', 'CASE X OF BEGIN 1: ; 1: END', 'the case 1 appears twice'],
  ['', 'ON RAIN, X := 1', 'RAIN is not a fault'],
  ['DEFINE D(P) = P #;', 'X := 1 D(1,2)', 'D takes 1 parameter(s)'],
])('%s %s', (declarations, statement, message) => {
  const errors = errorsIn(
    `BEGIN REAL X; ARRAY A[0:1]; FILE F;\n${declarations} ${statement};\nEND.`,
  )
  expect(errors).toEqual([expect.stringMatching(/^2: /)])
  expect(errors[0]).toContain(message)
})

test.each([
  ['', 'expected BEGIN or PROCEDURE'],
  ['BEGIN BEGIN END.', 'expected ";" or END'],
  ['BEGIN END; END.', 'the end of the program'],
  ['BEGIN COMMENT END.', 'the COMMENT has no semicolon'],
  ['BEGIN DISPLAY("OPEN) END.', 'no closing quote'],
  ['BEGIN DEFINE D = 1; END.', 'does not end with #'],
  [`BEGIN REAL\n${'A'.repeat(64)}; END.`, 'only 63 characters'],
  [`BEGIN REAL X; X :=\n${'(\n'.repeat(5000)}`, 'nested more than 100 deep'],
  ['BEGIN\n'.repeat(5000), 'nested more than 150 deep'],
  [`BEGIN REAL X; X := 1\n${'+ X\n'.repeat(5000)} END.`, 'more than 300 operands'],
])('a broken program is refused (%#)', (source, message) => {
  expect(errorsIn(source)[0]).toContain(message)
})

test('the listing shows each error under its card, and nothing runs', async () => {
  const { output, log } = await runDeck(
    algolJob('BEGIN REAL X;\nX := WRONG;\nDISPLAY("RAN");\nX := TRUE\nEND.'),
  )
  expect(output).toContain(
    '00000002  X := WRONG;\n               ^^^^^\n>>>>> ERROR AT 00000002: WRONG IS AN UNDECLARED IDENTIFIER',
  )
  expect(output).toContain('NUMBER OF ERRORS DETECTED = 2.')
  expect(log).toContain('SNTX')
  expect(log).not.toContain('RAN')
})

test('the editor gets tokens with their help, in the lines of the deck', () => {
  const lines = [
    '$ SET LIST',
    'BEGIN FILE F(KIND=DISK); % NOTE',
    `${'REAL SIN; WRITE(F,/,COS(SIN),"A")'.padEnd(72)}00000300`,
    'X END.',
  ]
  const { tokens, diagnostics, sections } = analyseAlgol(lines, 11)
  const found = tokens.map(({ line, column, length, kind, entry }) =>
    [lines[line - 11].slice(column - 1, column - 1 + length), kind, entry?.table].join(' ').trim(),
  )
  expect(found).toEqual(
    expect.arrayContaining([
      'LIST directive algol-options',
      'FILE keyword algol-declarations',
      'KIND macro file-attributes',
      '% NOTE comment',
      'WRITE keyword algol-statements',
      'COS macro algol-intrinsics',
      '"A" string',
      '00000300 sequence',
    ]),
  )
  expect(found.join()).not.toContain('SIN')
  expect([diagnostics[0].line, sections[0].lastLine]).toEqual([14, 14])
})

test('a code file is read back whole, and a damaged one is refused', () => {
  const code = compile(TOUR).code!
  const bytes = writeCodeFile({ ...code, equations: ['KEPT'] })
  expect(readCodeFile(Buffer.concat([bytes, Buffer.alloc(99)]))).toEqual({
    ...code,
    equations: ['KEPT'],
  })
  expect(() => readCodeFile(bytes.subarray(0, 200))).toThrow('damaged')
})

test('a module that no compiler made is refused before it runs', async () => {
  const code = compile('BEGIN END.').code!
  const [main] = code.module.routines
  const routines = [{ ...main, body: [['evaluate', ['apply', 'constructor']] as const] }]
  const ending = await runProgram(null as never, { ...code, module: { routines, data: [] } }, [])
  expect(ending).toEqual({ kind: 'P-DS', message: expect.stringContaining('INVALID CODE FILE') })
})

test('a mutated program gets errors on its own lines, or code that links', () => {
  const property = fc.property(mutationsOf(TOUR), (source) => {
    const { code, errors } = compile(source)
    if (code) expect(new Program([code.module], { runtime }).entry('MAIN')).toBeDefined()
    else expect(errors.length).toBeGreaterThan(0)
    for (const { line, message } of errors) {
      expect(line).toBeLessThanOrEqual(source.split('\n').length)
      expect(message).not.toMatch(/too complex|undefined/)
    }
  })
  fc.assert(property, { numRuns: 200 })
})

test('a mutated program that compiles ends as a program may', async () => {
  const site = await unattended()
  expect((await site.run(algolJob(TOUR))).log).toMatch(/DISPLAY:TOUR OVER/)
  const compiling = mutationsOf(TOUR).filter((source) => compile(source).code !== undefined)
  const property = fc.asyncProperty(compiling, async (source) => {
    const { log } = await site.run(algolJob(source, 'MAXPROCTIME = 0.2; ELAPSEDLIMIT = 1;'))
    expect(log).not.toContain('INVALID PROGRAM WORD')
  })
  await fc.assert(property, { numRuns: 15 })
})
