import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { CANCELLED } from '#protocol/tapeCalls'
import { eventually, folderWith, glasshouse, serveWorkstation } from '#tests/support/builtProduct'
import { scratchFolder } from '#tests/support/scratch'

const deck = (...commands: string[]) => ['DEMO.', 'USER,GUEST,GUEST.', ...commands, ''].join('\n')
const SAVE = deck('NOTE,F./ KEPT', 'SAVE,F.', 'NOTE./ SAVED')
const GET = deck('GET,F.', 'COPY,F.')

function makeTape(path: string, vsn: string) {
  const source = join(folderWith({ 'cards.txt': 'A CARD\n' }), 'cards.txt')
  expect(glasshouse(['tape', 'create', path, source, '--vsn', vsn]).status).toBe(0)
  return path
}

test('a killed machine is restarted with its history, and so is a killed workstation', async () => {
  const first = await serveWorkstation()
  const nos = first.machine('nos')
  await nos.result(await nos.submit(SAVE))
  await nos.kill()
  expect((await nos.snapshot()).console.at(-1)?.text).toMatch(/stopped unexpectedly.*restarted/)
  expect(first.events).toContainEqual(
    expect.objectContaining({ status: expect.objectContaining({ state: 'restarting' }) }),
  )
  await first.stop('SIGKILL')

  const again = (await serveWorkstation(first.site)).machine('nos')
  expect((await again.result(1)).output).toBe('SAVED\n')
  expect((await again.result(await again.submit(GET))).output).toBe('KEPT\n')
})

test('a machine that keeps dying is left down until the operator restarts it', async () => {
  const { machine, calls } = await serveWorkstation()
  const nos = machine('nos')
  for (let count = 0; count < 5; count++) await nos.kill()
  await expect(nos.snapshot()).rejects.toThrow('5 times in a minute')
  await calls.restartMachine({ system: 'nos' })
  expect((await nos.result(await nos.submit(SAVE))).state).toBe('completed')
})

test('a damaged ledger stops its own machine alone, with the reason', async () => {
  const site = scratchFolder()
  mkdirSync(join(site, 'nos'))
  writeFileSync(join(site, 'nos/ledger.db'), 'rubbish'.repeat(1000))
  const { machine } = await serveWorkstation(site)
  await expect(machine('nos').snapshot()).rejects.toThrow('ledger.db is damaged')
  expect((await machine('mrx').snapshot()).jobs).toEqual([])
})

test('a site has one owner', async () => {
  const { site } = await serveWorkstation()
  const second = glasshouse(['serve', '--port', '0', '--site', site])
  expect(second.status).toBe(2)
  expect(second.stderr).toContain(`The site ${site} is open in another Glasshouse`)
})

test.runIf(process.platform === 'linux')('with no display, the address is printed', async () => {
  const path = join(folderWith({ 'first.job': SAVE }), 'first.job')
  const { calls, stderr } = await serveWorkstation(scratchFolder(), [path])
  expect((await calls.hello({})).decks).toEqual([path])
  expect(await calls.openDeck({ path })).toMatchObject({ system: 'nos', text: SAVE })
  expect(stderr()).toContain('no display')
})

test("the workstation's own commands do what the buttons do", async () => {
  const { machine } = await serveWorkstation()
  const nos = machine('nos')
  const folder = folderWith({ 'a deck': deck('LABEL,T,VSN=FRESH,W,PO=W.') })
  expect(await nos.enter(`/submit "${folder}/a deck"`)).toContain('AAAB DEMO is in the input queue')
  await nos.request()
  expect(await nos.enter(`/tape "${folder}/new.tap" ring`)).toContain('no such file')
  expect(await nos.enter(`/tape "${folder}/new.tap" rnig`)).toContain('"rnig" does not belong')
  expect(await nos.enter(`/tape "${folder}/new.tap" new vsn=FRESH`)).toContain('new blank tape')
  expect((await nos.result(1)).state).toBe('completed')
  expect(await nos.enter('/unload nt050')).toBe('NT050 is empty')
  expect(await nos.enter(`/pack work "${folder}" read-only`)).toContain('The pack is on')
  expect(await nos.enter('/cancel AAAB')).toContain('has already ended')
  const save = `/save demo "${folder}/a deck" part=log`
  expect(await nos.enter(save)).toBe(`The log of AAAB DEMO is in ${join(folder, 'a deck-2')}`)
  expect(readFileSync(join(folder, 'a deck-2'), 'utf8')).toBe((await nos.result(1)).log)
  await nos.enter(`/save demo "${folder}/log.pdf" part=log greenbar`)
  expect(readFileSync(join(folder, 'log.pdf'), 'latin1')).toMatch(/^%PDF/)
  expect(await nos.enter('/save demo x part=dayfile')).toContain('one of deck, output, log, punch')
  expect(await nos.enter('/break tty1')).toBe('There is no terminal TTY1')
  expect(await machine('vsos').enter('/break tty1')).toBe('Break was pressed on TTY1')
  expect(await nos.enter('/purge demo')).toContain('purge accepted')
  expect((await nos.snapshot()).jobs).toEqual([])
  expect(await nos.enter('/help')).toMatch(/DROP[^]*\/restart/)
  expect(await nos.enter('/nonsense')).toContain('There is no command /nonsense')
})

