import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { program, submitted, textFile } from '#tests/support/mcp/operator'
import { aborted, attended, completed, mountTape, unattended } from '#tests/support/mcp/site'
import { mountPack } from '#tests/support/packs'
import { scratchFolder } from '#tests/support/scratch'
import { contentsOf } from '#tests/support/tape/images'
import type { TestSite } from '#tests/support/testSite'
import { EBCDIC } from '../characters'
import { numberOf, readWord } from '../word'
import { directoryRecords, readDirectory } from './tapeDirectory'

const THREE = textFile('PAY/JAN', 'ONE') + textFile('PAY/FEB', 'TWO') + textFile('PAY', 'THREE')
const SMITH = 'USER = SMITH/SMITHPW;'
const JONES = 'USER = JONES/JONESPW;'
const numbered = (count: number) =>
  Array.from({ length: count }, (_, index) => `LINE ${index}\n`).join('')

async function namesOn(site: TestSite, name = 'DISK') {
  const files = await site.handlers.listPack({ system: 'mcp', name })
  return files.map((file) => file.name).sort()
}

test('COPY takes files and directories from several volumes to several', async () => {
  const site = await unattended()
  const { summary, output } = await completed(
    `${THREE} ${textFile('FAR ON PACK', 'FOUR')}
     COPY & COMPARE PAY/= AS OLD/PAY/=, MISSING FROM DISK, FAR FROM PACK TO USERPACK(KIND=PACK), TO DISK;
     PRINT OLD/= ON USERPACK, FAR`,
    site,
  )
  expect(await namesOn(site, 'USERPACK')).toEqual(['*FAR', '*OLD/PAY/FEB', '*OLD/PAY/JAN'])
  expect(output).toBe('TWO\n\fONE\n\fFOUR\n')
  expect(summary).toMatch(
    /MISSING NOT ON DISK\n.*\*PAY\/FEB COPIED AS \*OLD\/PAY\/FEB FROM DISK TO USERPACK/,
  )
})

test('ADD leaves resident files alone, and the task value tells of a file that was not copied', async () => {
  const { output, displays } =
    await completed(`TASK T; ${THREE} ${textFile('PAY/JAN ON PACK', 'OLD')}
    ADD PAY/= TO PACK [T]; DISPLAY STRING(T(TASKVALUE), *); PRINT PAY/= ON PACK;
    PROCESS COPY NOTHING TO PACK [T]; WAIT(T); DISPLAY STRING(T(TASKVALUE), *)`)
  expect([output, displays]).toEqual(['TWO\n\fOLD\n', ['0', '1']])
})

test('REMOVE and CHANGE work on files and directories, and on one family', async () => {
  const site = await unattended()
  const { summary } = await completed(
    `${THREE} COPY = TO PACK; CHANGE PAY/= TO WAGES/=, PAY TO TOP; CHANGE TOP TO TOP ON PACK;
     REMOVE PAY/= FROM PACK, GHOST; CHANGE PAY ON PACK TO SOLE; REMOVE WAGES/FEB ON DISK`,
    site,
  )
  expect([await namesOn(site), await namesOn(site, 'PACK')]).toEqual([
    ['*TOP', '*WAGES/JAN'],
    ['*SOLE'],
  ])
  expect(summary).toMatch(/\*PAY\/JAN CHANGED TO \*WAGES\/JAN ON DISK[^]*\*GHOST NOT ON DISK/)
  expect(await aborted('CHANGE A/= TO B')).toContain(
    'A DIRECTORY AND A FILE CANNOT STAND FOR EACH OTHER',
  )
})

test('a directory that is moved into itself loses no file', async () => {
  const { output } = await completed(
    `${textFile('A/B', '1')} ${textFile('A/X/B', '2')} CHANGE A/= TO A/X/=; PRINT A/=`,
  )
  expect(output.match(/\d/g)?.sort()).toEqual(['1', '2'])
})

