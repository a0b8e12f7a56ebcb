/** Far short of the longest delay that the host's timers take. */
const LONGEST_DELAY = 24 * 60 * 60 * 1000

/** Calls back once after a delay, without keeping the process alive. */
export class Alarm {
  private timer: NodeJS.Timeout | undefined

  constructor(private readonly ring: () => void) {}

  /** Replaces any earlier setting. A very long delay rings early, so check and set it again. */
  set(milliseconds: number): void {
    this.clear()
    if (milliseconds === Infinity) return
    this.timer = setTimeout(this.ring, Math.min(Math.max(milliseconds, 1), LONGEST_DELAY)).unref()
  }

  clear(): void {
    clearTimeout(this.timer)
  }
}
