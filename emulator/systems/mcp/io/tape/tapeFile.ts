import type { Work } from '#kernel/work'
import { backTo, passMark } from '#media/tape/motion'
import type { Title } from '../../titles'
import { field } from '../../word'
import { Direction, Kind } from '../attributes/mnemonics'
import { type CloseOption, type Control, SERIAL } from '../control'
import { Device, type Medium } from '../device'
import { type DirectRequest, ErrorType } from '../direct/directBuffer'
import type { LogicalFile } from '../logicalFile'
import type { RecordFormat } from '../records/format'
import { FileType } from '../records/layout'
import { andThen, type Eventually, Refusal, Result, shows, State } from '../results'
import { genealogyMatches, type Search } from '../search'
import { LabelKind, type TapeHeader } from './labels'
import { backToMark, findHeader, passTrailer } from './motion'
import { Reels } from './reels'
import { isNamed, tapeNodesOf } from './reelSearch'
import { TapeBlocks } from './tapeBlocks'
import { TapeRecords } from './tapeRecords'

const DEFAULT_WORDS = 10
/** HDR2 has five digits for it. */
const LONGEST_BLOCK = 99_999
const IOCW_REVERSE_BIT = 39
const IOMASK_END_OF_FILE_BIT = 9
/** A labelled file has a mark after its header, its data and its trailer. */
const MARKS_IN_LABELLED_FILE = 3

/** A file on magnetic or paper tape. */
export class TapeFile extends Device {
  readonly deviceClass: 'tape' | 'paper tape'
  readonly kind: number
  readonly reels: Reels
  /** The program has closed with `*` more often than the reel has files. */
  isPastLastFile = false
  private blocks!: TapeBlocks
  private records!: TapeRecords
  private isReverse = false
  /** The name under which the reel was last opened. */
  private openedAs = ''

  constructor(
    file: LogicalFile,
    private isNew: boolean,
  ) {
    super(file)
    const kind = file.values.number('KIND')
    const unspecific = kind === Kind.DONTCARE && isNew ? Kind.TAPE7 : Kind.TAPEPE
    this.deviceClass = file.deviceClassOfKind === 'paper tape' ? 'paper tape' : 'tape'
    this.kind =
      kind === Kind.TAPE || file.deviceClassOfKind !== this.deviceClass ? unspecific : kind
    this.reels = new Reels(file)
  }

  get unit(): string {
    return this.reels.survey.drive.name
  }

  get medium(): Medium {
    const limit = { words: LONGEST_BLOCK, characters: LONGEST_BLOCK }
    return {
      defaultWords: DEFAULT_WORDS,
      limit,
      stored: this.isNew ? undefined : this.header?.layout,
    }
  }

  override get header(): TapeHeader | undefined {
    return this.reels.header
  }

  override get title(): Title | undefined {
    return this.header && { nodes: this.header.nodes }
  }

  override get serial(): string | undefined {
    return this.header && this.reels.survey.serial
  }

  get section(): number {
    return this.reels.section
  }

  get labelKind(): number {
    return (this.header && this.reels.volume?.labelKind) ?? LabelKind.unlabelled
  }

  get reelRecord(): number {
    return this.blocks.records - 1
  }

  /** Readies a reel that was retained for another open. False if the file must be sought elsewhere. */
  *reposition({ isNew }: Search): Work<boolean> {
    const { reels, file } = this
    const { tape, volume } = reels
    const nodes = tapeNodesOf(file)
    this.isNew = isNew
    this.isPastLastFile = false
    if (isNew) {
      if (tape.position === 0 && reels.section > 1) return false
      reels.section = 1
      return tape.ring
    }
    // Under the same name, the program wants the neighbouring file, whatever that is called.
    const wantsNeighbour = tape.position > 0 && nodes.join('/') === this.openedAs
    if (this.wantsReverse && tape.position > 0) {
      if (!volume) tape.spaceBackward()
      yield* backToMark(tape, volume ? MARKS_IN_LABELLED_FILE + 1 : 1)
    } else if (tape.position === 0 && reels.section > 1) return false
    if (!volume) return true
    const { position } = tape
    if (wantsNeighbour) {
      reels.adopt(yield* findHeader(tape, volume, () => true))
      this.isPastLastFile = !reels.header
      if (this.isPastLastFile) backTo(tape, position)
      return true
    }
    const suits = (header: TapeHeader): boolean =>
      isNamed(header, volume, nodes) && genealogyMatches(file, header)
    let header = yield* findHeader(tape, volume, suits)
    if (!header && position > 0) {
      tape.rewind()
      header = yield* findHeader(tape, volume, suits)
    }
    reels.adopt(header)
    return header !== undefined
  }

  override async begin(format: RecordFormat): Promise<void> {
    const { file, reels, isNew } = this
    await super.begin(format)
    this.openedAs = tapeNodesOf(file).join('/')
    this.isReverse = !isNew && this.wantsReverse
    if (isNew) reels.writeHeader(format.layout, false)
    this.blocks = new TapeBlocks(file, reels, format.layout, this.deviceClass === 'paper tape')
    this.blocks.isWriting = isNew
    this.records = new TapeRecords(this, this.blocks, format, this.isReverse)
    if (!this.isReverse) return
    if ((format.isBlocked && format.fileType !== FileType.fixed) || !this.blocks.isPlain) {
      throw new Refusal(
        Result.openError,
        'BLOCKED VARIABLE-LENGTH RECORDS CANNOT BE READ IN REVERSE',
      )
    }
    await file.task.kernelTask.drive(this.blocks.goToEndOfData())
  }

