// Moves records between a program's area and a device: sizes, filling and translation.
import { EBCDIC } from '../../characters'
import { withField, WORD_BITS, writeWord } from '../../word'
import { Mode } from '../attributes/mnemonics'
import type { Control } from '../control'
import type { Device } from '../device'
import { type Eventually, State, STATE_LENGTH_UNIT } from '../results'
import { DECIMAL_SIZE_DIGITS, type RecordFormat } from './format'
import { bitsOfMode, FileType } from './layout'
import { setCharacterAt, tableBetween } from './translation'

const GREATEST_DECIMAL_SIZE = 9999
const EBCDIC_ZERO = 0xf0
/** Up to this length a loop is quicker than making a view to copy from. */
const SHORT_COPY = 32
/** The most that rounding to words can add to a record when its characters change size. */
const ROUNDING_BYTES = 12

export function copyBytes(
  source: Uint8Array,
  start: number,
  target: Uint8Array,
  at: number,
  length: number,
): void {
  if (length > SHORT_COPY) return target.set(source.subarray(start, start + length), at)
  for (let index = 0; index < length; index++) target[at + index] = source[start + index]
}

/** Modes that do not have a blank in each byte are filled with zeros. */
export function blankOf(mode: number): number {
  if (mode === Mode.ASCII) return ' '.charCodeAt(0)
  return mode === Mode.EBCDIC || mode === Mode.SINGLE ? EBCDIC.blank : 0
}

/** As with CURRENTRECORD, a write that failed has no length. */
function withSize(state: number, sizeField: number): number {
  return state & State.error ? state : state + sizeField
}

export class RecordTransfer {
  /** The bytes that the last read or write moved. */
  transferred = 0
  /** The data of the record last read, as the program sees it. */
  private data: Uint8Array
  private dataStart = 0
  private dataLength = 0
  private readonly internal: Uint8Array
  private readonly external: Uint8Array
  private readonly hiddenBytes: number
  private readonly maxBytes: number
  private readonly blank: number
  /** What follows a short write. */
  protected readonly fill: number
  private previousWords = 0

  constructor(
    private readonly device: Device,
    protected readonly format: RecordFormat,
  ) {
    const { deviceClass } = device
    const isText =
      format.frameSize !== WORD_BITS || ['printer', 'punch', 'remote', 'ODT'].includes(deviceClass)
    this.hiddenBytes = format.programBytes(format.hidden)
    this.maxBytes = format.programBytes(format.maxRecord)
    this.blank = blankOf(format.internalMode)
    this.fill = isText || device.fillsWithBlanks ? this.blank : 0

    this.data = this.internal = new Uint8Array(this.maxBytes + ROUNDING_BYTES)
    this.external = new Uint8Array(format.translation ? format.recordBytes + 2 * ROUNDING_BYTES : 0)
  }

  /** The most bytes that one statement can move. */
  get reach(): number {
    return this.maxBytes - this.hiddenBytes
  }

  get line(): Uint8Array {
    return this.data.subarray(this.dataStart, this.dataStart + this.dataLength)
  }

  /** Without an area, the record is only made the `line`. */
  read(
    count: number,
    area: Uint8Array | undefined,
    offset: number,
    control: Control,
  ): Eventually<number> {
    const frames = Math.max(0, Math.min(count, this.format.maxRecord - this.format.hidden))
    const result = this.device.read(this.format.storedBytes(frames), control)
    if (typeof result === 'number') return this.finishRead(result, frames, area, offset)
    return result.then((state) => this.finishRead(state, frames, area, offset))
  }

  write(count: number, area: Uint8Array, offset: number, control: Control): Eventually<number> {
    const { format, internal, hiddenBytes } = this
    let frames = Math.max(0, Math.min(count, format.maxRecord - format.hidden))
    const available = Math.max(0, area.length - offset)
    if (this.showsSize) {
      const stated = format.sizeAt(area, offset, bitsOfMode(format.internalMode))
      if (!(stated >= format.minRecord && stated <= format.maxRecord)) return State.dataError
      frames = stated
    }
    this.transferred = Math.min(format.programBytes(frames), available)
    copyBytes(area, offset, internal, hiddenBytes, this.transferred)
    return this.send(frames + format.hidden, hiddenBytes + this.transferred, this.fill, control)
  }

