import {
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import { folderWith } from '#tests/support/builtProduct'
import { mutationsOf } from '#tests/support/mutations'
import { scratchFolder } from '#tests/support/scratch'
import {
  anyTape,
  block,
  contentsOf,
  hostFile,
  labelledFile,
  MARK,
  readToEnd,
  simhImage,
  volume,
  writeAll,
} from '#tests/support/tape/images'
import { EBCDIC_037 } from '../../charsets/ebcdic'
import { UserError } from '../../errors'
import { convertTape } from '../inspector/convertTape'
import { mapReel } from '../inspector/mapReel'
import { Label } from '../labels'
import { openTape } from '../openTape'
import { IBM_FORMAT } from '../standardFormat'
import type { Tape } from '../tape'
import { readVolumeSerial } from '../volumeSerial'
import { MANIFEST_NAME } from './manifest'

const CARDS = { recordFormat: 'F', recordLength: 10, blockLength: 20 }
const card = (text: string) => block(EBCDIC_037.encode(text, 10))
const WRITTEN = [
  ...volume('ebcdic'),
  ...labelledFile('ebcdic', { name: '../REPORT', ...CARDS }, [card('ONE'), card('TWO')]),
  ...labelledFile('ebcdic', { name: 'CODE' }, [block([0, 1, 2]), block([3], true)]),
  MARK,
]

async function mount(folder: string) {
  const tape = await openTape(folder, { ring: true, vsn: 'DIR001', format: IBM_FORMAT })
  onTestFinished(() => tape.close())
  return tape
}

async function written() {
  const folder = scratchFolder()
  const tape = await mount(folder)
  writeAll(tape, WRITTEN)
  tape.rewind()
  return { folder, tape }
}

/** Labels by their names and counts, and data as text. */
function outline(tape: Tape) {
  tape.rewind()
  const parts = readToEnd(tape).map((object) => {
    if (object.kind !== 'block') return '*'
    const label = Label.read(object.data)
    if (!label) return EBCDIC_037.decode(object.data).replace(/ +/g, '_')
    if (label.id === 'EOF1') return `EOF1:${label.number([55, 60])}`
    return label.id.endsWith('1') ? `${label.id}:${label.field([5, 10])}` : label.id
  })
  return parts.join(' ')
}

const visible = (folder: string) =>
  readdirSync(folder)
    .filter((name) => !name.startsWith('.'))
    .sort()

test('plain files read as a labelled tape, in name order', async () => {
  const folder = folderWith({ 'f10.txt': '\uFEFFa\r\nb\tc', f2: Uint8Array.of(0xc1, 0, 0xc2) })
  expect(outline(await mount(folder))).toBe(
    'VOL1:DIR001 HDR1:F2 HDR2 * A\0B * EOF1:1 EOF2 * HDR1:F10 HDR2 * a_b_c_ * EOF1:1 EOF2 * *',
  )
  expect(readdirSync(folder)).toHaveLength(2)
})

test('what is left off the tape or renamed is shown with the reason', async () => {
  const folder = folderWith({ '.hidden': '', 'größe.txt': 'x' })
  mkdirSync(join(folder, 'sub'))
  symlinkSync(hostFile('secret'), join(folder, 'link'))
  expect((await mount(folder)).notes).toEqual([
    '.hidden is not on the tape: it is hidden',
    'link is not on the tape: it is a symbolic link',
    'sub is not on the tape: it is a folder',
    expect.stringContaining('größe.txt is named GR--E on the tape'),
  ])
})

test('a character that the system lacks refuses the mount', async () => {
  await expect(mount(folderWith({ 'price.txt': 'ok\n5 €\n' }))).rejects.toThrow(
    'price.txt: line 2, column 3: EBCDIC 037 has no character "€"',
  )
})

test("a job's files appear as text or bytes, and read back exactly without the system", async () => {
  const { folder } = await written()
  expect(visible(folder)).toEqual(['001-REPORT.txt', '002-CODE.bin'])
  expect(readFileSync(join(folder, '001-REPORT.txt'), 'utf8')).toBe('ONE\nTWO\n')
  expect([...readFileSync(join(folder, '002-CODE.bin'))]).toEqual([0, 1, 2, 3])
  expect(await contentsOf(folder)).toEqual(WRITTEN)
  expect(await readVolumeSerial(folder)).toBe('TEST01')
})

test('files edited, removed and added while mounted show at the next rewind', async () => {
  const { folder, tape } = await written()
  writeFileSync(join(folder, '001-REPORT.txt'), 'A\nB\nC\nD\nE\n')
  rmSync(join(folder, '002-CODE.bin'))
  writeFileSync(join(folder, 'new.txt'), 'N\n')
  expect(outline(tape)).toBe(
    'VOL1:TEST01 HDR1:../REP HDR2 * A_B_ C_D_ E_ * EOF1:3 EOF2 * HDR1:NEW HDR2 * N_ * EOF1:1 EOF2 * *',
  )
  expect(tape.notes).toEqual([expect.stringContaining('002-CODE.bin is no longer on the tape')])
  expect((await mapReel({ path: folder })).files[0]).toMatchObject({
    blocks: 3,
    encoding: 'ebcdic-037',
  })
})

test("writing keeps the user's files: those before the head in place, the rest aside", async () => {
  const folder = folderWith({ 'a.txt': 'kept\r\n', 'b.txt': 'written over' })
  const tape = await mount(folder)
  for (let marks = 0; marks < 3;) if (tape.space() === 'mark') marks++
  writeAll(tape, [...labelledFile('ebcdic', { name: 'JOB', ...CARDS }, [card('J')]), MARK])
  expect(outline(tape)).toContain('* kept_ * EOF1:1 EOF2 * HDR1:JOB HDR2 * J_ *')
  expect(visible(folder)).toEqual(['002-JOB.txt', 'a.txt', 'overwritten'])
  expect(readFileSync(join(folder, 'a.txt'), 'utf8')).toBe('kept\r\n')
  tape.rewind()
  tape.erase()
  tape.close()
  expect(readdirSync(folder).sort()).toEqual([MANIFEST_NAME, 'overwritten'])
  expect(visible(join(folder, 'overwritten'))).toEqual(['a.txt', 'b.txt'])
})

test('a file that is flushed as it grows stays one host file', async () => {
  const folder = scratchFolder()
  const tape = await mount(folder)
  for (const text of ['A', 'B', 'C']) {
    writeAll(tape, [card(text)])
    tape.flush()
  }
  expect(visible(folder)).toEqual(['001-FILE.txt'])
  expect(readFileSync(join(folder, '001-FILE.txt'), 'utf8')).toBe('A\nB\nC\n')
  expect(readdirSync(folder)).toHaveLength(3)
})

test('a store that was killed after its manifest was written is finished at the next mount', async () => {
  const { folder, tape } = await written()
  tape.close()
  const path = join(folder, MANIFEST_NAME)
  renameSync(join(folder, '002-CODE.bin'), join(folder, '.glasshouse-new-1'))
  writeFileSync(join(folder, '002-OLD.bin'), 'old')
  const pending = {
    remove: ['002-OLD.bin'],
    setAside: [],
    rename: [['.glasshouse-new-1', '002-CODE.bin']],
  }
  writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), pending }))
  expect(await contentsOf(folder)).toEqual(WRITTEN)
  expect(visible(folder)).toEqual(['001-REPORT.txt', '002-CODE.bin'])
})

