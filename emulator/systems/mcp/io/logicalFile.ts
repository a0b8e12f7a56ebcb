import { finish, type Work } from '#kernel/work'
import { UserError } from '#media/errors'
import { Translate, Use } from './attributes/mnemonics'
import { type CloseOption, type Control, type OpenOption, retains, SERIAL } from './control'
import { DescribedFile } from './describedFile'
import type { Device } from './device'
import type { DirectStatement } from './direct/directBuffer'
import { startDirect } from './direct/directIo'
import { AnySizeTransfer } from './disk/streams'
import type { IoTask } from './ioTask'
import { isResident, openFile } from './opening'
import { PortFile } from './ports/portFile'
import type { RecordFormat } from './records/format'
import { RecordTransfer } from './records/transfer'
import { andThen, describeState, type Eventually, Refusal, Result, shows, State } from './results'

/** The I/O time charged for each record. It is synthetic, but the same in every run. */
const SECONDS_PER_RECORD = 24e-6

/** A file as a program has it: the statements that open, use and close it. */
export class LogicalFile extends DescribedFile {
  /** The result of the last I/O. */
  state: number = State.ok
  ioSeconds = 0
  format: RecordFormat | undefined
  /** The task on another host that serves this file. */
  handler: { host: string; mixNumber: number } | undefined
  /** Why the last open or close failed. */
  refusal = ''
  private readonly owner = this.task
  private opened = false
  private transfer: RecordTransfer | undefined
  private portFile: PortFile | undefined
  /** FILEUSE, taken at the open. */
  private use: number = Use.IO

  get isOpen(): boolean {
    return this.opened || this.portFile?.isOpen === true
  }

  get port(): PortFile {
    return (this.portFile ??= new PortFile(this))
  }

  /** The bits in a frame, once the file is open. */
  get frameSize(): number {
    return this.format?.frameSize ?? this.number('FRAMESIZE')
  }

  /** MAXRECSIZE in bytes, once the file is open. */
  get recordBytes(): number {
    const { format } = this
    if (format) return format.programBytes(format.maxRecord - format.hidden)
    return this.portFile?.requestedBytes ?? 0
  }

  /** Whether a statement's count needs more of an array than it has. A port just cuts the message. */
  overruns(count: number, room: number): boolean {
    return Math.min((count * this.frameSize) / 8, this.transfer?.reach ?? 0) > room
  }

  /** The bytes that the last read or write moved. */
  get transferred(): number {
    return (this.transfer ?? this.portFile)?.transferred ?? 0
  }

  /** The record that was last read. It is valid until the next I/O. */
  get line(): Uint8Array {
    return (this.transfer ?? this.portFile)?.line ?? new Uint8Array()
  }

  open(option: OpenOption = 'WAIT', subfile?: number): Eventually<number> {
    this.touch()
    this.io.openFiles.add(this)
    if (this.isPort) return this.port.open(option, subfile)
    if (!this.opened) return openFile(this, option, 'open')
    if (option === 'AVAILABLE' || option === 'PRESENT') return Result.ok
    return this.refuse(new Refusal(Result.notClosed, 'FILE NOT CLOSED'), Result.notClosed)
  }

  /** The implicit open of an I/O statement. If it fails, the task ends. */
  ensureOpen(action: 'read' | 'write', control: Control = SERIAL): Eventually<void> {
    if (this.opened) return
    this.touch()
    this.io.openFiles.add(this)
    const result = this.isPort ? this.port.openImplicitly(control) : openFile(this, 'WAIT', action)
    return andThen(result, (value) => this.checkOpen(value))
  }

  isResident(): Eventually<boolean> {
    return this.device !== undefined || isResident(this)
  }

  close(option: CloseOption = 'RELEASE', subfile?: number): Eventually<number> {
    this.touch()
    if (this.isPort) return this.port.close(subfile)
    if (this.opened || this.device)
      return this.closeAssigned(option === 'DONTWAIT' ? 'RELEASE' : option)
    return this.refuse(new Refusal(Result.notOpen, 'FILE NOT OPEN'), Result.notOpen)
  }

