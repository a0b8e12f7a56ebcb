// Decks that ask for far too much of something, with how each is refused.
import { guardianJob, mcpJob, mrxJob, nosJob, vsosJob } from './decks'

interface Excess {
  what: string
  deck: string
  refusal: RegExp
}

const DEPTH = 5000
const times = (count: number, line: string) => Array<string>(count).fill(line)
/** Definitions that each use the one before twice, so that the last is 2^40 long. */
const doublings = (define: (name: string, earlier: string) => string) =>
  Array.from({ length: 40 }, (_, index) => define(`D${index + 1}`, `D${index}`))

const compass = (...lines: string[]) =>
  nosJob('COMPASS,L=0,A.', '~eor', '          IDENT  P', lines, '          END')
const fortran = (...lines: string[]) =>
  vsosJob('FTN200,L=0.', 'LOAD,L=0.', 'GO.', '*EOR', '      PROGRAM P(OUTPUT)', lines, '      END')
const assembler = (...lines: string[]) =>
  mrxJob(
    '//EXEC PGM=ASM',
    '//PAR OMEM=P,LIST=NO',
    '//DEF ID=INPUT,FIL=SOURCE',
    '//DATA FIL=SOURCE',
    lines,
    '         END',
    '/*',
  )
const algol = (...lines: string[]) =>
  mcpJob(
    'TASK T;',
    'COMPILE P [T] WITH ALGOL GO;',
    'ALGOL DATA',
    '$ RESET LIST',
    'BEGIN',
    lines,
    'END.',
    '?IF T ISNT COMPLETEDOK THEN ABORT;',
  )
const tal = (name: string, ...lines: string[]) =>
  guardianJob(
    `EDIT ${name} !`,
    'ADD',
    '?NOLIST',
    lines,
    '//',
    'EXIT',
    `TAL /IN ${name}/ P`,
    'RUN P',
  )

export const LIMITS: { system: string; excesses: Excess[] }[] = [
  {
    system: 'nos',
    excesses: [
      {
        what: 'nesting',
        deck: nosJob('BEGIN,,INPUT.', '~eor', '.PROC,P.', 'REWIND,INPUT.', 'BEGIN,P,INPUT.'),
        refusal: /PROCEDURES NEST OVER 50 DEEP/,
      },
      {
        what: 'macros',
        deck: compass(
          'M         MACRO',
          '          M',
          '          M',
          '          ENDM',
          '          M',
        ),
        refusal: /NESTED MORE THAN 400 DEEP/,
      },
      { what: 'memory', deck: nosJob('RFL,7777777.'), refusal: /MORE THAN 377700B/ },
      {
        what: 'a program',
        deck: compass(...times(100, '          BSSZ   377000B')),
        refusal: /LONGER THAN 377777B WORDS/,
      },
      {
        what: 'a log',
        deck: nosJob('WHILE,TRUE,L.', 'COMMENT. AGAIN', 'ENDW,L.'),
        refusal: /MESSAGE LIMIT/,
      },
    ],
  },
  {
    system: 'vsos',
    excesses: [
      {
        what: 'nesting',
        deck: fortran(...times(DEPTH, '      IF (.TRUE.) THEN'), ...times(DEPTH, '      END IF')),
        refusal: /more than 100 open blocks/,
      },
      {
        what: 'memory',
        deck: fortran('      REAL A(60000,60000)', '      A(1,1) = 1'),
        refusal: /larger than memory/,
      },
      {
        what: 'a file',
        deck: vsosJob('REQUEST,BIG/99999999.'),
        refusal: /EXCEED MAXIMUM ALLOWABLE FILE SIZE/,
      },
    ],
  },
  {
    system: 'mrx',
    excesses: [
      {
        what: 'macros',
        deck: assembler(
          '         MACRO',
          '         M',
          '         M',
          '         M',
          '         MEND',
          '         M',
        ),
        refusal: /macros may nest 64 deep/,
      },
      {
        what: 'memory',
        deck: assembler(...times(100, '         BRS     60000')),
        refusal: /a program may have 65024 bytes/,
      },
      {
        what: 'a file',
        deck: mrxJob(
          '//EXEC PGM=UTIL',
          '//PAR FUNC=COPY,RECSIZ=7000',
          '//DEF ID=INPUT,FIL=C',
          '//DEF ID=OUTPUT,FIL=BIG,STA=P,ORG=R,NUM=15000000',
          '//DATA FIL=C',
          'CARD',
          '/*',
        ),
        refusal: /A FILE MAY HAVE 4 GB/,
      },
    ],
  },
  {
    system: 'mcp',
    excesses: [
      {
        what: 'nesting in WFL',
        deck: mcpJob(times(DEPTH, 'BEGIN'), times(DEPTH, 'END;')),
        refusal: /NESTED MORE THAN 100 DEEP/,
      },
      {
        what: 'nesting',
        deck: algol('REAL X; X :=', ...times(DEPTH, '('), '1', ...times(DEPTH, ')')),
        refusal: /NESTED MORE THAN 100 DEEP/,
      },
      {
        what: 'macros',
        deck: algol(
          'REAL X; DEFINE D0 = X := 1 #;',
          ...doublings((name, earlier) => `DEFINE ${name} = ${earlier}; ${earlier} #;`),
          'D40',
        ),
        refusal: /MORE THAN 1000000 SYMBOLS/,
      },
      {
        what: 'memory',
        deck: algol(
          'ARRAY A[0:99999, 0:59999]; INTEGER I;',
          'FOR I := 0 STEP 1 UNTIL 99999 DO A[I, 0] := 1',
        ),
        refusal: /ARRAYS EXCEED 50000000 WORDS/,
      },
      { what: 'recursion', deck: algol('PROCEDURE R; R;', 'R'), refusal: /STACK OVERFLOW/ },
    ],
  },
  {
    system: 'guardian',
    excesses: [
      {
        what: 'nesting',
        deck: tal('NEST', 'PROC p MAIN;', ...times(DEPTH, 'BEGIN'), ...times(DEPTH, 'END;')),
        refusal: /nested more than 100 deep/,
      },
      {
        what: 'macros',
        deck: tal(
          'MACROS',
          'INT x; DEFINE D0 = x := 1 #;',
          ...doublings((name, earlier) => `DEFINE ${name} = ${earlier}; ${earlier} #;`),
          'PROC p MAIN; BEGIN D40 END;',
        ),
        refusal: /expands without end/,
      },
      {
        what: 'memory',
        deck: tal(
          'MEMORY',
          'INT .a[0:30000], .b[0:30000], .c[0:30000];',
          'PROC p MAIN; BEGIN END;',
        ),
        refusal: /words, of 65536/,
      },
      {
        what: 'repetition',
        deck: tal(
          'REPEAT',
          'INT .a[0:9] := 30000 * [30000 * [30000 * [1]]];',
          'PROC p MAIN; BEGIN END;',
        ),
        refusal: /longer than the memory/,
      },
      {
        what: 'recursion',
        deck: tal('RECURSE', 'PROC r; BEGIN CALL r END;', 'PROC p MAIN; BEGIN CALL r END;'),
        refusal: /stack overflow/,
      },
      {
        what: 'a file',
        deck: guardianJob('FUP CREATE BIG, EXT 65535, MAXEXTENTS 9999'),
        refusal: /978/,
      },
    ],
  },
]
