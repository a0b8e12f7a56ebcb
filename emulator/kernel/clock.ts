/** The site's time of day. It runs with the host's clock, but the operator or a test can set it. */
export class Clock {
  private offset = 0

  /** Milliseconds since 1970. Systems show it in the host's time zone. */
  now(): number {
    return Date.now() + this.offset
  }

  set(time: number): void {
    this.offset = time - Date.now()
  }
}
