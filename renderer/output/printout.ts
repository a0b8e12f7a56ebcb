/** A printed line, with a carriage return before each overprint; or the fold that starts a page. */
export type PrintRow = string | { page: number }

/** Rows are joined in sheaves, since a million small strings make every garbage collection long. */
export const SHEAF_ROWS = 1024
/** In a sheaf, a fold is this and its page's number. No printed line has it. */
const FOLD = '\f'

function rowOf(stored: string): PrintRow {
  return stored.startsWith(FOLD) ? { page: Number(stored.slice(FOLD.length)) } : stored
}

/** Spooled text as rows of one height. It takes the text in pieces cut at any point. */
export class Printout {
  /** The index of each page's first row. */
  readonly pageStarts = [0]
  /** Characters in the longest line. */
  width = 0
  private readonly sheaves: string[] = []
  /** The rows after the last whole sheaf. */
  private loose: string[] = []
  /** The last line, while its end has not come. It is also the last row. */
  private open = ''

  get rowCount(): number {
    return this.sheaves.length * SHEAF_ROWS + this.loose.length + (this.open === '' ? 0 : 1)
  }

  append(text: string): void {
    for (const piece of (this.open + text).split(/(\n|\f)/)) {
      if (piece === '\n') this.endLine()
      else if (piece === '\f') this.startPage()
      else this.openLine(piece)
    }
  }

  /** From `start` up to but not including `end`. */
  rows(start: number, end: number): PrintRow[] {
    const first = Math.floor(start / SHEAF_ROWS)
    const stored: string[] = []
    for (let sheaf = first; sheaf * SHEAF_ROWS < Math.min(end, this.rowCount); sheaf++) {
      stored.push(...this.textOf(sheaf).split('\n'))
    }
    return stored.slice(start - first * SHEAF_ROWS, end - first * SHEAF_ROWS).map(rowOf)
  }

  /** The indexes of the lines in that range in which the pattern is found. */
  find(pattern: RegExp, start: number, end: number): number[] {
    const found: number[] = []
    for (let sheaf = Math.floor(start / SHEAF_ROWS); sheaf * SHEAF_ROWS < end; sheaf++) {
      if (this.textOf(sheaf).search(pattern) < 0) continue
      const first = Math.max(start, sheaf * SHEAF_ROWS)
      this.rows(first, Math.min(end, (sheaf + 1) * SHEAF_ROWS)).forEach((row, index) => {
        if (typeof row === 'string' && row.search(pattern) >= 0) found.push(first + index)
      })
    }
    return found
  }

  private textOf(sheaf: number): string {
    const last = (): string[] => (this.open === '' ? this.loose : [...this.loose, this.open])
    return this.sheaves.at(sheaf) ?? last().join('\n')
  }

  private openLine(line: string): void {
    this.open = line
    if (line.length <= this.width) return
    for (const strike of line.split('\r')) this.width = Math.max(this.width, strike.length)
  }

  private endLine(): void {
    this.add(this.open)
    this.open = ''
  }

  private startPage(): void {
    if (this.open !== '') this.endLine()
    // The paper starts at the top of a page, so a first form feed does not move it.
    if (this.rowCount === 0) return
    this.pageStarts.push(this.rowCount)
    this.add(FOLD + this.pageStarts.length)
  }

  private add(row: string): void {
    if (this.loose.push(row) < SHEAF_ROWS) return
    this.sheaves.push(this.loose.join('\n'))
    this.loose = []
  }
}
