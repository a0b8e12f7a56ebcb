import type { FolderListing } from '#protocol/workstationCalls'

const ABSOLUTE = /^(?:~?[\\/]|[a-z]:[\\/])/i

interface TypedPath {
  path: string
  folder: string
  /** Empty when the path ends with a separator. */
  name: string
}

/** Reads what the user typed, which may be only a name in the folder that is shown. */
export function resolveTyped(
  typed: string,
  { path: shown, separator }: Pick<FolderListing, 'path' | 'separator'>,
): TypedPath {
  if (typed === '~') return { path: '~/', folder: '~/', name: '' }
  const base = shown.endsWith(separator) ? shown : shown + separator
  const path = ABSOLUTE.test(typed) ? typed : base + typed
  const nameStart = Math.max(path.lastIndexOf(separator), path.lastIndexOf('/')) + 1
  return { path, folder: path.slice(0, nameStart), name: path.slice(nameStart) }
}
