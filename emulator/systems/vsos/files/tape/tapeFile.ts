import { isDeepStrictEqual } from 'node:util'
import { hasExpired } from '#media/tape/labelDates'
import { writeLabelGroup } from '#media/tape/labelGroups'
import { FILE_COLUMNS, parseFileLabel, parseVolumeLabel, type Label } from '#media/tape/labels'
import { status } from '../../status'
import type { Access } from '../access'
import { withChanges, type FileAttributes, type RecordFormat } from '../attributes'
import { byteCodec, type Device } from '../device'
import { whenReady } from '../notReady'
import type { JobFiles, OpenOptions } from '../jobFiles'
import { OpenFile } from '../openFile'
import { startOfFile, type Cursor } from '../records/codec'
import type { Directory, Entry } from './directory'
import { onTape, TapeError } from './ioError'
import { accessibilityOf, labelDates, newHeaderLabel, newVolumeLabel } from './labels'
import { RecordManagerRecords } from './recordManager'
import { APPEND, checkTapeFormat, type FileSettings, type LabelSettings } from './settings'
import { SystemBlocks } from './systemBlocks'
import { TapeData, type Recording } from './tapeData'
import { Transport } from './transport'
import type { Place, VolumeSet } from './volumeSet'

/** What one opening of a tape file may ask for. */
export interface TapeOpening extends Partial<Omit<FileSettings, 'labelProcessing'>> {
  packsWords?: boolean
  stopsAtEndOfTape?: boolean
  /** To go after HDR1. */
  userLabels?: Label[]
}

/** One tape request: its reels, and the file at which they stand. */
export interface TapeRequest {
  readonly set: VolumeSet
  readonly directory: Directory
  readonly access: Access
  readonly members: Set<TapeFile>
  current?: { file: TapeFile; data: TapeData; cursor: Cursor; recordType: string }
}

function sequenceOf({ labels }: Entry): number {
  return labels[0].number(FILE_COLUMNS.sequence)
}

/** A tape file: the only one of its request, or one that LABEL has named in a multifile set. */
export class TapeFile {
  readonly device = 'NT'
  readonly openings = new Set<OpenFile>()
  label: LabelSettings | undefined
  /** The HDR1 label that this file has written, and so may read back and write under. */
  private written: Entry | undefined

  constructor(
    private readonly files: JobFiles,
    public name: string,
    public attributes: FileAttributes,
    public settings: FileSettings,
    readonly request: TapeRequest,
  ) {}

  get owner(): string {
    return this.files.user.number
  }

  /** Present from the first opening until the set moves to another file. */
  get data(): TapeData | undefined {
    const { current } = this.request
    return current?.file === this ? current.data : undefined
  }

  checkRing(access: Access): void {
    if (access.includes('W') && !this.request.access.includes('W')) throw status(1481, this.name)
  }

  /** Data may go only under an expired label, or one that this file wrote. */
  checkOverwrite(): void {
    const entry = this.data?.transport.entry
    if (entry && entry !== this.written) this.checkExpired(entry)
  }

  /** For `JobFiles.open`. */
  async open(access: Access, format: RecordFormat, options: OpenOptions): Promise<OpenFile> {
    const { request, name } = this
    const { set } = request
    checkTapeFormat(name, set.settings.format, format)
    const busy = [...request.members].find((member) => member.openings.size > 0)
    if (busy) throw status(1690, busy.name)
    const recording = this.recording(format, options.tape)
    const rested = request.current?.file === this && !options.rewind ? request.current : undefined
    const hasMoved = rested !== undefined && rested.cursor.position + rested.cursor.block > 0
    const stays = hasMoved && isDeepStrictEqual(rested.data.recording, recording)
    const data = stays ? rested.data : await this.position(access, recording, options.tape)
    data.transport.stopsAtEndOfTape = options.tape?.stopsAtEndOfTape ?? false
    data.error = undefined
    const opened = new OpenFile(this.files, this, this.deviceFor(data), access, format)
    if (stays) {
      Object.assign(opened.cursor, rested.cursor)
      // The tape rests before the file delimiter, so that more can be added.
      if (rested.cursor.passed && rested.recordType === format.recordType) opened.stepBack()
      opened.cursor.passed = undefined
    }
    request.current = { file: this, data, cursor: opened.cursor, recordType: format.recordType }
    return opened
  }

  /** Moves to the start of the file's data, without writing any label. */
  async rewind(): Promise<void> {
    const { request, data } = this
    if (this.openings.size > 0) throw status(1690, this.name)
    if (data && request.current) {
      await request.set.mount(data.transport.entry.data.reel)
      data.rewind()
      request.current.cursor = startOfFile()
    } else if (!this.attributes.access.includes('W')) {
      await (await this.files.open(this, { rewind: true })).close()
    }
  }

  private recording({ blocking }: RecordFormat, opening: TapeOpening = {}): Recording {
    const { set } = this.request
    const { converts, maximumBlock, recordsPerBlock } = withChanges(this.settings, opening)
    return {
      format: set.settings.format,
      blocking,
      maximumBlock,
      recordsPerBlock,
      translatesEbcdic: converts && blocking !== 'I' && set.labelCode === 'ebcdic',
      packsWords: blocking === 'I' || (!converts && (opening.packsWords ?? false)),
    }
  }

