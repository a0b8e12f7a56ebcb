// A disk PRU as 512 host bytes: 64 words, two to 15 bytes with the high bit first, then the count
// of words and a flag for EOF. A host never tears an aligned write of this size.
import { Words } from '../cpu/words'

export const PRU_WORDS = 0o100
export const SECTOR_BYTES = 512
const COUNT_OFFSET = 480
const EOF_OFFSET = 481
const PAIR_BYTES = 15

/** What a PRU holds is its count of words, or this. Anything short of PRU_WORDS ends a record. */
export const EOF_PRU = -1

/** Undefined for a sector that no PRU gives. */
export function contentOf(sectors: Buffer, index: number): number | undefined {
  const count = sectors[index * SECTOR_BYTES + COUNT_OFFSET]
  const flag = sectors[index * SECTOR_BYTES + EOF_OFFSET]
  if (flag === 0) return count <= PRU_WORDS ? count : undefined
  return flag === 1 && count === 0 ? EOF_PRU : undefined
}

function viewOf(bytes: Buffer): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
}

/** Where the pair of words that starts at this half lies. */
function offsetOf(half: number): number {
  const halvesPerPru = 2 * PRU_WORDS
  return Math.floor(half / halvesPerPru) * SECTOR_BYTES + ((half % halvesPerPru) / 4) * PAIR_BYTES
}

/** Whole PRUs, and with a mark the short or empty PRU that ends them. */
export function toSectors(words: Words, mark?: 'EOR' | 'EOF'): Buffer {
  const full = Math.floor(words.length / PRU_WORDS)
  const sectors = Buffer.alloc((full + (mark ? 1 : 0)) * SECTOR_BYTES)
  const view = viewOf(sectors)
  const { halves } = words
  for (let half = 0; half < halves.length; half += 4) {
    const isPair = half + 2 < halves.length
    const third = isPair ? halves[half + 2] : 0
    const fourth = isPair ? halves[half + 3] : 0
    const offset = offsetOf(half)
    view.setInt32(offset, (halves[half] << 2) | (halves[half + 1] >> 28))
    view.setInt32(offset + 4, (halves[half + 1] << 4) | (third >> 26))
    view.setInt32(offset + 8, (third << 6) | (fourth >> 24))
    view.setInt32(offset + 12, fourth << 8)
  }
  for (let index = 0; index < full; index++)
    sectors[index * SECTOR_BYTES + COUNT_OFFSET] = PRU_WORDS
  if (mark) sectors[full * SECTOR_BYTES + COUNT_OFFSET] = words.length % PRU_WORDS
  if (mark === 'EOF') sectors[full * SECTOR_BYTES + EOF_OFFSET] = 1
  return sectors
}

/** The first `count` words of sectors that are all full but the last. */
export function fromSectors(sectors: Buffer, count: number): Words {
  const words = Words.zeros(count)
  const view = viewOf(sectors)
  const { halves } = words
  for (let half = 0; half < halves.length; half += 4) {
    const offset = offsetOf(half)
    const first = view.getInt32(offset)
    const second = view.getInt32(offset + 4)
    halves[half] = first >>> 2
    halves[half + 1] = ((first & 0x3) << 28) | (second >>> 4)
    if (half + 2 === halves.length) break
    const third = view.getInt32(offset + 8)
    halves[half + 2] = ((second & 0xf) << 26) | (third >>> 6)
    halves[half + 3] = ((third & 0x3f) << 24) | (view.getInt32(offset + 12) >>> 8)
  }
  return words
}
