import { UserError } from '../errors'
import type { Reading } from './containers/container'
import { type Head, volumeSerialOf } from './head'
import type { RecordedObject, Tape, TapeObject } from './tape'

export interface ReelSettings {
  ring: boolean
  /** Data bytes that fit before the end-of-reel marker. Missing means no end. */
  capacity?: number
}

/** What image files and directories share: the drive's view of a head. */
export abstract class MountedTape implements Tape {
  readonly ring: boolean
  abstract readonly container: string
  abstract readonly notes: readonly string[]
  protected abstract readonly head: Head
  private readonly capacity: number
  private isClosed = false

  constructor(
    readonly path: string,
    settings: ReelSettings,
  ) {
    this.ring = settings.ring
    this.capacity = settings.capacity ?? Infinity
  }

  get position(): number {
    return this.head.position
  }

  get pastEndOfReel(): boolean {
    return this.head.bytes >= this.capacity
  }

  get isBlank(): boolean {
    return this.glance(() => this.head.container.read(0).kind === 'end') ?? false
  }

  get labelVsn(): string | null {
    return this.glance(() => volumeSerialOf(this.head.container)) ?? null
  }

  read(): TapeObject {
    const reading = this.move('forward')
    return this.head.fetch(reading)
  }

  readBackward(): TapeObject {
    const reading = this.move('backward')
    return this.head.fetch(reading)
  }

  space(): TapeObject['kind'] {
    return this.move('forward').kind
  }

  spaceBackward(): TapeObject['kind'] {
    return this.move('backward').kind
  }

  rewind(): void {
    this.head.rewind()
    this.flush()
  }

  write(data: Uint8Array, flagged: boolean = false): void {
    this.record({ kind: 'block', data, flagged })
  }

  writeMark(): void {
    this.record({ kind: 'mark' })
  }

  erase(): void {
    this.record(undefined)
  }

  close(): void {
    if (this.isClosed) return
    try {
      this.flush()
    } finally {
      this.isClosed = true
      this.release()
    }
  }

  abstract flush(): void

  /** At the load point: takes up whatever the host holds now. */
  protected abstract refresh(): void
  protected abstract step(direction: 'forward' | 'backward'): Reading
  /** Runs a change to the tape at the head. */
  protected abstract change(operation: () => void): void
  protected abstract release(): void

  private prepare(): void {
    if (this.isClosed) throw new UserError(`${this.path} has been unloaded`)
    if (this.position === 0) this.refresh()
  }

  private move(direction: 'forward' | 'backward'): Reading {
    this.prepare()
    return this.step(direction)
  }

  private record(object: RecordedObject | undefined): void {
    if (!this.ring) throw new UserError(`${this.path} is mounted without its write ring`)
    this.prepare()
    this.change(() => (object ? this.head.write(object) : this.head.erase()))
  }

  /** For status displays, which must not fail. The next read reports the fault. */
  private glance<T>(look: () => T): T | undefined {
    try {
      this.prepare()
      return look()
    } catch (error) {
      if (error instanceof UserError) return undefined
      throw error
    }
  }
}
