import { describe, expect, it } from 'vitest'
import { deck, runDeck } from '#tests/support/nos/decks'
import { mainUnit, say, source, subroutine } from '#tests/support/nos/programs'

const HELLO = mainUnit('HELLO', [say('HELLO')])
const FAULTY = mainUnit('BAD', [say('RAN'), 'EQ *+2', 'SA1 NOSUCH', 'BSS 1'])
const MY_TEXT = source(
  [
    'IDENT MYTEXT',
    'STEXT',
    'LIMIT: EQU 7',
    'WHO: MICRO 1,,*TEXT*',
    'WORD: OPSYN CON',
    'GOQ: CPSYN EQQ',
  ],
  ['GREET: MACRO', 'LOCAL T', 'GO T', 'WORD 0', `T: ${say('FROM "WHO"')}`, 'ENDM', 'END'],
)
const USES_MY_TEXT = mainUnit('USER', ['SST', 'ERRNZ LIMIT-7', 'GREET'])

describe('COMPASS', () => {
  it('assembles one record of INPUT to LGO, with a listing numbered as the deck is', async () => {
    const { output, dayfile } = await runDeck(
      deck(['COMPASS.', 'COMPASS,L=0.', 'LGO.'], mainUnit('MAIN', ['RJ =XSUB']), subroutine('SUB')),
    )
    expect(output).toMatch(/^ +7 +IDENT +MAIN$/m)
    expect(output).toContain('SYMBOLIC REFERENCE TABLE.')
    expect(output).not.toMatch(/IDENT +SUB/)
    expect(dayfile).toEqual(
      expect.arrayContaining([' ASSEMBLY COMPLETE.  100B CM USED.', ' IN SUB']),
    )
  })

  it('takes other files, list options, a page size and micros', async () => {
    const commands = [
      'COPYBR,INPUT,COMPILE.',
      'REWIND,COMPILE.',
      'COMPASS,I,B=BIN,L=LIST,LO=SR,PS=10,ML=V2,PC=NOTE.',
    ]
    const { output, dayfile } = await runDeck(
      deck(
        [...commands, 'BIN.', 'REWIND,LIST.', 'COPY,LIST.', 'CATALOG,BIN,R.'],
        mainUnit('P', [say('"MODLEVEL"')]),
      ),
    )
    expect(dayfile).toContain(' V2')
    expect(output).toMatch(/ 11 +IDENT +P[^]*RJ +=XMSG=[^]*PAGE 4[^]*REL.*NOTE/)
    expect(output).not.toContain('SYMBOLIC REFERENCE')
  })

  it('writes no binary for B=0', async () => {
    expect((await runDeck(deck(['COMPASS,B=0,L=0.', 'LGO.'], HELLO))).dayfile).toContain(
      ' INCORRECT COMMAND.',
    )
  })

  it.each([
    ['COMPASS,Z.', 'UNKNOWN PARAMETER Z'],
    ['COMPASS,LO=Q.', 'THERE IS NO LIST OPTION Q'],
    ['COMPASS,PD=7.', '7 IS NOT ONE OF 6 8'],
    ['COMPASS,S,S,S,S,S,S,S,S.', 'THERE ARE MORE THAN 7 SYSTEM TEXTS'],
    ['COMPASS,S=NOSUCH.', 'THERE IS NO NOSUCH IN THE SYSTEM OR ITS LIBRARIES'],
    ['COMPASS,G=NOSUCH.', 'THERE IS NO TEXT ON FILE NOSUCH'],
    ['COMPASS,I=NOSUCH.', 'NO SOURCE TO ASSEMBLE'],
  ])('refuses %s', async (command, reason) => {
    const { status, dayfile } = await runDeck(deck([command], HELLO))
    expect([status, dayfile]).toEqual(['aborted', expect.arrayContaining([` ${reason}.`])])
  })
})

