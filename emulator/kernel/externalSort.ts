import { UserError } from '#media/errors'
import { ScratchFile } from './scratchFile'
import type { Work } from './work'

const DEFAULT_MEMORY_BYTES = 32 * 1024 * 1024
/** So many records sort within a time slice. */
const BATCH_RECORDS = 4096
/** An entry is two bytes of key length, two of record length, the key, and the record. */
const HEADER_BYTES = 4
const MAX_PART_BYTES = 0xffff
const MAX_ENTRY_BYTES = HEADER_BYTES + 2 * MAX_PART_BYTES
const TRANSFER_BYTES = 2 * MAX_ENTRY_BYTES

const lengthAt = (bytes: Buffer, at: number): number => bytes[at] | (bytes[at + 1] << 8)
const keyEnd = (bytes: Buffer, at: number): number => at + HEADER_BYTES + lengthAt(bytes, at)
const entryEnd = (bytes: Buffer, at: number): number => keyEnd(bytes, at) + lengthAt(bytes, at + 2)

function compareEntries(one: Buffer, oneAt: number, other: Buffer, otherAt: number): number {
  const oneLength = lengthAt(one, oneAt)
  const otherLength = lengthAt(other, otherAt)
  const end = HEADER_BYTES + Math.min(oneLength, otherLength)
  for (let index = HEADER_BYTES; index < end; index++) {
    const difference = one[oneAt + index] - other[otherAt + index]
    if (difference !== 0) return difference
  }
  return oneLength - otherLength
}

/** Entries in order. The current one is in `bytes` at `at`, after an `advance` that gave true. */
interface Run {
  bytes: Buffer
  at: number
  advance(): boolean
}

function runInMemory(bytes: Buffer, offsets: Uint32Array): Run {
  let next = 0
  return {
    bytes,
    at: 0,
    advance() {
      if (next === offsets.length) return false
      this.at = offsets[next++]
      return true
    },
  }
}

function runOnDisk(file: ScratchFile, start: number, end: number): Run {
  let [position, filled, next] = [start, 0, 0]
  return {
    bytes: Buffer.allocUnsafe(TRANSFER_BYTES),
    at: 0,
    advance() {
      const { bytes } = this
      if (filled - next < MAX_ENTRY_BYTES && position < end) {
        const kept = bytes.copy(bytes, 0, next, filled)
        const count = file.read(position, bytes.subarray(kept, kept + end - position))
        position += count
        filled = kept + count
        next = 0
      }
      if (next >= filled) return false
      this.at = next
      next = entryEnd(bytes, next)
      return true
    },
  }
}

/** Gives, again and again, the run whose current entry is the lowest. Earlier runs win ties. */
function* merge(runs: readonly Run[]): Generator<Run> {
  const heap = runs.flatMap((run, index) => (run.advance() ? [index] : []))
  const precedes = (one: number, other: number): boolean => {
    const [first, second] = [runs[one], runs[other]]
    return (compareEntries(first.bytes, first.at, second.bytes, second.at) || one - other) < 0
  }
  const sink = (from: number): void => {
    const sinking = heap[from]
    let place = from
    for (let child = 2 * place + 1; child < heap.length; child = 2 * place + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++
      if (!precedes(heap[child], sinking)) break
      heap[place] = heap[child]
      place = child
    }
    heap[place] = sinking
  }
  for (let place = heap.length - 1; place >= 0; place--) sink(place)
  while (heap.length > 0) {
    yield runs[heap[0]]
    if (!runs[heap[0]].advance()) heap.copyWithin(0, -1).pop()
    if (heap.length > 0) sink(0)
  }
}

/**
 * A stable sort of any number of records, by keys that compare as unsigned bytes. What does not
 * fit its memory goes to a scratch file. Call `dispose` in a `finally`.
 */
export class ExternalSort {
  private readonly memory: Buffer
  private used = 0
  private batch: number[] = []
  private batches: Run[] = []
  private readonly spilled: Run[] = []
  private readonly file: ScratchFile
  private fileBytes = 0

  constructor(scratchFolder: string, memoryBytes: number = DEFAULT_MEMORY_BYTES) {
    this.file = new ScratchFile(scratchFolder)
    this.memory = Buffer.allocUnsafe(Math.max(memoryBytes, TRANSFER_BYTES))
  }

  /** When it is true, `spill` must run before the next `add`. */
  get isFull(): boolean {
    return this.used + MAX_ENTRY_BYTES > this.memory.length
  }

  /** Both are copied. */
  add(key: Uint8Array, record: Uint8Array): void {
    if (key.length > MAX_PART_BYTES || record.length > MAX_PART_BYTES) {
      throw new UserError(`A record to sort, or its key, has over ${MAX_PART_BYTES} bytes`)
    }
    const { memory, used } = this
    memory.writeUInt16LE(key.length, used)
    memory.writeUInt16LE(record.length, used + 2)
    memory.set(key, used + HEADER_BYTES)
    memory.set(record, keyEnd(memory, used))
    this.used = entryEnd(memory, used)
    if (this.batch.push(used) === BATCH_RECORDS) this.sortBatch()
  }

  /** Moves all that is in memory to the scratch file, as one run. */
  *spill(): Work<void> {
    const start = this.fileBytes
    const output = Buffer.allocUnsafe(TRANSFER_BYTES)
    let filled = 0
    const flush = (): void => {
      this.file.write(this.fileBytes, output.subarray(0, filled))
      this.fileBytes += filled
      filled = 0
    }
    this.sortBatch()
    for (const { bytes, at } of merge(this.batches)) {
      filled += bytes.copy(output, filled, at, entryEnd(bytes, at))
      if (filled + MAX_ENTRY_BYTES <= output.length) continue
      flush()
      yield
    }
    flush()
    this.spilled.push(runOnDisk(this.file, start, this.fileBytes))
    this.batches = []
    this.used = 0
  }

  /** The records in order, each good until the next is taken. */
  *sorted(): Generator<Uint8Array> {
    this.sortBatch()
    for (const { bytes, at } of merge([...this.spilled, ...this.batches])) {
      yield bytes.subarray(keyEnd(bytes, at), entryEnd(bytes, at))
    }
  }

  dispose(): void {
    this.file.close()
  }

  private sortBatch(): void {
    const { memory, batch } = this
    batch.sort((one, other) => compareEntries(memory, one, memory, other))
    this.batches.push(runInMemory(memory, Uint32Array.from(batch)))
    this.batch = []
  }
}
