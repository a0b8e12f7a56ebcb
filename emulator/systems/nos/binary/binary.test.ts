import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { moduleOf } from '#tests/support/nos/assembling'
import { bits, octal, toOnesComplement } from '../cpu/word'
import { Words } from '../cpu/words'
import { newDeck } from '../modify/library'
import { linesToWords } from '../text'
import { decodeAbsolute, encodeAbsolute } from './absolute'
import { decodeDeck, encodeDeck } from './deck'
import { decodeModule } from './decodeModule'
import { encodeModule } from './encodeModule'
import { encodeDirectory, encodeLibraryHeader } from './library'
import { applyFixup, type Fixup } from './module'
import { identifyRecord } from './records'
import { BadBinary, tablesOf } from './tables'

const prefix = {
  name: 'NAME',
  date: '84/02/03.',
  time: '04.05.06.',
  processor: 'TEST',
  comment: 'A NOTE',
}
const level = { primary: 0, secondary: 0 }
const entries = [
  { name: 'GO', address: 0o111 },
  { name: 'RFL=', address: 0o5000 },
]

const module = moduleOf(
  [
    'LDSET LIB=MINE',
    'ENTRY T,C',
    'EXT FAR,.DOT',
    'USE /BLOCK/',
    'C: CON T',
    'USE //',
    'BSS 3',
    'USE',
  ],
  [
    'T: SX1 T',
    'SX2 -T',
    'NO',
    'SX3 -T',
    'NO',
    'NO',
    'SX3 T',
    'SX1 C',
    'SX2 -C',
    'RJ FAR',
    'RJ .DOT',
  ],
  ['VFD 24/0,18/T,18/-FAR', 'CON -T,=YWEAK', 'BSSZ 20', 'REP S/T,D/C,C/2'],
)

describe('relocatable records', () => {
  it('come back as they were written', () => {
    const decoded = decodeModule(encodeModule(module))
    const wordsOf = ({ text }: typeof module) =>
      text.flatMap(({ base, address, words }) =>
        words.map((word, index) => [base, address + index, word]),
      )
    expect({ ...decoded, text: [], fixups: [] }).toEqual({ ...module, text: [], fixups: [] })
    expect(wordsOf(decoded)).toEqual(wordsOf(module))
    expect(new Set(decoded.fixups)).toEqual(new Set(module.fixups))
  })

  it("have the vendor's table numbers", () => {
    const types = [...tablesOf(encodeModule({ ...module, transfer: 'T' }), 0)].map(({ type }) =>
      octal(type),
    )
    expect([...new Set(types)].join(' ')).toBe(
      '7700 7000 3400 3600 4000 4200 4100 4400 4500 4300 4600',
    )
  })

  it.each([
    [5, false, 105],
    [5, true, -95],
    [-100, false, 0],
  ])('add an address to %i, subtracting: %s', (offset, subtract, sum) => {
    const fixup = { lowBit: 15, width: 18, subtract } as Fixup
    const around = (value: number) => bits(32, 15).replace(0o123n << 40n, toOnesComplement(value))
    expect(applyFixup(around(offset), fixup, 100)).toBe(around(sum))
  })
})

describe('absolute records', () => {
  it.each([
    [{ level, start: 0o111 }, '5000', 0o110, []],
    [{ level, entries }, '5100', 0o106, entries],
    [{ level, entries, madeByLoader: true }, '5400', 0o77, entries],
  ])('load the header %j below the origin', (header, type, loadAddress, named) => {
    const program = decodeAbsolute(encodeAbsolute(prefix, header, 0o111, Words.of([7n])))
    expect(program).toMatchObject({ prefix, loadAddress, start: 0o111, entries: named })
    expect(octal(program.image.get(0)).slice(0, 4)).toBe(type)
    expect(program.image.get(0o111 - loadAddress)).toBe(7n)
  })

  it('are read with a 5300 header', () => {
    const single = Words.of([0o53000102000110000111n, 0n])
    expect(decodeAbsolute(single)).toMatchObject({
      level: { primary: 1, secondary: 2 },
      start: 0o111,
    })
    expect(
      decodeAbsolute(Words.of([0o53000000000110777776n, 0n, 0o07170000000000000120n])).entries,
    ).toEqual([{ name: 'GO', address: 0o120 }])
  })
})

const deck = newDeck('NAME', false, ['', ' ENDS WITH A COLON:', '+1 2'])
const RECORDS = {
  REL: encodeModule({ ...module, prefix }),
  ABS: encodeAbsolute(prefix, { level, entries }, 0o111, Words.zeros(1)),
  OVL: encodeAbsolute(prefix, { level, start: 0 }, 0o111, Words.zeros(1)),
  OPL: encodeDeck(deck, prefix),
  OPLC: encodeDeck({ ...deck, common: true }, prefix),
  OPLD: encodeDirectory(prefix, [{ name: 'A', type: 'REL', words: linesToWords(['A']) }]),
  ULIB: encodeLibraryHeader(prefix, ['A']),
  PROC: linesToWords(['.PROC,NAME,P.']),
  TEXT: linesToWords(['NAME AND MORE']),
}

it.each(Object.entries(RECORDS))('knows a record of type %s', (type, record) => {
  expect(identifyRecord(record)).toEqual({ name: 'NAME', type })
})

it('keeps every line of a deck exactly', () => {
  expect(decodeDeck(RECORDS.OPL)).toEqual(deck)
})

it.each([
  [RECORDS.REL, decodeModule],
  [RECORDS.ABS, decodeAbsolute],
  [RECORDS.OPL, decodeDeck],
])('reads a damaged record or refuses it plainly (%#)', (record, decode) => {
  let refusals = 0
  fc.assert(
    fc.property(fc.nat(record.length - 1), fc.nat(59), fc.nat(record.length), (index, bit, cut) => {
      const damaged = record.copy()
      damaged.set(index, damaged.get(index) ^ (1n << BigInt(bit)))
      try {
        decode(damaged.view(0, bit % 2 ? cut : record.length))
      } catch (error) {
        expect(error).toBeInstanceOf(BadBinary)
        refusals++
      }
    }),
  )
  expect(refusals).toBeGreaterThan(0)
})
