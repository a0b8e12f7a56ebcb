import { describe, expect, it } from 'vitest'
import {
  choiceOf,
  fileNameOf,
  keywordsOf,
  numberOf,
  parametersOf,
  positionalsOf,
  splitAtSlash,
} from './parameters'
import { parseCommand } from './parse'

describe('command syntax', () => {
  it.each([
    'COPYBR,A,B,2.',
    'COPYBR(A,B,2)',
    '  $ COPYBR , A ,B, 2 . TWO RECORDS',
    'COPYBR(A,B,2.',
  ])('unpacks %s', (text) => {
    const command = parseCommand(text)
    expect(command.verb).toBe('COPYBR')
    expect(positionalsOf(command)).toEqual(['A', 'B', '2'])
    expect(command.isForced).toBe(text.includes('$'))
  })

  it('keeps separators, blanks and doubled dollar signs inside a literal', () => {
    const {
      arguments: [first],
      trailer,
    } = parseCommand('LGO,$A, $$5.)$. REST')
    expect(first).toEqual({ text: 'A, $5.)', separator: '', isLiteral: true })
    expect(trailer).toBe(' REST')
  })

  it('tells no parameters from empty ones', () => {
    expect(positionalsOf(parseCommand('COPY.'))).toEqual([])
    expect(positionalsOf(parseCommand('COPY,,B.'))).toEqual([undefined, 'B'])
  })

  it('parts files from options at the first slash only', () => {
    expect(splitAtSlash(parseCommand('GET,A,B=C/UN=X,NA.'))).toEqual({
      files: [{ name: 'A' }, { name: 'B', value: 'C' }],
      options: [{ name: 'UN', value: 'X' }, { name: 'NA' }],
    })
    expect(parametersOf(parseCommand('LABEL,VSN=A/B.'))).toEqual([{ name: 'VSN', value: 'A/B' }])
  })

  it('reads numbers in either base', () => {
    expect([numberOf('100'), numberOf('100B'), numberOf('100', { base: 8 })]).toEqual([100, 64, 64])
    expect([numberOf('100D', { base: 8 }), numberOf('19', { base: 8 })]).toEqual([100, 19])
  })

  it.each([
    [() => parseCommand('COPY,A,B'), 'NO TERMINATOR'],
    [() => parseCommand('COPY,$A.'), 'LITERAL IS NOT CLOSED'],
    [() => parseCommand('COPYFILE.'), 'LONGER THAN 7'],
    [() => parseCommand(',A.'), 'STARTS WITH ITS NAME'],
    [() => positionalsOf(parseCommand('X,A,B.'), 1), 'AT MOST 1'],
    [() => keywordsOf(parametersOf(parseCommand('X,A,A=1.')), ['A']), 'A IS GIVEN TWICE'],
    [() => keywordsOf(parametersOf(parseCommand('X,B=1.')), ['A']), 'UNKNOWN PARAMETER B=1'],
    [() => numberOf('18B'), 'NOT A NUMBER'],
    [() => numberOf('9', { most: 8 }), 'MORE THAN 8'],
    [() => fileNameOf('EIGHTCHR'), 'FILE NAME ERROR'],
    [() => choiceOf('C', ['A', 'B']), 'NOT ONE OF A B'],
  ])('refuses with a reason (%#)', (read, message) => {
    expect(read).toThrow(message)
  })
})
