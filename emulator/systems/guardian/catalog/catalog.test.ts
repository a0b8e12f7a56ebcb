import { expect, test } from 'vitest'
import { filesOn, usersOf } from '#tests/support/catalog'
import { attended, compile, deck, printed, run } from '#tests/support/guardian/decks'

const HOST_NAME = 'WORK/F'
const KEYED = 'TYPE K, KEYLEN 4, ALTKEY ("NM", KEYOFF 4, KEYLEN 3), ALTFILE (0, A)'

async function fileWith(attributes: string, text = '0002ANN\n0001ZOE\n0003BOB\n') {
  const site = await attended()
  await printed(deck(`FUP CREATE F, REC 20, BLOCK 512, EXT 32, ${attributes}`), site)
  const files = filesOn(site, '$DATA')
  const add = (lines: string) => files.import('', lines, { target: { hostName: HOST_NAME } })
  await add(text)
  const keys = async (order = {}) => (await files.view(HOST_NAME, order)).rows.map(([, key]) => key)
  return { site, files, add, keys }
}

test('records are added with their keys, or not at all, and are browsed by any key', async () => {
  const { site, add, keys } = await fileWith(KEYED)
  await expect(add('0004EVE\n0001TWO\n')).rejects.toThrow(/ERROR 10 .*record 2/)
  expect(await keys()).toEqual(['0001', '0002', '0003'])
  expect(await keys({ key: 'NM', from: 'B' })).toEqual(['BOB', 'ZOE'])
  await expect(keys({ key: 'XX' })).rejects.toThrow('no key XX')
  expect((await run(deck('FUP COPY F,, FIRST "NM" ALTKEY "Z"'), site)).output).toContain('0001ZOE')
})

test.each(['R', 'E'])('a file of type %s is browsed by number', async (type) => {
  const { add, keys } = await fileWith(`TYPE ${type}`)
  await add('0009EVE\n')
  expect(await keys({ from: '2' })).toEqual(['2', '3'])
})

test('a partitioned file shows each tree', async () => {
  const text = Array.from({ length: 300 }, (_, index) => `${1000 + index}ABC\n`).join('')
  const { site, files } = await fileWith('TYPE K, KEYLEN 4, PART (1, $VOL1, 32, 32, "12")', text)
  const { rows } = await site.handlers.surveyLevels(files.at(HOST_NAME))
  expect(rows.filter((row) => row[1] === 'Data').map((row) => row[3])).toEqual(['200', '100'])
  const read = async (place: number[] = []) =>
    site.handlers.readFileBlock({ ...files.at(HOST_NAME), place })
  const root = await read((await read()).entries[1].leadsTo)
  expect((await read(root.entries[0].leadsTo)).entries[0]).toEqual({
    key: '1200',
    detail: '7 bytes',
  })
  expect(`${await files.export(HOST_NAME, 'text')}`).toBe(text)
})

test('an unstructured file is exported with all its partitions', async () => {
  const site = await attended()
  const files = filesOn(site, '$DATA')
  const bytes = Buffer.alloc(40_000, 'partition\0')
  await files.import('raw', bytes)
  await printed(
    deck('FUP CREATE F, EXT 1, PART (1, $VOL1, 1, 1)', 'FUP COPY RAW, F, RECIN 2000'),
    site,
  )
  expect((await files.export(HOST_NAME, 'bytes')).equals(bytes)).toBe(true)
})

test.each([
  ['CALL READLOCK(f, buffer, 20);', 'record "0001"'],
  ['CALL LOCKFILE(f);', 'the file'],
])('a live open and its lock are listed and obeyed: %s', async (call, lock) => {
  const { site, files, add, keys } = await fileWith(KEYED)
  const body = `INT f, buffer[0:19], title[0:11] := "$DATA   WORK    F       ";
CALL OPEN(title, f); ${call} CALL DELAY(360000D);`
  await site.submit(deck(compile('P', body), 'RUN P'))
  const activity = async () =>
    (await site.handlers.listActivity({ system: 'test' })).rows.map((row) => row.slice(0, 3))
  await expect.poll(activity, { timeout: 20_000 }).toEqual([
    ['$DATA.WORK.F', 'Open', 'I-O, shared'],
    ['$DATA.WORK.F', 'Lock held', lock],
  ])
  if (lock === 'the file') return expect(keys()).rejects.toThrow('ERROR 73')
  expect(await keys()).toHaveLength(3)
  await expect(add('0004EVE\n')).rejects.toThrow('ERROR 12')
  await expect(files.export(HOST_NAME, 'text')).rejects.toThrow('may change it')
})

test('users are kept across a restart, and LOGON knows them', async () => {
  const site = await attended()
  const users = usersOf(site)
  await users.add({ User: 'app.kim', 'User ID': '8,7' })
  await expect(users.add({ User: 'APP.LEE', 'User ID': '8,7' })).rejects.toThrow('APP.KIM HAS THAT')
  await expect(users.add({ User: 'APP.LEE', 'User ID': '7,1' })).rejects.toThrow('HAS THE NUMBER 8')
  await expect(users.remove('SUPER.SUPER')).rejects.toThrow('THE SYSTEM NEEDS')
  await site.restart()
  expect((await run(deck('LOGON APP.KIM', 'WHO'), site)).output).toContain('USERID: 8,7')
  await users.remove('APP.KIM')
  expect((await run(deck('LOGON APP.KIM'), site)).log).toContain('ILLEGAL USER')
})
