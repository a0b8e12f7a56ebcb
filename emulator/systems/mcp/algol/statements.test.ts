import { describe, expect, test } from 'vitest'
import { algolJob, program, runDeck, shown } from '#tests/support/mcp/algol'

describe('control', () => {
  test('every form of FOR, and the other loops', async () => {
    const lines = await shown(`INTEGER I, S, N; REAL X; ARRAY A[0:1];
WRITE(LINE,//,FOR I := 1, 5 STEP -2 UNTIL 1, I+9 WHILE I < 20, 7 STEP 1 WHILE I < 9 DO I);
S := -1; WRITE(LINE,//,FOR I := 3 STEP S UNTIL 2 DO I, I);
WRITE(LINE,//,FOR X := 0 STEP 0.5 UNTIL 1 DO X, FOR I := 1 STEP I UNTIL 8 DO I);
N := 5; FOR A[1] := 1 STEP 1 UNTIL N DO N := N - 1; SHOW(N);
THRU 3 DO N := N * 2; THRU -1 DO N := 0; SHOW(N);
WHILE N > 5 DO N := N - 4; SHOW(N); DO N := N + 1 UNTIL TRUE; SHOW(N);`)
    expect(lines).toEqual(['1 5 3 1 8 17 7 8', '3 2 1', '0 0.5 1 1 2 4 8', '2', '16', '4', '5'])
  })

  test('IF and CASE', async () => {
    const chain = Array.from({ length: 300 }, (_, n) => `IF I = ${n} THEN SHOW(${2 * n})`).join(
      '\nELSE ',
    )
    const lines = await shown(`INTEGER I;
IF TRUE THEN IF FALSE THEN SHOW(1) ELSE SHOW(2);
FOR I := 0, 1, 2 DO CASE I OF BEGIN SHOW("ZERO"); ; SHOW("TWO") END;
FOR I := 1, 2, 3, "A", 100000 DO CASE I OF
BEGIN 1: 2: SHOW("LOW"); SHOW(I); "A": IF TRUE THEN SHOW("A"); ELSE: SHOW("OTHER"); 100000: SHOW("HIGH") END;
I := 299; ${chain};`)
    expect(lines.join(' ')).toBe('2 ZERO TWO LOW 1 LOW 2 OTHER A HIGH 598')
  })

  test('switches, and jumps out of procedures to the right activation', async () => {
    const lines = await shown(`LABEL A, B, C; SWITCH S := A, IF TRUE THEN B ELSE A, S[1];
PROCEDURE VIA(T, N); VALUE N; SWITCH T; INTEGER N; GO T[N];
PROCEDURE DIVE(N, OUT); VALUE N; INTEGER N; LABEL OUT;
BEGIN LABEL HERE;
IF N = 0 THEN GO TO OUT ELSE IF N = 2 THEN DIVE(1, HERE) ELSE DIVE(N-1, OUT);
SHOW("NOT REACHED"); HERE: SHOW(N); GO OUT END;
GO S[4]; GO TO S[3]; SHOW("SKIPPED");
A: SHOW("A"); VIA(S, 2); SHOW("SKIPPED"); B: DIVE(4, C); C: SHOW("C");`)
    expect(lines).toEqual(['A', '2', 'C'])
  })

  test('a jump out of a block or procedure closes its files', async () => {
    const lines = await shown(`LABEL L, M; FILE G(KIND=DISK, TITLE="HELD.", EXCLUSIVE);
PROCEDURE P; BEGIN FILE F(KIND=DISK, TITLE="HELD."); OPEN(F); SHOW(G.AVAILABLE); GO M END;
BEGIN FILE F(KIND=DISK, TITLE="HELD.", NEWFILE, PROTECTION=SAVE); OPEN(F); GO L END;
L: SHOW(G.AVAILABLE); CLOSE(G); P; M: SHOW(G.AVAILABLE);`)
    expect(lines).toEqual(['1', '0', '1'])
  })
})

