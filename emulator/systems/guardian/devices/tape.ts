import type { Eventual } from '#kernel/eventual'
import type { TapeDrive } from '#kernel/tapeDrives'
import { readLabelGroup } from '#media/tape/labelGroups'
import { findLabel, type Label } from '#media/tape/labels'
import type { Tape, TapeObject } from '#media/tape/tape'
import type { TapeDefine } from '../comint/session'
import { DeviceType, type Channel, type Device } from '../fileSystem/device'
import { Errors, FileError } from '../fileSystem/errors'
import { externalName, type FileName } from '../fileSystem/fileNames'
import { Control, MAX_TRANSFER_BYTES, TapeDisposition, type Request } from '../fileSystem/request'
import { processOf, type Process } from '../processes/process'
import { writeHeader, writeTrailer, type NewFile } from './tapeLabels'
import { mountReel } from './tapeMount'

export const TAPE_DRIVES = ['$TAPE', '$TAPE1']
const LABEL_NAME_LENGTH = 17

const drivesInUse = new WeakSet<TapeDrive>()

class TapeChannel implements Channel {
  /** The labels of the file being written, once its first block has been. */
  private header: Label[] | undefined
  private blocksWritten = 0
  private hasPassedLabels = false
  private isAtTrailer = false

  constructor(
    private readonly process: Process,
    private readonly name: FileName,
    private readonly drive: TapeDrive,
    private readonly tape: Tape,
    /** Set if a DEFINE asks for labels. */
    private readonly labels: NewFile | undefined,
  ) {}

  start(request: Request): Eventual<number> {
    switch (request.operation) {
      case 'read':
        return this.read(request)
      case 'write':
        return this.write(request)
      case 'control':
        return this.control(request.code, request.parameter1 ?? 0)
      case 'setMode':
        return Errors.none
      default:
        return Errors.wrongKindOfFile
    }
  }

  close(disposition: number): void {
    drivesInUse.delete(this.drive)
    try {
      this.endFile()
      this.tape.flush()
    } finally {
      if (disposition !== TapeDisposition.leave) this.process.site.machine.tapes.release(this.drive)
    }
  }

  /** A folder mounted as a tape has labels that the user never asked for, so they are passed too. */
  private get readsLabels(): boolean {
    const { container, labelVsn } = this.tape
    return this.labels !== undefined || (container === 'directory' && labelVsn !== null)
  }

  private passLabels(): void {
    if (!this.readsLabels || this.hasPassedLabels) return
    this.hasPassedLabels = true
    if (this.tape.position > 0) return
    const header = findLabel(readLabelGroup(this.tape), 'HDR1')
    if (header && header.code === (this.labels ?? header).code) return
    this.tape.rewind()
    this.hasPassedLabels = false
    throw new FileError(Errors.notFound, this.name, 'the reel has no file with such labels')
  }

  private read(request: Request): number {
    this.passLabels()
    if (this.isAtTrailer) return Errors.endOfFile
    const object = this.tape.read()
    if (object.kind === 'block') request.deliver(object.data)
    if (object.kind === 'block') return object.flagged ? Errors.parity : Errors.none
    if (object.kind === 'damage') {
      throw new FileError(Errors.parity, this.name, `offset ${object.offset}: ${object.cause}`)
    }
    if (object.kind === 'mark' && this.readsLabels) this.passToNextFile()
    return this.errorAt(object.kind, 'forward')
  }

  /** From just past a labelled file's data to the start of the next file's. */
  private passToNextFile(): void {
    readLabelGroup(this.tape)
    this.isAtTrailer = !findLabel(readLabelGroup(this.tape), 'HDR1')
  }

  private write(request: Request): number {
    if (!this.tape.ring) return Errors.noWriteRing
    if (request.writeCount === 0) return Errors.illegalCount
    if (this.labels) this.header ??= writeHeader(this.tape, this.labels)
    this.tape.write(request.data)
    this.blocksWritten++
    request.count = request.writeCount
    return this.tape.pastEndOfReel ? Errors.endOfTape : Errors.none
  }

  private endFile(): void {
    if (this.header) writeTrailer(this.tape, this.header, this.blocksWritten)
    this.header = undefined
    this.blocksWritten = 0
  }

  private control(operation: number, count: number): Eventual<number> {
    switch (operation) {
      case Control.writeEndOfFile:
        if (!this.tape.ring) return Errors.noWriteRing
        // A labelled file gets its marks with its trailer.
        if (this.labels) this.header ??= writeHeader(this.tape, this.labels)
        else this.tape.writeMark()
        return Errors.none
      case Control.unload:
      case Control.takeOffLine:
      case Control.rewind:
      case Control.rewindAndWait:
        this.endFile()
        this.tape.rewind()
        this.hasPassedLabels = this.isAtTrailer = false
        return Errors.none
      case Control.spaceFilesForward:
        return this.space(count, 'forward', 'mark')
      case Control.spaceFilesBack:
        return this.space(count, 'back', 'mark')
      case Control.spaceRecordsForward:
        return this.space(count, 'forward', 'block')
      case Control.spaceRecordsBack:
        return this.space(count, 'back', 'block')
      default:
        return Errors.wrongKindOfFile
    }
  }

  private async space(
    count: number,
    direction: 'forward' | 'back',
    counted: 'mark' | 'block',
  ): Promise<number> {
    this.endFile()
    this.passLabels()
    for (let left = count; left > 0;) {
      if (this.isAtTrailer && direction === 'forward') return Errors.runawayTape
      this.isAtTrailer = false
      const kind = direction === 'forward' ? this.tape.space() : this.tape.spaceBackward()
      if (kind === 'mark' && direction === 'forward' && this.readsLabels) this.passToNextFile()
      if (kind === counted) left--
      else if (kind !== 'block') return this.errorAt(kind, direction)
      if (this.process.task.shouldYield) await this.process.task.yield()
    }
    return Errors.none
  }

  private errorAt(kind: TapeObject['kind'], direction: 'forward' | 'back'): number {
    if (kind === 'mark') return Errors.endOfFile
    if (kind === 'damage') return Errors.parity
    return direction === 'forward' ? Errors.runawayTape : Errors.loadPoint
  }
}

/** A drive by its name, or whichever holds the reel that a DEFINE names. */
export function tapeDevice(
  deviceName: string,
  logicalNumber: number | undefined,
  define?: TapeDefine,
): Device {
  return {
    name: deviceName,
    logicalNumber,
    type: DeviceType.tape,
    recordLength: MAX_TRANSFER_BYTES,
    async open({ name, mode, process: opener }) {
      const process = processOf(opener)
      const { vsn, device } = define ?? { device: deviceName }
      const isScratch = define !== undefined && vsn === undefined
      const ring = isScratch || mode.access === 'write'
      const drive = await mountReel(process, { name, vsn, device, ring, isScratch })
      if (drivesInUse.has(drive) || !drive.reel) throw new FileError(Errors.inUse, name)
      drivesInUse.add(drive)
      const labels: NewFile = {
        code: define?.labels === 'IBM' ? 'ebcdic' : 'ascii',
        vsn: drive.reel.vsn ?? '',
        name: externalName(name).slice(1, 1 + LABEL_NAME_LENGTH),
        now: new Date(process.site.machine.clock.now()),
      }
      const isLabelled = define !== undefined && define.labels !== 'OMITTED'
      return new TapeChannel(process, name, drive, drive.reel.tape, isLabelled ? labels : undefined)
    },
  }
}
