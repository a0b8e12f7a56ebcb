import { describe, expect, test } from 'vitest'
import {
  type Attributes,
  CARDS,
  FileSite,
  next,
  numbered,
  numbers,
  put,
  refuses,
  rest,
  withFiles,
} from '#tests/support/mcp/fileSite'
import { toEbcdic } from '../../characters'
import { field } from '../../word'
import type { CloseOption } from '../control'
import { shows, State } from '../results'

const NEW = { NEWFILE: true }
const X = toEbcdic('X')

describe('new files and old', () => {
  test.each<[Attributes, CloseOption | undefined, boolean]>([
    [{}, 'RELEASE', false],
    [{}, 'REWIND', false],
    [{}, 'LOCK', true],
    [{}, 'CRUNCH', true],
    [{}, undefined, false],
    [{ PROTECTION: 'SAVE' }, undefined, true],
    [{ PROTECTION: 'PROTECTED' }, 'RELEASE', true],
    [{ SENSITIVEDATA: true }, undefined, true],
    [{ PROTECTION: 'SAVE' }, 'PURGE', false],
    [{ SENSITIVEDATA: true }, 'PURGE', false],
  ])('%o closed with %s is permanent: %s', async (attributes, option, isPermanent) => {
    const files = await FileSite.boot([])
    await files.run(async ({ disk }) => {
      const file = disk('A', { ...CARDS, ...attributes })
      await put(file, 'X')
      if (option) await file.close(option)
    })
    await files.restart()
    expect(
      await files.run(async ({ disk, load }) => (await disk('A').get('RESIDENT')) && load('A')),
    ).toEqual(isPermanent && ['X'])
  })

  test('a first write makes a new file, unless NEWFILE or MYUSE says otherwise', () =>
    withFiles(async ({ disk, save, load }) => {
      await save('A', ['OLD0', 'OLD1'])
      for (const [attributes, last] of [
        [{}, 0],
        [{ NEWFILE: false }, 1],
        [{ MYUSE: 'IO' }, 1],
      ] as const) {
        const file = disk('A', { ...CARDS, ...attributes })
        await put(file, 'NEW')
        expect(file.number('LASTRECORD')).toBe(last)
        await file.close()
      }
      expect([await load('A'), await rest(disk('A', NEW))]).toEqual([['NEW', 'OLD1'], []])
    }))

  test('a retained file is opened again, and can still be locked', () =>
    withFiles(async ({ disk, load }) => {
      const file = disk('A', { ...CARDS, ...NEW })
      await put(file, 'X', 'Y')
      await file.set('OPEN', false)
      expect([
        await rest(file),
        await file.close('*'),
        await file.close('LOCK'),
        await file.close(),
      ]).toEqual([['X', 'Y'], 1, 1, 30])
      expect(await load('A')).toEqual(['X', 'Y'])
    }))

  test('AVAILABLE gives each result, PRESENT opens, and RESIDENT only looks', () =>
    withFiles(async ({ io, disk, save }) => {
      await save('D/A', ['X'], { CYCLE: 3, VERSION: 2 })
      io.disk.family('DISK')!.relabel({ catalog: ['*GONE'] })
      const cases: [string, Attributes][] = [
        ['D', {}],
        ['D/A', {}],
        ['D/A', { CYCLE: 3 }],
        ['D/A', { SERIALNO: 9 }],
        ['GONE', { USECATALOG: true }],
        ['D/A ON NOWHERE', {}],
        ['D/A', { FILEORGANIZATION: 'RELATIVE' }],
      ]
      const results = []
      for (const [title, attributes] of cases)
        results.push(await disk(title, attributes).get('AVAILABLE'))
      expect(results).toEqual([2, 2, 4, 6, 8, 12, 52])
      const file = disk('D/A', { DEPENDENTSPECS: true, CYCLE: 5 })
      await file.set('CYCLE', 0)
      expect([await file.get('RESIDENT'), file.isOpen, file.number('MAXRECSIZE')]).toEqual([
        true,
        false,
        80,
      ])
      expect([
        await file.get('PRESENT'),
        file.isOpen,
        await file.open(),
        ...numbers(file, 'CYCLE VERSION'),
      ]).toEqual([true, true, 40, 3, 2])
      expect(await refuses(file, 'CYCLE', 4)).toBe(true)
    }))

  test('the search tries the user and then the system, on each family of the statement', async () => {
    const files = await FileSite.boot([])
    await files.run(async ({ save }) => {
      await save('A', ['SYSTEM'])
      await save('B', ['SYSTEM'])
    })
    const family = { target: 'DISK', substitute: 'USERPACK', alternate: 'DISK' }
    await files.run(
      async ({ save, load, disk }) => {
        await save('A', ['MINE'])
        expect([await load('A'), await load('*A'), await load('B')]).toEqual([
          ['MINE'],
          ['SYSTEM'],
          ['SYSTEM'],
        ])
        const file = disk('A', CARDS)
        await file.open()
        expect([file.text('TITLE'), file.text('FILENAME')]).toEqual([
          '(SMITH)A ON USERPACK',
          '(SMITH)A',
        ])
      },
      { usercode: 'SMITH', family },
    )
  })

  test('INTERCHANGE keeps eight characters of the last node, and takes the first as the family', () =>
    withFiles(async ({ save, load }) => {
      await save('PACK/X/ABCDEFGHIJ', ['X'], { INTERCHANGE: true })
      expect(await load('ABCDEFGH ON PACK')).toEqual(['X'])
    }))
})

