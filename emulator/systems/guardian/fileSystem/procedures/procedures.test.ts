import { expect, test } from 'vitest'
import {
  FileLab,
  Flags,
  internal,
  OUT,
  specifier,
  withFiles,
} from '#tests/support/guardian/fileLab'
import { fileProcedures } from '.'

const _ = undefined

test("the manual's 38 procedures are all there", () => {
  expect(fileProcedures.filter(({ origin }) => origin === 'manual')).toHaveLength(38)
})

test('the common checks', () =>
  withFiles('CREATE F', async (program) => {
    const [reader, writer] = [
      await program.open('F', Flags.read),
      await program.open('F', Flags.write),
    ]
    expect([reader, writer]).toEqual([1, 2])
    expect(await program.on('READ', 9, OUT, 2)).toBe(16)
    expect([
      await program.read(reader, 'READ', -1),
      await program.read(reader, 'READ', 4097),
    ]).toEqual([21, 21])
    expect(await program.on('READ', reader, 0x1fffe, 4)).toBe(22)
    expect([
      await program.write(reader, 'ab'),
      await program.on('CONTROL', reader, 20),
      await program.read(writer),
    ]).toEqual([49, 49, 49])
    expect(await program.on('WRITEREAD', await program.open('F'), OUT, 2, 2)).toBe(2)
    fileProcedures.find(({ name }) => name === 'READ')!.refuse!(program, reader)
    expect(await program.error(reader)).toBe(29)
  }))

test('CREATE takes the arrays that FILERECINFO gives back', async () => {
  const keys = [6, 2, 512]
  const alternates = [
    256 + 2,
    'NM',
    0x8000 + 8,
    32 * 256 + 4,
    0,
    'ID',
    0x6000 + 12,
    3,
    0,
    internal('ALT'),
  ]
  const partitions = [2, '$VOL1   ', '$VOL2   ', 3, 4, 5, 6, 2, 'HA', 'RA']
  const lab = await withFiles('', async (program) => {
    expect(
      await program.named('CREATE', 'F', 7, 999, 9, 0o73, 50, 2048, keys, alternates, partitions),
    ).toBe(0)
    const file = await program.open('F', Flags.exclusive, 4)
    await program.call(
      'FILERECINFO',
      file,
      _,
      _,
      _,
      _,
      _,
      _,
      _,
      OUT,
      OUT + 2,
      OUT + 4,
      OUT + 6,
      OUT + 100,
      OUT + 200,
    )
    expect(program.words(6)).toEqual([0o73, 50, 2048, ...keys])
    const bytes = (items: (number | string)[]) =>
      items
        .map((item) =>
          typeof item === 'string' ? item : String.fromCharCode(item >> 8, item % 256),
        )
        .join('')
    expect(program.text(bytes(alternates).length, 100)).toBe(bytes(alternates))
    expect(program.text(bytes(partitions).length, 200)).toBe(bytes(partitions))
    await program.call(
      'FILEINFO',
      file,
      OUT,
      OUT + 100,
      _,
      OUT + 2,
      OUT + 4,
      _,
      _,
      OUT + 20,
      OUT + 6,
      OUT + 8,
      _,
      OUT + 10,
    )
    expect([...program.words(6), program.text(24, 100)]).toEqual([
      4,
      3 * 64,
      7,
      999,
      9,
      Flags.exclusive,
      internal('F'),
    ])
    expect(program.word(20)).toBeGreaterThan(0)
  })
  expect(await lab.fup('INFO F, DETAIL')).toContain(
    '    ALTKEY ( "ID", FILE 0, KEYOFF 12, KEYLEN 3, UNIQUE, NO UPDATE )',
  )
  await lab.fup('PURGE F')
  expect(await lab.fupError('INFO $VOL2.F')).toContain('ERR 11')
})

test('CREATE refuses what cannot be', () =>
  withFiles('CREATE F', async (program) => {
    const create = (type: number, ...rest: Parameters<typeof program.call>[1][]) =>
      program.named('CREATE', 'G', _, _, _, type, ...rest)
    expect([
      await program.named('CREATE', 'F'),
      await program.named('CREATE', '$NONE.A.B'),
      await program.named('CREATE', '$LP'),
    ]).toEqual([10, 14, 13])
    expect([
      await create(1, 80, 1000),
      await create(2, 1001, 1024),
      await create(3, 991, 1024, [4, 0, 0]),
    ]).toEqual([21, 21, 21])
    expect([await create(3), await create(3, 80, 1024, [10, 75, 0]), await create(5)]).toEqual([
      29, 46, 2,
    ])
    expect(await create(2, 80, 1024, _, _, [1, '$NONE   ', 1, 1])).toBe(14)
    expect(await create(2, 1000, 1024)).toBe(0)
  }))

