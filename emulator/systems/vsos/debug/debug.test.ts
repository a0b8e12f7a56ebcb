import { expect, test } from 'vitest'
import { runProgram, runTasks, sessionWith } from '#tests/support/vsos/tasks'
import { DEBUG_DIRECTIVES } from './directives'

const PROGRAM = `
  PROGRAM TALLY
  DIMENSION KS(4)
  CHARACTER*8 WORD
  DESCRIPTOR KD
  DATA KS /10, 20, 30, 40/, WORD /'ORIGINAL'/, X /1.5/
  ASSIGN KD, KS(3;2)
  KPTR = LOC(WORD)
  DO 10 I = 1, 4
  CALL ADD(KS(I), KSUM)
  10 X = X*2
  20 PRINT *, 'RESULT ', WORD, KSUM, X
  END
  SUBROUTINE ADD(N, KTOTAL)
  KTOTAL = KTOTAL + N
  END
  SUBROUTINE SPARE
  PRINT *, 'SPARE'
  END`

/** The lines that DEBUG answered with, less their addresses, and what the program printed. */
async function debug(directives: string) {
  const result = await runProgram(PROGRAM, 'DEBUG,GO,O=LOG.\nSET,R0=RC.\nCOPYL,LOG,OUTPUT.', {
    groups: [directives],
  })
  const start = result.printed.findIndex((line) => line.includes('DYNAMIC LINKING'))
  const answers = result.printed.slice(start + 1).filter((line) => !line.startsWith('?'))
  return {
    ...result,
    answers: answers.map((line) => line.replace(/#[0-9A-F]{5} ?/g, '').trim()),
    program: result.printed.slice(0, start),
  }
}

test('there are 29 directives', () => {
  expect(DEBUG_DIRECTIVES.entries).toHaveLength(29)
})

test('displays words by name, offset, descriptor and pointer', async () => {
  const { answers, codes } = await debug(`
    BKPT 20
    EX
    dd ks+1,2
    ROLL 1
    BACK,2
    DD,KS+C0/X
    DDECIMAL/H KD,2
    DFLOAT X
    DI WORD
    DD
    IDI KPTR
    DD ADD=KTOTAL
    SNAP TALLY=KS,5`)
  expect(answers.slice(1, -2).map((line) => line.replace(/^0{14}/, ''))).toEqual([
    ...['14 20', '1E 30', '28 40', '14 20', '1E 30', '28 40'],
    ...['00000000 0', '0000001E 30', 'FFD6600000000000 2.4000000000000E+1'],
    ...[
      '4F524947494E414C ORIGINAL',
      expect.stringMatching(/^4F524947494E414C \d+$/),
      '4F524947494E414C ORIGINAL',
      '64 100',
    ],
  ])
  expect(answers.at(-2)).toMatch(/^000000000000000A 0+14 0+1E 0+28 \.{31}\($/)
  expect(codes).toEqual([0])
})

test('alters words before the program starts and at a breakpoint', async () => {
  const { program } = await debug(`
    DECIMAL KS,-1,2
    HEX KS+2/W,0,100
    DE/H KS+E0/X,5
    ASCII WORD+20/X,"a, """
    BKPT 11/L
    EXECUTE
    FLOAT X,2.5E1
    C`)
  expect(program).toEqual(['RESULT ORIGa, " 262 25.0'])
})

test('keeps registers, and finds addresses through them', async () => {
  const { answers } = await debug(`
    EDREG 20,-2,3
    DDREG
    EFREG,/H,60,0.5
    DFREG/H 60
    EREG 22,41424344
    DREG/H 45
    BKPT 8/L
    EXECUTE
    DI KPTR
    EREG 14,80000
    HEX 0=80000/X,0,80000
    IDREG 14
    DD 0=((14))
    SNAP 22,R`)
  expect(answers.filter((line) => !line.includes(' AT ')).toSpliced(4, 1)).toEqual([
    ...[
      'REG #20 0000FFFFFFFFFFFE -2',
      'REG #21 0000000000000003 3',
      'REG #60 E9400000 5.000000E-1',
      'REG #45 41424344 ABCD',
    ],
    ...[
      '0000000000080000 ........',
      '0000000000080000 524288',
      'REG #22 0000000041424344 ....ABCD',
    ],
  ])
})

test('counts breakpoints, tests their conditions, steps, and traces', async () => {
  const { answers, program } = await debug(`
    BKPT ADD=14/L
    EXECUTE
    TRACE
    BKPT TALLY=10/S, IFF (X.GT.5.0)
    CONTINUE #3
    BKPTR ADD=14/L
    STEP 2
    STAT
    BKPTR
    BKPT TALLY=20/S,IF(KSUM.EQ.KS)
    CONTINUE`)
  expect(answers).toEqual([
    ...[
      'BREAKPOINT AT ADD LINE 14',
      'AT ADD LINE 14',
      'CALLED FROM TALLY LINE 9',
      'BREAKPOINT AT TALLY LINE 10',
    ],
    ...['ADD LINE 14 WAS HIT 2 TIMES', 'TALLY LINE 10 WAS HIT 1 TIMES', 'STOPPED AT ADD LINE 14'],
    ...[
      'BREAKPOINT TALLY LINE 10 IFF(X.GT.5.0)',
      'LAST DIRECTIVE STEP 2',
      'LAST BKPT BKPT,TALLY=10/S IFF(X.GT.5.0)',
    ],
    ...['LAST MODULE ADD', 'LAST TYPE L', 'NEXT ADDRESS ADD LINE 14'],
  ])
  expect(program).toEqual(['RESULT ORIGINAL 100 24.0'])
})

test('stops after, or only reports, the statements that refer to a word', async () => {
  const { answers, program } = await debug(
    'MBKPT/R KS+2\nEXECUTE\nMBKPTR\nMBKPT/W TALLY=KSUM,*\nCONTINUE',
  )
  expect(answers).toEqual([
    'MEMORY BREAKPOINT 000000000000001E READ AT ADD LINE 14',
    'STOPPED AT ADD LINE 15',
    'MEMORY BREAKPOINT 0000000000000064 WRITE AT ADD LINE 14',
  ])
  expect(program).toHaveLength(1)
})

test.each([
  ['DECIMAL KSUM,3\nEXECUTE 20', ['RESULT ORIGINAL 3 1.5']],
  ['EXECUTE 8/L', ['RESULT ORIGINAL 100 24.0']],
  ['EXECUTE SPARE=0/X', ['SPARE']],
  ['BKPT 20\nEXECUTE\nEND\nCONTINUE', []],
  ['BKPT 20\nEXECUTE', []],
])('%j', async (directives, printed) => {
  expect(await debug(directives)).toMatchObject({ program: printed, codes: [0] })
})

test('a directive that cannot be obeyed gets a message and code 4, and the rest are read', async () => {
  const faults = [
    ...['ROLL', 'DREG', 'CONTINUE', 'STEP'].map((line) => [line, 'TRY AGAIN']),
    ...[
      'D KS',
      'FLY',
      'DI/Q KS',
      'DI KS,17',
      'DECIMAL KS,1.5',
      'ASCII WORD,"OPEN',
      'DI 0=X/S',
      'DREG FF,2',
      'BKPT 20,IF(X)',
    ].map((line) => [line, 'BAD COMMAND']),
    ['DI NOWHERE=X', 'NO SUCH MODULE'],
    ['DI Y', 'NO SUCH SYMBOL'],
    ['BKPT 99/L', 'NO SUCH SYMBOL'],
    ['DI 0=3FFF', 'ADR IN REG FILE'],
    ['DI 0=FFFFFFFFF', 'OUT OF BOUND MEMORY REFERENCE'],
    ['DI ADD=9000/X', 'ADR BEYOND MOD'],
    ['BKPT KS', 'ADR NOT COD ADR'],
    ['EXECUTE X', 'ADR NOT COD ADR'],
    ['BKPTR 20', 'BKPT NOT FOUND'],
    ['MBKPTR', 'BKPT NOT FOUND'],
    [
      `${[6, 7, 8, 9, 10, 11, 12, 'ADD=14', 15].map((line) => `BKPT ${line}/L`).join('\n')}`,
      'BKPT TABLE FULL',
    ],
  ]
  const { answers, codes, said } = await debug(faults.map(([line]) => line).join('\n'))
  expect(answers).toEqual(faults.map(([, message]) => message))
  expect(codes).toEqual([4])
  expect(said).toContain('NO SUCH SYMBOL: DI Y')
})

test('shares OUTPUT with the program, honours SDEB, and aborts with its controllee', async () => {
  const { printed, said, status } = await runTasks(
    'TV,8+.\nDEBUG.\nDEBUG,BINARY.\nDEBUG,GO,Z=1.\nFTN200,SDEB,L=0.\nLOAD,L=0,LINK=M.\nDEBUG,GO.',
    {
      programs: { GO: 'END' },
      groups: ["      PRINT *, 'MINE'\n      K = 1/K\n      END", 'DI K\nEXECUTE'],
    },
  )
  expect(printed).toEqual(['MINE', '? DI K', 'NO SUCH SYMBOL', '? EXECUTE'])
  expect(said).toMatch(
    /NO PARAMETERS SPECIFIED[^]*NONEXECUTABLE FILE[^]*FORMAT ERROR[^]*ABORTED IN/,
  )
  expect(status).toBe('aborted')
})

test('RESTORE undoes a change to the shared library, which can be made only once', async () => {
  const { printed } = await runTasks(
    'OLE,I=SUB,LO=0.\nSLGEN,LIST=0.\nLOAD,SLIB=NEWSLIB,L=0.\nDEBUG,GO.',
    {
      objects: { BINARY: 'CALL S\nEND', SUB: 'SUBROUTINE S\nDATA K, L /1, 2/\nPRINT *, K, L\nEND' },
      groups: ['LIB,NEWLIB.\nEND.', 'DE S=K,7\nDE L,8\nDE L,9\nRESTORE K\nEXECUTE'],
    },
  )
  expect(printed[0]).toBe('1 8')
  expect(printed).toContain('W DEBUG 7312 LOCATION IN SHARED LIBRARY IS ALREADY ALTERED')
})

test('at a terminal it prompts, and answers on the screen', async () => {
  const { type } = await sessionWith(PROGRAM)
  expect(await type('DEBUG,GO')).toMatch(/\?\s*$/)
  await type('BKPT 20')
  expect(await type('EXECUTE')).toContain('TALLY LINE 11')
  expect(await type('DD KSUM')).toMatch(/0064 +100/)
  expect(await type('C')).toMatch(/RESULT[^]*ALL DONE/)
})