describe('position', () => {
  test('follows random, serial and [NO] reads, seeks and spaces', () =>
    withFiles(async ({ disk, save }) => {
      await save('A', numbered(10), { BLOCKSIZE: 240 })
      const file = disk('A', { DEPENDENTSPECS: true })
      await file.open()
      expect(numbers(file, 'RECORD BLOCK NEXTRECORD CURRENTRECORD')).toEqual([-1, -1, 0, 0])
      expect([
        await next(file, { no: true }),
        file.number('RECORD'),
        await next(file, { record: 7 }),
      ]).toEqual(['R0', -1, 'R7'])
      expect(numbers(file, 'RECORD BLOCK NEXTRECORD RECORDINERROR CURRENTBLOCK')).toEqual([
        7, 2, 8, 6, 240,
      ])
      await file.space(-3)
      expect([await next(file), await file.seek(9), await rest(file)]).toEqual(['R5', 0, ['R9']])
      expect([...numbers(file, 'BLOCK NEXTRECORD STATE'), await file.seek(-1)]).toEqual([
        -1,
        0,
        State.endOfFile,
        State.endOfFile,
      ])
      expect(file.number('IOCLOCKS')).toBeGreaterThan(0)
    }))

  test.each([
    [true, ['NEW', 'R1']],
    [false, ['R0', 'NEW']],
  ])('UPDATEFILE %s', (UPDATEFILE, expected) =>
    withFiles(async ({ disk, save, load }) => {
      await save('A', numbered(2))
      const file = disk('A', { ...CARDS, UPDATEFILE })
      await next(file)
      await put(file, 'NEW')
      expect(file.number('BUFFERS')).toBe(UPDATEFILE ? 3 : 2)
      await file.close()
      expect(await load('A')).toEqual(expected)
    }),
  )

  test('whole sectors can be reblocked, and nothing else can', () =>
    withFiles(async ({ disk, save }) => {
      await save('A', numbered(4), { MAXRECSIZE: 90, BLOCKSIZE: 180 })
      await save('B', numbered(4))
      expect(await rest(disk('A'))).toEqual(['R0'.padEnd(90) + 'R1', 'R2'.padEnd(90) + 'R3'])
      expect(await rest(disk('A', { MAXRECSIZE: 15 }))).toEqual(numbered(4))
      await expect(next(disk('B'))).rejects.toThrow('OPEN ERROR: INCOMPATIBLE BLOCKING')
    }))

  test('LASTRECORD moves the end, only while closed and retained', () =>
    withFiles(async ({ disk, save, load }) => {
      await save('A', numbered(5))
      const file = disk('A', CARDS)
      await file.open()
      expect(await refuses(file, 'LASTRECORD', 1)).toBe(true)
      await file.close('REWIND')
      expect(await refuses(file, 'LASTRECORD', 1)).toBe(false)
      await file.close()
      expect(await load('A')).toEqual(['R0', 'R1'])
    }))
})