  /** Edited text: filled with blanks, and given whatever size field the file needs. */
  writeLine(text: Uint8Array, control: Control): Eventually<number> {
    const { format, hiddenBytes } = this
    if (this.showsSize) {
      const padded = new Uint8Array(this.maxBytes).fill(this.blank)
      padded.set(text.subarray(0, this.maxBytes))
      return this.write(format.maxRecord, padded, 0, control)
    }
    this.transferred = Math.min(text.length, this.maxBytes - hiddenBytes)
    copyBytes(text, 0, this.internal, hiddenBytes, this.transferred)
    const end = hiddenBytes + this.transferred
    const frames = Math.max(format.minRecord, Math.ceil((end * 8) / format.frameSize))
    return this.send(frames, end, this.blank, control)
  }

  /** Whether the program keeps a size field in each record. */
  private get showsSize(): boolean {
    const { fileType, hidden } = this.format
    return fileType !== FileType.fixed && fileType !== FileType.external && hidden === 0
  }

  private finishRead(
    state: number,
    frames: number,
    area: Uint8Array | undefined,
    offset: number,
  ): number {
    const { device, format, internal, hiddenBytes, maxBytes } = this
    this.transferred = this.dataLength = 0
    // A block with a parity error is still handed over, for what it is worth.
    if (state & State.error && (state & State.parity) !== State.parity) return state

    let { record: data, recordStart: start, recordLength: length } = device
    if (format.translation) {
      length = format.translation.toInternal(
        data,
        start,
        Math.min(length, format.recordBytes),
        internal,
      )
      data = internal
      start = 0
    }
    length = Math.min(length, maxBytes)
    if (length < maxBytes && device.fillsWithBlanks) {
      if (data !== internal) copyBytes(data, start, internal, 0, length)
      data = internal.fill(this.blank, length, maxBytes)
      start = 0
      if (format.fileType === FileType.fixed) length = maxBytes
    }
    this.data = data
    this.dataStart = start + hiddenBytes
    this.dataLength = Math.max(0, length - hiddenBytes)
    if (area) {
      const filled = device.fillsWithBlanks ? maxBytes - hiddenBytes : this.dataLength
      this.transferred = Math.max(
        0,
        Math.min(format.programBytes(frames), filled, area.length - offset),
      )
      copyBytes(data, this.dataStart, area, offset, this.transferred)
    }
    const size = Math.min(
      format.maxRecord - format.hidden,
      Math.ceil((this.dataLength * 8) / format.frameSize),
    )
    return (
      (device.unreadLength ? format.framesOfStored(device.unreadLength) : size) *
        STATE_LENGTH_UNIT +
      state
    )
  }

  /** `given` bytes of the record are in place; it is `frames` long unless records are fixed. */
  private send(frames: number, given: number, fill: number, control: Control): Eventually<number> {
    const { format, internal, device } = this
    let size = format.fileType === FileType.fixed ? format.maxRecord : frames
    if (format.hidden > 0) {
      // A link word of zero would end the block.
      if (format.fileType === FileType.linked) size = Math.max(size, format.hidden + 1)
      if (size < format.minRecord || !this.storeSize(size)) return State.dataError
    }
    let length = format.programBytes(size)
    if (given < length) internal.fill(fill, given, length)
    if (format.translation) {
      // A fixed record that was rounded up to whole words on the medium is filled out to them.
      const slack = format.fileType === FileType.fixed ? ROUNDING_BYTES : 0
      internal.fill(fill, length, length + slack)
      const made = format.translation.toExternal(internal, length + slack, this.external)
      length = slack ? format.recordBytes : made
    }
    device.isEmptyWrite = given === this.hiddenBytes
    const result = device.write(format.translation ? this.external : internal, length, control)
    const sizeField = (size - format.hidden) * STATE_LENGTH_UNIT
    return typeof result === 'number'
      ? withSize(result, sizeField)
      : result.then((state) => withSize(state, sizeField))
  }

  private storeSize(size: number): boolean {
    const { format, internal } = this
    if (format.fileType === FileType.linked) {
      writeWord(internal, 0, withField(size - 1, 39, 20, this.previousWords))
      this.previousWords = size - 1
    } else if (format.sizeIsWord) {
      writeWord(internal, 0, size)
    } else {
      if (size > GREATEST_DECIMAL_SIZE) return false
      const mode = format.internalMode
      const codes = mode === Mode.EBCDIC ? undefined : tableBetween(Mode.EBCDIC, mode)
      for (let index = DECIMAL_SIZE_DIGITS - 1, rest = size; index >= 0; index--) {
        const digit = EBCDIC_ZERO + (rest % 10)
        setCharacterAt(internal, index, bitsOfMode(mode), codes ? codes[digit] : digit)
        rest = Math.floor(rest / 10)
      }
    }
    return true
  }
}
