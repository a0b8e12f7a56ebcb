import type { Work } from '#kernel/work'
import { Words } from '../cpu/words'
import { StepAbort } from '../job/stepAbort'
import type { Piece } from './nosFile'
import { contentOf, EOF_PRU, fromSectors, PRU_WORDS, SECTOR_BYTES, toSectors } from './sectors'
import type { Space } from './space'

/** Two gigabytes on the host. It keeps a writing loop from filling the user's disk. */
export const MAX_FILE_PRUS = 2 ** 22
/** What bulk work moves at a time: about 60 KB, which stays in the processor's cache. */
export const BULK_PRUS = 128

export const FILE_SIZE_LIMIT = `A FILE HOLDS AT MOST ${MAX_FILE_PRUS} PRUS`

export class TrackLimit extends StepAbort {
  constructor() {
    super(`TRACK LIMIT.\n${FILE_SIZE_LIMIT}.`, 'TKE')
  }
}

/** The PRUs of a disk file, numbered from 0. Jobs that share a direct access file share this. */
export class PruStore {
  /** What each PRU holds, so that skipping reads nothing. */
  private contents = new Int8Array(16)
  private count = 0

  constructor(private space: Space) {}

  /** In PRUs, with those that hold EOR and EOF marks. */
  get length(): number {
    return this.count
  }

  /** A count of words, or EOF_PRU. */
  contentAt(index: number): number {
    return this.contents[index]
  }

  /** Up to `most` PRUs of one record. `next` is the index after them. */
  read(index: number, most: number): Piece & { next: number } {
    if (index >= this.count) return { words: Words.zeros(0), mark: 'EOI', next: this.count }
    const end = Math.min(index + Math.max(most, 1), this.count)
    let next = index
    while (next < end && this.contents[next] === PRU_WORDS) next++
    const fullWords = (next - index) * PRU_WORDS
    const isEof = next < end && this.contents[next] === EOF_PRU
    if (isEof && next === index) return { words: Words.zeros(0), mark: 'EOF', next: next + 1 }
    if (isEof || next === end) return { words: this.wordsAt(index, fullWords), next }
    const words = this.wordsAt(index, fullWords + this.contents[next])
    return { words, mark: 'EOR', next: next + 1 }
  }

  /** Overwrites or extends. Gives the index after what it wrote. */
  write(index: number, words: Words, mark?: 'EOR' | 'EOF'): number {
    return this.writeSectors(index, toSectors(words, mark))
  }

  writeSectors(index: number, sectors: Buffer): number {
    const next = index + sectors.length / SECTOR_BYTES
    if (next > MAX_FILE_PRUS) throw new TrackLimit()
    this.space.write(index * SECTOR_BYTES, sectors)
    this.note(index, sectors)
    return next
  }

  /** Takes in sectors that are in the space already. False if one of them is no PRU. */
  note(index: number, sectors: Buffer): boolean {
    const end = index + sectors.length / SECTOR_BYTES
    if (end > this.contents.length) {
      const grown = new Int8Array(2 * end)
      grown.set(this.contents)
      this.contents = grown
    }
    for (let each = index; each < end; each++) {
      const content = contentOf(sectors, each - index)
      if (content === undefined) return false
      this.contents[each] = content
    }
    this.count = Math.max(this.count, end)
    return true
  }

  truncate(length: number): void {
    if (length >= this.count) return
    this.space.truncate(length * SECTOR_BYTES)
    this.count = length
  }

  /** The whole file, a batch at a time. Each is good until the next is taken. */
  *sectors(): Generator<Buffer> {
    const { length } = this
    for (let index = 0; index < length; index += BULK_PRUS) {
      const count = Math.min(BULK_PRUS, length - index)
      yield this.space.read(index * SECTOR_BYTES, count * SECTOR_BYTES)
    }
  }

  /** The whole file, without its EOI. */
  *pieces(): Generator<Piece> {
    for (let index = 0; index < this.count;) {
      const piece = this.read(index, BULK_PRUS)
      index = piece.next
      yield piece
    }
  }

  *append(source: PruStore): Work<void> {
    for (const sectors of source.sectors()) {
      this.writeSectors(this.count, sectors)
      yield
    }
  }

  /** Carries on in another space that holds the same sectors. */
  moveTo(space: Space): void {
    this.space.close()
    this.space = space
  }

  close(): void {
    this.space.close()
  }

  private wordsAt(index: number, count: number): Words {
    if (count === 0) return Words.zeros(0)
    const bytes = Math.ceil(count / PRU_WORDS) * SECTOR_BYTES
    return fromSectors(this.space.read(index * SECTOR_BYTES, bytes), count)
  }
}
