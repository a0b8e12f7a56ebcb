import type { Work } from '../work'

const BATCH_BYTES = 64 * 1024

/** Writes many small pieces as few large ones, and counts their bytes. */
export function* writePieces(
  pieces: Iterable<Uint8Array | string>,
  target: { write(data: Uint8Array): void },
): Work<number> {
  const batch: Buffer[] = []
  let [written, total] = [0, 0]
  for (const piece of pieces) {
    const copy = Buffer.from(piece)
    batch.push(copy)
    total += copy.length
    if (total - written < BATCH_BYTES) continue
    yield target.write(Buffer.concat(batch.splice(0)))
    written = total
  }
  target.write(Buffer.concat(batch))
  return total
}
