import { describe, expect, test } from 'vitest'
import { algolJob, errorsIn, program, runDeck, shown } from '#tests/support/mcp/algol'

const numbered = (lines: Record<number, string>) =>
  Object.entries(lines)
    .map(([number, text]) => `${text.padEnd(72)}${number.padStart(8, '0')}`)
    .join('\n')

/** WFL that copies cards to a disk file. */
const stored = (title: string, cards: string) => `COMPILE STORE ALGOL GO;
ALGOL DATA
BEGIN FILE CARD(KIND=READER), F(KIND=DISK,NEWFILE,MAXRECSIZE=14);
ARRAY A[0:13]; WHILE NOT READ(CARD,14,A) DO WRITE(F,14,A); LOCK(F) END.
?FILE F(TITLE=${title});
DATA CARD
${cards}
?`

describe('text', () => {
  test('comments, case, and what lies beyond column 72', async () => {
    const source = `begin file line(kind=printer); % a comment; "unclosed
COMMENT it's free: 50% "text
over two cards; real Long_Name_1;
${'BEGIN long_name_1 := 1 END of the "block", 100% sure'.padEnd(72)}00000400MARK
;IF TRUE THEN BEGIN END first ELSE BEGIN END second;
write(line,<"Mixed",i2>,LONG_NAME_1) end. trailing "words`
    expect((await runDeck(algolJob(source))).lines).toEqual(['Mixed 1'])
  })

  test('text that runs past column 72 gets a warning', () => {
    const errors = errorsIn(`${'BEGIN REAL X; X := 1'.padEnd(72)}+ 2;\nEND.`)
    expect(errors).toEqual(['1: what lies beyond column 72 is ignored'])
  })

  test('few words are reserved', async () => {
    const lines = await shown(`INTEGER DATA, SIZE, WRITEX, IN, SIN, TASK, READ; LABEL EOF;
SIZE := 1; IN := 2; SIN := 3; TASK := 4; READ := 5; GO EOF; EOF: SHOW(SIZE+IN+SIN+TASK+READ);`)
    expect(lines).toEqual(['15'])
  })

  test('DEFINE takes any fragment, has parameters and obeys blocks', async () => {
    const lines = await shown(`ARRAY A[0:1];
DEFINE N = 2 #, LOW = [3:4] #, BIT(X) = (X) DIV 48].[47 - (X) MOD 48:1 #, NOTHING = #,
 TWICE[S] = BEGIN S; S END #, SUM(P,Q) = P+Q #, TEXT = "#" #,
 INNER = DEFINE K = 5 #, J = 6 #; #;
A[BIT(95)] := 1 NOTHING; TWICE[A[1] := * * N]; WRITE(LINE,//,A[1].LOW, SUM(MAX(1,N), SUM(1,1))*N, TEXT);
BEGIN INNER REAL N; N := K + J; SHOW(N) END; SHOW(N);`)
    expect(lines).toEqual(['4 5 #', '11', '2'])
  })

  test('a DEFINE that never ends is refused', () => {
    expect(errorsIn('BEGIN DEFINE A = A #; A END.')).toEqual([
      expect.stringMatching(/nested more than 100 deep/),
    ])
    const doubling = Array.from({ length: 30 }, (_, n) => `D${n + 1} = D${n} D${n} #,`).join('\n')
    expect(errorsIn(`BEGIN DEFINE D0 = #,\n${doubling} Z = #; D30 END.`)[0]).toMatch(
      /more than 1000000 symbols/,
    )
  })
})

describe('option cards', () => {
  test('OMIT follows user options, and LIST prints the source', async () => {
    const { lines, output } = await runDeck(
      algolJob(`$ SET DEBUG UNKNOWN RESET FAST
${program(`
 $ SET OMIT = NOT (DEBUG AND NOT FAST)
SHOW("KEPT");
 $ POP OMIT SET OMIT = FAST OR DEBUG
THIS IS NOT ALGOL
 $ POP OMIT RESET LIST
SHOW("UNLISTED");`)}`),
    )
    expect(lines).toEqual(['KEPT', 'UNLISTED'])
    expect(output.match(/SHOW\("\w+|NOT ALGOL/g)).toEqual(['SHOW("KEPT'])
    expect(output).toContain('NUMBER OF ERRORS DETECTED = 0.')
  })

  test('MERGE patches by sequence number, INCLUDE inserts, and faults name the number', async () => {
    const base = numbered({
      100: 'BEGIN REAL Z;',
      200: 'DISPLAY("REPLACED");',
      300: ' $ INCLUDE "PART." 20 - 30',
      350: 'DISPLAY("VOIDED");',
      400: 'Z := 1/Z',
      500: 'END.',
    })
    const part = numbered({ 10: 'NOT THIS', 20: 'DISPLAY("INCLUDED");' })
    const patch = numbered({
      150: 'DISPLAY("ADDED");',
      200: 'DISPLAY("PATCHED");',
      340: '$ SET VOIDT',
      360: '$ POP VOIDT',
    })
    const { log } = await runDeck(`?BEGIN JOB J;\n${stored('BASE', base)}${stored('PART', part)}
COMPILE P ALGOL GO; COMPILER FILE SOURCE(TITLE=BASE);\nALGOL DATA\n$ SET MERGE\n${patch}\n?END JOB`)
    expect(log.match(/(?<=DISPLAY:)\w+/g)).toEqual(['ADDED', 'PATCHED', 'INCLUDED'])
    expect(log).toContain('DIVIDE BY ZERO @ (00000400)')
  })

  test('a file that is missing, or includes itself, is an error', async () => {
    const { output } = await runDeck(`?BEGIN JOB J;\n${stored('SELF', '$ INCLUDE "SELF."')}
COMPILE P ALGOL GO;\nALGOL DATA\nBEGIN\n$ INCLUDE "ABSENT."\n$ INCLUDE "SELF."\nEND.\n?END JOB`)
    expect(output).toMatch(/00000002: THE FILE ABSENT IS NOT AVAILABLE[^]*NESTED MORE THAN 10 DEEP/)
  })

  test('ASCII changes the code of strings and files', async () => {
    const { lines } = await runDeck(
      algolJob(
        `$ SET ASCII\n${program('WRITE(LINE,<"A IS",I3,L5>,"A"+0,LINE.INTMODE = VALUE(ASCII));')}`,
      ),
    )
    expect(lines).toEqual(['A IS 65 TRUE'])
  })

  test('WRITEAFTER moves the paper first', async () => {
    const body = program('WRITE(LINE,<"A">); WRITE(LINE[SPACE 2],<"B">); WRITE(LINE,<"C">);')
    const { lines } = await runDeck(algolJob(`$ SET WRITEAFTER\n${body}`))
    expect(lines.join('|')).toMatch(/A\|\|B\|C$/)
  })
})
