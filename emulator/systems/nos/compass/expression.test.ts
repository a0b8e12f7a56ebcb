import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import {
  moduleOf,
  numbersOf,
  octalOf,
  problemsIn,
  text,
  wordsOf,
} from '#tests/support/nos/assembling'
import { toOnesComplement } from '../cpu/word'

describe('expressions', () => {
  it.each([
    ['2+3*4', 14],
    ['7/2*2', 6],
    ['-7/2', -3],
    ['5/0', 0],
    ['6&3+1', 6],
    ['-1&2', -3],
    ['5+', 5],
    ['17B+10D', 25],
    ['1S17', 0o400000],
    ['3BS3', 24],
    ['12S-2', 3],
    ['2E3', 2000],
    ['*P+$', 119],
    ['0RAB-1', 0o101],
  ])('%s is %i', (expression, value) => {
    expect(wordsOf(`CON ${expression}`)).toEqual([toOnesComplement(value)])
  })

  it('keeps minus zero', () => {
    expect(octalOf('CON -0', 'DATA -0', 'VFD 30/-0,30/0-0')).toEqual([
      '7'.repeat(20),
      '7'.repeat(20),
      '77777777770000000000',
    ])
  })

  it('takes odd names as symbols', () => {
    const names = ['RA.X', 'SYS=', 'QUAL$', '.1', 'I', 'O', 'A10']
    const definitions = names.map((name, index) => `${name}: EQU ${index}`)
    expect(numbersOf(definitions, `CON ${names.join()}`)).toEqual([0, 1, 2, 3, 4, 5, 6])
  })

  it('relocates plus, minus, common and external addresses', () => {
    const { fixups } = moduleOf(
      ['USE /C/', 'SHARED: BSS 1', 'USE *', 'EXT FAR'],
      ['HERE: SX1 HERE', 'SX2 X1-HERE', 'SX3 SHARED', 'SX4 FAR+1', 'CON LAST-HERE,=YMAYBE'],
      'LAST: VFD 24/0,18/HERE,18/0',
    )
    expect(
      fixups.map(({ address, lowBit, target, subtract }) => [address, lowBit, target, subtract]),
    ).toEqual([
      [0, 30, { base: 1 }, false],
      [0, 0, { base: 1 }, true],
      [1, 30, { base: 3 }, false],
      [1, 0, { external: 'FAR', weak: false }, false],
      [3, 0, { external: 'MAYBE', weak: true }, false],
      [4, 18, { base: 1 }, false],
    ])
  })

  it('makes =X external only if the unit lacks it, and gives =S a word', () => {
    const module = moduleOf('CON =XMINE,=XTHEIRS,THEIRS,=SSPARE', 'MINE: BSS 0')
    expect(
      module.fixups.map(({ target }) => ('external' in target ? target.external : '')),
    ).toEqual(['', 'THEIRS', 'THEIRS', ''])
    expect(module).toMatchObject({ length: 5, text: [{ words: [4n, 0n, 0n, 4n, 0n] }] })
  })

  it('pools each literal once, after the code', () => {
    expect(wordsOf('CON =7,=H* A TAG*,=7,=0LAB+1,=-1')).toEqual([
      ...[5n, 6n, 5n, 8n, 8n],
      ...[7n, ...text(' A TAG    ', 'AB'), toOnesComplement(-1)],
    ])
  })

  it.each([
    ['CON NOSUCH', 'U 2 NOSUCH IS NOT DEFINED'],
    ['CON /Q/NAME', 'U 2 /Q/NAME IS NOT DEFINED'],
    ['CON (1+2)', 'A 2 AN EXPRESSION CANNOT HAVE PARENTHESES'],
    ['CON 19B', 'A 2 19B IS NOT AN OCTAL NUMBER'],
    ['CON 1X', 'A 2 1X IS NOT A NUMBER, AND A SYMBOL CANNOT START WITH A DIGIT'],
    ['CON 1S60', 'A 2 1S60 DOES NOT FIT IN A WORD'],
    ['CON 1S59*4', 'A 2 THE VALUE DOES NOT FIT IN A WORD'],
    ['DATA 1.0E400', 'A 2 1.0E400 IS OUT OF RANGE'],
    ['CON NINELETTS', 'A 2 NINELETTS HAS MORE THAN 8 CHARACTERS'],
    ['CON =XEIGHTLET', 'A 2 THE LOADER CANNOT TAKE EIGHTLET, WHICH HAS MORE THAN 7 CHARACTERS'],
    ['CON X1', 'A 2 A REGISTER CANNOT STAND HERE'],
    ['CON =TAG', 'A 2 THE LITERAL =TAG IS NOT A NUMBER OR A STRING'],
    ['CON *+*', 'A 2 THE LOADER CAN ADD ONLY ONE RELOCATABLE OR EXTERNAL ADDRESS'],
    ['CON */2', 'A 2 A RELOCATABLE ADDRESS CANNOT BE DIVIDED'],
    ['VFD 12/*', 'A 2 A RELOCATABLE ADDRESS NEEDS 18 BITS IN ONE WORD'],
    ['CON 2HABC', 'A 2 UNEXPECTED C IN THE OPERAND'],
    ['DATA C*OPEN', 'A 2 THE TEXT HAS NO CLOSING *'],
    ['SX1 4RABCD', '7 2 THE TEXT DOES NOT FIT IN 18 BITS'],
  ])('flags %s', (statement, problem) => {
    expect(problemsIn(statement)).toEqual([problem])
  })
})

