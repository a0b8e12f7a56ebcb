import type { Advance, Printer } from '#media/printer'

export const PRINT_COLUMNS = 132
const FORM_LINES = 66
/** Channel 1 is punched at the first line of the form, and channel n at line 5n. */
const LINES_TO_CHANNEL = 5

export type Movement = Advance | { channel: number }

/** The line printer's carriage: it knows which line of the form it is at. */
export class Carriage {
  /** 0 until something is printed. */
  private line = 0

  constructor(private readonly printer: Printer) {}

  print(text: string, movement: Movement = 1): void {
    if (typeof movement === 'object') return this.skipTo(movement.channel, text)
    this.printer.print(text, movement)
    const line = movement === 'page' ? 1 : Math.max(1, this.line + movement)
    this.line = ((line - 1) % FORM_LINES) + 1
  }

  private skipTo(channel: number, text: string): void {
    if (channel === 1) return this.print(text, 'page')
    const target = channel * LINES_TO_CHANNEL
    if (target <= this.line) this.print('', 'page')
    this.print(text, target - this.line)
  }
}
