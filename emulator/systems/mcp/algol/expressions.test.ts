import { expect, test } from 'vitest'
import { expectFaults, expectValues, shown } from '#tests/support/mcp/algol'

const HEX =
  'STRING PROCEDURE H(W); VALUE W; REAL W; BEGIN EBCDIC ARRAY E[0:11]; WRITE(E,<H12>,W); H := STRING(E,12) END;'

test('arithmetic', () =>
  expectValues(
    {
      '2+3*4, (2+3)*4, -2**2, 2**3**2, 2**-1, 3*-2': '14 20 -4 64 0.5 -6',
      '7/2, 7 DIV 2, (-7) DIV 2, 7 MOD (-2), (-7) MOD 2, 7.5 MOD 2': '3.5 3 -3 1 -1 1.5',
      'I := 2.5, I := -2.5, I := 2.49, X := 2.5': '3 -3 2 2.5',
      '1.5@-3, @3, 2@+2, .25, 1@20': '0.0015 1000 200 0.25 1.0E+20',
      '549755813887, 549755813887+1, 1/3': '549755813887 5.4975581389E+11 0.33333333333',
      '(2**39+1) - 2**39, 1 + 2**-40 = 1': '0 TRUE',
      'I := J := 4, I + (I := 10) + I, (I := * + 1)': '4 24 11',
      'IF I > 0 THEN 1 ELSE 2.5, CASE 2 OF (10, 20, 30)': '1 30',
      [Array(250).fill('J').join(' + ')]: 1000,
    },
    'INTEGER I, J; REAL X;',
  ))

test('words keep all their bits', () =>
  expectValues(
    {
      'H(1), H(-1), H(0.5), H(8**13)': '000000000001 400000000001 26C000000000 009000000000',
      'H(X := 4"FEDCBA987654"), H(A[1] := X), H(A[1])': 'FEDCBA987654 FEDCBA987654 FEDCBA987654',
      'X.[47:8], X.[3:4], H(X.[3:12]), H(X.[7:48])': '254 4 0000000004FE 54FEDCBA9876',
      'X.[47:16].[7:4], (1+2).[1:1], X.[N:N-3]': '13 1 5',
      'H(0 & X[47:7:8] & 1[0:1]), H(0 & X[3:47:N+1])': '540000000001 E0000000000F',
      'A[0].[11:4] := 10, A[0].[11:4] := * + 1, H(A[0])': '10 11 000000000B00',
      'H(X := 4"261000000000"), X + 0, X = 1, X IS 1, X ISNT 1': '261000000000 1 TRUE FALSE TRUE',
      'H(X := 4"800000000005"), X * 2, -X, X > 4': '800000000005 10 -5 TRUE',
      'H(A[0].[15:16] := "ABCDEF"), H(A[0])': 'C1C2C3C4C5C6 00000000C5C6',
      '"AB"+0, 7"A"+0, 4"1F"+0, 3"17"+0, 1"101"+0, 48"0E01"+0': '49602 65 31 15 5 3585',
      'H(80"AB"), H("A" "B"), H("""), H(I := "ABCDEF")':
        'C1C200000000 00000000C1C2 00000000007F C1C2C3C4C5C6',
      'ONES(4"F0F"), FIRSTONE(0), FIRSTONE(1), FIRSTONE(-1)': '8 0 1 47',
    },
    `REAL X; INTEGER I, N; ARRAY A[0:1]; ${HEX} N := 7;`,
  ))

test('Booleans are words', () =>
  expectValues(
    {
      'TRUE AND FALSE, TRUE OR FALSE, TRUE IMP FALSE, FALSE EQV FALSE': 'FALSE TRUE FALSE TRUE',
      'NOT TRUE, ^FALSE, NOT 1 > 2 AND 2 > 1, TRUE OR TRUE AND FALSE': 'FALSE TRUE TRUE TRUE',
      'H(REAL(NOT TRUE)), REAL(BOOLEAN(12) AND BOOLEAN(10))': 'FFFFFFFFFFFE 8',
      'REAL(BOOLEAN(12) OR BOOLEAN(3)), H(REAL(TRUE IMP FALSE))': '15 FFFFFFFFFFFE',
      'B := BOOLEAN(512), B.[9:1], B.[0:1] := TRUE, REAL(B)': 'FALSE TRUE TRUE 513',
      'IF FALSE AND COUNTED THEN 1 ELSE N': 1,
      '1 LSS 2, 1 LEQ 1, 1 EQL 2, 1 NEQ 1, 1 GEQ 2, 2 GTR 1': 'TRUE TRUE FALSE FALSE FALSE TRUE',
      '1 < 1, 1 <= 0, 1 = 1, 1 ^= 2, 2 >= 2, 1 > 1': 'FALSE FALSE TRUE TRUE TRUE FALSE',
    },
    `BOOLEAN B; INTEGER N; ${HEX} BOOLEAN PROCEDURE COUNTED; N := N + 1;`,
  ))

