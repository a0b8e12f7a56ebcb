import { existsSync, realpathSync } from 'node:fs'
import { resolve } from 'node:path'
import { onHostPath, UserError } from '#media/errors'
import { openTape } from '#media/tape/openTape'
import type { Tape } from '#media/tape/tape'
import type { MountedReel, TapeDriveStatus, TapeMount } from '#protocol/units'
import type { Job } from './job'
import { Signal } from './signal'
import type { SystemDefinition } from './system'

export class Reel {
  constructor(
    readonly tape: Tape,
    /** What mounts this reel again after a restart. */
    readonly mount: TapeMount,
  ) {}

  /** The name that the operator gave the reel, or else the one in its label. */
  get vsn(): string | null {
    return this.mount.vsn ?? this.tape.labelVsn
  }
}

export interface TapeDrive {
  readonly name: string
  readonly reel: Reel | undefined
  readonly job: Job | undefined
}

type Slot = { -readonly [Key in keyof TapeDrive]: TapeDrive[Key] }

/** A machine's tape drives, the reels on them, and the jobs that they are assigned to. */
export class TapeDrives {
  readonly changed = new Signal()
  private readonly slots: Slot[]
  /** With no operator, reels beyond the number of drives wait here until a job asks for them. */
  private readonly shelf: Reel[] = []

  constructor(
    private readonly system: Pick<SystemDefinition, 'equipment' | 'tapeFormat' | 'checkVolumeName'>,
    private readonly hasShelf: boolean,
  ) {
    this.slots = system.equipment.tapeDrives.map((name) => ({
      name,
      reel: undefined,
      job: undefined,
    }))
  }

  get all(): readonly TapeDrive[] {
    return this.slots
  }

  named(name: string): TapeDrive | undefined {
    return this.slotNamed(name)
  }

  /** The drive that holds this reel, whether or not it is assigned. */
  find(vsn: string): TapeDrive | undefined {
    return this.slots.find((slot) => slot.reel?.vsn === vsn) ?? this.fetchFromShelf(vsn)
  }

  /** Reserves a drive, with or without a reel, until `release` or the job's end. */
  assign(drive: TapeDrive, job: Job): void {
    if (drive.job && drive.job !== job) throw new Error(`${drive.name} is already assigned`)
    this.slotOf(drive.name).job = job
    this.announce()
  }

  /** Rewinds the reel, which stays on line for other jobs. */
  release(drive: TapeDrive): void {
    this.slotOf(drive.name).job = undefined
    this.announce()
    drive.reel?.tape.rewind()
  }

  async mount(request: TapeMount): Promise<MountedReel> {
    const vsn = request.vsn === undefined ? undefined : this.checkedVsn(request.vsn)
    const { ring, create, capacity } = request
    const existed = existsSync(request.path)
    const path = existed ? realpathSync(request.path) : resolve(request.path)
    // Refuse before a blank tape is made, and again after the wait for the image to open.
    this.chooseSlot(path, request.unit)
    const format = this.system.tapeFormat
    const tape = await openTape(path, { ring, create, capacity, vsn, format })
    try {
      const realPath = onHostPath(path, () => realpathSync(path))
      const slot = this.chooseSlot(realPath, request.unit)
      const reel = new Reel(tape, { path: realPath, vsn, ring, capacity })
      if (slot) slot.reel = reel
      else this.shelf.push(reel)
      this.changed.raise()
      return { unit: slot?.name ?? 'the shelf', created: !existed, notes: tape.notes }
    } catch (error) {
      tape.close()
      throw error
    }
  }

  /** Takes the reel off. Only the job that the drive is assigned to may do so while it is. */
  unload(name: string, by?: Job): void {
    const slot = this.slotOf(name)
    const { reel, job } = slot
    if (!reel) throw new UserError(`There is no tape on ${slot.name}`)
    if (job && job !== by) throw new UserError(`${slot.name} is in use by job ${job.id}`)
    slot.reel = undefined
    if (this.hasShelf) {
      reel.tape.rewind()
      this.shelf.push(reel)
    } else {
      reel.tape.close()
    }
    this.announce()
  }

  /** Gives the reel on a drive the name that jobs will ask for. */
  nameReel(name: string, vsn: string): void {
    const { reel } = this.slotOf(name)
    if (!reel) throw new UserError(`There is no tape on ${name}`)
    reel.mount.vsn = this.checkedVsn(vsn)
    this.changed.raise()
  }

  close(): void {
    for (const reel of [...this.slots.map((slot) => slot.reel), ...this.shelf]) reel?.tape.close()
  }

  summarise(): TapeDriveStatus[] {
    return this.slots.map(({ name, reel, job }) => ({
      kind: 'tape',
      name,
      job: job?.id ?? null,
      reel: reel
        ? {
            path: reel.mount.path,
            vsn: reel.vsn,
            labelled: reel.tape.labelVsn !== null,
            ring: reel.tape.ring,
            container: reel.tape.container,
            position: reel.tape.position,
            notes: reel.tape.notes,
          }
        : null,
    }))
  }

  /** Deferred, because a request's `check` may be what made the change. */
  private announce(): void {
    queueMicrotask(() => this.changed.raise())
  }

  private checkedVsn(name: string): string {
    const vsn = name.toUpperCase()
    const fault = this.system.checkVolumeName('tape', vsn)
    if (fault) throw new UserError(`${name} cannot be a VSN: ${fault}`)
    return vsn
  }

  private slotNamed(name: string): Slot | undefined {
    return this.slots.find((slot) => slot.name === name.toUpperCase())
  }

  private slotOf(name: string): Slot {
    const slot = this.slotNamed(name)
    if (slot) return slot
    const names = this.slots.map((each) => each.name).join(', ')
    throw new UserError(`There is no tape drive ${name}; the drives are ${names}`)
  }

  /** Undefined means the shelf. */
  private chooseSlot(path: string, unit: string | undefined): Slot | undefined {
    const holder = this.slots.find((slot) => slot.reel?.mount.path === path)
    if (holder || this.shelf.some((reel) => reel.mount.path === path)) {
      throw new UserError(`${path} is already on ${holder?.name ?? 'line'}`)
    }
    if (unit !== undefined) {
      const slot = this.slotOf(unit)
      if (slot.reel) throw new UserError(`${slot.name} already holds a tape; unload it first`)
      return slot
    }
    const empty = this.slots.filter((slot) => !slot.reel)
    const slot = empty.find((each) => !each.job) ?? empty.at(0)
    if (!slot && !this.hasShelf) throw new UserError('Every tape drive is full; unload one first')
    return slot
  }

  private fetchFromShelf(vsn: string): Slot | undefined {
    const index = this.shelf.findIndex((reel) => reel.vsn === vsn)
    const free = this.slots.filter((slot) => !slot.job)
    const slot = this.slots.find((each) => !each.reel) ?? free.at(-1)
    if (index < 0 || !slot) return undefined
    const [reel] = this.shelf.splice(index, 1, ...(slot.reel ? [slot.reel] : []))
    slot.reel = reel
    return slot
  }
}
