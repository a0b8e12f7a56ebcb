import { rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { onHostPath, UserError } from '../../errors'
import { HostFile } from '../../hostFile'

/** Large enough to make system calls rare, small enough to stay in the processor's cache. */
const WINDOW_BYTES = 256 * 1024
/** After a jump this long, the reader is passing over blocks, and only wants the next header. */
const SKIP_BYTES = 4096
const HEADER_READ_BYTES = 128
const OWNER_ONLY = 0o600

/** A host file, read through a window and written at its end through a buffer. */
export class ImageFile {
  private window = Buffer.allocUnsafe(WINDOW_BYTES)
  private windowStart = 0
  private windowEnd = 0
  /** Where the last request ended. */
  private reached = 0
  private readonly pending = Buffer.allocUnsafe(WINDOW_BYTES)
  private pendingLength = 0
  private storedSize: number

  private constructor(private readonly host: HostFile) {
    this.storedSize = host.size
  }

  static open(path: string, flags: 'r' | 'r+', shownPath: string = path): ImageFile {
    return new ImageFile(new HostFile(path, flags, { shownPath }))
  }

  /** A working copy of `path`. It has no name, so that not even a kill leaves it behind. */
  static temporary(path: string): ImageFile {
    const name = join(tmpdir(), `glasshouse-tape-${crypto.randomUUID()}`)
    const host = new HostFile(name, 'wx+', { shownPath: tmpdir(), mode: OWNER_ONLY })
    onHostPath(tmpdir(), () => rmSync(name))
    host.path = path
    return new ImageFile(host)
  }

  /** For messages. */
  get path(): string {
    return this.host.path
  }

  get size(): number {
    return this.storedSize + this.pendingLength
  }

  /** Brings bytes, which must lie within the file, into `window`. Returns their index there. */
  private load(offset: number, length: number): number {
    const end = offset + length
    if (offset < this.windowStart || end > this.windowEnd) this.fill(offset, length)
    this.reached = end
    return offset - this.windowStart
  }

  /** Valid until the next read. It is short if the file ends first. */
  view(offset: number, length: number): Buffer {
    const available = Math.max(0, Math.min(length, this.size - offset))
    const index = this.load(offset, available)
    return this.window.subarray(index, index + available)
  }

  uint16(offset: number): number {
    const index = this.load(offset, 2)
    return this.window[index] | (this.window[index + 1] << 8)
  }

  uint32(offset: number): number {
    const index = this.load(offset, 4)
    return this.window.readUInt32LE(index)
  }

  append(bytes: Uint8Array): void {
    if (this.pendingLength + bytes.length > this.pending.length) this.drain()
    if (bytes.length > this.pending.length) return this.store(bytes)
    this.pending.set(bytes, this.pendingLength)
    this.pendingLength += bytes.length
  }

  truncate(size: number): void {
    this.drain()
    this.host.truncate(size)
    this.storedSize = size
    this.windowStart = this.windowEnd = 0
  }

  /** Hands the host what was appended, so that it outlives this process. */
  drain(): void {
    if (this.pendingLength === 0) return
    const bytes = this.pending.subarray(0, this.pendingLength)
    this.pendingLength = 0
    this.store(bytes)
  }

  /** Makes what was appended outlive a loss of power too. */
  sync(): void {
    this.drain()
    this.host.sync()
  }

  close(): void {
    this.host.close()
  }

  private store(bytes: Uint8Array): void {
    try {
      this.host.write(this.storedSize, bytes)
      this.storedSize += bytes.length
    } catch (error) {
      // A disk that fills up takes part of a write.
      this.storedSize = this.host.size
      throw error
    }
  }

  private fill(offset: number, length: number): void {
    this.drain()
    const isSkipping = Math.abs(offset - this.reached) > SKIP_BYTES
    const wanted = Math.max(length, isSkipping ? HEADER_READ_BYTES : WINDOW_BYTES)
    if (wanted > this.window.length) this.window = Buffer.allocUnsafe(wanted)
    const count = this.host.read(offset, this.window, wanted)
    this.windowStart = offset
    this.windowEnd = offset + count
    if (count < length) throw new UserError(`${this.path} was cut short while it was being read`)
  }
}