  /** The block that declared the file, or was lent it, has ended. */
  leaveBlock(task: IoTask): Eventually<void> {
    if (task !== this.owner) {
      this.task = this.owner
      return
    }
    if (this.isPort || !(this.opened || this.device)) return this.abandon()
    return andThen(this.close(), (result) => this.checkClose(result))
  }

  /** A plain close that never waits, for a task that is ending. */
  abandon(): void {
    this.portFile?.close(0)
    try {
      try {
        finish(this.endOpen('RELEASE'))
      } finally {
        finish(this.unassign('RELEASE'))
      }
    } catch (error) {
      this.refuse(error, Result.closeError)
      this.task.log(this.error('CLOSE', this.refusal).message)
    }
    this.io.openFiles.delete(this)
  }

  isOwnedBy(task: IoTask): boolean {
    return task === this.owner
  }

  read(
    count: number,
    area: Uint8Array,
    control: Control = SERIAL,
    offset: number = 0,
  ): Eventually<number> {
    return this.readInto(count, area, control, offset)
  }

  readLine(control: Control = SERIAL): Eventually<number> {
    return this.readInto(Infinity, undefined, control, 0)
  }

  write(
    count: number,
    area: Uint8Array,
    control: Control = SERIAL,
    offset: number = 0,
  ): Eventually<number> {
    return this.writeFrom(count, area, control, offset)
  }

  writeLine(text: Uint8Array, control: Control = SERIAL): Eventually<number> {
    return this.writeFrom(undefined, text, control, 0)
  }

  seek(record: number): Eventually<number> {
    return this.position((device) => device.seek(record))
  }

  space(count: number): Eventually<number> {
    return this.position((device) => device.space(count))
  }

  startDirect(statement: DirectStatement): Eventually<void> {
    return andThen(this.ensureOpen(statement.direction), () => {
      this.checkDirection(statement.direction, SERIAL)
      this.chargeRecord()
      return this.onHost(() => startDirect(this, statement))
    })
  }

  /** For a result that the program neither used nor caught with a label. */
  check(state: number): void {
    if (!shows(state, State.error)) return
    if (shows(state, State.endOfFile) && this.deviceClass === 'printer') return
    throw this.error('I/O', describeState(state))
  }

  checkOpen(result: number): void {
    if (result !== Result.ok && result !== Result.notClosed) throw this.error('OPEN', this.refusal)
  }

  checkClose(result: number): void {
    if (result !== Result.ok && result !== Result.notOpen) throw this.error('CLOSE', this.refusal)
  }

  /** Turns a Refusal, or a failure on the host, into a result. Anything else is thrown on. */
  refuse(error: unknown, otherwise: number): number {
    if (!(error instanceof Refusal || error instanceof UserError)) throw error
    this.refusal = error.message
    return error instanceof Refusal ? error.result : otherwise
  }

  /** The last step of an open. An optional file that is not there has no format. */
  markOpen(format: RecordFormat | undefined): number {
    this.opened = true
    this.format = format
    const { device, disk } = this
    if (format && disk && this.values.flag('ANYSIZEIO'))
      this.transfer = new AnySizeTransfer(disk, format)
    else this.transfer = format && device && new RecordTransfer(device, format)
    this.use = this.values.number('FILEUSE')
    this.state = State.ok
    this.io.openFiles.add(this)
    return Result.ok
  }

  *unassign(option: CloseOption): Work<void> {
    const { device } = this
    if (device?.release) yield* device.release(option)
    this.device = this.format = this.handler = undefined
    this.values.revert('EXTMODE')
    this.io.openFiles.delete(this)
    if (device) this.io.recheck()
  }

  private *endOpen(option: CloseOption): Work<void> {
    const { device, opened } = this
    this.opened = false
    this.transfer = undefined
    if (!opened) return
    this.values.revert('MYUSE')
    this.values.forget('INPUTTABLE', 'OUTPUTTABLE', 'FILESECTION')
    if (device?.close) yield* device.close(option)
  }

