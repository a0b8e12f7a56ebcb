import fc from 'fast-check'
import { expect, it } from 'vitest'
import { finish } from '#kernel/work'
import { deck, nosSite } from '#tests/support/nos/decks'
import { analyse } from '../deck/analyse'
import { COMMANDS } from './index'

const VALUES = [
  '',
  'A',
  'B',
  'P',
  'INPUT',
  'OUTPUT',
  '*',
  '0',
  '1',
  '77B',
  '99999999999999999999',
  '$ $',
  'R',
  'W',
]
const SET_UP = ['NOEXIT.', 'NOTE,A./TEXT', 'SAVE,A/NA.', 'COPYBR,INPUT,P.']

/** Any command, with the keywords that its help names and values that may or may not suit them. */
const anyCommand = fc
  .constantFrom(...COMMANDS.entries)
  .chain(({ name, syntax = '', parameters = [] }) => {
    const documented = `${syntax} ${parameters.map((each) => each.name).join(' ')}`
    const word = fc.constantFrom(...VALUES, ...(documented.match(/\b[A-Z]{1,5}\b/g) ?? []))
    const piece = fc.tuple(fc.constantFrom(',', ',', ',', '=', '=', '/'), word)
    return fc
      .array(piece, { maxLength: 5 })
      .map((pieces) => `${name}${pieces.flat().join('').replace(/^./, ',')}.`)
  })

it('every command refuses nonsense in its own words', async () => {
  const site = await nosSite()
  const property = fc.asyncProperty(
    fc.array(anyCommand, { minLength: 10, maxLength: 30 }),
    async (commands) => {
      const text = deck([...SET_UP, ...commands], '.PROC,P,A.\nREVERT.', 'DATA')
      finish(analyse(text))
      const { log, output } = await site.run(text)
      expect(log + output).not.toMatch(
        /undefined|NaN|Infinity|\[object|UNDEFINED\b(?! SYMBOL)|\bNAN\b/,
      )
    },
  )
  await fc.assert(property, { numRuns: 30 })
})
