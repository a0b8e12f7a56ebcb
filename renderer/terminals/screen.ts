const SCREEN_ROWS = 24
const SCROLLBACK_ROWS = 1000
/** A longer line wraps, as it would on the glass. */
const MAX_COLUMNS = 256
const TAB_COLUMNS = 8
/** All but ANSI terminals spell a row or column as a character, counting from the blank. */
const ORIGIN = ' '.charCodeAt(0)
/** Clears the screen of a CDC 628. */
const CANCEL = '\x18'

/* eslint-disable no-control-regex -- Control characters are what a terminal is driven by. */
const TOKEN = /\x1b\[([\d;?]*)([@-~])|\x1b[Y1f][^]{2}|\x1b[^]|[\x00-\x1f\x7f]|[^\x00-\x1f\x7f]+/g
const UNFINISHED_SEQUENCE = /\x1b(?:\[[\d;?]{0,32}|[Y1f][^]?)?$/
/* eslint-enable no-control-regex */

/**
 * A terminal's glass: text, cursor addressing and erasing, with scrollback. The codes of ANSI, VT52,
 * Z29, CDC 628 and Infoton 100 terminals do not clash, so it obeys them all.
 */
export class Screen {
  private lines = ['']
  /** Indexes of `lines`: the screen's first row, and the cursor's. */
  private top = 0
  private row = 0
  private column = 0
  private unfinished = ''

  get text(): string {
    return this.lines.join('\n')
  }

  /** Takes the text in pieces cut at any point. */
  write(piece: string): void {
    const text = this.unfinished + piece
    this.unfinished = UNFINISHED_SEQUENCE.exec(text)?.[0] ?? ''
    const whole = text.slice(0, text.length - this.unfinished.length)
    for (const [token, parameters, final] of whole.matchAll(TOKEN)) {
      if (final) this.obeyAnsi(final, parameters.split(';').map(Number))
      else if (token.startsWith('\x1b')) this.obeyEscape(token)
      else if (token < ' ' || token === '\x7f') this.obeyControl(token)
      else this.print(token)
    }
    const excess = Math.max(0, this.top - SCROLLBACK_ROWS)
    this.lines.splice(0, excess)
    this.top -= excess
    this.row -= excess
  }

  private print(text: string): void {
    for (let start = 0; start < text.length;) {
      if (this.column >= MAX_COLUMNS) this.newLine()
      const part = text.slice(start, start + MAX_COLUMNS - this.column)
      const line = this.lines[this.row].padEnd(this.column)
      const end = this.column + part.length
      this.lines[this.row] = line.slice(0, this.column) + part + line.slice(end)
      this.column = end
      start += part.length
    }
  }

  private obeyControl(character: string): void {
    if (character === '\n') this.newLine()
    else if (character === '\f') this.newScreen()
    else if (character === CANCEL) this.clear()
    else if (character === '\r') this.column = 0
    else if (character === '\b') this.column = Math.max(0, this.column - 1)
    else if (character === '\t') this.column += TAB_COLUMNS - (this.column % TAB_COLUMNS)
  }

  private obeyAnsi(final: string, [first, second]: number[]): void {
    const row = this.row - this.top
    const count = first || 1
    if (final === 'H' || final === 'f') this.moveTo(count - 1, (second || 1) - 1)
    else if (final === 'A') this.moveTo(row - count, this.column)
    else if (final === 'B') this.moveTo(row + count, this.column)
    else if (final === 'C') this.moveTo(row, this.column + count)
    else if (final === 'D') this.moveTo(row, this.column - count)
    else if (final === 'K') this.eraseLine(first)
    else if (final === 'J') this.eraseScreen(first)
  }

  private obeyEscape(sequence: string): void {
    const code = sequence[1]
    const [first, second] = [2, 3].map((at) => sequence.charCodeAt(at) - ORIGIN)
    if (code === 'Y') this.moveTo(first, second)
    else if (code === '1' || code === 'f') this.moveTo(second, first)
    else if (code === 'E') this.clear()
    else this.obeyAnsi(code, [0])
  }

  private clear(): void {
    this.moveTo(0, 0)
    this.eraseScreen(0)
  }

  /** A form feed also comes between the pages of a report, so the old screen can be scrolled to. */
  private newScreen(): void {
    if (this.lines.length > 1 || this.lines[0] !== '') this.top = this.lines.length
    this.moveTo(0, 0)
  }

  /** Extent 0 is from the cursor on, 1 up to the cursor, and 2 all. */
  private eraseLine(extent: number): void {
    const line = this.lines[this.row]
    const before = extent === 0 ? line.slice(0, this.column) : ''
    const after = extent === 1 ? line.slice(this.column + 1).padStart(line.length) : ''
    this.lines[this.row] = before + after
  }

  private eraseScreen(extent: number): void {
    this.eraseLine(extent)
    if (extent !== 0) this.lines.fill('', this.top, this.row)
    if (extent !== 1) this.lines.length = this.row + 1
  }

  private newLine(): void {
    if (this.row - this.top === SCREEN_ROWS - 1) this.top++
    this.moveTo(this.row + 1 - this.top, 0)
  }

  private moveTo(row: number, column: number): void {
    this.row = this.top + Math.max(0, Math.min(SCREEN_ROWS - 1, row))
    this.column = Math.max(0, Math.min(MAX_COLUMNS - 1, column))
    while (this.lines.length <= this.row) this.lines.push('')
  }
}
