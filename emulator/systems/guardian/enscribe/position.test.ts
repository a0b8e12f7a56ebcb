import { expect, test } from 'vitest'
import {
  Flags,
  Mode,
  OUT,
  specifier,
  withFiles,
  type Program,
} from '#tests/support/guardian/fileLab'

/** A name, a town, a unique badge, and a grade that writes do not keep up. */
const PEOPLE = ['AAA N 4x', 'ABA S 3x', 'ABB N 2x', 'ABC   1x', 'BAA S 5x']
const CREATE = `SET TYPE K, REC 12, KEYLEN 3, ALTFILE (0, TOWNS), ALTFILE (1, BADGES)
  SET ALTKEY ("TN", KEYOFF 4, KEYLEN 2, NULL " "), ALTKEY ("BG", KEYOFF 6, KEYLEN 1, UNIQUE, FILE 1)
  CREATE F, ALTKEY ("GR", KEYOFF 7, KEYLEN 1, NO UPDATE)`

function withPeople(body: (program: Program, file: number) => Promise<void>) {
  return withFiles(CREATE, async (program) => {
    const file = await program.open('F')
    await program.writeAll(file, PEOPLE)
    await body(program, file)
  })
}

const names = async (program: Program, file: number) =>
  (await program.readAll(file)).map((record) => record.slice(0, 3)).join(' ')

test('subsets, forwards and in reverse', () =>
  withPeople(async (program, file) => {
    const { generic, exact, skip, reverse, last } = Mode
    const subsets: [string, number, string | undefined, number, string][] = [
      ['AB', 0, undefined, 0, 'ABA ABB ABC BAA'],
      ['AB', generic, undefined, 0, 'ABA ABB ABC'],
      ['ABB', generic, undefined, 2, 'ABB ABC'],
      ['AB', exact, undefined, 0, ''],
      ['ABB', exact, undefined, 0, 'ABB'],
      ['ABB', exact + skip, undefined, 0, ''],
      ['ABB', skip, undefined, 0, 'ABC BAA'],
      ['AB', reverse, undefined, 0, 'ABA AAA'],
      ['AB', reverse + last, undefined, 0, 'ABC ABB ABA AAA'],
      ['AB', reverse + last + generic, undefined, 0, 'ABC ABB ABA'],
      ['ABB', reverse + skip, undefined, 0, 'ABA AAA'],
      ['', 0, 'TN', 0, 'AAA ABB ABA BAA'],
      ['S ', exact, 'TN', 0, 'ABA BAA'],
      ['S', exact, 'TN', 0, ''],
      ['S ABA', exact + skip, 'TN', 0, 'BAA'],
      ['N ', exact + reverse + last, 'TN', 0, 'ABB AAA'],
      ['3', skip, 'BG', 0, 'AAA BAA'],
      ['', 0, 'GR', 0, ''],
    ]
    for (const [value, mode, path, compareLength, expected] of subsets) {
      expect(await program.key(file, value, mode, path, compareLength)).toBe(0)
      expect(await names(program, file), `${value} ${mode} ${path}`).toBe(expected)
    }
    expect(await program.key(file, 'ABCD')).toBe(21)
    expect(await program.key(file, 'S ABAX', 0, 'TN')).toBe(21)
    expect(await program.key(file, 'A', generic, undefined, 2)).toBe(21)
    expect(await program.key(file, 'A', 0, 'ZZ')).toBe(46)
  }))

test("a position survives another open's inserts and deletes", () =>
  withPeople(async (program, file) => {
    const other = await program.open('F')
    await program.read(file)
    await program.read(file)
    await program.key(other, 'ABA', Mode.exact)
    await program.update(other, '')
    await program.writeAll(other, ['AAB', 'ABZ'])
    expect(await program.read(file, 'READUPDATE')).toBe(11)
    expect(await names(program, file)).toBe('ABB ABC ABZ BAA')
  }))

test('the update calls need one record', () =>
  withPeople(async (program, file) => {
    await program.key(file, 'N ', Mode.exact, 'TN')
    expect([
      await program.read(file, 'READUPDATE'),
      await program.update(file, ''),
      await program.on('LOCKREC', file),
    ]).toEqual([46, 46, 46])
    await program.key(file, '3', Mode.exact, 'BG')
    expect(await program.read(file, 'READUPDATE')).toBe('ABA S 3x')
    expect(await program.update(file, 'ABX S 3x')).toBe(46)
    expect(await program.update(file, 'ABA S')).toBe(21)
    expect(await program.read(file)).toBe('ABA S 3x')
    await program.key(file, '9', Mode.exact, 'BG')
    expect(await program.read(file, 'READUPDATE')).toBe(11)
  }))

test('a duplicate unique value changes nothing, and FILERECINFO names the key', async () => {
  const lab = await withPeople(async (program, file) => {
    await program.key(file, 'S ', 0, 'TN')
    await program.read(file)
    expect(await program.update(file, 'ABA W 5x')).toBe(10)
    await program.call(
      'FILERECINFO',
      file,
      OUT,
      OUT + 20,
      OUT + 2,
      OUT + 30,
      OUT + 4,
      OUT + 6,
      OUT + 8,
    )
    expect(program.words(5)).toEqual([specifier('TN'), 2, 3, 0, specifier('BG')])
    expect([program.text(2, 20), program.text(3, 30)]).toEqual(['S ', 'ABA'])
  })
  expect(await lab.list('TOWNS')).toEqual(['TNN AAA', 'TNN ABB', 'TNS ABA', 'TNS BAA'])
  expect(await lab.fup('INFO BADGES, DETAIL')).toEqual(
    expect.arrayContaining(['    REC 6', '    KEYLEN 3']),
  )
})

test('a saved position holds the subset and the place in it', () =>
  withPeople(async (program, file) => {
    await program.key(file, 'N', Mode.generic, 'TN')
    await program.read(file)
    await program.on('SAVEPOSITION', file, 100, 98)
    expect(program.memory.word(98)).toBeLessThanOrEqual(7 + 3)
    await program.key(file, 'B')
    expect(await program.on('REPOSITION', file, 100)).toBe(0)
    expect(await names(program, file)).toBe('ABB')
    expect(await program.on('REPOSITION', file, 'not a position')).toBe(46)
  }))

test('an entry with no record gives 47; a missing key file, 4 and then 46', async () => {
  const lab = await withPeople(async (program, file) => {
    await program.write(await program.open('TOWNS'), 'TNA ZZZ')
    await program.key(file, '', 0, 'TN')
    expect([await program.read(file), await program.read(file)]).toEqual([47, PEOPLE[0]])
  })
  await lab.fup('PURGE TOWNS')
  await lab.program(async (program) => {
    const file = await program.open('F', 0, 4)
    expect([await program.key(file, '', 0, 'TN'), await program.write(file, 'CCC N 9x')]).toEqual([
      46, 46,
    ])
    expect(await program.readAll(file)).toEqual(PEOPLE)
  })
})

test('a missing partition gives 3 and then 72', () =>
  withFiles(
    'CREATE F, TYPE K, KEYLEN 3, PART (1, $VOL1,,, "M")\nPURGE $VOL1.F',
    async (program) => {
      const file = await program.open('F', Flags.exclusive, 3)
      expect([await program.write(file, 'LZZ'), await program.write(file, 'M')]).toEqual([0, 72])
      expect([await program.read(file), await program.read(file)]).toEqual(['LZZ', 72])
      await program.call('CLOSE', file)
      expect(await program.named('PURGE', 'F')).toBe(3)
    },
  ))
