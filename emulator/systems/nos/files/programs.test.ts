// The file requests as real programs make them, through the system's macros and common decks.
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { deck, deckAs, nosSite, program, runDeck } from '#tests/support/nos/decks'
import { counting, inJob } from '#tests/support/nos/fets'
import { CIO_FUNCTIONS } from '../cio/index'
import { AddressOutOfRange } from '../cpu/memory'
import { StepAbort } from '../job/stepAbort'
import { FET } from './fet'

const ASSEMBLE = 'COMPASS,L=0,A,S,S=PSSTEXT.'

/** Statements in free form: a label starts its line, and anything else is indented. */
function source(code: string[], data: string[]) {
  const show = [
    'SHOW PS',
    ' RJ =XCOD',
    ' SA6 DIGITS',
    ' MESSAGE DIGITS,,R',
    ' EQ SHOW',
    'DIGITS BSSZ 2',
  ]
  const indented = (line: string) => line.replace(/^ /, ' '.repeat(10))
  return program(
    code.map((line) => indented(` ${line}`)),
    [...data, ...show, 'BUF BSS 1001B'].map(indented),
  )
}

/** Puts bits of a word in the dayfile, in octal. */
function show(address: string, high: number, low: number) {
  return [`SA1 ${address}`, `AX1 ${low}`, `MX0 ${59 - high + low}`, 'BX1 -X0*X1', 'RJ SHOW']
}

function shown(log: string) {
  return [...log.matchAll(/^[\d.]{9} +([0-7]+)$/gm)].map((match) => match[1])
}

describe('a COMPASS program', () => {
  it('keeps an indexed direct access file from one job to the next', async () => {
    const site = await nosSite()
    const data = ['BOOK RFILEB BUF,1001B,(FET=16),(IND=INDEX,2)', 'INDEX BSSZ 2']
    const write = (slot: string, text: string) => [
      `SX6 ${slot}`,
      'SA6 BOOK+6',
      `WRITEC BOOK,(=C* ${text}*)`,
      'WRITER BOOK,R',
    ]
    const writer = [
      'DEFINE BOOK',
      'OPEN BOOK,,R',
      ...write('INDEX+1', 'LAST'),
      ...write('INDEX', 'FIRST'),
      'CLOSE BOOK,,R',
    ]
    expect((await site.run(deck([ASSEMBLE, 'LGO.'], source(writer, data)))).status).toBe(
      'completed',
    )
    const reader = [
      ...['ATTACH BOOK,,,,R', 'OPEN BOOK,READ,R', 'SX6 INDEX', 'SA6 BOOK+5', 'READLS BOOK,R'],
      ...['WRITEC OUTPUT,BUF', 'WRITEC OUTPUT,BUF+1', 'WRITER OUTPUT,R'],
    ]
    const more = [' CON 0', 'OUTPUT FILEC OBUF,101B', 'OBUF BSS 101B']
    const { output } = await site.run(deck([ASSEMBLE, 'LGO.'], source(reader, [...data, ...more])))
    expect(output).toBe('FIRST\nLAST\n')
  })

  it('shares, renames and lists permanent files', async () => {
    const site = await nosSite()
    const data = [
      'F FILEC BUF,1001B,(FET=16),EPR',
      'KEY DATA 0LKEY',
      'G DATA 0LG',
      'FRIEND DATA 0LINSTALL',
      'OWNER DATA 0LGUEST',
      'L FILEB BUF,1001B,(FET=16)',
    ]
    const error = show('F', 17, 10)
    const owner = [
      'SAVE F,,KEY',
      'CHANGE F,,G,,,S,E',
      ...error,
      'PERMIT F,G,FRIEND,R',
      ...error,
      'CATLIST L',
      ...show('L', 17, 0),
      ...show('BUF+4', 59, 48),
    ]
    const first = await site.run(deck(['NOTE,F./ SHARED', ASSEMBLE, 'LGO.'], source(owner, data)))
    expect(shown(first.log)).toEqual(['0', '0', '1033', '103'])
    const friend = ['GET F,G,OWNER', ...error, 'GET F,G,OWNER,KEY', ...error, 'REPLACE F', ...error]
    const second = await site.run(
      deckAs('INSTALL,INSTALL', [ASSEMBLE, 'LGO.', 'COPY,F.'], source(friend, data)),
    )
    expect([shown(second.log), second.output]).toEqual([['2', '0', '2'], 'SHARED\n'])
  })

  it('asks about its files, and chooses the commands that follow it', async () => {
    const code = [
      ...['SETFS F,NAD', 'SETFAL F,LVL3', 'STATUS F,P', ...show('F+5', 11, 0)],
      ...[
        'SKIPFF F,1,R',
        ...show('F', 17, 0),
        'FILINFO BLOCK',
        ...show('BLOCK+5', 11, 6),
        'ENCSF NEXT',
      ],
    ]
    const data = [
      'F FILEC BUF,101B,(FET=7)',
      'NEXT FILEC BUF,101B,(FET=7)',
      'BLOCK VFD 42/0LF,6/6,12/1',
      ' BSSZ 4',
      ' CON 15B',
      ' XTEXT COMSMLS',
    ]
    const commands = [
      'ATTACH,OPL/UN=LIBRARY.',
      'NOTE,F./X',
      'NOTE,NEXT./COMMENT. CHOSEN',
      'COMPASS,L=0,A,S,S=PSSTEXT,X.',
      'LGO.',
      'COMMENT. PASSED OVER',
    ]
    const { log } = await runDeck(deck(commands, source(code, data)))
    expect(shown(log)).toEqual(['1507', '741271', '3'])
    expect([log.includes('CHOSEN'), log.includes('PASSED OVER')]).toEqual([true, false])
  })

  it('is aborted by a mistake, with the file and the FET named', async () => {
    const mistake = source(['WRITER INPUT,R'], ['INPUT FILEC BUF,101B,EPR'])
    const { status, log } = await runDeck(deck([ASSEMBLE, 'LGO.'], mistake))
    expect([status, log]).toEqual([
      'aborted',
      expect.stringMatching(/WRITE ON READ-ONLY FILE INPUT AT \d+\./),
    ])
  })
})

