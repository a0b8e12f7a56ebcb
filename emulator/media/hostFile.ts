import {
  closeSync,
  fchmodSync,
  fstatSync,
  fsyncSync,
  ftruncateSync,
  openSync,
  readSync,
  type Stats,
  writeFileSync,
  writeSync,
} from 'node:fs'
import { onHostPath } from './errors'

/** The host refuses it. The old descriptor could by now be another file's. */
const CLOSED = -1

/** Bytes that are read and written at any position. */
export interface RandomAccess {
  /** Returns the number of bytes read, which is short only at the end of the file. */
  read(position: number, into: Uint8Array): number
  write(position: number, bytes: Uint8Array): void
  truncate(size: number): void
}

interface OpenOptions {
  /** What messages call the file, where its own name would mean nothing to the user. */
  shownPath?: string
  /** The permissions of a new file. */
  mode?: number
}

/**
 * An open file of the host. Nothing is held back, so a write that has returned survives a kill.
 * Every failure is a UserError that names the path.
 */
export class HostFile implements RandomAccess {
  /** For messages. */
  path: string
  private descriptor: number

  constructor(
    path: string,
    flags: 'r' | 'r+' | 'wx' | 'wx+',
    { shownPath = path, mode }: OpenOptions = {},
  ) {
    this.path = shownPath
    this.descriptor = onHostPath(shownPath, () => openSync(path, flags, mode))
  }

  /** Opens a file for as long as `use` takes. */
  static with<Result>(path: string, flags: 'r' | 'r+', use: (file: HostFile) => Result): Result {
    const file = new HostFile(path, flags)
    try {
      return use(file)
    } finally {
      file.close()
    }
  }

  get isOpen(): boolean {
    return this.descriptor !== CLOSED
  }

  /** It asks the host each time. */
  get size(): number {
    return onHostPath(this.path, () => fstatSync(this.descriptor).size)
  }

  read(position: number, into: Uint8Array, length: number = into.length): number {
    return onHostPath(this.path, () => readSync(this.descriptor, into, 0, length, position))
  }

  write(position: number, bytes: Uint8Array): void {
    onHostPath(this.path, () => {
      for (let done = 0; done < bytes.length;) {
        done += writeSync(this.descriptor, bytes, done, bytes.length - done, position + done)
      }
    })
  }

  /** Goes on from the last `readNext`, so it suits a pipe too. */
  readNext(into: Uint8Array): number {
    return onHostPath(this.path, () => readSync(this.descriptor, into))
  }

  /** Goes on from the last `writeNext`. */
  writeNext(data: Uint8Array | string): void {
    onHostPath(this.path, () => writeFileSync(this.descriptor, data))
  }

  truncate(size: number): void {
    onHostPath(this.path, () => ftruncateSync(this.descriptor, size))
  }

  setPermissions(mode: number): void {
    onHostPath(this.path, () => fchmodSync(this.descriptor, mode))
  }

  /** Makes what was written outlive a loss of power too. */
  sync(): void {
    onHostPath(this.path, () => fsyncSync(this.descriptor))
  }

  /** Harmless a second time. */
  close(): void {
    const { descriptor } = this
    this.descriptor = CLOSED
    if (descriptor !== CLOSED) closeSync(descriptor)
  }
}

/** Fewer than `length` bytes if the file ends first. */
export function readPartOfFile(path: string, position: number, length: number): Buffer {
  const part = Buffer.allocUnsafe(length)
  const count = HostFile.with(path, 'r', (file) => file.read(position, part))
  return part.subarray(0, count)
}

/** Differs whenever a file has been written or replaced. Empty for no file. */
export function stampOfStatus(status: Stats | undefined): string {
  return status ? `${status.ino} ${status.size} ${status.mtimeMs}` : ''
}
