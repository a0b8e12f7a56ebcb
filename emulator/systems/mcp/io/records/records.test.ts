import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import {
  attempt,
  type Attributes,
  CARDS,
  FileSite,
  next,
  numbers,
  put,
  rest,
  withFiles,
} from '#tests/support/mcp/fileSite'
import { EBCDIC, toEbcdic } from '../../characters'
import { field, readWord, writeWord } from '../../word'
import { shows, State } from '../results'

const NEW = { NEWFILE: true }
const HIDDEN = { BLOCKSTRUCTURE: 'VARIABLE', SIZEVISIBLE: false, FRAMESIZE: 8 }

test.each<[Attributes, number[]]>([
  [{ KIND: 'DISK' }, [30, 30, 30, 48]],
  [{ KIND: 'DISK', UNITS: 'CHARACTERS' }, [180, 180, 180, 8]],
  [{ KIND: 'DISK', FRAMESIZE: 4, INTMODE: 'HEX' }, [360, 360, 360, 4]],
  [{ KIND: 'DISK', BLOCKSIZE: 60 }, [60, 60, 60, 48]],
  [{ KIND: 'DISK', MAXRECSIZE: 40, BLOCKSIZE: 10 }, [40, 40, 40, 48]],
  [{ KIND: 'DISK', FILETYPE: 8, MAXRECSIZE: 5 }, [30, 30, 30, 48]],
  [{ KIND: 'DISK', FILETYPE: 1, FRAMESIZE: 8 }, [180, 4, 180, 8]],
  [{ KIND: 'DISK', ...HIDDEN, MAXRECSIZE: 60 }, [60, 0, 64, 8]],
  [{ KIND: 'PRINTER' }, [22, 22, 22, 48]],
  [{ KIND: 'PUNCH' }, [14, 14, 14, 48]],
  [{ KIND: 'PUNCH', FRAMESIZE: 8, MAXRECSIZE: 90 }, [80, 80, 80, 8]],
  [{ KIND: 'PUNCH', EXTMODE: 'BINARY' }, [20, 20, 20, 48]],
  [{ KIND: 'ODT' }, [10, 10, 10, 48]],
  [{ KIND: 'REMOTE' }, [12, 12, 12, 48]],
])('%o opens with sizes %o', (attributes, sizes) =>
  withFiles(async ({ file }) => {
    const subject = file({ ...attributes, ...NEW })
    await subject.open()
    expect(numbers(subject, 'MAXRECSIZE MINRECSIZE BLOCKSIZE FRAMESIZE')).toEqual(sizes)
  }),
)

test.each<[Attributes, number, string]>([
  [{ FRAMESIZE: 4 }, 44, 'FRAMESIZE/INTMODE CONFLICT'],
  [
    { BLOCKSTRUCTURE: 'VARIABLE', SIZEVISIBLE: false },
    44,
    'SIZEVISIBLE/FRAMESIZE/INTMODE CONFLICT',
  ],
  [{ FILETYPE: 4, SIZEMODE: 'EBCDIC' }, 44, 'THE SIZE FIELD DOES NOT FIT THE RECORD'],
  [{ EXTMODE: 'BCL' }, 48, 'BCL NOT ALLOWED ON THIS MACHINE'],
  [{ EXTMODE: 'ASCII', TRANSLATE: 'NOTRANS' }, 2, 'INVALID TRANSLATION'],
  [{ EXTMODE: 'ASCII', TRANSLATE: 'NOSOFT' }, 2, 'INVALID TRANSLATION'],
  [{ KIND: 'READER' }, 44, 'NEWFILE DOES NOT SUIT THIS KIND OF FILE'],
  [{ KIND: 'VSID' }, 44, 'A VSID FILE CANNOT BE OPENED'],
])('%o is refused with %i', (attributes, result, text) =>
  withFiles(async ({ disk }) => {
    const file = disk('A', { ...NEW, ...attributes })
    expect([await file.open(), file.isOpen, await file.get('PRESENT')]).toEqual([
      result,
      false,
      false,
    ])
    await expect(put(file, 'X')).rejects.toThrow(`FILE A OPEN ERROR: ${text}`)
  }),
)

