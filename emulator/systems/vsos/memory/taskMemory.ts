import { ProgramFault } from '#compiler/runtime'
import { getHalf, getInteger, getReal, setHalf, setInteger, setReal } from './numbers'

export const BITS_PER_BYTE = 8
export const WORD_BYTES = 8
export const BLOCK_BYTES = 4096
export const BLANK = 0x20
/** The bit address below which the static stack grows. The stack is kept at the end of memory. */
const STACK_TOP = 0x8000_0000_0000

export function roundUp(bytes: number, boundary: number): number {
  return Math.ceil(bytes / boundary) * boundary
}

/** One word that locates a vector: 16 bits of length and 48 of bit address. */
export interface Descriptor {
  length: number
  bitAddress: number
}

/**
 * A task's memory. Addresses here count bytes; a program's own count bits, so are eight times as
 * large. Any access outside it throws what the thread reports as an `address` fault.
 */
export class TaskMemory {
  readonly view: DataView
  readonly bytes: Buffer

  constructor(readonly size: number) {
    const buffer = new ArrayBuffer(size)
    this.view = new DataView(buffer)
    this.bytes = Buffer.from(buffer)
  }

  check(address: number, length: number): void {
    if (!(address >= 0 && length >= 0 && address + length <= this.size)) {
      throw new ProgramFault('address')
    }
  }

  /** The memory itself, not a copy. */
  slice(address: number, length: number): Buffer {
    this.check(address, length)
    return this.bytes.subarray(address, address + length)
  }

  write(address: number, data: Uint8Array): void {
    this.check(address, data.length)
    this.bytes.set(data, address)
  }

  text(address: number, length: number): string {
    this.check(address, length)
    return this.bytes.toString('latin1', address, address + length)
  }

  /** Cut or blank-filled to the length. */
  setText(address: number, length: number, text: string): void {
    this.check(address, length)
    const written = this.bytes.write(text, address, length, 'latin1')
    if (written < length) this.bytes.fill(BLANK, address + written, address + length)
  }

  word(address: number): bigint {
    return this.view.getBigUint64(address)
  }

  setWord(address: number, word: bigint): void {
    this.view.setBigUint64(address, word)
  }

  integer(address: number): number {
    return getInteger(this.view, address)
  }

  setInteger(address: number, value: number): void {
    setInteger(this.view, address, value)
  }

  real(address: number): number {
    return getReal(this.view, address)
  }

  setReal(address: number, value: number): void {
    setReal(this.view, address, value)
  }

  half(address: number): number {
    return getHalf(this.view, address)
  }

  setHalf(address: number, value: number): void {
    setHalf(this.view, address, value)
  }

  /** The bit address by which a program knows a byte of the static stack. */
  stackAddress(address: number): number {
    return STACK_TOP - (this.size - address) * BITS_PER_BYTE
  }

  /** The bit address that a word holds, with one in the static stack brought back into memory. */
  pointer(address: number): number {
    const bitAddress = this.integer(address)
    const lowest = this.stackAddress(0)
    return bitAddress >= lowest ? bitAddress - lowest : bitAddress
  }

  descriptor(address: number): Descriptor {
    return { length: this.view.getUint16(address), bitAddress: this.pointer(address) }
  }

  setDescriptor(address: number, { length, bitAddress }: Descriptor): void {
    this.setInteger(address, bitAddress)
    this.view.setUint16(address, length)
  }
}
