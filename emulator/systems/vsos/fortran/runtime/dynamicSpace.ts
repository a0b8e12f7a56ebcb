import { BITS_PER_BYTE, roundUp, WORD_BYTES, type TaskMemory } from '../../memory/taskMemory'
import { RunTimeError } from '../../object/errors'

export const MAX_VECTOR_LENGTH = 65535

/** A vector as the runtime is told of it. */
export interface Stretch {
  address: number
  bitOffset: number
  length: number
  elementBits: number
}

function bytesIn({ bitOffset, length, elementBits }: Stretch): number {
  return Math.ceil((bitOffset + length * elementBits) / BITS_PER_BYTE)
}

/** Vectors take it from the bottom, as a stack; the system takes it from the top, for good. */
export class DynamicSpace {
  constructor(
    private readonly memory: TaskMemory,
    public next: number,
    public limit: number,
  ) {}

  /** It starts as zeros. */
  allocate(bytes: number): number {
    const address = this.next
    if (address + bytes > this.limit) throw new RunTimeError('THE DYNAMIC SPACE IS FULL')
    this.next += roundUp(bytes, WORD_BYTES)
    this.memory.slice(address, bytes).fill(0)
    return address
  }

  allocateForGood(bytes: number, boundary: number): number | undefined {
    const address = Math.floor((this.limit - bytes) / boundary) * boundary
    if (bytes < 0 || address < this.next) return undefined
    this.limit = address
    return address
  }

  /**
   * The address of the source, or of a copy if storing the target could change it before it is
   * read. In step, each element is read before the one with its number is stored.
   */
  protect(source: Stretch, target: Stretch, isInStep: boolean): number {
    const { address } = source
    const bytes = bytesIn(source)
    if (address >= target.address + bytesIn(target) || target.address >= address + bytes)
      return address
    const lead = (address - target.address) * BITS_PER_BYTE + source.bitOffset - target.bitOffset
    if (isInStep && lead >= 0 && source.elementBits >= target.elementBits) return address
    const copy = this.allocate(bytes)
    this.memory.write(copy, this.memory.slice(address, bytes))
    return copy
  }
}