test('a transfer is the least of count and record, and a short write is filled', () =>
  withFiles(async ({ disk }) => {
    for (const [FRAMESIZE, MAXRECSIZE, count, fill] of [
      [8, 12, 6, 0x40],
      [48, 2, 1, 0],
    ]) {
      const file = disk('A', { ...NEW, FRAMESIZE, MAXRECSIZE })
      await file.write(count, new Uint8Array(20).fill(7))
      const area = new Uint8Array(14).fill(9)
      const state = await file.read(99, area, { record: 0 }, 1)
      expect([...area]).toEqual([9, ...Array(6).fill(7), ...Array(6).fill(fill), 9])
      expect([field(state, 47, 20), file.transferred, file.number('CURRENTRECORD')]).toEqual([
        MAXRECSIZE,
        12,
        MAXRECSIZE,
      ])
    }
  }))

test('FILEUSE limits the direction, and MYUSE does not', () =>
  withFiles(async ({ disk, save }) => {
    await save('A', ['X'])
    await expect(put(disk('A', { ...CARDS, NEWFILE: false, FILEUSE: 'IN' }), 'Y')).rejects.toThrow(
      'FILE *A ON DISK I/O ERROR: WRITE ON INPUTFILE',
    )
    await expect(next(disk('A', { ...CARDS, FILEUSE: 'OUT' }))).rejects.toThrow(
      'READ ON OUTPUTFILE',
    )
    const file = disk('A', { ...CARDS, MYUSE: 'IN' })
    await next(file)
    await put(file, 'Y')
    await expect(attempt(async () => file.check(await file.readLine()))).rejects.toThrow(
      'EOF NO LABEL',
    )
  }))

