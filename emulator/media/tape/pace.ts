export interface WorkOptions {
  signal?: AbortSignal
  /** Gives the fraction done, from 0 to 1. */
  onProgress?: (fraction: number) => void
}

/** Short enough that other messages never seem to wait. */
const SLICE_MILLISECONDS = 20
/** Reading the clock costs more than passing a short block, so do it once in this many bytes. */
const BYTES_BETWEEN_LOOKS = 256 * 1024
const BYTES_PER_STEP = 1024

/** Lets a long loop give way: `if (pace.isDue(bytes)) await pace.rest(fraction)`. */
export class Pace {
  private deadline = performance.now() + SLICE_MILLISECONDS
  private bytes = 0

  constructor(private readonly options: WorkOptions = {}) {
    options.signal?.throwIfAborted()
  }

  isDue(bytes: number = 0): boolean {
    this.bytes += bytes + BYTES_PER_STEP
    if (this.bytes < BYTES_BETWEEN_LOOKS) return false
    this.bytes = 0
    return performance.now() >= this.deadline
  }

  /** Throws the signal's reason if the work has been cancelled. */
  async rest(fraction: number): Promise<void> {
    this.options.onProgress?.(Math.min(1, fraction))
    await new Promise((resolve) => setImmediate(resolve))
    this.options.signal?.throwIfAborted()
    this.deadline = performance.now() + SLICE_MILLISECONDS
  }

  /** Runs work that yields the bytes that it has just dealt with. */
  async run<T>(work: Generator<number, T>, totalBytes: number): Promise<T> {
    try {
      for (let done = 0; ;) {
        const step = work.next()
        if (step.done) return step.value
        done += step.value
        if (this.isDue(step.value)) await this.rest(done / (totalBytes || 1))
      }
    } catch (error) {
      // Lets cancelled work clean up. If the error is the work's own, this only throws it again.
      work.throw(error)
      throw error
    }
  }
}
