import type { Machine } from '#kernel/machine'
import type { Reel, TapeDrive } from '#kernel/tapeDrives'
import { UserError } from '#media/errors'
import { hasExpired } from '#media/tape/labelDates'
import type { Tape } from '#media/tape/tape'
import { formatTitle } from '../../titles'
import { Density, mnemonicOf } from '../attributes/mnemonics'
import { checkVolumeName, SERIAL_LENGTH } from '../equipment'
import { headerOfLabels, LabelKind, type TapeHeader, type Volume, volumeOfLabels } from './labels'
import { readLabels } from './motion'
import { ourVolumeLabel, VolumeType } from './ourLabels'

const OUR_KINDS: number[] = [LabelKind.ours, LabelKind.backup, LabelKind.library]

/** What the system learns of a reel by reading its first labels. */
export interface ReelSurvey {
  drive: TapeDrive
  reel: Reel
  serial: string
  /** Missing on a reel without labels. */
  volume?: Volume
  first?: TapeHeader
  isScratch: boolean
}

export interface DriveDescription {
  serial: string
  density: string
  reel: number
  name: string
  inUse: boolean
}

/** The tape drives, as the MCP keeps track of them. */
export class TapeUnits {
  /** The drives that a file, or a search, has to itself, with how each looked at the time. */
  private readonly taken = new Map<TapeDrive, ReelSurvey>()

  constructor(
    private readonly machine: Machine,
    private readonly unready: ReadonlySet<string>,
    private readonly onChange: () => void,
  ) {}

  /** The reels that could be given to a file, in drive order. */
  get free(): ReelSurvey[] {
    const isFree = (drive: TapeDrive): boolean =>
      !drive.job && !this.taken.has(drive) && !this.unready.has(drive.name)
    return this.machine.tapes.all.filter(isFree).flatMap((drive) => this.survey(drive) ?? [])
  }

  /** Keeps other tasks off a drive. Taking it again notes what has been written since. */
  take(survey: ReelSurvey): void {
    this.taken.set(survey.drive, survey)
  }

  giveBack(drive: TapeDrive): void {
    this.taken.delete(drive)
  }

  /** For PER MT. Undefined for an empty drive. */
  describe(drive: TapeDrive): DriveDescription | undefined {
    const survey = this.taken.get(drive) ?? this.survey(drive)
    if (!survey) return undefined
    const { serial, first, isScratch } = survey
    const name = isScratch ? 'SCRATCH' : first ? formatTitle(first) : 'UNLABELED'
    const density = mnemonicOf(Density, first?.density ?? Density.BPI1600).replace('BPI', '')
    return { serial, density, reel: first?.section ?? 1, name, inUse: this.taken.has(drive) }
  }

  /** PG, or with a serial number SN. */
  purge(unit: string, serial?: string): void {
    const drive = this.machine.tapes.named(unit)
    const survey = drive && !this.taken.has(drive) ? this.survey(drive) : undefined
    if (!survey) throw new UserError(drive?.reel ? `${unit} IS IN USE` : `${unit} HAS NO TAPE`)
    if (!survey.reel.tape.ring) throw new UserError(`${unit} HAS NO WRITE RING`)
    const wanted =
      serial !== undefined && /^\d+$/.test(serial)
        ? serial.padStart(SERIAL_LENGTH, '0')
        : serial?.toUpperCase()
    const fault = wanted === undefined ? undefined : checkVolumeName('tape', wanted)
    if (fault) throw new UserError(`${serial}: ${fault}`)
    writeScratchLabel(survey.reel.tape, wanted ?? survey.serial)
    if (wanted) this.machine.tapes.nameReel(unit, wanted)
    this.onChange()
  }

  private survey(drive: TapeDrive): ReelSurvey | undefined {
    const { reel } = drive
    if (!reel) return undefined
    const { tape } = reel
    try {
      tape.rewind()
      const labels = readLabels(tape)
      tape.rewind()
      const volume = volumeOfLabels(labels)
      const first = volume && headerOfLabels(labels, volume)
      // Another maker's tape is never taken for scratch, since most of them leave out the date.
      const isOurs = volume !== undefined && OUR_KINDS.includes(volume.labelKind)
      const hasLapsed =
        isOurs && (!first || hasExpired(first.expires, new Date(this.machine.clock.now())))
      const isScratch =
        tape.ring &&
        (tape.isBlank ||
          volume?.isPurged === true ||
          hasLapsed ||
          (volume !== undefined && labels.length === 1 && !first))
      return { drive, reel, serial: volume?.serial || (reel.vsn ?? ''), volume, first, isScratch }
    } catch (error) {
      // A reel that cannot be read at all counts as unlabelled; its fault shows when it is used.
      if (error instanceof UserError)
        return { drive, reel, serial: reel.vsn ?? '', isScratch: false }
      throw error
    }
  }
}

export function writeScratchLabel(tape: Tape, serial: string): void {
  tape.rewind()
  tape.write(ourVolumeLabel(serial, VolumeType.scratch).toBlock())
  tape.writeMark()
  tape.writeMark()
  tape.rewind()
}
