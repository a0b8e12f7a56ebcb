const TITLE_WIDTH = 62
/** The page head, the subtitle, and a blank line. */
const HEAD_LINES = 3

/** Print lines with carriage control, cut into pages that each have a head. */
export class Pages {
  title = ''
  subtitle = ''
  private readonly lines: string[] = []
  private page = 0
  private left = 0

  constructor(
    /** What follows the title in each head. */
    private readonly stamp: string,
    private readonly pageLines: number,
  ) {}

  print(text: string = ''): void {
    if (this.left === 0) {
      const title = this.title.slice(0, TITLE_WIDTH).padEnd(TITLE_WIDTH)
      this.lines.push(
        `1${title}  ${this.stamp}  PAGE ${++this.page}`,
        ` ${this.subtitle}`.trimEnd(),
        '',
      )
      this.left = Math.max(1, this.pageLines - HEAD_LINES)
    }
    this.lines.push(` ${text}`.trimEnd())
    this.left--
  }

  eject(): void {
    this.left = 0
  }

  /** Blank lines, or a new page if fewer than `keep` lines would be left after them. */
  space(count: number, keep: number = 0): void {
    if (count + keep >= this.left) return this.eject()
    for (let line = 0; line < count; line++) this.print()
  }

  /** The lines printed since this was last asked. */
  take(): string[] {
    return this.lines.splice(0)
  }
}