describe('floating-point constants', () => {
  it.each([
    ['1.0', '17204000000000000000'],
    ['-1.0', '60573777777777777777'],
    ['1.5E3', '17325670000000000000'],
    ['.1', '17146314631463146315'],
    ['0.4B', '17174000000000000000'],
    ['1.S60', '20154000000000000000'],
    ['0.0', '00000000000000000000'],
    ['1.0EE', '17204000000000000000,16400000000000000000'],
  ])('%s is %s', (constant, words) => {
    expect(octalOf(`DATA ${constant}`).join()).toBe(words)
  })

  it('are the nearest normalised value', () => {
    fc.assert(
      fc.property(
        fc.integer({ min: 1, max: 1e9 }),
        fc.integer({ min: -200, max: 200 }),
        (digits, power) => {
          const [word] = wordsOf(`DATA ${digits}.E${power}`)
          const field = Number(word >> 48n)
          const coefficient = Number(BigInt.asUintN(48, word))
          const exact =
            Number(`${digits}e${power}`) / 2 ** (field - (field < 0o2000 ? 0o1777 : 0o2000))
          expect(coefficient).toBeGreaterThanOrEqual(2 ** 47)
          expect(Math.abs(coefficient - exact)).toBeLessThan(0.54)
        },
      ),
    )
  })
})

describe('character data', () => {
  it.each([
    ['3HA,B', ['A,B       ']],
    ['3LA B', ['A B']],
    ['2RAB', ['::::::::AB']],
    ['2AAB', ['        AB']],
    ['8CABCDEFGH', ['ABCDEFGH']],
    ['9CABCDEFGHI', ['ABCDEFGHI', '']],
    ['9ZABCDEFGHI', ['ABCDEFGHI']],
    ['10ZABCDEFGHIJ', ['ABCDEFGHIJ', '']],
    ['0LA+B,0HC', ['A+B', 'C         ']],
    ['H/ONE, TWO, THREE/', ['ONE, TWO, ', 'THREE     ']],
    ['R*ABCDEFGHIJK*', [':::::::::A', 'BCDEFGHIJK']],
    ['20H PAST', [' PAST     ', '          ']],
  ])('DATA %s', (item, words) => {
    expect(wordsOf(`DATA ${item}`)).toEqual(text(...words))
  })

  it('is justified within its field, and 0L ends at an operator in an expression', () => {
    expect(wordsOf('VFD 24/2LAB,18/1AC,18/1HD', 'CON 0LNAME+5')).toEqual(
      text('AB::  CD  ', 'NAME:::::E'),
    )
  })

  it('follows CODE and CHAR', () => {
    const codes = ['A', 'E', 'I', 'O', '*', 'D'].flatMap((code) => [`CODE ${code}`, 'CON 3RA0 '])
    expect(numbersOf('CHAR 1RA,77B', codes)).toEqual([
      0o412000, 0o611220, 0o210060, 0o773355, 0o210060, 0o013355,
    ])
  })
})
