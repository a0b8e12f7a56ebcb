import type { Work } from '#kernel/work'
import {
  ABSOLUTE_BASE,
  applyFixup,
  FIRST_COMMON_BASE,
  PROGRAM_BASE,
  type Fixup,
  type Place,
  type RelocatableModule,
} from '../binary/module'
import { MAX_FIELD_LENGTH } from '../cpu/memory'
import { octal } from '../cpu/word'
import { Words } from '../cpu/words'
import { loadError } from './loadError'
import { presetWords, type Preset } from './preset'

/** An unsatisfied external gets this plus the address of the reference, so that using it faults. */
export const UNSATISFIED = 0o400000

const BLANK_COMMON = ''

/** A relocatable unit and the file or library that it came from. */
export interface Unit {
  module: RelocatableModule
  source: string
}

/** A program or common block in its place. */
export interface Block {
  name: string
  address: number
  length: number
  /** Undefined for a common block. */
  unit?: Unit
}

interface LinkedEntry {
  address: number
  program: string
}

/** A field that holds an external's address. */
interface Reference {
  external: string
  weak: boolean
  address: number
}

/** Units given their addresses: one whole program, or one overlay above its `parent`. */
export class Linkage {
  readonly blocks: Block[] = []
  /** Where two units have an entry point of one name, the first has it. */
  readonly entries = new Map<string, LinkedEntry>()
  readonly duplicates: string[] = []
  /** Filled in by `build`. */
  readonly references: Reference[] = []
  /** The address after the last block. */
  end: number
  private readonly commons = new Map<string, Block>()
  private readonly programs = new Map<Unit, Block>()

  constructor(
    private readonly units: readonly Unit[],
    readonly origin: number,
    private readonly parent?: Linkage,
    /** LDSET's SUBST: the entry point to use for an external of another name. */
    private readonly substitutes: ReadonlyMap<string, string> = new Map(),
  ) {
    this.end = origin
    const lengths = commonLengths(units)
    for (const unit of units) {
      const { name, length, commons } = unit.module
      for (const common of commons) {
        if (common.name !== BLANK_COMMON) this.placeCommon(common.name, lengths)
      }
      this.programs.set(unit, this.place({ name, length, unit }))
    }
    if (lengths.has(BLANK_COMMON)) this.placeCommon(BLANK_COMMON, lengths)
    for (const unit of units) this.defineEntries(unit)
  }

  findEntry(name: string): LinkedEntry | undefined {
    return this.parent?.findEntry(name) ?? this.entries.get(name)
  }

  /** Where the last END that names an entry point says to start. */
  get transfer(): { name: string; address: number } {
    const unit = this.units.findLast(({ module }) => module.transfer !== undefined)
    const name = unit?.module.transfer
    if (!unit || !name) throw loadError('NO TRANSFER ADDRESS - NO END LINE NAMES AN ENTRY POINT')
    const own = unit.module.entries.find((entry) => entry.name === name)
    const address = own ? this.addressOf(unit, own) : this.findEntry(name)?.address
    if (address === undefined) throw loadError(`TRANSFER NAME ${name} IS NOT AN ENTRY POINT`)
    return { name, address }
  }

  /** The words from the origin to the end. */
  *build(preset: Preset): Work<Words> {
    const image = presetWords(preset, this.origin, this.end)
    for (const unit of this.units) {
      const { text, fixups, replications } = unit.module
      for (const run of text) {
        image.put(this.offsetOf(unit, run, run.words.length), Words.of(run.words))
        yield
      }
      for (const fixup of fixups) {
        const offset = this.offsetOf(unit, fixup, 1)
        const target = this.targetOf(unit, fixup)
        image.set(offset, applyFixup(image.get(offset), fixup, target))
        yield
      }
      for (const { source, destination, size, count, increment } of replications) {
        const from = this.offsetOf(unit, source, size)
        const words = image.copy(from, from + size)
        for (let copy = 0; copy < count; copy++) {
          const place = { ...destination, address: destination.address + copy * increment }
          image.put(this.offsetOf(unit, place, size), words)
          yield
        }
      }
    }
    return image
  }

  private place(block: Omit<Block, 'address'>): Block {
    const placed = { ...block, address: this.end }
    this.blocks.push(placed)
    this.end += block.length
    if (this.end > MAX_FIELD_LENGTH) {
      throw loadError(`INSUFFICIENT FIELD LENGTH FOR ${block.name || 'BLANK COMMON'}`)
    }
    return placed
  }

  private findCommon(name: string): Block | undefined {
    return this.parent?.findCommon(name) ?? this.commons.get(name)
  }

  private placeCommon(name: string, lengths: ReadonlyMap<string, number>): void {
    const length = lengths.get(name) ?? 0
    const placed = this.findCommon(name)
    if (!placed) this.commons.set(name, this.place({ name, length }))
    else if (length > placed.length) throw loadError(`/${name}/ IS SHORTER IN A LOWER OVERLAY`)
  }

  private defineEntries(unit: Unit): void {
    for (const entry of unit.module.entries) {
      const linked = { address: this.addressOf(unit, entry), program: unit.module.name }
      if (this.entries.has(entry.name)) this.duplicates.push(entry.name)
      else this.entries.set(entry.name, linked)
    }
  }

  private addressOf(unit: Unit, { base, address }: Place): number {
    if (base === ABSOLUTE_BASE) return address
    const block =
      base === PROGRAM_BASE
        ? this.programs.get(unit)
        : this.findCommon(unit.module.commons[base - FIRST_COMMON_BASE].name)
    return (block?.address ?? 0) + address
  }

  /** Where `length` words at a place lie in the image. */
  private offsetOf(unit: Unit, place: Place, length: number): number {
    const address = this.addressOf(unit, place)
    if (address < this.origin || address + length > this.end) {
      throw loadError(`${unit.module.name} LOADS AT ${octal(address)}, OUTSIDE THE PROGRAM`)
    }
    return address - this.origin
  }

  private targetOf(unit: Unit, fixup: Fixup): number {
    const { target } = fixup
    if ('base' in target) return this.addressOf(unit, { base: target.base, address: 0 })
    const external = this.substitutes.get(target.external) ?? target.external
    const address = this.addressOf(unit, fixup)
    this.references.push({ external, weak: target.weak, address })
    return this.findEntry(external)?.address ?? UNSATISFIED + address
  }
}

/** A common block is as long as its longest declaration. */
function commonLengths(units: readonly Unit[]): Map<string, number> {
  const lengths = new Map<string, number>()
  for (const { name, length } of units.flatMap(({ module }) => module.commons)) {
    lengths.set(name, Math.max(length, lengths.get(name) ?? 0))
  }
  return lengths
}