  private async closeAssigned(option: CloseOption): Promise<number> {
    const { kernelTask } = this.task
    try {
      if (option === 'REEL') {
        if (this.opened) await this.device?.switchVolume?.()
        return Result.ok
      }
      if (!this.opened && option === 'REWIND') this.tape?.rewind()
      await kernelTask.drive(this.endOpen(option))
      if (retains(option)) return Result.ok
      const confirmed = (await this.device?.confirmRelease?.(option)) ?? option
      await kernelTask.drive(this.unassign(confirmed))
      return Result.ok
    } catch (error) {
      return this.refuse(error, Result.closeError)
    }
  }

  private readInto(
    count: number,
    area: Uint8Array | undefined,
    control: Control,
    offset: number,
  ): Eventually<number> {
    if (!this.opened) {
      return andThen(this.ensureOpen('read', control), () =>
        this.isPort
          ? this.settle(this.port.read(count, area, offset, control))
          : this.readInto(count, area, control, offset),
      )
    }
    this.checkDirection('read', control)
    try {
      return this.settle(this.transfer?.read(count, area, offset, control) ?? State.endOfFile)
    } catch (error) {
      return this.failOnHost(error)
    }
  }

  /** Without a count, the area is a line of edited text. */
  private writeFrom(
    count: number | undefined,
    area: Uint8Array,
    control: Control,
    offset: number,
  ): Eventually<number> {
    if (!this.opened) {
      return andThen(this.ensureOpen('write', control), () =>
        this.isPort
          ? this.settle(this.port.write(count, area, offset, control))
          : this.writeFrom(count, area, control, offset),
      )
    }
    this.checkDirection('write', control)
    const transfer = this.transfer as RecordTransfer
    try {
      return this.settle(
        count === undefined
          ? transfer.writeLine(area, control)
          : transfer.write(count, area, offset, control),
      )
    } catch (error) {
      return this.failOnHost(error)
    }
  }

  private position(move: (device: Device) => Eventually<number>): Eventually<number> {
    this.touch()
    if (this.isPort) throw this.error('I/O', 'ILLEGAL SEEK')
    return andThen(this.ensureOpen('read'), () =>
      this.settle(this.onHost(() => (this.device ? move(this.device) : State.endOfFile))),
    )
  }

  private checkDirection(action: 'read' | 'write', control: Control): void {
    if (action === 'read' && this.use === Use.OUT) throw this.error('I/O', 'READ ON OUTPUTFILE')
    if (action === 'write' && (this.use === Use.IN || !this.device))
      throw this.error('I/O', 'WRITE ON INPUTFILE')
    if (!control.binary) return
    if (this.handler) throw this.error('I/O', 'HOST SERVICES DO NOT SUPPORT BINARY IO')
    if (this.format?.translation && this.values.number('TRANSLATE') === Translate.FORCESOFT) {
      throw this.error('I/O', 'TRANSLATE=FORCESOFT NOT ALLOWED WITH BINARY IO')
    }
  }

  private settle(result: Eventually<number>): Eventually<number> {
    if (typeof result !== 'number') {
      return result.then(
        (state) => this.settle(state),
        (error) => this.failOnHost(error),
      )
    }
    this.state = result
    if (this.opened && this.device?.deviceClass !== 'remote') this.chargeRecord()
    return result
  }

  private chargeRecord(): void {
    this.ioSeconds += SECONDS_PER_RECORD
    this.task.charge('ioSeconds', SECONDS_PER_RECORD)
  }

  private onHost<Value>(operation: () => Eventually<Value>): Eventually<Value> {
    try {
      const result = operation()
      return result instanceof Promise ? result.catch((error) => this.failOnHost(error)) : result
    } catch (error) {
      return this.failOnHost(error)
    }
  }

  private failOnHost(error: unknown): never {
    const isOurs = error instanceof UserError || error instanceof Refusal
    throw isOurs ? this.error('I/O', error.message) : error
  }
}
