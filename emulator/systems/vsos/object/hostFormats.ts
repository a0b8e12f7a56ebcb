// Converting between the machine's number formats and the host's at every access would make
// programs several times slower. So when a task starts, the whole program is searched for data whose
// bits nothing can see, and that data is kept as host doubles.
//
// The compiler puts each variable, temporary and common block in a storage class, and notes which
// classes exchange bits and which are exposed: by EQUIVALENCE, Hollerith data, LOC and the like.
// Here classes are joined through common blocks and calls. What reaches a library routine, is seen
// as two types, or goes to a routine that is passed as an argument, is exposed too.
import { BITS_OF, NUMBER_FORMATS, type DataType, type NumberFormat } from '../memory/dataTypes'
import { BITS_PER_BYTE, WORD_BYTES, type TaskMemory } from '../memory/taskMemory'
import { blockAddress, type Image } from './image'
import type { Association, Variable } from './objectModule'

const EXPOSED = 0

/** How each type that can be kept so is converted. */
const CONVERTED: Partial<Record<DataType, { format: NumberFormat; bytes: number }>> = {
  INTEGER: { format: NUMBER_FORMATS.INTEGER, bytes: WORD_BYTES },
  LOGICAL: { format: NUMBER_FORMATS.INTEGER, bytes: WORD_BYTES },
  REAL: { format: NUMBER_FORMATS.REAL, bytes: WORD_BYTES },
  COMPLEX: { format: NUMBER_FORMATS.REAL, bytes: WORD_BYTES },
  'DOUBLE PRECISION': { format: NUMBER_FORMATS['DOUBLE PRECISION'], bytes: 2 * WORD_BYTES },
}

interface Area {
  start: number
  end: number
  format: NumberFormat
  bytes: number
}

/** The name that a module's reference leads to, once EQUATE has had its say. */
export function equated({ equates }: Image, name: string): string {
  return equates.find(({ old }) => old === name)?.new ?? name
}

export class HostFormats {
  private readonly parents = new Map<number, number>()
  /** The number of each module's first class. */
  private readonly bases: number[] = []

  /** With `isUsed` false all memory holds true bits, as a debugger needs. */
  constructor(
    private readonly image: Image,
    private readonly isUsed: boolean,
  ) {
    let next = EXPOSED + 1
    for (const { module } of image.modules) {
      this.bases.push(next)
      next += module.formats.classes
    }
    this.joinWithinModules()
    this.joinCommons()
    this.joinCalls()
  }

  isHost(module: number, storage: number): boolean {
    return this.isUsed && this.root(this.bases[module] + storage) !== EXPOSED
  }

  /** Converts from true bits. A word of zeros is zero in both formats, so is left untouched. */
  conceal({ view }: TaskMemory): void {
    for (const { start, end, format, bytes } of this.areas()) {
      for (let at = start; at < end; at += bytes) {
        if (view.getFloat64(at) !== 0 || view.getInt8(at) !== 0)
          view.setFloat64(at, format.get(view, at), true)
      }
    }
  }

  /** Converts to true bits. */
  reveal({ view }: TaskMemory): void {
    for (const { start, end, format, bytes } of this.areas()) {
      for (let at = start; at < end; at += bytes) {
        const value = view.getFloat64(at, true)
        if (!Object.is(value, 0)) format.set(view, at, value)
      }
    }
  }

  /**
   * For a dump, after `reveal`: the true bits of a dummy argument that stands for a constant or an
   * expression, which no variable covers. Undefined if memory already holds them.
   */
  temporaryAt(
    { view }: TaskMemory,
    module: number,
    dummy: Variable,
    address: number,
  ): Buffer | undefined {
    const conversion = CONVERTED[dummy.type]
    if (!conversion || !this.isHost(module, dummy.storage)) return undefined
    for (const { start, end } of this.areas())
      if (address >= start && address < end) return undefined
    const bits = new DataView(new ArrayBuffer(BITS_OF[dummy.type] / BITS_PER_BYTE))
    if (address + bits.byteLength > view.byteLength) return undefined
    for (let at = 0; at < bits.byteLength; at += conversion.bytes) {
      conversion.format.set(bits, at, view.getFloat64(address + at, true))
    }
    return Buffer.from(bits.buffer)
  }

  /** Every module that has a host common block sees it alike, so the first speaks for all. */
  private *areas(): Generator<Area> {
    const seen = new Set<string>()
    for (const [index, placed] of this.image.modules.entries()) {
      const { variables, commons } = placed.module
      for (const {
        type,
        block,
        bitOffset,
        elementBits,
        elements,
        storage,
        isDummy,
        isDescriptor,
      } of variables) {
        const conversion = CONVERTED[type]
        if (!conversion || isDummy || isDescriptor || !this.isHost(index, storage)) continue
        if (seen.has(commons[block]?.name)) continue
        const start = blockAddress(this.image, placed, block) + bitOffset / BITS_PER_BYTE
        yield { ...conversion, start, end: start + (elements * elementBits) / BITS_PER_BYTE }
      }
      for (const { name } of commons) seen.add(name)
    }
  }

  private root(storage: number): number {
    let root = storage
    for (let parent = this.parents.get(root); parent !== undefined; parent = this.parents.get(root))
      root = parent
    for (let at = storage; at !== root;) {
      const parent = this.parents.get(at) ?? root
      this.parents.set(at, root)
      at = parent
    }
    return root
  }

  private join(one: number, other: number): void {
    const [a, b] = [this.root(one), this.root(other)]
    if (a !== b) this.parents.set(Math.max(a, b), Math.min(a, b))
  }

  private joinWithinModules(): void {
    this.image.modules.forEach(({ module: { formats } }, index) => {
      const base = this.bases[index]
      for (const storage of formats.exposed) this.join(base + storage, EXPOSED)
      for (const [one, other] of formats.shared) this.join(base + one, base + other)
    })
  }

  private joinCommons(): void {
    const first = new Map<string, { storage: number; layout: string }>()
    this.image.modules.forEach(({ module }, index) => {
      for (const { name, storage, layout } of module.commons) {
        const own = { storage: this.bases[index] + storage, layout }
        const known = first.get(name) ?? own
        first.set(name, known)
        this.join(own.storage, known.storage)
        if (layout !== known.layout) this.join(own.storage, EXPOSED)
      }
    })
  }

  private joinCalls(): void {
    const { image } = this
    const entries = new Map<string, Association[]>()
    const absolute = (operands: readonly Association[], index: number): Association[] =>
      operands.map((one) => one && [this.bases[index] + one[0], one[1]])
    image.modules.forEach(({ module }, index) => {
      for (const { name, operands } of module.formats.entries) {
        if (!entries.has(name)) entries.set(name, absolute(operands, index))
      }
    })
    const associate = (actuals: readonly Association[], dummies: readonly Association[]): void =>
      actuals.forEach((actual, at) => {
        const dummy = dummies.at(at)
        if (dummy) this.join(dummy[0], actual?.[0] ?? EXPOSED)
        if (actual && actual[1] !== dummy?.[1]) this.join(actual[0], EXPOSED)
      })
    image.modules.forEach(({ module: { formats } }, index) => {
      for (const { name, operands } of formats.calls) {
        associate(absolute(operands, index), entries.get(equated(image, name)) ?? [])
      }
      for (const name of formats.passed) associate(entries.get(equated(image, name)) ?? [], [])
    })
  }
}
