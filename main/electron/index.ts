// Electron's main process: the app's life cycle. All the logic is in ../workstation.
import { join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { app, BrowserWindow, dialog } from 'electron'
import { z } from 'zod'
import { messageOf } from '#media/errors'
import { siteFolder } from '../workstation/site'
import { Workstation } from '../workstation/workstation'
import { electronHost } from './electronHost'
import { installMenu } from './menu'
import { registerPageScheme, servePage } from './pageProtocol'
import { openWindow } from './window'

// Not strict, because Chromium's own switches arrive here too.
const { values, positionals } = parseArgs({
  args: process.argv.slice(1),
  options: { site: { type: 'string' } },
  strict: false,
})
const site = siteFolder(typeof values.site === 'string' ? values.site : undefined)
// Under the bare Electron program, the first argument is the app itself.
const decks = positionals.slice(process.defaultApp ? 1 : 0).map((path) => resolve(path))

let workstation: Workstation | undefined

function openDecks(paths: string[]): void {
  const window = BrowserWindow.getAllWindows().at(0)
  if (!window || window.webContents.isLoading()) return void decks.push(...paths)
  if (window.isMinimized()) window.restore()
  window.focus()
  workstation?.events.raise({ type: 'open-decks', paths })
}

async function start(): Promise<void> {
  await app.whenReady()
  // The command line falls back to the browser unless it sees this.
  if (process.env.GLASSHOUSE_LAUNCHER) console.log('glasshouse started')
  servePage()
  const opened = await Workstation.open({ site, host: electronHost, decks })
  workstation = opened
  await installMenu(opened)
  openWindow(opened)
}

// The single-instance lock is kept in userData, so this makes it one instance for each site.
app.setPath('userData', join(site, 'window'))

if (app.requestSingleInstanceLock({ decks })) {
  app.enableSandbox()
  registerPageScheme()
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
  // Not awaited: Electron does not become ready until this module has finished loading.
  start().catch((error: unknown) => {
    dialog.showErrorBox('Glasshouse cannot start', messageOf(error))
    app.exit(2)
  })
} else {
  app.quit()
}
