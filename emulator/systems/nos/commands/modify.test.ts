import { describe, expect, it } from 'vitest'
import { deck, runDeck } from '#tests/support/nos/decks'
import { mainUnit, say, source } from '#tests/support/nos/programs'

const ATTACH = 'ATTACH,OPL/UN=LIBRARY.'
const DECKS = [
  ['MAIN', 'ONE', '*CALL PART', '* KEPT', 'FOUR'],
  ['PART', 'COMMON', 'TWO', '*CALL,INNER'],
  ['INNER', 'COMMON', 'THREE'],
  ['LAST', 'FIVE'],
]
const CREATE = ['COPYBR,INPUT,DECKS,4.', 'MODIFY,P=0,N=OPL,F,C=0,Z./*REWIND DECKS/*CREATE DECKS']

async function edit(commands: string[], ...directives: string[][]) {
  const result = await runDeck(deck([...CREATE, ...commands], ...DECKS, ...directives))
  return { ...result, lines: result.output.replaceAll('\f', '').trim().split(/\s*\n/) }
}

describe('the listing', () => {
  const CORRECTION = ['*IDENT FIX', '*DECK MAIN', '*D 3', 'NEW', '*EDIT MAIN']
  const listed = async (command: string) =>
    (await edit([command], CORRECTION)).lines.map((line) => line.trim().replace(/ +/g, ' '))

  it('shows the directives, the calls and what changed', async () => {
    expect(await listed('MODIFY,L.')).toEqual([
      'MODIFY',
      ...CORRECTION,
      'DECK MAIN',
      'A *CALL PART MAIN.2',
      'I * KEPT MAIN.3',
      'A NEW FIX.1',
      '4 ACTIVE LINE(S), 1 INACTIVE.',
    ])
  })

  it.each([
    ['MODIFY,LO=TI.', ['MODIFY', 'NEW', 'DECK MAIN', 'I * KEPT MAIN.3']],
    ['MODIFY,LO=E.', ['']],
    ['MODIFY,L=0,LO=A.', ['']],
    ['MODIFY.', ['']],
  ])('of %s has only what was chosen', async (command, lines) => {
    expect(await listed(command)).toEqual(lines)
  })

  it('refuses an unknown option', async () => {
    expect((await edit(['MODIFY,LO=AZ.'])).log).toContain('Z IS NOT ONE OF E C T')
  })
})

describe('editing', () => {
  it('replaces each *CALL, even inside a common deck, and passes other lines through', async () => {
    const { lines } = await edit(
      ['MODIFY.', 'COPYSBF,COMPILE.'],
      ['*/ A REMARK', '*EDIT MAIN.LAST'],
    )
    expect(lines).toEqual(['ONE', 'TWO', 'THREE', '* KEPT', 'FOUR', 'FIVE'])
  })

  it('applies corrections, which a new library keeps and later ones can name', async () => {
    const first = [
      '*IDENT FIX',
      '*DECK MAIN',
      '*D 2,3',
      'NEW A',
      '*CALL INNER',
      '*I 4',
      'NEW B',
      '*EDIT MAIN,INNER',
    ]
    const second = [
      '*IDENT MORE',
      '*DECK MAIN',
      '*DELETE FIX.1',
      '*RESTORE MAIN.3',
      '*INSERT FIX.3',
      'NEW C',
    ]
    const commands = [
      'MODIFY,N,C=0.',
      'MODIFY,P=NPL,F,C=TEXT,S.',
      'COPYSBF,TEXT.',
      'COPYSBF,SOURCE.',
    ]
    expect((await edit(commands, first, second)).lines).toEqual([
      ...['ONE', '* KEPT', 'THREE', 'FOUR', 'NEW B', 'NEW C'],
      ...[
        'MAIN',
        'ONE',
        '* KEPT',
        '*CALL INNER',
        'FOUR',
        'NEW B',
        'NEW C',
        'INNER',
        'COMMON',
        'THREE',
      ],
    ])
  })

  it.each([
    [['*EDIT NOSUCH'], 'DECK NOSUCH NOT FOUND.'],
    [['*EDIT LAST.MAIN'], 'DECK MAIN COMES BEFORE DECK LAST.'],
    [['*I 1'], '*IDENT AND *DECK MUST COME FIRST.'],
    [['*IDENT A', '*DECK MAIN', '*D 9'], 'DECK MAIN HAS NO LINE 9.'],
    [['*IDENT A', '*DECK MAIN', '*D 2,1'], 'LINE 1 COMES BEFORE LINE 2.'],
    [['*IDENT A', '*DECK MAIN', '*I 1', '*CALL NONE', '*EDIT MAIN'], 'COMMON DECK NONE NOT FOUND.'],
    [
      ['*IDENT A', '*DECK INNER', '*I 1', '*CALL INNER', '*EDIT MAIN'],
      '*CALL INNER IS NESTED MORE THAN 20 DEEP.',
    ],
    [['*YANK FIX'], '*YANK IS NOT SUPPORTED.'],
    [['STRAY'], 'LINE 25 - STRAY'],
    [['*CREATE DECKS'], 'NO DECKS ON DECKS. DOES IT NEED A *REWIND?'],
    [['*/ NOTHING'], 'NO DECKS TO EDIT.'],
  ])('refuses %j', async (directives, message) => {
    const { status, dayfile } = await edit(['MODIFY.'], directives)
    expect([status, dayfile]).toEqual(['aborted', expect.arrayContaining([` ${message}`])])
  })
})

