import type { Cpu } from './cpu'
import { RA_PLUS_1 } from './memory'
import { translate, type Profile, type Region } from './translator'

/** Bounds the memory that generated code takes. Past it, the oldest region goes. */
const MAX_REGIONS = 1000
/** A word joins a region if it has run this many times less often than the threshold, or more. */
const COMPANION_RATIO = 16

/** Decides which code is worth translating, and keeps the translations while they are true. */
export class Translations implements Profile {
  /** How often each word has been interpreted. */
  private readonly counts: Uint32Array
  private readonly changing: Uint8Array
  /** For each address, one more than the slot of the region that starts there, or zero. */
  private readonly slotAt: Uint16Array
  private readonly slots: (Region | undefined)[] = []
  private translated = 0

  constructor(
    private readonly cpu: Cpu,
    private readonly threshold: number,
  ) {
    const { length } = cpu.watched
    this.counts = new Uint32Array(length)
    this.changing = new Uint8Array(length)
    this.slotAt = new Uint16Array(length)
    // A store into RA+1 must stop translated code too, so that the request is served.
    cpu.watched[RA_PLUS_1] = 1
    this.changing[RA_PLUS_1] = 1
  }

  runsOften(address: number): boolean {
    return this.counts[address] * COMPANION_RATIO >= this.threshold
  }

  changes(address: number): boolean {
    return this.changing[address] !== 0
  }

  /** The region to run from an address, or undefined if the word is to be interpreted. */
  regionAt(address: number): Region | undefined {
    const slot = this.slotAt[address]
    if (slot !== 0) return this.slots[slot - 1]
    // Only at each doubling, so that code which is replaced again and again is seldom translated.
    const count = ++this.counts[address]
    const isDue = count >= this.threshold && (count & (count - 1)) === 0
    return isDue && !this.changes(address) ? this.add(address) : undefined
  }

  /** A word is being overwritten. */
  forget(address: number): void {
    this.slots.forEach((region, slot) => {
      if (!region?.words.has(address)) return
      this.changing[address] = 1
      this.remove(slot)
    })
  }

  private add(start: number): Region {
    const region = translate(this.cpu, start, this)
    const slot = this.translated++ % MAX_REGIONS
    this.remove(slot)
    this.slots[slot] = region
    for (const address of region.words) {
      this.cpu.watched[address] = 1
      // The rest of a loop is about to come due as well, and needs no region of its own.
      this.counts[address] = Math.max(this.counts[address], this.counts[start])
    }
    for (const address of region.entries) this.slotAt[address] = slot + 1
    return region
  }

  private remove(slot: number): void {
    for (const address of this.slots[slot]?.entries ?? []) {
      if (this.slotAt[address] === slot + 1) this.slotAt[address] = 0
    }
    this.slots[slot] = undefined
  }
}
