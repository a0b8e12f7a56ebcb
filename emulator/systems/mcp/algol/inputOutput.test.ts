import { describe, expect, test, vi } from 'vitest'
import { algolJob, printed, program, runDeck, shown } from '#tests/support/mcp/algol'
import { LogicalFile } from '../io/logicalFile'

describe('formats', () => {
  test('each phrase on output', async () => {
    const table = {
      '<I5,I2,I1>, -42, 123, 2.5': '  -42**3',
      '<F7.2,F4.2,F3.2,F4.0,F3.1>, -3.14159, 0.5, 0.5, 7, 99': '  -3.140.50.50  7.***',
      '<E12.4,E10.2,D11.3,E5.2>, 12345.678, -0.00099999, 0, 1':
        '  1.2346E+04 -1.00E-03  0.000D+00*****',
      '<R8.2,R9.2,S2,R8.1>, 3.14159, 1@9, 1.5': '    3.14 1.00E+09   150.0',
      '<G11.3,G11.3,G4.1>, 12.345, 1@9, 7': '   12.3      1.000E+09   7',
      '<J,"/",J9,"/",U,U6,U>, 12, -3, 2.5, TRUE, "TEXT"': '12/-3/2.5  TRUETEXT',
      '<L6,L1,L5>, TRUE, TRUE, FALSE': '  TRUETFALSE',
      '<A2,C2,A8,O>, W, W, W, W': 'EFAB  ABCDEFABCDEF',
      '<A3,A5,"|",A2>, E[1], "XY", "LONGER THAN SIX"': 'BCDXY   |LO',
      '<H4,X1,H13,X1,K3>, W, 255, 8': 'C5C6  0000000000FF 010',
      '<"ABCDE",T2,"X",T8,I1>, 5': 'AXCDE  5',
      '<*I*,F*.*,X*,5"-">, 2, 3, 7, 8, 5, 1, 2.25, 2': '  7  8  2.3  -----',
      '<V5.1,V5.1>, "F", 2, "I", 2': '  2.0    2',
      '<2(I1,2("-",I1)),"!">, 1, 2, 3, 4, 5, 6': '1-2-34-5-6!',
      '<"A",I2," B",I2," C">, 1': 'A 1 B',
      '<"[",(I2),"]">, 1, 2, 3': '[ 1 2 3]',
      '<F26.22>, 2@@0/3': '  0.6666666666666666666667',
    }
    const writes = Object.keys(table).map((rest) => `WRITE(LINE,${rest});`)
    const lines = await printed(
      `REAL W; EBCDIC ARRAY E[0:5]; W := "ABCDEF"; REPLACE E BY W;\n${writes.join('\n')}`,
    )
    expect(lines).toEqual(Object.values(table))
  })

  test('records: slashes, restarts, and carriage control after the last', async () => {
    const lines = await printed(`FORMAT OUT F("N",2I2), G(/,"X",//,"Y");
WRITE(LINE[SPACE 2],F,1,2,3,4,5); WRITE(LINE,G); WRITE(LINE); WRITE(LINE,<"END">);`)
    expect(lines).toEqual(['N 1 2', 'N 3 4', 'N 5', '', '', 'X', '', 'Y', '', 'END'])
  })

  test('each phrase on input', async () => {
    const lines = await shown(
      `FILE CARD(KIND=READER); INTEGER I, J; REAL X, Y, Z, W; BOOLEAN B; STRING S; EBCDIC ARRAY E[0:3]; ARRAY A[0:2]; DOUBLE D;
READ(CARD,<I3,I2,F5.2,F5.2,E8.1,L2>,I,J,X,Y,Z,B); WRITE(LINE,//,I,J,X,Y,Z,B);
READ(CARD,<A2,C1,X1,A4,A3,T1,H2,T13,K2>,W,X,E,S,I,J); WRITE(LINE,<A2,C1,X1,A4,A3,2I4>,W,X,E,S,I,J);
READ(CARD,<2I2>,A); SHOW(A); READ(CARD,<J,U,/,D22.0>,I,X,D); WRITE(LINE,//,I,X,D);`,
      'DATA CARD\n-12   3.5   125  1.5E+2 T\nABC TEXTSTR 17\n 1 2\n 3\n 44,2.5\n1234567890123456789012',
    )
    expect(lines).toEqual([
      '-12 0 3.5 1.25 150 TRUE',
      'ABC TEXTSTR 171 15',
      '1 2 3',
      '44 2.5 1234567890123456789012',
    ])
  })

  test('an array stands for a file', async () => {
    const lines = await shown(`EBCDIC ARRAY E[0:9]; ARRAY A[0:1]; INTEGER I, J;
WRITE(E,<2I3>,12,34); READ(E[3],<I3>,I); WRITE(A[*],/,5,6); READ(A,/,J,J);
WRITE(LINE,//,I,J,WRITE(E,<I1>,1,2).[9:1]);`)
    expect(lines).toEqual(['34 6 TRUE'])
  })
})

