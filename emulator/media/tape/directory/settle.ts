// A directory changes tapes in one step, when its manifest is replaced. That manifest lists the
// host files still to be moved, so whoever opens it after a kill can finish the work.
import { existsSync, mkdirSync, rmSync } from 'node:fs'
import { parse } from 'node:path'
import { onHostPath } from '../../errors'
import { pathInside } from '../../pack/hostNames'
import { renameOver } from '../../renameOver'
import { type Manifest, writeManifest } from './manifest'

/** Where the user's own files go when a job writes over them. */
export const OVERWRITTEN_FOLDER = 'overwritten'

/** `name`, or else the first of `name (2)`, `name (3)` and so on that is free. */
export function freeName(name: string, isTaken: (name: string) => boolean): string {
  const { name: stem, ext } = parse(name)
  let candidate = name
  for (let count = 2; isTaken(candidate); count++) candidate = `${stem} (${count})${ext}`
  return candidate
}

function setAside(folder: string, name: string): void {
  const path = pathInside(folder, name)
  if (!existsSync(path)) return
  const aside = pathInside(folder, OVERWRITTEN_FOLDER)
  mkdirSync(aside, { recursive: true })
  const free = freeName(name, (each) => existsSync(pathInside(aside, each)))
  renameOver(path, pathInside(aside, free))
}

/** It can be repeated, should it be killed itself. */
export function settle(folder: string, { pending, ...settled }: Manifest): void {
  if (!pending) return
  onHostPath(folder, () => {
    const waiting = pending.rename.filter(([from]) => existsSync(pathInside(folder, from)))
    // Renaming comes last. Once it has begun, the old names may belong to new files.
    if (waiting.length === pending.rename.length) {
      for (const name of pending.setAside) setAside(folder, name)
      for (const name of pending.remove) rmSync(pathInside(folder, name), { force: true })
    }
    for (const [from, to] of waiting) renameOver(pathInside(folder, from), pathInside(folder, to))
  })
  writeManifest(folder, settled)
}
