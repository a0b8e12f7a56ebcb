import { expect, test } from 'vitest'
import { printed } from '#tests/support/vsos/fortran'
import { INTRINSICS } from '../intrinsics'

const PREAMBLE = `
  INTEGER V(6), W(6), R(6), IX(3), D, DD, G(2,3)
  REAL X(6), Y(6)
  BIT M(6), B(20)
  HALF PRECISION H(6)
  COMPLEX Z(2)
  DESCRIPTOR D, DD(2), BD, XD
  BIT BD
  DATA V /3,1,4,1,5,9/, W /10,20,30,40,50,60/, IX /6,1,3/, R /6*-1/
  DATA M /B'1',B'0',B'1',2*B'0',B'1'/, X /1,4,9,16,25,36/`

async function show(statements: string, subprograms = '') {
  const text = `${PREAMBLE}\n${statements.replaceAll(' | ', '\n')}\nEND\n${subprograms}`
  const lines = await printed(text)
  if (!statements.includes('65535')) expect(await printed(text, { trueBits: true })).toEqual(lines)
  return lines.join(' / ')
}

const CASES = [
  ['R(1;6) = 2*V(1;6) + W(1;6)/10 - IX(2) | PRINT *, R', '6 3 10 5 14 23'],
  ['R = V*V | R(2;0) = 0 | R(5;2) = 7.9 | PRINT *, R', '9 1 16 1 7 7'],
  ['V(2;5) = V(1;5) | W(1;5) = W(2;5) | PRINT *, V, W', '3 3 1 4 1 5 20 30 40 50 60 60'],
  ['V(1;6) = V(1;6) + V(1) | PRINT *, V(1;3), -V(4;2)', '6 4 7 -4 -8'],
  ['G(1,1;6) = W(1;6) | PRINT *, G(2,2), G(1,2;2)', '40 30 40'],
  ['Z(1;2) = X(1;2)*(0,1) + 1 | PRINT *, Z, Q8SSUM(Z)', '(1.0,1.0) (1.0,4.0) (2.0,5.0)'],
  ['H(1;6) = X(1;6)/3 | PRINT *, H(1), H(3)', '0.3333333 3.0'],
  ['B(3;6) = V(1;6) .GT. 2 .XOR. M(1;6) | PRINT *, B(3;6)', '0 0 0 0 1 0'],
  ["B(7;6) = .NOT. M(1;6) .AND. V .LT. 5 .OR. B'0' | PRINT '(1X,6B1)', B(7;6)", '010100'],
  ['B(1;6) = M(1;6) | B(2;6) = B(1;6) | PRINT *, B(1;7)', '1 1 0 1 0 0 1'],
  ['WHERE (V(1;6) .NE. 1) R(1;6) = W(1;6)/(V(1;6) - 1) | PRINT *, R', '5 -1 10 -1 12 7'],
  [
    'WHERE (V .GT. 3) | V = 0 | R = W | OTHERWISE | R = V | END WHERE | PRINT *, R',
    '3 1 30 1 50 60',
  ],
  ['ASSIGN D, W(2;3) | D = D + 1 | PRINT *, W, Q8SLEN(D)', '10 21 31 41 50 60 3'],
  ['ASSIGN DD(2), V(5;2) | ASSIGN D, DD(2) | PRINT *, D*DD(2)', '25 81'],
  ['DATA D, BD /W(3;2), M(3;4)/ | PRINT *, D, BD', '30 40 1 0 0 1'],
  ['ASSIGN BD, B(6;6) | BD = V .EQ. 1 | PRINT *, B(6;6)', '0 1 0 1 0 0'],
  [
    'DO 1 I = 1, 200 | ASSIGN XD, .DYN. 65535 | XD = I | S = Q8SSUM(XD) | 1 FREE | PRINT *, S',
    '13107000.0',
  ],
  ['R(1;4) = Q8VINTL(7,-2;R(1;4)) | PRINT *, R, Q8VINTL(0.5,1.0;2)', '7 5 3 1 -1 -1 0.5 1.5'],
  ['PRINT *, Q8VGATHR(W(1;6),IX(1;3);3)', '60 10 30'],
  ['R(1;6) = Q8VSCATR(W(1;3),IX(1;3);R(1;6)) | PRINT *, R', '20 -1 30 -1 -1 10'],
  ['PRINT *, Q8VGATHP(W(2;5),2,3;3)', '20 40 60'],
  ['R = Q8VSCATP(W(1;2),3,2;R) | PRINT *, R', '10 -1 -1 20 -1 -1'],
  ['ASSIGN D, R(1;6) | D = Q8VCMPRS(W,M;D) | PRINT *, D, Q8SLEN(D)', '10 30 60 3'],
  ['PRINT *, Q8VXPND(W(1;3),M(1;6);6)', '10 0 20 0 0 30'],
  ['PRINT *, Q8VMASK(V,W,M;6), Q8VMASK(0,W,M;2)', '3 20 4 40 50 9 0 20'],
  ['PRINT *, Q8VMERG(V,W,M;6)', '3 10 1 20 30 4'],
  ['R = Q8VCTRL(W + 1,M;R) | PRINT *, R', '11 -1 31 -1 -1 61'],
  ['PRINT *, Q8VMKO(2,3;7), Q8VMKZ(1,4;B(2;5))', '1 1 0 1 1 0 1 0 1 1 1 0'],
  ['V = Q8VREV(V;V) | PRINT *, V', '9 5 1 4 1 3'],
  ['PRINT *, Q8VDELT(V(1;6);5)', '-2 3 -3 4 4'],
  ['PRINT *, Q8SSUM(V), Q8SSUM(X,M), Q8SPROD(V), Q8SDOT(V,X)', '23 46.0 540 508.0'],
  ['PRINT *, Q8SMAX(V), Q8SMIN(-X), Q8SMAXI(V), Q8SMINI(V), Q8SCNT(M)', '9 -36.0 5 1 3'],
  ['Y = X - Q8SSUM(X(1;2))*Q8SMAX(V(1;2)) | PRINT *, Y(1;2)', '-14.0 -11.0'],
  ['Y(1;3) = VSQRT(X(1;3);Y(4;3)) + 1 | PRINT *, Y', '2.0 3.0 4.0 1.0 2.0 3.0'],
  ['PRINT *, VABS(2 - V;3), VIFIX(VALOG(VEXP(X;2);2) + .5;2)', '1 1 2 1 4'],
  ['PRINT *, VSIN(0*X;1), VCOS(0*X;1), VMOD(W,7;2), MAX(V(1;3),2)', '0.0 1.0 3 6 3 2 4'],
  [
    'CALL Q8CONV(,,X(1;3),,,,H(1;3)) | CALL Q8EXTV(,,H(2;2),,,,Y(1;2)) | PRINT *, H(1), Y(1;2)',
    '1.0 4.0 9.0',
  ],
]

