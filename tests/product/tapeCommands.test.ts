import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { folderWith, glasshouse } from '../support/builtProduct'
import { block, MARK, simhImage } from '../support/tape/images'

const TEXT = 'First line\n\n  café\n'

test('a file goes on to a tape, through a folder and another container, and comes back', () => {
  const folder = folderWith({ 'notes.txt': `\uFEFF${TEXT.replaceAll('\n', '\r\n')}` })
  const tape = (...args: string[]) => glasshouse(['tape', ...args], folder)
  expect(tape('create', 'a.het', 'notes.txt', '--vsn', 'abc').stdout).toContain(
    'HET image, volume ABC',
  )
  expect(tape('convert', 'a.het', 'reel/').status).toBe(0)
  expect(tape('convert', 'reel', 'b.tap').status).toBe(0)
  expect(tape('list', 'b.tap').stdout).toMatch(/1 {2}NOTES .* 240 {2}FB 80 +EBCDIC text/)
  expect(tape('list', 'b.tap', '--block', '4').stdout).toContain('160    café')
  expect(tape('extract', 'b.tap')).toMatchObject({ status: 0, stderr: '' })
  expect(readFileSync(join(folder, 'b-files/001-NOTES.txt'), 'utf8')).toBe(TEXT)
  expect(tape('extract', 'b.tap')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--force'),
  })
})

test('an unpadded image is listed as SIMH', () => {
  const folder = folderWith({ 'x.tap': simhImage([block('ODD'), MARK], false) })
  const map = JSON.parse(glasshouse(['tape', 'list', 'x.tap', '--json'], folder).stdout)
  expect(map).toMatchObject({
    container: 'simh',
    unpadded: true,
    vsn: null,
    marks: 1,
    blocks: 1,
    bytes: 3,
    datasets: [],
  })
})

test('a damaged tape gives what is readable, the offset, and exit status 1', () => {
  const folder = folderWith({
    'cut.tap': simhImage([block('KEPT'), block('LOST')]).subarray(0, 18),
  })
  const { status, stderr } = glasshouse(['tape', 'extract', 'cut.tap', '--to', 'out'], folder)
  expect(status).toBe(1)
  expect(stderr).toContain('Damage at offset 12, after 1 block')
  expect(readFileSync(join(folder, 'out/001-FILE.txt'), 'utf8')).toBe('KEPT\n')
})

test('labels cannot send control sequences to the terminal', () => {
  const folder = folderWith({ 'x.tap': simhImage([block('HDR1\x1b[2JNAME'.padEnd(80)), MARK]) })
  expect(glasshouse(['tape', 'list', 'x.tap'], folder).stdout).toContain('·[2JNAME')
})

test.each([
  [['list', 'typo.tap'], 'typo.tap: no such file'],
  [['list', 'a.txt'], 'a.txt is a text file'],
  [['extract', 'a.txt', 'out'], 'write --to out'],
  [['create', 'x.img', 'a.txt'], '--container'],
  [['create', 'x.tap', 'a.txt'], 'a.txt: line 3, column 6: ASCII has no character "é"'],
  [['create', 'x.tap', 'empty', '--labels', 'none'], 'empty: it is empty'],
])('tape %j is refused, and writes nothing', (args, message) => {
  const folder = folderWith({ 'a.txt': TEXT, empty: '' })
  const { status, stderr } = glasshouse(['tape', ...args], folder)
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)])
  expect(readdirSync(folder)).toHaveLength(2)
})
