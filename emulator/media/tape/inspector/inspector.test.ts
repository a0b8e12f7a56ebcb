import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import fc from 'fast-check'
import { describe, expect, test, vi } from 'vitest'
import type { CreateRequest, ExtractRequest } from '#protocol/tapes'
import { scratchFolder } from '#tests/support/scratch'
import {
  awsImage,
  block,
  contentsOf,
  hostFile,
  labelledFile,
  MARK,
  simhImage,
  volume,
} from '#tests/support/tape/images'
import { DISPLAY_CODE_612 } from '../../charsets/displayCode'
import { EBCDIC_037, EBCDIC_1047 } from '../../charsets/ebcdic'
import { encodeIBlock, wordsOfCodes } from '../iFormat'
import type { RecordedObject } from '../tape'
import { convertTape } from './convertTape'
import { createTape } from './createTape'
import { extractFiles } from './extractFiles'
import { mapReel } from './mapReel'
import { viewBlock } from './viewBlock'

const CARDS = { recordFormat: 'F', recordLength: 80, blockLength: 160 }
const cards = (...lines: string[]) =>
  block(EBCDIC_037.encode(lines.map((line) => line.padEnd(80)).join('')))
const tapeOf = (...objects: RecordedObject[]) => hostFile(simhImage(objects))
const TWO_FILES = [
  ...volume('ebcdic'),
  ...labelledFile('ebcdic', { name: '../../ETC', created: ' 78021', ...CARDS }, [
    cards('A ¬ B', 'C'),
    cards('D'),
  ]),
  ...labelledFile('ebcdic', { name: 'CODE' }, [block([0, 1, 2, 255], true)]),
  MARK,
]

function iBlock(lines: string[], level = 0) {
  const codes = lines.flatMap((line) => {
    const own = [...DISPLAY_CODE_612.encode(line), 0, 0]
    return [...own, ...Array(9 - ((own.length + 9) % 10)).fill(0)]
  })
  return block(
    encodeIBlock({ halves: wordsOfCodes(Uint8Array.from(codes)), blockNumber: 0, level }),
  )
}

async function extract(paths: string | string[], request: Partial<ExtractRequest> = {}) {
  const folder = scratchFolder()
  const result = await extractFiles({ paths: [paths].flat(), folder, ...request })
  const texts = result.files.map(({ path }) => readFileSync(path, 'utf8'))
  return { ...result, texts, warnings: result.files.flatMap((file) => file.warnings) }
}

describe('the map', () => {
  test('of an AWS image, whose like blocks are only counted, is that of the same SIMH one', async () => {
    const run = fc.tuple(fc.constantFrom(0, 7, 80, 5000), fc.constantFrom(1, 2, 3, 1100))
    const facts = async (image: Uint8Array) => {
      const { files, blocks, bytes, marks } = await mapReel({ path: hostFile(image) })
      return {
        blocks,
        bytes,
        marks,
        files: files.map((file) => ({ ...file, start: file.start.block })),
      }
    }
    const property = fc.asyncProperty(fc.array(run, { maxLength: 5 }), async (runs) => {
      const objects = [...TWO_FILES.slice(0, 4)].concat(
        ...runs.map(([length, count]) =>
          length ? Array(count).fill(block('X'.repeat(length))) : MARK,
        ),
      )
      expect(await facts(awsImage(objects))).toEqual(await facts(simhImage(objects)))
    })
    await fc.assert(property, { numRuns: 20 })
    const cutShort = awsImage(Array(5).fill(block('X'.repeat(100)))).subarray(0, -1)
    expect(await mapReel({ path: hostFile(cutShort) })).toMatchObject({
      blocks: 4,
      damage: [{ offset: 424, afterBlock: 4 }],
    })
  })

  test('describes labels, files, flags and what lies past the logical end', async () => {
    const map = await mapReel({ path: tapeOf(...TWO_FILES, block('old data\n')) })
    expect(map).toMatchObject({
      vsn: 'TEST01',
      labelStandard: 'ibm',
      marks: 7,
      blocks: 13,
      bytes: 973,
    })
    expect(map.datasets).toEqual(['../../ETC', 'CODE'])
    expect(map.files).toMatchObject([
      { created: '1978-01-21', recordFormat: 'FB', encoding: 'ebcdic-037', firstDataBlock: 4 },
      { encoding: null, flagged: [10], pastLogicalEnd: false, marksAfter: 3 },
      { name: null, recordFormat: 'stream', encoding: 'ascii', pastLogicalEnd: true },
    ])
  })

  test('stays small for a tape of very many blocks and files', async () => {
    const varied = Array.from({ length: 2000 }, (_, index) =>
      block('X'.repeat(1 + (index % 2)), true),
    )
    const files = Array.from({ length: 10_100 }, () => [MARK, block('X')]).flat()
    const map = await mapReel({ path: hostFile(simhImage([...varied, ...files])) })
    expect([map.fileCount, map.files.length]).toEqual([10_101, 10_000])
    expect([map.files[0].runs.length, map.files[0].flagged.length]).toEqual([16, 16])
  })

  test.each([simhImage, awsImage])('stops at damage, or salvages what follows', async (build) => {
    const objects = ['FIRST', 'SECOND', 'SPOILT', 'FOURTH', 'FIFTH'].map((text) => block(text))
    const [offset, resumedAt] = [2, 3].map((count) => build(objects.slice(0, count)).length)
    const path = hostFile(build(objects).fill(0x11, offset, offset + 6))
    expect(await mapReel({ path })).toMatchObject({
      blocks: 2,
      damage: [{ offset, resumedAt: null }],
    })
    const { texts, damage, warnings } = await extract(path, { salvage: true })
    expect(texts).toEqual(['FIRST\nSECOND\nFOURTH\nFIFTH\n'])
    expect(warnings).toEqual([`part of it is lost to the damage at offset ${offset}`])
    expect(damage).toMatchObject([{ offset, afterBlock: 2, resumedAt }])
  })
})

