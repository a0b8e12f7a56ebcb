import { lstatSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { onHostPath } from '../../errors'
import { finish } from '../../finish'
import { stampOfStatus } from '../../hostFile'
import { appendObject, type Reading } from '../containers/container'
import { ImageFile } from '../containers/imageFile'
import { SimhContainer } from '../containers/simh'
import { Head } from '../head'
import { MountedTape, type ReelSettings } from '../mountedTape'
import type { NativeTapeFormat } from '../nativeFormat'
import { Pace } from '../pace'
import { lengthOf, type RecordedObject } from '../tape'
import { vsnOfPath } from './hostFiles'
import { Playback } from './playback'
import { type Stored, storeTape } from './store'

const PLAY_AHEAD_BYTES = 256 * 1024

export interface DirectorySettings extends ReelSettings {
  format: NativeTapeFormat
  /** For the volume label, where no manifest has one. By default, from the folder's name. */
  vsn?: string
}

function stampOfFolder(folder: string): string {
  return onHostPath(folder, () => {
    const stamps = readdirSync(folder).map((name) => {
      const status = lstatSync(join(folder, name), { throwIfNoEntry: false })
      return `${name} ${stampOfStatus(status)}`
    })
    return stamps.join('/')
  })
}

/**
 * A host directory as a tape. The head works on a temporary image, which is filled from the files
 * as the head advances, and stored back as files by `flush`.
 */
export class DirectoryTape extends MountedTape {
  readonly container = 'directory'
  notes: readonly string[] = []
  protected readonly head: Head
  private readonly image: SimhContainer
  private stamp: string | undefined
  private stored: Stored = { manifest: undefined, names: [], placements: [] }
  /** The objects that are not yet in the image. */
  private unplayed: Generator<RecordedObject, void> | undefined
  private fault: unknown
  /** The first position that has been written since the last flush. */
  private changedFrom = Infinity

  private constructor(
    path: string,
    private readonly settings: DirectorySettings,
  ) {
    super(path, settings)
    this.image = new SimhContainer(ImageFile.temporary(path))
    this.head = new Head(this.image)
  }

  /** Reads all the files, so that one which cannot go on the tape refuses the mount. */
  static async open(path: string, settings: DirectorySettings): Promise<DirectoryTape> {
    const tape = new DirectoryTape(path, settings)
    const pace = new Pace()
    try {
      for (let object = tape.read(); object.kind !== 'end'; object = tape.read()) {
        if (pace.isDue(lengthOf(object))) await pace.rest(0)
      }
      tape.rewind()
      return tape
    } catch (error) {
      tape.close()
      throw error
    }
  }

  flush(): void {
    if (this.changedFrom === Infinity) return
    const { manifest, names } = this.stored
    const placements = this.stored.placements.filter(
      ({ start, count }) => start + count <= this.changedFrom,
    )
    const old = { manifest, names, placements }
    this.stored = finish(storeTape(this.path, this.image, this.settings.format, old))
    this.changedFrom = Infinity
  }

  protected refresh(): void {
    this.flush()
    const stamp = stampOfFolder(this.path)
    if (stamp === this.stamp) return
    const { format, vsn = vsnOfPath(this.path) } = this.settings
    const playback = new Playback(this.path, format, vsn)
    this.stopPlaying()
    this.head.erase()
    this.stored = playback
    this.notes = playback.notes
    this.unplayed = playback.objects()
    this.stamp = stamp
    // The volume label must be in the image for `labelVsn` to find.
    this.head.rewind()
    this.playAhead()
  }

  protected step(direction: 'forward' | 'backward'): Reading {
    const reading = this.head[direction]()
    if (reading.kind !== 'end' || direction === 'backward') return reading
    this.playAhead()
    return this.head.forward()
  }

  protected change(operation: () => void): void {
    this.stopPlaying()
    this.changedFrom = Math.min(this.changedFrom, this.position)
    operation()
  }

  protected release(): void {
    this.stopPlaying()
    this.image.file.close()
  }

  /** Adds to the image without moving the head. A fault waits until the head comes to it. */
  private playAhead(): void {
    if (this.fault) throw this.fault
    const { size } = this.image.file
    try {
      while (this.image.file.size < size + PLAY_AHEAD_BYTES) {
        const object = this.unplayed?.next().value
        if (!object) return
        appendObject(this.image, object)
      }
    } catch (error) {
      this.fault = error
      if (this.image.file.size === size) throw error
    }
  }

  private stopPlaying(): void {
    this.unplayed?.return()
    this.unplayed = this.fault = undefined
  }
}
