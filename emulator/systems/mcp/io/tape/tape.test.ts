import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { fileLabel, formatLabel, volumeLabel } from '#media/tape/labels'
import type { RecordedObject } from '#media/tape/tape'
import {
  attempt,
  type Attributes,
  CARDS,
  FileSite,
  next,
  numbered,
  numbers,
  type Program,
  put,
  rest,
} from '#tests/support/mcp/fileSite'
import { scratchFolder } from '#tests/support/scratch'
import { block, MARK, simhImage } from '#tests/support/tape/images'
import { EBCDIC, toEbcdic, translateTable } from '../../characters'
import type { CloseOption } from '../control'
import { shows, State } from '../results'
import { wordOfSerial } from '../serialNumbers'

const KEPT = { ...CARDS, SAVEFACTOR: 30 }
const STORED = { DEPENDENTSPECS: true }

async function siteWithTapes(
  serials: string[],
  replies: string[] | undefined = [],
  capacity?: number,
) {
  const files = await FileSite.boot(replies)
  for (const serial of serials) await files.mountTape(serial, { capacity })
  return files
}

async function write(
  { tape }: Program,
  title: string,
  lines: string[],
  attributes: Attributes = {},
  option?: CloseOption,
) {
  const file = tape(title, { ...KEPT, NEWFILE: true, ...attributes })
  await put(file, ...lines)
  file.checkClose(await file.close(option))
  return file
}

async function read({ tape }: Program, title: string, attributes: Attributes = {}) {
  const file = tape(title, { ...STORED, ...attributes })
  const lines = await rest(file)
  await file.close()
  return lines
}

function contentsOf(files: FileSite, unit = 'MT81') {
  const { tape } = files.site.machine.tapes.named(unit)!.reel!
  const contents = []
  for (let object = tape.read(); object.kind !== 'end'; object = tape.read())
    contents.push(object.kind === 'block' ? EBCDIC.decode(object.data).trimEnd() : '*')
  tape.rewind()
  return contents
}

async function mountImage(files: FileSite, objects: RecordedObject[], vsn?: string) {
  const path = join(scratchFolder(), 'image.tap')
  writeFileSync(path, simhImage(objects))
  await files.mountTape(vsn, { path, ring: false })
}

test('a labelled file has the labels of the B 6500, and short blocks are padded', async () => {
  const files = await siteWithTapes(['T1'])
  files.site.machine.clock.set(new Date(1986, 1, 1).getTime())
  await files.run(
    (program) =>
      write(program, 'PAY/OLD/JAN', ['A', 'B', 'C'], {
        MAXRECSIZE: 20,
        BLOCKSIZE: 40,
        CYCLE: 7,
        DENSITY: 'BPI6250',
      }),
    { usercode: 'SMITH' },
  )
  const first = 'JAN              T1    00010001000700 86032 86062 '
  const second = 'F0004000020400410002000000000' + '3'
  expect(contentsOf(files)).toEqual([
    'VOL1T1     PAY              651      SMITH'.padEnd(79) + '1',
    `HDR1${first}0000000000000 B6500`,
    `HDR2${second}`,
    '*',
    'A'.padEnd(20) + 'B',
    'C'.padEnd(20) + '\0'.repeat(16),
    '*',
    `EOF1${first}0000020000003 B6500`,
    `EOF2${second}`,
    '*',
    '*',
  ])
  expect(files.io.tapes.describe(files.site.machine.tapes.all[0])).toEqual({
    serial: 'T1',
    density: '6250',
    reel: 1,
    name: 'PAY/JAN',
    inUse: false,
  })
})

