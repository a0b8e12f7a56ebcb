import { acceptLabel } from '#media/tape/labelGroups'
import { countsBlocks, FILE_COLUMNS, type Label, parseFileLabel } from '#media/tape/labels'
import type { Tape } from '#media/tape/tape'
import type { Define } from '../controlLanguage/define'
import {
  type Block,
  type BlockSource,
  type Closing,
  USUAL_CLOSING,
} from '../dataManagement/accessMethod'
import { DataError } from '../dataManagement/dataError'
import type { LabelMode } from '../dataManagement/fileDefinition'
import type { Layout } from '../dataManagement/layout'
import type { RunningJob } from '../supervisor/runningJob'
import { refitted } from './directoryFormat'
import { readLabelsUntil } from './labels'
import { type Mounted, unloadChoice } from './tapeUnits'

/** Reads a tape file in any of the five label modes, volume after volume. */
export class TapeInput implements BlockSource {
  private volume: Mounted | undefined
  private sequence = 0
  private blocks = 0
  /** The tape mark after the data, or the end of what can be read, has been reached. */
  private isPastData = false
  private trailer: Label | undefined

  constructor(
    private readonly job: RunningJob,
    private readonly define: Define,
    private readonly mode: LabelMode,
    private readonly layout: Layout,
  ) {}

  async open(rewinds: boolean): Promise<void> {
    const { job, define, mode } = this
    const serial = define.VOLUME?.serials.at(this.sequence)
    const suits = ({ labelVsn }: Tape): boolean => {
      if (mode === 'S') return labelVsn !== null && labelVsn === (serial ?? labelVsn)
      return mode !== 'N' || labelVsn === null
    }
    while (!this.volume) {
      const wanted = { serial, sequence: this.sequence + 1, ring: false, suits }
      const volume = await job.tapeUnits.mount(wanted)
      try {
        if (rewinds) volume.tape.rewind()
        if (await this.passHeader(volume)) this.volume = volume
      } finally {
        if (!this.volume) job.tapeUnits.dismount(volume, USUAL_CLOSING)
      }
    }
    this.sequence++
    this.blocks = 0
    this.isPastData = false
  }

  async read(): Promise<Block | undefined> {
    for (;;) {
      const object = this.isPastData ? undefined : this.volume?.tape.read()
      if (object?.kind === 'block') {
        const detail = `BLOCK ${++this.blocks} WAS RECORDED WITH AN ERROR`
        const fault = object.flagged ? new DataError('READ ERROR', detail) : undefined
        return { data: this.fitted(object.data), fault }
      }
      if (object) this.endData()
      if (object?.kind === 'damage') {
        const detail = `THE IMAGE CANNOT BE READ PAST BYTE ${object.offset}: ${object.cause}`
        throw new DataError('READ ERROR', detail)
      }
      if (this.mode === 'I' || !(await this.nextVolume())) return undefined
    }
  }

  peek(skip: number): Uint8Array | undefined {
    const tape = this.isPastData ? undefined : this.volume?.tape
    if (!tape) return undefined
    const start = tape.position
    let object = tape.read()
    for (let count = 0; count < skip && object.kind === 'block'; count++) object = tape.read()
    for (let count = tape.position - start; count > 0; count--) tape.spaceBackward()
    return object.kind === 'block' ? this.fitted(object.data) : undefined
  }

  async switchVolume(): Promise<boolean> {
    if (this.volume && !this.isPastData && this.mode === 'S') {
      this.blocks += await this.spaceFile(this.volume.tape)
      this.endData()
    }
    this.isPastData = true
    return this.nextVolume()
  }

  close(closing: Closing): void {
    if (this.volume) this.job.tapeUnits.dismount(this.volume, closing)
    this.volume = undefined
  }

  private fitted(block: Uint8Array): Uint8Array {
    const isText = this.layout.hasHeaders && this.volume?.tape.container === 'directory'
    return isText ? refitted(block, this.layout) : block
  }

  /** Moves to the first data block. False if the operator wants to try again. */
  private async passHeader(volume: Mounted): Promise<boolean> {
    const { mode } = this
    const { tape } = volume
    if (mode === 'S') return this.passStandardHeader(volume)
    if (mode === 'I') return true
    const start = tape.position
    if (mode === 'N' || (mode === 'B' && acceptLabel(tape)?.id === 'VOL1')) {
      await this.spaceFile(tape)
      return true
    }
    if (tape.position > start || tape.space() === 'block') tape.spaceBackward()
    return true
  }

  private async passStandardHeader({ tape, drive, serial }: Mounted): Promise<boolean> {
    const { job, define } = this
    const header = await this.findHeader(tape)
    const found = header && parseFileLabel(header).name
    if (found === define.FILENAME) {
      await this.spaceFile(tape)
      return true
    }
    const text = `FILE ${define.FILENAME} NOT ON ${serial}, FOUND ${found ?? 'NO HEADER LABEL'}`
    return job.operator.ask(job, {
      text,
      answers: { RETRY: false },
      refusal: new DataError('LABEL ERROR'),
      commands: [unloadChoice(drive)],
    })
  }

  /** After REWIND=NO the tape may stand in an earlier file's data; the next header counts. */
  private async findHeader(tape: Tape): Promise<Label | undefined> {
    const marksToPass = tape.position === 0 ? 0 : 2
    for (let passed = 0; ; passed++) {
      const header = readLabelsUntil(tape, 'HDR1')
      if (header || passed === marksToPass) return header
      await this.spaceFile(tape)
    }
  }

  /** Moves past the next tape mark, and returns the number of blocks before it. */
  private async spaceFile(tape: Tape): Promise<number> {
    const { task } = this.job
    let blocks = 0
    for (; tape.space() === 'block'; blocks++) if (task.shouldYield) await task.yield()
    return blocks
  }

  private endData(): void {
    const { job, volume, blocks } = this
    this.isPastData = true
    if (!volume || this.mode !== 'S') return
    const label = acceptLabel(volume.tape)
    this.trailer = label && ['EOF1', 'EOV1'].includes(label.id) ? label : undefined
    if (!this.trailer) return job.operator.tell(job, `NO TRAILER LABEL ON ${volume.serial}`)
    if (countsBlocks(this.trailer, blocks)) return
    const stated = this.trailer.number(FILE_COLUMNS.blockCount)
    job.operator.tell(job, `BLOCK COUNT ${blocks}, LABEL SAYS ${stated}`)
  }

  /** With no reel on, an earlier attempt has already found that there is a next volume. */
  private async nextVolume(): Promise<boolean> {
    if (this.volume && !(await this.hasMoreVolumes())) return false
    this.close(USUAL_CLOSING)
    await this.open(true)
    return true
  }

  private async hasMoreVolumes(): Promise<boolean> {
    const { job, define } = this
    if (this.mode === 'S') return this.trailer?.id === 'EOV1'
    if (define.VOLUME?.isList) return this.sequence < define.VOLUME.serials.length
    const text = `MORE VOLUMES FOR ${define.FILENAME}?`
    return job.operator.ask(job, { text, answers: { YES: true, NO: false } })
  }
}
