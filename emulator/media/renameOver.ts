import { lstatSync, renameSync, rmSync } from 'node:fs'
import { errorCode } from './errors'

/** What Windows answers when either file is open, in this process or another. */
const IN_USE = ['EPERM', 'EBUSY']
/** A virus scanner or an indexer holds a new file for about this long. */
const TRIES = 10
const PAUSE_MILLISECONDS = 20

function isInUse(error: unknown): boolean {
  return IN_USE.includes(errorCode(error) ?? '')
}

/** Windows lets an open file be renamed, but not replaced. A kill leaves it as `NAME.replaced`. */
function renameAround(from: string, to: string): void {
  let aside = `${to}.replaced`
  while (lstatSync(aside, { throwIfNoEntry: false })) aside += '_'
  renameSync(to, aside)
  try {
    renameSync(from, to)
  } catch (error) {
    renameSync(aside, to)
    throw error
  }
  rmSync(aside, { force: true })
}

function tryToRename(from: string, to: string): void {
  try {
    renameSync(from, to)
  } catch (error) {
    if (!isInUse(error) || !lstatSync(to, { throwIfNoEntry: false })?.isFile()) throw error
    renameAround(from, to)
  }
}

/** Renames a file in place of any other of that name, even one that is being read. */
export function renameOver(from: string, to: string): void {
  for (let tries = 1; ; tries++) {
    try {
      return tryToRename(from, to)
    } catch (error) {
      if (!isInUse(error) || tries === TRIES) throw error
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, PAUSE_MILLISECONDS)
    }
  }
}
