// The journeys' window, when it is Electron's and not a browser's.
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import { _electron, type ElectronApplication, type Page } from '@playwright/test'

export const IS_ELECTRON = process.env.GLASSHOUSE_WINDOW === 'electron'
const PACKAGE = fileURLToPath(new URL('../../..', import.meta.url))

let running: ElectronApplication | undefined

/** Electron's package downloads its program the first time that it is asked for it. */
export function electronProgram(): string {
  let cause: unknown
  try {
    const program = createRequire(import.meta.url)('electron')
    if (existsSync(program)) return program
  } catch (error) {
    cause = error
  }
  const advice = 'Run `npx install-electron` with a network, or `npm test` to use Chromium.'
  throw new Error(`Electron's program is not installed and could not be downloaded. ${advice}`, {
    cause,
  })
}

export async function withElectronWindow(site: string, use: (page: Page) => Promise<void>) {
  running = await _electron.launch({
    executablePath: electronProgram(),
    args: [PACKAGE, `--site=${site}`],
  })
  // Playwright cannot reach a native dialog, so each waits for `answerNativePicker`.
  await running.evaluate(({ app, dialog }) => {
    const events: NodeJS.EventEmitter = app
    const picked = () => new Promise<string>((resolve) => events.once('picked', resolve))
    dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [await picked()] })
    dialog.showSaveDialog = async () => ({ canceled: false, filePath: await picked() })
  })
  await use(await running.firstWindow())
  await running.close()
}

export async function answerNativePicker(path: string) {
  await running?.evaluate(async ({ app }, path) => {
    while (app.listenerCount('picked') === 0) await new Promise((next) => setTimeout(next, 20))
    app.emit('picked', path)
  }, path)
}

/** As the global set-up, it fails once, before any journey, where there is no Electron. */
export default electronProgram
