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
export const FILL_PATTERN = 0x000c1f1c000c1f1cn

const address = z.number().int().min(0).max(MAX_MEMORY_BYTES).multipleOf(WORD_BYTES)

export const image = z.object({
  version: z.literal(1),
  modules: z.array(z.object({ module: objectModule, codeAddress: address, dataAddress: address })),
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

export interface BlockPlacement {
  /** A byte address. Without one the block follows the others. */
  address?: number
  /** In bytes: a block, unless it is to start on a large page. */
  boundary?: number
  fill?: bigint
}

export interface LayoutOptions {
  entry: string
  equates?: Image['equates']
  /** A byte address. */
  origin?: number
  /** Blank common has the empty name. */
  placeCommon?(name: string): BlockPlacement | undefined
}

/** Each common block takes the greatest length that any module gives it. */
function commonSizes(modules: readonly ObjectModule[]): Map<string, number> {
  const sizes = new Map<string, number>()
  for (const { name, bytes } of modules.flatMap((module) => module.commons)) {
    sizes.set(name, Math.max(sizes.get(name) ?? 0, roundUp(bytes, WORD_BYTES)))
  }
  return sizes
}

/** Throws InvalidCode if the program does not fit, or blocks with fixed addresses overlap. */
export function layOutImage(modules: readonly ObjectModule[], options: LayoutOptions): Image {
  const { entry, equates = [], origin = DEFAULT_ORIGIN, placeCommon } = options
  let next = origin
  const take = (bytes: number, boundary: number): number => {
    const start = roundUp(next, boundary)
    next = start + bytes
    return start
  }
  const placed = modules.map((module) => ({
    module,
    codeAddress: take(module.lines.length * WORD_BYTES, WORD_BYTES),
    dataAddress: take(module.dataBytes, WORD_BYTES),
  }))
  const wanted = [...commonSizes(modules)].map(([name, bytes]) => ({
    name,
    bytes,
    ...placeCommon?.(name),
  }))
  wanted.sort((one, other) => (one.address ?? -1) - (other.address ?? -1))
  const commons = wanted.map(({ name, bytes, address = next, boundary = BLOCK_BYTES, fill }) => {
    if (address < next) throw new InvalidCode(`Common block /${name}/ overlaps what precedes it`)
    next = address
    const word = fill ?? (name === BLANK_COMMON ? FILL_PATTERN : 0n)
    return {
      name,
      bytes,
      address: take(bytes, boundary),
      fill: word.toString(16).padStart(16, '0'),
    }
  })
  const dynamicAddress = take(DYNAMIC_BYTES, BLOCK_BYTES)
  if (next > MAX_MEMORY_BYTES) {
    throw new InvalidCode(`The program needs more than ${MAX_MEMORY_BYTES / WORD_BYTES} words`)
  }
  return { version: 1, modules: placed, commons, entry, equates, dynamicAddress, memoryBytes: next }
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
