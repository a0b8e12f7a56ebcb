import { z } from 'zod'
import { BLOCK_BYTES, type TaskMemory } from './taskMemory'

/** The blocks that are not all zeros. */
export const savedMemory = z.array(
  z.object({ address: z.number().int().min(0), base64: z.string() }),
)
export type SavedMemory = z.infer<typeof savedMemory>

const ZEROS = Buffer.alloc(BLOCK_BYTES)

/** The free part of the dynamic space. It is not read, since that would make the host supply it. */
interface Gap {
  next: number
  limit: number
}

function* usedBlocks({ size, bytes }: TaskMemory, gap: Gap): Generator<[number, Buffer]> {
  for (let address = 0; address < size; address += BLOCK_BYTES) {
    if (address >= gap.next && address + BLOCK_BYTES <= gap.limit) continue
    const block = bytes.subarray(address, address + BLOCK_BYTES)
    if (!block.equals(ZEROS.subarray(0, block.length))) yield [address, block]
  }
}

export function saveMemory(memory: TaskMemory, gap: Gap): SavedMemory {
  return Array.from(usedBlocks(memory, gap), ([address, block]) => ({
    address,
    base64: block.toString('base64'),
  }))
}

export function restoreMemory(memory: TaskMemory, saved: SavedMemory, gap: Gap): void {
  for (const [, block] of usedBlocks(memory, gap)) block.fill(0)
  for (const { address, base64 } of saved) memory.write(address, Buffer.from(base64, 'base64'))
}
