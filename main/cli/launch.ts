import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, realpathSync } from 'node:fs'
import { createRequire } from 'node:module'
import { messageOf, onHostPath } from '#media/errors'
import { TAPE_IMAGE_NAME } from '#protocol/tapes'
import { BUILT } from '../workstation/builtFiles'
import { readDeckFile } from '../workstation/hostFiles'
import { siteFolder } from '../workstation/site'
import { serve } from './serve'

/** Electron's package downloads its program, about 100 MB, the first time it is asked for it. */
const DOWNLOAD_MILLISECONDS = 5 * 60_000

function hasDisplay(): boolean {
  if (process.platform === 'win32' || process.platform === 'darwin') return true
  return Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)
}

function findElectron(): string {
  let entry: string
  try {
    entry = createRequire(import.meta.url).resolve('electron')
  } catch {
    throw new Error('its package is not installed')
  }
  console.error('Starting Electron (the first time, it has to be downloaded).')
  // In a process of its own, so that a failed download does not fill the terminal with its trace.
  const { stdout, status } = spawnSync(
    process.execPath,
    ['-p', 'require(process.argv[1])', entry],
    {
      encoding: 'utf8',
      timeout: DOWNLOAD_MILLISECONDS,
    },
  )
  const program = stdout.trim().split('\n').at(-1) ?? ''
  if (status !== 0 || !existsSync(program)) throw new Error('its program could not be downloaded')
  return program
}

/** Resolves when the user quits. Throws if Electron fails before our own code runs in it. */
async function runInElectron(site: string, decks: string[]): Promise<void> {
  const env = { ...process.env, GLASSHOUSE_LAUNCHER: '1', ELECTRON_RUN_AS_NODE: undefined }
  const child = spawn(findElectron(), [BUILT.package, `--site=${site}`, ...decks], {
    env,
    stdio: ['ignore', 'pipe', 'pipe'],
  })
  let started = false
  let lastComplaint = ''
  child.stdout.on('data', (data: Buffer) => (started ||= data.includes('glasshouse started')))
  child.stderr.on('data', (data: Buffer) => (lastComplaint = data.toString().trim()))
  const [code, signal] = (await once(child, 'close')) as [number | null, string | null]
  if (!started && code !== 0) {
    throw new Error(lastComplaint.split('\n')[0] || `it ended with ${signal ?? `code ${code}`}`)
  }
  process.exitCode = code ?? 1
}

/** A deck that cannot be opened is refused before any window is. A tape goes to the inspector. */
function checkedPath(path: string): string {
  if (TAPE_IMAGE_NAME.test(path)) return onHostPath(path, () => realpathSync(path))
  return readDeckFile(path).path
}

/** `glasshouse`: the workstation in Electron where that can start, and else in the browser. */
export async function launch(deckPaths: string[], site: string | undefined): Promise<void> {
  const decks = deckPaths.map(checkedPath)
  if (!hasDisplay()) {
    console.error('There is no display for Electron, so the workstation is served for a browser.')
    await serve({ site, decks })
    return
  }
  try {
    await runInElectron(siteFolder(site), decks)
  } catch (error) {
    console.error(`Electron cannot start: ${messageOf(error)}. Opening the browser instead.`)
    const { default: open } = await import('open')
    // The address has been printed, so a browser that will not open is no failure.
    await open(await serve({ site, decks })).catch(() => {})
  }
}