describe('whatever a FET holds', () => {
  it('a request ends, or fails with a message of the system', () =>
    inJob(async (job) => {
      const fet = job.fet('F')
      const sound = job.words(fet.address, fet.length)
      const cioCodes = CIO_FUNCTIONS.entries.flatMap(({ codes }) => codes)
      const value = fc.oneof(
        fc.bigInt(0n, 0o1400n),
        fc.bigInt(0n, 2n ** 60n - 1n),
        fc.nat(59).map((bit) => 1n << BigInt(bit)),
      )
      const request = fc.oneof(
        fc.tuple(fc.constant('cio' as const), fc.constantFrom(...cioCodes)),
        // Without LABEL, which would wait for a tape.
        fc.tuple(
          fc.constant('lfm' as const),
          fc.nat(0o33).filter((code) => code !== 0o24),
        ),
        fc.tuple(fc.constant('pfm' as const), fc.nat(0o23)),
      )
      const damage = fc.array(fc.tuple(fc.integer({ min: 1, max: 15 }), value), { maxLength: 4 })
      await fc.assert(
        fc.asyncProperty(
          request,
          damage,
          fc.boolean(),
          async ([processor, code], flips, isRandom) => {
            job.file('F', counting(70), 'EOF', counting(3))
            sound.forEach((word, index) => fet.setWord(index, word))
            fet.put(counting(66)).set(FET.random, isRandom)
            for (const [index, bits] of flips) fet.setWord(index, fet.word(index) ^ bits)
            await fet[processor](code).catch((error: unknown) => {
              expect(
                error instanceof StepAbort || error instanceof AddressOutOfRange,
                `${error}`,
              ).toBe(true)
            })
          },
        ),
        { numRuns: 1500 },
      )
    }))
})
