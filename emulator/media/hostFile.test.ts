import { readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { scratchFolder } from '#tests/support/scratch'
import { HostFile, readPartOfFile, stampOfStatus } from './hostFile'

const newPath = () => join(scratchFolder(), 'file')

test('a file is written in order or in place, and a read is short only at its end', () => {
  const path = newPath()
  const file = new HostFile(path, 'wx+')
  file.writeNext('ABC')
  file.write(1, Buffer.from('x'))
  file.writeNext('DEFG')
  file.truncate(6)
  expect(file.size).toBe(6)
  file.close()
  expect(readFileSync(path, 'latin1')).toBe('AxCDEF')
  expect(readPartOfFile(path, 1, 2).toString()).toBe('xC')
  expect(readPartOfFile(path, 4, 9).toString()).toBe('EF')
})

test('a failure names the file as the user knows it', () => {
  expect(() => new HostFile(newPath(), 'r', { shownPath: 'PAYROLL' })).toThrow(
    'PAYROLL: no such file or folder',
  )
})

test('a closed file cannot reach the next one to be opened', () => {
  const [first, second] = [new HostFile(newPath(), 'wx'), newPath()]
  first.close()
  writeFileSync(second, 'kept')
  HostFile.with(second, 'r+', (file) => {
    expect(() => first.truncate(0)).toThrow(first.path)
    first.close()
    expect(file.size).toBe(4)
  })
})

test('a stamp changes with its file', () => {
  const path = newPath()
  const stamp = () => stampOfStatus(statSync(path, { throwIfNoEntry: false }))
  expect(stamp()).toBe('')
  writeFileSync(path, 'A')
  const first = stamp()
  writeFileSync(path, 'AB')
  expect(stamp()).not.toBe(first)
})
