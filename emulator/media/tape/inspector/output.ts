import { randomUUID } from 'node:crypto'
import { lstatSync, rmSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { onHostPath, UserError } from '../../errors'
import { HostFile } from '../../hostFile'
import { renameOver } from '../../renameOver'
import { UNFINISHED_PREFIX } from '../../replacement'

export function checkFree(path: string, overwrite: boolean | undefined): void {
  const status = onHostPath(path, () => lstatSync(path, { throwIfNoEntry: false }))
  if (status?.isDirectory()) throw new UserError(`${path} is a folder`)
  if (status && !overwrite) {
    throw new UserError(`${path} already exists. Choose another place, or overwrite it (--force)`)
  }
}

/**
 * An extracted file. It has a temporary name until `publish`, which replaces a symbolic link rather
 * than follow it. Unlike a Replacement it does not wait for the disk: the tape still has the data.
 */
export class Output {
  /** Writers may fill this directly, from `length` on. */
  buffer: Buffer
  length = 0
  size = 0
  private readonly temporaryPath: string
  private readonly file: HostFile

  /** Only one output at a time may use the buffer. */
  constructor(
    readonly path: string,
    buffer: Buffer,
  ) {
    this.buffer = buffer
    this.temporaryPath = join(dirname(path), UNFINISHED_PREFIX + randomUUID())
    this.file = new HostFile(this.temporaryPath, 'wx', { shownPath: path })
  }

  /** Makes room in the buffer. */
  reserve(bytes: number): void {
    if (this.length + bytes <= this.buffer.length) return
    this.drain()
    if (bytes > this.buffer.length) this.buffer = Buffer.allocUnsafe(bytes)
  }

  write(bytes: Uint8Array): void {
    this.reserve(bytes.length)
    this.buffer.set(bytes, this.length)
    this.length += bytes.length
  }

  end(): void {
    this.drain()
    this.close()
  }

  publish(): void {
    onHostPath(this.path, () => renameOver(this.temporaryPath, this.path))
  }

  /** Harmless after `publish`. */
  abandon(): void {
    this.close()
    rmSync(this.temporaryPath, { force: true })
  }

  private drain(): void {
    if (!this.file.isOpen) throw new Error(`${this.path} has ended`)
    this.file.writeNext(this.buffer.subarray(0, this.length))
    this.size += this.length
    this.length = 0
  }

  private close(): void {
    this.file.close()
    this.buffer = Buffer.alloc(0)
  }
}
