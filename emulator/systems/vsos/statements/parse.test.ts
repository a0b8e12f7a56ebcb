import fc from 'fast-check'
import { expect, it } from 'vitest'
import { splitExecuteLine } from './executeLine'
import { ParameterError } from './items'
import { parseParameters } from './parse'
import type { Parameter } from './statement'

const PARAMETERS: Parameter[] = [
  { name: 'files', kind: 'positions', help: '' },
  { name: 'ACCESS', help: '' },
  { name: 'ADDRESS', help: '' },
  { name: 'LIST', alone: 'OUTPUT', help: '' },
  { name: 'LIBRARY', kind: 'list', help: '' },
  { name: 'GROUP', kind: 'list', repeats: true, help: '' },
  { name: 'TRUNCATED', kind: 'flag', help: '' },
]

function parse(text: string) {
  return parseParameters(PARAMETERS, text)
}

it.each([
  ['  go , a ,"b.)" . Note', 'GO', 'A ,"b.)"'],
  ['REQUEST(T,VSN=(A,B),AC=W) note', 'REQUEST', 'T,VSN=(A,B),AC=W'],
  ['RETURN A B', 'RETURN', 'A B'],
])('splits %s', (line, name, text) => {
  expect(splitExecuteLine(line)).toMatchObject({ name, text })
})

it('takes prefixes and the shared abbreviations', () => {
  const parameters = parse('A B/#10 , AC = RW,AD=1F,L,LI=(X,Y),TRUNC')
  expect(parameters.files('files')).toEqual([{ name: 'A' }, { name: 'B', length: 16 }])
  expect(parameters.text('ACCESS')).toBe('RW')
  expect(parameters.number('ADDRESS', { hexadecimal: true })).toBe(31)
  expect(parameters.list('LIBRARY')).toEqual(['X', 'Y'])
  expect(parameters.file('LIST')).toEqual({ name: 'OUTPUT' })
  expect(parameters.flag('TRUNCATED')).toBe(true)
  expect(['TR=', 'TR=N'].map((text) => parse(text).flag('TRUNCATED'))).toEqual([true, false])
})

it('runs a list to the next keyword, and takes a short prefix in it for a name', () => {
  const parameters = parse('T,LIB=A,T,TRUNCATED,G=1,2,G="x""y",L=0')
  expect([parameters.list('files'), parameters.list('LIBRARY')]).toEqual([['T'], ['A', 'T']])
  expect(parameters.groups('GROUP').map((items) => items.map(({ text }) => text))).toEqual([
    ['1', '2'],
    ['x"y'],
  ])
  expect(parameters.file('LIST')).toBeUndefined()
})

it.each([
  'A=1',
  'COLOUR=1',
  'AC=',
  'AC=(R,W)',
  'AC=R,AC=W',
  'LIB=(A',
  'X"Y"',
  '"X',
  '=1',
  'F,AC=R,G',
])('refuses %s', (text) => expect(() => parse(text)).toThrow(ParameterError))

it('either parses any text or refuses it', () => {
  const text = fc.string({ unit: fc.constantFrom(...'AGLT01 ,=/()"#') })
  fc.assert(
    fc.property(text, (each) => {
      try {
        parse(each)
      } catch (error) {
        expect(error).toBeInstanceOf(ParameterError)
      }
    }),
    { numRuns: 1000 },
  )
})