test.each([
  ['"version":1', '"version":2', 'newer Glasshouse'],
  ['"002-CODE.bin"', '"../outside"', 'is damaged at "files.1.name"'],
  ['[3,1]', '[3,4000000000]', 'shorter than'],
  ['"002-CODE.bin"', '"001-REPORT.txt"', 'is damaged at "files"'],
  ['{', '', 'not JSON'],
])('a manifest with %s changed to %s is refused', async (from, to, message) => {
  const { folder } = await written()
  const path = join(folder, MANIFEST_NAME)
  writeFileSync(path, readFileSync(path, 'utf8').replace(from, to))
  await expect(contentsOf(folder)).rejects.toThrow(message)
})

test('a symbolic link in place of the hidden blocks is not followed', async () => {
  const { folder } = await written()
  const copy = join(
    folder,
    readdirSync(folder).find((name) => name.includes('blocks'))!,
  )
  rmSync(copy)
  symlinkSync(hostFile('s'.repeat(20)), copy)
  await expect(contentsOf(folder)).rejects.toThrow('symbolic link')
})

test('a directory stored by version 1 still opens', async () => {
  const sha256 = 'b5d4045c3f466fa91fe2cc6abe79232a1a57cdf104f7a26e716e0a1e2789df78'
  const file = `{"name":"001-FILE.bin","sha256":"${sha256}","blocks":[[2,1],[1,1,"flagged"]],"spare":["mark"],"header":[],"trailer":["mark"]}`
  const manifest = `{"version":1,"format":"","files":[${file}],"end":["mark"]}`
  const folder = folderWith({ '001-FILE.bin': 'ABC', [MANIFEST_NAME]: manifest })
  expect(await contentsOf(folder)).toEqual([MARK, block('AB'), block('C', true), MARK, MARK])
})

test('image to directory to image keeps every block, flag and mark', async () => {
  await fc.assert(
    fc.asyncProperty(anyTape({ flags: true }), async (objects) => {
      const image = simhImage(objects)
      const path = hostFile(image)
      await convertTape({ path, destination: `${path}-files/` })
      await convertTape({ path: `${path}-files`, destination: `${path}.tap` })
      expect(readFileSync(`${path}.tap`).equals(image)).toBe(true)
    }),
    { numRuns: 50 },
  )
})

test('a mutated manifest gives a tape or a clear error', async () => {
  const { folder, tape } = await written()
  tape.close()
  const path = join(folder, MANIFEST_NAME)
  await fc.assert(
    fc.asyncProperty(
      mutationsOf(readFileSync(path, 'utf8').replaceAll(',', ',\n')),
      async (text) => {
        writeFileSync(path, text)
        const outcome = await contentsOf(folder).catch((error: unknown) => error)
        if (!Array.isArray(outcome)) expect(outcome).toBeInstanceOf(UserError)
      },
    ),
  )
})
