// Getting a reel: at once if it is on line, and otherwise by asking the operator.
import type { Question } from '#kernel/requests'
import type { Reel, TapeDrive } from '#kernel/tapeDrives'
import { UserError } from '#media/errors'
import type { Choice, WantedTape } from '#protocol/operator'
import type { ControlPoint } from '../job/controlPoint'
import { StepAbort } from '../job/stepAbort'
import { assignPrefix, ordinalOf, unitOfReply } from './equipmentRequest'
import { deviceTypeOf, SCRATCH, type TapeOptions } from './options'

/** Reels that the operator has given up to any job that asks for a scratch tape. */
export const scratchReels = new WeakSet<Reel>()

export interface MountNeed {
  fileName: string
  options: TapeOptions
  /** Missing when the operator is to choose. */
  vsn: string | undefined
  /** ASSIGN's drive. */
  unit?: string
  /** The job cannot go on without the write ring. */
  needsRing: boolean
  /** It is likely to write, so the window should offer to mount with the ring in. */
  expectsToWrite: boolean
  /** At a reel switch: the reel just finished. Its drive's next reel is taken without a word. */
  previous?: { drive: TapeDrive; reel: Reel }
}

export interface LoadedDrive {
  drive: TapeDrive
  reel: Reel
}

/** Why a job still waits. */
type Obstacle = 'MOUNT' | 'RING CONFLICT' | 'IN USE' | 'UNIT OFF'

/** One wait for a reel. When the obstacle changes it is answered with the new one, and put again. */
export class MountQuestion implements Question<LoadedDrive | Obstacle> {
  readonly obstacle: Obstacle
  readonly replyPrefix: string | undefined
  readonly reply: ((text: string) => LoadedDrive) | undefined

  constructor(
    readonly controlPoint: ControlPoint,
    readonly need: MountNeed,
  ) {
    this.obstacle = this.obstacleAt(this.wantedDrive()) ?? 'MOUNT'
    const operatorChooses = need.unit === undefined && this.namedVsn === undefined
    this.replyPrefix = operatorChooses ? assignPrefix(controlPoint) : undefined
    this.reply = operatorChooses ? (text) => this.takeChosen(text) : undefined
  }

  get text(): string {
    const { fileName, options, unit, vsn, needsRing, previous } = this.need
    const { jsn } = this.controlPoint
    const type = deviceTypeOf(options)
    const wanted = vsn === undefined ? unit : `VSN=${vsn}`
    if (wanted === undefined) {
      return `${jsn} REQUEST ${fileName}, ${type}${previous ? ', NEXT REEL' : ''}.`
    }
    const what = `${wanted} FOR ${fileName}${needsRing ? ', RING IN' : ''}`
    return `${jsn} CHECK E,P DISPLAY. ${this.obstacle}, ${what}.`
  }

  get tape(): WantedTape | undefined {
    if (this.obstacle !== 'MOUNT') return undefined
    return { vsn: this.namedVsn, ring: this.need.needsRing || this.need.expectsToWrite }
  }

  /** They follow the reels that are on line now. */
  get choices(): Choice[] {
    const unit = this.wantedDrive()?.name
    if (unit && this.obstacle === 'RING CONFLICT') {
      return [{ label: `Unload ${unit}`, entry: `UNLOAD,${ordinalOf(unit)}.` }]
    }
    if (unit && this.obstacle === 'UNIT OFF') {
      return [{ label: `Turn ${unit} on`, entry: `ON,EQ=${ordinalOf(unit)}.` }]
    }
    if (unit) return []
    return this.usableDrives().flatMap((drive) => this.choiceOf(drive) ?? [])
  }

  check(): LoadedDrive | Obstacle | undefined {
    const drive = this.wantedDrive() ?? this.offeredDrive()
    const obstacle = this.obstacleAt(drive)
    if (drive?.reel && !obstacle) return this.take(drive, drive.reel)
    return obstacle === this.obstacle ? undefined : obstacle
  }

