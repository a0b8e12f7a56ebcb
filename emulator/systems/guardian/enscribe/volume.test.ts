import { cpSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { Pack } from '#media/pack/pack'
import { FileLab, withFiles } from '#tests/support/guardian/fileLab'
import { scratchFolder } from '#tests/support/scratch'

async function withPack(files: Record<string, string | Uint8Array>, readOnly = false) {
  const path = scratchFolder()
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(path, name)), { recursive: true })
    writeFileSync(join(path, name), contents)
  }
  const lab = await FileLab.open()
  const { unit } = lab.site.machine.packs.mount({ name: 'HOST', path, readOnly })
  return { lab, path, unit, host: (name: string) => readFileSync(join(path, name), 'utf8') }
}

test('every host name is shown or explained', async () => {
  const { lab } = await withPack({
    'notes.txt': 'top\n',
    'src/main.tal': 'one\n',
    'src/main.old': 'two\n',
    'src/image.bin': Uint8Array.of(0, 1, 2),
    'src/far-too-long': '',
    'src/deeper/file': '',
    'not a subvolume/file': '',
  })
  const files = await lab.site.handlers.listPack({ system: 'test', name: 'HOST' })
  expect(
    files.map(({ hostName, name, problem, attributes }) => [
      hostName,
      name ?? problem,
      attributes.Type,
    ]),
  ).toEqual([
    ['not a subvolume/file', expect.stringContaining("a subvolume's name is"), undefined],
    ['notes.txt', '$HOST.WORK.NOTES', 'EDIT'],
    ['src/deeper', 'a subvolume holds no folders', undefined],
    ['src/far-too-long', expect.stringContaining("a file's name"), undefined],
    ['src/image.bin', '$HOST.SRC.IMAGE', 'unstructured'],
    ['src/main.old', '$HOST.SRC.MAIN', 'EDIT'],
    ['src/main.tal', 'src/main.old has the name that it would have', undefined],
  ])
  expect(await lab.list('$HOST.SRC.IMAGE', 'BYTE, HEX')).toContainEqual(
    expect.stringMatching(/0: 00 01 02 +\.\.\.$/),
  )
})

test('text goes both ways, whatever its encoding and line ends', async () => {
  const long = `${'x'.repeat(239)}${' '.repeat(40)}y`
  const { lab, host } = await withPack({
    'src/in.txt': Buffer.from(`\uFEFFcafé  \r\n\r\n${long}`, 'utf16le'),
    'src/old': 'kept\n',
    'src/greek': 'plain\nα\n',
  })
  await lab.fup('VOLUME $HOST.SRC; COPY IN, OLD; CREATE CON, CODE 101; COPY OLD, CON')
  expect(host('src/CON_')).toBe(`kept\ncafé\n\n${long}\n`)
  expect(await lab.fupError('COPY $HOST.SRC.GREEK')).toMatch(
    /ERR 59 .*src\/greek, line 2, column 1/,
  )
})

test('line numbers last until the host changes the text', async () => {
  const { lab, path } = await withPack({})
  await lab.text('$HOST.S.T', ['one', 'two', 'three'])
  await lab.complete('EDIT $HOST.S.T\nDELETE 2\nEXIT\nFUP DUP $HOST.S.T, $HOST.S.U\n')
  expect(await lab.complete('EDIT $HOST.S.U\nLIST ALL\nEXIT\n')).toMatch(/1 +one\n +3 +three/)
  writeFileSync(join(path, 'S/U'), 'a\nb\n')
  expect(await lab.complete('EDIT $HOST.S.U\nLIST ALL\nEXIT\n')).toMatch(/1 +a\n +2 +b/)
})

test('an EDIT file that text cannot hold is kept as it is', async () => {
  const lab = await withFiles('CREATE E, TYPE E; CREATE T, CODE 101', async (program) => {
    await program.write(await program.open('E'), 'a\0\nb')
  })
  await lab.fup('COPY E, T; PURGEDATA E; COPY T, E')
  await lab.program(async (program) => {
    expect(await program.readAll(await program.open('E'))).toEqual(['a\0\nb'])
  })
})

test('a pack keeps its key files under another name, and can be read-only', async () => {
  const { lab, path, unit } = await withPack({ 'S/RAW': 'bY\naZ\n' })
  await lab.fup(
    'VOLUME $HOST.S; CREATE F, TYPE K, KEYLEN 1, ALTKEY ("K", KEYOFF 1, KEYLEN 1), ALTFILE (0, A); COPY RAW, F',
  )
  lab.site.machine.unload(unit)
  lab.site.machine.packs.mount({ name: '$OTHER', path, readOnly: true })
  expect(await lab.list('$OTHER.S.F', 'FIRST "K" ALTKEY "A"')).toEqual(['bY', 'aZ'])
  for (const command of ['PURGE F', 'COPY RAW, F', 'CREATE G', 'SECURE F, "OOOO"']) {
    expect(await lab.fupError(`VOLUME $OTHER.S; ${command}`)).toMatch(/ERR 48 .*read-only/)
  }
})

test('a stop at any moment keeps what was refreshed, or has been idle', async () => {
  const { lab, path } = await withPack({})
  await lab.fup('CREATE $HOST.F, ODDUNSTR; CREATE $HOST.R, ODDUNSTR, REFRESH')
  const afterKill = (name: string) => {
    const copy = scratchFolder()
    cpSync(path, copy, { recursive: true })
    return readFileSync(new Pack(copy, { readOnly: false }).locate(name), 'utf8')
  }
  await lab.program(async (program) => {
    const file = await program.open('$HOST.F')
    await program.write(file, 'a')
    await program.call('REFRESH', '$HOST   ')
    await program.write(file, 'b')
    await program.write(await program.open('$HOST.R'), 'r')
    expect([afterKill('WORK/F'), afterKill('WORK/R')]).toEqual(['a', 'r'])
    while (afterKill('WORK/F') !== 'ab') await program.process.task.sleep(200, 'the commit')
  })
  expect(readdirSync(path).sort()).toEqual(['.glasshouse-catalog.json', 'WORK'])
})
