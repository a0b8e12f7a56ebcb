// Electron's main process: the app's life cycle. All the logic is in ../workstation.
import { mkdirSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { app, dialog } from 'electron'
import { z } from 'zod'
import { messageOf, onHostPath } from '#media/errors'
import { siteFolder } from '../workstation/site'
import { Workstation } from '../workstation/workstation'
import { electronHost } from './electronHost'
import { installMenu } from './menu'
import { registerPageScheme, servePage } from './pageProtocol'
import { bringWindowForward, openWindow } from './window'

/** As in electron-builder.yml. Windows shows an app's notifications only if it gives this. */
const APP_ID = 'org.glasshouse.workstation'

// Not strict, because Chromium's own switches arrive here too.
const { values, positionals } = parseArgs({
  args: process.argv.slice(1),
  options: { site: { type: 'string' } },
  strict: false,
})
const site = siteFolder(typeof values.site === 'string' ? values.site : undefined)
// Under the bare Electron program the first argument is the app. A Linux desktop may pass URLs.
const decks = positionals
  .slice(process.defaultApp ? 1 : 0)
  .map((path) => (path.startsWith('file://') ? fileURLToPath(path) : resolve(path)))

let workstation: Workstation | undefined

function openDecks(paths: string[]): void {
  bringWindowForward()
  if (workstation) workstation.openDecks(paths)
  else decks.push(...paths)
}

/** The single-instance lock is kept in userData, so there is one instance for each site. */
function isFirstOnSite(): boolean {
  const userData = join(site, 'window')
  onHostPath(userData, () => mkdirSync(userData, { recursive: true }))
  app.setPath('userData', userData)
  return app.requestSingleInstanceLock({ decks })
}

function followTheDesktop(): void {
  app.on('second-instance', (_event, _argv, _folder, data) =>
    openDecks(z.object({ decks: z.array(z.string()) }).safeParse(data).data?.decks ?? []),
  )
  app.on('open-file', (event, path) => {
    event.preventDefault()
    openDecks([path])
  })
  app.on('window-all-closed', () => app.quit())
  app.once('will-quit', (event) => {
    if (!workstation) return
    event.preventDefault()
    void workstation.close().finally(() => app.exit())
  })
}

async function start(): Promise<void> {
  // All that comes before the first `await` has to be done before the app is ready.
  if (!isFirstOnSite()) return app.quit()
  if (process.platform === 'win32') app.setAppUserModelId(APP_ID)
  registerPageScheme()
  followTheDesktop()

  await app.whenReady()
  // The command line falls back to the browser unless it sees this.
  if (process.env.GLASSHOUSE_LAUNCHER) console.log('glasshouse started')
  servePage()
  workstation = await Workstation.open({ site, host: electronHost })
  workstation.openDecks(decks)
  await installMenu(workstation)
  openWindow(workstation)
}

start().catch((error: unknown) => {
  dialog.showErrorBox('Glasshouse cannot start', messageOf(error))
  app.exit(2)
})
