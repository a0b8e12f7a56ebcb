// Holds our images against Hercules' and SIMH's own tools, and our reading against others' images.
import { execFileSync, spawnSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { describe, expect, test } from 'vitest'
import { convertTape } from '#media/tape/inspector/convertTape'
import { createTape } from '#media/tape/inspector/createTape'
import { extractFiles } from '#media/tape/inspector/extractFiles'
import { mapReel } from '#media/tape/inspector/mapReel'
import type { CreateRequest, ExtractRequest } from '#protocol/tapes'
import { folderWith } from '../support/builtProduct'
import { scratchFolder } from '../support/scratch'
import { block, contentsOf, hostFile, MARK, simhImage } from '../support/tape/images'

const REAL_TAPES = fileURLToPath(new URL('../../../shared/tapes/', import.meta.url))
const isFullCheck = process.env.GLASSHOUSE_FULL_CHECK === '1'
const lacks = (tool: string) => !isFullCheck && spawnSync(tool, ['-h']).error !== undefined
const lacksRealTapes = !isFullCheck && !existsSync(REAL_TAPES)

const TEXT = Array.from(
  { length: 300 },
  (_, index) => `Line ${index} ${'x'.repeat(index % 60)}.\n`,
).join('')
const BYTES = Uint8Array.from({ length: 5001 }, (_, index) => (index * index) % 251)

function run(tool: string, ...args: string[]) {
  return execFileSync(tool, args, { encoding: 'latin1', stdio: 'pipe' })
}

function hetget(image: string, file: number, ...flags: string[]) {
  const output = join(scratchFolder(), 'out')
  run('hetget', ...flags, image, output, String(file))
  return readFileSync(output)
}

async function extract(path: string, file: number, as: ExtractRequest['as']) {
  const { files } = await extractFiles({
    paths: [path],
    folder: scratchFolder(),
    files: [file],
    as,
  })
  return readFileSync(files[0].path)
}

async function create(name: string, request: Partial<CreateRequest> = {}) {
  const files = [folderWith({ 'a.txt': TEXT, 'b.bin': BYTES })]
  return createTape({ destination: join(scratchFolder(), name), files, vsn: 'OURS', ...request })
}

const numbersAfter = (label: RegExp, text: string) =>
  [...text.matchAll(label)].map((match) => Number(match[1]))
const withoutTrailingBlanks = (text: Buffer) => text.toString().replace(/ +$/gm, '')

describe.skipIf(lacks('hetmap'))('Hercules', () => {
  test.each(['x.aws', 'x.het'])('hetmap agrees on our %s', async (name) => {
    const { path, blocks, bytes, marks } = await create(name)
    const report = run('hetmap', path)
    const summary = report.slice(report.indexOf('Summary'))
    const totals = numbersAfter(/^(?:Files|Blocks|Uncompressed bytes) +: (\d+)/gm, summary)
    expect(totals).toEqual([marks, blocks, bytes])
    expect(report).toMatch(/Volume Serial +: 'OURS {2}'[^]*Dataset ID +: 'A {16}'/)
  })

  test.each([
    ['x.aws', 'FB'],
    ['x.het', 'FB'],
    ['x.aws', 'V'],
    ['x.het', 'VB'],
  ] as const)('hetget reads our %s in format %s', async (name, recordFormat) => {
    const { path } = await create(name, { recordFormat })
    expect(withoutTrailingBlanks(hetget(path, 1, '-a'))).toBe(TEXT)
    expect(hetget(path, 2).equals(BYTES)).toBe(true)
  })

  test.each(['-z', '-b', '-s'])('we read what hetupd %s writes', async (method) => {
    const { path } = await create('x.aws', { blockLength: 16_000 })
    run('hetupd', method, path, `${path}.het`)
    expect(await contentsOf(`${path}.het`)).toEqual(await contentsOf(path))
  })

  test.skipIf(lacksRealTapes)("our text and records of a real tape equal hetget's", async () => {
    const path = join(REAL_TAPES, 'test_tape.aws')
    expect((await extract(path, 1, 'text')).toString()).toBe(
      withoutTrailingBlanks(hetget(path, 1, '-a')),
    )
    expect((await extract(path, 2, 'raw')).equals(hetget(path, 2))).toBe(true)
    expect((await extract(path, 2, 'records')).equals(hetget(path, 2, '-u'))).toBe(true)
  })
})

describe.skipIf(lacks('mtdump'))('SIMH', () => {
  test.each([
    ['x.tap', '-s'],
    ['x.e11', '-e'],
  ])('mtdump agrees on our %s', async (name, flag) => {
    const objects = [block('ODD'), block('EVEN', true), MARK, block(BYTES), MARK, MARK]
    const destination = join(scratchFolder(), name)
    await convertTape({ path: hostFile(simhImage(objects)), destination })
    const report = run('mtdump', flag, destination)
    expect(numbersAfter(/length = (\d+)/g, report)).toEqual([3, 4, 5001])
    expect(report).toMatch(/Error marker at record 2[^]*end of tape file 2[^]*end of logical tape/)
  })
})

test.skipIf(lacksRealTapes)('real tapes map as other tools say, and survive a folder', async () => {
  const expected = JSON.parse(readFileSync(join(REAL_TAPES, 'expected.json'), 'utf8'))
  for (const name of Object.keys(expected)) {
    const path = join(REAL_TAPES, name)
    const { container, vsn, marks, blocks, bytes, datasets } = await mapReel({ path })
    expect(expected[name]).toMatchObject({ container, vsn, marks, blocks, bytes, datasets })
    const destination = scratchFolder()
    await convertTape({ path, destination })
    const imageOf = async (tape: string) =>
      simhImage((await contentsOf(tape)).filter((object) => object.kind !== 'damage'))
    expect((await imageOf(destination)).equals(await imageOf(path)), name).toBe(true)
  }
})
