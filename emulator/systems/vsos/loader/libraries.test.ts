import { describe, expect, test } from 'vitest'
import { runTasks } from '#tests/support/vsos/tasks'

const value = (name: string, result: number) => `FUNCTION ${name}()\n${name} = ${result}\nEND\n`
const objects = {
  BINARY: 'PROGRAM SHOW\nPRINT *, KA(), KB()\nEND',
  NEW: value('KA', 1),
  OLD: value('KA', 2) + value('KB', 3),
  NEWER: value('KA', 4) + value('KB', 5),
}

async function expectFaults(setUp: string, faults: string[][], groups: string[] = []) {
  const steps = faults.map(([statement]) => `${statement}\nSET,R0=RC.`)
  const { said, codes } = await runTasks(`TV,8+.\n${setUp}\n${steps.join('\n')}`, {
    objects,
    groups,
  })
  const parts = said.split('SET,R0=RC.')
  faults.forEach(([, message], index) => expect(parts[index]).toContain(message))
  expect(codes).toEqual(faults.map(([, message]) => (/^W/.test(message) ? 4 : 8)))
}

describe('OLE', () => {
  test('keeps the first of two modules, and lists them in order', async () => {
    const { printed, said } = await runTasks(
      'OLE,INPUT=NEW,OLD,NEWLIB=LIB.\nLOAD,LIB=LIB,L=0.\nGO.',
      { objects },
    )
    expect(printed.join('\n')).toMatch(/LIBRARY LIB\n.*\nKA \d+ \S+ \S+ KA\nKB .* KB\n1 3$/)
    expect(said).toContain('OLE TERMINATED')
  })

  test('omits, selects, merges, and writes over one of its inputs', async () => {
    const { printed } = await runTasks(
      `OLE,I=OLD,NEWLIB=LIB,LO=0.
      OLE,I=LIB,NEWER,OMIT=LIB,KB,NEWLIB=LIB,LO=0.
      LOAD,LIB=LIB,L=0.
      GO.
      OLE,I=BINARY,NEWER,OLD,SELECT=NEWER,KA,MODMERGE=ALL,OUTPUT=LIST/4.
      LOAD,ALL,L=0.
      GO.
      OLE,LO=NEW,LIB.`,
      { objects },
    )
    expect(printed.slice(0, 2)).toEqual(['2 5', '4 3'])
    expect(
      printed
        .filter((line) => /^(FILE|K)/.test(line))
        .map((line) => line.slice(0, 8).replace(/ \d.*/, '')),
    ).toEqual(['FILE NEW', 'KA', 'FILE LIB', 'KA', 'KB'])
  })

  test('has a message for each fault', () =>
    expectFaults('OLE,I=OLD,DLIB=DYN.\nLOAD.', [
      ['OLE,NEWLIB=X.', 'MISSING INPUT FILE'],
      ['OLE,I=OLD,NEWLIB=X,DLIB=Y.', 'ILLEGAL PARAMETER'],
      ['OLE,I=OLD,LO=0,OUTPUT=X.', 'CONTRADICTION, LIST=0 AND OUTPUT='],
      ['OLE,I=OLD,OMIT=OLD.', 'OMIT PARAMETER MISSING A FILE OR MODULE'],
      ['OLE,I=OLD,SELECT=NEW,KA.', 'FILE NAMED NEW NOT AN INPUT FILE'],
      ['OLE,I=OLD,SELECT=OLD,KA,OMIT=OLD,KB.', 'MORE THAN ONE OMIT/SELECT FOR OLD'],
      ['OLE,I=OLD,SELECT=OLD,KC.', 'MODULE KC NOT ON FILE OLD'],
      ['OLE,I=GO.', 'MODULE ON FILE GO HAS NO HEADER'],
      ['OLE,I=ABSENT.', '1425 FILE ABSENT DOES NOT EXIST'],
      ['OLE,I=OLD,ORIGIN=#1000.', 'F OLE 7250 DLIB REQUIRED'],
      ['OLE,I=DYN.', 'F OLE 7252 INPUT FILE DYN WAS BUILT WITH DLIB'],
      [
        'OLE,I=OLD,DLIB=X,ORIGIN=7FFF00000000.',
        'W OLE 7251 MAXIMUM ORIGIN ADDRESS MUST BE #7FFEFFFF',
      ],
      ['OLE,I=NEW,OMIT=NEW,KA.', 'WARNING - NO OBJECT FILE CREATED'],
    ]))
})