describe('procedures', () => {
  test('call by name evaluates afresh, and assigns through thunks', async () => {
    const lines = await shown(`INTEGER I; REAL X; INTEGER ARRAY A[1:3]; STRING S; DOUBLE D;
PROCEDURE EACH(K, V, E); INTEGER K; REAL V, E; FOR K := 1, 2, 3 DO V := E;
PROCEDURE PASS(V); REAL V; EACH(I, V, 2.6);
PROCEDURE WHOLE(N); INTEGER N; BEGIN SHOW(N); N := N + 0.6 END;
PROCEDURE GROW(T, E); STRING T; DOUBLE E; BEGIN T := * CAT "X"; E := E + 1 END;
EACH(I, A[I], I*I + 0.5); SHOW(A); PASS(A[4-I]); SHOW(A);
X := 1.5; WHOLE(X); SHOW(X); EACH(I, X.[7:4], I); SHOW(X);
GROW(S, D); GROW(S, I); WRITE(LINE,//,S,D,I);`)
    expect(lines).toEqual(['2 5 10', '3 3 3', '2', '3', '51', 'XX 1 4'])
  })

  test('recursion goes deep, and inner procedures see their own activation', async () => {
    const lines = await shown(`INTEGER PROCEDURE ODD(N); VALUE N; INTEGER N; FORWARD;
INTEGER PROCEDURE EVEN(N); VALUE N; INTEGER N; EVEN := IF N = 0 THEN 1 ELSE ODD(N-1);
INTEGER PROCEDURE ODD(N); VALUE N; INTEGER N; ODD := IF N = 0 THEN 0 ELSE EVEN(N-1);
PROCEDURE OUTER(N, P); VALUE N; INTEGER N; PROCEDURE P;
BEGIN PROCEDURE MINE; BEGIN PROCEDURE DEEPER; SHOW(N); DEEPER END;
IF N = 3 THEN P ELSE OUTER(N+1, MINE) END;
PROCEDURE NONE; ;
SHOW(EVEN(50001)); OUTER(1, NONE); EVEN(2);`)
    expect(lines).toEqual(['0', '2'])
  })

  test('procedures as parameters, specified or not', async () => {
    const lines = await shown(`REAL Y;
REAL PROCEDURE TWICE(F, X); VALUE X; REAL PROCEDURE F; REAL X; TWICE := F(F(X));
REAL PROCEDURE AT(F) "POINT" (X); VALUE X; REAL X;
  REAL PROCEDURE F(Z); VALUE Z; REAL Z; FORMAL; AT := F(X);
INTEGER PROCEDURE UP(N); VALUE N; INTEGER N; UP := N + 1;
PROCEDURE PUT(V, A); REAL V; ARRAY A[*]; V := A[LOWERBOUND(A)] + LOWERBOUND(A);
PROCEDURE USE(P); PROCEDURE P; BEGIN ARRAY B[7:8]; B[7] := 10; P(Y, B) END;
WRITE(LINE,//,TWICE(UP, 1.6), TWICE(SQRT, 16), AT(UP) "IS" (4)); USE(PUT); SHOW(Y);`)
    expect(lines).toEqual(['4 2 5', '17'])
  })

  test('formats, lists, files, events and tables can be passed', async () => {
    const lines =
      await shown(`INTEGER I; EVENT E; FORMAT F("N=",2I2); LIST L(I, I+1); TRUTHSET T("A");
SWITCH FORMAT SF := F, ("M=",I2); SWITCH LIST SL := L; SWITCH FILE SW := LINE;
PROCEDURE P(OUT, G, M, V, U); FILE OUT; FORMAT G; LIST M; EVENT V; TRUTHSET U;
BEGIN I := 4; WRITE(OUT, G, M); IF "A" IN U THEN CAUSE(V) END;
P(LINE, F, L, E, T); SHOW(HAPPENED(E)); WRITE(SW[0], SF[1], SL[0]);`)
    expect(lines).toEqual(['N= 4 5', 'TRUE', 'M= 4', 'M= 5'])
  })

  test('variables start as zero at each entry, unless they are OWN', async () => {
    const lines =
      await shown(`THRU 2 DO BEGIN INTEGER N; OWN INTEGER K; ARRAY A[0:0]; OWN ARRAY B[0:0]; STRING S; OWN STRING T;
WRITE(LINE,//,N := N+1, K := K+1, A[0] := A[0]+1, B[0] := B[0]+1, S := S CAT "X", T := T CAT "X") END;`)
    expect(lines).toEqual(['1 1 1 1 X X', '1 2 1 2 X XX'])
  })
})

