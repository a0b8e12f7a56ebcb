// The built main/electron, against a stand-in for Electron's module. Electron itself is not run.
import { fork } from 'node:child_process'
import { EventEmitter, once } from 'node:events'
import { dirname, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { expect, onTestFinished, test } from 'vitest'
import type { WorkstationEvent } from '#protocol/events'
import { asJson, connect } from '#protocol/link'
import type { workstationCalls } from '#protocol/workstationCalls'
import { eventually, folderWith } from '#tests/support/builtProduct'
import { scratchFolder } from '#tests/support/scratch'
import { CLI } from '#tests/support/served'

const STAND_IN = new URL('../support/electronStandIn.mjs', import.meta.url).href
const ORIGIN = 'glasshouse://workstation'

function startApp(...args: string[]) {
  const child = fork(join(dirname(CLI), 'electron.js'), args, { execArgv: ['--import', STAND_IN] })
  const exited = once(child, 'exit')
  onTestFinished(async () => void (child.kill(), await exited))
  const told = new EventEmitter()
  child.on('message', ({ kind, value }: { kind: string; value: unknown }) => told.emit(kind, value))
  const act = (kind: string, value: unknown) => child.send({ kind, value })
  const events: WorkstationEvent[] = []
  const pageAt = (origin: string) =>
    connect<typeof workstationCalls, WorkstationEvent>(
      asJson({
        send: (text) => act('from page', { text, origin }),
        onMessage: (listener) => told.on('to page', listener),
      }),
      (event) => events.push(event),
    ).calls
  return { act, events, exited, pageAt, next: async (kind: string) => (await once(told, kind))[0] }
}

test('it serves its page, runs a job for that page alone, opens what the desktop sends, and quits', async () => {
  const deck = join(scratchFolder(), 'a deck.job')
  const app = startApp(
    `--site=${join(scratchFolder(), 'new')}`,
    '--no-sandbox',
    pathToFileURL(deck).href,
  )
  expect(await app.next('loading')).toBe(`${ORIGIN}/`)
  const fetched = (path: string) => (app.act('fetch', ORIGIN + path), app.next('fetched'))
  expect(await fetched('/')).toMatchObject({
    status: 200,
    'content-type': 'text/html; charset=utf-8',
    'content-security-policy': expect.stringContaining("script-src 'self'"),
  })
  expect(await fetched('/..%2Fmain%2Fcli.js')).toMatchObject({ status: 404 })

  const job = { system: 'nos', text: 'DEMO.\nUSER,GUEST,GUEST.\n' }
  void app.pageAt('https://example.invalid').submit({ ...job, source: 'foreign' })
  const calls = app.pageAt(ORIGIN)
  expect(await calls.hello({})).toMatchObject({ decks: [deck], nativeDialogs: true })
  await calls.submit({ ...job, source: 'own' })
  const jobs = async () => (await calls.snapshot({ system: 'nos' })).jobs
  await eventually(async () => (await jobs())[0].ended)
  expect(await jobs()).toMatchObject([{ source: 'own', state: 'completed' }])

  app.act('app event', ['second-instance', [], '', { decks: ['other.job'] }])
  const opening = await eventually(() => app.events.find(({ type }) => type === 'open-decks'))
  expect(opening).toMatchObject({ paths: ['other.job'] })
  app.act('app event', ['window-all-closed'])
  expect(await app.exited).toEqual([0, null])
})

test('a site that cannot be made is said so in a dialog', async () => {
  const app = startApp(`--site=${join(folderWith({ file: '' }), 'file')}`)
  expect(await app.next('error box')).toMatch(/file.window: /)
  expect(await app.exited).toEqual([2, null])
})