describe('areas', () => {
  const SMALL = { ...NEW, MAXRECSIZE: 10, BLOCKSIZE: 30, AREASIZE: 4, AREAS: 3 }

  test('round up to blocks, are given when first written, and rotate round the family', () =>
    withFiles(async ({ disk }) => {
      const file = disk('A ON USERPACK', SMALL)
      await file.open()
      await file.set('FAMILYINDEX', 2, [4])
      for (const record of [0, 6, 24]) await file.write(1, X, { record })
      expect(numbers(file, 'AREASIZE AREALENGTH AREAS ROWSINUSE')).toEqual([6, 60, 13, 3])
      expect(
        [0, 1, 2, 4].map((area) => [
          file.flag('AREAALLOCATED', area),
          field(file.number('ROWADDRESS', area), 41, 8),
        ]),
      ).toEqual([
        [true, 1],
        [true, 2],
        [false, 0],
        [true, 2],
      ])
      expect([
        await next(file, { record: 13 }),
        await refuses(file, 'FAMILYINDEX', 1, 4),
        file.number('FAMILYINDEX', 4),
      ]).toEqual(['', true, 2])
    }))

  test('end a file that is not FLEXIBLE, and a crunched file ends at its last block', () =>
    withFiles(async ({ disk }) => {
      const file = disk('A', { ...SMALL, FLEXIBLE: false })
      const ends = async (record: number) =>
        shows(await file.write(1, X, { record }), State.endOfFile)
      expect([await ends(18), await ends(3)]).toEqual([true, false])
      await file.close('CRUNCH')
      await file.set('NEWFILE', false)
      expect([await ends(5), await ends(6), file.flag('CRUNCHED')]).toEqual([false, true, true])
      expect(
        shows(await disk('A', { NEWFILE: false, MAXRECSIZE: 60 }).write(1, X), State.security),
      ).toBe(true)
    }))

  test('a full unit waits for OK, and a full family for space', async () => {
    const files = await FileSite.boot()
    const family = files.io.disk.family('USERPACK')!
    family.space.unitSectors = 2
    await files.run(({ save }) => save('OTHER ON USERPACK', ['X'], { AREASIZE: 2 }))
    const running = files.run(async ({ disk, log }) => {
      const file = disk('A ON USERPACK', { ...SMALL, FAMILYINDEX: 1 })
      for (const record of [0, 6]) await file.write(1, X, { record })
      return log
    })
    await files.reply(/REQUIRES FAMILYINDEX\(1\) SECTORS/, 'OK')
    await files.site.until(
      () => family.freeSectors === 0 && files.site.machine.requests.pending.length,
    )
    family.remove(family.list()[0])
    expect(await running).toContain('SECTORS FOUND ON FAMILYINDEX (2)')
    expect(family.freeSectors).toBe(4)
  })
})

describe('sharing', () => {
  test('logical files see one header and one set of records', () =>
    withFiles(async ({ disk, save }) => {
      await save('A', ['X'])
      const [one, other] = [disk('A', CARDS), disk('A', CARDS)]
      await rest(one)
      await other.open()
      await put(one, 'Y')
      await one.set('USERINFO', 2 ** 47)
      await one.set('FILENAME', 'B')
      expect([
        await rest(other),
        ...numbers(other, 'POPULATION USERINFO'),
        other.text('TITLE'),
      ]).toEqual([['X', 'Y'], 2, 2 ** 47, '*B ON DISK'])
      expect([await disk('A').get('RESIDENT'), await refuses(one, 'TITLE', 'C ON PACK')]).toEqual([
        false,
        true,
      ])
    }))

  test.each(['TEXT', '\x01BINARY'])(
    'a reader of %j keeps its file when another takes the name',
    (line) =>
      withFiles(async ({ disk, save, load }) => {
        await save('A', [line])
        const reader = disk('A', CARDS)
        await reader.open()
        await save('A', ['NEW'])
        expect(await rest(reader)).toEqual([line])
        await put(reader, 'LOST')
        await reader.close()
        expect(await load('A')).toEqual(['NEW'])
      }),
  )

  test('a retained file is locked out too', () =>
    withFiles(async ({ disk, save }) => {
      await save('A', ['X'])
      const [retained, exclusive] = [disk('A', CARDS), disk('A', { ...CARDS, EXCLUSIVE: true })]
      const results = [
        await retained.open(),
        await retained.close('REWIND'),
        await exclusive.open(),
        await retained.get('AVAILABLE'),
      ]
      expect([...results, await exclusive.close(), await rest(retained)]).toEqual([
        1,
        1,
        1,
        0,
        1,
        ['X'],
      ])
    }))

  test('EXCLUSIVE makes a second job wait until the first closes', async () => {
    const files = await FileSite.boot()
    await files.run(async ({ disk, save, task }) => {
      await save('A', ['X'])
      const file = disk('A', { ...CARDS, EXCLUSIVE: true })
      await rest(file)
      expect([await disk('A', CARDS).get('AVAILABLE'), await disk('A').get('RESIDENT')]).toEqual([
        0,
        true,
      ])
      const second = files.run(({ load }) => load('A'))
      await task.kernelTask.waitFor(files.site.request(/WAITING ON \*A ON DISK/), 'the test')
      await put(file, 'Y')
      await file.close()
      expect(await task.kernelTask.waitFor(second, 'the test')).toEqual(['X', 'Y'])
    })
  })

  test.each([
    ['RM', 'NEW'],
    ['OF', 'OLD'],
  ])('without AUTORM, %s leaves the %s file', async (reply, kept) => {
    const files = await FileSite.boot([reply])
    files.io.options.AUTORM = false
    await files.run(async ({ save, load, log }) => {
      await save('A', ['OLD'])
      await save('A', ['NEW'])
      expect([log[0], await load('A')]).toEqual(['DUP LIBRARY *A ON DISK', [kept]])
    })
  })
})

