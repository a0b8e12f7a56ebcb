import { randomUUID } from 'node:crypto'
import { rmSync, statSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { onHostPath } from './errors'
import { HostFile } from './hostFile'
import { renameOver } from './renameOver'

export const UNFINISHED_PREFIX = '.glasshouse-new-'

/** A host file's new contents. The old stay whole until `commit`, whenever the process is killed. */
export class Replacement {
  readonly temporaryPath: string
  private readonly file: HostFile

  /** `workFolder` must be on the same disk as the file. */
  constructor(
    readonly path: string,
    workFolder: string = dirname(path),
  ) {
    this.temporaryPath = join(workFolder, UNFINISHED_PREFIX + randomUUID())
    this.file = new HostFile(this.temporaryPath, 'wx', { shownPath: path })
  }

  write(data: Uint8Array | string): void {
    if (!this.file.isOpen) throw new Error(`The replacement of ${this.path} has ended`)
    this.orAbandon(() => this.file.writeNext(data))
  }

  /** Makes the new contents durable under their temporary name. */
  seal(): void {
    if (!this.file.isOpen) return
    this.orAbandon(() => {
      const old = statSync(this.path, { throwIfNoEntry: false })
      if (old?.isFile()) this.file.setPermissions(old.mode)
      this.file.sync()
    })
    this.file.close()
  }

  commit(): void {
    this.seal()
    this.orAbandon(() => renameOver(this.temporaryPath, this.path))
  }

  /** Harmless after `commit`, so it can stand in a `finally`. */
  abandon(): void {
    this.file.close()
    rmSync(this.temporaryPath, { force: true })
  }

  private orAbandon(operation: () => void): void {
    try {
      onHostPath(this.path, operation)
    } catch (error) {
      this.abandon()
      throw error
    }
  }
}

export function replaceFile(path: string, data: Uint8Array | string): void {
  const replacement = new Replacement(path)
  replacement.write(data)
  replacement.commit()
}
