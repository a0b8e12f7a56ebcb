/** Paper movement before a line prints: a count of lines (0 overprints), or a new page. */
export type Advance = number | 'page'

const FIRST_COLUMN_CONTROLS: Record<string, Advance> = { '0': 2, '-': 3, '1': 'page', '+': 0 }

/**
 * Turns print lines and paper movement into plain text: a line feed between lines, a form feed at
 * the start of a page's first line, and a lone carriage return before a line that overprints.
 */
export class Printer {
  /** A line's terminator is held back until it is known whether the next line overprints it. */
  private lineIsOpen = false

  constructor(private readonly emit: (text: string) => void) {}

  print(line: string, advance: Advance = 1): void {
    this.emit(this.movement(advance) + line.trimEnd())
    this.lineIsOpen = true
  }

  /** Prints a line whose first column is ASA carriage control. An unknown control is a blank. */
  printWithControl(line: string): void {
    this.print(line.slice(1), FIRST_COLUMN_CONTROLS[line[0]] ?? 1)
  }

  /** Ends the last line. */
  finish(): void {
    if (this.lineIsOpen) this.emit('\n')
    this.lineIsOpen = false
  }

  private movement(advance: Advance): string {
    if (advance === 0) return this.lineIsOpen ? '\r' : ''
    const terminator = this.lineIsOpen ? '\n' : ''
    return terminator + (advance === 'page' ? '\f' : '\n'.repeat(advance - 1))
  }
}
