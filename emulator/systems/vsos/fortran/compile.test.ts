import { readdirSync, readFileSync } from 'node:fs'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { ProgramException } from '#compiler/runtime'
import { finish } from '#kernel/work'
import { mutationsOf } from '#tests/support/mutations'
import { cards, compile, load, printed } from '#tests/support/vsos/fortran'
import { layOutImage } from '../object/image'
import { decodeObjectFile, encodeObjectFile } from '../object/objectFile'
import { analyseFortran } from './analyse'

function reported(text: string) {
  const { diagnostics } = compile(cards(`${text.replaceAll(' | ', '\n')}\nEND`))
  return diagnostics.map(
    ({ severity, line, message }) => `${line}${severity === 'warning' ? '?' : ':'} ${message}`,
  )
}

test.each([
  ['X = (1 + 2', '1: expected ")" but found the end of the statement'],
  ['X = 1 +* 2', '1: expected an expression but found "*"'],
  ['X = 1 | PRITN *, X', '2: this is not a FORTRAN statement'],
  ["PRINT *, 'OPEN", '1: the string is not closed'],
  [
    `X = (${'1+'.repeat(40)}1)`,
    '1: expected ")" but found the end of the statement; what follows column 72 is ignored',
  ],
  ['TOOLONGNAME = 1', '1: the name TOOLONGNAME is longer than 8 characters'],
  ['I = 140737488355328', '1: the INTEGER constant 140737488355328 is too large'],
  ["I = X'G'", '1: expected 1 to 16 hexadecimal digits'],
  ['I = 99HSHORT', '1: the Hollerith count does not fit'],
  ['GO TO 5', '1: no statement has the label 5'],
  ['5 X = 1 | 5 Y = 2', '2: the label 5 is defined twice'],
  ['GO TO 5 | 5 FORMAT (I1)', '1: the statement labelled 5 is not executable'],
  ['5 PRINT 5', '1: the statement labelled 5 is not a FORMAT'],
  ['5 FORMAT (F6)', '1: expected F6.d'],
  ['5 FORMAT (I2,Q)', '1: "Q" is not an edit descriptor'],
  ["PRINT '(I2', 1", '1: the format has no closing parenthesis'],
  ['IF (.TRUE.) THEN', '1: this IF block is never ended'],
  ['ELSE', '1: ELSE has no IF block to belong to'],
  ['IF (.TRUE.) THEN | ELSE | ELSE | END IF', '3: ELSE follows the ELSE of its block'],
  ['IF (1 .GT. ) THEN | END IF', '1: expected an expression but found ")"'],
  ['IF (X) Y = 1', '1: expected a LOGICAL value but found REAL'],
  ['IF (.TRUE.) DO 1 I = 1, 2 | 1 CONTINUE', '1: this statement cannot follow a logical IF'],
  [
    'DO 1 I = 1, 2 | DO 2 J = 1, 2 | 1 X = 1 | 2 X = 2',
    '3: the DO loop ends here, inside the DO of line 2',
  ],
  ['1 X = 1 | DO 1 I = 1, 2', '2: the label 1 comes before its DO'],
  ['DO 1 I = 1, 2, 0 | 1 CONTINUE', '1: the step is zero'],
  ['DO 1 I = 1, 2 | 1 I = 3', '2? the DO variable I is changed within its loop'],
  ['GO TO 1 | DO 1 I = 1, 2 | 1 X = 1', '3? the label 1 is named from outside its DO loop'],
  ['X = 1 | REAL Y', '2: declarations must come before the first executable statement'],
  ['REAL X | INTEGER X', '2: X already has a type'],
  ['INTEGER*2 I', '1? INTEGER*2 is taken as INTEGER, of 64 bits'],
  ['IMPLICIT NONE | X = 1 | X = 2', '2: X has no type'],
  ['DIMENSION A(N)', '1: A is not a dummy argument, so its bounds must be constant'],
  ['DIMENSION A(99999,99999)', '1: A is larger than memory, which is 134217728 words'],
  ['DIMENSION A(2,2) | X = A(1)', '2: A takes 2 subscripts, not 1'],
  ['DIMENSION A(2) | X = A', '2: the array A needs subscripts'],
  ['X = 1 | A(1) = 2', '2: A is not an array'],
  ['PARAMETER (N = 1) | N = 2', '2: N is a constant, not a variable'],
  ['PARAMETER (N = M)', '1: the value of N is not constant'],
  ['CHARACTER*2 C | C = 1', '2: an INTEGER value cannot be given to a CHARACTER variable'],
  ["CHARACTER*2 C | C(2:3) = 'A'", '2: the substring is not within C'],
  ['LOGICAL L | X = L + 1', '2: expected a number but found LOGICAL'],
  [
    'COMMON A, B | EQUIVALENCE (A, B)',
    '1: B and A already have their places, and cannot share storage',
  ],
  ['DIMENSION B(2) | COMMON A | EQUIVALENCE (A, B(2))', '1: B would start before its common block'],
  ['DIMENSION B(2) | EQUIVALENCE (A, B(1)), (A, B(2))', '2: B cannot be in two places at once'],
  ['DIMENSION A(2) | DATA A /1./', '2? there are too few values for A'],
  ['DATA A /1., 2./', '1? there are more values than variables'],
  ['DIMENSION A(2) | DATA (A(I), I = 1, 3) /3*1./', '2: this is not within A'],
  ['X = SQRT(1., 2.)', '1: SQRT takes 1 argument, not 2'],
  ['X = SQRT(2)', '1: SQRT takes no INTEGER argument'],
  ['X = DSQRT(2.)', '1: DSQRT takes DOUBLE PRECISION, not REAL'],
  ['INTRINSIC MAX | CALL S(MAX)', '1: MAX cannot be passed as an argument'],
  ['F(X) = F(X) + 1', '1: F is not an array, and cannot call itself'],
  ['F(X) = X + .TRUE.', '1: expected a number but found LOGICAL'],
  ['1 F(X) = X | GO TO 1', '1: nothing can go to a statement function'],
  ['SUBROUTINE S | CALL S', '2: S cannot call itself'],
  ['X = 1 | SUBROUTINE S', '2: the program unit of line 1 has no END'],
  ['ENTRY E', '1: only a subroutine or function can have an ENTRY'],
  ['BLOCK DATA | X = 1', '2: BLOCK DATA cannot have executable statements'],
  ['WRITE (6,END=1) X', '1: END= does not belong in this statement'],
  ['READ (5,*) 1', '1: expected a variable but found "1"'],
  ['INQUIRE (1,EXIST=X)', '1: EXIST= takes a variable of type LOGICAL'],
  ['DIMENSION A(9) | X = A(1;9)', '2: expected a scalar but found the vector A'],
  ['DIMENSION A(9) | A(1;65536) = 0', '2: the length of a vector must be from 0 to 65535'],
  ['DIMENSION A(9) | A = Q8VREV(A)', '2: Q8VREV needs its result or a length after a semicolon'],
  ['X = Q8SSUM(Y)', '1: expected a vector, such as A(1;N)'],
  ['ASSIGN D, .DYN. 5', '1: D is not a descriptor'],
  [
    'BIT M(2) | WHERE (M) | PRINT *, 1 | END WHERE',
    '3: a WHERE block holds only vector assignments',
  ],
  ['CALL Q8ADDNV(,,A)', '1: the special call Q8ADDNV is not provided; only Q8EXTV and Q8CONV are'],
])('%s', (text, expected) => {
  expect(reported(text)).toEqual([expected])
})

