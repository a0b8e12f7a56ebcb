import fc from 'fast-check'
import { expect, test } from 'vitest'
import { FileLab, Mode, type Program } from '#tests/support/guardian/fileLab'
import { BlockCache } from './blocks/blockCache'

/** A few blocks, so that nearly every operation reads and writes the host file. */
const TINY_CACHE = 6000

function random(seed: number) {
  let state = seed
  return (below: number) => ((state = (Math.imul(state, 1103515245) + 12345) >>> 0) >>> 8) % below
}

const shapes = [
  { name: 'small records', keyLength: 6, longest: 30, more: '' },
  { name: 'records that nearly fill a block', keyLength: 6, longest: 478, more: '' },
  { name: 'two keys to an index block', keyLength: 200, longest: 260, more: '' },
  {
    name: 'two block lengths, in partitions',
    keyLength: 40,
    longest: 150,
    more: ', IBLOCK 1024, PART (1,$VOL1,64,64,"03"), PART (2,$VOL2,64,64,"07")',
  },
]

test.each(shapes)('a key-sequenced file with $name agrees with a model', async (shape) => {
  const { keyLength, longest } = shape
  const next = random(fc.sample(fc.nat(), 1)[0] + longest)
  const lab = await FileLab.open()
  await lab.fup(`CREATE F, TYPE K, EXT 64, BLOCK 512, REC ${longest}, KEYLEN ${keyLength}${shape.more},
    ALTKEY ("GR", KEYOFF ${keyLength}, KEYLEN 1, NULL "0"), ALTFILE (0, G),
    ALTKEY ("UN", KEYOFF ${keyLength + 1}, KEYLEN 3, UNIQUE)`)
  const model = new Map<string, string>()
  const inOrder = () => [...model.values()].sort()
  const group = (record: string) => record[keyLength]
  const unique = (record: string) => record.slice(keyLength + 1, keyLength + 4)
  const clashes = (key: string, record: string) =>
    [...model].some(([other, held]) => other !== key && unique(held) === unique(record))

  async function step(program: Program, file: number, grows: boolean) {
    const key = `${next(1000)}`.padStart(4, '0').padEnd(keyLength, '-')
    const record = `${key}${next(5)}${100 + next(900)}`.padEnd(next(longest + 1), '.')
    const choice = next(10)
    if (choice < (grows ? 6 : 1)) {
      const error = model.has(key) || clashes(key, record) ? 10 : 0
      expect(await program.write(file, record)).toBe(error)
      if (error === 0) model.set(key, record)
      return
    }
    const isReverse = next(2) === 0
    const found = isReverse
      ? inOrder().findLast((each) => each.slice(0, keyLength) <= key)
      : inOrder().find((each) => each >= key)
    await program.key(file, key, isReverse ? Mode.reverse + Mode.last : 0)
    expect(await program.read(file)).toBe(found ?? 1)
    if (found === undefined) return
    const foundKey = found.slice(0, keyLength)
    const changed = choice < 3 || choice === 9 ? foundKey + record.slice(keyLength) : ''
    const error = changed && clashes(foundKey, changed) ? 10 : 0
    if (choice < 8 && grows) return
    expect(await program.update(file, changed)).toBe(error)
    if (changed === '') model.delete(foundKey)
    else if (error === 0) model.set(foundKey, changed)
  }

  for (const grows of [true, false, true]) {
    await lab.program(async (program) => {
      program.process.files.system.discs.registry.cache = new BlockCache(TINY_CACHE)
      const file = await program.open('F')
      for (let count = 0; count < 600; count++) await step(program, file, grows)
      await program.key(file, '')
      expect(await program.readAll(file)).toEqual(inOrder())
      await program.key(file, '', Mode.reverse + Mode.last, 'UN')
      expect(await program.readAll(file)).toEqual(
        inOrder().sort((one, other) => +unique(other) - +unique(one)),
      )
      await program.key(file, '', 0, 'GR')
      const grouped = inOrder().filter((record) => group(record) !== '0')
      expect(await program.readAll(file)).toEqual(
        grouped.sort((one, other) => +group(one) - +group(other)),
      )
    })
    // STAT checks every block, key and link.
    await lab.fup('INFO (F, G), STAT')
  }
})

test('a relative file agrees with a model', async () => {
  const next = random(fc.sample(fc.nat(), 1)[0])
  const lab = await FileLab.open()
  await lab.fup('CREATE F, TYPE R, REC 200, BLOCK 512, PART (1, $VOL1, 8, 8)')
  const model: (string | undefined)[] = []
  await lab.program(async (program) => {
    program.process.files.system.discs.registry.cache = new BlockCache(TINY_CACHE)
    const file = await program.open('F')
    for (let count = 0; count < 800; count++) {
      const place = next(8) === 0 ? -1 - next(2) : next(250)
      const lowestEmpty = [...model, undefined].indexOf(undefined)
      const slot =
        place >= 0 ? place : place === -1 ? model.findLastIndex(Boolean) + 1 : lowestEmpty
      const record = 'x'.repeat(1 + next(200))
      await program.on('POSITION', file, place)
      if (place >= 0 && next(2) === 0) {
        const changed = next(2) === 0 ? record : ''
        expect(await program.update(file, changed)).toBe(model[slot] ? 0 : 11)
        if (model[slot]) model[slot] = changed || undefined
      } else {
        expect(await program.write(file, record)).toBe(model[slot] ? 10 : 0)
        expect((await program.pointers(file)).current).toBe(slot)
        model[slot] ??= record
      }
    }
  })
  expect(await lab.list('F')).toEqual(model.filter(Boolean))
})
