// A disk file's bytes, behind a small cache that all of its logical files share.
import type { RandomAccess } from '#media/hostFile'
import { copyBytes } from '../records/transfer'

const PAGE_BYTES = 32 * 1024
const MAX_PAGES = 32

interface Page {
  index: number
  bytes: Uint8Array
  isDirty: boolean
}

/** What has never been written reads as zeros. */
export class PagedBytes {
  /** Counts up, so that a long save can tell whether another task has written meanwhile. */
  writes = 0
  private readonly pages = new Map<number, Page>()
  private current: Page | undefined

  constructor(
    public store: RandomAccess,
    public size: number,
  ) {}

  read(position: number, into: Uint8Array, length: number = into.length): void {
    for (let done = 0; done < length;) {
      const offset = (position + done) % PAGE_BYTES
      const count = Math.min(length - done, PAGE_BYTES - offset)
      copyBytes(this.pageAt(position + done).bytes, offset, into, done, count)
      done += count
    }
  }

  write(position: number, bytes: Uint8Array, length: number = bytes.length): void {
    this.writes++
    this.size = Math.max(this.size, position + length)
    for (let done = 0; done < length;) {
      const offset = (position + done) % PAGE_BYTES
      const count = Math.min(length - done, PAGE_BYTES - offset)
      const page = this.pageAt(position + done)
      copyBytes(bytes, done, page.bytes, offset, count)
      page.isDirty = true
      done += count
    }
  }

  resize(size: number): void {
    if (size > this.size) return this.write(size - 1, new Uint8Array(1))
    this.flush()
    this.store.truncate(size)
    this.size = size
    this.pages.clear()
    this.current = undefined
  }

  flush(): void {
    for (const page of this.pages.values()) this.writeBack(page)
  }

  private pageAt(position: number): Page {
    const index = Math.floor(position / PAGE_BYTES)
    if (this.current?.index === index) return this.current
    const page = this.pages.get(index) ?? this.load(index)
    // Entered again, so that the map stays in order of last use.
    this.pages.delete(index)
    this.pages.set(index, page)
    return (this.current = page)
  }

  private load(index: number): Page {
    const [oldest] = this.pages.values()
    const isFull = this.pages.size >= MAX_PAGES
    if (isFull) {
      this.writeBack(oldest)
      this.pages.delete(oldest.index)
    }
    const bytes = isFull ? oldest.bytes : new Uint8Array(PAGE_BYTES)
    bytes.fill(0, this.store.read(index * PAGE_BYTES, bytes))
    return { index, bytes, isDirty: false }
  }

  private writeBack(page: Page): void {
    if (!page.isDirty) return
    const start = page.index * PAGE_BYTES
    this.store.write(start, page.bytes.subarray(0, this.size - start))
    page.isDirty = false
  }
}
