import { writeLabels } from '#media/tape/labelGroups'
import { findLabel, type Label, type LabelCode } from '#media/tape/labels'
import { passMark } from '#media/tape/motion'
import type { Tape, TapeObject } from '#media/tape/tape'
import { FileFault } from '../files/fileFault'
import type { ControlPoint } from '../job/controlPoint'
import { SHORTEST_INTERNAL_BLOCK } from './blocks'
import { checkExpired, newHeader } from './fileHeader'
import { moveTo } from './motion'
import { isStranger, type TapeOptions } from './options'
import type { ReelSet } from './reelSet'
import { readNextReel } from './reelSwitch'
import {
  headerOf,
  newVolumeLabel,
  NO_LABELS,
  ownerText,
  readSection,
  type Section,
} from './section'
import { meaningOfMark, recordTrailer } from './trailer'

/** What the head meets in a file. `end` is its end of information. */
export type Met = TapeObject | { kind: 'endOfReel' }

/** One file's blocks and marks, from reel to reel. Its labels stay out of the reader's way. */
export class Transport {
  /** The part of the file that is on the reel now held. */
  section = NO_LABELS
  /** That reel's VOL1 and first HDR1, whether or not the job asked for labels. */
  volume: Label | undefined
  protector: Label | undefined
  /** Where the file begins, which may be on an earlier reel. */
  start = { reel: 0, section: NO_LABELS }
  /** Data blocks between the section's start and the head. */
  blockCount = 0
  /** The last operation was a write, so the tape does not yet say where the file ends. */
  owesTrailer = false
  private damagedAt: number | undefined
  private readonly warnings = new Set<string>()

  constructor(
    readonly controlPoint: ControlPoint,
    readonly reels: ReelSet,
  ) {}

  get options(): TapeOptions {
    return this.reels.options
  }

  get tape(): Tape {
    return this.reels.tape
  }

  get fileName(): string {
    return this.reels.file.name
  }

  get header(): Label | undefined {
    return headerOf(this.section)
  }

  /** Of coded data, and of new labels. */
  get code(): LabelCode {
    return this.options.conversion ?? (this.protector ?? this.volume)?.code ?? 'ascii'
  }

  get now(): Date {
    return new Date(this.controlPoint.machine.clock.now())
  }

  get isAtSectionStart(): boolean {
    return this.reels.isLoaded && this.tape.position === this.section.dataStart
  }

  get isAtStart(): boolean {
    return this.isAtSectionStart && this.section === this.start.section
  }

  get isInFirstFile(): boolean {
    return this.start.reel === 0 && this.start.section.labelStart === 0
  }

  /** Every reel takes at least one block, however short it is. */
  get isReelFull(): boolean {
    return this.tape.pastEndOfReel && this.blockCount > 0
  }

  get isWritable(): boolean {
    return this.tape.ring && !this.options.processing.has('ringOut')
  }

  /** Tells the job of something odd on the tape, once. */
  warn(message: string): void {
    if (!this.warnings.has(message)) this.controlPoint.dayfile.message(message)
    this.warnings.add(message)
  }

  /** Goes to the first file of the first reel. */
  async toFirstFile(purpose: 'read' | 'label' = 'read'): Promise<void> {
    this.writeTrailer()
    if (this.reels.isLoaded && this.reels.index === 0) this.tape.rewind()
    else await this.reels.load(0, purpose)
    await this.enterReel()
    this.beginFile(this.section)
  }

  /** Makes the section before the head the start of the current file. */
  beginFile(section: Section): void {
    this.section = section
    this.start = { reel: this.reels.index, section }
    this.blockCount = 0
  }

  /** To the start of the file's data, even on an earlier reel. */
  async rewind(): Promise<void> {
    this.writeTrailer()
    if (!this.reels.isLoaded || this.reels.index !== this.start.reel) {
      await this.reels.load(this.start.reel, 'read')
      await this.enterReel()
    }
    this.section = this.start.section
    await this.rewindSection()
  }

  async rewindSection(): Promise<void> {
    this.writeTrailer()
    await this.controlPoint.drive(moveTo(this.tape, this.section.dataStart))
    this.blockCount = 0
    this.damagedAt = undefined
  }

  /** Passes over noise, and goes on to the next reel unless it is to stop at the end of this one. */
  async read(stopAtEndOfReel: boolean = false): Promise<Met> {
    this.writeTrailer()
    for (;;) {
      await this.controlPoint.breathe()
      const met = this.readOnReel()
      if (met.kind === 'endOfReel' && !stopAtEndOfReel) await readNextReel(this)
      else if (!this.isNoise(met)) return met
      else this.warn(`NOISE BLOCKS SKIPPED ON ${this.fileName}.`)
    }
  }

  /** To the end of the file's data on this reel. */
  async skipReel(): Promise<'end' | 'endOfReel'> {
    for (;;) {
      const { kind } = await this.read(true)
      if (kind === 'end' || kind === 'endOfReel') return kind
    }
  }

