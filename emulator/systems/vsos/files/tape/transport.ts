import { hasExpired } from '#media/tape/labelDates'
import { writeLabelGroup } from '#media/tape/labelGroups'
import {
  countsBlocks,
  FILE_COLUMNS,
  findLabel,
  trailerLabels,
  type Label,
} from '#media/tape/labels'
import { acceptMark } from '#media/tape/motion'
import type { Tape } from '#media/tape/tape'
import { status } from '../../status'
import { NotReady } from '../notReady'
import type { JobFiles } from '../jobFiles'
import { decodeBlock, encodeBlock, GROUP_LEVEL, type Block } from './blockFormats'
import type { Directory, Entry } from './directory'
import { onTape, TapeError } from './ioError'
import { HEADER_IDS, newVolumeLabel, readLabels, TRAILER_IDS, VOLUME_IDS } from './labels'
import { isVariable } from './settings'
import type { Place, VolumeSet } from './volumeSet'

const TAPE_MARK: Block = { data: new Uint8Array(), level: GROUP_LEVEL }

/** Labels that a program adds at a change of reels. */
export interface ReelLabels {
  endOfVolume: Label[]
  beginningOfVolume: Label[]
}

/** Moves one file's blocks to and from its reels. On a V tape, an empty block is a tape mark. */
export class Transport {
  /** Where the next block is read or written. */
  place: Place
  /** The program wants to hear of the end of a reel, and change it itself. */
  stopsAtEndOfTape = false
  /** Reading has met the end of a reel, and the file goes on. */
  private isAtEndOfVolume = false
  /** Where the data starts on each of the file's reels. */
  private readonly starts: Place[]

  constructor(
    private readonly files: JobFiles,
    private readonly set: VolumeSet,
    private readonly directory: Directory,
    /** Of an unlabelled file too, whose trailer repeats a header that is not on the tape. */
    readonly entry: Entry,
  ) {
    this.place = entry.data
    this.starts = [entry.data]
  }

  get section(): number {
    return this.place.reel - this.entry.data.reel + 1
  }

  /** Blocks before the head on this reel, labels left out. */
  get blockCount(): number {
    return this.place.position - this.starts[this.section - 1].position
  }

  /** The next block and its place, or undefined at the end of the file. */
  read(name: string): (Block & { place: Place }) | undefined {
    const { format, noiseSize, recoversErrors } = this.set.settings
    for (;;) {
      if (this.isAtEndOfVolume) throw this.endOfTape(name, false)
      const { place } = this
      const tape = this.set.at(place)
      const object = onTape(name, 'READ', () => tape.read())
      if (object.kind === 'damage') {
        throw new TapeError(name, 'READ PARITY ERROR UNRECOVERABLE', object.cause)
      }
      if (object.kind === 'end') {
        if (this.set.isLabelled) throw new TapeError(name, 'BLANK TAPE ENCOUNTERED DURING READ')
        return undefined
      }
      if (object.kind === 'mark') {
        const meaning = onTape(name, 'READ', () => this.meaningOfMark(name, tape))
        if (meaning === 'file') return undefined
        this.isAtEndOfVolume = meaning === 'volume'
        if (this.isAtEndOfVolume) continue
      }
      this.place = { reel: place.reel, position: place.position + 1 }
      if (object.kind === 'mark') return { ...TAPE_MARK, place }
      if (object.data.length <= noiseSize) continue
      if (object.flagged && recoversErrors) {
        throw new TapeError(name, 'READ PARITY ERROR UNRECOVERABLE')
      }
      const block = decodeBlock(format, object.data)
      if (!block) throw new TapeError(name, 'TAPE FORMAT MISMATCH', `IT IS NOT TF=${format}`)
      return { ...block, place }
    }
  }

  moveTo(place: Place): void {
    this.place = place
    this.isAtEndOfVolume = false
  }

  /** Destroys all that lies beyond a place. */
  beginWriting(name: string, place: Place): void {
    const tape = this.set.at(place)
    onTape(name, 'WRITE', () => tape.erase())
    this.moveTo(place)
    this.directory.endWith(this.entry)
  }

  get isReelFull(): boolean {
    return this.blockCount > 0 && this.set.at(this.place).pastEndOfReel
  }

  /** Returns where the block went. */
  write(name: string, block: Block): Place {
    const { place } = this
    const { format } = this.set.settings
    const tape = this.set.at(place)
    const bytes = encodeBlock(format, block, this.blockCount)
    onTape(name, 'WRITE', () => (bytes.length > 0 ? tape.write(bytes) : tape.writeMark()))
    this.place = { reel: place.reel, position: place.position + 1 }
    return place
  }

