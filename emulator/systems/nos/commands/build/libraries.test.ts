import { describe, expect, it } from 'vitest'
import { deck, runDeck } from '#tests/support/nos/decks'
import { mainUnit, say, source, subroutine } from '#tests/support/nos/programs'

const said = (log: string) => log.match(/IN \w+$/gm)
const assemble = (file: string) => `COMPASS,L=0,A,B=${file}.`
const CALLER = mainUnit('MAIN', ['RJ =XONE'])
const SUBROUTINES = [
  ...subroutine('TWO'),
  ...subroutine('UNUSED'),
  ...subroutine('ONE', [say('IN ONE'), 'RJ =XTWO']),
]

describe('user libraries', () => {
  const withLibraries = (commands: string[], main = CALLER) =>
    runDeck(
      deck(
        [
          assemble('LGO'),
          assemble('SUBS'),
          assemble('OTHERS'),
          'LIBGEN,F=SUBS,P=LIB.',
          'LIBGEN,F=OTHERS.',
          ...commands,
        ],
        main,
        SUBROUTINES,
        [...subroutine('ONE', [say('IN RIVAL')]), ...mainUnit('TOOL', [say('IN TOOL')])],
      ),
    )

  it('give a load only what it needs', async () => {
    const { log, output } = await withLibraries(['LDSET,LIB=LIB,MAP=B.', 'LGO.', 'CATALOG,LIB,R.'])
    const [map, catalog] = output.split('CATALOG')
    expect([said(log), map.includes('UNUSED')]).toEqual([['IN ONE', 'IN TWO'], false])
    expect(catalog).toMatch(/LIB +ULIB[^]*LIB +OPLD/)
  })

  it('are searched in order, the LIBRARY set first', async () => {
    const { log } = await withLibraries([
      ...['LDSET,LIB=ULIB/LIB.', 'LGO.'],
      ...['LIBRARY,LIB.', 'LDSET,LIB=ULIB.', 'LGO.'],
      ...['LIBRARY,ULIB/A.', 'LIBRARY,LIB/D.', 'LGO.'],
      ...['LIBRARY.', 'LDSET,LIB=NONE.', 'LGO.'],
    ])
    expect(said(log)).toEqual(['IN RIVAL', 'IN ONE', 'IN TWO', 'IN RIVAL'])
    expect(log).toMatch(/LIBRARY NOT FOUND -- NONE\n.*UNSATISFIED EXTERNAL REF -- ONE/)
  })

  it('can be named by an LDSET in the program', async () => {
    const { log } = await withLibraries(
      ['LGO.'],
      CALLER.toSpliced(1, 0, ...source('LDSET LIB=LIB')),
    )
    expect(said(log)).toEqual(['IN ONE', 'IN TWO'])
  })

  it('make commands of their entry points', async () => {
    const { log } = await withLibraries(['LIBRARY,ULIB.', 'TOOL.', 'LIBRARY.', 'TOOL.'])
    expect(log).toMatch(/IN TOOL[^]*INCORRECT COMMAND/)
  })

  it('stay libraries through LIBEDIT', async () => {
    const { log, output } = await withLibraries([
      'LIBEDIT,P=LIB,B=OTHERS,I=0,C.',
      'LIBRARY,LIB.',
      'LGO.',
      'CATALOG,LIB,R.',
    ])
    expect(said(log)).toEqual(['IN RIVAL'])
    expect(output).toMatch(/ONE +REL +REPLACED\n +TOOL +REL +ADDED[^]*LIB +ULIB[^]*LIB +OPLD/)
  })

  it('cannot be made from nothing', async () => {
    expect((await runDeck(deck(['LIBGEN.']))).log).toContain('LGO NOT FOUND.')
    expect((await runDeck(deck(['WRITER,LGO.', 'LIBGEN.']))).log).toContain('LGO EMPTY.')
  })
})

/** Runs commands on text records A to D in OLD, and B and X in LGO, then prints a file. */
async function edited(commands: string[], file: string, ...records: string[][]) {
  const notes = (to: string, texts: string[]) => texts.map((text) => `NOTE,${to},NR./${text}`)
  const setUp = [...notes('OLD', ['A', 'B', 'C', 'D']), ...notes('LGO', ['B NEW', 'X'])]
  const result = await runDeck(
    deck([...setUp, ...commands, `REWIND,${file}.`, `COPYSBF,${file}.`], ...records),
  )
  return {
    ...result,
    records: result.output
      .trim()
      .split(/\s*[\n\f]\s*/)
      .join(),
  }
}