test('a reel is read by name, with its attributes, its short block and its end', async () => {
  const files = await siteWithTapes(['T1', 'T2'])
  await files.run(async (program) => {
    await write(program, 'A/X/B', numbered(3), { BLOCKSIZE: 160, SERIALNO: 'T2', VERSION: 4 })
    const file = program.tape('A/B', STORED)
    await file.open()
    expect(numbers(file, 'SERIALNO SAVEFACTOR VERSION LABELKIND KIND TAPEREELRECORD')).toEqual([
      wordOfSerial('T2'),
      30,
      4,
      0,
      15,
      -1,
    ])
    await file.space(2)
    expect([
      await next(file),
      shows(file.state, State.shortBlock),
      ...numbers(file, 'CURRENTBLOCK BLOCK TAPEREELRECORD EOF'),
    ]).toEqual(['R2', true, 80, 1, 2, 0])
    expect([
      await next(file),
      file.flag('EOF'),
      await file.space(-2),
      file.flag('EOF'),
      await rest(file),
    ]).toEqual([undefined, true, 0, false, ['R1', 'R2']])
    expect([await file.space(-4), await next(file)]).toEqual([State.endOfFile, 'R0'])
    await file.close()
    const results = []
    for (const attributes of [
      { TITLE: 'A/C' },
      { VERSION: 1 },
      { SERIALNO: 'T1' },
      { NEWFILE: true, SERIALNO: 'T9' },
    ] as Attributes[])
      results.push(await program.tape('A/B', attributes).get('AVAILABLE'))
    expect(results).toEqual([2, 4, 6, 10])
  })
})

test('a reel comes up scratch when it expires or is purged, and a serial number overwrites it', async () => {
  const files = await siteWithTapes(['T1'])
  await files.run(async (program) => {
    const state = () => program.io.tapes.describe(program.io.machine.tapes.all[0])?.name
    await write(program, 'A', ['X'], { SAVEFACTOR: 0 })
    expect(state()).toBe('SCRATCH')
    await write(program, 'A', ['X'])
    expect([state(), await program.tape('B', { NEWFILE: true }).get('AVAILABLE')]).toEqual([
      'A',
      10,
    ])
    await write(program, 'B', ['Y'], { SERIALNO: 'T1' }, 'PURGE')
    expect([state(), contentsOf(files)[0].slice(0, 12)]).toEqual(['SCRATCH', 'VOL1T1     X'])
    program.io.options.SERIALNUMBER = true
    expect(await program.tape('B', { NEWFILE: true }).get('AVAILABLE')).toBe(10)
    await write(program, 'C', ['Z'], { SERIALNO: 'T1' }, 'LOCK')
    expect([state(), await read(program, 'C', { SERIALNO: 'T1' })]).toEqual([undefined, ['Z']])
  })
})

describe('a multifile reel', () => {
  async function writeThree(program: Program) {
    const file = await write(program, 'M/ONE', numbered(3, 'A'), { BLOCKSIZE: 160 }, '*')
    for (const [name, prefix] of [
      ['M/TWO', 'B'],
      ['M/THREE', 'C'],
    ]) {
      await file.set('TITLE', name)
      await put(file, ...numbered(3, prefix))
      await file.close('*')
    }
    await file.set('NEWFILE', false)
    return file
  }

  test('is read by name, file after file, and past its end', async () => {
    const files = await siteWithTapes(['T1'])
    await files.run(async (program) => {
      const file = await writeThree(program)
      await file.set('TITLE', 'M/TWO')
      expect([
        await next(file),
        await file.close('*'),
        await next(file),
        file.text('TITLE'),
        await file.close('*'),
      ]).toEqual(['B0', 1, 'C0', 'M/THREE', 1])
      expect([
        await next(file),
        file.number('LABELKIND'),
        file.text('TITLE'),
        await file.close(),
      ]).toEqual([undefined, 1, '', 1])
      expect(await read(program, 'M/THREE')).toEqual(numbered(3, 'C'))
    })
  })

  test('is read backward, each record the right way round', async () => {
    const files = await siteWithTapes(['T1'])
    await files.run(async (program) => {
      const file = await writeThree(program)
      await file.set('DIRECTION', 1)
      for (const prefix of 'CBA')
        expect([await rest(file), await file.close('*')]).toEqual([
          numbered(3, prefix).reverse(),
          1,
        ])
      await file.close()
      expect(await read(program, 'M/TWO', { DIRECTION: 'REVERSE' })).toEqual(['B2', 'B1', 'B0'])
    })
  })

  test('keeps one first name, and is overwritten after a rewind while NEWFILE is TRUE', async () => {
    const files = await siteWithTapes(['T1'])
    await files.run(async (program) => {
      const file = await write(program, 'M/ONE', ['X'], {}, '*')
      await file.set('TITLE', 'N/TWO')
      expect(await file.open()).toBe(44)
      await file.close('REWIND')
      expect([
        await rest(file),
        await file.close(),
        await program.tape('M/ONE').get('RESIDENT'),
      ]).toEqual([[], 1, false])
    })
  })
})

