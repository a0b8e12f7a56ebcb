import type { Work } from '#kernel/work'
import { passMark } from '#media/tape/motion'
import { Deblocker } from '#media/tape/records'
import { LabelType, Protection } from '../attributes/mnemonics'
import type { LogicalFile } from '../logicalFile'
import type { Layout } from '../records/layout'
import { andThen, type Eventually } from '../results'
import { readObject } from './motion'
import type { Reels } from './reels'

/** Six words. A shorter block is padded with zeros. */
const SHORTEST_BLOCK = 36
/** How often a PROTECTED file is put safely on the host. */
const PROTECTED_MILLISECONDS = 1000

export interface Block {
  data: Uint8Array
  hasParityError: boolean
}

/** A tape file's blocks, in either direction and across its reels. */
export class TapeBlocks {
  /** On this reel, for the trailer. */
  blocks = 0
  records = 0
  /** The file's trailer is still to be written. */
  isWriting = false
  /** Records from another maker's blocks, or the rest of a stream of paper tape. */
  private readonly queue: Uint8Array[] = []
  private deblocker: Deblocker | undefined
  private isFinalReel = false
  private lastFlush = 0

  constructor(
    private readonly file: LogicalFile,
    private readonly reels: Reels,
    private readonly layout: Layout,
    private readonly isPaper: boolean,
  ) {
    const descriptors = file.isDirect ? undefined : reels.header?.descriptors
    if (descriptors)
      this.deblocker = new Deblocker(descriptors, (bytes, start, end) =>
        this.queue.push(bytes.slice(start, end)),
      )
  }

  /** Whether the blocks that are read are those on the tape, so that it can be backspaced. */
  get isPlain(): boolean {
    return !this.deblocker && this.queue.length === 0
  }

  /** Undefined at the end of the file, where the head stays. */
  read(backward: boolean, switches: boolean = true): Eventually<Block | undefined> {
    const { reels, file } = this
    for (;;) {
      const queued = this.queue.shift()
      if (queued) return { data: queued, hasParityError: false }
      const object = readObject(reels.tape, backward)
      if (object.kind === 'mark') void (backward ? reels.tape.space() : reels.tape.spaceBackward())
      if (object.kind !== 'block') return switches ? this.readOnNextReel(backward) : undefined
      this.blocks += backward ? -1 : 1
      const hasParityError = object.flagged || file.io.faults.take(reels.survey.drive.name)
      if (!this.deblocker || hasParityError) return { data: object.data, hasParityError }
      this.deblocker.push(object.data)
    }
  }

  /** Paper tape has no blocks: it gives the next `length` frames. */
  readStream(length: number, sofar: Uint8Array = new Uint8Array()): Eventually<Block | undefined> {
    let data = sofar
    while (data.length < length) {
      const block = this.read(false)
      if (block instanceof Promise) {
        return block.then((next) =>
          next ? this.readStream(length, Buffer.concat([data, next.data])) : lastOf(data),
        )
      }
      if (!block) return lastOf(data)
      data = data.length > 0 ? Buffer.concat([data, block.data]) : block.data
    }
    if (data.length > length) this.queue.unshift(data.subarray(length))
    return lastOf(data.subarray(0, length))
  }

  /** Before a block is begun: changes reels if this one is full. */
  makeRoom(): Eventually<void> {
    if (this.blocks > 0 && this.reels.tape.pastEndOfReel) return this.switchOutput()
  }

  write(data: Uint8Array): void {
    const { tape, header } = this.reels
    const block = new Uint8Array(Math.max(data.length, this.isPaper ? 1 : SHORTEST_BLOCK))
    block.set(data)
    tape.write(block)
    this.blocks++
    if (
      header?.protection !== Protection.PROTECTED ||
      performance.now() - this.lastFlush < PROTECTED_MILLISECONDS
    )
      return
    tape.flush()
    this.lastFlush = performance.now()
  }

  endWriting(kind: 'EOF' | 'EOV'): void {
    this.isWriting = false
    this.reels.writeTrailer(kind, this.blocks, this.records)
  }

  async switchOutput(): Promise<void> {
    const { reels } = this
    this.endWriting('EOV')
    await reels.switchTo(reels.section + 1, true)
    reels.writeHeader(this.layout, true)
    this.blocks = this.records = 0
    this.isWriting = true
  }

  /** False if there is no other reel. */
  async switchInput(backward: boolean): Promise<boolean> {
    const { reels } = this
    this.isFinalReel = !(await reels.switchTo(reels.section + (backward ? -1 : 1), false))
    if (this.isFinalReel) reels.section = 1
    else this.blocks = this.records = 0
    if (backward && !this.isFinalReel) await this.file.task.kernelTask.drive(this.goToEndOfData())
    return !this.isFinalReel
  }

  *goToEndOfData(): Work<void> {
    if (yield* passMark(this.reels.tape)) this.reels.tape.spaceBackward()
  }

  private readOnNextReel(backward: boolean): Eventually<Block | undefined> {
    const { reels, file } = this
    if (this.isFinalReel) return undefined
    const asksAtMark = file.values.number('LABEL') !== LabelType.OMITTEDEOF
    const hasMore = backward
      ? reels.header && reels.section > 1
      : reels.header
        ? reels.continuesOnNextReel()
        : asksAtMark
    return hasMore
      ? andThen(this.switchInput(backward), (isSwitched) =>
          isSwitched ? this.read(backward) : undefined,
        )
      : undefined
  }
}

function lastOf(data: Uint8Array): Block | undefined {
  return data.length > 0 ? { data, hasParityError: false } : undefined
}