test('OPEN: exclusion and names', () =>
  withFiles('CREATE F', async (program) => {
    const { read, write, exclusive } = Flags
    const pairs = [
      [0, 0, 0],
      [exclusive, read, 12],
      [read, exclusive, 12],
      [Flags.protected, read, 0],
      [Flags.protected + read, write, 12],
      [write, Flags.protected + read, 12],
      [Flags.protected + read, Flags.protected + read, 0],
    ]
    for (const [first, second, error] of pairs) {
      await program.open('F', first)
      expect(await program.tryOpen('F', second)).toBe(error)
      program.process.files.closeAll()
    }
    const names = ['G', '$NONE.A.B', '\\FAR.$DATA.A.B', '$DATA', '\\GLASS.F', '$17.WORK.F']
    const errors = []
    for (const name of names) errors.push(await program.tryOpen(name))
    expect(errors).toEqual([11, 14, 18, 13, 0, 0])
    expect(await program.named('OPEN', 'F', OUT, 0, 0, 1, OUT)).toBe(17)
    expect(program.word()).toBe(-1)
    while ((await program.tryOpen('F')) === 0);
    expect(await program.tryOpen('F')).toBe(34)
  }))

test('security, and SETMODE of it', async () => {
  const lab = await withFiles('CREATE F', async (program) => {
    const file = await program.open('F')
    expect(await program.on('SETMODE', file, 1, 0o1227, _, OUT)).toBe(0)
    await program.on('SETMODE', file, 1, _, _, OUT + 2)
    expect(program.words(2)).toEqual([0, 0o1227])
    await program.on('SETMODE', file, 3, 1)
    await program.on('SETMODE', file, 3, _, _, OUT)
    expect(program.word()).toBe(1)
    expect(await program.on('RENAME', file, internal('G'))).toBe(48)
  })
  const as = (user: string, errors: number[]) =>
    lab.complete(
      `LOGON ${user}\n${lab.line(async (program) => {
        const opens = [await program.tryOpen('F', Flags.read), await program.tryOpen('F')]
        expect([...opens, await program.on('SETMODE', 1, 2, 8 * 256 + 2)]).toEqual(errors)
      })}`,
    )
  await as('OPS.SAM', [48, 48, 16])
  await as('APP.PAT', [0, 48, 48])
  await as('SUPER.SUPER', [0, 0, 0])
  await as('APP.PAT', [0, 0, 0])
})

