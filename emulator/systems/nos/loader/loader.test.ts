import { describe, expect, it } from 'vitest'
import { deck, runDeck } from '#tests/support/nos/decks'
import {
  mainUnit,
  name,
  request,
  runCode,
  say,
  show,
  source,
  subroutine,
  unit,
} from '#tests/support/nos/programs'
import { bits } from '../cpu/word'

const ASSEMBLE = 'COMPASS,L=0,A.'
const build = (commands: string[], ...records: string[][]) =>
  runDeck(deck([ASSEMBLE, ...commands], ...records))
const said = (log: string) => log.match(/IN \w+$/gm)

const CALLER = mainUnit('MAIN', ['RJ =XONE'])
const FIELD_LENGTH = [request('MEM', 'WORD'), show('WORD')]
const fieldLengthOf = ({ shown }: { shown: bigint[] }) => bits(59, 30).of(shown[0])

describe('linking', () => {
  it('shares labelled and blank common, each as long as its longest use', async () => {
    const commons = (length: number) => [
      'USE /SHARED/',
      `TEXT: BSS ${length}`,
      'USE //',
      'COUNT: BSS 1',
      'USE *',
      'USE *',
    ]
    const setter = subroutine('ONE', [
      commons(40),
      'SA1 =8L IN ONE',
      'BX6 X1',
      'SA6 TEXT',
      'SX7 3',
      'SA7 COUNT',
    ])
    const main = mainUnit('MAIN', [
      commons(1),
      'RJ =XONE',
      'SA1 COUNT',
      'ZR X1,*+400000B',
      'MESSAGE TEXT,,R',
    ])
    const { log, output } = await build(['LDSET,MAP=B.', 'LGO.'], [...main, ...setter])
    expect(log).toContain(' IN ONE')
    expect(output).toMatch(/\/SHARED\/ +111 +50\n +MAIN +161 /)
    expect(output.trimEnd()).toMatch(/\/\/ +\d+ +1$/)
  })

  it('relocates up and down, and replicates', async () => {
    const data = [
      'HERE: VFD 42/0,18/HERE',
      'VFD 42/0,18/-HERE',
      'ROW: VFD 60/HERE',
      'BSS 3',
      'REP S/ROW,D/ROW+1,C/3,B/1',
    ]
    const { shown } = await runCode([show('HERE'), show('HERE+1'), show('ROW+3')], { data })
    expect(shown).toEqual([shown[0], shown[0] ^ 0o777777n, shown[0]])
    expect(shown[0]).toBeGreaterThan(0o111n)
  })

  it('starts at the last END that names an entry point, or where EXECUTE says', async () => {
    const units = [
      ...mainUnit('ONE', [say('IN ONE')]),
      ...mainUnit('TWO', [say('IN TWO')]),
      ...subroutine('SUB'),
    ]
    const { log } = await build(
      ['LGO.', 'LOAD,LGO.', 'EXECUTE,ONE.', 'LOAD,LGO.', 'EXECUTE.'],
      units,
    )
    expect(said(log)).toEqual(['IN TWO', 'IN ONE', 'IN TWO'])
  })

  it('joins the files of LOAD to the file that is called, and forgets them afterwards', async () => {
    const { log } = await build(
      ['COMPASS,L=0,B=SUBS.', 'LOAD,SUBS.', 'LGO.', 'LGO.'],
      CALLER,
      subroutine('ONE'),
    )
    expect(log).toMatch(
      /IN ONE[^]*UNSATISFIED EXTERNAL REF -- ONE[^]*CPU ERROR EXIT[^]*ONE IS AN UNSATISFIED EXTERNAL/,
    )
  })

  it('runs with an unsatisfied external that is never used, unless ERR=ALL', async () => {
    const main = mainUnit('MAIN', [say('IN MAIN')], ['RJ =XONE', 'RJ =YWEAK'])
    const { log } = await build(['LGO.', 'LDSET,ERR=ALL.', 'LGO.'], main)
    expect(said(log)).toEqual(['IN MAIN'])
    expect(log).toContain('ERR=ALL ALLOWS NO ERRORS')
    expect(log).not.toContain('WEAK')
  })

  it('links to the first of two entry points of one name, and says so', async () => {
    const { log } = await build(
      ['LGO.'],
      [...CALLER, ...subroutine('ONE'), ...subroutine('ONE', [say('IN LATER')])],
    )
    expect([said(log), log.includes('DUPLICATE ENTRY POINT NAME -- ONE')]).toEqual([
      ['IN ONE'],
      true,
    ])
  })

  it('obeys SUBST, OMIT and USE', async () => {
    const commands = [
      'LDSET,SUBST=ONE-TWO,USE=CDD,MAP=B.',
      'LGO.',
      'LDSET,OMIT=ONE/MSG=.',
      'LOAD,LGO.',
      'NOGO.',
    ]
    const { log, output, status } = await build(commands, [...CALLER, ...subroutine('TWO')])
    expect([status, said(log), log.includes('UNSATISFIED')]).toEqual([
      'completed',
      ['IN TWO'],
      false,
    ])
    expect(output).toMatch(/CDD/)
  })

  it('reads a file from where it stands under NOREWIN or /NR', async () => {
    const units = [...mainUnit('ONE', [say('IN ONE')]), ...subroutine('SUB')]
    const skip = ['REWIND,LGO.', 'SKIPR,LGO.']
    const { log } = await build(
      ['NOEXIT.', ...skip, 'LOAD,LGO/NR.', 'NOGO.', ...skip, 'LDSET,NOREWIN.', 'LGO.'],
      units,
    )
    expect(log.match(/NO TRANSFER ADDRESS/g)).toHaveLength(2)
  })

  it.each([
    [['LOAD,NONE.'], 'NONE NOT FOUND.'],
    [['REWIND,EMPTY.', 'WRITER,EMPTY.', 'EMPTY.'], 'EMPTY LOAD - NO PROGRAM ON EMPTY.'],
    [['EXECUTE.'], 'EMPTY LOAD'],
    [['NOTE,TEXT./SOME WORDS', 'TEXT.'], 'TEXT HOLDS A RECORD THAT IS NO PROGRAM - SOME WORDS.'],
    [['LOAD,LGO.', 'EXECUTE,OTHER.'], 'OTHER IS NOT AN ENTRY POINT.'],
    [['MFL,1000.', 'LGO.'], 'INSUFFICIENT FIELD LENGTH'],
    [['LOAD,LGO.', 'NOGO,ABS.', 'LOAD,LGO,ABS.'], 'AN ABSOLUTE PROGRAM MUST BE LOADED ALONE'],
    [['LGO,MUCHTOOLONG.'], 'MUCHTOOLONG IS LONGER THAN 7 CHARACTERS.'],
    [[`LGO${','.repeat(55)}.`], 'A PROGRAM TAKES AT MOST 49 ARGUMENTS.'],
    [['LDSET,PRESET=9.'], 'PRESET=9 IS NEITHER A KNOWN NAME NOR OCTAL.'],
    [['LDSET,COLOUR=RED.'], 'UNKNOWN LOADER OPTION COLOUR=RED.'],
    [['LDSET,MAP=Q.'], 'UNKNOWN MAP OPTION Q.'],
  ])('refuses %j', async (commands, message) => {
    const { status, log } = await build(commands, mainUnit('MAIN', [], ['BSS 2000B']))
    expect(log).toContain(message)
    expect(status).toBe('aborted')
  })
})

