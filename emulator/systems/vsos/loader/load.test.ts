import { describe, expect, test } from 'vitest'
import { runTasks, sessionWith } from '#tests/support/vsos/tasks'

const MAIN = `
  PROGRAM TOP
  COMMON /ONE/ A(600) /TWO/ B(10) // C(4)
  CALL GREET
  END`
const greeting = (text: string, name = 'GREET') => `
  SUBROUTINE ${name}
  PRINT *, '${text}'
  END`
const objects = { BINARY: MAIN + greeting('HELLO'), ALONE: MAIN, OTHER: greeting('OTHER') }

function addressOf(name: string, printed: string[], column = 1) {
  return printed.find((line) => line.startsWith(`${name} #`))!.split(' ')[column]
}

describe('the map', () => {
  test('gives bit addresses from #80000, with each common block on a block boundary', async () => {
    const { printed } = await runTasks('LOAD,VR=FIRST,LO=X.', { objects })
    expect(printed[0]).toMatch(
      /^LOAD MAP OF GO VERSION FIRST LOADED \d\d\/\d\d\/\d\d \d\d\.\d\d\.\d\d$/,
    )
    expect(['TOP', '*ONE', '*TWO', '*'].map((name) => addressOf(name, printed))).toEqual([
      '#80000',
      '#88000',
      '#98000',
      '#A0000',
    ])
    expect(printed).toEqual(
      expect.arrayContaining([
        'TRANSFER ADDRESS #80000 (TOP)',
        'DYNAMIC STACK ADDRESS #A8000',
        '*ONE TOP',
        'GREET GREET TOP',
      ]),
    )
  })

  test.each([
    ['O=28000', 'TOP', '#28000'],
    ['GRLPALL= ', 'TOP', '#400000'],
    ['GRSP=GREET,#200000', 'GREET', '#200000'],
    ['GRSP=*TWO,#88000', '*ONE', '#90000'],
    ['GRSP=*TWO,TSP=4', '*TWO', '#A0000'],
    ['GRLP=*ONE,*TWO,GRLP=*', '*TWO', '#410000'],
    ['GRLP=*ONE,*TWO,GRLP=*', '*', '#800000'],
    ['GROS=*ONE,#108000', '*ONE', '#180000'],
    ['GROS=*ONE,GROS=*TWO', '*TWO', '#110000'],
    ['GROL=*TWO', '*TWO', '#400000'],
    ['DSA=1000000', 'DYNAMIC STACK ADDRESS', '#1000000'],
  ])('LOAD,%s puts %s at %s, and the program runs', async (parameters, name, address) => {
    const { printed } = await runTasks(`LOAD,${parameters}.\nGO.`, {
      objects: { BINARY: objects.BINARY },
    })
    expect(addressOf(name, printed, name.split(' ').length)).toBe(address)
    expect(printed.at(-1)).toBe('HELLO')
  })

  test('GDWC=NO puts all of the code before the data', async () => {
    const isDataFirst = async (choice: string) => {
      const { printed } = await runTasks(`LOAD,GDWC=${choice}.`, { objects })
      return (
        parseInt(addressOf('TOP', printed, 3).slice(1), 16) <
        parseInt(addressOf('GREET', printed).slice(1), 16)
      )
    }
    expect([await isDataFirst('YES'), await isDataFirst('NO')]).toEqual([true, false])
  })
})

test('the file starts with a minus page, and registers that hold VR, the date and the time', async () => {
  const reader = `
    PROGRAM PEEK
    CHARACTER*8 W(1024)
    COMMON /BUF/ K(1024)
    EQUIVALENCE (W, K)
    CALL Q5OPEN('LFN=','GO','ACS=','R','BUF1=',K,'BUFL1=',2)
    CALL Q5READ('LFN=','GO','WAIT')
    PRINT '(1X,I3,3(1X,A))', K(154), W(523), W(524), W(525)
    END`
  const { printed } = await runTasks('LOAD,ALONE,L=0,VR=V2,DFL=#30.\nPEEK.', {
    objects,
    programs: { PEEK: reader },
  })
  expect(printed[0]).toMatch(/^48 V2 \d\d\/\d\d\/\d\d \d\d\.\d\d\.\d\d$/)
})

