import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { scratchFolder } from '#tests/support/scratch'
import { ScratchFile } from './scratchFile'

test('it is on the host only from its first write until it is closed', () => {
  const folder = scratchFolder()
  const file = new ScratchFile(folder)
  const bytes = Buffer.alloc(4)
  file.truncate(0)
  expect(file.read(0, bytes)).toBe(0)
  expect(readdirSync(folder)).toEqual([])
  file.write(1, Buffer.from('AB'))
  expect(bytes.toString('latin1', 0, file.read(0, bytes))).toBe('\0AB')
  file.close()
  expect(readdirSync(folder)).toEqual([])
})

test('a copy is changed without its original', () => {
  const original = join(scratchFolder(), 'original')
  writeFileSync(original, 'ABC')
  const copy = ScratchFile.copyOf(original, scratchFolder())
  const bytes = Buffer.alloc(3)
  copy.write(1, Buffer.from('x'))
  copy.read(0, bytes)
  copy.close()
  expect([bytes.toString(), readFileSync(original, 'utf8')]).toEqual(['AxC', 'ABC'])
})
