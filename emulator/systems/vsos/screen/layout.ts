import { z } from 'zod'
import { withoutTrailingBlanks } from '#media/text/fields'
import { BLANK, BLOCK_BYTES, roundUp, WORD_BYTES, type TaskMemory } from '../memory/taskMemory'
import { ScreenError } from './symbols'

export const SCREEN_LIMITS = { screens: [1, 10], rows: [2, 100], columns: [8, 136] } as const
/** Each piece of the buffer has four words in front, and starts on a boundary of four. */
const HEADER_BYTES = 4 * WORD_BYTES
const SIGNATURE = 'Q9SCRMEM'
const WINDOW_TABLE_WORDS = 12
/** A display table has a flag word and a format word before its text. */
const TABLE_HEAD_BYTES = 2 * WORD_BYTES

const count = z.number().int().nonnegative()
const rows = count.max(SCREEN_LIMITS.rows[1])
const columns = count.max(SCREEN_LIMITS.columns[1])

const windowSchema = z.object({
  /** Its piece of the buffer, which is also its pointer. */
  address: count,
  screen: count,
  parent: count.optional(),
  /** Its corner: within its parent if it has one, and otherwise on the screen. */
  top: rows,
  left: columns,
  rows,
  columns,
  cursor: z.object({ row: rows, column: columns }),
  isDirect: z.boolean(),
  scrolls: z.boolean(),
})

export const layoutSchema = z.object({
  start: count,
  end: count,
  rows,
  columns,
  isDirect: z.boolean(),
  pieces: z.array(z.object({ address: count, bytes: count, screen: count, isUsers: z.boolean() })),
  /** By screen number less one. Null after ENDSCR. */
  screens: z.array(z.object({ table: count, standard: count, mustClear: z.boolean() }).nullable()),
  windows: z.array(windowSchema),
  current: count.optional(),
})

export type Window = z.infer<typeof windowSchema>
export type LayoutState = z.infer<typeof layoutSchema>
export type Screen = NonNullable<LayoutState['screens'][number]>
export type Shape = Pick<Window, 'top' | 'left' | 'rows' | 'columns'>

/** The screens and windows of a task. Their text lies in the buffer that the task gave to INITSCR. */
export class Layout {
  constructor(
    readonly memory: TaskMemory,
    readonly state: LayoutState,
  ) {}

  get current(): Window {
    const window = this.state.windows.find(({ address }) => address === this.state.current)
    if (!window) throw new ScreenError('ENOCURR')
    return window
  }

  /** A window pointer is the word address of the window's table. */
  windowAt(pointer: number): Window | undefined {
    return this.state.windows.find(({ address }) => address === pointer * WORD_BYTES)
  }

  screen(number: number): Screen | undefined {
    return this.state.screens[number - 1] ?? undefined
  }

  checkIntegrity(): void {
    const isIntact = ({ address }: { address: number }): boolean =>
      this.memory.text(address - HEADER_BYTES, WORD_BYTES) === SIGNATURE
    if (!this.state.pieces.every(isIntact)) throw new ScreenError('EBOTCH')
  }

  /** The first gap that is large enough. */
  allocate(bytes: number, screen: number, { isUsers = false, onBlock = false } = {}): number {
    const { pieces, start, end } = this.state
    this.checkIntegrity()
    for (let index = 0; index <= pieces.length; index++) {
      const gapStart = index === 0 ? start : pieces[index - 1].address + pieces[index - 1].bytes
      const gapEnd = index === pieces.length ? end : pieces[index].address - HEADER_BYTES
      const address = roundUp(gapStart + HEADER_BYTES, onBlock ? BLOCK_BYTES : HEADER_BYTES)
      if (address + bytes > gapEnd) continue
      pieces.splice(index, 0, { address, bytes, screen, isUsers })
      this.memory.setText(address - HEADER_BYTES, WORD_BYTES, SIGNATURE)
      this.memory.slice(address, bytes).fill(isUsers ? 0 : BLANK)
      return address
    }
    throw new ScreenError('ENOMEM')
  }

  free(address: number): void {
    this.checkIntegrity()
    this.state.pieces = this.state.pieces.filter((piece) => piece.address !== address)
  }

  /** The new window becomes the current one. */
  addWindow(screen: number, shape: Shape, kind: { parent?: number; isDirect: boolean }): Window {
    const textBytes = kind.parent === undefined && !kind.isDirect ? shape.rows * shape.columns : 0
    const address = this.allocate(
      textBytes + (WINDOW_TABLE_WORDS + shape.rows) * WORD_BYTES,
      screen,
    )
    const window = {
      ...shape,
      ...kind,
      address,
      screen,
      cursor: { row: 0, column: 0 },
      scrolls: false,
    }
    this.state.windows.push(window)
    this.state.current = address
    return window
  }

  deleteWindow({ address }: Window): void {
    this.free(address)
    this.state.windows = this.state.windows.filter((window) => window.address !== address)
    for (const child of this.state.windows.filter(({ parent }) => parent === address))
      this.deleteWindow(child)
  }

  /** Gives the screen's standard window. */
  openScreen(number: number): Window {
    const { rows, columns, isDirect, screens } = this.state
    const table = this.allocate(TABLE_HEAD_BYTES + rows * columns, number)
    this.memory.setText(table, WORD_BYTES, 'ACTIVE')
    this.memory.setInteger(table + WORD_BYTES, 1)
    const standard = this.addWindow(number, { top: 0, left: 0, rows, columns }, { isDirect })
    screens[number - 1] = { table, standard: standard.address, mustClear: true }
    return standard
  }

  closeScreen(number: number): void {
    const { state } = this
    this.checkIntegrity()
    state.pieces = state.pieces.filter(({ screen }) => screen !== number)
    state.windows = state.windows.filter(({ screen }) => screen !== number)
    state.screens[number - 1] = null
  }

  /** Parents come before their subwindows, so a damaged drop file cannot make a loop of them. */
  parentOf(window: Window): Window | undefined {
    const { windows } = this.state
    return windows
      .slice(0, windows.indexOf(window))
      .find(({ address }) => address === window.parent)
  }

  /** The window's corner on the screen. */
  cornerOf(window: Window): { top: number; left: number } {
    const parent = this.parentOf(window)
    const { top, left } = parent ? this.cornerOf(parent) : { top: 0, left: 0 }
    return { top: top + window.top, left: left + window.left }
  }

  /** The memory itself. */
  screenLine(number: number, row: number): Buffer {
    const { columns } = this.state
    return this.memory.slice(
      (this.screen(number)?.table ?? 0) + TABLE_HEAD_BYTES + row * columns,
      columns,
    )
  }

  /** The memory itself. */
  line(window: Window, row: number): Buffer {
    const { address, screen, top, left, columns, isDirect } = window
    const parent = this.parentOf(window)
    if (!parent && !isDirect) return this.memory.slice(address + row * columns, columns)
    const outer = parent ? this.line(parent, top + row) : this.screenLine(screen, top + row)
    return outer.subarray(left, left + columns)
  }

  snapshot(number: number): string[] {
    return Array.from({ length: this.state.rows }, (_, row) =>
      withoutTrailingBlanks(this.screenLine(number, row).toString('latin1')),
    )
  }
}