describe('dynamic libraries', () => {
  test('are searched when the task starts, unless it was linked statically', async () => {
    const { printed, said, codes } = await runTasks(
      `OLE,I=OLD,DLIB=DYN,LO=0.
      LOAD,ULIB=DYN,VALIDATE=Y,L=0.
      LOAD,ULIB=DYN,LINK=S,CN=FIXED,L=0.
      GO.
      OLE,I=NEWER,DLIB=DYN,LO=0.
      GO.
      SET,R0=RC.
      FIXED.
      TASKATT,GO,VALIDATE=Y.
      GO.
      SET,R0=RC.
      OLE,I=NEW,OLD,DLIB=OTHER,LO=0.
      TASKATT,GO,ULIB=OTHER.
      GO.
      SET,R0=RC.
      RETURN,OTHER.
      GO.`,
      { objects },
    )
    expect(printed).toEqual(['2 3', '4 5', '2 3', '4 5', '1 3'])
    expect(codes).toEqual([0, 4, 0])
    expect(said).toContain('W LINKER 1738 CONTROLLEE USING WRONG LIBRARIES')
    expect(said).toContain('F LINKER 1736 CONTROLLEE REQUIRES USER DYN/SHARED LIB - OTHER')
  })

  test("leave the controllee's common blocks as they are", async () => {
    const { printed, said } = await runTasks('OLE,I=SUB,DLIB=DYN,LO=0.\nLOAD,ULIB=DYN,L=0.\nGO.', {
      objects: {
        BINARY: 'PROGRAM P\nCOMMON /C/ K\nDATA K /7/\nCALL S\nEND',
        SUB: 'SUBROUTINE S\nCOMMON /C/ K, L /D/ M\nDATA K, M /8, 9/\nPRINT *, K, M\nEND',
      },
    })
    expect(printed).toEqual(['7 9'])
    expect(said).toContain('7002 SHORT COMMON BLOCK C IN S-LENGTH 1 RETAINED')
  })
})

