import { McpEvent } from '../../event'
import type { AttributeValue } from '../attributes/attribute'
import { FileState, SubfileError } from '../attributes/mnemonics'
import type { PortFile } from './portFile'

/** One end of a dialog. */
export class Subfile {
  readonly changeEvent = new McpEvent()
  readonly inputEvent = new McpEvent()
  readonly outputEvent = new McpEvent()
  /** Each message with its place in the port's order of arrival. */
  readonly queue: { data: Uint8Array; arrival: number }[] = []
  state: number = FileState.CLOSED
  error: number = SubfileError.NOERROR
  partner: Subfile | undefined
  /** What the two ends agreed on when they were matched. */
  agreed:
    { bytes: number; externalMode: number; isTranslating: boolean; usercode: string } | undefined
  private readonly own = new Map<string, AttributeValue>()

  constructor(
    readonly port: PortFile,
    readonly index: number,
  ) {}

  get isClosed(): boolean {
    return this.state === FileState.CLOSED
  }

  get census(): number {
    return this.queue.length
  }

  /** In the port's frames. */
  get maxRecord(): number {
    const { agreed, port } = this
    return agreed ? Math.floor(agreed.bytes / port.frameBytes) : port.requestedRecord
  }

  get externalMode(): number {
    return this.agreed?.externalMode ?? this.port.mode
  }

  get isTranslating(): boolean {
    return this.agreed?.isTranslating ?? false
  }

  get yourUsercode(): string {
    const { values, task } = this.port.file
    const isOld = values.flag('OLDYOURUSERCODE')
    if (this.agreed && !isOld) return this.agreed.usercode
    const given = this.text('YOURUSERCODE')
    const isGiven = given !== '' || (!isOld && this.has('YOURUSERCODE'))
    return isGiven ? given : (task.usercode ?? '')
  }

  /** A group that is named before any host leaves the host null, where it would be the local one. */
  get yourHost(): string {
    return this.text('YOURHOSTGROUP') !== '' && !this.has('HOSTNAME') ? '' : this.text('HOSTNAME')
  }

  /** Whether the other end can take another message now. */
  get hasBuffer(): boolean {
    const { partner } = this
    return partner !== undefined && partner.census < Math.max(1, Number(partner.value('MAXCENSUS')))
  }

  /** Its own value, or else the one that was set for all subfiles. */
  value(name: string): AttributeValue {
    return this.own.get(name) ?? this.port.file.values.value(name)
  }

  private has(name: string): boolean {
    return this.own.has(name) || this.port.file.values.has(name)
  }

  text(name: string): string {
    return String(this.value(name))
  }

  specify(name: string, value: AttributeValue | undefined): void {
    if (value === undefined) this.own.delete(name)
    else this.own.set(name, value)
  }

  /** To read FILESTATE is to have seen the change. */
  interrogateState(): number {
    this.changeEvent.reset()
    this.port.showEvents()
    return this.state
  }

  changeState(state: number): void {
    this.state = state
    this.changeEvent.cause()
    this.showEvents()
  }

  /** Brings the events into line with the queues, and wakes whoever waits on the port. */
  showEvents(): void {
    this.inputEvent.reflect(this.census > 0)
    this.outputEvent.reflect(this.hasBuffer)
    this.port.showEvents()
  }
}
