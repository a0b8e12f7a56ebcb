import type { Reel, TapeDrive } from '#kernel/tapeDrives'
import { UserError } from '#media/errors'
import { type Label, type LabelCode } from '#media/tape/labels'
import type { Tape } from '#media/tape/tape'
import { status } from '../../status'
import { NotReady } from '../notReady'
import type { JobFiles } from '../jobFiles'
import { onTape, TapeError } from './ioError'
import { accessibilityOf, readLabels, VOLUME_IDS } from './labels'
import { MAX_VOLUMES, type SetSettings } from './settings'

/** A place on the tapes of a set. Reels are counted from 0. */
export interface Place {
  reel: number
  position: number
}

export function isVsn(text: string): boolean {
  return /^[A-Z0-9]{1,6}$/.test(text)
}

/** The reels of one tape request, of which one at a time is on a drive. */
export class VolumeSet {
  drive: TapeDrive | undefined
  reel = 0
  /** VOL1 and those after it, on the reel that is mounted. None on a blank or unlabelled reel. */
  volumeLabels: Label[] = []

  constructor(
    private readonly files: JobFiles,
    readonly name: string,
    readonly settings: SetSettings,
    private readonly needsRing: boolean,
  ) {}

  get isLabelled(): boolean {
    return this.settings.labelType === 'AN'
  }

  get vsn(): string {
    return this.settings.vsns[this.reel]
  }

  get hasRing(): boolean {
    return this.drive?.reel?.tape.ring ?? false
  }

  get labelCode(): LabelCode {
    return this.volumeLabels.at(0)?.code ?? (this.settings.code === 'EB' ? 'ebcdic' : 'ascii')
  }

  /** The tape, moved to a place. Throws NotReady if that is on another reel. */
  at({ reel, position }: Place): Tape {
    const tape = this.reel === reel ? this.drive?.reel?.tape : undefined
    if (!tape) throw new NotReady(() => this.mount(reel))
    onTape(this.name, 'READ', () => {
      if (position < tape.position - position) tape.rewind()
      while (tape.position !== position) {
        const kind = tape.position < position ? tape.space() : tape.spaceBackward()
        if (kind !== 'end' && kind !== 'damage') continue
        const found = tape.read()
        throw new UserError(found.kind === 'damage' ? found.cause : `${tape.path} has changed`)
      }
    })
    return tape
  }

  /** Puts a reel on a drive, and checks its volume label. */
  async mount(reel: number): Promise<void> {
    if (this.drive && this.reel === reel) return
    await this.fetch(reel)
    try {
      this.checkVolume()
    } catch (error) {
      this.release(false)
      throw error
    }
  }

  /** Waits for the operator, unless the reel is on line. */
  async fetch(reel: number): Promise<Reel> {
    if (reel >= MAX_VOLUMES) throw status(1492, this.name)
    // The last reel stays on line, unless its drive is needed for the next.
    this.release(this.files.machine.tapes.all.every((drive) => drive.reel))
    this.settings.vsns[reel] ??= await this.askForVsn(reel)
    while (!this.drive?.reel) {
      const answer = await this.askForReel(this.settings.vsns[reel])
      if (typeof answer === 'string') this.settings.vsns[reel] = answer
    }
    this.reel = reel
    return this.drive.reel
  }

  release(unloads: boolean): void {
    const { drive } = this
    if (!drive) return
    this.drive = undefined
    const { machine, job } = this.files
    onTape(this.name, 'WRITE', () => {
      try {
        if (unloads && drive.reel) machine.tapes.unload(drive.name, job)
      } finally {
        machine.tapes.release(drive)
      }
    })
  }

  private checkVolume(): void {
    const { name, settings } = this
    const tape = this.at({ reel: this.reel, position: 0 })
    this.volumeLabels = onTape(name, 'READ', () => readLabels(tape, VOLUME_IDS))
    const label = this.volumeLabels.at(0)
    if (!label) return
    if (!this.isLabelled) throw new TapeError(name, 'TAPE THAT SHOULD BE UNLABELED IS LABELED')
    const access = accessibilityOf(label)
    if (access !== '' && access !== settings.volumeAccess) throw status(1768)
    if (settings.code && (settings.code === 'EB') !== (label.code === 'ebcdic')) {
      throw status(1490, name)
    }
  }

  private askForVsn(reel: number): Promise<string> {
    const { job, machine } = this.files
    const which = reel === 0 ? 'INITIAL' : 'NEXT'
    const question = {
      ...this.prompt(`NO ${which} VSN SPECIFIED. TYPE ${job.id}.VSN,vsn`),
      tape: { ring: this.needsRing },
      replyPrefix: `${job.id}.VSN,`,
      reply: checkedVsn,
    }
    return machine.requests.ask(job, question, this.files.task)
  }

  /** The operator may answer with a VSN: for a nameless reel on a drive, or for another reel. */
  private askForReel(vsn: string): Promise<TapeDrive | string> {
    const { job, machine } = this.files
    const { needsRing: ring, settings } = this
    const question = {
      ...this.prompt(`MOUNT VSN=${vsn} DENSITY=${settings.density} RING=${ring ? 'IN' : 'OUT'}`),
      tape: { vsn, ring },
      check: (): TapeDrive | undefined => {
        const drive = machine.tapes.find(vsn)
        if (drive?.job === job) throw status(1762, this.name).because(`THE JOB HAS ${vsn} ALREADY`)
        if (!drive || drive.job || (ring && !drive.reel?.tape.ring)) return undefined
        machine.tapes.assign(drive, job)
        return (this.drive = drive)
      },
      reply: (text: string): string => {
        const named = checkedVsn(text)
        const nameless = machine.tapes.all.find((drive) => !drive.job && drive.reel?.vsn === null)
        if (nameless && !machine.tapes.find(named)) machine.tapes.nameReel(nameless.name, named)
        return named
      },
    }
    return machine.requests.ask<TapeDrive | string>(job, question, this.files.task)
  }

  private prompt(text: string): { text: string; choices: { label: string; entry: string }[] } {
    const { id, name } = this.files.job
    return {
      text: [id, name, text, this.settings.message].filter(Boolean).join(' '),
      choices: [{ label: 'Drop', entry: `${id}.DROP` }],
    }
  }
}

function checkedVsn(text: string): string {
  const vsn = text.trim().toUpperCase()
  if (!isVsn(vsn)) throw new UserError('A VSN IS 1 TO 6 LETTERS OR DIGITS')
  return vsn
}
