const LINES_KEPT = 500

/** The newest lines of a log that a console display shows. */
export class RecentLines {
  private lines: string[] = []

  add(line: string): void {
    if (this.lines.length >= 2 * LINES_KEPT) this.lines = this.lines.slice(-LINES_KEPT)
    this.lines.push(line)
  }

  last(count: number): string[] {
    return this.lines.slice(-count)
  }
}
