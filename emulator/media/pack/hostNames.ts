import { lstatSync } from 'node:fs'
import { join } from 'node:path'
import { onHostPath, UserError } from '../errors'

/** All that Glasshouse keeps for itself in a pack has a name that starts with this. */
export const PRIVATE_PREFIX = '.glasshouse-'

/** Windows keeps these for devices, with any extension. */
const DEVICE_NAME = /^(?:CON|PRN|AUX|NUL|COM\d|LPT\d)(?=_*(?:\.|$))/i
const ESCAPED_DEVICE_NAME = /^(CON|PRN|AUX|NUL|COM\d|LPT\d)_(?=_*(?:\.|$))/i

/** A name that every host can store: CON becomes CON_. */
export function toHostName(name: string): string {
  return name.replace(DEVICE_NAME, '$&_')
}

/** Undoes `toHostName`. */
export function fromHostName(hostName: string): string {
  return hostName.replace(ESCAPED_DEVICE_NAME, '$1')
}

function isPlainSegment(segment: string): boolean {
  if (segment === '' || segment === '.' || segment === '..') return false
  return !/[\\\0]/.test(segment) && !(process.platform === 'win32' && segment.includes(':'))
}

/**
 * The host path of a name such as `GUEST/DATA` under a folder. A name that would lead outside it,
 * by `..` or by a symbolic link, is refused.
 */
export function pathInside(folder: string, hostName: string): string {
  let path = folder
  for (const segment of hostName.split('/')) {
    if (!isPlainSegment(segment)) throw new UserError(`${hostName} is not a name inside ${folder}`)
    path = join(path, segment)
    const status = onHostPath(path, () => lstatSync(path, { throwIfNoEntry: false }))
    if (status?.isSymbolicLink()) {
      throw new UserError(`${path} is a symbolic link, which jobs may not follow`)
    }
  }
  return path
}