describe('what a program starts with', () => {
  it('has its arguments, name, limits and command below 100B', async () => {
    const code = [2, 3, 4, 5, 6, 7, '64B', '66B', '67B', '70B', '71B', '72B'].map(show)
    const { shown } = await runCode(code, { call: 'LGO(I=DATA,,$A B$/7)' })
    expect(shown).toEqual([
      name('I') | 0o54n,
      name('DATA'),
      0n,
      name('A B') | 0o50n,
      name('7'),
      0n,
      name('LGO') | 5n,
      0o4000_0000_0001_0000_0111n,
      0o4000_0000_0040_0000_0000n,
      name('LGO(I=DATA'),
      name(',,$A B$/7)'),
      0n,
    ])
  })

  it('gets the arguments of EXECUTE that follow the entry point', async () => {
    const { shown } = await runCode([show(2), show('64B')], {
      before: ['LOAD,LGO.'],
      call: 'EXECUTE,,FIRST.',
    })
    expect(shown).toEqual([name('FIRST'), name('EXECUTE') | 1n])
  })

  it('has its image rounded up, with eight words to spare', async () => {
    const result = await runCode([FIELD_LENGTH, show('65B')])
    expect(fieldLengthOf(result)).toBe(Math.ceil((Number(result.shown[1]) + 8) / 64) * 64)
  })

  it.each([
    [{ before: ['RFL,20000.'] }, 0o20000],
    [{ before: ['REDUCE(-)'] }, 0o50000],
    [{ data: ['ENTRY RFL=', 'RFL=: EQU 12345B'] }, 0o12400],
    [
      { data: ['ENTRY MFL=', 'MFL=: EQU 7000B'], before: ['LOAD,LGO.', 'NOGO,ABS.'], call: 'ABS.' },
      0o7000,
    ],
  ])('has the field length that %j asks for', async (options, fieldLength) => {
    expect(fieldLengthOf(await runCode(FIELD_LENGTH, options))).toBe(fieldLength)
  })

  it.each([
    ['NOREWIN,REWIND', 0n],
    ['PRESET=NGINF', 0o4n << 57n],
    ['PRESET=-1', (1n << 60n) - 2n],
    ['PRESETA=ZERO', 0o7777n],
  ])('has unset words as %s says', async (option, value) => {
    const options = { data: ['UNSET: BSS 1'], before: ['RFL,10000.', `LDSET,${option}.`] }
    const { shown } = await runCode([show('7777B'), show('UNSET'), show('WORD')], options)
    expect([shown[0], shown[1] >> 17n, shown[2]]).toEqual([value, value >> 17n, 0n])
  })
})

