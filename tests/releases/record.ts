// Makes a new release's folder from the decks in it: npx tsx tests/releases/record.ts VERSION
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { CLI } from '#tests/support/served'
import { listingOf, runDecks, systemsIn } from './release'

const folder = fileURLToPath(new URL(process.argv[2], import.meta.url))
if (existsSync(join(folder, 'site'))) throw new Error(`${folder} has been recorded already`)

for (const system of systemsIn(folder)) {
  for (const kind of ['packs', 'tapes']) mkdirSync(join(folder, kind, system), { recursive: true })
  runDecks(CLI, folder, system, 'write')
}

// Reading adds to a site's history, so it is done in a copy.
const copy = mkdtempSync(join(tmpdir(), 'glasshouse-release-'))
try {
  cpSync(folder, copy, { recursive: true })
  for (const system of systemsIn(folder)) {
    for (const { deck, output } of runDecks(CLI, copy, system, 'read')) {
      writeFileSync(join(folder, listingOf(deck)), output)
    }
  }
} finally {
  rmSync(copy, { recursive: true })
}
