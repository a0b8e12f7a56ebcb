// What a program's request and a command both do to a local file.
import type { ControlPoint } from '../job/controlPoint'
import type { LocalFile } from './localFile'

/** Gives up a file's space, and keeps the file if the job may empty it. */
export async function evict(
  { files, deferredRoutes }: ControlPoint,
  local: LocalFile,
): Promise<void> {
  if (!local.disk) return files.release(local.name, 'unload')
  if (local.isLocked || local.mode !== 'W') return files.release(local.name)
  local.beginWrite(['shorten'])
  local.disk.empty()
  deferredRoutes.delete(local)
  if (local.type === 'queued') local.type = 'local'
}

/** For CLEAR, NEW, OLD and `RETURN,*`: every file but those spared and those that the job needs. */
export async function releaseAutoDropFiles(
  { files }: ControlPoint,
  spared: readonly string[],
  how: 'return' | 'unload' = 'return',
): Promise<void> {
  for (const { name, status, checkpoint } of files.all) {
    const isKept = status === 'NAD' || checkpoint || ['INPUT', 'OUTPUT', ...spared].includes(name)
    if (!isKept) await files.release(name, how)
  }
}
