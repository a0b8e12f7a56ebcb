import fc from 'fast-check'
import { expect, it } from 'vitest'
import { deck, nosSite } from '#tests/support/nos/decks'
import { mainUnit, say, source, subroutine } from '#tests/support/nos/programs'

/** A program that flips one bit of the first record on a file, or cuts the record short there. */
const DAMAGE = mainUnit(
  'DAMAGE',
  [
    ['READ INPUT,R', 'READO INPUT', 'BX5 X6', 'REWIND GOOD,R', 'READ GOOD,R'],
    // The card holds three six-bit numbers: the word, the bit, and whether to cut.
    ['MX0 -6', 'LX5 6', 'BX1 -X0*X5', 'SB2 X1+BUFFER', 'LX5 6', 'BX1 -X0*X5', 'SB3 X1'],
    ['SX6 B1', 'LX6 B3,X6', 'SA1 B2', 'BX6 X6-X1', 'SA6 B2', 'SA1 GOOD+2', 'BX6 X1'],
    [
      'LX5 6',
      'BX1 -X0*X5',
      'SX1 X1-1RC',
      'NZ X1,WHOLE',
      'SX6 B2',
      'WHOLE: SA6 BAD+2',
      'WRITER BAD,R',
    ],
  ],
  [
    'INPUT: FILEC CARD,101B',
    'GOOD: FILEB BUFFER,2001B',
    'BAD: FILEB BUFFER,2001B',
    'CARD: BSS 101B',
    'BUFFER: BSS 2001B',
  ],
)

const VICTIM = [
  ...mainUnit(
    'VICTIM',
    ['RJ =XONE', say('RAN')],
    ['USE /BLOCK/', 'ROW: VFD 60/VICTIM', 'BSS 3', 'REP S/ROW,D/ROW+1,C/3'],
  ),
  ...subroutine('ONE'),
].toSpliced(2, 0, ...source('LDSET PRESET=ZERO'))

const CODES = [...'ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-*/()$= ,.#[]%"_!&\'?<>@\\^;']
const cards = fc.noBias(
  fc.tuple(
    fc.constantFrom(...CODES.slice(13)),
    fc.constantFrom(...CODES.slice(0, 60)),
    fc.constantFrom(...'WWWWWC'),
  ),
)

it.each([
  ['relocatable', []],
  ['absolute', ['LOAD,GOOD.', 'NOGO,GOOD.']],
])('a damaged %s binary gets a message, never a JavaScript error', async (kind, prepare) => {
  const samples = fc
    .sample(cards, kind === 'absolute' ? 40 : 150)
    .map((card) => (kind === 'absolute' ? card.with(0, 'O') : card).join(''))
  const attempt = [
    'RETURN,BAD.',
    'DAMAGE.',
    'LOAD,BAD.',
    'NOGO.',
    'LIBGEN,F=BAD.',
    ...(kind === 'absolute' ? ['BAD.'] : []),
  ]
  const commands = [
    'COMPASS,L=0,A,B=DAMAGE.',
    'COMPASS,L=0,A,B=GOOD.',
    ...prepare,
    'NOEXIT.',
    'SETTL,1.',
    'MAP,FULL.',
  ]
  // TestSite fails the test on any JavaScript error.
  const { log } = await (
    await nosSite()
  ).run(deck([...commands, ...samples.flatMap(() => attempt)], DAMAGE, VICTIM, ...samples))
  expect(log.match(/FATAL LOADER ERROR/g)?.length).toBeGreaterThan(samples.length / 10)
  expect(log).toMatch(
    kind === 'absolute' ? /ENTRY POINT LIST IS CUT SHORT/ : /BAD BINARY VICTIM ON BAD/,
  )
})
