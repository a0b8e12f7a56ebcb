import type { JournalledFile } from '#media/pack/journal'

/** Blocks that are read or added in order go to and from the host about this much at a time. */
const TRANSFER_BYTES = 32 * 1024

/** A host file of whole blocks. */
export class BlockFile {
  /** A short last block, as in a file that was cut on the host, counts as one. */
  count: number
  /** Set by every write; the owner clears it. */
  hasChanged = false
  /** Blocks from `windowStart` on, as the file has them or, if `isDirty`, is to have them. */
  private readonly window: Uint8Array
  private windowStart = 0
  private windowBytes = 0
  private isDirty = false

  /** `blank` stands for any block that has never been written. */
  constructor(
    private readonly file: JournalledFile,
    readonly blockSize: number,
    private readonly blank?: Uint8Array,
  ) {
    this.count = Math.ceil(file.size / blockSize)
    this.window = new Uint8Array(Math.ceil(TRANSFER_BYTES / blockSize) * blockSize)
  }

  /** A copy. It is empty beyond the end of the file. */
  read(number: number): Uint8Array {
    const { blank, blockSize } = this
    if (number >= this.count) return blank?.slice() ?? new Uint8Array()
    let start = (number - this.windowStart) * blockSize
    if (start < 0 || start >= this.windowBytes) {
      const isInOrder = start === this.windowBytes
      this.flush()
      const into = isInOrder ? this.window : this.window.subarray(0, blockSize)
      this.windowStart = number
      this.windowBytes = 0
      this.windowBytes = this.file.read(number * blockSize, into)
      start = 0
    }
    const block = Buffer.from(
      this.window.subarray(start, Math.min(start + blockSize, this.windowBytes)),
    )
    return blank && block.every((byte) => byte === 0) ? blank.slice() : block
  }

  write(number: number, block: Uint8Array): void {
    let start = (number - this.windowStart) * this.blockSize
    if (start < 0 || start > this.windowBytes || start === this.window.length) {
      this.flush()
      this.windowStart = number
      this.windowBytes = start = 0
    }
    this.window.set(block, start)
    this.windowBytes = Math.max(this.windowBytes, start + this.blockSize)
    this.isDirty = this.hasChanged = true
    this.count = Math.max(this.count, number + 1)
  }

  /** Cuts the file, or adds blocks that have never been written. */
  resize(count: number): void {
    this.flush()
    this.file.truncate(count * this.blockSize)
    this.count = count
    this.windowBytes = 0
  }

  flush(): void {
    if (!this.isDirty) return
    this.file.write(this.windowStart * this.blockSize, this.window.subarray(0, this.windowBytes))
    this.isDirty = false
  }
}
