import { NAME_BYTES, type FileName } from '../fileSystem/fileNames'

const MEMORY_WORDS = 65_536
export const MEMORY_BYTES = 2 * MEMORY_WORDS

/** A word address, which a program may hold as a negative INT, as a byte address. */
export const byteAddress = (wordAddress: number): number => (wordAddress & 0xffff) * 2

/** A process's data. Every address is a byte address; one outside the memory traps. */
export class Memory {
  readonly bytes = Buffer.alloc(MEMORY_BYTES)
  readonly view = new DataView(this.bytes.buffer, this.bytes.byteOffset, MEMORY_BYTES)

  holds(address: number, count: number): boolean {
    return address >= 0 && count >= 0 && address + count <= MEMORY_BYTES
  }

  /** Signed. */
  word(address: number): number {
    return this.view.getInt16(address)
  }

  /** Does nothing for an argument that was left out, as do the other setters. */
  setWord(address: number | undefined, value: number): void {
    if (address !== undefined) this.view.setInt16(address, value)
  }

  setWords(address: number | undefined, values: readonly number[]): void {
    if (address !== undefined) values.forEach((value, at) => this.setWord(address + 2 * at, value))
  }

  doubleword(address: number): number {
    return this.view.getInt32(address)
  }

  setDoubleword(address: number | undefined, value: number): void {
    if (address !== undefined) this.view.setInt32(address, value)
  }

  /** Fails as the view does, so that the program traps in the same way. */
  check(address: number, count: number): void {
    if (!this.holds(address, count)) throw new RangeError('Outside the bounds of memory')
  }

  /** Shares storage with the memory. */
  slice(address: number, count: number): Buffer {
    this.check(address, count)
    return this.bytes.subarray(address, address + count)
  }

  setBytes(address: number | undefined, bytes: Uint8Array): void {
    if (address !== undefined) this.slice(address, bytes.length).set(bytes)
  }

  /** One character for each byte. */
  text(address: number, count: number): string {
    return this.slice(address, count).toString('latin1')
  }

  setText(address: number | undefined, text: string): void {
    if (address === undefined) return
    this.check(address, text.length)
    this.bytes.write(text, address, 'latin1')
  }

  fileName(address: number): FileName {
    return this.text(address, NAME_BYTES)
  }
}