test('a temporary file goes at its last close, unless it is renamed', async () => {
  const lab = await withFiles('CREATE TAKEN', async (program) => {
    const temporary = async () => {
      program.memory.setText(200, '$DATA'.padEnd(24))
      await program.call('CREATE', 200, _, _, _, 2)
      return program.memory.text(200, 16).replace(/ +/, '.')
    }
    const name = await temporary()
    expect(name).toMatch(/^\$DATA\.#\d{7}$/)
    await program.call('CLOSE', await program.open(name))
    expect(await program.tryOpen(name)).toBe(11)
    const file = await program.open(await temporary())
    await program.write(file, 'before')
    const rename = (to: string) => program.on('RENAME', file, internal(to))
    expect([
      await rename('TAKEN'),
      await rename('$VOL1.F'),
      await rename('E'),
      await rename('F'),
    ]).toEqual([10, 13, 0, 0])
    await program.write(file, 'after')
    expect([await program.named('PURGE', 'F'), await program.named('PURGE', 'E')]).toEqual([12, 11])
  })
  expect(await lab.list('F')).toEqual(['before', 'after'])
})

test('names and devices', () =>
  withFiles('CREATE B.Y; CREATE B.X; CREATE A.Z', async (program) => {
    expect(await program.call('FNAMEEXPAND', 'b.x,more', OUT, '$DATA   WORK    ')).toBe(3)
    expect(await program.call('FNAMEEXPAND', '1x', OUT, '$DATA   WORK    ')).toBe(0)
    expect(program.text(Number(await program.call('FNAMECOLLAPSE', OUT, OUT + 30)), 30)).toBe(
      '$DATA.B.X',
    )
    const compare = (name: string) => program.call('FNAMECOMPARE', OUT, internal(name))
    expect([
      await compare('\\GLASS.B.X'),
      await compare('B.Y'),
      await compare('$VOL1.B.X'),
    ]).toEqual([0, 1, -1])
    program.memory.setText(OUT, '$DATA'.padEnd(24))
    const found = []
    while ((await program.call('NEXTFILENAME', OUT)) === 0) found.push(program.text(24))
    expect(found).toEqual(['A.Z', 'B.X', 'B.Y'].map(internal))

    const types = []
    for (const name of ['F', '$TAPE', '$LP', '$TERM', '$S', '$RECEIVE', '$0', '$NONE']) {
      await program.call('DEVICEINFO', internal(name), OUT, OUT + 2)
      types.push(program.word() / 64)
    }
    expect(types).toEqual([3, 4, 5, 6, 0, 2, 1, 0])
    const device = async (number: number, system?: number) => {
      program.memory.setWord(OUT, number)
      return [
        await program.call('GETDEVNAME', OUT, OUT + 2, system),
        program.word(),
        program.text(8, 2).trim(),
      ]
    }
    expect([await device(17), await device(15)]).toEqual([
      [0, 17, '$DATA'],
      [1, 16, '$SYSTEM'],
    ])
    expect([(await device(999))[0], (await device(0, 7))[0]]).toEqual([2, 4])
  }))

test("the operator's doings, and FILEERROR", async () => {
  const lab = await FileLab.open('unattended', ['GO', 'STOP'])
  await lab.fup('CREATE F; CREATE A, TYPE E, AUDIT')
  await lab.program(async (program) => {
    const file = await program.open('F')
    const condition = program.process.files.system.conditionOf('$DATA')
    condition.injectedErrors.push(100, 103, 201, 50)
    const outcomes = []
    for (let count = 0; count < 5; count++)
      outcomes.push([await program.write(file, 'ab'), await program.call('FILEERROR', file)])
    expect(outcomes).toEqual([
      [100, 1],
      [103, 0],
      [201, 1],
      [50, 0],
      [0, 0],
    ])
    expect(await program.write(await program.open('A'), 'x')).toBe(84)
    condition.isDown = true
    expect([await program.read(file), await program.tryOpen('F')]).toEqual([60, 66])
  })
})

test('EDITREAD', async () => {
  const lab = await FileLab.open()
  await lab.text('T', ['first line', `${' '.repeat(17)}x`])
  await lab.fup('CREATE F')
  await lab.program(async (program) => {
    const init = async (name: string) =>
      program.call('EDITREADINIT', 400, await program.open(name, Flags.read), 512)
    const read = (length: number) => program.call('EDITREAD', 400, OUT + 4, length, OUT)
    expect([
      await read(80),
      await program.call('EDITREADINIT', 400, 9, 512),
      await init('F'),
      await init('T'),
    ]).toEqual([-5, -2, -3, 0])
    expect([await read(5), program.doubleword(), program.text(5, 4)]).toEqual([5, 1000, 'first'])
    expect([await read(80), program.doubleword(), await read(80)]).toEqual([18, 2000, -1])
    expect((await program.read(await program.open('T'))) as string).toContain('\xf3  x')
  })
})

test("today's spellings", () =>
  withFiles('', async (program) => {
    expect(await program.call('FILE_CREATE_', 'sub.k', 30, [5], 7, _, _, 100, 3, _, 20, _, 2)).toBe(
      0,
    )
    expect(await program.call('FILE_CREATE_', 'r', 30, [1], _, _, _, _, 1)).toBe(0)
    const open = (name: string, ...rest: number[]) =>
      program.call('FILE_OPEN_', name, name.length, OUT, ...rest)
    expect([
      await open('9'),
      await open('none'),
      program.word(),
      await open('SUB.K', 0, 1),
      program.word(),
    ]).toEqual([13, 11, -1, 0, 1])
    expect([await open('SUB.K'), await program.call('FILE_PURGE_', 'SUB.K', 5)]).toEqual([12, 12])
    for (const record of ['AA', 'AB', 'BA']) await program.write(1, record, 'WRITEX')
    expect(await program.call('FILE_SETKEY_', 1, 'A', 1, 0, 1, 6)).toBe(0)
    expect(await program.readAll(1)).toEqual(['AB', 'AA'])
    expect(await program.call('FILE_SETKEY_', 1, 'A', 1, specifier('ZZ'))).toBe(46)
    expect(await program.call('FILE_GETINFO_', 1, OUT, OUT + 20, 40, OUT + 2, OUT + 4)).toBe(0)
    expect([...program.words(7), program.text(11, 20)]).toEqual([
      46,
      11,
      3,
      0,
      0,
      3,
      7,
      '$DATA.SUB.K',
    ])
    expect([
      await program.call('FILE_CLOSE_', 1),
      await program.call('FILE_CLOSE_', 1),
      await program.call('FILE_PURGE_', 'SUB.K', 5),
    ]).toEqual([0, 16, 0])
    await open('R', 0, 0, 1)
    expect(await program.call('FILE_SETPOSITION_', 1, 12)).toBe(0)
    await program.on('WRITEX', 1, OUT + 1, 3)
    await program.call('AWAITIOX', [1], OUT)
    expect([program.doubleword(), (await program.pointers(1)).current]).toEqual([OUT + 1, 12])
  }))