test("a user may copy what can be read, but only into the user's own library", async () => {
  const site = await unattended()
  await mountTape(site, 'T1')
  await completed(`${SMITH} ${THREE} SECURITY PAY/JAN PUBLIC IN; COPY = TO DUMP`, site)
  const { summary } = await completed(
    `${JONES} COPY (SMITH)PAY/JAN, (SMITH)PAY/FEB, (SMITH)PAY/= AS SEEN/=, PAY/JAN AS *TAKEN;
     COPY (SMITH)PAY/JAN AS (SMITH)FORGED; REMOVE (SMITH)=; CHANGE (SMITH)PAY TO MINE; CHANGE PAY/JAN TO *PLANTED;
     SECURITY (SMITH)PAY PUBLIC; COPY (SMITH)PAY FROM DUMP; COPY = FROM DUMP`,
    site,
  )
  expect(summary.match(/SECURITY VIOLATION/g)).toHaveLength(6)
  expect(summary).toContain('= NOT ON DUMP')
  const smith = ['(SMITH)PAY', '(SMITH)PAY/FEB', '(SMITH)PAY/JAN']
  expect(await namesOn(site)).toEqual(['(JONES)PAY', '(JONES)PAY/JAN', '(JONES)SEEN/JAN', ...smith])
  await completed('USER = SITE/SITEPW; REMOVE (SMITH)=, (JONES)=; COPY (SMITH)= FROM DUMP', site)
  expect(await namesOn(site)).toEqual(smith)
})

test('a library tape has the layout of the manual, and its files come back whole on another site', async () => {
  const site = await unattended()
  const text = numbered(500)
  mountPack(site, 'WORK', { 'BIG.txt': text, 'EMPTY.txt': '' })
  const path = await mountTape(site, 'T1')
  await completed(
    `${program('CODE', 'BEGIN DISPLAY("STILL RUNS") END.')} SECURITY CODE PRIVATE IN;
     COPY & COMPARE BIG, EMPTY FROM WORK(PACK), CODE FROM DISK TO DUMP(SERIALNO="T1")`,
    site,
  )
  const blocks = (await contentsOf(path)).flatMap((each) =>
    each.kind === 'block' ? [each.data] : [],
  )
  const headers = blocks
    .map((block) => EBCDIC.decode(block))
    .filter((label) => label.startsWith('HDR1'))
  expect(headers.map((label) => label.slice(4, 11))).toEqual([
    'FILE000',
    'FILE001',
    'FILE002',
    'FILE003',
  ])
  const records = blocks.filter((block) => !/^(VOL|HDR|EOF)/.test(EBCDIC.decode(block)))
  expect(records.slice(0, 4).map((record) => numberOf(readWord(record, 0)))).toEqual([-1, 0, 1, 2])
  expect(Buffer.from(records[0].subarray(12, 19)).toString('hex')).toBe('07020103c2c9c7')
  expect(records[2]).toHaveLength(901 * 6)

  const other = await unattended()
  await mountTape(other, 'T1', { path, ring: false })
  const folder = mountPack(other, 'HOME')
  const { displays, output } = await completed(
    'COPY & COMPARE CODE, BIG, BIG AS TWICE, EMPTY FROM DUMP TO HOME(KIND=PACK); RUN CODE ON HOME; RUN *SYSTEM/FILEDATA("ON HOME")',
    other,
  )
  expect(displays).toEqual(['STILL RUNS'])
  expect(['BIG.txt', 'TWICE.txt'].map((name) => readFileSync(join(folder, name), 'utf8'))).toEqual([
    text,
    text,
  ])
  expect(output).toMatch(/\*CODE +ALGOLCODE .* PRIVATE IN\n\*EMPTY[^]*4 FILES/)
})

test('a host folder serves as a library tape', async () => {
  const site = await unattended()
  await mountTape(site, 'T1', { path: scratchFolder() })
  const { output } = await completed(
    `${THREE} COPY = TO DUMP; REMOVE =; COPY PAY/FEB FROM DUMP; PRINT =`,
    site,
  )
  expect(output).toBe('TWO\n')
})

