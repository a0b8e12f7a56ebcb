import { existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { homedir } from 'node:os'
import { basename, dirname, join, parse, resolve, sep } from 'node:path'
import { onHostPath, UserError } from '#media/errors'
import { stampOfStatus } from '#media/hostFile'
import { replaceFile } from '#media/replacement'
import { whyNotText } from '#media/text/spoiledText'
import { decodeText } from '#media/text/textFile'
import type { DeckContents } from '#protocol/editorCalls'
import { MAX_DECK_CHARACTERS } from '#protocol/machineCalls'
import type { DeckFile, FolderEntry, FolderListing } from '#protocol/workstationCalls'
import { systemOfDeck } from './systems'

/** An absolute path from one that a user typed, which may start with `~`. */
export function typedPath(path: string): string {
  return resolve(path.replace(/^~(?=$|[/\\])/, () => homedir()))
}

/** The path itself, or else the first that is free of `NAME-2`, `NAME-3` and so on. */
export function freePath(wanted: string): string {
  const { dir, name, ext } = parse(wanted)
  let path = wanted
  for (let copy = 2; existsSync(path); copy++) path = join(dir, `${name}-${copy}${ext}`)
  return path
}

export function readDeckFile(path: string): DeckFile {
  const bytes = onHostPath(path, () => {
    if (statSync(path).size <= MAX_DECK_CHARACTERS) return readFileSync(path)
    throw new UserError(`${path}: a deck may be at most ${MAX_DECK_CHARACTERS / 2 ** 20} MB`)
  })
  return { ...decodeDeck(path, bytes), path: resolve(path) }
}

export function decodeDeck(path: string, bytes: Uint8Array): DeckContents {
  const text = decodeText(bytes)
  if (text === undefined) {
    throw new UserError(
      `${path}: this is a binary file, not a deck of text. If it is a tape image, mount it instead. ` +
        `If it is meant as text, ${whyNotText(path)}`,
    )
  }
  return { name: basename(path), text, system: systemOfDeck(text)?.id ?? null }
}

/** Changes whenever the file does. Null when there is no such file. */
export function stampFile(path: string): string | null {
  const status = onHostPath(path, () => statSync(path, { throwIfNoEntry: false }))
  return status ? stampOfStatus(status) : null
}

export function saveText(path: string, text: string): { name: string } {
  // Saving through a symbolic link changes the file, not the link.
  replaceFile(existsSync(path) ? realpathSync(path) : path, text)
  return { name: basename(path) }
}

/** Folders first. Hidden entries are left out, but their paths can still be typed. */
export function listFolder(path: string = homedir()): FolderListing {
  const entries = onHostPath(path, () => readdirSync(path))
    .filter((name) => !name.startsWith('.'))
    .map((name) => describeEntry(path, name))
    .sort(
      (one, other) =>
        Number(other.isFolder) - Number(one.isFolder) ||
        one.name.localeCompare(other.name, 'en', { numeric: true }),
    )
  return { path, parent: dirname(path) === path ? null : dirname(path), separator: sep, entries }
}

function describeEntry(folder: string, name: string): FolderEntry {
  const path = join(folder, name)
  try {
    const status = statSync(path)
    return { name, path, isFolder: status.isDirectory(), bytes: status.size }
  } catch {
    // A broken link is listed; choosing it gives the reason.
    return { name, path, isFolder: false, bytes: 0 }
  }
}