test('a statement that starts too far left is told so', () => {
  expect(compile(['  X = 1', '      END']).diagnostics).toMatchObject([
    { line: 1, column: 3, message: expect.stringContaining('start in column 7') },
  ])
})

describe('limits', () => {
  const continued = (text: string) => text.match(/.{1,60}/g)!.join('\n+ ')

  test('a statement of twenty full lines compiles', async () => {
    const source = `I = 1\n${continued(`N=I${'+I'.repeat(650)}`)}\nPRINT *, N\nEND`
    expect(await printed(source)).toEqual(['651'])
  })

  test('past each, the refusal is clear', () => {
    const doubling = Array.from({ length: 30 }, (_, n) => `F${n + 1}(X) = F${n}(X) + F${n}(X)`)
    expect(reported(continued(`X=${'('.repeat(200)}`))[0]).toMatch('nested more than 100 deep')
    expect(reported(continued(`N=I${'+I'.repeat(2500)}`))[0]).toMatch('too complicated')
    expect(reported(`X = 1${'\n+ +1'.repeat(100)}`)[0]).toMatch('more than 99 continuation lines')
    expect(reported(`${doubling.join('\n')}\nY = F30(1.)`)[0]).toMatch('too complicated')
  })
})

test('the editor is given keywords, intrinsics and errors at their places in the deck', () => {
  const lines = ['C NOTE', '   10 GO TO 20', '      X = SQRT(2.)', '      END']
  const { tokens, diagnostics } = finish(analyseFortran(lines, 11))
  const shown = tokens.map(({ line, column, length, kind, entry }) =>
    [line, column, length, kind, entry?.name].join(' ').trim(),
  )
  expect(shown.sort()).toEqual([
    '11 1 6 comment',
    '12 13 2 label',
    '12 4 2 label',
    '12 7 5 keyword GO TO',
    '13 11 4 macro SQRT',
    '13 16 2 number',
    '14 7 3 keyword END',
  ])
  expect(diagnostics).toMatchObject([{ line: 12, column: 13, length: 2 }])
})

