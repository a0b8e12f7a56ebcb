// The parameter packet of a Data Management request, as Appendix A of the manual lays it out.
import { type Storage, WORD_BYTES } from '../cpu/storage'

/** Byte 2. */
export const FUNCTIONS = [
  'GET',
  'PUT',
  'PUTU',
  'LOCRC',
  'OPENL',
  'CLOSEL',
  'CLOVEL',
  'DELR',
  'SETL',
] as const
export type DataFunction = (typeof FUNCTIONS)[number]

/** Byte 3 of GET, PUT, PUTU, LOCRC, DELR and SETL. */
const TRANSFER_FLAGS = {
  indexed: 0x20,
  recordAddress: 0x10,
  sizeAddress: 0x08,
  returnAddress: 0x04,
  greaterKey: 0x02,
  key: 0x01,
} as const

/** Byte 3 of OPENL, CLOSEL and CLOVEL. */
const CONTROL_FLAGS = {
  nativeControl: 0x80,
  lock: 0x20,
  output: 0x08,
  update: 0x04,
  rewind: 0x02,
  labelAddress: 0x01,
} as const

/** Where each field starts. The words between them are segment tags, which are zero. */
export const OFFSETS = {
  length: 0,
  function: 2,
  flags: 3,
  errorCode: 4,
  table: 8,
  sizeAddress: 12,
  labelAddress: 12,
  returnAddress: 16,
  indexed: 18,
  recordAddress: 22,
} as const

type Flag = keyof typeof TRANSFER_FLAGS | keyof typeof CONTROL_FLAGS
type OptionalField = Extract<Flag, keyof typeof OFFSETS>

const FLAGS = { ...TRANSFER_FLAGS, ...CONTROL_FLAGS }
const OPTIONAL_FIELDS = ['sizeAddress', 'returnAddress', 'indexed', 'recordAddress'] as const
const FILE_CONTROL: readonly string[] = ['OPENL', 'CLOSEL', 'CLOVEL']

/** The length word of a packet that ends with this field. */
function lengthThrough(field: keyof typeof OFFSETS): number {
  return OFFSETS[field] / WORD_BYTES
}

const TRANSFER_LENGTHS = ['table' as const, ...OPTIONAL_FIELDS].map(lengthThrough)

export function flagByte(flags: Partial<Record<Flag, unknown>>): number {
  const set = Object.entries(flags).filter(([, value]) => value)
  return set.reduce((byte, [name]) => byte | FLAGS[name as Flag], 0)
}

/** The words after the length word, up to the last field in use. */
export function packetLength(name: DataFunction, flags: number): number {
  if (FILE_CONTROL.includes(name)) return lengthThrough('labelAddress')
  return lengthThrough(OPTIONAL_FIELDS.findLast((field) => flags & FLAGS[field]) ?? 'table')
}

/** A packet in storage. Every field is read when it is wanted, so a program may patch it. */
export class Packet {
  constructor(
    private readonly storage: Storage,
    readonly address: number,
  ) {}

  get function(): DataFunction | undefined {
    return FUNCTIONS[this.storage.byte(this.address + OFFSETS.function)]
  }

  /** The address of the file's Buffer Description Table. */
  get table(): number {
    return this.storage.unsigned(this.address + OFFSETS.table)
  }

  /** Whether the function is known, and the length is legal and covers every flagged field. */
  get isWellFormed(): boolean {
    const name = this.function
    if (!name) return false
    const length = this.storage.word(this.address + OFFSETS.length)
    const needed = packetLength(name, this.storage.byte(this.address + OFFSETS.flags))
    if (FILE_CONTROL.includes(name)) {
      return length === needed && !(this.has('output') && this.has('update'))
    }
    return length >= needed && TRANSFER_LENGTHS.includes(length)
  }

  /** Where to go at the end of a file or on a key error. */
  get returnAddress(): number | undefined {
    return FILE_CONTROL.includes(this.function ?? '') ? undefined : this.field('returnAddress')
  }

  has(flag: Flag): boolean {
    return (this.storage.byte(this.address + OFFSETS.flags) & FLAGS[flag]) !== 0
  }

  field(name: OptionalField): number | undefined {
    return this.has(name) ? this.storage.unsigned(this.address + OFFSETS[name]) : undefined
  }

  setErrorCode(code: number): void {
    this.storage.setWord(this.address + OFFSETS.errorCode, code)
  }
}