test.each([
  ['', '0000000000000000 0000000000000000 000C1F1C000C1F1C 0000000000000000'],
  [',GROS=*FREE', '0000000000000000 0000000000000000 000C1F1C000C1F1C 000C1F1C000C1F1C'],
  [
    ',INITCOM=INDEF,INITFS=ZERO',
    '7D1E161C701F1D00 7D1E161C701F1D00 0000000000000000 7D1E161C701F1D00',
  ],
  [
    ',INITCOM=#AB,INITFS=HFPZERO,GROL=*FREE',
    '00000000000000AB 00000000000000AB 8E0000008E000000 8E0000008E000000',
  ],
])('initial values with LOAD%s', async (parameters, words) => {
  const BINARY = `
    PROGRAM FILL
    COMMON /KEPT/ K, KSET // KBLANK /FREE/ KFREE
    DATA LSET, KSET /5, 6/
    PRINT '(4(1X,Z16.16),2I2)', LOCAL, K, KBLANK, KFREE, LSET, KSET
    END`
  const { printed } = await runTasks(`LOAD,L=0${parameters}.\nGO.`, { objects: { BINARY } })
  expect(printed).toEqual([`${words} 5 6`])
})

test('libraries are searched in order, for what their own modules call too', async () => {
  const { printed, said } = await runTasks(
    `OLE,I=RELAY,NEWLIB=L1,LO=0.
    OLE,I=OTHER,DEEP,NEWLIB=L2,LO=0.
    LOAD,B=ALONE,LIB=L1,L2,SYSLIB,LINK=M,L=0.
    GO.
    LOAD,ALONE,LIB=L2,L1,L=0.
    GO.
    LOAD,ALONE,LIB=L2,EQUATE=INNER,GREET,L=0.
    GO.
    LOAD,OTHER,LIB=L2,ENTRY=INNER,L=0.
    GO.`,
    {
      objects: {
        ...objects,
        RELAY: 'SUBROUTINE GREET\nCALL INNER\nEND',
        DEEP: greeting('INNER', 'INNER'),
      },
    },
  )
  expect(printed).toEqual(['INNER', 'OTHER', 'INNER', 'INNER'])
  expect(said).not.toContain('WARNING')
})

test('EQUATE joins common blocks, and EXTERNAL fetches BLOCK DATA from a library', async () => {
  const { printed } = await runTasks(
    'OLE,I=PRESET,LO=0.\nLOAD,LIB=NEWLIB,EQUATE=*NEW,*OLD,L=0.\nGO.',
    {
      objects: {
        BINARY: 'PROGRAM P\nEXTERNAL START\nCOMMON /OLD/ K\nPRINT *, K\nEND',
        PRESET: 'BLOCK DATA START\nCOMMON /NEW/ K\nDATA K /41/\nEND',
      },
    },
  )
  expect(printed).toEqual(['41'])
})

test('INPUT= gives further parameters, over several lines', async () => {
  const { printed } = await runTasks('LOAD,ALONE,I=INPUT.\nFAR.', {
    objects,
    groups: [',B=OTHER, cn=FA\nR,\nL=0. THE END'],
  })
  expect(printed).toEqual(['OTHER'])
})

test('a missing external loads quietly, and aborts the task that calls it', async () => {
  const { said, codes, status } = await runTasks('LOAD,ALONE,L=0.\nSET,R0=RC.\nGO.', { objects })
  expect([codes, status]).toEqual([[0], 'aborted'])
  expect(said).toContain('F LINKER 7001 UNSATISFIED EXTERNAL GREET\nGO ABORTED IN TOP AT LINE 3')
})

