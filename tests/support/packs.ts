import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { scratchFolder } from './scratch'
import type { TestSite } from './testSite'

/** Mounts a new host folder with these files, and gives its path. Its parent is the test's too. */
export function mountPack(
  site: TestSite,
  name: string,
  files: Record<string, string | Uint8Array> = {},
  readOnly = false,
) {
  const path = join(scratchFolder(), 'pack')
  mkdirSync(path)
  for (const [file, contents] of Object.entries(files)) {
    mkdirSync(dirname(join(path, file)), { recursive: true })
    writeFileSync(join(path, file), contents)
  }
  site.machine.packs.mount({ name, path, readOnly })
  return path
}
