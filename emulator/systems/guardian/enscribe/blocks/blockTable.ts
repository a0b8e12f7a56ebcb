import { SECTOR_BYTES, type Block } from './block'

const PAGE_BITS = 10
const PAGE_ENTRIES = 1 << PAGE_BITS

/** One file's cached blocks by address. Two array look-ups miss the processor's cache less than a Map. */
export class BlockTable {
  private pages: ((Block | undefined)[] | undefined)[] = []
  /** Every address is a multiple of two to this power. */
  private readonly addressBits: number

  constructor(blockLengths: readonly number[]) {
    const common = blockLengths.reduce((bits, length) => bits | length, 0) || SECTOR_BYTES
    this.addressBits = Math.log2(common & -common)
  }

  get all(): Block[] {
    return this.pages.flatMap((page) => page?.filter((block) => block !== undefined) ?? [])
  }

  isAligned(address: number): boolean {
    return address >= 0 && address % (1 << this.addressBits) === 0
  }

  get(address: number): Block | undefined {
    const index = address >>> this.addressBits
    return this.pages[index >> PAGE_BITS]?.[index % PAGE_ENTRIES]
  }

  set(address: number, block: Block | undefined): void {
    const index = address >>> this.addressBits
    const page = (this.pages[index >> PAGE_BITS] ??= Array(PAGE_ENTRIES).fill(undefined))
    page[index % PAGE_ENTRIES] = block
  }

  clear(): void {
    this.pages = []
  }
}
