import { Signal } from '#kernel/signal'
import { McpEvent } from '../../event'
import { formatFileName } from '../../titles'
import { WORD_BYTES } from '../../word'
import { AttributeError, type Parameters } from '../attributes/attribute'
import { FileState, Mode, SubfileError, Units } from '../attributes/mnemonics'
import type { Control, OpenOption } from '../control'
import type { LogicalFile } from '../logicalFile'
import { specifiedFileType } from '../records/describe'
import { FileType } from '../records/layout'
import { blankOf } from '../records/transfer'
import { tableBetween } from '../records/translation'
import { type Eventually, Refusal, Result, State, STATE_LENGTH_UNIT } from '../results'
import { awaitMatches, beginOpen, closeSubfile, isUnmatched } from './portOpening'
import { Subfile } from './subfile'

const DEFAULT_BYTES = 320 * WORD_BYTES
const LONGEST_MESSAGE = 65_513
const ALL_SUBFILES = 0

/** A logical file of KIND=PORT: its subfiles, and the messages between them and their partners. */
export class PortFile {
  readonly changeEvent = new McpEvent()
  readonly inputEvent = new McpEvent()
  lastSubfile = 0
  transferred = 0
  line: Uint8Array = new Uint8Array()
  private readonly subfiles = new Map<number, Subfile>()
  /** A message or a buffer may have become available. */
  private readonly changed = new Signal()
  private arrivals = 0

  constructor(readonly file: LogicalFile) {}

  get isOpen(): boolean {
    return this.known.some((subfile) => !subfile.isClosed)
  }

  get census(): number {
    return this.known.reduce((total, subfile) => total + subfile.census, 0)
  }

  get changedSubfile(): number {
    return this.known.find((subfile) => subfile.changeEvent.happened)?.index ?? 0
  }

  /** SINGLE counts as EBCDIC. */
  get mode(): number {
    return this.file.values.number('INTMODE') || Mode.EBCDIC
  }

  get frameBytes(): number {
    const { values } = this.file
    const isCharacters = values.has('FRAMESIZE')
      ? values.number('FRAMESIZE') === 8
      : values.number('UNITS') === Units.CHARACTERS
    return isCharacters ? 1 : WORD_BYTES
  }

  get requestedBytes(): number {
    return Math.min(
      LONGEST_MESSAGE,
      this.file.values.number('MAXRECSIZE') * this.frameBytes || DEFAULT_BYTES,
    )
  }

  get requestedRecord(): number {
    return Math.floor(this.requestedBytes / this.frameBytes)
  }

  /** For an attribute. The index may be left out if there is only one subfile. */
  subfile([index]: Parameters): Subfile {
    const [subfile, other] = this.select(index) ?? []
    if (!subfile || other) throw new AttributeError()
    return subfile
  }

  /** An attribute has been set for all subfiles, so none keeps a value of its own. */
  specifyForAll(name: string): void {
    for (const subfile of this.known) subfile.specify(name, undefined)
  }

  showEvents(): void {
    this.changeEvent.reflect(this.changedSubfile !== 0)
    this.inputEvent.reflect(this.census > 0)
    this.changed.raise()
  }

  open(option: OpenOption, index: number | undefined): Eventually<number> {
    const selected = this.select(index)
    if (!selected) return this.badIndex()
    const subfiles = selected.length > 1 ? selected.filter((subfile) => subfile.isClosed) : selected
    const results = subfiles.map((subfile) => beginOpen(subfile, option))
    const failure = results.find((result) => result !== Result.ok)
    const result =
      failure !== undefined && selected.length > 1 ? Result.openError : (failure ?? Result.ok)
    this.file.values.use({ MAXRECSIZE: this.requestedRecord })
    const unmatched = subfiles.filter(
      (subfile, at) => results[at] === Result.ok && isUnmatched(subfile),
    )
    if (option === 'OFFER' || option === 'DONTWAIT' || unmatched.length === 0) return result
    return awaitMatches(unmatched).then(() => result)
  }

  /** A wrong index is left for the I/O itself to report. */
  openImplicitly({ subfile: index }: Control): Eventually<number> {
    const subfile = index === ALL_SUBFILES ? undefined : this.select(index)?.[0]
    return subfile?.isClosed ? this.open('WAIT', index) : Result.ok
  }

  close(index: number | undefined): number {
    const selected = index === ALL_SUBFILES ? this.known : this.select(index)
    if (!selected) return this.badIndex()
    const open = selected.filter((subfile) => !subfile.isClosed)
    for (const subfile of open) closeSubfile(subfile)
    if (!this.isOpen) this.file.values.revert('MAXRECSIZE')
    return open.length > 0
      ? Result.ok
      : this.file.refuse(new Refusal(Result.notOpen, 'FILE NOT OPEN'), Result.notOpen)
  }

