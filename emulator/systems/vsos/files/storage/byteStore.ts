import type { RandomAccess } from '#media/hostFile'
import { NO_BYTES } from '../records/codec'

const PAGE_BYTES = 16 * 1024
/** Eight megabytes for each file in use. Most files never reach the host's disk. */
const MAX_PAGES = 512

/** Where the pages that are not in memory lie. */
export interface Backing extends RandomAccess {
  close(): void
}

interface Page {
  bytes: Uint8Array
  isDirty: boolean
}

/** Any number of bytes, in a bounded amount of memory. What was never written reads as zeros. */
export class ByteStore {
  private readonly pages = new Map<number, Page>()

  constructor(
    private readonly backing: Backing,
    private size: number = 0,
  ) {}

  get length(): number {
    return this.size
  }

  /** The bytes from a position to the end of its page. */
  window(position: number): Uint8Array {
    if (position >= this.size) return NO_BYTES
    const offset = position % PAGE_BYTES
    const end = Math.min(PAGE_BYTES, offset + this.size - position)
    return this.pageAt(position - offset).bytes.subarray(offset, end)
  }

  write(position: number, bytes: Uint8Array): void {
    for (let done = 0; done < bytes.length;) {
      const offset = (position + done) % PAGE_BYTES
      const page = this.pageAt(position + done - offset)
      const count = Math.min(PAGE_BYTES - offset, bytes.length - done)
      page.bytes.set(count === bytes.length ? bytes : bytes.subarray(done, done + count), offset)
      page.isDirty = true
      done += count
      this.size = Math.max(this.size, position + done)
    }
  }

  truncate(size: number): void {
    if (size >= this.size) return
    for (const [start, page] of this.pages) {
      if (start >= size) this.pages.delete(start)
      else page.bytes.fill(0, size - start)
    }
    this.backing.truncate(size)
    this.size = size
  }

  /** Each is good until the next is taken. */
  *windows(): Generator<Uint8Array> {
    for (let position = 0; position < this.size; position += PAGE_BYTES) yield this.window(position)
  }

  flush(): void {
    for (const [start, page] of this.pages) this.writeOut(start, page)
  }

  close(): void {
    this.pages.clear()
    this.backing.close()
  }

  private pageAt(start: number): Page {
    const known = this.pages.get(start)
    if (known) return known
    if (this.pages.size >= MAX_PAGES) {
      const [[oldestStart, oldest]] = this.pages
      this.writeOut(oldestStart, oldest)
      this.pages.delete(oldestStart)
    }
    const page = { bytes: new Uint8Array(PAGE_BYTES), isDirty: false }
    if (start < this.size) this.backing.read(start, page.bytes)
    this.pages.set(start, page)
    return page
  }

  private writeOut(start: number, page: Page): void {
    if (page.isDirty) this.backing.write(start, page.bytes.subarray(0, this.size - start))
    page.isDirty = false
  }
}