describe('lists', () => {
  test('free-field input', async () => {
    const lines = await shown(
      `FILE CARD(KIND=READER); INTEGER N, I; ARRAY A[1:5]; STRING S; BOOLEAN B;
LIST L(N, FOR I := 1 STEP 1 UNTIL N DO A[I]);
A[2] := 9; READ(CARD,/,L); WRITE(LINE,//,L); READ(CARD,/,S,B,N,I); WRITE(LINE,//,S,B,N,I);`,
      'DATA CARD\n4, 1.5,, / THE REST IS DROPPED, 7\n\n-2@1 3E2, 99\n"A, B", TRUE, *',
    )
    expect(lines).toEqual(['4 1.5 9 -20 300', 'A, B TRUE 4 5'])
  })

  test('free-field output names its values, and folds at the end of a record', async () => {
    const lines =
      await printed(`FILE NARROW(KIND=PRINTER, FRAMESIZE=8, MAXRECSIZE=12); INTEGER I; ARRAY A[0:1];
WRITE(LINE,/,1,2.5,"AB"); WRITE(LINE,*/,I,A[I],I+1); WRITE(NARROW,/,FOR I := 100 STEP 1 UNTIL 102 DO [I,0]);`)
    expect(lines.map((line) => line.replace('\f', ''))).toEqual([
      '1, 2.5, AB,',
      'I=0, A[I]=0, <EXP>=1,',
      '100, 0, 101,',
      '0, 102, 0,',
    ])
  })

  test('binary lists take a word an item, and start a record a statement', async () => {
    const lines =
      await shown(`FILE F(KIND=DISK, MAXRECSIZE=3, NEWFILE); ARRAY A[0:3]; REAL X; DOUBLE D; STRING S; EBCDIC ARRAY E[0:6];
S := "SEVEN CHARS"; WRITE(F,*,1,2,3,4); WRITE(F,*,1@@0/3,S,-5); WRITE(F,*,"A WHOLE ROW","A"); S := ""; REWIND(F);
READ(F,*,A); READ(F,*,D,S,X); WRITE(LINE,//,A,D*3,S,X,F.LASTRECORD);
READ(F,*,E,X); WRITE(LINE,<A7,I4>,E,X); READ(F[1],*,X); SHOW(X);`)
    expect(lines).toEqual(['1 2 3 4 1 SEVEN CHARS -5 4', 'A WHOLE 193', '4'])
  })

  test('MONITOR prints assignments', async () => {
    expect(
      await shown(
        'INTEGER I, J; MONITOR LINE(I); PROCEDURE P(K); INTEGER K; K := 5; I := J := 2; P(I);',
      ),
    ).toEqual(['I=2', 'I=5'])
  })
})

