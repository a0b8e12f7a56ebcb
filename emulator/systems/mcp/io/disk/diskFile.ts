import type { ScratchFile } from '#kernel/scratchFile'
import type { Work } from '#kernel/work'
import type { Journal } from '#media/pack/journal'
import type { FileName } from '../../titles'
import { charsetOf } from '../records/layout'
import type { Family } from './family'
import { geometryOf, positionOf, recordCountOf } from './geometry'
import type { DiskHeader } from './header'
import type { PagedBytes } from './pagedBytes'

const CHUNK_BYTES = 256 * 1024

/** A physical disk file that is in use. All who have it open share it, and so share its header. */
export class DiskFile {
  /** Both are set while the file is in the directory. */
  hostName: string | undefined
  name: FileName | undefined
  /** Set when the host file is changed in place; otherwise the bytes are a working copy. */
  journal: Journal | undefined
  scratch: ScratchFile | undefined
  /** Whether the bytes have changed since they were last saved. */
  isAltered = false
  /** Entered in the directory while still empty: only its last close can tell if it is text. */
  isGrowing = false
  users = 1
  /** The logical files that have it open, and whether each did so exclusively. */
  readonly openers = new Map<object, boolean>()

  constructor(
    readonly family: Family,
    public header: DiskHeader,
    readonly bytes: PagedBytes,
  ) {}

  get size(): number {
    return this.bytes.size
  }

  append(bytes: Uint8Array): void {
    this.bytes.write(this.size, bytes)
    this.isAltered = true
  }

  /** Every byte, sector padding included. Each piece is the caller's to keep. */
  *chunks(length: number = CHUNK_BYTES): Generator<Uint8Array> {
    for (let position = 0; position < this.size; position += length) {
      const chunk = new Uint8Array(Math.min(length, this.size - position))
      this.bytes.read(position, chunk)
      yield chunk
    }
  }

  /** The records of a file of fixed records, as text without trailing blanks or nulls. */
  *lines(): Generator<string> {
    const { layout } = this.header
    const geometry = geometryOf(layout)
    const charset = charsetOf(layout)
    const record = new Uint8Array(geometry.recordBytes)
    for (let index = 0; index < recordCountOf(geometry, this.size); index++) {
      this.bytes.read(positionOf(geometry, index), record)
      let end = record.length
      while (end > 0 && (record[end - 1] === charset.blank || record[end - 1] === 0)) end--
      yield charset.decode(record.subarray(0, end))
    }
  }

  /** What has been written in place now survives a kill. */
  commit(): void {
    if (!this.journal) return
    this.bytes.flush()
    this.journal.commit()
  }

  /** Saves any changes. A temporary file goes when its last user does. */
  release(): Work<void> {
    return this.family.release(this)
  }
}
