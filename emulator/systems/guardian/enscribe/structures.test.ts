import { describe, expect, test } from 'vitest'
import { Flags, Mode, OUT, withFiles, type Program } from '#tests/support/guardian/fileLab'

const numbered = (count: number, length: number) =>
  Array.from({ length: count }, (_, index) => `${index}`.padStart(4, '0').padEnd(length, '.'))

async function blockAt(program: Program, name: string, address: number, length: number) {
  const raw = await program.open(name, Flags.raw + Flags.read)
  await program.on('POSITION', raw, address)
  const bytes = Buffer.from((await program.read(raw, 'READ', length)) as string, 'latin1')
  await program.call('CLOSE', raw)
  const start = (slot: number) => bytes.readUInt16BE(length - 2 - 2 * slot)
  const records = Array.from({ length: bytes.readUInt16BE(8) }, (_, slot) =>
    bytes.toString('latin1', start(slot), start(slot + 1)),
  )
  return {
    next: bytes.readInt32BE(0),
    free: bytes.readInt32BE(4),
    level: bytes.readUInt16BE(10),
    first: start(0),
    records,
  }
}

describe('key-sequenced', () => {
  const CREATE = 'CREATE F, TYPE K, REC 100, KEYLEN 4, BLOCK 512'

  test('the root is an index block at 0, and a full block splits in the middle', () =>
    withFiles(CREATE, async (program) => {
      const file = await program.open('F')
      const records = numbered(6, 96)
      expect((await program.pointers(file)).end).toBe(0)
      await program.writeAll(file, records.toReversed())
      expect(await blockAt(program, 'F', 0, 512)).toEqual({
        next: -1,
        free: -2,
        level: 1,
        first: 20,
        records: ['0000\0\0\x02\0', '0003\0\0\x04\0'],
      })
      expect(await blockAt(program, 'F', 512, 512)).toMatchObject({
        next: 1024,
        level: 0,
        records: records.slice(0, 3),
      })
      expect((await program.pointers(file)).end).toBe(1536)
    }))

  test('emptied blocks go to the free list, and are used again after a close', async () => {
    const records = numbered(60, 96)
    let end = 0
    const lab = await withFiles(CREATE, async (program) => {
      const file = await program.open('F')
      await program.writeAll(file, records)
      end = (await program.pointers(file)).end
      while ((await program.read(file)) !== 1) await program.update(file, '')
      expect((await blockAt(program, 'F', 512, 512)).free).toBe(-1)
      expect((await blockAt(program, 'F', 1024, 512)).free).toBe(256 + 2)
    })
    await lab.program(async (program) => {
      const file = await program.open('F')
      await program.writeAll(file, records)
      expect((await program.pointers(file)).end).toBe(end)
    })
  })

  test('full extents give 45, and leave neither the record nor its keys', async () => {
    let count = 0
    const lab = await withFiles(
      `${CREATE}, ALTKEY ("AK", KEYLEN 4), ALTFILE (0, A)`,
      async (program) => {
        const file = await program.open('F')
        const records = numbered(400, 96)
        while ((await program.write(file, records[count])) === 0) count++
        expect(await program.write(file, records[count])).toBe(45)
        expect((await program.pointers(file)).end).toBe(16 * 2048)
      },
    )
    expect([(await lab.list('F')).length, (await lab.list('A')).length]).toEqual([count, count])
  })

  test('a full key file leaves the record out too', async () => {
    const setup = `CREATE A, TYPE K, REC 96, KEYLEN 96
      ${CREATE}, EXT 50, ALTKEY ("AK", KEYLEN 90), ALTFILE (0, A), NO ALTCREATE`
    await withFiles(setup, async (program) => {
      const file = await program.open('F')
      const records = numbered(400, 96)
      let count = 0
      while ((await program.write(file, records[count])) === 0) count++
      expect(await program.write(file, records[count])).toBe(45)
      expect(await program.readAll(file)).toHaveLength(count)
    })
  })

  test('a damaged block gives 59', async () => {
    const lab = await withFiles(CREATE, async (program) => {
      const file = await program.open('F')
      await program.writeAll(file, numbered(20, 96))
      const raw = await program.open('F', Flags.raw)
      // The first data block is made to lead back to itself.
      await program.on('POSITION', raw, 512)
      await program.write(raw, '\0\0\x02\0')
      let outcome
      while (typeof (outcome = await program.read(file)) === 'string');
      expect(outcome).toBe(59)
      await program.on('POSITION', raw, 8)
      await program.write(raw, '\x7f\x7f')
      expect(await program.write(file, 'ZZZZ')).toBe(59)
    })
    expect(await lab.fupError('INFO F, STAT')).toMatch(/ERR 59 .*block at address 0/)
  })

  test('a short record has a short key, and counts are checked', () =>
    withFiles('CREATE F, TYPE K, REC 10, KEYOFF 2, KEYLEN 4', async (program) => {
      const file = await program.open('F')
      await program.writeAll(file, ['..ABCD', '..AB', '..\xff'])
      for (const record of ['', '..', '..TOO LONG!'])
        expect(await program.write(file, record)).toBe(21)
      expect(await program.read(file, 'READ', 3)).toBe(21)
      expect(await program.readAll(file)).toEqual(['..AB', '..ABCD', '..\xff'])
      await program.key(file, 'AB', Mode.exact)
      expect(await program.readAll(file)).toEqual(['..AB'])
      expect(await program.on('POSITION', file, 0)).toBe(2)
    }))
})