describe('a block', () => {
  test.each([
    [cards('HELLO'), 'ebcdic-037', 'HELLO'],
    [block('Hello, tape'), 'ascii', 'Hello, tape'],
    [iBlock(['HELLO THERE']), 'display', 'HELLO THERE:::::::::'],
    [iBlock(['Hello there']), 'display-612', 'Hello there'],
    [block([1, 0, 2, 0o77]), 'octal', '01000277'],
    [block([0xff, 0, 0xfe, 0x9c, 0x80]), 'hex', 'FF00FE9C 80'],
  ])('is shown the likely way (%#)', async (object, mode, text) => {
    const view = await viewBlock({ path: tapeOf(MARK, object), block: 1 })
    expect(view.mode).toBe(mode)
    expect(view.rows[0].text).toContain(text)
  })

  test('can be shown another way, found from the map, or be missing', async () => {
    const path = tapeOf(...TWO_FILES, block(EBCDIC_1047.encode('a[1]')))
    const from = (await mapReel({ path })).files[1].start
    const view = await viewBlock({ path, block: 13, from, mode: 'ebcdic-1047' })
    expect(view.rows).toEqual([{ at: 0, text: 'a[1]' }])
    await expect(viewBlock({ path, block: 14 })).rejects.toThrow('no block 14; there are 13')
  })
})

describe('extraction', () => {
  test('gives text or bytes under safe names, and tells of doubts', async () => {
    const { files, texts, warnings } = await extract(tapeOf(...TWO_FILES))
    expect(files.map(({ path }) => basename(path))).toEqual(['001-ETC.txt', '002-CODE.bin'])
    expect(texts[0]).toBe('A ¬ B\nC\nD\n')
    expect([...readFileSync(files[1].path)]).toEqual([0, 1, 2, 255])
    expect(warnings).toEqual([
      expect.stringContaining('block 10 was read from the reel with an error'),
    ])
  })

  test('takes files by number or name, and refuses one that is not there', async () => {
    const path = tapeOf(...TWO_FILES)
    expect((await extract(path, { files: ['code'] })).files).toMatchObject([{ number: 2 }])
    expect((await extract(path, { files: [1], as: 'raw' })).files).toMatchObject([{ bytes: 240 }])
    await expect(extract(path, { files: [3] })).rejects.toThrow('no file 3; it has 2 files')
  })

  test('overwrites nothing unless told to, and then follows no link', async () => {
    const [folder, outside] = [scratchFolder(), hostFile('mine')]
    symlinkSync(outside, join(folder, '002-CODE.bin'))
    await expect(extract(tapeOf(...TWO_FILES), { folder })).rejects.toThrow('already exists')
    expect(readdirSync(folder)).toEqual(['002-CODE.bin'])
    await extract(tapeOf(...TWO_FILES), { folder, overwrite: true })
    expect(readFileSync(outside, 'utf8')).toBe('mine')
  })

  test('joins a file, and a spanned record, over the reels of a set', async () => {
    const fields = { name: 'LONG', recordFormat: 'V', blocking: 'R' }
    const reel = (section: number, segment: string, end: 'EOF' | 'EOV') =>
      tapeOf(
        ...volume('ascii'),
        ...labelledFile(
          'ascii',
          { ...fields, section },
          [block(`\0\x0b\0\0\0\x07${segment}`)],
          end,
        ),
        MARK,
      )
    const reels = [
      reel(1, '\x01\0one', 'EOV'),
      reel(2, '\x03\0two', 'EOV'),
      reel(3, '\x02\0six', 'EOF'),
    ]
    expect(await extract(reels)).toMatchObject({ texts: ['onetwosix\n'], warnings: [] })
    expect((await extract(reels, { as: 'records' })).texts).toEqual(['onetwosix'])
    await expect(extract([reels[0], reels[2]])).rejects.toThrow('calls for part 2 of LONG')
    expect((await extract(reels[1])).warnings.join()).toMatch(/earlier reel.*continues on another/)
  })

  test('reads CDC text, with its records and files', async () => {
    const blocks = [
      iBlock(['Job card', 'NINE CHRS']),
      iBlock(['DATA']),
      iBlock([], 0o17),
      iBlock(['MORE']),
    ]
    const { texts } = await extract(tapeOf(...blocks, MARK))
    expect(texts).toEqual(['Job card\nNINE CHRS\n~eor\nDATA\n~eof\nMORE\n'])
  })

  test('works out the format of an unlabelled file, or takes it as given', async () => {
    const blocks = [cards('A', 'B'), block('0005A0005B'), block('A\r\nB\r\n\0\0')]
    const { texts } = await extract(tapeOf(...blocks.flatMap((each) => [each, MARK])))
    expect(texts).toEqual(['A\nB\n', 'A\nB\n', 'A\nB\n'])
    const given = await extract(tapeOf(block('A B ')), { recordLength: 2, keepBlanks: true })
    expect(given.texts).toEqual(['A \nB \n'])
    await expect(extract(tapeOf(block('AB')), { recordFormat: 'F' })).rejects.toThrow(
      'record length',
    )
  })

  test('says when text may have lost something', async () => {
    const { warnings } = await extract(tapeOf(block('0005A'), block('oops'), block('0005\x01')))
    expect(warnings).toEqual([
      expect.stringContaining('block 2 does not fit format D'),
      expect.stringContaining('1 control character'),
    ])
  })

  test('keeps text behind a binary header as bytes, and offers the text', async () => {
    const path = tapeOf(block([1, 0, 200, 0]), block('some text\r\nmore text\r\n'))
    expect((await extract(path)).warnings).toEqual([expect.stringContaining('--text')])
    expect((await extract(path, { as: 'text' })).texts[0]).toContain('some text\nmore text\n')
  })
})