test('each fault has its message and return code', async () => {
  const faults: [string, number, string][] = [
    ['ALONE,LINK=M', 4, 'WARNING UNSATISFIED EXTERNAL(S) DETECTED DURING LOAD\nNOT FOUND: GREET'],
    ['ALONE,VALIDATE=Y', 4, 'WARNING UNSATISFIED EXTERNAL(S)'],
    [
      'BINARY,OTHER',
      4,
      'WARNING GREET IS DUPLICATE ENTRY POINT IN MODULES GREET AND GREET\nWARNING MODULE GREET FROM FILE OTHER IS INACCESSIBLE',
    ],
    [
      'BINARY,SECOND',
      4,
      "WARNING MULTIPLE TRANSFER SYMBOLS DEFINED\nLENGTHS DON'T MATCH FOR COMMON BLOCK TWO IN MODULE SECOND",
    ],
    ['GRLPALL,O=80000', 4, 'ORIGIN NOT ON LARGE PAGE BOUNDARY - ORIGIN = #400000'],
    ['OTHER', 8, 'NO ENTRY'],
    ['EN=NOWHERE', 8, 'NO ENTRY'],
    ['ABSENT', 8, 'ERROR OPENING FILE ABSENT'],
    ['LIB=ABSENT', 8, 'ERROR OPENING LIBRARY FILE ABSENT'],
    ['NEWLIB', 8, "BAD BINARY FILE NEWLIB THE WORD 'MODULE' NOT FOUND"],
    ['LIB=OTHER', 8, "BAD LIB FILE OTHER THE WORD 'LIBRARY' NOT FOUND"],
    ['ULIB=NEWLIB', 8, 'FILE NEWLIB IS NOT A DYNAMIC/SHARED LIBRARY'],
    ['GRLP=*ONE,#80000', 8, 'BAD ORIGIN ADDRESS FOR GROUP'],
    ['O=40', 8, 'BAD ORIGIN ADDRESS FOR GROUP'],
    ['O=8G', 8, 'ILLEGAL CHAR NUMBER 8G'],
    [
      'GRSP=*ONE,#100000,GRSP=*TWO,#108000',
      8,
      'GROUP ORIGIN AT ADDRESS WHICH IS ALREADY ALLOCATED',
    ],
    ['DSA=88000', 8, 'ALREADY ALLOCATED'],
    ['GROL=*ONE,#400000000', 8, 'THE PROGRAM MUST LIE IN THE FIRST 125829120 WORDS'],
    ['GRSP=TOP,*ONE', 8, 'MODULES, NAMED, AND BLANK COMMON CANNOT BE GROUPED TOGETHER'],
    ['GRSP=*ONE,GRLP=*ONE', 8, 'UNDEFINED NAME OR ALREADY IN GROUP - *ONE'],
    ['GROS=*NONE', 8, 'UNDEFINED NAME OR ALREADY IN GROUP - *NONE'],
    ['SECOND,GROS=*TWO', 8, 'CANNOT GROS/GROL A PRESET COMMON BLOCK'],
    ['LINK=Q', 8, 'ILLEGAL LINK OPTION Q'],
    ['TSP=2', 8, 'WRONG TARGET PAGE SIZE'],
    ['VALIDATE=MAYBE', 8, 'VALIDATE OPTION - MUST BE Y/N'],
    ['VR=NINECHARS', 8, 'PARAMETER TOO LONG TO PROCESS'],
    ['CN=9GO', 8, 'CONTROLLEE FORMAT ERROR'],
    ['LIST=A/B/C', 8, 'LOADMAP FORMAT ERROR'],
    ['BINARY,,OTHER', 8, 'CONSECUTIVE DELIMITERS IN EXECUTE LINE'],
    ['EQUATE=A', 8, 'INVALID PARAMETER EQUATE=A\nILLEGAL COMMAND'],
    ['INITCOM=ONES', 8, 'INVALID PARAMETER INITCOM=ONES'],
    ['A,B,C,D,E,F,H,J,K,M,N', 8, 'MORE THAN 10 OBJECT FILES'],
  ]
  const steps = faults.map(([parameters]) => `LOAD,${parameters}.\nSET,R0=RC.`)
  const SECOND = 'PROGRAM SECOND\nCOMMON /TWO/ B(3) // C(9)\nDATA B /3*1.0/\nEND'
  const { said, codes } = await runTasks(`TV,8+.\nOLE,I=OTHER.\n${steps.join('\n')}`, {
    objects: { ...objects, SECOND },
  })
  const parts = said.split(/^LOAD,/m).slice(1)
  faults.forEach(([parameters, code, message], index) => {
    expect(parts[index]).toContain(message)
    expect(codes[index], parameters).toBe(code)
  })
})

test('at a terminal it asks for its parameters', async () => {
  const { type } = await sessionWith(objects.BINARY)
  const prompts = []
  for (const line of ['LOAD', 'BINARY', '28000', ' ', 'CN=MINE', 'L=0'])
    prompts.push((await type(line)).trim().split('\n').at(-1))
  expect(prompts).toEqual([
    'input ?',
    'origin ?',
    'entry ?',
    'any other options ?',
    'continue',
    'continue',
  ])
  expect(await type(' ')).toContain('ALL DONE')
  expect(await type('DUMP,MINE')).toMatch(/TOP +#28000/)
})