test('a dump that runs on to a second reel has a directory there too', async () => {
  const site = await unattended()
  mountPack(site, 'WORK', { 'A.txt': numbered(400), 'B.txt': 'LAST\n' })
  await mountTape(site, 'T1', { capacity: 20_000 })
  const second = await mountTape(site, 'T2')
  const { output } = await completed(
    `COPY & COMPARE A, B FROM WORK(KIND=PACK) TO DUMP; COPY = FROM DUMP(SERIALNO=("T1", "T2")); PRINT A, B`,
    site,
  )
  expect(output).toBe(`${numbered(400)}\fLAST\n`)
  const other = await unattended()
  await mountTape(other, 'T2', { path: second, ring: false })
  expect((await completed('COPY = FROM DUMP; PRINT =', other)).output).toBe('LAST\n')
})

test('a tape that cannot be read loses no file on disk', async () => {
  const site = await attended()
  await mountTape(site, 'T1')
  const { reply, end } = await submitted(
    `${textFile('A', 'OLD')} COPY A TO DUMP; ${textFile('A', 'NEW')}
    WAIT("NOW", OK); COPY A FROM DUMP; PRINT A`,
    site,
  )
  await site.request(/NOW/)
  await site.enter('FAULT MT81 9')
  await reply(/NOW/, 'OK')
  const { output, summary } = await end()
  expect([output, /PARITY ERROR/.test(summary)]).toEqual(['NEW\n', true])
})

test('without AUTORM the operator decides on each namesake', async () => {
  const site = await attended()
  await site.enter('OP - AUTORM')
  const { reply, end } = await submitted(
    `${THREE} COPY PAY AS PAY/JAN; CHANGE PAY TO PAY/FEB; PRINT PAY/=`,
    site,
  )
  await reply(/DUP LIBRARY \*PAY\/JAN/, 'OF')
  await reply(/DUP LIBRARY \*PAY\/FEB/, 'RM')
  expect((await end()).output).toBe('THREE\n\fONE\n')
})

test('a pack without write access, another host, and the catalog', async () => {
  const site = await unattended()
  mountPack(site, 'LOCKED', { 'A.txt': 'A\n' }, true)
  const { summary: refused } = await completed(
    'REMOVE A FROM LOCKED; COPY A AS B FROM LOCKED(PACK) TO LOCKED(PACK)',
    site,
  )
  expect(refused.match(/LOCKED IS WRITE LOCKED OUT/g)).toHaveLength(2)
  const { output, summary } = await completed(
    `${SMITH} ${THREE} COPY PAY TO DISK(HOSTNAME=BLUE); COPY & CATALOG PAY AS BACK FROM DISK(HOSTNAME=BLUE); PRINT BACK;
     CATALOG ADD PAY/=; CATALOG DELETE BACK; CATALOG PURGE PAY/=, BACK`,
    site,
  )
  expect(output).toBe('THREE\n')
  expect(summary).toMatch(
    /JAN CATALOGED[^]*BACK DELETED.*\n.*PAY\/= DELETED.*\n.*BACK NOT IN THE CATALOG/,
  )
})

test('any directory reads back, from any reel on', () => {
  const node = fc.stringMatching(/^[A-Z0-9]{1,17}$/)
  const name = fc.record({
    owner: fc.constantFrom('*', 'SMITH'),
    nodes: fc.array(node, { minLength: 6, maxLength: 12 }),
  })
  const property = fc.property(
    fc.array(name, { minLength: 100, maxLength: 200 }),
    fc.nat(99),
    (names, dumped) => {
      const expected = names.map((each, index) => ({ number: index + 1, name: { ...each } }))
      expect(readDirectory(directoryRecords(names, dumped))).toEqual(expected.slice(dumped))
    },
  )
  fc.assert(property, { numRuns: 10 })
  expect(() => readDirectory([new Uint8Array(80).fill(0xc1)])).toThrow('NOT THAT OF A LIBRARY TAPE')
})
