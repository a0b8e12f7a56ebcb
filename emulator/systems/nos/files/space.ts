import { randomUUID } from 'node:crypto'
import { rmSync } from 'node:fs'
import { join } from 'node:path'
import { UserError } from '#media/errors'
import { HostFile } from '#media/hostFile'

/** Most files are smaller than this, and never touch the host's disk. */
const MOST_IN_MEMORY = 256 * 1024

/** The bytes under a disk file. */
export interface Space {
  /** Good until the next call on this space. */
  read(offset: number, length: number): Buffer
  write(offset: number, bytes: Buffer): void
  truncate(length: number): void
  /** Harmless a second time. */
  close(): void
}

/** A host file, from `start` on. Nothing is held back, so a write that has returned survives a kill. */
export class HostSpace implements Space {
  private readonly file: HostFile
  private buffer = Buffer.alloc(0)

  constructor(
    path: string,
    flags: 'r' | 'r+' | 'wx+',
    private readonly start: number = 0,
  ) {
    this.file = new HostFile(path, flags)
  }

  read(offset: number, length: number): Buffer {
    if (this.buffer.length < length) this.buffer = Buffer.allocUnsafe(length)
    const count = this.file.read(this.start + offset, this.buffer, length)
    if (count < length) throw new UserError(`${this.file.path} was cut short while it was in use`)
    return this.buffer.subarray(0, length)
  }

  write(offset: number, bytes: Buffer): void {
    this.file.write(this.start + offset, bytes)
  }

  truncate(length: number): void {
    this.file.truncate(this.start + length)
  }

  /** Against a failure of the host itself. */
  makeDurable(): void {
    this.file.sync()
  }

  close(): void {
    this.file.close()
  }
}

/** Memory for a small file, and a scratch file once it has grown. */
export class ScratchSpace implements Space {
  private held = Buffer.alloc(0)
  private spilled: HostSpace | undefined
  private path: string | undefined

  constructor(private readonly scratchFolder: string) {}

  read(offset: number, length: number): Buffer {
    return this.spilled?.read(offset, length) ?? this.held.subarray(offset, offset + length)
  }

  write(offset: number, bytes: Buffer): void {
    const end = offset + bytes.length
    if (!this.spilled && end > MOST_IN_MEMORY) this.spill()
    if (this.spilled) return this.spilled.write(offset, bytes)
    if (end > this.held.length) {
      this.held = Buffer.concat([this.held], Math.min(2 * end, MOST_IN_MEMORY))
    }
    this.held.set(bytes, offset)
  }

  truncate(length: number): void {
    this.spilled?.truncate(length)
  }

  close(): void {
    this.spilled?.close()
    if (this.path) rmSync(this.path, { force: true })
    this.spilled = this.path = undefined
    this.held = Buffer.alloc(0)
  }

  private spill(): void {
    const path = join(this.scratchFolder, randomUUID())
    const space = new HostSpace(path, 'wx+')
    try {
      space.write(0, this.held)
    } catch (error) {
      space.close()
      rmSync(path, { force: true })
      throw error
    }
    this.path = path
    this.spilled = space
    this.held = Buffer.alloc(0)
  }
}