describe('maps', () => {
  const units = [...mainUnit('MAIN', ['RJ =XONE'], ['RJ =XNONE']), ...subroutine('ONE')]

  it('list statistics, blocks, entry points and references', async () => {
    const { output } = await build(['MAP,ON.', 'LGO.'], units)
    expect(output).toMatch(
      /LOAD MAP - MAIN[^]*FWA OF THE LOAD +111\n[^]*TRANSFER ADDRESS +111 +MAIN/,
    )
    expect(output).toMatch(/ MAIN +111 +\d+ +LGO +[\d/.]+ +COMPASS[^]* SYSLIB /)
    expect(output).toMatch(/ ONE +\d+ +ONE +111\n[^]* NONE +\*UNSAT\* +\d+/)
  })

  it('are chosen for one load by LDSET, and may go to a file', async () => {
    const commands = [
      'MAP,FULL.',
      'LDSET,MAP=N.',
      'LGO.',
      'MAP,OFF.',
      'LGO.',
      'LDSET,MAP=S/SAVED.',
      'LGO.',
    ]
    const { output } = await build([...commands, 'REWIND,SAVED.', 'COPYBR,SAVED.'], units)
    expect([output.match(/LOAD MAP/g)?.length, output.includes('BLOCK')]).toEqual([1, false])
  })
})