describe('errors', () => {
  it("reach the dayfile and OUTPUT with the deck's line, and the load then fails", async () => {
    const { status, output, dayfile } = await runDeck(deck(['COMPASS,L=0.', 'LGO.'], FAULTY))
    expect(dayfile.slice(3, 7)).toEqual([
      ' LINE 11 - NOSUCH IS NOT DEFINED.',
      ' 1 ERRORS IN BAD',
      ' ASSEMBLY ERRORS.',
      'LGO.',
    ])
    expect(output).toMatch(/^U .* 11 +SA1 +NOSUCH$/m)
    expect([status, dayfile.includes(' RAN')]).toEqual(['aborted', false])
  })

  it('abort the step with A, and go where O and E say', async () => {
    const { output, dayfile } = await runDeck(
      deck(['COMPASS,L=0,A,O=0,E.', 'LGO.', 'EXIT.', 'REWIND,ERRS.', 'COPY,ERRS.'], FAULTY),
    )
    expect(dayfile).not.toContain('LGO.')
    expect(output.match(/\*\*\* ERROR/g)).toHaveLength(1)
  })

  it('are not made of warnings, which leave OUTPUT alone', async () => {
    const { output, dayfile } = await runDeck(
      deck(['COMPASS,L=0,A.', 'LGO.'], mainUnit('P', ['SX1 1S18', say('RAN')])),
    )
    expect(output).toBe('')
    expect(dayfile).toEqual(
      expect.arrayContaining([
        ' LINE 9 - THE VALUE 262144 DOES NOT FIT IN 18 BITS.',
        ' 1 WARNING IN P',
        ' RAN',
      ]),
    )
  })

  it('do not keep a program from running with D', async () => {
    expect((await runDeck(deck(['COMPASS,L=0,A,D.', 'LGO.'], FAULTY))).dayfile).toContain(' RAN')
  })

  it('say which text or common deck is missing', async () => {
    const program = source('IDENT P', 'ABS', 'ORG 110B', 'GETFNT 0', 'ENDRUN', 'END')
    const { log } = await runDeck(deck(['COMPASS,L=0.'], program))
    expect(log).toContain('GETFNT IS A MACRO OF PSSTEXT - ASSEMBLE WITH S=PSSTEXT.')
    expect(log).toContain('SYS= IS NOT DEFINED - AN ABSOLUTE PROGRAM MUST INCLUDE COMCSYS')
  })
})

describe('system texts', () => {
  it.each([
    ['S=0', false],
    ['S=PSSTEXT', false],
    ['S=PPTEXT,S=ECSTEXT', false],
    ['S=NOSTEXT', true],
    ['S=PSSTEXT,S', true],
  ])('with %s, the system macros are there: %s', async (texts, isThere) => {
    const { status } = await runDeck(deck([`COMPASS,L=0,A,${texts}.`], HELLO))
    expect(status).toBe(isThere ? 'completed' : 'aborted')
  })

  it.each([
    [[], 'G=TXT'],
    [[], 'G=TXT/MYTEXT'],
    [['LIBGEN,F=TXT,P=LIB.'], 'S=LIB/MYTEXT'],
    [['LIBGEN,F=TXT,P=LIB.', 'LIBRARY,LIB.'], 'S=MYTEXT'],
  ])("after %j, a user's own is found by %s", async (between, text) => {
    const commands = ['COMPASS,L=0,S=0,B=TXT.', ...between, `COMPASS,L=0,A,S,${text}.`, 'LGO.']
    expect((await runDeck(deck(commands, MY_TEXT, USES_MY_TEXT))).dayfile).toContain(' FROM TEXT')
  })

  it('refuses an overlay that is no text', async () => {
    const overlay = source('IDENT P', 'ABS', 'ORG 110B', 'CON 1', 'END')
    const { dayfile } = await runDeck(deck(['COMPASS,L=0.', 'COMPASS,G=LGO.'], overlay, HELLO))
    expect(dayfile).toContain(' P ON LGO WAS NOT MADE BY STEXT.')
  })
})

describe('XTEXT', () => {
  it('reads decks of the OPL, named records, and a whole first record', async () => {
    const commands = [
      'ATTACH,OPL/UN=LIBRARY.',
      'COPYBR,INPUT,MINE,2.',
      'COMPASS,L=0,A,X=MINE.',
      'LGO.',
    ]
    const symbols = ['COMSPFM', 'COMSLFM', 'COMSLFD', 'COMSMLS', 'COMCMAC', 'COMCCMD'].map(
      (name) => `OPL: XTEXT ${name}`,
    )
    const checks = [
      'CFLM-20B',
      '/ERRMSG/FSE-50B',
      'PTRU-11B',
      '/LFM/DFN-11B',
      'NDFS-7',
      'CAT31-31',
    ].map((value) => `ERRNZ ${value}`)
    const program = mainUnit(
      'P',
      [symbols, checks, 'XTEXT SECOND', 'MINE: XTEXT'],
      ['SETFET 0,ERP=E', 'PRIMARY 0'],
    )
    const { dayfile } = await runDeck(
      deck(commands, source(say('ONE')), ['SECOND', 'COMMON', ...source(say('TWO'))], program),
    )
    expect(dayfile.slice(dayfile.indexOf('LGO.') + 1).slice(0, 2)).toEqual([' TWO', ' ONE'])
  })

  it('says what is missing, and stops a text that includes itself', async () => {
    const program = mainUnit('P', ['OPL: XTEXT COMCSYS', 'MINE: XTEXT OTHER', 'MINE: XTEXT'])
    const { log } = await runDeck(
      deck(['COPYBR,INPUT,MINE.', 'COMPASS,L=0.'], source('MINE: XTEXT'), program),
    )
    expect(log).toContain('THERE IS NO LOCAL FILE OPL - ATTACH,OPL/UN=LIBRARY.')
    expect(log).toContain('THERE IS NO OTHER ON FILE MINE.')
    expect(log).toContain('NESTED MORE THAN 400 DEEP')
  })
})
