import fc from 'fast-check'
import { expect, test } from 'vitest'
import { finish } from '#kernel/work'
import { Pack } from '#media/pack/pack'
import { scratchFolder } from '#tests/support/scratch'
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { BlockFile } from './blockFile'
import { geometryOf } from './indexBlock'
import { IndexFile } from './indexFile'
import { KeyIndex } from './keyIndex'

const keyOf = (number: number) => String.fromCharCode(number >> 8, number & 0xff)
const placeOf = (number: number) => ({ block: number, slot: number % 255 })

function indexOn(folder: string, indexBlockSize: number) {
  for (const name of ['data', 'index']) writeFileSync(join(folder, name), '')
  const journal = new Pack(folder, { readOnly: false }).journal()
  const geometry = geometryOf(2, indexBlockSize)
  const blocks = new BlockFile(journal.open('index'), geometry.blockSize)
  const data = new BlockFile(journal.open('data'), 24)
  const open = () => finish(KeyIndex.open(new IndexFile(blocks, data, geometry)))
  return { open, blocks, close: () => journal.close() }
}

test('the index agrees with a sorted set through loads, additions, deletions and reopening', () => {
  const folder = scratchFolder()
  const toggles = fc.array(fc.nat(300), { maxLength: 500, size: 'max' })
  fc.assert(
    fc.property(fc.constantFrom(18, 32, 80), fc.nat(100), toggles, (size, loaded, numbers) => {
      const { open, close } = indexOn(folder, size)
      let index = open()
      const model = new Set<number>()
      const add = (number: number, isLoading: boolean) => {
        model.add(number)
        index.insert({ key: keyOf(number), place: placeOf(number) }, isLoading)
      }
      for (let count = 0; count < loaded; count++) add(100 + count, true)
      for (const number of [...numbers, ...[...model].slice(numbers.length % 100)]) {
        if (model.delete(number)) index.remove(keyOf(number))
        else add(number, false)
      }
      index.flush()
      index = open()
      const found = []
      for (let each = index.seek('', false); each; each = index.seek(each.key, true))
        found.push(each)
      const sorted = [...model].sort((one, other) => one - other)
      expect(found).toEqual(
        sorted.map((number) => ({ key: keyOf(number), place: placeOf(number) })),
      )
      expect(index.highestKey()).toBe(found.at(-1)?.key)
      close()
    }),
    { numRuns: 60 },
  )
})

test('creation fills blocks to 90 percent, on three levels', () => {
  const { open, blocks, close } = indexOn(scratchFolder(), 14 + 10 * 6)
  const index = open()
  for (let number = 0; number < 9 ** 4; number++) {
    index.insert({ key: keyOf(number), place: placeOf(number) }, true)
  }
  index.flush()
  expect(blocks.count).toBe(1 + 9 + 9 ** 2 + 9 ** 3)
  expect(open().seek(keyOf(5000), false)?.place).toEqual(placeOf(5000))
  close()
})

test('an index larger than its cache loses no change', () => {
  const { open, close } = indexOn(scratchFolder(), 18)
  const index = open()
  const COUNT = 65_536
  // Falling keys leave blocks half full, so that there is about one for each key.
  for (let number = COUNT - 1; number >= 0; number--) {
    index.insert({ key: keyOf(number), place: placeOf(number) }, false)
  }
  const numbers = Array.from({ length: COUNT }, (_, number) => number)
  const lost = numbers.filter((number) => index.seek(keyOf(number), false)?.place.block !== number)
  expect(lost).toEqual([])
  close()
})
