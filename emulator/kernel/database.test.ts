import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { scratchFolder } from '#tests/support/scratch'
import { Database, DatabaseInUse } from './database'

const FIRST = ["CREATE TABLE notes (text); INSERT INTO notes VALUES ('kept')"]
const SECOND = [...FIRST, 'ALTER TABLE notes ADD COLUMN size DEFAULT 7']
const newPath = () => join(scratchFolder(), 'test.db')

test('an older file is migrated, and a newer one refused', async () => {
  const path = newPath()
  await (await Database.open(path, FIRST, 0)).close()
  const migrated = await Database.open(path, SECOND, 0)
  expect(await migrated.all('SELECT * FROM notes')).toEqual([{ text: 'kept', size: 7 }])
  await migrated.close()
  await expect(Database.open(path, FIRST, 0)).rejects.toThrow('version 2, from a newer release')
})

test('a file has one owner at a time, whether it is new or not', async () => {
  const path = newPath()
  for (let round = 0; round < 2; round++) {
    const owner = await Database.open(path, FIRST, 0)
    await expect(Database.open(path, FIRST, 0)).rejects.toThrow(DatabaseInUse)
    await owner.close()
  }
})

test('a damaged file is named and left as it is', async () => {
  const path = newPath()
  const rubbish = 'not a database'.repeat(100)
  writeFileSync(path, rubbish)
  await expect(Database.open(path, FIRST, 0)).rejects.toThrow(`${path} is damaged`)
  expect(readFileSync(path, 'utf8')).toBe(rubbish)
})
