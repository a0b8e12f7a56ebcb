import { ProgramCheck } from './programCheck'

export const STORAGE_BYTES = 0x10000
export const WORD_BYTES = 2
/** The top 512 bytes of a partition belong to the system. Programs lie below them. */
export const LINKAGE_AREA = STORAGE_BYTES - 512
export const ADDRESS_MASK = STORAGE_BYTES - 1

/** A run of bytes in storage. Like every address, it wraps at the end of the partition. */
export interface Field {
  address: number
  length: number
}

export function signedWord(value: number): number {
  return (value << 16) >> 16
}

export function unsignedWord(value: number): number {
  return value & ADDRESS_MASK
}

export function highWord(double: number): number {
  return double >> 16
}

export function joinWords(high: number, low: number): number {
  return (high << 16) | unsignedWord(low)
}

export function alignToWord(address: number): number {
  return address + (address % WORD_BYTES)
}

/** A partition's 64K bytes: big-endian, with words on even addresses. */
export class Storage {
  /** Told of a store into a watched byte. */
  onWatchedStore: (address: number) => void = () => {}
  private readonly bytes = new Uint8Array(STORAGE_BYTES)
  private readonly view = new DataView(this.bytes.buffer)
  private readonly watched = new Uint8Array(STORAGE_BYTES)

  byte(address: number): number {
    return this.bytes[address & ADDRESS_MASK]
  }

  setByte(address: number, value: number): void {
    const at = address & ADDRESS_MASK
    this.bytes[at] = value
    if (this.watched[at] !== 0) this.onWatchedStore(at)
  }

  /** Signed. */
  word(address: number): number {
    if (address & 1) throw new ProgramCheck('oddAddress')
    return this.view.getInt16(address & ADDRESS_MASK)
  }

  /** A word read as an address or a count. */
  unsigned(address: number): number {
    return this.word(address) & ADDRESS_MASK
  }

  setWord(address: number, value: number): void {
    if (address & 1) throw new ProgramCheck('oddAddress')
    const at = address & ADDRESS_MASK
    this.view.setInt16(at, value)
    if (this.watched[at] !== 0) this.onWatchedStore(at)
  }

  double(address: number): number {
    return joinWords(this.word(address), this.word(address + WORD_BYTES))
  }

  setDouble(address: number, value: number): void {
    this.setWord(address, highWord(value))
    this.setWord(address + WORD_BYTES, value)
  }

  /** A copy, which is the caller's to keep. */
  read(address: number, length: number): Uint8Array {
    const end = address + length
    // Buffers come from a pool, which is several times quicker than a new array for each record.
    if (end <= STORAGE_BYTES) return Buffer.from(this.bytes.subarray(address, end))
    return Uint8Array.from({ length }, (_, index) => this.byte(address + index))
  }

  write(address: number, data: Uint8Array): void {
    if (this.isPlain(address, data.length)) this.bytes.set(data, address)
    else data.forEach((value, index) => this.setByte(address + index, value))
  }

  /** One byte at a time from the left, so a move onto its own tail repeats its first bytes. */
  move(from: number, to: number, length: number): void {
    for (let index = 0; index < length; index++) this.setByte(to + index, this.byte(from + index))
  }

  fill(address: number, length: number, value: number): void {
    if (this.isPlain(address, length)) this.bytes.fill(value, address, address + length)
    else for (let index = 0; index < length; index++) this.setByte(address + index, value)
  }

  /** Watches whole words. */
  watch({ address, length }: Field): void {
    this.watched.fill(1, address, address + length)
  }

  unwatchAll(): void {
    this.watched.fill(0)
  }

  /** Whether a run neither wraps nor holds a watched byte, so that it can be stored at once. */
  private isPlain(address: number, length: number): boolean {
    const end = address + length
    if (end > STORAGE_BYTES) return false
    for (let at = address - (address % WORD_BYTES); at < end; at += WORD_BYTES) {
      if (this.watched[at] !== 0) return false
    }
    return true
  }
}