describe('tapes', () => {
  test('a reel is on one drive at a time, across machines', async () => {
    const { calls } = await serveWorkstation()
    const mount = { path: makeTape(join(scratchFolder(), 'one.tap'), 'ONE'), ring: false }
    const outcomes = await Promise.allSettled(
      ['nos', 'mrx'].map((system) => calls.mountTape({ system, mount })),
    )
    expect(outcomes).toMatchObject([
      { status: 'fulfilled' },
      { reason: { message: expect.stringContaining('already on NT050 of NOS') } },
    ])
    const overwrite = { operation: 'x', files: [], destination: mount.path, overwrite: true }
    await expect(calls.createTape(overwrite)).rejects.toThrow('already on')
  })

  test.skipIf(process.platform === 'win32')(
    'a mount outlives the death of another machine',
    async () => {
      const { calls, machine } = await serveWorkstation()
      const mount = { path: makeTape(join(scratchFolder(), 'one.tap'), 'ONE'), ring: false }
      const nos = machine('nos')
      await nos.snapshot()
      process.kill((await nos.status()).processId!, 'SIGSTOP')
      const mounting = calls.mountTape({ system: 'mrx', mount })
      await nos.kill()
      expect(await mounting).toMatchObject({ created: false })
    },
  )

  test('the library offers a known reel, and mounts it if the user chose that', async () => {
    const folder = folderWith({ 'notes.txt': 'TEXT\n', 'pointer.tap': 'version https://git-lfs' })
    const path = makeTape(join(folder, 'misleading-name.tap'), 'KNOWN')
    const { calls, machine } = await serveWorkstation()
    const nos = machine('nos')
    expect(await calls.configureLibrary({ folders: [folder], autoMount: 'never' })).toMatchObject({
      reels: [{ vsn: 'KNOWN', path }],
      problems: [expect.stringContaining('Git LFS pointer')],
    })
    const job = await nos.submit(deck('LABEL,T,VSN=KNOWN,F=S,PO=R.'))
    expect(await nos.request()).toMatchObject({ libraryPath: path })
    await calls.configureLibrary({ folders: [folder], autoMount: 'reading' })
    expect((await nos.result(job)).state).toBe('completed')
  })

  test('a mount that fails, or a VSN held twice, leaves the request waiting with why', async () => {
    const folder = scratchFolder()
    writeFileSync(join(folder, 'old.tpc'), Buffer.from('0400414243440400454647480000', 'hex'))
    for (const name of ['a.tap', 'b.aws']) makeTape(join(folder, name), 'TWIN')
    const { calls, machine } = await serveWorkstation()
    await calls.configureLibrary({ folders: [folder], autoMount: 'always' })
    const nos = machine('nos')
    await nos.submit(deck('LABEL,T,VSN=OLD,LB=KU,PO=W.'))
    await nos.submit(deck('LABEL,T,VSN=TWIN.'))
    const problems = async () => (await nos.snapshot()).requests.flatMap((one) => one.problem ?? [])
    await eventually(async () => (await problems()).length === 2)
    expect((await problems()).join('\n')).toMatch(/can only be read[^]*2 reels named TWIN/)
  })

  test('long work can be cancelled, and leaves nothing behind', async () => {
    const folder = folderWith({ 'big.txt': 'A LINE OF TEXT\n'.repeat(3_000_000) })
    const { calls } = await serveWorkstation()
    const destination = join(folder, 'big.het')
    const work = calls.createTape({
      operation: 'make',
      files: [join(folder, 'big.txt')],
      destination,
    })
    const cancelling = setInterval(() => calls.cancelOperation({ operation: 'make' }), 10)
    await expect(work.finally(() => clearInterval(cancelling))).rejects.toThrow(CANCELLED)
    expect(existsSync(destination)).toBe(false)
  })
})