  /** Ends the file, and returns the labels that did so. */
  writeTrailer(name: string, userLabels: readonly Label[]): Label[] {
    const tape = this.set.at(this.place)
    const labels = this.hasTrailerLabels ? [...this.trailer('EOF'), ...userLabels] : []
    onTape(name, 'WRITE', () => {
      tape.writeMark()
      if (labels.length > 0) writeLabelGroup(tape, labels)
      this.directory.noteEnd({ reel: this.place.reel, position: tape.position })
      tape.writeMark()
      tape.flush()
    })
    return labels
  }

  /** What to throw where the file must go on to another reel. */
  endOfTape(name: string, isWriting: boolean): Error {
    if (this.stopsAtEndOfTape) return status(1489, name)
    return new NotReady(async () => void (await this.switchReels(name, isWriting)))
  }

  get needsReel(): boolean {
    return this.isAtEndOfVolume
  }

  /** Returns the labels that it wrote or read. */
  async switchReels(name: string, isWriting: boolean, user?: ReelLabels): Promise<ReelLabels> {
    const { place, section } = this
    const reel = place.reel + 1
    const labels: ReelLabels = { endOfVolume: [], beginningOfVolume: [] }
    let start: Place
    if (isWriting) {
      labels.endOfVolume = this.endVolume(name, user?.endOfVolume ?? [])
      await this.set.mount(reel)
      const tape = this.set.at({ reel, position: 0 })
      const added = user?.beginningOfVolume ?? []
      labels.beginningOfVolume = onTape(name, 'WRITE', () => this.beginVolume(name, tape, added))
      start = { reel, position: tape.position }
    } else {
      const continuation = await this.directory.continuation(reel)
      labels.beginningOfVolume = continuation.labels
      start = continuation.data
    }
    this.starts[section] = start
    this.moveTo(start)
    this.files.holder.log(`FILE ${name} CONTINUES ON VSN ${this.set.vsn}`)
    return labels
  }

  private get hasTrailerLabels(): boolean {
    return this.set.isLabelled || !isVariable(this.set.settings.format)
  }

  private header(section: number): Label {
    const [label] = this.entry.labels
    return label.with(FILE_COLUMNS.section, (label.number(FILE_COLUMNS.section) || 1) + section - 1)
  }

  private trailer(kind: 'EOF' | 'EOV'): Label[] {
    return trailerLabels([this.header(this.section)], kind, this.blockCount)
  }

  /** With no labels, a reel that goes on ends in one tape mark, and a file in two. */
  private endVolume(name: string, userLabels: readonly Label[]): Label[] {
    const tape = this.set.at(this.place)
    const labels = this.hasTrailerLabels ? [...this.trailer('EOV'), ...userLabels] : []
    onTape(name, 'WRITE', () => {
      tape.writeMark()
      if (labels.length === 0) return
      writeLabelGroup(tape, labels)
      tape.writeMark()
    })
    return labels
  }

  private beginVolume(name: string, tape: Tape, userLabels: readonly Label[]): Label[] {
    const { set } = this
    if (!set.isLabelled) return []
    readLabels(tape, VOLUME_IDS)
    const expires = readLabels(tape, HEADER_IDS).at(0)?.field(FILE_COLUMNS.expires) ?? ''
    if (!hasExpired(expires, new Date(this.files.now))) throw status(1763, name)
    const labels = [
      set.volumeLabels.at(0) ?? newVolumeLabel(set.labelCode, set.vsn),
      ...userLabels.filter((label) => VOLUME_IDS.test(label.id)),
      this.header(this.section + 1),
      ...userLabels.filter((label) => HEADER_IDS.test(label.id)),
    ]
    tape.rewind()
    writeLabelGroup(tape, labels)
    return labels
  }

  private meaningOfMark(name: string, tape: Tape): 'group' | 'file' | 'volume' {
    const { set } = this
    const { format, ignoresEndOfInformation, vsns } = set.settings
    const labels = this.hasTrailerLabels ? readLabels(tape, TRAILER_IDS) : []
    const trailer = findLabel(labels, 'EOF1') ?? findLabel(labels, 'EOV1')
    if (trailer) {
      this.checkCount(trailer)
      return trailer.id === 'EOF1' ? 'file' : 'volume'
    }
    if (set.isLabelled) {
      if (format === 'NV') return 'group'
      throw new TapeError(name, 'UNRECOGNIZABLE TRAILER LABEL')
    }
    if (acceptMark(tape)) return ignoresEndOfInformation ? 'group' : 'file'
    if (tape.space() !== 'end') return 'group'
    return set.reel + 1 < vsns.length ? 'volume' : 'file'
  }

  private checkCount(trailer: Label): void {
    const { blockCount, files } = this
    if (countsBlocks(trailer, blockCount)) return
    files.holder.log(`DEV${this.set.drive?.name} BLOCK COUNT MISMATCH`)
    files.holder.log(`CURRENT BLOCK COUNT=${blockCount}`)
    files.holder.log(`LABEL BLOCK COUNT=${trailer.number(FILE_COLUMNS.blockCount)}`)
  }
}