describe('arrays', () => {
  test('bounds, rows, references and equivalence', async () => {
    const lines = await shown(`INTEGER N; N := 2;
BEGIN LONG ARRAY M, K[-N:N, 1:N+1]; ARRAY REFERENCE R[10]; ARRAY W[0:1];
HEX ARRAY H[0] = W; EBCDIC ARRAY E[1] = W; VALUE ARRAY V(1, 2(5, -6), "ABCDEFG");
PROCEDURE ROW(A); ARRAY A[0]; SHOW(A[0]);
PROCEDURE BOTH(A); ARRAY A[*,*]; WRITE(LINE,//,LOWERBOUND(A), SIZE(A), SIZE(A[0,*]), A[-2,1]);
M[-2,1] := 7; ROW(M[-2,*]); BOTH(M); SHOW(K[-2,1]);
R := M[1,*]; R[11.6] := 9; SHOW(M[1,*]);
W[0] := 4"C1C2C3000012"; WRITE(LINE,//,STRING(E[2],2), REAL(H[10],2), SIZE(H), SIZE(E));
REPLACE H[23] BY 4"F"; SHOW(W[1]); WRITE(LINE,<5I3,X1,2C6>,FOR N := 0 STEP 1 UNTIL 6 DO V[N]) END;`)
    expect(lines).toEqual([
      '7',
      '-2 5 3 7',
      '0',
      '0 0 9',
      'BC 18 24 12',
      '15',
      '1 5 -6 5 -6 ABCDEFG',
    ])
  })

  test('FILL, RESIZE and SWAP', async () => {
    const lines = await shown(`INTEGER ARRAY A[1:4], B[0:1, 0:1]; EBCDIC ARRAY E[0:2];
FILL A[*] WITH 1, 2(7); SHOW(A); RESIZE(A, 5, RETAIN); SHOW(A); SWAP(A[*], B[1,*]); SHOW(B); SHOW(A);
RESIZE(B[1,*], 1); SHOW(B); REPLACE E BY "ABC"; RESIZE(E, 8, RETAIN); REPLACE E[3] BY "DEFGH"; SHOW(E);`)
    expect(lines).toEqual(['1 7 7 0', '1 7 7 0 0', '0 0 1 7 7 0 0', '0 0', '0 0 0', 'ABCDEFGH'])
  })

  test('SORT between procedures, and between files', async () => {
    const lines = await shown(`INTEGER N; ARRAY R[0:1];
FILE IN(KIND=DISK, MAXRECSIZE=2, NEWFILE), OUT(KIND=DISK, MAXRECSIZE=2, NEWFILE, SAVEFACTOR=1);
BOOLEAN PROCEDURE GET(A); ARRAY A[0]; BEGIN A[1] := N := N + 1; A[0] := N*7 MOD 3; GET := N > 5 END;
PROCEDURE PUT(DONE, A); VALUE DONE; BOOLEAN DONE; ARRAY A[0]; IF DONE THEN SHOW("END") ELSE SHOW(A);
BOOLEAN PROCEDURE LESS(A, B); ARRAY A, B[0]; LESS := A[0] < B[0];
SORT(PUT, GET, 0, LESS, 2);
FOR R[0] := 3, -1, 2 DO WRITE(IN, 2, R); REWIND(IN);
SORT(OUT, IN, 3, LESS, 2, 1000); OUT.NEWFILE := FALSE; WHILE NOT READ(OUT, 2, R) DO SHOW(R[0]);`)
    expect(lines).toEqual(['0 3', '1 1', '1 4', '2 2', '2 5', 'END', '-1', '2', '3'])
  })
})

