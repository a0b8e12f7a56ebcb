import { UserError } from '#media/errors'
import { hasExpired } from '#media/tape/labelDates'
import { type Label, parseFileLabel } from '#media/tape/labels'
import type { Tape } from '#media/tape/tape'
import type { Define } from '../controlLanguage/define'
import { type BlockSink, type Closing, USUAL_CLOSING } from '../dataManagement/accessMethod'
import { tapeBlockOf } from '../dataManagement/blocks'
import { DataError } from '../dataManagement/dataError'
import { OWNER, VOLUME_SERIAL } from '../names'
import type { RunningJob } from '../supervisor/runningJob'
import { headerLabelsOf, readLabelsUntil, trailerOf, volumeLabelOf } from './labels'
import { type Mounted, unloadChoice } from './tapeUnits'

interface NewLabel {
  serial: string
  owner?: string
}

function readNewLabel(reply: string): NewLabel {
  const [, serial = '', owner] = /^VOL=([^,]*)(?:,OWNER=(.*))?$/.exec(reply.toUpperCase()) ?? []
  if (VOLUME_SERIAL.pattern.test(serial) && OWNER.pattern.test(owner ?? ' '))
    return { serial, owner }
  throw new UserError('REPLY RETRY, ABORT OR VOL=SERIAL[,OWNER=NAME]')
}

/** Whether a reel may be written over: its file has expired, or the operator accepts it. */
export async function mayOverwrite(job: RunningJob, volume: Mounted): Promise<boolean> {
  const { tape, drive, serial } = volume
  tape.rewind()
  const header = tape.labelVsn === null ? undefined : readLabelsUntil(tape, 'HDR1')
  tape.rewind()
  const { name = '', expires = '' } = header ? parseFileLabel(header) : {}
  if (hasExpired(expires, job.now)) return true
  return job.operator.ask(job, {
    text: `UNEXPIRED FILE ${name} ON ${serial}`,
    answers: { RETRY: false, ACCEPT: true },
    refusal: new DataError('LABEL ERROR'),
    commands: [unloadChoice(drive)],
  })
}

/** Writes one file, labelled or not, from the load point of each of its volumes. */
export class TapeOutput implements BlockSink {
  /** The volumes so far. */
  readonly serials: string[] = []
  private volume: Mounted | undefined
  private header: Label[] = []
  private blocks = 0

  constructor(
    private readonly job: RunningJob,
    private readonly define: Define,
    private readonly isLabelled: boolean,
    private readonly hasHeaders: boolean,
  ) {}

  async open(): Promise<void> {
    const { job, serials } = this
    const serial = this.define.VOLUME?.serials.at(serials.length)
    const suits = ({ labelVsn }: Tape): boolean =>
      !this.isLabelled || labelVsn === null || labelVsn === (serial ?? labelVsn)
    while (!this.volume) {
      const volume = await job.tapeUnits.mount({
        serial,
        sequence: serials.length + 1,
        ring: true,
        suits,
      })
      try {
        const isOn = (): boolean => volume.drive.reel?.tape === volume.tape
        if (!(await mayOverwrite(job, volume)) || !isOn()) continue
        const label = this.isLabelled ? await this.labelFor(volume) : 'none'
        if (label !== 'retry' && isOn()) this.begin(volume, label)
      } finally {
        if (!this.volume) job.tapeUnits.dismount(volume, USUAL_CLOSING)
      }
    }
  }

  async makeRoom(): Promise<void> {
    if (!this.volume || (this.volume.tape.pastEndOfReel && this.blocks > 0))
      await this.switchVolume()
  }

  write(records: Uint8Array): void {
    this.volume?.tape.write(this.hasHeaders ? tapeBlockOf(records) : records)
    this.blocks++
  }

  async switchVolume(): Promise<void> {
    this.finish('EOV', USUAL_CLOSING)
    await this.open()
  }

  close(closing: Closing): void {
    this.finish('EOF', closing)
  }

  /** The volume label to write, if the reel needs one. */
  private async labelFor({ tape, drive, serial }: Mounted): Promise<NewLabel | 'none' | 'retry'> {
    if (tape.labelVsn !== null) return 'none'
    if (tape.isBlank && serial !== '') return { serial }
    return this.job.operator.ask<NewLabel | 'retry'>(this.job, {
      text: `NO VOLUME LABEL ON ${drive.name}`,
      answers: { RETRY: 'retry' },
      typed: { form: 'VOL=SERIAL[,OWNER=NAME]', read: readNewLabel },
      refusal: new DataError('LABEL ERROR'),
      commands: [unloadChoice(drive)],
    })
  }

  private begin(volume: Mounted, label: NewLabel | 'none'): void {
    const { job, define, serials } = this
    const { tape, drive } = volume
    const { serial } = label === 'none' ? volume : label
    if (serial !== '' && drive.reel?.mount.vsn !== serial && VOLUME_SERIAL.pattern.test(serial)) {
      job.machine.tapes.nameReel(drive.name, serial)
    }
    if (this.isLabelled) {
      if (label === 'none') tape.space()
      else tape.write(volumeLabelOf(serial, label.owner).toBlock())
      this.header = headerLabelsOf({
        name: define.FILENAME,
        firstVolume: serials.at(0) ?? serial,
        volume: serials.length + 1,
        created: job.now,
        retention: define.RETENTION,
      })
      for (const each of this.header) tape.write(each.toBlock())
    } else if (tape.labelVsn !== null) {
      job.operator.tell(job, `VOLUME LABEL OVERWRITTEN ON ${drive.name}`)
    }
    tape.writeMark()
    if (!define.VOLUME) job.log(`TAPE FILE ${define.FILENAME} IS ON ${serial || drive.name}`)
    serials.push(serial)
    this.blocks = 0
    this.volume = volume
  }

  private finish(kind: 'EOF' | 'EOV', closing: Closing): void {
    const { volume } = this
    if (!volume) return
    const { tape } = volume
    this.volume = undefined
    tape.writeMark()
    for (const label of trailerOf(this.header, kind, this.blocks)) tape.write(label.toBlock())
    if (this.isLabelled) tape.writeMark()
    tape.writeMark()
    tape.flush()
    this.job.tapeUnits.dismount(volume, closing)
  }
}
