import { randomUUID } from 'node:crypto'
import { copyFileSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { onHostPath } from '#media/errors'
import { HostFile, type RandomAccess } from '#media/hostFile'

/** A file in a machine's scratch folder. It is not made until something must go into it. */
export class ScratchFile implements RandomAccess {
  private file: HostFile | undefined

  constructor(private readonly folder: string) {}

  static copyOf(original: string, folder: string): ScratchFile {
    const scratch = new ScratchFile(folder)
    const path = scratch.newPath()
    onHostPath(original, () => copyFileSync(original, path))
    scratch.file = new HostFile(path, 'r+')
    return scratch
  }

  read(position: number, into: Uint8Array): number {
    return this.file?.read(position, into) ?? 0
  }

  write(position: number, bytes: Uint8Array): void {
    this.file ??= new HostFile(this.newPath(), 'wx+')
    this.file.write(position, bytes)
  }

  truncate(size: number): void {
    this.file?.truncate(size)
  }

  /** Removes the file. Harmless a second time. */
  close(): void {
    const { file } = this
    this.file = undefined
    file?.close()
    if (file) rmSync(file.path, { force: true })
  }

  private newPath(): string {
    return join(this.folder, randomUUID())
  }
}
