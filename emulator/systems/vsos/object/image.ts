// Modules with their places in memory: what LOAD works out and a controllee file holds.
import { z } from 'zod'
import { InvalidCode } from '#compiler/runtime'
import { BITS_PER_BYTE, BLOCK_BYTES, roundUp, TaskMemory, WORD_BYTES } from '../memory/taskMemory'
import { BLANK_COMMON, LOCAL_DATA, MAX_MEMORY_BYTES, objectModule } from './objectModule'
import type { ObjectModule, Preset, Variable } from './objectModule'

/** Bit address #80000. */
const DEFAULT_ORIGIN = 0x80000 / BITS_PER_BYTE
/** For `.DYN.` vectors and the temporaries of vector statements. Untouched pages cost nothing. */
const DYNAMIC_BYTES = 64 * 1024 * 1024
/** For a program that asks for none. The larger size makes the host collect garbage at each start. */
const LEAST_DYNAMIC_BYTES = 256 * 1024
export const FILL_PATTERN = 0x000c1f1c000c1f1cn
const MAX_PROGRAM_WORDS = (MAX_MEMORY_BYTES - DYNAMIC_BYTES) / WORD_BYTES
const ALREADY_ALLOCATED = 'GROUP ORIGIN AT ADDRESS WHICH IS ALREADY ALLOCATED'

const address = z.number().int().min(0).max(MAX_MEMORY_BYTES).multipleOf(WORD_BYTES)

export const moduleAddresses = z.object({ codeAddress: address, dataAddress: address })

export const image = z.object({
  version: z.literal(1),
  modules: z.array(z.object({ module: objectModule, ...moduleAddresses.shape })),
  commons: z.array(
    z.object({
      name: z.string(),
      address,
      bytes: address,
      /** The word that it starts filled with, in 16 hexadecimal digits. */
      fill: z.string().regex(/^[0-9a-f]{16}$/),
    }),
  ),
  /** Where the task starts. */
  entry: z.string(),
  /** A reference to `old` goes to `new`. */
  equates: z.array(z.object({ old: z.string(), new: z.string() })),
  /** From here to the end of memory is the dynamic space. */
  dynamicAddress: address,
  memoryBytes: address,
})

export type Image = z.infer<typeof image>
export type PlacedModule = Image['modules'][number]

interface Members {
  modules: readonly string[]
  /** Blank common has the empty name. */
  commons: readonly string[]
}

/** Modules or common blocks that lie together. Addresses count bytes. */
export interface Group extends Members {
  boundary: number
  address?: number
}

export interface LayoutOptions {
  entry: string
  equates?: Image['equates']
  origin?: number
  groups?: readonly Group[]
  /** All of the code comes first, and then all of the modules' data. */
  separatesData?: boolean
  dynamicAddress?: number
  fillOf?(common: string): bigint
}

function usualFill(common: string): bigint {
  return common === BLANK_COMMON ? FILL_PATTERN : 0n
}

/** Each common block takes the greatest length that any module gives it. */
function commonSizes(modules: readonly ObjectModule[]): Map<string, number> {
  const sizes = new Map<string, number>()
  for (const { name, bytes } of modules.flatMap((module) => module.commons)) {
    sizes.set(name, Math.max(sizes.get(name) ?? 0, roundUp(bytes, WORD_BYTES)))
  }
  return sizes
}

/** Hands out addresses in rising order, stepping over the ranges that have been reserved. */
class Space {
  private readonly reserved: { start: number; end: number }[] = []

  constructor(private next: number) {}

  get end(): number {
    return Math.max(this.next, ...this.reserved.map(({ end }) => end))
  }

  reserve(start: number, bytes: number): void {
    if (this.obstacle(start, bytes)) throw new InvalidCode(ALREADY_ALLOCATED)
    this.reserved.push({ start, end: start + bytes })
  }

  take(bytes: number, boundary: number): number {
    const start = roundUp(this.next, boundary)
    const obstacle = this.obstacle(start, bytes)
    this.next = obstacle?.end ?? start + bytes
    return obstacle ? this.take(bytes, boundary) : start
  }

  private obstacle(address: number, bytes: number): { end: number } | undefined {
    return this.reserved.find(({ start, end }) => address < end && start < address + bytes)
  }
}

