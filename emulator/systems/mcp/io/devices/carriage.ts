// Paper movement, and the counting of lines on a logical page.
import type { Advance } from '#media/printer'
import { EBCDIC } from '../../characters'
import { field } from '../../word'
import type { AttributeValues } from '../attributes/values'
import type { Control } from '../control'

/** With this PAGESIZE the lines are counted round and round, and no page ever ends. */
const ENDLESS_PAGE = 255
const PAGE_NUMBERS = 65_536
/** No statement can ask for more paper than this. */
const GREATEST_SPACING = 255
/** The carriage tape has channel 12 at this line of the form. */
const LAST_LINE = 60
const TOP_CHANNEL = 1
const FIRST_ASA_CHANNEL = 0xf1
const LAST_ASA_CHANNEL = 0xfc
const ASA_SPACING: Record<string, number> = { '+': 0, '0': 2, '-': 3 }

/** The control that an ASA first character stands for. */
export function asaControl(code: number): Control {
  if (code >= FIRST_ASA_CHANNEL && code <= LAST_ASA_CHANNEL)
    return { skip: code - FIRST_ASA_CHANNEL + 1, writeAfter: true }
  return { space: ASA_SPACING[EBCDIC.decode(Uint8Array.of(code))] ?? 1, writeAfter: true }
}

/** The control that a CTL360 first character stands for, and whether the line is printed. */
export function control360(code: number): [control: Control, prints: boolean] {
  const amount = field(code, 6, 4)
  const motion = field(code, 7, 1) ? { skip: amount } : { space: amount }
  return [{ ...motion, writeAfter: field(code, 0, 1) === 0 }, field(code, 1, 1) === 0]
}

export class Carriage {
  /** How far the paper has moved since the last line was printed. */
  private lines = 0
  private isNewPage = false
  private hasPrinted = false
  /** The line of the form that was last printed on. */
  private formLine = 0

  constructor(
    private readonly values: AttributeValues,
    private readonly hasForms: boolean,
  ) {}

  /** At each open. */
  startCounting(): void {
    if (this.values.number('PAGESIZE') > 0) this.values.use({ LINENUM: 1, PAGE: 1 })
  }

  /** Moves the paper, and calls `print` at the right moment. True at the end of a page. */
  perform(control: Control, print: () => void): boolean {
    const movesFirst = control.line !== undefined || control.writeAfter === true
    if (!movesFirst) print()
    // The paper starts at the first line, which is where one space before printing should put it.
    if (movesFirst && !this.hasPrinted && this.lines === 0 && control.line === undefined)
      this.lines = -1
    const endsPage = this.move(control)
    if (movesFirst) print()
    return endsPage
  }

  /** The movement before the line that is about to be printed: a page, some lines, or both. */
  takeAdvances(): Advance[] {
    this.senseChannel12()
    const lines = Math.max(0, this.lines)
    const advances: Advance[] = this.isNewPage
      ? ['page', ...(lines ? [lines] : [])]
      : [this.hasPrinted ? lines : lines + 1]
    this.lines = 0
    this.isNewPage = false
    this.hasPrinted = true
    return advances
  }

  /** Spacing past the last line skips to the next form, unless the program counts its own pages. */
  private senseChannel12(): void {
    const from = this.isNewPage || !this.hasPrinted ? 1 : this.formLine
    this.formLine = from + Math.max(0, this.lines)
    if (this.formLine <= LAST_LINE || !this.hasForms || this.values.number('PAGESIZE') > 0) return
    this.isNewPage = true
    this.lines = 0
    this.formLine = 1
  }

  private move({ line, skip, space, no }: Control): boolean {
    if (line !== undefined) return this.goToLine(line)
    if (skip === undefined) return this.space(no ? 0 : (space ?? 1))
    this.lines = skip === TOP_CHANNEL ? 0 : this.lines + 1
    if (skip !== TOP_CHANNEL) return false
    this.isNewPage = true
    if (this.values.number('PAGESIZE') > 0) this.values.use({ LINENUM: 1 })
    return false
  }

  private space(count: number): boolean {
    const { values } = this
    const spaced = count < 0 ? 1 : Math.min(count, GREATEST_SPACING)
    this.lines += spaced
    const size = values.number('PAGESIZE')
    if (size === 0) return count < 0
    const line = values.number('LINENUM') + spaced
    if (size !== ENDLESS_PAGE && line >= size) return this.turnPage()
    values.use({ LINENUM: line % (ENDLESS_PAGE + 1) })
    return count < 0
  }

  private goToLine(line: number): boolean {
    const { values } = this
    const size = values.number('PAGESIZE')
    if (size === 0) return true
    if (line < 1 || line > size) return this.turnPage()
    const current = values.number('LINENUM')
    this.lines += line < current ? Math.max(0, size - current) + line : line - current
    if (line < current) this.turnPage()
    values.use({ LINENUM: line })
    return false
  }

  private turnPage(): boolean {
    const { values } = this
    if (values.number('PAGESIZE') === ENDLESS_PAGE) return false
    values.use({ LINENUM: 1, PAGE: (values.number('PAGE') + 1) % PAGE_NUMBERS })
    return true
  }
}
