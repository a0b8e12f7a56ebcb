import type { Reel, TapeDrive, TapeDrives } from '#kernel/tapeDrives'
import type { Tape } from '#media/tape/tape'
import type { Choice } from '#protocol/operator'
import type { Define } from '../controlLanguage/define'
import type { Closing } from '../dataManagement/accessMethod'
import { DataError } from '../dataManagement/dataError'
import { StepError } from '../stepError'
import type { RunningJob } from '../supervisor/runningJob'

interface Wanted {
  /** Missing when the operator is to choose: a scratch tape, or a file's next volume. */
  serial?: string
  sequence: number
  ring: boolean
  /** Whether the labels on a reel, or the lack of them, suit the file. */
  suits(tape: Tape): boolean
}

/** A reel that an open file has to itself. */
export interface Mounted {
  drive: TapeDrive
  tape: Tape
  serial: string
}

export function unloadChoice({ name }: TapeDrive): Choice {
  return { label: `Unload ${name}`, entry: `UNLOAD ${name}` }
}

function hasSerial(reel: Reel | undefined, serial: string | undefined): boolean {
  return serial !== undefined && (reel?.vsn === serial || reel?.tape.labelVsn === serial)
}

/** The tape units that are assigned to a job's step, and the reels that it asks for. */
export class TapeUnits {
  private readonly tapes: TapeDrives
  private readonly busy = new Set<TapeDrive>()
  /** Closed with REWIND=NO. The job keeps these units, so that the next step finds them so. */
  private readonly positioned = new Set<TapeDrive>()
  private firstSerials: (string | undefined)[] = []

  constructor(private readonly job: RunningJob) {
    this.tapes = job.machine.tapes
  }

  /** Waits until the step can have all its units at once. */
  async reserve(defines: readonly Define[]): Promise<void> {
    const { tapes, job } = this
    const named = defines.map(({ VOLUME }) => VOLUME?.serials[0])
    this.firstSerials = named.filter((serial, at) => !serial || named.indexOf(serial) === at)
    if (this.firstSerials.length > tapes.all.length) {
      throw new StepError(`CL014 A STEP MAY HAVE ${tapes.all.length} TAPE UNITS`)
    }
    await job.task.waitUntil('tape units', tapes.changed, () => {
      const units = this.chooseUnits()
      for (const unit of units ?? []) tapes.assign(unit, job.job)
      return units
    })
  }

  async mount(wanted: Wanted): Promise<Mounted> {
    const { serial, sequence, ring } = wanted
    const rejected = new Set<Reel>()
    let drive = this.findReady(wanted, rejected)
    if (!drive) {
      const unit = this.clearUnit(wanted)
      const shown = serial ?? (ring ? 'SCRTCH' : 'NEXT')
      const text = `MOUNT ${shown} SEQ ${sequence} ON ${unit.name} FOR ${this.job.name}`
      const lacksRing = this.tapes.all.some(
        ({ reel }) => hasSerial(reel, serial) && !reel?.tape.ring,
      )
      const detail = `TAPE ${shown} ${ring && lacksRing ? 'HAS NO WRITE RING' : 'IS NOT MOUNTED'}`
      const refusal = new DataError('VOLUME NOT AVAILABLE', detail)
      drive = await this.ask({ text, refusal }, wanted, unit, rejected)
    }
    for (;;) {
      const mounted = this.accept(drive, wanted)
      if (mounted) return mounted
      const { reel } = drive
      if (reel) rejected.add(reel)
      const label = reel?.tape.labelVsn
      const detail = `THE TAPE ON ${drive.name} HAS ${label ? `THE LABEL ${label}` : 'NO VOLUME LABEL'}`
      const question = {
        text: `WRONG VOLUME ON ${drive.name}`,
        refusal: new DataError('LABEL ERROR', detail),
        commands: [unloadChoice(drive)],
      }
      drive = await this.ask(question, wanted, drive, rejected)
    }
  }

  /** The file has finished with the reel. */
  dismount({ drive, tape }: Mounted, { rewinds, locks }: Closing): void {
    this.busy.delete(drive)
    // The operator may have taken it off while a question about it was open.
    if (drive.reel?.tape !== tape) return
    if (locks) return this.tapes.unload(drive.name, this.job.job)
    if (rewinds) return tape.rewind()
    tape.flush()
    this.positioned.add(drive)
  }

  endStep(): void {
    this.busy.clear()
    for (const drive of this.own) if (!this.positioned.has(drive)) this.tapes.release(drive)
  }

  private get own(): TapeDrive[] {
    return this.tapes.all.filter(({ job }) => job === this.job.job)
  }

  private isOpenToUs({ job }: TapeDrive): boolean {
    return job === undefined || job === this.job.job
  }

