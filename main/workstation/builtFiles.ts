import { fileURLToPath } from 'node:url'

/** The build puts every entry and chunk of this code directly in out/main. */
function built(path: string): string {
  return fileURLToPath(new URL(path, import.meta.url))
}

export const BUILT = {
  renderer: built('../renderer'),
  preload: built('../preload/preload.cjs'),
  electronMachine: built('electronMachine.js'),
  webMachine: built('webMachine.js'),
  package: built('../..'),
}
