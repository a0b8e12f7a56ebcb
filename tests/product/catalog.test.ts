import { existsSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { systems } from '#systems/index'
import { filesOn } from '#tests/support/catalog'
import { scratchFolder } from '#tests/support/scratch'
import { TestSite } from '#tests/support/testSite'
import { readDeckFile } from '../../main/workstation/hostFiles'
import type { Calls } from '../../main/workstation/operatorCommand'
import { runOperatorCommand } from '../../main/workstation/operatorCommands'

const BYTES = Buffer.from(Array.from({ length: 1050 }, (_, index) => (index * 7) % 256))
const LAYOUT = 'name text 5\ncount binary 2\nprice packed 3 scale 2\nyear zoned 4'
const CSV = `"name","count","price","year"\r\n"'=A1",-3,12.50,1972\r\n"B,""C",0,-0.05,-1\r\n`

describe.each(systems)('the files of $id', (manifest) => {
  const start = async () => filesOn(await TestSite.attended(await manifest.load()))

  test('text goes in, is paged, and comes out the same', async () => {
    const files = await start()
    const text = Array.from({ length: 450 }, (_, index) => `Line ${index + 1}\n`).join('')
    const file = await files.import('notes', text)
    expect(await files.view(file)).toMatchObject({ records: 200, hasMore: true })
    const last = await files.view(file, { as: 'text', skip: 400 })
    expect([last.rows[0], last.records, last.hasMore]).toEqual([['401', 'Line 401'], 50, false])
    expect(`${await files.export(file, 'text')}`).toBe(text)
  })

  test('bytes go in and come out the same, and are not taken for text', async () => {
    const files = await start()
    const file = await files.import('raw', BYTES)
    expect(await files.export(file, 'bytes')).toEqual(BYTES)
    expect((await files.view(file, { as: 'dump' })).rows[0][1]).toMatch(
      /^ +0 {2}(00070E15|00003416)/,
    )
  })

  test('nothing is overwritten, and a refusal leaves nothing behind', async () => {
    const files = await start()
    const file = await files.import('notes', 'ONE\n')
    await expect(files.import('NOTES', 'TWO\n')).rejects.toThrow('already has a file')
    await expect(files.import('../out', 'TWO\n')).rejects.toThrow(/name|TITLE|no user/)
    await expect(files.import('other', 'OK\n日本\n')).rejects.toThrow(/host\d: line 2, column 1/)
    await files.import('other', 'OK\n')
    const path = join(scratchFolder(), 'precious')
    writeFileSync(path, 'KEEP')
    await expect(files.export(file, 'text', { path })).rejects.toThrow('already exists')
    expect(readFileSync(path, 'utf8')).toBe('KEEP')
    expect(`${await files.export(file, 'text', { path, overwrite: true })}`).toBe('ONE\n')
    await expect(files.export(file, 'csv', { path: `${path}2`, layout: 'x' })).rejects.toThrow(
      'line 1',
    )
    expect(existsSync(`${path}2`)).toBe(false)
  })

  test.skipIf(manifest.id === 'nos')('CSV and JSON go both ways through a layout', async () => {
    const files = await start()
    const file = await files.import('table', CSV, { as: 'csv', layout: LAYOUT })
    expect((await files.view(file, { layout: LAYOUT })).rows[0]).toEqual([
      '1',
      '=A1',
      '-3',
      '12.50',
      '1972',
    ])
    await expect(files.export(file, 'text')).rejects.toThrow('Record 1 is not text')
    const json = `${await files.export(file, 'json', { layout: LAYOUT })}`
    expect(JSON.parse(json)[1]).toEqual({ name: 'B,"C', count: 0, price: -0.05, year: -1 })
    const copy = await files.import('copy', json, { as: 'json', layout: LAYOUT })
    expect(`${await files.export(copy, 'csv', { layout: LAYOUT })}`).toBe(CSV)
    const tooLong = CSV.replace('12.50', '1234.5')
    await expect(files.import('bad', tooLong, { as: 'csv', layout: LAYOUT })).rejects.toThrow(
      'line 2, price',
    )
  })
})

test('/import and /export do what the buttons do', async () => {
  const site = await TestSite.attended(await systems.find(({ id }) => id === 'mrx')!.load())
  const openDeck: Calls['openDeck'] = ({ path }) => readDeckFile(path)
  const enter = (text: string) =>
    runOperatorCommand(text, 'mrx', { ...site.handlers, openDeck } as Calls)
  const folder = scratchFolder()
  const [from, to, layout] = ['in.csv', 'out.csv', 'layout'].map((name) => join(folder, name))
  writeFileSync(from, CSV)
  writeFileSync(layout, LAYOUT)
  await enter(`/import "${from}" sysres table as=csv layout="${layout}"`)
  await enter(`/export sysres table "${to}" as=csv layout="${layout}"`)
  expect(readFileSync(to, 'utf8')).toBe(CSV)
  await expect(enter(`/export sysres table "${to}" as=bytes`)).rejects.toThrow('already exists')
  await expect(enter(`/export sysres other "${to}"`)).rejects.toThrow('SYSRES has no file other')
  const onPack = site.machine.packs.mounted[0].pack.locate('TABLE')
  await expect(enter(`/export sysres table "${onPack}" overwrite`)).rejects.toThrow(
    'cannot be replaced',
  )
})