describe('duplicated files', () => {
  const DUPLICATED = { DUPLICATED: true }

  test('are files below the name, each of which can go its own way', () =>
    withFiles(async ({ io, disk, save, load }) => {
      await save('A', ['X'], { ...DUPLICATED, COPIES: 3 })
      expect([await disk('A').get('RESIDENT'), await load('A/"COPY#02"')]).toEqual([false, ['X']])
      const family = io.disk.family('DISK')!
      family.rename(family.list()[0], { owner: '*', nodes: ['B'] })
      const file = disk('A', { ...CARDS, ...DUPLICATED })
      await rest(file)
      await put(file, 'Y')
      expect([
        file.number('COPIES'),
        file.text('COPYNAME', 1),
        file.text('COPYNAME', 3),
        file.flag('AREAALLOCATED', 0, 2),
      ]).toEqual([2, '*A/"COPY#02"', '', true])
      await file.close()
      expect([await load('A/"COPY#03"'), await load('B')]).toEqual([['X', 'Y'], ['X']])
    }))

  test('get past a bad copy, and fail only when all are bad', () =>
    withFiles(async ({ io, disk, save }) => {
      await save('A', numbered(3), DUPLICATED)
      const file = disk('A', { ...CARDS, ...DUPLICATED })
      io.faults.inject('DK32')
      expect([
        await next(file),
        field(file.state, 27, 28),
        file.flag('IOINERROR'),
        file.number('ERRORTYPE', 1),
      ]).toEqual(['R0', 2 ** 12 + 2, true, 2])
      expect([...numbers(file, 'COPYINERROR COPYINERROR'), field(file.state, 27, 16)]).toEqual([
        1, 0, 0,
      ])
      io.faults.inject('DK32', 2)
      await expect(next(file)).rejects.toThrow('PARITY ERROR')
    }))
})

test('only a compiler makes code, and only a compiler writes on it', async () => {
  const files = await FileSite.boot([])
  await files.run(({ save }) => save('CODE', ['X'], { FILEKIND: 'ALGOLCODE' }), {
    isCompiler: true,
  })
  await files.run(async ({ disk }) => {
    const fake = disk('A', { ...NEW, FILEKIND: 'ALGOLCODE' })
    await fake.open()
    expect([
      ...numbers(fake, 'ATTERR FILEKIND'),
      await refuses(fake, 'FILEKIND', 'DIRECTORY'),
      await refuses(fake, 'FILEKIND', 'JOBSYMBOL'),
    ]).toEqual([1, 192, true, false])
    const code = disk('CODE', { ...CARDS, NEWFILE: false })
    expect([shows(await code.write(1, X), State.security), code.flag('CRUNCHED')]).toEqual([
      true,
      true,
    ])
  })
})