describe('variable records', () => {
  test('come back as they were written, in every structure, on disk and on tape', async () => {
    const files = await FileSite.boot([])
    await files.mountTape('T1')
    const structures: Attributes[] = [
      HIDDEN,
      { ...HIDDEN, EXTMODE: 'ASCII' },
      { ...HIDDEN, FRAMESIZE: 48, INTMODE: 'SINGLE' },
      { BLOCKSTRUCTURE: 'LINKED' },
    ]
    const records = fc.array(fc.uint8Array({ minLength: 1, maxLength: 60 }), { maxLength: 30 })
    await files.run(({ file }) =>
      fc.assert(
        fc.asyncProperty(
          fc.constantFrom('DISK', 'TAPE'),
          fc.constantFrom(...structures),
          fc.nat(200),
          records,
          async (KIND, structure, BLOCKSIZE, written) => {
            const subject = file({ KIND, MAXRECSIZE: 60, BLOCKSIZE, ...structure })
            await subject.ensureOpen('write')
            const frameBytes = subject.frameSize / 8
            const whole = written.map((bytes) =>
              Uint8Array.from(
                { length: Math.ceil(bytes.length / frameBytes) * frameBytes },
                (_, at) => bytes[at],
              ),
            )
            for (const bytes of whole) await subject.write(bytes.length / frameBytes, bytes)
            await subject.close('REWIND')
            const read = []
            while (!shows(await subject.readLine(), State.endOfFile))
              read.push(Uint8Array.from(subject.line))
            await subject.close()
            expect(read).toEqual(whole)
          },
        ),
        { numRuns: 60 },
      ),
    )
  })

  test('a visible size field gives the length, and a wrong one writes nothing', () =>
    withFiles(async ({ disk, load }) => {
      const file = disk('A', {
        ...NEW,
        FILETYPE: 1,
        FRAMESIZE: 8,
        MAXRECSIZE: 20,
        MINRECSIZE: 6,
        BLOCKSIZE: 20,
      })
      for (const bad of ['0021', '0005', 'ABCD'])
        expect(await file.write(20, toEbcdic(bad, 20))).toBe(State.dataError)
      await expect(put(file, '0099')).rejects.toThrow('DATA ERROR')
      await file.write(2, toEbcdic('0007ABCDEF'))
      await file.close('LOCK')
      expect([await load('A'), await load('A', { SIZEVISIBLE: false })]).toEqual([
        ['0007ABC'],
        ['ABC'],
      ])
    }))

  test.each<[Attributes, number[]]>([
    [{ FILETYPE: 2 }, [0, 5, 0xc1, 0xc2, 0xc3]],
    [{ FILETYPE: 2, EXTMODE: 'ASCII' }, [0, 5, 0xc1, 0xc2, 0xc3]],
    [{ FILETYPE: 4, SIZEMODE: 'EBCDIC', SIZEOFFSET: 1, SIZE2: 2 }, [0xc1, 0xf0, 0xf5, 0xc2, 0xc3]],
    [{ FILETYPE: 4, SIZEMODE: 'HEX', SIZEOFFSET: 3, SIZE2: 3 }, [0xc1, 0x90, 0x05, 0xc2, 0xc3]],
  ])('%o finds its size field', (attributes, record) =>
    withFiles(async ({ disk }) => {
      const file = disk('A', { ...NEW, FRAMESIZE: 8, MAXRECSIZE: 9, BLOCKSIZE: 30, ...attributes })
      for (let count = 0; count < 7; count++)
        await file.write(9, Uint8Array.from([...record, 1, 1, 1, 1]))
      await file.close('LOCK')
      const again = disk('A', { DEPENDENTSPECS: true })
      await again.open()
      expect(numbers(again, 'ATTERR FILETYPE LASTRECORD BLOCKSTRUCTURE ATTERR')).toEqual([
        1,
        attributes.FILETYPE,
        1,
        0,
        1,
      ])
      await again.readLine({ record: 6 })
      expect([...again.line, again.number('BLOCK')]).toEqual([...record, 1])
    }),
  )

  test('a link word holds this length and the one before', () =>
    withFiles(async ({ disk }) => {
      const file = disk('A', { ...NEW, BLOCKSTRUCTURE: 'LINKED', MAXRECSIZE: 9, BLOCKSIZE: 30 })
      const area = new Uint8Array(180)
      writeWord(area, 0, 77)
      for (const words of [3, 2]) await file.write(words, area)
      await file.close('LOCK')
      await disk('A').read(30, area)
      expect([0, 1, 4].map((word) => readWord(area, word * 6))).toEqual([3, 77, 3 * 2 ** 20 + 2])
    }))

  test('a small MINRECSIZE means EXTERNAL, which cannot be spaced over', () =>
    withFiles(async ({ disk }) => {
      const file = disk('A', { FRAMESIZE: 8, MINRECSIZE: 1, MAXRECSIZE: 6, BLOCKSIZE: 10 })
      for (const text of ['ABCD', 'EFG', 'HIJKL']) await file.write(text.length, toEbcdic(text))
      expect([file.number('FILETYPE'), await file.seek(0)]).toEqual([3, 0])
      const area = new Uint8Array(12)
      for (const [count, offset] of [
        [4, 0],
        [3, 4],
        [5, 7],
      ])
        await file.read(count, area, {}, offset)
      expect([EBCDIC.decode(area), file.number('CURRENTRECORD')]).toEqual(['ABCDEFGHIJKL', 10])
      await expect(attempt(() => file.seek(1))).rejects.toThrow('ILLEGAL SEEK')
      await expect(attempt(() => file.space(1))).rejects.toThrow('ILLEGAL SEEK')
    }))

  test('can be updated at the same length, spaced over, and added to', () =>
    withFiles(async ({ disk, save, load }) => {
      await save('A', ['ONE', 'TWO', 'THREE'], { ...HIDDEN, BLOCKSIZE: 100 })
      const file = disk('A', { DEPENDENTSPECS: true, SIZEVISIBLE: false, UPDATEFILE: true })
      await file.space(1)
      await next(file)
      expect(shows(await file.writeLine(toEbcdic('LONGER')), State.dataError)).toBe(true)
      await put(file, '2ND')
      await file.close()
      await file.open('ATEND')
      await put(file, 'FOUR')
      await file.close()
      expect(await load('A', { SIZEVISIBLE: false })).toEqual(['ONE', '2ND', 'THREE', 'FOUR'])
    }))
})