test('DOUBLE', () =>
  expectValues(
    {
      '1@@0/3, D := 2**39, D * D + 1 - D * D / 1': '0.33333333333333333333333 549755813888 0',
      '99999999999 MUX 99999999999': '9999999999800000000001',
      'DSQRT(2), DEXP(1)': '1.4142135623730950488017 2.7182818284590452353603',
      '4*DARCTAN(1), DLN(10)': '3.1415926535897932384626 2.302585092994045684018',
      'DSIN(1), DCOS(0), DLOG(1000)': '0.8414709848078965066525 1 3',
      'D := 1.2345678901234567890, SINGLE(D), I := D': '1.234567890123456789 1.2345678901 1',
      'A[1] := -D, A[1] < 0, DABS(A[1]) = D, SIZE(A)': '-1.234567890123456789 TRUE TRUE 2',
      '7@@0 DIV 2, 7@@0 MOD 2, (-2@@0)**3, 1@@1000 * 1@@1000': '3 1 -8 1.0D+2000',
      'FIRSTWORD(5@@0), SECONDWORD(5@@0), DOUBLE(5, 2**38)': '5 0 5.5',
      'DINTEGER(2.5), ENTIER(-0.5@@0), INTEGERT(-1.5@@0), DMAX(1,2), DMIN(1,2)': '3 -1 -1 2 1',
      'V[0], V[1]': '-0.1 2',
    },
    'DOUBLE D; DOUBLE ARRAY A[0:1]; INTEGER I; DOUBLE VALUE ARRAY V(-1@@-1, 2);',
  ))

test('intrinsics', () =>
  expectValues(
    {
      'ABS(-2.5), SIGN(-3), SIGN(0), ENTIER(-2.5), INTEGER(2.5), INTEGERT(-2.7)':
        '2.5 -1 0 -3 3 -2',
      'SQRT(16), SIN(0), COS(0), TAN(1), COTAN(1)': '4 0 1 1.5574077247 0.64209261593',
      '4*ARCTAN(1), ARCSIN(1), ARCCOS(1), ARCTAN2(0,-1)':
        '3.1415926536 1.5707963268 0 3.1415926536',
      'LN(1), LOG(1000), EXP(1), SINH(0), COSH(0), TANH(0)': '0 3 2.7182818285 0 1 0',
      'MAX(1,5.5,3), MIN(4,-2), MAX(N,-1)': '5.5 -2 0',
      'RANDOM(N), N': '0.2113248654 116177073375',
      'SCALELEFT(12,2), SCALERIGHT(156,1), SCALERIGHTT(156,1), SCALERIGHTF(156,2).[47:12]':
        '1200 16 15 1376',
      'TIME(7).[47:12]': new Date().getFullYear(),
      'TIME(6).[47:16] DIV 1000 + 1970 = TIME(7).[47:12], TIME(1) < 5184000': 'TRUE TRUE',
      'TIME(15).[15:16] = TIME(10).[39:16], TIME(12) > 0, TIME(0).[29:6] < 10': 'TRUE TRUE TRUE',
      'VALUE(PRINTER), VALUE(TERMINATED)': '7 -1',
    },
    'REAL N;',
  ))

test('strings', () =>
  expectValues(
    {
      'S := "AB" CAT "CD" !! "E", LENGTH(S), LENGTH(T), FIRST(S)': 'ABCDE 5 0 193',
      'TAKE(S,2), DROP(S,2), REPEAT("XY",2), S := * CAT "F"': 'AB CDE XYXY ABCDEF',
      'HEAD("AB-C",ALPHA), TAIL("AB-C",ALPHA), HEAD("AB-C",NOT "B"), TAIL("  X"," ")': 'AB -C A X',
      'STRING(42,*), STRING(-42,*), STRING(42,5), STRING(-4,3), STRING(2.5,*)':
        '42 -42 00042 -04 2.5',
      'DECIMAL("12") + 1, DECIMAL(" -1.5@2"), TRANSLATE("ABC",UP)': '13 -150 XBC',
      '"A" < "B", "9" > "Z", "AB" < "ABC", S = "ABCDEF", T = EMPTY': 'TRUE TRUE TRUE TRUE TRUE',
      'A[2] := "TWO", A[1] CAT A[2], IF TRUE THEN "YES" ELSE S': 'TWO TWO YES',
    },
    'STRING S, T; STRING ARRAY A[1:2]; TRANSLATETABLE UP(EBCDIC TO EBCDIC, "A" TO "X");',
  ))

