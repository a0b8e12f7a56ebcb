import { randomUUID } from 'node:crypto'
import { closeSync, lstatSync, openSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { onHostPath, UserError } from '../../errors'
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
  private descriptor: number | undefined

  /** Only one output at a time may use the buffer. */
  constructor(
    readonly path: string,
    buffer: Buffer,
  ) {
    this.buffer = buffer
    this.temporaryPath = join(dirname(path), UNFINISHED_PREFIX + randomUUID())
    this.descriptor = onHostPath(path, () => openSync(this.temporaryPath, 'wx'))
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
    const { descriptor } = this
    if (descriptor === undefined) throw new Error(`${this.path} has ended`)
    onHostPath(this.path, () => writeFileSync(descriptor, this.buffer.subarray(0, this.length)))
    this.size += this.length
    this.length = 0
  }

  private close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor)
    this.descriptor = undefined
    this.buffer = Buffer.alloc(0)
  }
}