  /** Finds or writes the file's labels. */
  private async position(
    access: Access,
    recording: Recording,
    opening: TapeOpening = {},
  ): Promise<TapeData> {
    const { request, files } = this
    const { set, directory } = request
    request.current?.data.discard()
    request.current = undefined
    const { entry, isNew } = set.isLabelled
      ? await this.findLabels(access, opening.userLabels ?? [])
      : { entry: this.unlabelledEntry(), isNew: access === 'W' }
    if (!isNew && access === 'W' && entry !== this.written) this.checkExpired(entry)
    await set.mount(entry.data.reel)
    const transport = new Transport(files, set, directory, entry)
    const data = new TapeData(this, transport, recording, files.machine.scratchFolder)
    if (isNew) data.cut(startOfFile())
    return data
  }

  private unlabelledEntry(): Entry {
    const start = { reel: 0, position: 0 }
    const labels = [newHeaderLabel(this.request.set.labelCode, { sequence: 1 })]
    return { labels, header: start, data: start }
  }

  private async findLabels(
    access: Access,
    userLabels: Label[],
  ): Promise<{ entry: Entry; isNew: boolean }> {
    const { name, written, request } = this
    const { identifier, sequence } = this.label ?? {}
    const mayWrite = access.includes('W')
    const defaultProcessing = this.attributes.access === 'W' || sequence === APPEND ? 'W' : 'R'
    const wantsLabels = (this.settings.labelProcessing ?? defaultProcessing) === 'W'
    if (wantsLabels && !mayWrite && !written) throw status(1480, name)
    const writes = wantsLabels && (written ? access === 'W' : mayWrite)

    const found = await request.directory.find((entry) => {
      if (written && !writes) return entry === written
      const isNamed = entry.labels[0].field(FILE_COLUMNS.name) === identifier
      if (sequence === undefined) return identifier === undefined || isNamed
      return sequenceOf(entry) === sequence && (writes || identifier === undefined || isNamed)
    })
    if ('labels' in found && !writes) {
      this.checkAccess(found, [this.label?.access, this.label?.originalAccess])
      return { entry: found, isNew: false }
    }

    const target =
      'end' in found && sequence === undefined ? (request.directory.first ?? found) : found
    if ('labels' in target) {
      if (!writes) throw status(1485, name)
      this.checkAccess(target, [this.label?.originalAccess])
      this.checkExpired(target)
      return this.writeLabels(target.header, sequenceOf(target), userLabels)
    }
    // A tape with no file yet takes new labels from anyone who may write on it.
    if (!writes && (target.last || !mayWrite)) throw status(target.last ? 1485 : 1482, name)
    const next = target.last ? sequenceOf(target.last) + 1 : 1
    if (sequence !== undefined && sequence !== APPEND && sequence !== next) throw status(1485, name)
    return this.writeLabels(target.end, next, userLabels)
  }

  private async writeLabels(
    place: Place,
    sequence: number,
    userLabels: Label[],
  ): Promise<{ entry: Entry; isNew: true }> {
    const { label, name, request } = this
    const { set, directory } = request
    if (sequence >= APPEND) throw status(1483, name)
    const tape = await whenReady(() => set.at(place))
    if (place.position === 0 && !tape.isBlank) {
      throw new TapeError(name, 'TAPE THAT SHOULD BE LABELED IS UNLABELED')
    }
    const latest = sequence > 1 ? directory.first?.labels[0].field(FILE_COLUMNS.expires) : undefined
    const header = newHeaderLabel(set.labelCode, {
      name: label?.identifier,
      sequence,
      access: label?.access,
      ...(label && labelDates(this.files.now, label.retentionDays, latest)),
    })
    const labels = [header, ...userLabels]
    onTape(name, 'WRITE', () => {
      if (place.position === 0) {
        set.volumeLabels = [newVolumeLabel(set.labelCode, set.vsn)]
        tape.write(set.volumeLabels[0].toBlock())
      }
      writeLabelGroup(tape, labels)
    })
    const at = (position: number): Place => ({ reel: place.reel, position })
    this.written = {
      labels,
      header: at(tape.position - labels.length - 1),
      data: at(tape.position),
    }
    return { entry: this.written, isNew: true }
  }

  private checkExpired({ labels }: Entry): void {
    const { expires } = parseFileLabel(labels[0])
    if (!hasExpired(expires, new Date(this.files.now))) throw status(1763, this.name)
  }

  private checkAccess({ labels }: Entry, given: (string | undefined)[]): void {
    const access = accessibilityOf(labels[0])
    if (access !== '' && !given.includes(access)) throw status(1635, this.name)
    const volume = this.request.set.volumeLabels.at(0)
    const isOwner = volume !== undefined && parseVolumeLabel(volume).owner.startsWith(this.owner)
    if (access === 'A' && !isOwner) throw status(1761, this.name)
  }

  private deviceFor(data: TapeData): Device {
    const { set } = this.request
    return {
      medium: data,
      codec: (channel) => {
        const { recordType } = channel.format
        if (recordType === 'B') return new SystemBlocks(channel, data, set.settings)
        return recordType === 'L' ? new RecordManagerRecords(channel, data) : byteCodec(channel)
      },
      cut: (cursor) => data.cut(cursor),
      endWriting: (atOnce) => data.endWriting(atOnce),
      rewind: async () => {
        await whenReady(() => data.endWriting())
        await set.mount(data.transport.entry.data.reel)
        data.rewind()
      },
    }
  }
}