describe('translation', () => {
  test.each<[Attributes, string, number[]]>([
    [{ EXTMODE: 'ASCII' }, 'A1b[', [0x41, 0x31, 0x62, 0x5b]],
    [{ EXTMODE: 'HEX' }, 'A1F0', [0xa1, 0xf0]],
    [{ EXTMODE: 'BCL' }, 'A1 Z', [0b01000100, 0b00011100, 0b00111001]],
    [{ EXTMODE: 'HEX', TRANSLATE: 'DEFAULTTRANS' }, 'A1F0', [0xc1, 0xf1, 0xc6, 0xf0]],
    [{ EXTMODE: 'SINGLE' }, 'A1F0', [0xc1, 0xf1, 0xc6, 0xf0]],
  ])('%o stores %s translated, and leaves the array alone', (attributes, text, stored) =>
    withFiles(async ({ io, disk }) => {
      io.options.BCL = true
      const file = disk('A', { ...NEW, FRAMESIZE: 8, MAXRECSIZE: 4, ...attributes })
      const area = toEbcdic(text)
      await file.write(4, area)
      expect([...[...file.disk!.copies[0].chunks()][0]]).toEqual(stored)
      expect([
        EBCDIC.decode(area),
        await next(file, { record: 0 }),
        file.flag('TRANSLATING'),
      ]).toEqual([text, text, stored[0] !== 0xc1])
    }),
  )

  test('EXTMODE comes from the file, and FILETYPE 7 takes it as INTMODE too', () =>
    withFiles(async ({ disk, save }) => {
      await save('A', ['AB'], { EXTMODE: 'ASCII' })
      const [plain, adopting] = [
        disk('A', { ...CARDS, EXTMODE: 'EBCDIC' }),
        disk('A', { FILETYPE: 7 }),
      ]
      expect([await next(plain), plain.number('EXTMODE')]).toEqual(['AB', 5])
      await adopting.readLine()
      expect([adopting.line[0], ...numbers(adopting, 'INTMODE MAXRECSIZE TRANSLATING')]).toEqual([
        0x41, 5, 80, 0,
      ])
    }))

  test('FORCESOFT uses the table for the direction, until the close, and never on binary I/O', () =>
    withFiles(async ({ disk }) => {
      const file = disk('A', { ...CARDS, MAXRECSIZE: 3, TRANSLATE: 'FORCESOFT' })
      await file.set(
        'OUTPUTTABLE',
        Uint8Array.from({ length: 256 }, (_, code) => code + 1),
      )
      await put(file, 'ABC')
      await expect(
        attempt(() => file.write(1, new Uint8Array(6), { binary: true })),
      ).rejects.toThrow('TRANSLATE=FORCESOFT NOT ALLOWED WITH BINARY IO')
      await expect(next(file, { record: 0 })).rejects.toThrow('NEEDS AN INPUTTABLE')
      await file.close('REWIND')
      await file.set(
        'INPUTTABLE',
        Uint8Array.from({ length: 256 }, (_, code) => code),
      )
      expect(await rest(file)).toEqual(['BCD'])
      await expect(put(file, 'X')).rejects.toThrow('NEEDS AN OUTPUTTABLE')
    }))

  test('TRANSWARNINGS asks before a translation that DEFAULTTRANS would have skipped', async () => {
    const files = await FileSite.boot(['OK'])
    await files.run(async ({ io, save, load, log }) => {
      io.options.TRANSWARNINGS = true
      await save('A', ['12'], { EXTMODE: 'HEX', MAXRECSIZE: 2 })
      expect(await load('A')).toEqual(['12'])
      expect(log).toEqual([
        expect.stringContaining('UNEXPECTED RESULTS MAY OCCUR'),
        'OPERATOR ENTERED: OK',
      ])
    })
  })
})