  read(wanted: number, control: Control): Eventually<number> {
    if (this.blocks.isWriting || this.isPastLastFile) return this.reachEnd()
    if (control.record === undefined) return this.records.read(wanted, control)
    return andThen(
      this.seek(control.record),
      (state) => state || this.records.read(wanted, control),
    )
  }

  write(bytes: Uint8Array, length: number): Eventually<number> {
    if (!this.blocks.isWriting) this.turnToWriting()
    return this.records.write(bytes, length)
  }

  override space(count: number): Eventually<number> {
    if (count === 0) return State.ok
    const isForwardOnly =
      this.isReverse || !this.blocks.isPlain || this.deviceClass === 'paper tape'
    if (this.format.fileType === FileType.external && !this.file.isDirect) return super.space(count)
    if (count > 0) return this.skip(count)
    return isForwardOnly
      ? super.space(count)
      : this.file.task.kernelTask.drive(this.backspace(-count))
  }

  override async goToEnd(): Promise<void> {
    if (!this.isNew) await this.skip(Infinity)
    this.isAtEnd = false
  }

  override async switchVolume(): Promise<void> {
    this.records.flush()
    this.records.forgetInput()
    if (this.blocks.isWriting) await this.blocks.switchOutput()
    else this.isPastLastFile = !(await this.blocks.switchInput(this.isReverse))
  }

  override direct({ direction, buffer, area, bytes }: DirectRequest): Eventually<void> {
    if (direction === 'write') {
      if (!this.reels.tape.ring)
        return buffer.complete({ errorType: ErrorType.endOfFile, result: State.error })
      if (!this.blocks.isWriting) this.turnToWriting()
      return andThen(this.blocks.makeRoom(), () => {
        this.blocks.write(area.subarray(0, bytes))
        this.blocks.records++
        buffer.complete({ bytes })
      })
    }
    const backward = this.wantsReverse || field(buffer.controlWord, IOCW_REVERSE_BIT, 1) === 1
    if (this.blocks.isWriting && backward) this.turnToReading()
    const switches = field(buffer.mask, IOMASK_END_OF_FILE_BIT, 1) === 0
    const block =
      this.blocks.isWriting || this.isPastLastFile
        ? undefined
        : this.blocks.read(backward, switches)
    return andThen(block, (read) => {
      if (!read) return buffer.completeWith(State.endOfFile, 0)
      area.set(read.data.subarray(0, bytes))
      const isShort = read.data.length < bytes
      if (read.hasParityError || !isShort)
        return buffer.completeWith(read.hasParityError ? State.parity : State.ok, read.data.length)
      buffer.complete({
        bytes: read.data.length,
        errorType: ErrorType.shortRecord,
        result: State.shortBlock,
      })
    })
  }

  /** Writes a block even past the end-of-reel marker, where there is always room for one more. */
  writeLastBlock(block: Uint8Array): void {
    if (this.blocks.isWriting) this.blocks.write(block)
  }

  rewind(): void {
    this.reels.tape.rewind()
  }

  override *close(option: CloseOption): Work<void> {
    const { tape, header } = this.reels
    if (this.blocks.isWriting) {
      this.records.flush()
      this.blocks.endWriting('EOF')
    } else if (option === '*' && this.isReverse) {
      yield* backToMark(tape, header ? 2 : 1)
    } else if (option === '*' && !this.isPastLastFile && (yield* passMark(tape)) && header) {
      yield* passTrailer(tape)
    }
    if (option !== '*') this.rewind()
  }

  override *release(option: CloseOption): Work<void> {
    yield this.reels.letGo(option)
  }

  private get wantsReverse(): boolean {
    const isIgnored = this.deviceClass === 'paper tape' && this.file.io.options.NORVRSPAPERTAPE
    return this.file.values.number('DIRECTION') === Direction.REVERSE && !isIgnored
  }

  private turnToWriting(): void {
    const { tape, header } = this.reels
    if (!tape.ring) throw this.file.error('I/O', `${this.unit} HAS NO WRITE RING`)
    const cannot =
      this.isPastLastFile ||
      header?.labels.length === 0 ||
      (!this.file.isDirect && (this.isReverse || !this.blocks.isPlain))
    if (cannot) throw this.file.error('I/O', 'WRITE ON INPUTFILE')
    this.records.turnToWriting()
    this.blocks.isWriting = true
  }

  /** The trailer goes on first, so that the file is whole wherever the head is left. */
  private turnToReading(): void {
    const { tape } = this.reels
    this.records.flush()
    const { position } = tape
    this.blocks.endWriting('EOF')
    backTo(tape, position)
  }

  private async skip(count: number): Promise<number> {
    const { kernelTask } = this.file.task
    for (let left = count; left > 0; left--) {
      const state = await this.read(this.format.recordBytes, SERIAL)
      if (shows(state, State.endOfFile)) return state
      if (kernelTask.shouldYield) await kernelTask.yield()
    }
    return State.ok
  }

  private *backspace(count: number): Work<number> {
    if (this.blocks.isWriting) this.turnToReading()
    for (let left = count; left > 0; left--) {
      if (!this.records.backspace()) return State.endOfFile
      yield
    }
    return State.ok
  }
}
