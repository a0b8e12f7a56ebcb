import { decode, type Decoded } from './encoding'
import { STORAGE_BYTES, WORD_BYTES } from './storage'
import { fixedTarget, type Trace, type TraceHost, translate } from './translate'

/** Translating costs about as much as interpreting a short loop this many times. */
const HOT = 200
/** Longer traces take the JavaScript engine longer to optimise than they save. */
const MAX_INSTRUCTIONS = 48

/** Translations of the code that runs often, each entered at its first instruction. */
export class Traces {
  private readonly heat = new Uint8Array(STORAGE_BYTES)
  private readonly byEntry = new Array<Trace | undefined>(STORAGE_BYTES)
  private entries: number[] = []
  /** Words that are always interpreted: breakpoints, and code that the program has changed. */
  private readonly excluded = new Set<number>()

  constructor(private readonly host: TraceHost) {
    host.storage.onWatchedStore = (address) => this.exclude(address - (address % WORD_BYTES))
  }

  /** Counts a visit to an address, and gives its trace once it is hot. */
  at(address: number): Trace | undefined {
    const known = this.byEntry[address]
    if (known || this.heat[address] === HOT || ++this.heat[address] < HOT) return known
    const code = this.collect(address)
    if (code.length === 0) return undefined
    for (const each of code) {
      this.host.storage.watch({ address: each.address, length: each.instruction.size })
    }
    this.entries.push(address)
    return (this.byEntry[address] = translate(code, this.host))
  }

  exclude(address: number): void {
    this.excluded.add(address)
    this.host.codeChanged = true
    if (this.entries.length === 0) return
    for (const entry of this.entries) {
      this.byEntry[entry] = undefined
      this.heat[entry] = 0
    }
    this.entries = []
    this.host.storage.unwatchAll()
  }

  /** The instructions that can be reached from the entry going forwards, in address order. */
  private collect(entry: number): Decoded[] {
    const code: Decoded[] = []
    let reachable = [entry]
    while (reachable.length > 0 && code.length < MAX_INSTRUCTIONS) {
      const address = Math.min(...reachable)
      const decoded = this.translatable(address)
      if (decoded) {
        const { action } = decoded.instruction
        const target = fixedTarget(decoded)
        code.push(decoded)
        if (target !== undefined) reachable.push(target)
        if (action.type !== 'branch' || action.when) reachable.push(decoded.next)
      }
      reachable = reachable.filter((each) => each >= (decoded?.next ?? address + 1))
    }
    return code
  }

  private translatable(address: number): Decoded | undefined {
    const decoded = address % WORD_BYTES === 0 ? decode(this.host.storage, address) : undefined
    if (!decoded || decoded.instruction.action.type === 'service') return undefined
    if (decoded.next < address) return undefined
    for (let at = address; at < decoded.next; at += WORD_BYTES) {
      if (this.excluded.has(at)) return undefined
    }
    return decoded
  }
}