  /** The units that hold the step's reels, and others for the rest; empty ones if possible. */
  private chooseUnits(): TapeDrive[] | undefined {
    const { all } = this.tapes
    const holding = this.firstSerials.flatMap(
      (serial) => all.find(({ reel }) => hasSerial(reel, serial)) ?? [],
    )
    if (!holding.every((drive) => this.isOpenToUs(drive))) return undefined
    const others = all
      .filter((drive) => this.isOpenToUs(drive) && !holding.includes(drive))
      .sort((one, other) => Number(Boolean(one.reel)) - Number(Boolean(other.reel)))
    const units = [...holding, ...others].slice(0, this.firstSerials.length)
    return units.length === this.firstSerials.length ? units : undefined
  }

  /** Units of the step that no file is using or will start on; empty ones first. */
  private get spares(): TapeDrive[] {
    const isAwaited = ({ reel }: TapeDrive): boolean =>
      this.firstSerials.some((serial) => hasSerial(reel, serial))
    const rank = (drive: TapeDrive): number =>
      Number(Boolean(drive.reel)) + Number(isAwaited(drive))
    return this.own.filter((drive) => !this.busy.has(drive)).sort((a, b) => rank(a) - rank(b))
  }

  /** An empty unit for the operator to mount on, taking a reel off only if there is none. */
  private clearUnit({ serial, ring }: Wanted): TapeDrive {
    const { tapes, job } = this
    const ringless = this.spares.find(({ reel }) => ring && hasSerial(reel, serial))
    if (ringless && job.machine.attended) {
      job.operator.tell(job, `${serial} ON ${ringless.name} HAS NO WRITE RING`)
      tapes.unload(ringless.name, job.job)
    }
    const [spare] = this.spares
    if (!spare) throw new DataError('VOLUME NOT AVAILABLE', 'THE STEP HAS NO TAPE UNIT LEFT')
    if (!spare.reel) return spare
    const empty = tapes.all.find((drive) => !drive.reel && !drive.job)
    if (empty) this.take(empty)
    else tapes.unload(spare.name, job.job)
    return empty ?? spare
  }

  /** Makes a unit the step's, in exchange for one that it can spare. */
  private take(drive: TapeDrive): void {
    if (drive.job) return
    const spare = this.spares.find((each) => !this.positioned.has(each))
    if (spare) this.tapes.release(spare)
    this.tapes.assign(drive, this.job.job)
  }

  /** A unit with the wanted reel. Any blank tape with a ring is a scratch tape. */
  private findReady({ serial, ring }: Wanted, rejected: ReadonlySet<Reel>): TapeDrive | undefined {
    // This also brings a reel in from the shelf.
    if (serial !== undefined) this.tapes.find(serial)
    const drive = this.tapes.all.find((each) => {
      const { reel } = each
      if (!reel || rejected.has(reel) || !this.isOpenToUs(each)) return false
      if (ring && !reel.tape.ring) return false
      if (serial !== undefined) return hasSerial(reel, serial)
      const isNamedByStep = this.firstSerials.some((other) => hasSerial(reel, other))
      return ring && reel.tape.isBlank && !isNamedByStep && !this.busy.has(each)
    })
    if (drive && this.busy.has(drive)) {
      throw new DataError('USAGE CONFLICT', `TAPE ${serial} IS OPEN UNDER ANOTHER IDENTIFIER`)
    }
    if (drive) this.take(drive)
    return drive
  }

  private ask(
    question: { text: string; refusal: DataError; commands?: Choice[] },
    wanted: Wanted,
    unit: TapeDrive,
    rejected: ReadonlySet<Reel>,
  ): Promise<TapeDrive> {
    const { job, tapes } = this
    const before = new Set(tapes.all.map(({ reel }) => reel))
    const isOffered = (drive: TapeDrive): boolean =>
      drive.reel !== undefined &&
      !before.has(drive.reel) &&
      (drive === unit || (wanted.serial === undefined && !drive.job))
    return job.operator.ask(job, {
      ...question,
      tape: { vsn: wanted.serial, ring: wanted.ring },
      check: () => {
        const drive = this.findReady(wanted, rejected) ?? tapes.all.find(isOffered)
        if (drive) this.take(drive)
        return drive
      },
    })
  }

  /** A reel with no name takes the one that was asked for. */
  private accept(drive: TapeDrive, { serial, ring, suits }: Wanted): Mounted | undefined {
    const { reel } = drive
    if (!reel || (ring && !reel.tape.ring) || !suits(reel.tape)) return undefined
    if (serial !== undefined && reel.vsn === null) this.tapes.nameReel(drive.name, serial)
    if (serial !== undefined && !hasSerial(reel, serial)) return undefined
    this.busy.add(drive)
    this.positioned.delete(drive)
    return { drive, tape: reel.tape, serial: serial ?? reel.tape.labelVsn ?? reel.vsn ?? '' }
  }
}