describe('files', () => {
  test('rows, pointers and strings; SEEK, SPACE and [NO]', async () => {
    const lines =
      await shown(`FILE F(KIND=DISK, FRAMESIZE=8, MAXRECSIZE=6, NEWFILE); ARRAY M[0:1,0:1]; STRING S;
FOR S := "ZERO", "ONE", "TWO", "THREE" DO WRITE(F,6,S);
SEEK(F[1]); READ(F[NO],6,M[1,*]); SPACE(F,2); READ(F,3,POINTER(M[1,1])); WRITE(LINE,<2C6>,M[1,*]);
REWIND(F); READ(F); READ(F,6,S); SHOW(S);`)
    expect(lines).toEqual(['ONE THR', 'ONE'])
  })

  test('action labels take their own exceptions, and results can be used', async () => {
    const lines = await shown(
      `FILE CARD(KIND=READER); LABEL EOF, BAD; INTEGER I; BOOLEAN R;
PROCEDURE GET; READ(CARD,<I3>,I) [EOF::BAD];
GET; SHOW("NOT REACHED"); BAD: R := READ(CARD,/,I); WRITE(LINE,//,R,R.[4:1]);
GET; GET; SHOW("NOT REACHED"); EOF: SHOW(I);`,
      'DATA CARD\n1X3\nWHAT\n 77',
    )
    expect(lines).toEqual(['TRUE TRUE', '77'])
  })

  test.each([
    ['READ(CARD,/,I); READ(CARD,/,I)', '1', 'EOF NO LABEL'],
    ['READ(CARD,<I2>,I) [L]', 'XX', 'DATA ERROR'],
    ['ON ANYFAULT, GO L; WRITE(LINE,<"NO PHRASE">,I)', '', 'DATA ERROR'],
  ])('%s is fatal', async (statements, data, message) => {
    const source = program(`FILE CARD(KIND=READER); INTEGER I; LABEL L;\n${statements}; L:`)
    const { log } = await runDeck(algolJob(source, `DATA CARD\n${data}`))
    expect(log).toMatch(new RegExp(`I/O ERROR: ${message} @ \\(0000000\\d\\)\n.*I-DS`))
  })

  test('attributes in declarations, assignments and lists', async () => {
    const lines = await shown(`DEFINE AREAS = 7 #; INTEGER N; EBCDIC ARRAY E[0:29]; N := 20;
BEGIN FILE DISK(KIND=DISK, AREAS=AREAS, MAXRECSIZE=N*2, NEWFILE, TITLE="A/B."), T(KIND=TAPE, SERIALNO=("AB", , 12));
WRITE(LINE,//,DISK.AREAS, DISK.MAXRECSIZE, DISK.NEWFILE, DISK.TITLE);
DISK(BLOCKSIZE=N*4, NEWFILE=FALSE, MYUSE=IN); DISK.AREAS := * + 1;
WRITE(LINE,//,DISK.BLOCKSIZE, DISK.NEWFILE, DISK.MYUSE = VALUE(IN), DISK.AREAS);
REPLACE E BY "C/D.JUNK"; REPLACE DISK.TITLE BY E; SHOW(DISK.TITLE);
REPLACE DISK.TITLE BY "DAY", N FOR 3 DIGITS, "."; REPLACE E BY DISK.TITLE; SHOW(STRING(E,7));
WRITE(LINE,<C6,"|",C6>,T(1).SERIALNO,T(3).SERIALNO); T.SERIALNO := "TP0001"; WRITE(LINE,<C6>,T.SERIALNO) END;`)
    expect(lines).toEqual([
      '7 40 TRUE A/B.',
      '80 FALSE TRUE 8',
      'C/D.',
      'DAY020.',
      'AB |000012',
      'TP0001',
    ])
  })

  test('a translate table as an attribute', async () => {
    const lines =
      await shown(`FILE F(KIND=DISK, FRAMESIZE=8, MAXRECSIZE=3, NEWFILE, TRANSLATE=FORCESOFT); STRING S;
TRANSLATETABLE T(EBCDIC TO EBCDIC, "A" TO "Z");
F.OUTPUTTABLE := T; WRITE(F,3,"ABA"); REWIND(F); F.INPUTTABLE := T; READ(F,3,S); SHOW(S);`)
    expect(lines).toEqual(['ZBZ'])
  })

  test('OPEN and each CLOSE, as statements and as functions', async () => {
    const lines = await shown(`FILE F(KIND=DISK, NEWFILE), G(KIND=DISK, TITLE="F."); ARRAY A[0:29];
WRITE(LINE,//,OPEN(G,AVAILABLE), CLOSE(G)); WRITE(F,30,A); CLOSE(F,REWIND); CLOSE(F,*); SHOW(G.RESIDENT);
LOCK(F,CRUNCH); OPEN(G,ATEND); WRITE(LINE,//,G.CRUNCHED, G.NEXTRECORD); CLOSE(G,PURGE); SHOW(G.RESIDENT);`)
    expect(lines).toEqual(['2 30', 'FALSE', 'TRUE 1', 'FALSE'])
  })

  test('Direct I/O, by buffer and by event', async () => {
    const lines =
      await shown(`DIRECT FILE F(KIND=DISK, NEWFILE, MAXRECSIZE=30); DIRECT ARRAY D[0:1,0:29]; EVENT ARRAY E[1:2];
D[0,5] := 77; WRITE(F,30,D[0,*]); WAIT(D[0,*]); READ(F[0],30,D[1,*]) [E[2]];
WRITE(LINE,//,WAIT(E[1],E[2]), D[1,5], D[1,*].IOWORDS, D[1,*].IOCOMPLETE);`)
    expect(lines).toEqual(['2 77 30 TRUE'])
  })
})

test('a number too large for its variable is a data error', async () => {
  const body =
    'FILE CARD(KIND=READER); INTEGER I; REAL X; SHOW(READ(CARD,/,I).[4:1]); SHOW(READ(CARD,/,X).[4:1]);'
  expect(await shown(body, 'DATA CARD\n999999999999\n1E99')).toEqual(['TRUE', 'TRUE'])
})

test('every control in brackets reaches the file', async () => {
  const write = vi.spyOn(LogicalFile.prototype, 'write')
  await printed(`ARRAY A[0:21]; INTEGER STOP; STOP := 3; WRITE(LINE[STOP+1],22,A);
WRITE(LINE[STACKER 2, STATION STOP, TIMELIMIT 1.5, SUBFILE 1, DONTWAIT],22,A);`)
  expect(write.mock.calls.map(([, , control]) => control)).toEqual([
    { record: 4 },
    { stacker: 2, station: 3, timeLimit: 1.5, subfile: 1, dontWait: true },
  ])
  write.mockRestore()
})

