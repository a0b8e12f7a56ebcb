import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { finish } from '#kernel/work'
import {
  type Attributes,
  CARDS,
  FileSite,
  next,
  numbered,
  numbers,
  put,
  rest,
} from '#tests/support/mcp/fileSite'
import { scratchFolder } from '#tests/support/scratch'
import { toEbcdic } from '../../characters'
import { newHeader } from './header'
import { nodeOfSegment, segmentOfNode } from './hostNames'
import { listPack } from './listPack'
import { readWhole, writeWhole } from './wholeFiles'

test('host text is card images, a line to a record whatever size the program gives', async () => {
  const files = await FileSite.boot([])
  const source = 'BEGIN'.padEnd(72) + '00000100' + 'PATCH.1'
  const path = files.mountPack('W', {
    'src/prog.alg_m': `${source}\r\n`,
    'data.txt': '\ufeffone\n\ttwo\n',
    'wide.csv': `${'w'.repeat(200)}\n`,
  })
  await files.run(async ({ disk }) => {
    const program = disk('SRC/PROG ON W', { DEPENDENTSPECS: true })
    expect([await rest(program), ...numbers(program, 'FILEKIND MAXRECSIZE BLOCKSIZE')]).toEqual([
      [source],
      64,
      15,
      420,
    ])
    for (const attributes of [
      {},
      CARDS,
      { MAXRECSIZE: 40 },
      { ...CARDS, BLOCKSTRUCTURE: 'EXTERNAL' },
    ] as Attributes[]) {
      const file = disk('DATA ON W', attributes)
      expect([await rest(file), file.number('LASTRECORD'), await file.close()]).toEqual([
        ['one', '        two'],
        1,
        1,
      ])
    }
    expect(await next(disk('WIDE ON W'))).toHaveLength(200)
  })
  expect(readdirSync(path).sort()).toEqual(['data.txt', 'src', 'wide.csv'])
})

test('raw EBCDIC cards from the host are bytes, which a program can reblock', async () => {
  const files = await FileSite.boot([])
  files.mountPack('W', { 'cards.bin': toEbcdic('ONE'.padEnd(80) + 'TWO', 160) })
  expect(await files.run(({ disk }) => rest(disk('CARDS ON W', CARDS)))).toEqual(['ONE', 'TWO'])
})

test('what is named as text but is not is refused, with the line', async () => {
  const files = await FileSite.boot([])
  files.mountPack('W', { 'notes.txt': 'plain\n\x1b[31mred\n', 'notes2.dat': 'a\0b' })
  await expect(files.run(({ load }) => load('NOTES ON W'))).rejects.toThrow(
    /notes.txt: line 2 has the control character 27; mend it/,
  )
  expect(await files.run(({ load }) => load('NOTES2 ON W'))).toHaveLength(1)
})

test('a job adds to host text in place, and it stays lines', async () => {
  const files = await FileSite.boot([])
  const path = files.mountPack('W', { 'log.txt': 'first\n' })
  for (const line of ['second', 'third']) {
    await files.run(async ({ disk }) => {
      const file = disk('LOG ON W', CARDS)
      await file.open('ATEND')
      await put(file, line)
    })
  }
  expect(readFileSync(join(path, 'log.txt'), 'utf8')).toBe('first\nsecond\nthird\n')
})

test('what a job locks is text where that loses nothing, and can be edited', async () => {
  const files = await FileSite.boot([])
  const path = files.mountPack('W', { PAY: 'a file with no extension\n' })
  await files.run(async ({ save }) => {
    await save('PAY/LIST ON W', ['é 1', ''], { BLOCKSIZE: 240 })
    await save('CON ON W', ['A\0B'])
    await save('P ON W', ['BEGIN'], { FILEKIND: 'ALGOLSYMBOL', PROTECTION: 'SAVE' })
  })
  await files.run(({ save }) => save('MINE ON W', ['X']), { usercode: 'SMITH' })
  const text = (hostName: string) => readFileSync(join(path, hostName), 'utf8')
  expect([text('PAY.dir/LIST.txt'), text('P.alg_m'), text('USERCODE/SMITH/MINE.txt')]).toEqual([
    'é 1\n\n',
    'BEGIN\n',
    'X\n',
  ])
  expect(readFileSync(join(path, 'CON_.dat'))).toEqual(Buffer.from(toEbcdic('A\0B', 80)))
  writeFileSync(join(path, 'PAY.dir/LIST.txt'), `edited\n${'x'.repeat(100)}\n`)
  expect(await files.run(({ load }) => load('PAY/LIST ON W'))).toEqual(['edited', 'x'.repeat(100)])
})

