import { statSync } from 'node:fs'
import { messageOf, onHostPath, UserError } from '../errors'
import { stampOfStatus } from '../hostFile'
import { type Container, damage, isWritable, type Reading } from './containers/container'
import { detectContainer } from './containers/detect'
import { type Image, isGzipped, openImageFile } from './containers/openImage'
import { Head } from './head'
import { MountedTape, type ReelSettings } from './mountedTape'

const CHANGED = 'the file was changed on the host while the tape was in use; rewind it'
/** Looking costs a system call, so a reader looks once for each run of this many objects. */
const OBJECTS_BETWEEN_LOOKS = 64

function stampOf(path: string): string {
  return stampOfStatus(onHostPath(path, () => statSync(path)))
}

export function checkWritable({ container, gzipped }: Omit<Image, 'notes'>): void {
  if (isWritable(container) && !gzipped) return
  const kind = gzipped ? 'gzipped' : container.name.toUpperCase()
  throw new UserError(
    `${container.file.path}: ${kind} images can only be read. Mount it without the write ring, ` +
      'or make a copy that can be written with "glasshouse tape convert"',
  )
}

/** A tape in an image file. Each write reaches the host before it returns. */
export class ImageTape extends MountedTape {
  notes: readonly string[]
  protected head: Head
  /** The file as this tape last left it. */
  private stamp: string
  private isUnsynced = false
  private hasChanged = false
  /** Why a write failed, leaving a torn block that is no change of the host's. */
  private writeFault: string | undefined

  constructor(path: string, image: Image, settings: ReelSettings) {
    super(path, settings)
    this.notes = image.notes
    this.head = new Head(image.container)
    this.stamp = stampOf(path)
  }

  get container(): string {
    return this.head.container.name
  }

  flush(): void {
    if (this.isUnsynced) this.head.container.file.sync()
    this.isUnsynced = false
  }

  protected refresh(): void {
    try {
      this.takeUpChanges()
    } catch (error) {
      // A job may only see a reel that does not suit it; the drive's display gives the reason.
      this.notes = [messageOf(error)]
      this.hasChanged = true
      throw error
    }
  }

  private takeUpChanges(): void {
    const stamp = stampOf(this.path)
    if (stamp === this.stamp && !this.hasChanged) return
    const container = this.reopen()
    this.release()
    this.head = new Head(container)
    this.stamp = stamp
    this.notes = []
    this.writeFault = undefined
    this.hasChanged = this.isUnsynced = false
  }

  protected step(direction: 'forward' | 'backward'): Reading {
    if (this.position % OBJECTS_BETWEEN_LOOKS === 0) this.look()
    if (!this.hasChanged) {
      const reading = this.head[direction]()
      // An end or damage may be only what the change left here.
      if (reading.kind === 'block' || reading.kind === 'mark' || !this.look()) return reading
    }
    return damage(0, this.writeFault ?? CHANGED)
  }

  protected change(operation: () => void): void {
    if (this.look()) throw new UserError(this.writeFault ?? `${this.path}: ${CHANGED}`)
    this.isUnsynced = true
    try {
      operation()
      this.head.container.file.drain()
    } catch (error) {
      // The stamp stays old, and so nothing is written after a torn block.
      if (this.look()) this.writeFault = messageOf(error)
      throw error
    }
    this.stamp = stampOf(this.path)
  }

  protected release(): void {
    this.head.container.file.close()
  }

  private look(): boolean {
    return (this.hasChanged ||= stampOf(this.path) !== this.stamp)
  }

  private reopen(): Container {
    const file = openImageFile(this.path, this.ring ? 'r+' : 'r')
    try {
      if (isGzipped(file)) {
        throw new UserError(`${this.path} was changed on the host; unload it and mount it again`)
      }
      const container = detectContainer(file)
      if (this.ring) checkWritable({ container, gzipped: false })
      return container
    } catch (error) {
      file.close()
      throw error
    }
  }
}