describe('pointers', () => {
  const DECLARATIONS = `EBCDIC ARRAY E, F[0:23]; HEX ARRAY H[0:11]; ARRAY A[0:3]; POINTER P, Q; INTEGER N;
TRUTHSET VOWELS("AEIOU"), OTHERS(ALPHA AND NOT VOWELS);
TRANSLATETABLE CODE(EBCDIC TO "?", "AB" TO "XY", "B" TO "Z");`

  test.each([
    [
      'REPLACE E BY "AB" FOR 5, "-", 42 FOR 4 DIGITS, 123 FOR 2 DIGITS, 7 FOR * DIGITS',
      'ABABA-0042237',
    ],
    ['REPLACE E BY "ABCDEF"+0 FOR 0, A[0] := "UVWXYZ" FOR 2, A[0], STRING(5,*)', 'UVUVWXYZ5'],
    ['REPLACE E BY "AB"; REPLACE E[2] BY E FOR 5', 'ABABABA'],
    [
      'REPLACE F BY "ABCDEFGH"; REPLACE E BY "X" FOR 6; REPLACE E[1] BY F FOR 1 WORDS',
      'XXXXXXABCDEF',
    ],
    ['REPLACE F BY "ABC"; REPLACE E BY F FOR 3 WITH CODE', 'XZ?'],
    ['REPLACE H BY 4"1F", 7 FOR 2 DIGITS; REPLACE E BY H FOR 4 WITH HEXTOEBCDIC', '1F07'],
    ['REPLACE F BY 7"HI"; REPLACE E BY F FOR 2 WITH ASCIITOEBCDIC, 48"5A"', 'HI]'],
    ['REPLACE F BY "STREAM,X"; REPLACE E BY Q:F WHILE IN OTHERS, "+", Q UNTIL = ","', 'STR+EAM'],
    [
      'REPLACE F BY "AAB"; REPLACE P:E BY F FOR N:9 WHILE < "B"; REPLACE P BY N FOR 1 DIGITS',
      'AA7',
    ],
    ['REPLACE F BY "ABCD"; REPLACE E BY Q:F FOR 1, Q+1 FOR 2, Q-1 FOR 1', 'ACDA'],
    ['REPLACE POINTER(A[1]) BY "WORD"; REPLACE E BY POINTER(A)+6 FOR 4', 'WORD'],
    ['REPLACE POINTER(A,4) BY 4"C1C2"; REPLACE E BY A FOR 2', 'AB'],
    ['REPLACE POINTER(A,6) BY 6"AB7"; REPLACE E BY POINTER(A,6) FOR 3 WITH BCLTOEBCDIC', 'AB7'],
    ['P := E; DO REPLACE P:P BY "X" FOR 1 UNTIL OFFSET(P) = 3', 'XXX'],
  ])('%s', async (statements, text) => {
    expect(await shown(`${DECLARATIONS} ${statements}; SHOW(E);`)).toEqual([text])
  })

  test('SCAN, comparisons and functions', async () => {
    const lines = await shown(`${DECLARATIONS} REPLACE E BY "  BETA 0123 BETA";
SCAN P:E FOR N:16 WHILE = " "; WRITE(LINE,//,OFFSET(P), N, REMAININGCHARS(P));
SCAN Q:P FOR N:3 UNTIL = "Z"; WRITE(LINE,//,DELTA(P,Q), N);
SCAN Q:P UNTIL GEQ "0"; WRITE(LINE,//,INTEGER(Q,4), DOUBLE(Q,3), REAL(Q,1));
WRITE(LINE,//,P = "BETA", P = "BEX" FOR 2, P < "C", P = E[12] FOR 4, P LSS Q FOR 1);
WRITE(LINE,//,P = E[2], P ^= Q, P IN OTHERS, P IN OTHERS FOR 2, "E" IN VOWELS);
A[0] := 2**31; WRITE(LINE,//,0 IN A[0], 1 IN A[0]);`)
    expect(lines).toEqual([
      '2 14 22',
      '3 0',
      '123 12 240',
      'TRUE TRUE TRUE TRUE TRUE',
      'TRUE TRUE TRUE FALSE TRUE',
      'TRUE FALSE',
    ])
  })
})