test.each(CASES)('%s', async (statements, expected) => {
  expect(await show(statements)).toBe(expected)
})

test('every Q8 function has a case above', () => {
  const names = INTRINSICS.entries.map(({ name }) => name).filter((name) => name.startsWith('Q8'))
  expect(names.filter((name) => !CASES.some(([text]) => text.includes(`${name}(`)))).toEqual([])
})

test('vectors, descriptors and bits are passed to subprograms, and returned from them', async () => {
  const subprograms = `
    SUBROUTINE SCALE(A, B)
    DESCRIPTOR A, B, T
    ASSIGN T, .DYN. Q8SLEN(A)
    T = A*10
    B = T
    END
    FUNCTION SQUARE(A;*)
    DESCRIPTOR A, SQUARE
    SQUARE = A*A
    END
    FUNCTION ONES(M)
    BIT M(4)
    ONES = Q8SCNT(M)
    END`
  const statements = `ASSIGN XD, Y(1;2) | CALL SCALE(X(2;2) + 1, XD) | PRINT *, XD,
    + SQUARE(X(1;2);2) + 1, ONES(M(2)), ONES(M(3;4)), ONES(V .GT. 0)`
  expect(await show(statements, subprograms)).toBe('50.0 100.0 2.0 17.0 1.0 2.0 4.0')
})

test('a scalar function in a vector expression is called once', async () => {
  const counter = 'FUNCTION NEXT()\nN = N + 1\nNEXT = N\nEND'
  expect(await show('R = V*0 + NEXT() | PRINT *, R(6), NEXT()', counter)).toBe('1 2')
})

test('running out of dynamic space is a clear fault', async () => {
  await expect(show('1 ASSIGN XD, .DYN. 65535 | GO TO 1')).rejects.toThrow(
    'THE DYNAMIC SPACE IS FULL',
  )
})