  /** `end` is the start of the data on this reel: backspacing never leaves it. */
  async readBackward(): Promise<TapeObject> {
    this.writeTrailer()
    this.damagedAt = undefined
    for (;;) {
      await this.controlPoint.breathe()
      if (this.tape.position <= this.section.dataStart) return { kind: 'end' }
      const met = this.tape.readBackward()
      if (met.kind === 'block') this.blockCount--
      if (!this.isNoise(met)) return met
    }
  }

  /** The caller sees to `isReelFull` first. */
  writeBlock(data: Uint8Array): void {
    this.beginWrite()
    this.tape.write(data)
    this.blockCount++
    this.controlPoint.usage.tape++
    if (this.isNoise({ kind: 'block', data, flagged: false })) {
      const limit = `${this.options.noiseFrames} FRAMES`
      this.warn(`A BLOCK ON ${this.fileName} IS UNDER ${limit}, AND WILL BE READ AS NOISE.`)
    }
  }

  writeMark(): void {
    this.beginWrite()
    this.tape.writeMark()
  }

  /** Writes a group of header labels at the head, and gives the section that they open. */
  writeHeader(labels: readonly Label[]): Section {
    const { tape } = this
    const labelStart = tape.position
    writeLabels(tape, labels)
    tape.writeMark()
    this.volume = findLabel(labels, 'VOL1') ?? this.volume
    if (labelStart === 0) this.protector = findLabel(labels, 'HDR1')
    this.section = { labels, labelStart, dataStart: tape.position, isPending: false }
    this.blockCount = 0
    this.owesTrailer = true
    return this.section
  }

  /** Writes the trailer if one is owed, and comes back to the end of the data. */
  writeTrailer(kind: 'EOF' | 'EOV' = 'EOF', userLabels: readonly Label[] = []): void {
    if (!this.owesTrailer) return
    this.owesTrailer = false
    recordTrailer(this, kind, userLabels)
  }

  /** The reel's VOL1 in this code, or a new one that makes the reel the user's. */
  volumeLabel(code: LabelCode): Label {
    if (this.volume?.code === code) return this.volume
    const { site, user } = this.controlPoint
    return newVolumeLabel(code, this.reels.vsn, ownerText(site.family, user.name))
  }

  checkWritable(): void {
    if (!this.isWritable) throw new FileFault('WRITE ON READ-ONLY FILE', this.fileName)
  }

  private isNoise(met: Met): boolean {
    const { format, noiseFrames } = this.options
    const shortest = isStranger(format) ? noiseFrames : SHORTEST_INTERNAL_BLOCK
    return met.kind === 'block' && met.data.length < shortest
  }

  /** From the load point to the first data block. */
  async enterReel(): Promise<void> {
    const { tape, options } = this
    const found = readSection(tape)
    this.volume = findLabel(found.labels, 'VOL1')
    this.protector = headerOf(found)
    this.blockCount = 0
    this.damagedAt = undefined
    this.section = found
    if (options.labels === 'standard') {
      if (this.protector || !(this.volume || tape.isBlank)) return
      const labels = [this.volumeLabel(this.code), newHeader({}, this.code, this.now)]
      this.section = { ...found, labels, isPending: true }
      return
    }
    // Labels cannot be I or SI data, so there they are passed over even if they were not asked for.
    if (this.protector && !isStranger(options.format)) return
    tape.rewind()
    if (options.labels === 'nonstandard') await this.controlPoint.drive(passMark(tape))
    this.section = { ...NO_LABELS, dataStart: tape.position }
  }

  private readOnReel(): Met {
    const { tape, fileName } = this
    if (this.section.isPending) return { kind: 'end' }
    const met = tape.read()
    if (met.kind === 'mark') return meaningOfMark(this)
    if (met.kind === 'block') {
      this.blockCount++
      this.controlPoint.usage.tape++
    } else if (met.kind === 'damage') {
      // The tape cannot move past damage, so a job that reads on after the error meets the end.
      if (this.damagedAt === tape.position) return { kind: 'end' }
      this.damagedAt = tape.position
    } else if (this.header && this.blockCount > 0) {
      this.warn(`${fileName} ENDS WITHOUT A TRAILER LABEL, AND MAY BE INCOMPLETE.`)
    }
    return met
  }

  /** Refuses a write that may not start, and puts a blank reel's labels on it. */
  beginWrite(): void {
    if (this.owesTrailer) return
    this.checkWritable()
    const { section, tape } = this
    if (this.options.labels !== 'standard') {
      checkExpired(this.protector, this.now, this.fileName)
      if (this.volume && tape.position === 0) this.reels.rename(this.reels.vsn)
    } else if (section.isPending) {
      tape.rewind()
      this.beginFile(this.writeHeader(section.labels))
    }
    this.owesTrailer = true
  }
}
