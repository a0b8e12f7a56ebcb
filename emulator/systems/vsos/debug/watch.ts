import { WORD_BYTES, type TaskMemory } from '../memory/taskMemory'

const ACCESSOR = /^([gs]et)\D+(\d+)$/

/** Notes a program's references to one word, for MBKPT, by standing in for its memory's accessors. */
export class Watch {
  private noted: 'READ' | 'WRITE' | undefined
  private lastValue = 0n
  private readonly replaced: string[] = []

  constructor(
    private readonly memory: TaskMemory,
    /** A byte address. */
    readonly address: number,
    readonly kinds: string,
    /** It is reported, and the program goes on. */
    readonly continues: boolean,
  ) {
    const { view } = memory
    for (const name of Object.getOwnPropertyNames(DataView.prototype)) {
      const [, verb, bits] = ACCESSOR.exec(name) ?? []
      if (!verb) continue
      const original = Reflect.get(view, name) as (...values: unknown[]) => unknown
      Reflect.set(view, name, (at: number, ...rest: unknown[]) => {
        this.note(at, Number(bits) / 8, verb === 'get' ? 'READ' : 'WRITE')
        return original.call(view, at, ...rest)
      })
      this.replaced.push(name)
    }
    this.reset()
  }

  /** Forgets DEBUG's own references. */
  reset(): void {
    this.lastValue = this.value
    this.noted = undefined
  }

  /** The reference since the last reset, if any. Text is moved in bulk, and shows only as a change. */
  take(): 'READ' | 'WRITE' | undefined {
    if (this.value !== this.lastValue) this.note(this.address, WORD_BYTES, 'WRITE')
    const { noted } = this
    this.reset()
    return noted
  }

  remove(): void {
    for (const name of this.replaced) Reflect.deleteProperty(this.memory.view, name)
  }

  private get value(): bigint {
    return this.memory.bytes.readBigUInt64BE(this.address)
  }

  private note(at: number, bytes: number, kind: 'READ' | 'WRITE'): void {
    const overlaps = at < this.address + WORD_BYTES && this.address < at + bytes
    if (overlaps && this.kinds.includes(kind[0])) this.noted = kind
  }
}