describe('SLGEN', () => {
  test("builds a library for SLIB=, which comes after the user's own", async () => {
    const { printed } = await runTasks(
      `OLE,I=OLD,NEWLIB=ROUTINES,LO=0.
      SLGEN,VERSION=ONE.
      OLE,I=NEW,DLIB=DYN,LO=0.
      LOAD,SLIB=NEWSLIB,ULIB=DYN,L=0.
      GO.
      TOOL.
      SLGEN,NEWSLIB,LIBRARY=COPIED,LIST=0.
      LOAD,SLIB=COPIED,L=0.
      GO.`,
      {
        objects,
        groups: [
          'UTL,LINKER,BINARY,CN=LK,L=0.\nlib, routines.\nUTL,TOOL,BINARY,NEWER,\nCN=TOOL,L=0.\nEND.',
        ],
      },
    )
    expect(printed.slice(0, 3)).toEqual([
      'SHARED LIBRARY NEWSLIB VERSION ONE ORIGIN #800000000000',
      'UTILITY LINKER',
      'UTILITY TOOL',
    ])
    expect(printed.slice(-3)).toEqual(['1 3', '4 5', '2 3'])
  })

  test('has a message for each fault', () => {
    const linker = 'UTL,LINKER,BINARY.\n'
    const scripts = [
      ['UTL,TOOL,BINARY.', 'F SLGEN 7103 LINKER IS NOT THE FIRST UTILITY'],
      [
        `${linker}UTL,TOOL,BINARY.\nLIB,SYSLIB.\nEND.`,
        'W SLGEN 7104 UTILITY TOOL WAS ADDED BEFORE SYSLIB',
      ],
      ['UTL,LINKER,OLD.', '7106 LINKER UTILITY IS NOT VALID'],
      ['LIB,SYSLIB.\nUTL,TOOL,OLD.', '7101 FORMAT OF UTILITY FILE TOOL IS BAD'],
      ['ADD,X.', '7107 DIRECTIVE SPECIFIED IS NOT VALID - ADD,X.'],
      [`LIB,${'X'.repeat(60)}\n`.repeat(70), '7108 DIRECTIVE EXCEEDS'],
      ['LIB,NINECHARS.', '7109 FILENAME EXCEEDS'],
      ['UTL,LINKER,BINARY,ORIGIN=100000.', '7110 WRONG FORMAT'],
      ['LIB,SYSLIB.', '7111 EOF REACHED BEFORE END DIRECTIVE'],
      [linker + linker, '7112 LINKER ALREADY EXISTS'],
      ['LIB,OLD.', '7113 INVALID LIBRARY OLD'],
      ['END.', '7100 FORMAT OF SHARED LIBRARY IS NOT VALID - THERE IS NO LIB DIRECTIVE'],
    ]
    return expectFaults(
      '',
      [
        ['SLGEN,OLD.', '7100 FORMAT OF SHARED LIBRARY IS NOT VALID'],
        ['SLGEN,VERSION=NINECHARS.', '7105 VERSION CANNOT EXCEED 8 CHARACTERS'],
        ['SLGEN,SHRLIB,ORIGIN=1000.', '7114 ORIGIN IS MUTUALLY EXCLUSIVE WITH OLDLIB'],
        ...scripts.map(([, message]) => ['SLGEN.', message]),
      ],
      scripts.map(([script]) => script),
    )
  })
})

describe('TASKATT', () => {
  test('SAVE=Y keeps a drop file of the length that DFL= gives', async () => {
    const { printed } = await runTasks(
      'LOAD,BINARY,OLD,L=0.\nTASKATT,GO,SAVE=Y,DFL=100,MAP=Y.\nGO.\nFILES,2GO.\nDUMP,2GO.',
      { objects },
    )
    expect(printed.find((line) => line.startsWith('2GO'))).toMatch(/ 0*100 /)
    expect(printed).toContain('CAUSE NORMAL TERMINATION')
  })

  test('has a message for each fault', () =>
    expectFaults(
      `OLE,I=OLD,DLIB=DYN.
      LOAD,ULIB=DYN.
      LOAD,ULIB=DYN,LINK=S,CN=FIXED.
      LOAD,BINARY,OLD,LINK=M,CN=WHOLE.
      TASKATT,WHOLE,SAVE=Y.
      WHOLE.
      LOAD,CN=LOCKED.
      PERMIT,LOCKED,AC=RX.`,
      [
        ['TASKATT,OLD.', '7200 FILE OLD IS NOT EXECUTABLE'],
        ['TASKATT,GO,ULIB=OLD.', '7201 FILE OLD IS NOT A DYNAMIC/SHARED LIBRARY'],
        [
          'TASKATT,WHOLE,SLIB=SHRLIB.',
          '7202 CONTROLLEE WHOLE WAS NOT LOADED WITH THE SYSTEM SHARED LIBRARY',
        ],
        [
          'TASKATT,WHOLE,ULIB=DYN.',
          '7203 CONTROLLEE WHOLE WAS NOT LOADED WITH A USER DYNAMIC LIBRARY',
        ],
        ['TASKATT,FIXED,ULIB=DYN.', '7204 CONTROLLEE FIXED WAS LOADED TO USE LIBRARY STATICLY'],
        ['TASKATT,ABSENT.', '7205 FILE ABSENT DOES NOT EXIST'],
        ['TASKATT,2WHOLE.', '7206 CAN NOT BE USED TO MODIFY A DROP FILE'],
        ['TASKATT,LOCKED,SAVE=Y.', '1726 ACCESS VIOLATION ON FILE LOCKED'],
      ],
    ))
})