/** Throws InvalidCode if the program does not fit, or groups with fixed addresses overlap. */
export function layOutImage(modules: readonly ObjectModule[], options: LayoutOptions): Image {
  const { entry, equates = [], origin = DEFAULT_ORIGIN, groups = [], fillOf = usualFill } = options
  const placed = modules.map((module) => ({ module, codeAddress: 0, dataAddress: 0 }))
  const commons = [...commonSizes(modules)].map(([name, bytes]) => {
    return { name, bytes, address: 0, fill: fillOf(name).toString(16).padStart(16, '0') }
  })
  /** Returns the end of what it has placed. */
  const place = (belongs: (kind: keyof Members, name: string) => boolean, space: Space): number => {
    const members = placed.filter(({ module }) => belongs('modules', module.name))
    for (const run of options.separatesData ? [members] : members.map((member) => [member])) {
      for (const each of run) {
        each.codeAddress = space.take(each.module.lines.length * WORD_BYTES, WORD_BYTES)
      }
      for (const each of run) each.dataAddress = space.take(each.module.dataBytes, WORD_BYTES)
    }
    for (const common of commons.filter(({ name }) => belongs('commons', name))) {
      common.address = space.take(common.bytes, BLOCK_BYTES)
    }
    return space.end
  }
  const placeGroup = (group: Group, start: number): number =>
    place((kind, name) => group[kind].includes(name), new Space(start)) - start

  const space = new Space(origin)
  for (const group of groups) {
    if (group.address !== undefined) space.reserve(group.address, placeGroup(group, group.address))
  }
  place((kind, name) => !groups.some((group) => group[kind].includes(name)), space)
  for (const group of groups.filter(({ address }) => address === undefined)) {
    placeGroup(group, space.take(placeGroup(group, 0), group.boundary))
  }
  const { dynamicAddress = roundUp(space.end, BLOCK_BYTES) } = options
  if (dynamicAddress < space.end) throw new InvalidCode(ALREADY_ALLOCATED)
  const asksForSpace = modules.some((one) => one.usesVectors || one.externals.includes('Q5MEMORY'))
  const memoryBytes = dynamicAddress + (asksForSpace ? DYNAMIC_BYTES : LEAST_DYNAMIC_BYTES)
  if (memoryBytes > MAX_MEMORY_BYTES) {
    throw new InvalidCode(`THE PROGRAM MUST LIE IN THE FIRST ${MAX_PROGRAM_WORDS} WORDS OF MEMORY`)
  }
  return { version: 1, modules: placed, commons, entry, equates, dynamicAddress, memoryBytes }
}

/** The byte address of a module's own data, or of one of its common blocks. */
export function blockAddress({ commons }: Image, placed: PlacedModule, block: number): number {
  if (block === LOCAL_DATA) return placed.dataAddress
  const wanted = placed.module.commons[block]?.name
  const common = commons.find(({ name }) => name === wanted)
  if (!common) throw new InvalidCode(`Module ${placed.module.name} uses an unknown common block`)
  return common.address
}

/** A dummy argument is where the last call put it, or at 0 before any call. */
export function bitAddressOf(
  variable: Variable,
  placed: PlacedModule,
  program: Image,
  memory: TaskMemory,
): number {
  const home = blockAddress(program, placed, variable.block) * BITS_PER_BYTE + variable.bitOffset
  return variable.isDummy ? memory.view.getInt32(home / BITS_PER_BYTE) * BITS_PER_BYTE : home
}

function presetArea(memory: TaskMemory, start: number, { offset, hex, count }: Preset): Buffer {
  return memory.slice(start + offset, (hex.length >> 1) * count)
}

function loadPresets(program: Image, memory: TaskMemory): void {
  const all = program.modules.flatMap((placed) =>
    placed.module.presets.map((preset) => ({
      pattern: Buffer.from(preset.hex, 'hex'),
      area: presetArea(memory, blockAddress(program, placed, preset.block), preset),
    })),
  )
  for (const { area } of all) area.fill(0)
  for (const { area, pattern } of all) {
    // Only single bytes are ever shared, by the bits of BIT data.
    if (area.length === 1) area[0] |= pattern[0]
    else if (pattern.length > 0) area.fill(pattern)
  }
}

/** Memory as it is when the task starts. */
export function loadMemory(program: Image): TaskMemory {
  const memory = new TaskMemory(program.memoryBytes)
  for (const { address, bytes, fill } of program.commons) {
    if (/[^0]/.test(fill)) memory.slice(address, bytes).fill(fill, 'hex')
  }
  loadPresets(program, memory)
  for (const placed of program.modules) {
    for (const { block, offset, target } of placed.module.relocations) {
      const at = blockAddress(program, placed, block) + offset
      const { length, bitAddress } = memory.descriptor(at)
      const base = blockAddress(program, placed, target) * BITS_PER_BYTE
      memory.setDescriptor(at, { length, bitAddress: base + bitAddress })
    }
  }
  return memory
}
