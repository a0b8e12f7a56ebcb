import type { Clock } from '#kernel/clock'
import { ScratchFile } from '#kernel/scratchFile'
import { finish, type Work } from '#kernel/work'
import { UserError } from '#media/errors'
import { status } from '../status'
import type { Access } from './access'
import { BLOCK_BYTES, blocksFor, DAU_BLOCKS, roundUp, type FileAttributes } from './attributes'
import type { JobFiles } from './jobFiles'
import type { OpenFile } from './openFile'
import { bytesAt, type Medium } from './records/codec'
import { ByteStore } from './storage/byteStore'
import type { PackFile } from './storage/packFile'

/** A gigabyte. A file grows no further by itself, so that a writing loop cannot fill the host. */
export const MAX_GROWN_BLOCKS = 262_144

interface Site {
  readonly clock: Clock
  readonly scratchFolder: string
}

/** A mass storage file. Its bytes are reached here without any check of permissions. */
export class DiskFile implements Medium {
  readonly device = 'MS'
  /** Set while the file is permanent. */
  home: PackFile | undefined
  /** One of the system's own programs or libraries, which has a name but no contents. */
  isInstalled = false
  /** Set by any read through an open file. Whoever wants to know clears it. */
  wasRead = false
  readonly attachments = new Map<JobFiles, Access>()
  readonly openings = new Set<OpenFile>()
  private store: ByteStore | undefined
  private isChanged = false

  constructor(
    private readonly site: Site,
    public name: string,
    /** A user number or a pool's name. */
    public owner: string,
    public packName: string,
    public attributes: FileAttributes,
  ) {}

  /** The highest byte written. */
  get length(): number {
    return this.contents.length
  }

  get isInUse(): boolean {
    return this.attachments.size > 0 || this.openings.size > 0
  }

  window(position: number): Uint8Array {
    try {
      return this.contents.window(position)
    } catch (error) {
      throw this.asStatus(error)
    }
  }

  /** A copy, which is short at the end of the data. */
  read(position: number, length: number): Uint8Array {
    return bytesAt(this, position, length)
  }

  /** Extends the file if need be. */
  write(position: number, bytes: Uint8Array): void {
    const end = position + bytes.length
    if (end > this.attributes.blocks * BLOCK_BYTES) this.extend(blocksFor(end))
    try {
      this.changing().write(position, bytes)
    } catch (error) {
      throw this.asStatus(error)
    }
  }

  truncate(length: number): void {
    if (length < this.length) this.onPack(() => this.changing().truncate(length))
  }

  extend(blocks: number): void {
    const { attributes } = this
    if (blocks <= attributes.blocks) return
    if (!attributes.extendable) throw status(1434, this.name)
    if (blocks > MAX_GROWN_BLOCKS) throw status(1710)
    const unit = roundUp(attributes.allocationUnit || 1, DAU_BLOCKS)
    attributes.blocks += roundUp(blocks - attributes.blocks, unit)
  }

  /** Releases the space beyond a length, and any data there. */
  reduce(blocks: number = blocksFor(this.length)): void {
    this.truncate(blocks * BLOCK_BYTES)
    this.update({ ...this.attributes, blocks: roundUp(blocks || 1, DAU_BLOCKS) })
  }

  /** Fetches a permanent file's contents. The first use does so too, but without a break. */
  *load(): Work<ByteStore> {
    if (this.store) return this.store
    const { scratchFolder } = this.site
    try {
      const store = this.home
        ? yield* this.home.load(scratchFolder)
        : new ByteStore(new ScratchFile(scratchFolder))
      this.store ??= store
      // Another reader may have finished first.
      if (this.store !== store) store.close()
      return this.store
    } catch (error) {
      throw this.asStatus(error)
    }
  }

  /** Puts a permanent file's changes on its pack. */
  *save(): Work<void> {
    if (!this.isChanged) return
    Object.assign(this.attributes, { modified: this.site.clock.now(), dumped: false })
    try {
      if (this.home) yield* this.home.save(this.contents, this.attributes)
      this.isChanged = false
    } catch (error) {
      throw this.asStatus(error)
    }
  }

  /** Makes a local file permanent, or leaves it as it was. */
  *moveTo(home: PackFile): Work<void> {
    try {
      yield* home.save(this.contents, this.attributes)
    } catch (error) {
      throw this.asStatus(error)
    }
    this.home = home
    this.packName = home.mounted.name
    this.isChanged = false
  }

  /** Takes the contents off the pack, so that the host file can go. */
  *becomeLocal(): Work<void> {
    const copy = new ByteStore(new ScratchFile(this.site.scratchFolder))
    for (const window of (yield* this.load()).windows()) {
      this.onPack(() => copy.write(copy.length, window))
      yield
    }
    this.unload()
    this.store = copy
    this.home = undefined
  }

  /** Changes attributes, on the pack too, or changes nothing. */
  update(attributes: FileAttributes): void {
    this.onPack(() => this.home?.saveAttributes(attributes))
    this.attributes = attributes
  }

  /** Lets go of the contents: for a local file, for good. */
  unload(): void {
    const { store } = this
    this.store = undefined
    this.isChanged = false
    this.onPack(() => store?.close())
  }

  /** Runs host operations, and words their failure as the system would. */
  onPack<Result>(operation: () => Result): Result {
    try {
      return operation()
    } catch (error) {
      throw this.asStatus(error)
    }
  }

  private get contents(): ByteStore {
    return this.store ?? finish(this.load())
  }

  private changing(): ByteStore {
    const { contents } = this
    this.isChanged = true
    return contents
  }

  private asStatus(error: unknown): unknown {
    if (!(error instanceof UserError)) return error
    return status(1604, this.name, this.packName).because(error.message)
  }
}