test('a file is added to at its end, or cut short by a write after a read', async () => {
  const files = await siteWithTapes(['T1'])
  await files.run(async (program) => {
    await write(program, 'A', numbered(3), { BLOCKSIZE: 160 })
    const file = program.tape('A', STORED)
    await file.open('ATEND')
    await put(file, 'END')
    await file.close('REWIND')
    expect([await rest(file), await file.seek(1)]).toEqual([[...numbered(3), 'END'], 0])
    await put(file, 'CUT')
    await file.close()
    expect([await read(program, 'A'), contentsOf(files).at(-4)!.slice(54, 67)]).toEqual([
      ['R0', 'CUT'],
      '0000010000002',
    ])
  })
})

describe('a multireel file', () => {
  test('changes reels by itself, writing, reading and in reverse', async () => {
    const files = await siteWithTapes(['T1', 'T2', 'T3'], [], 600)
    await files.run(async (program) => {
      await write(program, 'A', numbered(12), { SERIALNO: ['T2', '', 'T3'] })
      expect(
        contentsOf(files, 'MT82')
          .slice(-4)
          .map((text) => text.slice(0, 4)),
      ).toEqual(['*', 'EOV1', '*', '*'])
      const file = program.tape('A', STORED)
      expect([await rest(file), ...numbers(file, 'FILESECTION TAPEREELRECORD SERIALNO')]).toEqual([
        numbered(12),
        3,
        1,
        wordOfSerial('T3'),
      ])
      await file.close('*')
      await file.set('DIRECTION', 1)
      expect([
        await rest(file),
        await file.close(),
        await read(program, 'A', { FILESECTION: 3 }),
      ]).toEqual([numbered(12).reverse(), 1, ['R10', 'R11']])
    })
  })

  test('waits for each reel, and FR ends the input', async () => {
    const files = await FileSite.boot()
    const writing = files.run(async (program) => {
      const file = program.tape('A', KEPT)
      await put(file, 'FIRST')
      await file.close('REEL')
      await put(file, 'SECOND')
    })
    expect((await files.site.request(/A REQUIRES MT #1/)).tape).toEqual({ ring: true })
    await files.mountTape('T1')
    await files.site.request(/A REQUIRES MT #2/)
    const { path, unit } = await files.mountTape('T2')
    await writing
    files.site.machine.unload(unit)
    const cut = files.run((program) => read(program, 'A'))
    await files.reply(/NO FILE A #2/, 'FR')
    expect(await cut).toEqual(['FIRST'])
    const whole = files.run((program) => read(program, 'A'))
    await files.site.request(/NO FILE A #2/)
    await files.mountTape(undefined, { path, ring: false })
    expect(await whole).toEqual(['FIRST', 'SECOND'])
  })
})

describe('the operator', () => {
  test.each([
    ['IL MT82', ['TWO']],
    ['FA SERIALNO=T1', ['ONE']],
    ['UL MT81', [expect.stringMatching(/^VOL1T1/), expect.any(String), expect.any(String)]],
  ])('settles DUP FILE with %s', async (reply, lines) => {
    const files = await siteWithTapes(['T1', 'T2'], [reply])
    await files.run(async (program) => {
      for (const line of ['ONE', 'TWO']) await write(program, 'A', [line])
      expect([await read(program, 'A', CARDS), program.log[0]]).toEqual([lines, 'DUP FILE A'])
    })
  })

  test('is not asked when one reel has the better genealogy', async () => {
    const files = await siteWithTapes(['T1', 'T2'])
    await files.run(async (program) => {
      for (const CYCLE of [1, 2]) await write(program, 'A', [`CYCLE ${CYCLE}`], { CYCLE })
      expect([await read(program, 'A'), await read(program, 'A', { CYCLE: 1 })]).toEqual([
        ['CYCLE 2'],
        ['CYCLE 1'],
      ])
    })
  })

  test('gives another reel with OU or IL, and a serial number with SN', async () => {
    const files = await FileSite.boot()
    await files.mountTape('T1')
    const running = files.run(async (program) => {
      await write(program, 'A', ['X'], { SERIALNO: 'T9' })
      const lines = await read(program, 'A', { SERIALNO: 'T9' })
      await write(program, 'B', ['Y'], { SERIALNO: 42 })
      return lines
    })
    await files.reply(/REQUIRES MT \[T9\]/, 'OU MT81')
    await files.reply(/UNMATCHED SERIALNO A \[T9\]/, 'IL MT81')
    await files.site.request(/REQUIRES MT \[000042\]/)
    expect(() => files.io.tapes.purge('MT82')).toThrow('HAS NO TAPE')
    files.io.tapes.purge('MT81', '42')
    expect(await running).toEqual(['X'])
  })
})

test('unlabelled files end with marks; OMITTEDEOF stops at one, and OMITTED asks', async () => {
  const files = await siteWithTapes(['T1'], ['UL MT81', 'FR'])
  await files.run(async (program) => {
    const file = program.tape('A', { ...CARDS, LABEL: 'OMITTEDEOF' })
    for (const line of ['ONE', 'TWO']) {
      await put(file, line)
      await file.close('*')
    }
    await file.set('DIRECTION', 1)
    expect([await rest(file), await file.close('REWIND'), await file.set('DIRECTION', 0)]).toEqual([
      ['TWO'],
      1,
      undefined,
    ])
    expect([
      await rest(file),
      await file.close('*'),
      await rest(file),
      file.number('LABELKIND'),
      await file.close(),
    ]).toEqual([['ONE'], 1, ['TWO'], 1, 1])
    expect([contentsOf(files), await read(program, 'A', { ...CARDS, LABEL: 'OMITTED' })]).toEqual([
      ['ONE', '*', 'TWO', '*', '*'],
      ['ONE'],
    ])
    expect(program.log.filter((line) => line.startsWith('NO FILE'))).toEqual([
      'NO FILE A (UNLABELED)',
      'NO FILE A #2 (UNLABELED)',
    ])
  })
})

describe("another maker's tape", () => {
  const labelled = (code: 'ascii' | 'ebcdic', recordFormat: string, data: RecordedObject[]) => [
    ...[
      volumeLabel(code, { vsn: 'OTHER' }),
      fileLabel('HDR1', code, { name: 'DATA' }),
      formatLabel('HDR2', code, { recordFormat, recordLength: 6, blockLength: 18 }),
    ].map((label) => block(label.toBlock())),
    MARK,
    ...data,
    MARK,
    block(fileLabel('EOF1', code, {}).toBlock()),
    MARK,
    MARK,
  ]
  const oldLabel = (name: string) => ` LABEL  000000000${name.padEnd(7)}00169001010`.padEnd(80, '0')
  const inBcl = (text: string) =>
    Buffer.from(text).map((code) => translateTable('ASCII', 'BCL')[code])

  test.each<[string, RecordedObject[], Attributes, number]>([
    ['ANSI F', labelled('ascii', 'F', [block('AB    C     ')]), {}, 12],
    ['ANSI D', labelled('ascii', 'D', [block('0006AB0005C^^^^^^^')]), { SIZEVISIBLE: false }, 12],
    [
      'IBM V',
      labelled('ebcdic', 'V', [block([0, 15, 0, 0, 0, 6, 0, 0, 0xc1, 0xc2, 0, 5, 0, 0, 0xc3])]),
      {},
      12,
    ],
    ...(
      [
        ['B 3500', toEbcdic, 5],
        ['B 5500', inBcl, 2],
      ] as const
    ).map(([name, encode, kind]): [string, RecordedObject[], Attributes, number] => [
      name,
      ['FIRST', 'DATA'].flatMap((file) => [
        block(encode(oldLabel(file))),
        MARK,
        block(toEbcdic('AB')),
        block(toEbcdic('C')),
        MARK,
        block(encode(oldLabel(file))),
      ]),
      CARDS,
      kind,
    ]),
  ])('with %s labels is found and read', async (_, objects, attributes, labelKind) => {
    const files = await FileSite.boot([])
    await mountImage(files, objects)
    await files.run(async ({ tape }) => {
      const file = tape('DATA', { ...STORED, ...attributes })
      expect([await rest(file), file.number('LABELKIND')]).toEqual([['AB', 'C'], labelKind])
      await expect(put(file, 'X')).rejects.toThrow('MT81 HAS NO WRITE RING')
    })
  })

  test('with B 3500 USASI labels is found by its multifile name and its own', async () => {
    const fileLabel = (id: string) =>
      block(
        toEbcdic(
          `${id}${'RATES'.padStart(14).padEnd(17)}PAY   00010001000301 86032 99365 0000020000002 BUR`,
          80,
        ),
      )
    const volume = block(toEbcdic(`${'VOL1003500'.padEnd(79)}1`))
    const data = [block(toEbcdic('AB')), block(toEbcdic('C'))]
    const files = await FileSite.boot([])
    await mountImage(files, [
      volume,
      fileLabel('HDR1'),
      MARK,
      ...data,
      MARK,
      fileLabel('EOF1'),
      MARK,
      MARK,
    ])
    await files.run(async ({ tape }) => {
      const file = tape('PAY/RATES', CARDS)
      expect(await rest(file)).toEqual(['AB', 'C'])
      expect(numbers(file, 'LABELKIND CYCLE VERSION CREATIONDATE')).toEqual([4, 3, 1, 86032])
    })
  })

  test('a bad block is a parity error, and reading goes on after it', async () => {
    const files = await FileSite.boot([])
    await mountImage(files, labelled('ascii', 'F', [block('BAD   ', true), block('GOOD  ')]))
    await files.run(async ({ tape }) => {
      const file = tape('OTHER/DATA', STORED)
      const state = await file.readLine()
      expect([
        shows(state, State.parity),
        file.flag('IOINERROR'),
        await next(file),
        file.flag('IOINERROR'),
      ]).toEqual([true, true, 'GOOD', false])
      await expect(attempt(() => file.check(state))).rejects.toThrow('I/O ERROR: PARITY ERROR')
    })
  })
})

test("a directory is a tape of card images that is never scratch, and a job's files appear in it", async () => {
  const files = await FileSite.boot([])
  const [input, output] = [scratchFolder(), scratchFolder()]
  writeFileSync(join(input, 'cards.csv'), 'a,b\nc\n')
  await files.mountTape('IN', { path: input })
  await files.mountTape('OUT', { path: output })
  await files.run(async (program) => {
    expect([
      await read(program, 'CARDS'),
      await read(program, 'IN/CARDS', { DEPENDENTSPECS: false, MAXRECSIZE: 14 }),
    ]).toEqual([
      ['a,b', 'c'],
      ['a,b', 'c'],
    ])
    await write(program, 'X/REPORT', ['one', 'two'], {
      FRAMESIZE: 48,
      MAXRECSIZE: 10,
      BLOCKSIZE: 30,
    })
    const [name] = readdirSync(output).filter((each) => each.includes('REPORT'))
    expect(readFileSync(join(output, name), 'utf8')).toBe('one\ntwo\n')
    writeFileSync(join(output, name), 'edited\n')
    expect(await read(program, 'X/REPORT')).toEqual(['edited'])
  })
})

test('even parity is for seven tracks, and blocked variable records cannot be reversed', async () => {
  const files = await siteWithTapes(['T1', 'T2'])
  await files.run(async (program) => {
    await write(program, 'A', ['X'], {
      PARITY: 'EVEN',
      BLOCKSTRUCTURE: 'VARIABLE',
      SIZEVISIBLE: false,
      BLOCKSIZE: 400,
    })
    expect([
      program.log,
      await program.tape('A', { ...STORED, DIRECTION: 'REVERSE' }).open(),
    ]).toEqual([['ATTRIBUTE ERROR: F.PARITY'], 44])
    const file = program.file({ PARITY: 'EVEN' })
    await put(file, 'X')
    expect(numbers(file, 'KIND PARITY MAXRECSIZE')).toEqual([13, 1, 10])
  })
})

test('paper tape is a stream, whatever the records that punched it', async () => {
  const files = await siteWithTapes(['T1'], ['UL MT81', 'FR'])
  await files.run(async ({ file }) => {
    const punch = file({ KIND: 'PTP', FRAMESIZE: 8, MAXRECSIZE: 3 })
    await put(punch, 'ABC', 'DEF', 'GHI')
    await punch.close()
    expect(await rest(file({ KIND: 'PTR', FRAMESIZE: 8, MAXRECSIZE: 4 }))).toEqual([
      'ABCD',
      'EFGH',
      'I',
    ])
  })
})
