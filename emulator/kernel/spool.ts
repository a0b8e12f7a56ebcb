import { appendFileSync, mkdirSync, readFileSync, rmSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { StringDecoder } from 'node:string_decoder'
import { messageOf, onHostPath } from '#media/errors'
import { readPartOfFile } from '#media/hostFile'
import { SPOOL_STREAMS, type SpoolChunk, type SpoolStream } from '#protocol/jobs'

/** Text is held until there is this much, or until the next report to the window. */
const BUFFER_CHARACTERS = 64 * 1024
/** Small enough that the window takes a chunk in without a visible pause. */
const CHUNK_BYTES = 256 * 1024

export type SpoolSizes = Record<SpoolStream, number>

/** One job's deck, listing, log and punched cards: UTF-8 files that are only ever added to. */
export class Spool {
  private readonly buffers = new Map<SpoolStream, string>()
  readonly sizes: SpoolSizes
  /** Why some text could not be kept. */
  fault: string | undefined

  /** Without `sizes`, they are read from the files. */
  constructor(
    private readonly folder: string,
    sizes?: SpoolSizes,
  ) {
    this.sizes = sizes ?? this.measure()
  }

  /** Stores a new job's deck, in place of anything left by a job that never reached the ledger. */
  start(deck: string): void {
    this.remove()
    for (const stream of SPOOL_STREAMS) this.sizes[stream] = 0
    this.append('deck', deck)
    this.flush()
  }

  append(stream: SpoolStream, text: string): void {
    const buffered = (this.buffers.get(stream) ?? '') + text
    this.buffers.set(stream, buffered)
    if (buffered.length >= BUFFER_CHARACTERS) this.flush()
  }

  flush(): void {
    for (const [stream, text] of this.buffers) {
      // Dropped first, so that a full disk fails once and not at every later line.
      this.buffers.delete(stream)
      this.write(stream, text)
    }
  }

  read(stream: SpoolStream, offset: number): SpoolChunk {
    this.flush()
    const length = Math.min(CHUNK_BYTES, this.sizes[stream] - offset)
    if (length <= 0) return { text: '', next: offset }
    const bytes = readPartOfFile(this.pathOf(stream), offset, length)
    // The decoder holds back a character that the chunk cuts in two; the next chunk has it whole.
    const text = new StringDecoder('utf8').write(bytes)
    return { text, next: offset + Buffer.byteLength(text) }
  }

  readWhole(stream: SpoolStream): string {
    this.flush()
    if (this.sizes[stream] === 0) return ''
    return onHostPath(this.pathOf(stream), () => readFileSync(this.pathOf(stream), 'utf8'))
  }

  remove(): void {
    this.buffers.clear()
    onHostPath(this.folder, () => rmSync(this.folder, { recursive: true, force: true }))
  }

  private write(stream: SpoolStream, text: string): void {
    try {
      onHostPath(this.pathOf(stream), () => {
        if (this.sizes[stream] === 0) mkdirSync(this.folder, { recursive: true })
        appendFileSync(this.pathOf(stream), text)
      })
      this.sizes[stream] += Buffer.byteLength(text)
    } catch (error) {
      this.fault ??= messageOf(error)
      throw error
    }
  }

  private pathOf(stream: SpoolStream): string {
    return join(this.folder, `${stream}.txt`)
  }

  private measure(): SpoolSizes {
    const sizes = { deck: 0, output: 0, log: 0, punch: 0 }
    for (const stream of SPOOL_STREAMS) {
      sizes[stream] = statSync(this.pathOf(stream), { throwIfNoEntry: false })?.size ?? 0
    }
    return sizes
  }
}