test('each fault has its causes', () =>
  expectFaults(
    {
      'X := 1/Z': 'ZERODIVIDE',
      'X := 1 DIV 0': 'ZERODIVIDE',
      'X := 1 MOD Z': 'ZERODIVIDE',
      'D := 1/D': 'ZERODIVIDE',
      'X := 1@60*1@60': 'EXPONENTOVERFLOW',
      'X := EXP(1000)': 'EXPONENTOVERFLOW',
      'X := 1@@100': 'EXPONENTOVERFLOW',
      'X := 1@-60*1@-60': 'NONE',
      'I := 2**39': 'INTEGEROVERFLOW',
      'I := 549755813887; I := I + 1': 'INTEGEROVERFLOW',
      'X := I * I': 'NONE',
      'X := A[2]': 'INVALIDINDEX',
      'A[-1] := 1': 'INVALIDINDEX',
      'X := A[2**32]': 'INVALIDINDEX',
      'X := CASE 2 OF (1, 2)': 'INVALIDINDEX',
      'CASE 3 OF BEGIN 1: ; 2: END': 'INVALIDINDEX',
      'X := R[0]': 'INVALIDINDEX',
      'X := SQRT(-1)': 'INVALIDOP',
      'X := LN(0)': 'INVALIDOP',
      'X := (-8)**0.5': 'INVALIDOP',
      'X := X.[48+Z:1]': 'INVALIDOP',
      'X := TIME(99)': 'INVALIDOP',
      'X := DECIMAL("X")': 'INVALIDOP',
      'REPLACE P BY "A"': 'INVALIDOP',
      'BEGIN ARRAY B[5:1]; END': 'INVALIDOP',
      'REPLACE POINTER(A) BY " " FOR 13': 'STRINGPROTECT',
      'SCAN POINTER(A) UNTIL = "?"': 'STRINGPROTECT',
      'REPLACE POINTER(V) BY "A"': 'STRINGPROTECT',
      'S := TAKE("AB",3)': 'STRINGPROTECT',
      'S := REPEAT("AB",40000)': 'STRINGPROTECT',
      'WRITE(LINE,22,A)': 'STRINGPROTECT',
    },
    'REAL X, Z; INTEGER I; DOUBLE D; ARRAY A[0:1]; ARRAY REFERENCE R[0]; POINTER P; STRING S; VALUE ARRAY V(1);',
  ))

test('operands are evaluated from left to right, calls included', async () => {
  const lines = await shown(`INTEGER N; ARRAY A[0:9];
INTEGER PROCEDURE NEXT; NEXT := N := N + 1;
SHOW(N + 10*NEXT + 100*N); A[NEXT] := NEXT; A[NEXT] := * + 7; SHOW(A[2]); SHOW(A[4]); SHOW(N);`)
  expect(lines).toEqual(['110', '3', '7', '4'])
})

test('the intrinsics and forms that programs from real systems lean on', () =>
  expectValues(
    {
      'COMPILETIME(7).[47:12] = TIME(7).[47:12], COMPILETIME(20)': 'TRUE 36',
      LINENUMBER: 6,
      'NABS(3), POTL[3], READLOCK(5, A[0]), A[0]': '-3 1000 7 5',
      'MASKSEARCH(1, 1, A), MASKSEARCH(1, 1, A[1]), ARRAYSEARCH(6, 7, A)': '2 0 -1',
      'LENGTH(""), LENGTH("".X"), LENGTH(""")': '0 3 1',
      'F.KIND = PACK, F.KIND = TAPE, F.FILEKIND = VALUE(CDATA), B[1]': 'TRUE FALSE TRUE 0',
    },
    `ARRAY A, B[0:3]; FILE F(FILEKIND=CDATA);
     FILL A WITH 7, 2, 9, 4; B[1] := 1; DEALLOCATE(B); F.KIND := PACK;`,
  ))
