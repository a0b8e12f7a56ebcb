/** A printed line, with a carriage return before each overprint; or the fold that starts a page. */
export type PrintRow = string | { page: number }

/** Spooled text as rows of one height. It takes the text in pieces cut at any point. */
export class Printout {
  readonly rows: PrintRow[] = []
  /** The index of each page's first row. */
  readonly pageStarts = [0]
  /** Characters in the longest line. */
  width = 0
  /** The last line, while its end has not come. It is also the last row. */
  private open = ''

  append(text: string): void {
    if (text === '') return
    if (this.open !== '') this.rows.pop()
    for (const piece of (this.open + text).split(/(\n|\f)/)) {
      if (piece === '\n') this.endLine()
      else if (piece === '\f') this.startPage()
      else this.open = piece
    }
    if (this.open !== '') this.add(this.open)
  }

  private endLine(): void {
    this.add(this.open)
    this.open = ''
  }

  private startPage(): void {
    if (this.open !== '') this.endLine()
    // The paper starts at the top of a page, so a first form feed does not move it.
    if (this.rows.length === 0) return
    this.pageStarts.push(this.rows.length)
    this.rows.push({ page: this.pageStarts.length })
  }

  private add(line: string): void {
    this.rows.push(line)
    if (line.length <= this.width) return
    for (const strike of line.split('\r')) this.width = Math.max(this.width, strike.length)
  }
}
