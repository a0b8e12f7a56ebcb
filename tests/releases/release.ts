import { spawnSync } from 'node:child_process'
import { readdirSync } from 'node:fs'
import { join } from 'node:path'

export type Purpose = 'write' | 'read'

/** The systems that a release's folder has decks for. */
export const systemsIn = (folder: string) => readdirSync(join(folder, 'decks'))

/** Where a reading deck's listing is kept. */
export const listingOf = (deck: string) => deck.replace(/\.job$/, '.txt')

/** Runs a system's decks in a release's folder. Every path is relative, so that none is stored. */
export function runDecks(cli: string, folder: string, system: string, purpose: Purpose) {
  const decks = readdirSync(join(folder, 'decks', system))
    .filter((name) => name.endsWith(`.${purpose}.job`))
    .map((name) => `decks/${system}/${name}`)
  const tape = purpose === 'write' ? '--tape-rw' : '--tape'
  const options = [
    `--system=${system}`,
    '--site=site',
    `--pack=WORK=packs/${system}`,
    `${tape}=IMAGE1=tapes/${system}.tap`,
    `${tape}=FOLDER=tapes/${system}`,
    '--json',
  ]
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [cli, 'run', ...decks, ...options],
    { cwd: folder, encoding: 'utf8' },
  )
  if (status !== 0) throw new Error(`The ${purpose} decks of ${system} failed:\n${stderr}${stdout}`)
  const jobs = stdout.trimEnd().split('\n')
  return decks.map((deck, index) => ({ deck, output: JSON.parse(jobs[index]).output as string }))
}
