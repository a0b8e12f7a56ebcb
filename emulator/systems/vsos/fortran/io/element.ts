import {
  BITS_OF,
  isNumberType,
  NUMBER_FORMATS,
  type DataType,
  type NumberFormat,
} from '../../memory/dataTypes'
import { roundToReal } from '../../memory/numbers'
import { BITS_PER_BYTE, TaskMemory, WORD_BYTES } from '../../memory/taskMemory'
import { loadBit, storeBit } from '../runtime/bits'

/** Consecutive elements that a list item names. */
export interface Items {
  type: DataType
  address: number
  /** The length of CHARACTER, or the bit offset of BIT. */
  extent: number
  count: number
  /** They are kept as host numbers. */
  isHost: boolean
}

const scratch = new TaskMemory(2 * WORD_BYTES)

/** One value in memory, whatever its format. */
export class Element {
  readonly type: DataType
  readonly length: number
  private readonly address: number
  private readonly bit: number
  private readonly isHost: boolean

  /** A COMPLEX item is two REAL elements. */
  constructor(
    private readonly memory: TaskMemory,
    { type, address, extent, isHost }: Items,
    index: number,
  ) {
    this.type = type === 'COMPLEX' ? 'REAL' : type
    this.length = type === 'CHARACTER' ? extent : Math.ceil(BITS_OF[this.type] / BITS_PER_BYTE)
    this.address = type === 'BIT' ? address : address + index * this.length
    this.bit = extent + index
    this.isHost = isHost && type !== 'CHARACTER' && type !== 'HALF PRECISION'
  }

  /** A truth value is 1 or 0. */
  get number(): number {
    const { view } = this.memory
    if (this.type === 'BIT') return loadBit(view, this.address, this.bit)
    return this.isHost ? view.getFloat64(this.address, true) : this.format.get(view, this.address)
  }

  set number(given: number) {
    const { view } = this.memory
    const value = this.type === 'INTEGER' ? Math.trunc(given) : given
    if (this.type === 'BIT') storeBit(view, this.address, this.bit, value)
    else if (!this.isHost) this.format.set(view, this.address, value)
    else view.setFloat64(this.address, this.type === 'REAL' ? roundToReal(value) : value, true)
  }

  /** Its true bits, a character to a byte. */
  get text(): string {
    if (this.type === 'BIT') return String.fromCharCode(this.number)
    if (!this.isHost) return this.memory.text(this.address, this.length)
    this.format.set(scratch.view, 0, this.number)
    return scratch.text(0, this.length)
  }

  /** The compiler sees to it that whatever is given bits holds true bits. */
  set text(text: string) {
    if (this.type === 'BIT') this.number = text.charCodeAt(0) & 1
    else this.memory.setText(this.address, this.length, text)
  }

  private get format(): NumberFormat {
    return NUMBER_FORMATS[isNumberType(this.type) ? this.type : 'INTEGER']
  }
}

export function elementCount({ type, count }: Items): number {
  return type === 'COMPLEX' ? 2 * count : count
}