describe('GTR', () => {
  it.each([
    ['C,A', 'C,A'],
    ['TEXT/B-D', 'B,C,D'],
    ['TEXT/C-*,0,A', 'C,D,A'],
    ['*', 'A,B,C,D'],
  ])('gets %s', async (list, records) => {
    expect((await edited([`GTR,OLD,NEW.${list}`], 'NEW')).records).toBe(records)
  })

  it('can add to a file, and go on past a missing record', async () => {
    const { records, log } = await edited(['SKIPEI,LGO.', 'GTR,,,,NR,,NA.REL/A,TEXT/D'], 'LGO')
    expect([records, log.includes('RECORD REL/A NOT FOUND ON OLD.')]).toEqual(['B NEW,X,D', true])
  })

  it('writes a directory if asked', async () => {
    expect((await edited(['GTR,OLD,NEW,D.A', 'CATALOG,NEW,R.'], 'NONE')).output).toMatch(
      /NEW +OPLD/,
    )
  })

  it.each([
    ['GTR.Q', 'RECORD Q NOT FOUND ON OLD.'],
    ['GTR.', 'THE RECORDS TO GET MUST FOLLOW THE PERIOD.'],
    ['GTR.ODD/A', 'ODD IS NOT ONE OF TEXT'],
    ['GTR,NONE.A', 'NONE NOT FOUND.'],
  ])('refuses %s', async (command, message) => {
    const { status, log } = await edited([command], 'LGO')
    expect([status, log.includes(message)]).toEqual(['aborted', true])
  })
})

describe('LIBEDIT', () => {
  it.each([
    [['*/ NO DIRECTIVES'], 'A,B NEW,C,D,X'],
    [['*NOINS'], 'A,B NEW,C,D'],
    [['*REPLACE B'], 'A,B NEW,C,D'],
    [['*NOREP LGO', '*AFTER C,X'], 'A,B,C,X,D'],
    [['*IGNORE B', '*FILE LGO', '*INSERT A,X'], 'A,X,B,C,D'],
    [['*TYPE TEXT', '*INSERT A,X', '*DELETE C-D'], 'A,X,B NEW'],
    [['*BEFORE TEXT/A,X', '*IGNORE B'], 'X,A,B,C,D'],
    [['*IGNORE *', '*FILE OLD', '*IGNORE *', '*ADD LIB1,C,A'], 'A,B,C,D,C,A'],
  ])('obeys %j', async (directives, records) => {
    expect((await edited(['LIBEDIT,L=0.'], 'NEW', directives)).records).toBe(records)
  })

  it('takes directives from the command, and can copy back', async () => {
    expect((await edited(['LIBEDIT,B=0,L=0,Z,C.+*D A+*D D'], 'OLD')).records).toBe('B,C')
  })

  it('builds a directory, and lists every record if asked', async () => {
    const { output } = await edited(['LIBEDIT,LO=F.', 'CATALOG,NEW,R.'], 'NONE', ['*BUILD INDEX'])
    expect(output).toMatch(/A +TEXT +COPIED[^]*INDEX +OPLD/)
  })

  it('makes a user library, and replaces only what the old file has', async () => {
    const commands = ['LIBEDIT,L=0,NA.', 'CATALOG,NEW,R.']
    const { output, log } = await edited(commands, 'NONE', ['*LIBGEN MINE', '*REPLACE X'])
    expect(output).toMatch(/MINE +ULIB[^]*MINE +OPLD/)
    expect(log).toContain('THE OLD FILE HAS NO RECORD TEXT/X.')
  })

  it('names the line of a bad directive, and writes nothing unless NA is given', async () => {
    const directives = ['*DELETE A', '*DELETE Q', '*FROB']
    const refused = await edited(['LIBEDIT,L=0.', 'EXIT.'], 'NEW', directives)
    expect(refused.log).toMatch(/DIRECTIVE ERROR IN LINE 2 - \*DELETE Q\n.*RECORD Q NOT FOUND/)
    expect(refused.records).toBe('')
    const allowed = await edited(['LIBEDIT,L=0,NA.'], 'NEW', directives)
    expect([allowed.records, allowed.log.includes('UNKNOWN OR UNSUPPORTED')]).toEqual([
      'B NEW,C,D,X',
      true,
    ])
  })
})
