import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { z } from 'zod'
import { scratchFolder } from '#tests/support/scratch'
import { fromHostName, toHostName } from './hostNames'
import { Pack } from './pack'

const CATALOG = '.glasshouse-catalog.json'
const mount = (path = scratchFolder(), readOnly = false) => new Pack(path, { readOnly })
const contents = (pack: Pack, name: string) => readFileSync(pack.locate(name), 'latin1')
const owned = (value: string) => ({ system: 'one', value })
const ownerOf = (pack: Pack, name: string) => pack.attributes(name, 'one', z.string())

test('a saved file is an ordinary host file, and a copied pack keeps its attributes', () => {
  const pack = mount()
  pack.replace('USER/DATA', 'TEXT\n', owned('ME'))
  pack.setAttributes('USER/DATA', { system: 'two', value: 2 })
  const copy = join(scratchFolder(), 'copy')
  cpSync(pack.path, copy, { recursive: true })
  expect(readFileSync(join(copy, 'USER/DATA'), 'utf8')).toBe('TEXT\n')
  expect(ownerOf(mount(copy), 'USER/DATA')).toBe('ME')
  expect(mount(copy).attributes('USER/DATA', 'two', z.number())).toBe(2)
})

test('changes on the host show at once, and nothing but our own files is hidden', () => {
  const pack = mount()
  pack.replace('A', '', owned('ME'))
  mkdirSync(join(pack.path, 'deep/deeper'), { recursive: true })
  writeFileSync(join(pack.path, '.hidden'), '')
  symlinkSync(scratchFolder(), join(pack.path, 'link'))
  expect(pack.walk(2).map(({ hostName, kind }) => `${hostName} ${kind}`)).toEqual([
    '.hidden file',
    'A file',
    'deep/deeper folder',
    'link unusable',
  ])
})

test('attributes follow a rename and go with a removal', () => {
  const pack = mount()
  pack.replace('A', '1', owned('ME'))
  pack.rename('A', 'SUB/B')
  expect([ownerOf(pack, 'A'), ownerOf(pack, 'SUB/B')]).toEqual([undefined, 'ME'])
  writeFileSync(join(pack.path, 'A'), '2')
  expect(contents(mount(pack.path), 'SUB/B')).toBe('1')
  pack.remove('SUB/B')
  expect([pack.find('SUB/B'), ownerOf(pack, 'SUB/B')]).toEqual([undefined, undefined])
})

test.each(['../X', 'A/../../X', '/X', 'A\\B', 'link/X', 'link', CATALOG, ''])(
  'the name "%s" reaches nothing',
  (name) => {
    const outside = scratchFolder()
    const pack = mount()
    symlinkSync(outside, join(pack.path, 'link'))
    expect(() => pack.replace(name, 'DATA')).toThrow(/not a name inside|symbolic link|for itself/)
    expect(readdirSync(outside)).toEqual([])
  },
)

test('a read-only or vanished pack refuses changes', () => {
  const pack = mount()
  expect(() => mount(pack.path, true).replace('A', '')).toThrow('mounted read-only')
  rmSync(pack.path, { recursive: true })
  expect(() => pack.replace('USER/A', '')).toThrow(`${pack.path}: no such file or folder`)
  expect(existsSync(pack.path)).toBe(false)
})

test.each([
  ['{"version":1,"entr', /is damaged/],
  ['{"version":99}', /version 99, from a newer/],
])('the catalog %s is refused and left alone', (text, message) => {
  const folder = scratchFolder()
  writeFileSync(join(folder, CATALOG), text)
  expect(() => mount(folder)).toThrow(message)
  expect(readFileSync(join(folder, CATALOG), 'utf8')).toBe(text)
})

test('names that Windows keeps for devices are changed, reversibly', () => {
  const names = ['CON', 'aux.txt', 'CON_', 'COM1', 'CONS']
  expect(names.map(toHostName)).toEqual(['CON_', 'aux_.txt', 'CON__', 'COM1_', 'CONS'])
  expect(names.map(toHostName).map(fromHostName)).toEqual(names)
})

describe('after a kill', () => {
  test('an unfinished replacement leaves the old file and no litter', () => {
    const pack = mount()
    pack.replace('A', 'OLD')
    pack.beginReplacement('A').write('NEW')
    expect(contents(mount(pack.path), 'A')).toBe('OLD')
    expect(readdirSync(pack.path)).toEqual(['A'])
  })

  test('a replacement whose attributes were stored is finished', () => {
    const pack = mount()
    pack.replace('A', 'NEW', owned('NEW'))
    const { move } = JSON.parse(readFileSync(join(pack.path, CATALOG), 'utf8'))
    writeFileSync(join(pack.path, move.from), 'NEW')
    writeFileSync(join(pack.path, 'A'), 'OLD')
    expect(() => mount(pack.path, true)).toThrow('half made')
    expect(contents(mount(pack.path), 'A')).toBe('NEW')
  })

  const change = fc.record({
    file: fc.nat(1),
    kind: fc.constantFrom('write', 'write', 'truncate', 'commit', 'roll back'),
    at: fc.nat(15_000),
    length: fc.integer({ min: 1, max: 6000 }),
  })

  test('files changed in place are as they were at the last commit', () => {
    const property = fc.property(fc.array(change, { maxLength: 20 }), (changes) => {
      const pack = mount()
      const names = ['A', 'B']
      let committed = ['A'.repeat(9000), '']
      names.forEach((name, index) => writeFileSync(pack.locate(name), committed[index]))
      const journal = pack.journal()
      const files = names.map((name) => journal.open(name))
      changes.forEach(({ file, kind, at, length }, index) => {
        if (kind === 'write') files[file].write(at, Buffer.alloc(length, index + 1))
        if (kind === 'truncate') files[file].truncate(at)
        if (kind === 'roll back') journal.rollBack()
        if (kind !== 'commit') return
        journal.commit()
        committed = names.map((name) => contents(pack, name))
      })
      const survivor = scratchFolder()
      cpSync(pack.path, survivor, { recursive: true })
      journal.close()
      expect(names.map((name) => contents(mount(survivor), name))).toEqual(committed)
    })
    fc.assert(property, { numRuns: 60 })
  })
})
