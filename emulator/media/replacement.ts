import { randomUUID } from 'node:crypto'
import {
  closeSync,
  fchmodSync,
  fsyncSync,
  openSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs'
import { dirname, join } from 'node:path'
import { onHostPath } from './errors'
import { renameOver } from './renameOver'

export const UNFINISHED_PREFIX = '.glasshouse-new-'

/** A host file's new contents. The old stay whole until `commit`, whenever the process is killed. */
export class Replacement {
  readonly temporaryPath: string
  private descriptor: number | undefined

  /** `workFolder` must be on the same disk as the file. */
  constructor(
    readonly path: string,
    workFolder: string = dirname(path),
  ) {
    this.temporaryPath = join(workFolder, UNFINISHED_PREFIX + randomUUID())
    this.descriptor = onHostPath(path, () => openSync(this.temporaryPath, 'wx'))
  }

  write(data: Uint8Array | string): void {
    const { descriptor } = this
    if (descriptor === undefined) throw new Error(`The replacement of ${this.path} has ended`)
    this.orAbandon(() => writeFileSync(descriptor, data))
  }

  /** Makes the new contents durable under their temporary name. */
  seal(): void {
    const { descriptor } = this
    if (descriptor === undefined) return
    this.orAbandon(() => {
      const old = statSync(this.path, { throwIfNoEntry: false })
      if (old?.isFile()) fchmodSync(descriptor, old.mode)
      fsyncSync(descriptor)
    })
    this.close()
  }

  commit(): void {
    this.seal()
    this.orAbandon(() => renameOver(this.temporaryPath, this.path))
  }

  /** Harmless after `commit`, so it can stand in a `finally`. */
  abandon(): void {
    this.close()
    rmSync(this.temporaryPath, { force: true })
  }

  private close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor)
    this.descriptor = undefined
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