test('any bytes come back whole, as text or not', async () => {
  const files = await FileSite.boot([])
  const codes = fc.oneof(
    { weight: 30, arbitrary: fc.constantFrom(0x40, 0xc1, 0x0c, 0x41) },
    { weight: 1, arbitrary: fc.constantFrom(0, 0x25, 0x05, 0x0d) },
  )
  const records = fc.array(fc.array(codes, { minLength: 4, maxLength: 4 }), { maxLength: 5 })
  await files.run(({ disk }) =>
    fc.assert(
      fc.asyncProperty(records, fc.boolean(), async (written, hasNullTail) => {
        const whole = written.map((record) => (hasNullTail ? [...record.slice(0, 3), 0] : record))
        const file = disk('A', { FRAMESIZE: 8, MAXRECSIZE: 4, BLOCKSIZE: 8 })
        await file.ensureOpen('write')
        for (const record of whole) await file.write(4, Uint8Array.from(record))
        await file.close('LOCK')
        const read = []
        while ((await next(file)) !== undefined) read.push([...file.line])
        await file.close()
        expect(read).toEqual(whole)
      }),
      { numRuns: 40 },
    ),
  )
})

test('a node survives being a host name', () => {
  fc.assert(
    fc.property(fc.stringMatching(/^[ !#-~]{1,17}$/), (node) => {
      expect(nodeOfSegment(`${segmentOfNode(node)}.txt`, false)).toBe(node)
      expect(nodeOfSegment(segmentOfNode(node), true)).toBe(node)
    }),
  )
})

test('a file larger than the cache is written, updated and copied whole', async () => {
  const files = await FileSite.boot([])
  await files.run(async ({ io, save, disk, load }) => {
    const lines = numbered(9000, '\x01')
    await save('A', lines)
    const file = disk('A', { ...CARDS, NEWFILE: false })
    await file.writeLine(toEbcdic((lines[4000] = 'CHANGED')), { record: 4000 })
    await file.close()
    const [from, to] = [io.disk.family('DISK')!, io.disk.family('PACK')!]
    const [entry] = from.list()
    finish(writeWhole(to, entry.name, entry.header, finish(readWhole(entry))))
    expect(await load('A ON PACK')).toEqual(lines)
    expect(
      finish(
        readWhole(finish(writeWhole(to, entry.name, newHeader(0, '*'), Uint8Array.of(1, 2, 3)))),
      ),
    ).toEqual(Uint8Array.of(1, 2, 3))
  })
})

test('a kill keeps the blocks of a PROTECTED file, and undoes an unfinished update', async () => {
  const files = await FileSite.boot([])
  const path = files.mountPack('W')
  const copy = scratchFolder()
  await files.run(async ({ disk, save }) => {
    await save('OLD ON W', numbered(9000, '\x01'))
    await put(disk('OLD ON W', { ...CARDS, NEWFILE: false }), ...numbered(8000, 'NEW'))
    await put(
      disk('LOG ON W', { ...CARDS, BLOCKSIZE: 160, PROTECTION: 'PROTECTED' }),
      'A',
      'B',
      'C',
    )
    await put(disk('TEMPORARY ON W', CARDS), 'A')
    cpSync(path, copy, { recursive: true })
  })
  files.site.machine.packs.mount({ name: 'AFTER', path: copy })
  await files.run(async ({ load, disk }) => {
    expect([await load('LOG ON AFTER'), await disk('TEMPORARY ON AFTER').get('RESIDENT')]).toEqual([
      ['A', 'B'],
      false,
    ])
    expect(await load('OLD ON AFTER')).toEqual(numbered(9000, '\x01'))
  })
})

test('every host name is shown or explained, and bad text names its line', async () => {
  const files = await FileSite.boot([])
  const path = files.mountPack('W', {
    'a.csv': '',
    'a.txt': '',
    '.hidden': '',
    'my file.txt': '',
    'USERCODE/x': '',
    'snow.txt': 'ok\na☃\n',
    '☃': '',
  })
  symlinkSync(join(path, 'a.txt'), join(path, 'link'))
  expect(
    listPack(files.io, files.site.machine.packs.find('W')!).map(
      (file) => file.name ?? file.problem,
    ),
  ).toEqual([
    'it is hidden',
    expect.stringContaining('only folders'),
    '*A',
    'a.csv already has the name *A',
    expect.stringContaining('symbolic link'),
    '*"MY FILE"',
    '*SNOW',
    expect.stringContaining('EBCDIC lacks'),
  ])
  await expect(files.run(({ load }) => load('SNOW ON W'))).rejects.toThrow(
    /snow.txt: line 2, column 2: EBCDIC has no character "☃"/,
  )
})

test('a read-only pack serves input only, and a pack in use stays on', async () => {
  const files = await FileSite.boot([])
  const path = files.mountPack('W', { 'a.txt': 'X\n' }, true)
  await files.run(async ({ io, disk }) => {
    const file = disk('A ON W')
    expect([await next(file), await disk('B ON W', { NEWFILE: true }).get('AVAILABLE')]).toEqual([
      'X',
      12,
    ])
    await expect(put(file, 'Y')).rejects.toThrow('WRITE LOCKED OUT')
    expect(() => io.machine.unload('PK48')).toThrow('in use')
    await file.close()
    io.machine.unload('PK48')
  })
  expect(existsSync(join(path, '.glasshouse-catalog.json'))).toBe(false)
})