test('options, subfiles and changes to a station list reach the file', async () => {
  const spies = (['open', 'close', 'set', 'writeLine'] as const).map((name) =>
    vi.spyOn(LogicalFile.prototype, name),
  )
  await printed(`FILE P(KIND=PORT, MAXSUBFILES=2), R(KIND=REMOTE); INTEGER I;
I := OPEN(P[SUBFILE 2], OFFER); I := CLOSE(P[SUBFILE 2], DONTWAIT); I := CLOSE(R, REEL);
REPLACE R.STATIONLIST BY * + "DC1."; REPLACE R.STATIONLIST BY * - "DC1."; WRITE(LINE[STOP],<"A">);`)
  expect(spies.flatMap((spy): unknown[] => spy.mock.calls)).toEqual(
    expect.arrayContaining([
      ['OFFER', 2],
      ['DONTWAIT', 2],
      ['REEL', undefined],
      ['STATIONLIST', '+DC1', []],
      ['STATIONLIST', '-DC1', []],
      [expect.any(Uint8Array), { stop: true }],
    ]),
  )
  for (const spy of spies) spy.mockRestore()
})

test('a BINARY deck is read as twelve punches to a column', async () => {
  const lines = await shown(
    `FILE C(KIND=READER); ARRAY A[0:19]; READ(C,20,A);
    WRITE(LINE,<2I3,2H13>,C.MAXRECSIZE,C.EXTMODE,A[0],A[19]);
    IF READ(C,20,A) THEN SHOW("END")`,
    `BINARY C\n${'A1 0'.padEnd(79)}9`,
  )
  expect(lines).toEqual(['20 6 900100000200 000000000001', 'END'])
})

test('STATE is a REAL that may also be tested', async () => {
  const lines = await shown(
    `FILE C(KIND=READER); BOOLEAN B; B := READ(C);
    IF NOT C.STATE THEN SHOW(C.STATE.[47:20] + 1); B := READ(C);
    IF C.STATE AND C.STATE.[9:1] THEN SHOW("END")`,
    'DATA C\nONE',
  )
  expect(lines).toEqual(['15', 'END'])
})

test('free-field output can be laid out in columns', async () => {
  const lines = await printed('WRITE(LINE, [2]/[4], 1, 22, 333); WRITE(LINE, //[3], 1, 2)')
  expect(lines).toEqual(['1,    22,', '333,', '1    2'])
})

test('the printer skips to a new form after line 60, unless the program counts its pages', async () => {
  const lines = await printed(`FILE P(KIND=PRINTER, PAGESIZE=255); INTEGER I;
    FOR I := 1 STEP 1 UNTIL 121 DO WRITE(LINE, <J>, I);
    THRU 70 DO WRITE(P, <"P">)`)
  expect(lines.filter((line) => line.includes('\f'))).toEqual(['\f61', '\f121', '\fP'])
})

test('a port cuts a message to the array, where any other file faults', async () => {
  const lines = await shown(`DEFINE PORTED = KIND=PORT, FRAMESIZE=8, FILENAME="P." #;
    FILE A(PORTED), B(PORTED, BLOCKSTRUCTURE=EXTERNAL);
    EBCDIC ARRAY SHORT[0:5], WIDE[0:29];
    OPEN(A, OFFER); OPEN(B);
    WRITE(A, 20, SHORT); READ(B, 30, WIDE); SHOW(B.CURRENTRECORD);
    REPLACE WIDE BY "ABCDEFGH"; WRITE(A, 8, WIDE); READ(B, 30, SHORT); WRITE(LINE, <A6>, SHORT)`)
  expect(lines).toEqual(['6', 'ABCDEF'])
})

test('a declaration may set what no equation can, and a relative file has a longer block', async () => {
  const lines = await shown(`FILE T(KIND=TAPE, UNITNO=81), P(KIND=PRINTER, PAGE=3),
      R(KIND=DISK, NEWFILE, MAXRECSIZE=10, FILEORGANIZATION=RELATIVE);
    OPEN(R); WRITE(LINE, //, T.UNITNO, P.PAGE, R.BLOCKSIZE)`)
  expect(lines).toEqual(['81 3 11'])
})

test('CHANGEFILE and REMOVEFILE give TRUE when they fail', async () => {
  const lines = await shown(`FILE F(KIND=DISK, NEWFILE), G(KIND=DISK); EBCDIC ARRAY E[0:9];
    OPEN(F); LOCK(F); REPLACE E BY "G.";
    WRITE(LINE, //, CHANGEFILE("F.", E), G.RESIDENT, REMOVEFILE("F."), REMOVEFILE("/."));
    REMOVEFILE(E); SHOW(G.RESIDENT)`)
  expect(lines).toEqual(['FALSE TRUE TRUE TRUE', 'FALSE'])
})