describe('a new tape', () => {
  const TEXT = `first\n\n${'long '.repeat(20)}line\n`
  const create = (request: Partial<CreateRequest>) =>
    createTape({
      destination: join(scratchFolder(), 'new.tap'),
      files: [hostFile(TEXT, 'a.txt')],
      ...request,
    })

  test.each(['F', 'FB', 'V', 'VB', 'D', 'U'] as const)(
    'gives back text in format %s',
    async (recordFormat) => {
      for (const labels of ['ansi', 'ibm'] as const) {
        const { files, texts } = await extract((await create({ recordFormat, labels })).path)
        expect(texts).toEqual([TEXT])
        expect(files[0]).toMatchObject({ name: 'A', recordFormat })
      }
    },
  )

  test.each([
    [{ recordLength: 80 }, 'a.txt: line 3: it has 104 characters, and a record holds 80'],
    [{ recordLength: 80, blockLength: 100 }, 'no whole number'],
    [{ recordFormat: 'D', blockLength: 50 }, 'line 3: it has 104 characters'],
    [{ blockLength: 40_000 }, 'at most 32760'],
    [{ vsn: 'TOO LONG' }, 'cannot be a volume serial'],
  ] as const)('is refused whole: %j', async (request, message) => {
    const folder = scratchFolder()
    await expect(create({ ...request, destination: join(folder, 'x.aws') })).rejects.toThrow(
      message,
    )
    expect(readdirSync(folder)).toEqual([])
  })

  test('is not put over another, or over its source', async () => {
    const path = tapeOf(...TWO_FILES)
    const destination = hostFile('mine', 'old.aws')
    await expect(convertTape({ path, destination })).rejects.toThrow('already exists')
    await expect(convertTape({ path, destination: path, overwrite: true })).rejects.toThrow(
      'being converted',
    )
    const { notes } = await convertTape({ path, destination, overwrite: true })
    expect(notes).toEqual([expect.stringContaining('no error flag')])
    expect(await contentsOf(destination)).toHaveLength(TWO_FILES.length)
  })
})

test('long work reports progress, and leaves nothing when it is cancelled', async ({
  onTestFinished,
}) => {
  let now = 0
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 100))
  onTestFinished(() => clock.mockRestore())
  const path = hostFile('')
  writeFileSync(path, simhImage(Array(20).fill(block(new Uint8Array(100_000)))))
  const cancelAfter = (limit: number) => {
    const controller = new AbortController()
    const onProgress = (done: number) => done > limit && controller.abort(new Error('enough'))
    return { signal: controller.signal, onProgress }
  }
  const destination = `${path}-out`
  await expect(
    extractFiles({ paths: [path], folder: destination }, cancelAfter(0.3)),
  ).rejects.toThrow('enough')
  await expect(
    convertTape({ path, destination, container: 'directory' }, cancelAfter(0.6)),
  ).rejects.toThrow('enough')
  await expect(
    convertTape({ path, destination, container: 'het' }, cancelAfter(0.3)),
  ).rejects.toThrow('enough')
  expect(existsSync(destination)).toBe(false)
  expect(readdirSync(join(path, '..'))).toHaveLength(1)
})

test('an image whose first block is damaged is refused, but can be salvaged', async () => {
  const path = hostFile(awsImage(TWO_FILES).fill(0x11, 0, 6), 'spoilt.aws')
  await expect(mapReel({ path })).rejects.toThrow(/fails at offset 0.*--salvage/)
  expect(await mapReel({ path, salvage: true })).toMatchObject({
    vsn: null,
    blocks: 11,
    fileCount: 2,
  })
})