describe('a program with slips in it', () => {
  class OutOfTime extends Error {}
  const folder = new URL('../../../../tests/product/fortran/', import.meta.url)
  const VECTORS = cards(`
    REAL A(9), B(9), H*16
    BIT M(9)
    DESCRIPTOR D, E(2)
    NAMELIST /G/ A, K
    DATA D /A(2;3)/, M /9*B'1'/, K /4HTEXT/
    A = Q8VINTL(1.0,2.0;A(1;9))
    ASSIGN E(1), .DYN. 9
    WHERE (A .GT. 2.0 .AND. M(1;9))
    E(1) = VSQRT(A;9)*Q8SSUM(D,M)
    OTHERWISE
    B(1;9) = Q8VREV(A;B) + AND(K,X'FF')
    END WHERE
    ENCODE (8,'(Z8)',B) Q8VCMPRS(A,M;1)
    BUFFER OUT (1,0) (A(1),A(9))
    WRITE (6,G)
    END`).join('\n')
  const programs = readdirSync(folder).map((name) => [
    name,
    readFileSync(new URL(name, folder), 'latin1'),
  ])

  test.each([...programs, ['vectors', VECTORS]])(
    'like %s gets diagnostics or runs',
    async (_, text) => {
      const property = fc.asyncProperty(mutationsOf(text), async (mutant) => {
        const lines = mutant.split('\n')
        const { modules, diagnostics } = compile(lines)
        for (const { line } of diagnostics) expect(lines[line - 1]).toBeDefined()
        const main = modules.find(({ kind }) => kind === 'PROGRAM')
        if (!main || diagnostics.some(({ severity }) => severity === 'error')) return
        let slices = 0
        const timekeeper = {
          get shouldYield() {
            return ++slices > 20
          },
          yield: () => Promise.reject(new OutOfTime()),
        }
        const image = layOutImage(finish(decodeObjectFile(finish(encodeObjectFile(modules)))), {
          entry: main.name,
        })
        await load(image, { timekeeper })
          .execution.run()
          .catch((error) => {
            if (!(error instanceof ProgramException || error instanceof OutOfTime)) throw error
          })
      })
      await fc.assert(property, { numRuns: 8 })
    },
  )
})