describe('absolute programs', () => {
  const end = request('END')
  const message = (text: string) =>
    [request('MSG', '*+1'), end].flat().with(4, `VFD 18/3LMSG,24/0,18/=C* ${text}*`)

  it('are written by NOGO, and start at the entry point that is named', async () => {
    const main = mainUnit(
      'MAIN',
      ['RJ =XONE'],
      ['ENTRY OTHER', 'OTHER: SB1 1', say('IN OTHER'), 'ENDRUN'],
    )
    const commands = [
      'LOAD,LGO.',
      'NOGO,PROG,MAIN,OTHER.',
      'PROG.',
      'LOAD,PROG.',
      'EXECUTE,OTHER.',
      'CATALOG,PROG,R.',
    ]
    const { log, output } = await build(commands, [...main, ...subroutine('ONE')])
    expect(said(log)).toEqual(['IN ONE', 'IN OTHER'])
    expect(output).toMatch(/MAIN +ABS/)
  })

  it('load their first record alone, header and all', async () => {
    const text = source(
      'IDENT FIRST,BASE,START',
      'ABS',
      'ORG 110B',
      'BASE: PS',
      'START: BSS 0',
      message('IN FIRST'),
      'END',
    )
    const { log, output } = await build(
      ['LGO.', 'DMP,107,107.'],
      [...text, ...mainUnit('LATER', [])],
    )
    expect(said(log)).toEqual(['IN FIRST'])
    expect(output).toContain('000107  50000 00000 01070 00111')
  })

  describe('with overlays', () => {
    const load = (block: string[], then: string[] = ['SA1 BLOCK+1', 'SB2 X1', 'JP B2']) =>
      build(
        ['LIBGEN.', 'LIBRARY,ULIB.', 'LGO.'],
        source(
          [
            'IDENT ROOT,START,START',
            'ABS',
            'ORG 110B',
            'START: BSS 0',
            request('LDR', 'BLOCK'),
            then,
          ],
          ['BLOCK: BSS 0', block],
          ['IDENT NEAR,NEAR,NEAR,1,0', 'ORG 200B', 'NEAR: BSS 0', message('IN NEAR')],
          ['IDENT FAR,FAR,FAR,1,2', 'ORG 5000B', 'FAR: BSS 0', message('IN FAR'), 'END'],
        ),
      )

    it.each([
      ['by level', ['CON 0LLGO', 'VFD 12/0100B,48/0'], 'IN NEAR'],
      ['beyond the field length', ['CON 0LLGO', 'VFD 12/0102B,48/0'], 'IN FAR'],
      ['in the LIBRARY set', ['CON 0LFAR', 'VFD 18/1,42/0'], 'IN FAR'],
      ['by name', ['CON 0LLGO', 'VFD 12/0,2/1,46/0', 'CON 0LFAR'], 'IN FAR'],
    ])('find one %s', async (_, block, text) => {
      expect(said((await load(block)).log)).toEqual([text])
    })

    it('enter one at once if asked', async () => {
      expect(said((await load(['CON 0LLGO', 'VFD 12/0100B,12/1,36/0'], ['PS'])).log)).toEqual([
        'IN NEAR',
      ])
    })

    it.each([
      [['CON 0LLGO', 'VFD 12/0700B,48/0'], '(7,0) IS NOT ON LGO.'],
      [['CON 0LNONE', 'VFD 12/0100B,48/0'], '(1,0) IS NOT ON NONE.'],
      [['CON 0LLGO', 'VFD 12/0100B,30/201B,18/0'], 'LDV - OVERLAY RUNS PAST 201B.'],
    ])('fail on %j', async (block, text) => {
      expect((await load(block)).log).toContain(text)
    })
  })
})

describe('overlays made by the loader', () => {
  const headed = (directive: string, [ident, ...rest]: string[]) => [
    ident,
    ...source(`LCC OVERLAY(${directive})`),
    ...rest,
  ]
  const enter = (level: string) => [`OVERLAY (=0LPARTS),${level}`, 'SB2 X1', 'JP B2']
  const root = headed('PARTS,0,0', [...mainUnit('ROOT', enter('0100B')), ...subroutine('ONE')])

  it('may use what the overlays below them hold', async () => {
    const primary = mainUnit('PRIMARY', ['RJ =XONE', enter('0101B')])
    const secondary = unit('SECOND', ['SECOND: RJ =XTWO', 'RJ =XONE', 'ENDRUN'], { main: true })
    const units = [
      ...root,
      ...headed('1,0', [...primary, ...subroutine('TWO')]),
      ...headed('1,1', secondary),
    ]
    const { log, status } = await build(['LGO.', 'PARTS.'], units)
    expect([status, said(log)?.join()]).toEqual([
      'completed',
      'IN ONE,IN TWO,IN ONE,IN ONE,IN TWO,IN ONE',
    ])
  })

  it('must come in order', async () => {
    const { log } = await build(['LGO.'], [...root, ...headed('2,1', mainUnit('STRAY', []))])
    expect(log).toContain('OVERLAY (2,1) IS OUT OF ORDER.')
  })
})