describe('entry-sequenced', () => {
  test('an address is the block plus the index, and records keep their size', () =>
    withFiles('CREATE F, TYPE E, REC 200, BLOCK 512', async (program) => {
      const file = await program.open('F')
      const addresses = []
      for (const record of [...numbered(3, 200), '']) {
        await program.write(file, record)
        addresses.push((await program.pointers(file)).current)
      }
      expect(addresses).toEqual([0, 1, 512, 513])
      await program.on('POSITION', file, 1)
      expect(await program.read(file)).toMatch(/^0001/)
      expect(await program.pointers(file)).toEqual({ current: 1, next: 512, end: 1024 })
      expect([await program.update(file, ''), await program.update(file, 'short')]).toEqual([
        21, 21,
      ])
      expect(await program.update(file, 'y'.repeat(200))).toBe(0)
      await program.on('POSITION', file, 2)
      expect(await program.read(file, 'READUPDATE')).toBe(11)
      expect(await program.readAll(file)).toEqual([numbered(3, 200)[2], ''])
      await program.key(file, '', Mode.reverse + Mode.last)
      expect((await program.readAll(file)).map((record) => record.slice(0, 4))).toEqual([
        '',
        '0002',
        'yyyy',
        '0000',
      ])
      expect(await blockAt(program, 'F', 0, 512)).toMatchObject({ next: 0, free: 0, level: 0 })
    }))

  test('a block holds at most 511 records', () =>
    withFiles('CREATE F, TYPE E, BLOCK 4096', async (program) => {
      const file = await program.open('F')
      await program.writeAll(file, Array(512).fill('x'))
      expect((await program.pointers(file)).current).toBe(4096)
    }))

  test('one partition fills, and then the next', () =>
    withFiles('CREATE F, TYPE E, REC 4000, BLOCK 4096, PART (1, $VOL1, 1, 1)', async (program) => {
      const file = await program.open('F')
      await program.writeAll(file, numbered(16, 4000))
      expect(await program.write(file, 'x'.repeat(4000))).toBe(45)
      expect((await blockAt(program, '$VOL1.F', 0, 4096)).records[0]).toMatch(/^0008/)
      expect(await program.tryOpen('$VOL1.F')).toBe(72)
    }))
})

test('a relative file makes the blocks between, and keys lead to record numbers', async () => {
  const lab = await withFiles(
    'CREATE F, TYPE R, REC 100, BLOCK 512, ALTKEY ("AK", KEYLEN 1), ALTFILE (0, A)',
    async (program) => {
      const file = await program.open('F')
      await program.on('POSITION', file, 9)
      await program.writeAll(file, ['b', 'a'])
      expect(await program.pointers(file)).toEqual({ current: 10, next: 11, end: 1536 })
      expect((await blockAt(program, 'F', 512, 512)).records).toEqual(['', '', '', ''])
      await program.key(file, '', 0, 'AK')
      expect(await program.read(file)).toBe('a')
      expect((await program.pointers(file)).current).toBe(10)
      expect(await program.write(file, 'c')).toBe(46)
      await program.on('POSITION', file, 1000)
      expect([await program.write(file, 'far'), await program.on('POSITION', file, -3)]).toEqual([
        45, 23,
      ])
    },
  )
  expect(await lab.list('A', 'HEX, COUNT 1')).toContainEqual(
    expect.stringContaining('414B 6100 0000 0A00'),
  )
})

describe('unstructured', () => {
  test('counts round up, and the pointers move', () =>
    withFiles('CREATE F', async (program) => {
      const file = await program.open('F')
      await program.on('WRITE', file, 'abcd', 3, OUT)
      expect(program.word()).toBe(4)
      await program.write(file, 'efgh')
      expect(await program.pointers(file)).toEqual({ current: 4, next: 8, end: 8 })
      await program.update(file, 'EF')
      await program.on('POSITION', file, 2)
      expect(await program.read(file, 'READUPDATE', 2)).toBe('cd')
      expect([
        await program.read(file, 'READ', 3),
        await program.read(file),
        await program.read(file),
      ]).toEqual(['cdEF', 'gh', 1])
      await program.on('POSITION', file, -1)
      await program.write(file, 'ij')
      await program.on('POSITION', file, 4)
      expect(await program.on('CONTROL', file, 2)).toBe(0)
      expect((await program.pointers(file)).end).toBe(4)
      await program.on('CONTROL', file, 20)
      expect(await program.pointers(file)).toEqual({ current: 0, next: 0, end: 0 })
      expect([await program.key(file, 'A'), await program.on('CONTROL', file, 5)]).toEqual([2, 2])
    }))

  test('an odd file takes odd counts, across partitions', () =>
    withFiles('CREATE F, ODDUNSTR, PART (1, $VOL1)', async (program) => {
      const file = await program.open('F')
      await program.on('POSITION', file, 32_767)
      await program.write(file, 'abc')
      await program.on('POSITION', file, 32_766)
      expect(await program.read(file)).toBe('\0abc')
      await program.on('POSITION', file, 65_535)
      expect([await program.write(file, 'ab'), await program.write(file, 'a')]).toEqual([45, 0])
    }))
})
