import { readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { scratchFolder } from '#tests/support/scratch'
import { ExternalSort } from './externalSort'
import { finish } from './work'

test.each([
  ['nothing', 0, 0],
  ['in memory', 300, 0],
  ['beyond its memory', 30_000, 1],
])('sorts %s, keeping equal keys in order', (_, count, scratchFiles) => {
  const folder = scratchFolder()
  const sort = new ExternalSort(folder, 300_000)
  const records = Array.from({ length: count }, (_, index) => ({
    key: `${(index * 7919) % 1009}${index % 3 ? '' : '\xff'}`,
    text: `${index}`.padEnd(index % 60, '.'),
  }))
  for (const { key, text } of records) {
    if (sort.isFull) finish(sort.spill())
    sort.add(Buffer.from(key, 'latin1'), Buffer.from(text))
  }
  const sorted = Array.from(sort.sorted(), (record) => Buffer.from(record).toString())
  records.sort((one, other) => Number(one.key > other.key) - Number(one.key < other.key))
  expect(sorted.join()).toBe(records.map(({ text }) => text).join())
  expect(readdirSync(folder)).toHaveLength(scratchFiles)
  sort.dispose()
  expect(readdirSync(folder)).toEqual([])
})
