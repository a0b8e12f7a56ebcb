import { readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { deflateSync, gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { scratchFolder } from '#tests/support/scratch'
import {
  anyTape,
  awsImage,
  block,
  contentsOf,
  hostFile,
  labelledFile,
  littleEndian,
  MARK,
  p7bImage,
  simhImage,
  tpcImage,
  volume,
  writeAll,
} from '#tests/support/tape/images'
import { UserError } from '../../errors'
import { extractFiles } from '../inspector/extractFiles'
import { mapReel } from '../inspector/mapReel'
import { openTape } from '../openTape'
import type { RecordedObject } from '../tape'

/** "BZIP2 BLOCK " four times, and 40 million zeros, from the bzip2 program. */
const BZIP2_TEXT = Buffer.from(
  'QlpoOTFBWSZTWXVBQmYAAAmeAEAAEAAYLMAQIAAxADAKqAZqZOlmxZCiiENHxdyRThQkHVBQmYA=',
  'base64',
)
const BZIP2_BOMB = Buffer.from(
  'QlpoOTFBWSZTWdjs3f4BMl9ACMAAABAACCAAMMwJqmmgSlFbUBKUV4u5IpwoSGx2bv8A',
  'base64',
)

const SAMPLE = [block('FIRST BLOCK'), block('SECOND'), MARK, block('THIRD, ODD.'), MARK, MARK]

function hetImage(objects: RecordedObject[], method = 1) {
  const stored = objects.map((each) =>
    each.kind === 'mark' ? each : block(deflateSync(each.data)),
  )
  return awsImage(stored, { method, chunkLength: 50 })
}

function sixBit(objects: RecordedObject[]) {
  const codes = (data: Uint8Array) => [1, 2, 3, 4, 5, 6, ...data.map((byte) => byte % 64)]
  return objects.map((each) => (each.kind === 'mark' ? each : block(codes(each.data))))
}

describe('round trips', () => {
  test.each([
    ['tap', simhImage],
    ['e11', (objects: RecordedObject[]) => simhImage(objects, false)],
    ['aws', awsImage],
    ['het', undefined],
  ])(
    'what is written to a new .%s has the right bytes, and reads back both ways',
    async (kind, build) => {
      const folder = scratchFolder()
      let count = 0
      await fc.assert(
        fc.asyncProperty(anyTape({ flags: kind === 'tap' || kind === 'e11' }), async (objects) => {
          const path = join(folder, `${count++}.${kind}`)
          const tape = await openTape(path, { ring: true, create: true })
          writeAll(tape, objects)
          expect(objects.map(() => tape.readBackward())).toEqual(objects.toReversed())
          expect(tape.readBackward()).toEqual({ kind: 'end' })
          tape.close()
          if (build) expect(readFileSync(path).equals(build(objects))).toBe(true)
          expect(await contentsOf(path)).toEqual(objects)
        }),
        { numRuns: 40 },
      )
    },
  )

  test.each([
    ['TPC', tpcImage],
    ['P7B', p7bImage],
    ['AWS in small chunks', (objects: RecordedObject[]) => awsImage(objects, { chunkLength: 7 })],
    ['HET', hetImage],
    ['Bus-Tech HET', (objects: RecordedObject[]) => hetImage(objects, 0x8000)],
    ['gzipped SIMH', (objects: RecordedObject[]) => gzipSync(simhImage(objects))],
  ])('%s is told from its contents and read', async (name, build) => {
    const path = hostFile('', 'misleading.tap')
    await fc.assert(
      fc.asyncProperty(anyTape(), async (any) => {
        const objects = name === 'P7B' ? sixBit([...any, ...SAMPLE]) : [...any, ...SAMPLE]
        writeFileSync(path, build(objects))
        expect(await contentsOf(path)).toEqual(objects)
      }),
      { numRuns: 40 },
    )
  })

  test.each(['tap', 'aws', 'het'])('a .%s holds blocks of many chunks', async (kind) => {
    const path = join(scratchFolder(), `long.${kind}`)
    const data = Uint8Array.from({ length: 300_001 }, (_, index) => (index * index) % 251)
    const tape = await openTape(path, { ring: true, create: true })
    tape.write(data)
    expect(() => tape.write(new Uint8Array(2 ** 24))).toThrow('the limit is 16777215')
    tape.close()
    const [found] = await contentsOf(path)
    expect(found.kind === 'block' && Buffer.from(found.data).equals(data)).toBe(true)
  })
})

test('SIMH gaps, private records and what follows end of medium are not tape data', async () => {
  const word = (value: number) => littleEndian(value, 4)
  const gaps = [word(0xfffffffe), littleEndian(0xffff, 2), word(0xfffffffe), word(0x70000001)]
  const description = [word(0xe0000002), Buffer.from('hi'), word(0xe0000002)]
  const image = [...description, ...gaps, simhImage(SAMPLE), word(0xffffffff), Buffer.from('junk')]
  expect(await contentsOf(hostFile(Buffer.concat(image)))).toEqual(SAMPLE)
})

test('a P7B block of mixed parity is flagged', async () => {
  const objects = sixBit([block('ONE'), block('TWO'), block('SIX')])
  const image = p7bImage(objects)
  image[2] ^= 0x40
  expect(await contentsOf(hostFile(image))).toEqual([
    { ...objects[0], flagged: true },
    ...objects.slice(1),
  ])
})

test('HET blocks may use bzip2', async () => {
  const path = hostFile(awsImage([block(BZIP2_TEXT), MARK], { method: 2 }))
  expect(await contentsOf(path)).toEqual([block('BZIP2 BLOCK '.repeat(4)), MARK])
})

describe('bad input', () => {
  test.each([
    ['version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 9\n', 'a Git LFS pointer'],
    ['PK\x03\x04\x14\0\0\0\x08\0', 'a zip archive'],
    [BZIP2_TEXT, 'compressed with bzip2'],
    ['<!DOCTYPE html><title>404</title>', 'a web page'],
    ['Dear colleague,\nhere is the tape.\n'.repeat(9000), 'a text file'],
    [Buffer.from('\uFEFFUTF-16 text\r\n', 'utf16le'), 'a text file'],
    ['\uFEFFText with a byte-order mark\n', 'a text file'],
    [gzipSync('text inside gzip\n'), 'a text file'],
    [Buffer.alloc(100_000), 'not a tape image'],
    [Buffer.from([0xf0, 0xff, 0xff, 0x0f, 1, 2, 3, 4]), 'claims 268435440 bytes'],
  ])('file %# is called what it is', async (contents, description) => {
    await expect(contentsOf(hostFile(contents))).rejects.toThrow(description)
  })

  test.each([
    ['zlib', 1, deflateSync(Buffer.alloc(10_000_000))],
    ['bzip2', 2, BZIP2_BOMB],
  ])('a %s bomb is refused', async (_, method, bomb) => {
    const image = Buffer.concat([awsImage(SAMPLE), awsImage([block(bomb)], { method })])
    const cause = expect.stringContaining('expands past the limit of 2097152 bytes')
    expect((await contentsOf(hostFile(image))).at(-1)).toMatchObject({ kind: 'damage', cause })
  })

  test.each([simhImage, awsImage, hetImage])(
    'a cut image gives all before the cut',
    async (build) => {
      const offset = build(SAMPLE.slice(0, 3)).length
      const found = await contentsOf(hostFile(build(SAMPLE).subarray(0, offset + 9)))
      expect(found).toEqual([
        ...SAMPLE.slice(0, 3),
        expect.objectContaining({ kind: 'damage', offset }),
      ])
    },
  )

  test('a cut gzip stream gives what it holds, and says so', async () => {
    const objects = Array.from({ length: 500 }, (_, index) => block(`BLOCK ${index * index}`))
    const map = await mapReel({ path: hostFile(gzipSync(simhImage(objects)).subarray(0, -300)) })
    expect(map.blocks).toBeGreaterThan(300)
    expect(map.notes).toEqual([expect.stringContaining('gzip compression is damaged')])
  })

  const spanned = block('\0\x0f\0\0\0\x05\0\0A\0\x06\x01\0BC')
  const labelled = [
    ...volume('ascii'),
    ...labelledFile('ascii', { name: 'A', recordFormat: 'V' }, [spanned, spanned]),
    ...SAMPLE,
  ]
  test.each([
    ['SIMH', simhImage(labelled)],
    ['E11', simhImage(labelled, false)],
    ['TPC', tpcImage(labelled)],
    ['AWS', awsImage(labelled, { chunkLength: 30 })],
    ['HET', hetImage(labelled)],
    ['bzip2 HET', awsImage([MARK, block(BZIP2_TEXT), MARK], { method: 2 })],
    ['P7B', p7bImage(sixBit(labelled))],
    ['gzip', gzipSync(simhImage(labelled))],
  ])('a mutated %s image gives a result or a clear error', async (_, image) => {
    const path = hostFile('')
    const folder = scratchFolder()
    const edits = fc.array(fc.tuple(fc.nat(image.length - 1), fc.nat(255)), { maxLength: 6 })
    await fc.assert(
      fc.asyncProperty(edits, fc.option(fc.nat(image.length)), async (edits, cut) => {
        const mutated = Buffer.from(image.subarray(0, cut ?? undefined))
        for (const [at, byte] of edits) mutated[at] = byte
        writeFileSync(path, mutated)
        const reading = async () => {
          const blocks = (await contentsOf(path)).filter(({ kind }) => kind === 'block')
          await extractFiles({ paths: [path], folder, as: 'text', salvage: true, overwrite: true })
          return (await mapReel({ path })).blocks - blocks.length
        }
        const outcome = await reading().catch((error: unknown) => error)
        if (outcome !== 0) expect(outcome).toBeInstanceOf(UserError)
      }),
      { numRuns: 60 },
    )
  })
})