describe('faults', () => {
  test('ON catches faults in inner procedures, again and again, until its block is left', async () => {
    const { lines, log } = await runDeck(
      algolJob(
        program(`INTEGER N; REAL Z; PROCEDURE BAD; Z := 1/Z;
BEGIN LABEL AGAIN; ON INVALIDINDEX OR ZERODIVIDE, GO AGAIN;
AGAIN: IF (N := N + 1) < 4 THEN BAD; SHOW(N) END;
BEGIN REAL X; ON ANYFAULT: N := -1; IF N > 0 THEN BAD; SHOW(N) END;
BAD; SHOW("NOT REACHED");`),
      ),
    )
    expect(lines).toEqual(['4', '-1'])
    expect(log).toMatch(/DIVIDE BY ZERO @ \(0000000[12]\)\n.*F-DS/)
  })

  test('a handler that does not jump passes the fault on, and ON alone disarms', async () => {
    const { lines, log } = await runDeck(
      algolJob(
        program(`ARRAY A[0:0]; ON ANYFAULT, SHOW("OUTER");
BEGIN REAL X; ON INVALIDINDEX, SHOW("INNER");
BEGIN REAL Y; ON INVALIDINDEX, SHOW("DISARMED"); ON INVALIDINDEX; A[1] := 0 END END;`),
      ),
    )
    expect(lines).toEqual(['INNER', 'OUTER'])
    expect(log).toMatch(/INVALID INDEX @/)
  })

  test.each([
    ['PROCEDURE P; P; P', /STACK OVERFLOW @ .*\n.*R-DS/],
    ['ARRAY A[0:60000000]; A[0] := 1', /ARRAYS EXCEED 50000000 WORDS @ .*\n.*R-DS/],
    ['PROCEDURE P(X); REAL X; X := 1; P(2+3)', /NOT A VARIABLE @ .*\n.*F-DS/],
    ['PROCEDURE P(F); PROCEDURE F; F(1); PROCEDURE Q; ; P(Q)', /PARAMETER MISMATCH @ .*\n.*F-DS/],
    ['ARRAY A[0:1]; WRITE(LINE,22,A)', /SEG ARRAY ERROR @ .*\n.*F-DS/],
  ])('%s ends the task, and not the job', async (body, message) => {
    const { log, status } = await runDeck(algolJob(program(body)))
    expect([log, status]).toEqual([expect.stringMatching(message), 'completed'])
  })

  test('a block gives its memory back', async () => {
    expect(await shown('THRU 30 DO BEGIN ARRAY A[0:4000000]; A[7] := 1 END; SHOW(1)')).toEqual([
      '1',
    ])
  })
})

test('a parameter may have the name of a DEFINE of the same block', async () => {
  const lines = await shown(`DEFINE N = 10 #; INTEGER I;
    PROCEDURE BUMP(N); INTEGER N; N := N + 1;
    BUMP(I); WRITE(LINE,//,I,N)`)
  expect(lines).toEqual(['1 10'])
})

test('ON can say which fault it caught, and at which card', async () => {
  const lines = await shown(`EBCDIC ARRAY E[0:19]; REAL N; LABEL L;
    ON ANYFAULT [E:N], GO L;
    N := 1 / N;
    L: WRITE(LINE, <I1, A11>, N, E)`)
  expect(lines).toEqual(['1(00000004).'])
})
