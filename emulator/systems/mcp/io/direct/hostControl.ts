// Host control files: direct files that pair their reads and writes through the site's one hub.
import type { Work } from '#kernel/work'
import { formatFileName } from '../../titles'
import { Kind, MyUse } from '../attributes/mnemonics'
import { atOnce, Device, type Medium } from '../device'
import type { LogicalFile } from '../logicalFile'
import { Refusal, Result, State } from '../results'
import { type Candidate, noFile, type Obstacle, type Search } from '../search'
import { type DirectRequest, ErrorType } from './directBuffer'

const HUB_SIZE = 16
const WRITE_TIMEOUT_MILLISECONDS = 30_000
const LONGEST_TRANSFER = 65_534
/** IORESULT.[23:4] is the hub index of the writer. */
const WRITER_UNIT = 2 ** 20

interface Transfer {
  from: HostControlFile
  request: DirectRequest
}

/** The controls are labelled HC0 to HC15, for their hub indexes. Any other name gets a free one. */
export class Hub {
  readonly files = new Map<number, HostControlFile>()

  indexFor(name: string): number | undefined {
    const labelled = /^HC(\d+)$/.exec(name)
    const indexes = labelled
      ? [Number(labelled[1])]
      : Array.from({ length: HUB_SIZE }, (_, index) => index)
    return indexes.find((index) => index < HUB_SIZE && !this.files.has(index))
  }
}

class HostControlFile extends Device {
  readonly deviceClass = 'host control'
  readonly kind = Kind.HC
  readonly unit: string
  readonly medium: Medium = { defaultWords: 10 }
  private readonly reads = new Set<DirectRequest>()
  /** The writes that other files have directed here. */
  private readonly writes = new Set<Transfer>()
  private readonly started = new Set<DirectRequest>()

  constructor(
    file: LogicalFile,
    private readonly index: number,
    private readonly takesInput: boolean,
  ) {
    super(file)
    this.unit = `HC${index}`
    file.io.hub.files.set(index, this)
  }

  read(): never {
    throw this.file.error('I/O', 'AN HC FILE TAKES ONLY DIRECT I/O')
  }

  write(): never {
    return this.read()
  }

  override direct(request: DirectRequest): void {
    const { buffer, bytes, direction } = request
    const fail = (errorType: number): void => buffer.complete({ errorType, result: State.error })
    if (bytes % 2 !== 0 || bytes === 0 || bytes > LONGEST_TRANSFER)
      return fail(ErrorType.descriptor)
    for (const earlier of this.started)
      if (!earlier.buffer.pending || earlier.buffer === buffer) this.started.delete(earlier)
    this.started.add(request)
    if (direction === 'read') {
      this.reads.add(request)
      buffer.cancel = () => this.reads.delete(request)
      return this.pairUp()
    }
    if (buffer.writePartner < 0) return fail(ErrorType.noWritePartner)
    const target = this.file.io.hub.files.get(buffer.writePartner)
    if (!target?.takesInput) return fail(ErrorType.endOfFile)
    const transfer = { from: this, request }
    const timer = setTimeout(() => {
      if (target.writes.delete(transfer)) fail(ErrorType.writeTimeout)
    }, WRITE_TIMEOUT_MILLISECONDS).unref()
    buffer.cancel = () => {
      clearTimeout(timer)
      target.writes.delete(transfer)
    }
    target.writes.add(transfer)
    target.pairUp()
  }

  override *release(): Work<void> {
    for (const { buffer } of this.started) buffer.cancelPending()
    yield void this.file.io.hub.files.delete(this.index)
  }

  private pairUp(): void {
    const [read] = this.reads
    const [write] = this.writes
    if (!read || !write) return
    const { from, request: written } = write
    const bytes = Math.min(read.bytes, written.bytes)
    read.area.set(written.area.subarray(0, bytes))
    read.buffer.cancel?.()
    written.buffer.cancel?.()
    const isLong = written.bytes > read.bytes
    const isStranger = read.buffer.readPartner >= 0 && read.buffer.readPartner !== from.index
    const errorType = isStranger
      ? ErrorType.wrongPartner
      : isLong
        ? ErrorType.shortRecord
        : ErrorType.none
    written.buffer.complete({ bytes: written.bytes })
    read.buffer.complete({
      bytes,
      errorType,
      result: from.index * WRITER_UNIT + (isLong ? State.error : State.ok),
    })
  }
}

export function findHostControl({ file }: Search): Work<Candidate | Obstacle> {
  if (!file.isDirect) throw new Refusal(Result.openError, 'AN HC FILE MUST BE DIRECT')
  const name = formatFileName(file.title)
  const index = file.io.hub.indexFor(name)
  if (index === undefined) return atOnce(noFile(name))
  // The statement that happens to open the file does not make it one-way; only the program does.
  const takesInput = file.values.specifiedValue('MYUSE') !== MyUse.OUT
  return atOnce({ take: () => atOnce(new HostControlFile(file, index, takesInput)) })
}
