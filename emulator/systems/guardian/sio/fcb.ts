import { BitField } from '../fileSystem/bitFields'
import { NAME_BYTES, type FileName } from '../fileSystem/fileNames'
import type { Memory } from '../procedures/memory'
import { ASSIGN_NUMBERS, type Assign } from '../processes/startupMessages'

export const FCB_WORDS = 60

/** Word offsets. The names from `errorFile` on are the common FCB's. */
export const FCB = {
  size: 0,
  nameOffset: 1,
  fileNumber: 2,
  /** Which attributes have been assigned, as in an ASSIGN message. */
  supplied: 3,
  supplied2: 4,
  name: 5,
  code: 17,
  primaryExtent: 18,
  secondaryExtent: 19,
  recordLength: 20,
  blockLength: 21,
  exclusionBits: 22,
  accessBits: 23,
  userFlag: 24,
  forwardLink: 26,
  backwardLink: 27,
  ownAddress: 28,
  common: 29,
  error: 30,
  deviceInfo: 31,
  openState: 32,
  flags: 33,
  prompt: 34,
  transfer: 35,
  duplicate: 36,
  sequence: 37,
  countTransferred: 48,
  logicalName: 49,
  checksum: 59,
  errorFile: 50,
  breakControl: 34,
  commonControl: 47,
} as const

/** In the order of their values in GPLDEFS: 1, 2, 4 and so on. */
export const FLAG_NAMES = [
  ...['ABORT^OPENERR', 'ABORT^XFERERR', 'PRINT^ERR^MSG', 'AUTO^CREATE', 'MUSTBENEW'],
  ...['PURGE^DATA', 'AUTO^TOF', 'NOWAIT', 'BLOCKED', 'VAR^FORMAT'],
  ...['READ^TRIM', 'WRITE^TRIM', 'WRITE^FOLD', 'WRITE^PAD', 'CRLF^BREAK'],
] as const
export type Flag = (typeof FLAG_NAMES)[number]

export const flagBit = (flag: Flag): number => 2 ** FLAG_NAMES.indexOf(flag)

const OFF_BY_DEFAULT: Flag[] = [
  'MUSTBENEW',
  'PURGE^DATA',
  'NOWAIT',
  'BLOCKED',
  'VAR^FORMAT',
  'WRITE^PAD',
]
export const DEFAULT_FLAGS = FLAG_NAMES.reduce(
  (flags, flag) => (OFF_BY_DEFAULT.includes(flag) ? flags : flags | flagBit(flag)),
  0,
)

/** A part of one word of an FCB. */
export type FcbField = readonly [word: number, bits: BitField]

export const FIELDS = {
  exclusion: [FCB.exclusionBits, new BitField(9, 11)],
  access: [FCB.accessBits, new BitField(3, 5)],
  created: [FCB.openState, new BitField(0)],
  /** 1 read, 2 write, 3 both; 0 until the first open. */
  openAccess: [FCB.openState, new BitField(1, 3)],
  prompt: [FCB.prompt, new BitField(9, 15)],
  physicalOutstanding: [FCB.transfer, new BitField(0)],
  /** 1 for a read and 2 for a write. */
  logicalOutstanding: [FCB.transfer, new BitField(1, 2)],
  breakHit: [FCB.breakControl, new BitField(1)],
  traceback: [FCB.commonControl, new BitField(3)],
} satisfies Record<string, FcbField>

const LOGICAL_NAME_BYTES = 8
/** Words that a program may store into, through the addresses that CHECK^FILE gives. */
const UNCHECKED: readonly number[] = [
  FCB.userFlag,
  FCB.error,
  FCB.sequence,
  FCB.sequence + 1,
  FCB.checksum,
]

/** A file control block in the program's memory. */
export class Fcb {
  constructor(
    readonly memory: Memory,
    /** In bytes. */
    readonly address: number,
  ) {}

  /** Of one of its words, as a program holds it. */
  wordAddress(word: number = 0): number {
    return this.address / 2 + word
  }

  get(word: number): number {
    return this.memory.word(this.address + 2 * word)
  }

  set(word: number, value: number): void {
    this.memory.setWord(this.address + 2 * word, value)
  }

  field([word, bits]: FcbField): number {
    return bits.of(this.get(word))
  }

  setField([word, bits]: FcbField, value: number): void {
    this.set(word, (this.get(word) & ~bits.holding(-1)) | bits.holding(value))
  }

  get name(): FileName {
    return this.memory.text(this.address + 2 * FCB.name, NAME_BYTES).replaceAll('\0', ' ')
  }

  set name(name: FileName) {
    this.memory.setText(this.address + 2 * FCB.name, name)
  }

  get logicalName(): string {
    const counted = this.memory.text(this.address + 2 * FCB.logicalName, LOGICAL_NAME_BYTES)
    return counted.slice(1, 1 + counted.charCodeAt(0))
  }

  get sequence(): number {
    return this.memory.doubleword(this.address + 2 * FCB.sequence)
  }

  set sequence(value: number) {
    this.memory.setDoubleword(this.address + 2 * FCB.sequence, value)
  }

  /** They stay after a close, so that a later mistake is handled as the program chose. */
  get flags(): number {
    return this.field(FIELDS.openAccess) === 0 ? DEFAULT_FLAGS : this.get(FCB.flags)
  }

  has(flag: Flag): boolean {
    return (this.flags & flagBit(flag)) !== 0
  }

  /** An attribute that ASSIGN or SET^FILE has given. */
  assigned(attribute: (typeof ASSIGN_NUMBERS)[number]): number | undefined {
    return this.isSupplied(attribute) ? this.get(FCB[attribute]) & 0xffff : undefined
  }

  isSupplied(attribute: SuppliedAttribute): boolean {
    return this.field(suppliedField(attribute)) === 1
  }

  markSupplied(attribute: SuppliedAttribute): void {
    this.setField(suppliedField(attribute), 1)
  }

  apply(assign: Assign): void {
    if (assign.file !== undefined) {
      this.name = assign.file
      this.markSupplied('file')
    }
    for (const attribute of ASSIGN_NUMBERS) {
      const value = assign[attribute]
      if (value === undefined) continue
      this.set(FCB[attribute], value)
      this.markSupplied(attribute)
    }
  }

  initialise(): void {
    this.memory.slice(this.address, 2 * FCB_WORDS).fill(0)
    this.memory.setWords(this.address, [FCB_WORDS, FCB.logicalName, -1])
  }

  get isIntact(): boolean {
    return this.get(FCB.checksum) === this.sum()
  }

  seal(): void {
    this.set(FCB.checksum, this.sum())
  }

  private sum(): number {
    let sum = 0
    for (let word = 0; word < FCB_WORDS; word++) {
      if (!UNCHECKED.includes(word)) sum = ((sum * 31 + this.get(word)) << 16) >> 16
    }
    return sum
  }
}

export type SuppliedAttribute = 'file' | (typeof ASSIGN_NUMBERS)[number]

function suppliedField(attribute: SuppliedAttribute): FcbField {
  return [FCB.supplied, new BitField(['file', ...ASSIGN_NUMBERS].indexOf(attribute))]
}