it('says so when a deck is missing because the library is', async () => {
  const { log } = await runDeck(deck(['MODIFY,Z./*EDIT SYSTEXT']))
  expect(log).toContain('THE LIBRARY OPL IS NOT A LOCAL FILE.')
})

describe('assembling', () => {
  const assemble = (options: string, lines: string[], ...after: string[]) =>
    runDeck(
      deck(
        [ATTACH, 'COPYBR,INPUT,F.', `MODIFY,${options},Z./*REWIND F/*CREATE F/*EDIT P`, ...after],
        ['P', ...lines],
      ),
    )

  it('lists only with CL, and shows a common deck by its title', async () => {
    const lines = mainUnit('P', [say('RAN')]).toSpliced(-1, 0, '*CALL COMCSYS')
    const quiet = await assemble('X,CB=BIN', lines, 'BIN.')
    expect([quiet.output, quiet.dayfile.includes(' RAN')]).toEqual(['', true])
    const { output } = await assemble('Q,CL', lines)
    expect(output).toMatch(/CTEXT +COMCSYS - /)
    expect(output).not.toContain('SYS1')
  })

  it("gives errors the line of the job's deck", async () => {
    const lines = ['  IDENT P', '*CALL COMCSYS', '  SA1 NOSUCH', '  END']
    expect((await assemble('Q', lines)).dayfile).toContain(' LINE 10 - NOSUCH IS NOT DEFINED.')
  })

  it('qualifies a common deck unless QUAL$ is defined', async () => {
    const calls = ['QUAL MINE', '*CALL COMCSFN', 'QUAL *', 'END'].map((line) =>
      line.startsWith('*') ? line : `  ${line}`,
    )
    const qualified = source('IDENT P', 'CON /COMCSFN/SFN1,/MINE/SFN', 'SFN: CON 0')
    const plain = source('IDENT P', 'QUAL$: EQU 1', 'CON /MINE/SFN1', 'SFN: CON 0')
    expect((await assemble('Q', [...qualified, ...calls, ...plain, ...calls])).log).toContain(
      'ASSEMBLY COMPLETE',
    )
  })

  it('loads an overlay right behind COMCOVL', async () => {
    const main = source(
      'IDENT P,GO,GO',
      'ABS',
      'ORG 110B',
      'GO: OVERLAY (=0LLGO),0203B',
      'SB2 X1',
      'JP B2',
      'SEG',
    )
    const overlay = source(
      'AREA: BSS 0',
      'IDENT O,AREA,,2,3',
      'ENTRY IN',
      `IN: ${say('IN OVERLAY')}`,
      'ENDRUN',
      'END',
    )
    const { dayfile } = await assemble(
      'Q',
      [...main, '*CALL COMCSYS', '*CALL COMCOVL', ...overlay],
      'LGO.',
    )
    expect(dayfile).toContain(' IN OVERLAY')
  })

  it('rebuilds a system text from the OPL, and assembles all the decks together without QUAL', async () => {
    const commands = [
      ATTACH,
      'MODIFY,Q,CS=0,CB=TXT,Z./*EDIT,SYSTEXT',
      'MODIFY,Q,CS=0,CB=0.',
      'COMPASS,L=0,G=TXT.',
      'LGO.',
    ]
    const unqualified = ['*IDENT A', '*DECK CALLCPU', '*I 1', 'QUAL$ EQU 1', '*EDIT CALLCPU']
    const { log, dayfile } = await runDeck(deck(commands, unqualified, mainUnit('P', [say('RAN')])))
    expect(log.match(/ASSEMBLY COMPLETE/g), log).toHaveLength(3)
    expect(dayfile).toContain(' RAN')
  })
})