  private get namedVsn(): string | undefined {
    return this.need.vsn === SCRATCH ? undefined : this.need.vsn
  }

  private choiceOf({ name, reel }: TapeDrive): Choice | undefined {
    const vsn = this.namedVsn
    if (vsn === undefined) {
      const label = `Assign ${name}${reel?.vsn ? ` (${reel.vsn})` : ''}`
      return { label, entry: `${this.replyPrefix}${ordinalOf(name)}.` }
    }
    if (reel?.vsn !== null) return undefined
    return { label: `${name} is ${vsn}`, entry: `VSN,${ordinalOf(name)},${vsn}.` }
  }

  private wantedDrive(): TapeDrive | undefined {
    const { tapes } = this.controlPoint.machine
    if (this.need.unit !== undefined) return tapes.named(this.need.unit)
    return this.namedVsn === undefined ? undefined : tapes.find(this.namedVsn)
  }

  /** A reel that nobody named, but that the operator plainly meant for this job. */
  private offeredDrive(): TapeDrive | undefined {
    const { vsn, previous } = this.need
    if (this.namedVsn !== undefined) return undefined
    return this.usableDrives().find((drive) =>
      vsn === SCRATCH ? drive.reel && scratchReels.has(drive.reel) : drive === previous?.drive,
    )
  }

  private usableDrives(): TapeDrive[] {
    return this.controlPoint.machine.tapes.all.filter(
      (drive) => !this.obstacleAt(drive) && drive.reel !== this.need.previous?.reel,
    )
  }

  private obstacleAt(drive: TapeDrive | undefined): Obstacle | undefined {
    if (!drive?.reel) return 'MOUNT'
    if (drive.job) return 'IN USE'
    if (this.controlPoint.site.unitsOff.has(drive.name)) return 'UNIT OFF'
    return this.need.needsRing && !drive.reel.tape.ring ? 'RING CONFLICT' : undefined
  }

  private takeChosen(reply: string): LoadedDrive {
    const unit = unitOfReply(this.controlPoint.site, reply)
    const drive = this.controlPoint.machine.tapes.named(unit)
    if (!drive) throw new UserError(`${unit} IS NOT A TAPE UNIT.`)
    if (!drive.reel) throw new UserError(`THERE IS NO TAPE ON ${unit}.`)
    const obstacle = this.obstacleAt(drive)
    if (obstacle) throw new UserError(`${unit} CANNOT BE ASSIGNED. ${obstacle}.`)
    if (drive.reel === this.need.previous?.reel) {
      throw new UserError(`${unit} HOLDS THE REEL THAT THE JOB HAS JUST FINISHED.`)
    }
    return this.take(drive, drive.reel)
  }

  private take(drive: TapeDrive, reel: Reel): LoadedDrive {
    this.controlPoint.machine.tapes.assign(drive, this.controlPoint.job)
    scratchReels.delete(reel)
    return { drive, reel }
  }

  /** The job would wait for itself. */
  refuseIfHeld(): void {
    const drive = this.wantedDrive()
    if (drive?.job !== this.controlPoint.job) return
    const reason = `THIS JOB ALREADY HAS ${drive.reel?.vsn ?? 'IT'} ON ${drive.name}.`
    throw new StepAbort(`EQUIPMENT NOT AVAILABLE FOR ${this.need.fileName}.\n${reason}`, 'PPE')
  }
}

/** Waits until a reel that meets the need has been assigned to the job. */
export async function obtainReel(
  controlPoint: ControlPoint,
  need: MountNeed,
): Promise<LoadedDrive> {
  for (;;) {
    const question = new MountQuestion(controlPoint, need)
    question.refuseIfHeld()
    const answer = await controlPoint.machine.requests.ask(controlPoint.job, question)
    if (typeof answer !== 'string') return answer
  }
}