  read(
    count: number,
    area: Uint8Array | undefined,
    offset: number,
    control: Control,
  ): Eventually<number> {
    const selected = control.subfile === ALL_SUBFILES ? this.known : this.select(control.subfile)
    if (!selected) return State.badSubfile
    const attempt = (): number | undefined => {
      const [first] = selected
        .filter((subfile) => subfile.census > 0)
        .sort((one, other) => one.queue[0].arrival - other.queue[0].arrival)
      if (first) return this.takeMessage(first, count, area, offset)
      return selected.some((subfile) => subfile.partner) ? undefined : State.endOfFile
    }
    return attempt() ?? (control.dontWait ? State.noBuffer : this.wait('a message on', attempt))
  }

  /** Without a count, the area is a line of edited text. */
  write(
    count: number | undefined,
    area: Uint8Array,
    offset: number,
    control: Control,
  ): Eventually<number> {
    const isBroadcast = control.subfile === ALL_SUBFILES
    const selected = isBroadcast
      ? this.known.filter((subfile) => subfile.partner)
      : this.select(control.subfile)
    if (!selected) return State.badSubfile
    const data = area.slice(
      offset,
      count === undefined ? undefined : offset + Math.max(0, count) * this.frameBytes,
    )
    const waiting = new Set(selected.sort((one, other) => one.index - other.index))
    let state: number = selected.length === 0 ? State.endOfFile : State.ok
    const attempt = (): number | undefined => {
      for (const subfile of waiting) {
        if (subfile.partner && !subfile.hasBuffer && !control.dontWait) continue
        waiting.delete(subfile)
        const result = this.send(subfile, data)
        if (result !== State.ok) state = isBroadcast ? State.noBuffer : result
      }
      return waiting.size > 0 ? undefined : state || this.lengthWritten * STATE_LENGTH_UNIT
    }
    return attempt() ?? this.wait('a buffer on', attempt)
  }

  private get isFixed(): boolean {
    return specifiedFileType(this.file.values) === FileType.fixed
  }

  private get lengthWritten(): number {
    return this.isFixed
      ? this.subfile([this.lastSubfile]).maxRecord
      : Math.ceil(this.transferred / this.frameBytes)
  }

  private get known(): Subfile[] {
    return [...this.subfiles.values()]
  }

  /** Undefined for a bad index. */
  private select(index: number | undefined): Subfile[] | undefined {
    const count = this.file.values.number('MAXSUBFILES')
    if (index === undefined ? count > 1 : !(index >= 0 && index <= count)) return undefined
    const indexes =
      index === ALL_SUBFILES ? Array.from({ length: count }, (_, at) => at + 1) : [index ?? 1]
    return indexes.map((each) => {
      const subfile = this.subfiles.get(each) ?? new Subfile(this, each)
      this.subfiles.set(each, subfile)
      return subfile
    })
  }

  private badIndex(): number {
    return this.file.refuse(new Refusal(Result.badSubfile, 'BAD SUBFILE INDEX'), Result.badSubfile)
  }

  /** An attempt raises the signal that it waits on, so it is made in the task and not in the raise. */
  private async wait(what: string, attempt: () => number | undefined): Promise<number> {
    const reason = `${what} port ${formatFileName(this.file.title)}`
    for (;;) {
      let raises = 0
      await this.file.task.kernelTask.waitUntil(
        reason,
        this.changed,
        () => raises++ > 0 || undefined,
      )
      const state = attempt()
      if (state !== undefined) return state
    }
  }

  private send(subfile: Subfile, data: Uint8Array): number {
    const { partner } = subfile
    subfile.error = partner && !subfile.hasBuffer ? SubfileError.NOBUFFER : SubfileError.NOERROR
    if (!partner) return State.endOfFile
    if (!subfile.hasBuffer) return State.noBuffer
    let message = data.subarray(0, subfile.maxRecord * this.frameBytes)
    if (subfile.isTranslating || partner.isTranslating) {
      const table = tableBetween(this.mode, partner.port.mode)
      message = message.map((code) => table[code])
    }
    this.transferred = message.length
    this.lastSubfile = subfile.index
    partner.queue.push({ data: message, arrival: partner.port.arrivals++ })
    partner.showEvents()
    subfile.showEvents()
    return State.ok
  }

  private takeMessage(
    subfile: Subfile,
    count: number,
    area: Uint8Array | undefined,
    offset: number,
  ): number {
    const [{ data }] = subfile.queue.splice(0, 1)
    this.line = data
    if (this.isFixed) {
      this.line = new Uint8Array(subfile.maxRecord * this.frameBytes).fill(blankOf(this.mode))
      this.line.set(data.subarray(0, this.line.length))
    }
    const delivered = this.line.subarray(
      0,
      Math.max(0, Math.min(count * this.frameBytes, (area?.length ?? 0) - offset)),
    )
    if (delivered.length > 0) area?.set(delivered, offset)
    this.transferred = delivered.length
    this.lastSubfile = subfile.index
    subfile.error = SubfileError.NOERROR
    if (subfile.state === FileState.DEACTIVATIONPENDING && subfile.census === 0)
      subfile.changeState(FileState.DEACTIVATED)
    subfile.showEvents()
    subfile.partner?.showEvents()
    return Math.ceil(this.line.length / this.frameBytes) * STATE_LENGTH_UNIT
  }
}
