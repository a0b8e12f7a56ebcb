import fs, { closeSync, openSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { join } from 'node:path'
import { expect, onTestFinished, test } from 'vitest'
import { scratchFolder } from '#tests/support/scratch'
import { renameOver } from './renameOver'

function twoFiles() {
  const folder = scratchFolder()
  const [from, to] = [join(folder, 'new'), join(folder, 'old')]
  writeFileSync(from, 'NEW')
  writeFileSync(to, 'OLD')
  return { folder, from, to }
}

/** As a virus scanner does, for so many attempts to rename it. */
function hold(path: string, attempts: number) {
  const { renameSync } = fs
  fs.renameSync = (from, to) => {
    if (from === path && attempts-- > 0) throw Object.assign(new Error('busy'), { code: 'EBUSY' })
    renameSync(from, to)
  }
  syncBuiltinESMExports()
  onTestFinished(() => {
    fs.renameSync = renameSync
    syncBuiltinESMExports()
  })
}

test('a file that is being read is replaced, and its reader keeps the old contents', () => {
  const { folder, from, to } = twoFiles()
  writeFileSync(`${to}.replaced`, "THE USER'S OWN")
  const reader = openSync(to, 'r')
  renameOver(from, to)
  expect([readFileSync(to, 'utf8'), readFileSync(reader, 'utf8')]).toEqual(['NEW', 'OLD'])
  closeSync(reader)
  expect(readdirSync(folder).sort()).toEqual(['old', 'old.replaced'])
  expect(readFileSync(`${to}.replaced`, 'utf8')).toBe("THE USER'S OWN")
})

test('a file that another program holds for a moment is waited for', () => {
  const { folder, from, to } = twoFiles()
  hold(from, 3)
  renameOver(from, to)
  expect([readdirSync(folder), readFileSync(to, 'utf8')]).toEqual([['old'], 'NEW'])
})

test('one that it never lets go of fails, with both files as they were', () => {
  const { folder, from, to } = twoFiles()
  hold(from, Infinity)
  expect(() => renameOver(from, to)).toThrow('busy')
  expect([readdirSync(folder).sort(), readFileSync(to, 'utf8')]).toEqual([['new', 'old'], 'OLD'])
})
