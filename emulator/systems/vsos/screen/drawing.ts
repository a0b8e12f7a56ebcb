// Changes to the text of the current window.
import { BLANK } from '../memory/taskMemory'
import type { Layout, Shape, Window } from './layout'
import { ScreenError } from './symbols'
import type { TerminalType } from './terminalTypes'

const TAB_STOP = 8
const CONTROL_BIT = 0x40
const END_OF_LINE = '\x1f'
/** Unchanged characters that are cheaper to send again than to move the cursor over. */
const SHORT_GAP = 8

function isPrintable(character: string): boolean {
  return character >= ' ' && character <= '~'
}

export function clearRows(layout: Layout, from: number): void {
  const window = layout.current
  for (let row = from; row < window.rows; row++) layout.line(window, row).fill(BLANK)
}

export function clearToEndOfLine(layout: Layout): void {
  const window = layout.current
  layout.line(window, window.cursor.row).fill(BLANK, window.cursor.column)
}

export function deleteLine(layout: Layout, at: number): void {
  const window = layout.current
  for (let row = at + 1; row < window.rows; row++)
    layout.line(window, row - 1).set(layout.line(window, row))
  clearRows(layout, window.rows - 1)
}

export function insertLine(layout: Layout): void {
  const window = layout.current
  const at = window.cursor.row
  for (let row = window.rows - 1; row > at; row--)
    layout.line(window, row).set(layout.line(window, row - 1))
  layout.line(window, at).fill(BLANK)
}

function startNextLine(layout: Layout): void {
  const { cursor, rows, scrolls } = layout.current
  if (cursor.row < rows - 1) cursor.row++
  else if (scrolls) deleteLine(layout, 0)
  else throw new ScreenError('ESCROLL')
  cursor.column = 0
}

function put(layout: Layout, code: number): void {
  const window = layout.current
  const { cursor } = window
  layout.line(window, cursor.row)[cursor.column] = code
  if (cursor.column < window.columns - 1) cursor.column++
  else startNextLine(layout)
}

export function addText(layout: Layout, text: string): void {
  const { cursor } = layout.current
  for (const character of text) {
    const code = character.charCodeAt(0)
    if (character === '\n' || character === END_OF_LINE) {
      clearToEndOfLine(layout)
      startNextLine(layout)
    } else if (character === '\r') cursor.column = 0
    else if (character === '\t') {
      do put(layout, BLANK)
      while (cursor.column % TAB_STOP !== 0)
    } else if (character < ' ' || character === '\x7f')
      addText(layout, `^${String.fromCharCode(code ^ CONTROL_BIT)}`)
    else put(layout, code)
  }
}

export function deleteCharacter(layout: Layout): void {
  const window = layout.current
  const { row, column } = window.cursor
  layout
    .line(window, row)
    .copyWithin(column, column + 1)
    .fill(BLANK, window.columns - 1)
}

export function insertCharacter(layout: Layout, character: string): void {
  const window = layout.current
  const { row, column } = window.cursor
  const isInCorner = row === window.rows - 1 && column === window.columns - 1
  if (isInCorner && !window.scrolls && character !== ' ') throw new ScreenError('ESCROLL')
  const line = layout.line(window, row).copyWithin(column + 1, column)
  line.write(isPrintable(character) ? character : '?', column, 'latin1')
}

/** A character in the screen's last position would scroll a terminal, so such a box has no corners. */
export function drawBox(
  layout: Layout,
  side: string,
  edge: string,
  { top, left, rows, columns }: Shape,
): void {
  const window = layout.current
  const corner = layout.cornerOf(window)
  const [bottom, right] = [top + rows - 1, left + columns - 1]
  const endsScreen =
    corner.top + bottom === layout.state.rows - 1 &&
    corner.left + right === layout.state.columns - 1
  for (let row = top; row <= bottom; row++) {
    const line = layout.line(window, row)
    const isEdge = row === top || row === bottom
    if (isEdge) line.fill(edge, left, right + 1, 'latin1')
    const end = isEdge && endsScreen ? ' ' : rows === 1 ? edge : side
    for (const column of [left, right]) line.write(end, column, 'latin1')
  }
}

/** Copies from another window where the two lie over each other on the screen. */
export function overlay(layout: Layout, source: Window, copiesBlanks: boolean): void {
  const target = layout.current
  const [from, to] = [layout.cornerOf(source), layout.cornerOf(target)]
  for (let row = 0; row < target.rows; row++) {
    const sourceRow = to.top + row - from.top
    if (sourceRow < 0 || sourceRow >= source.rows) continue
    const line = layout.line(target, row)
    for (const [column, code] of layout.line(source, sourceRow).entries()) {
      const at = from.left + column - to.left
      if (at >= 0 && at < line.length && (copiesBlanks || code !== BLANK)) line[at] = code
    }
  }
}

/** The stretches of a line that differ from what the screen shows. */
function changesBetween(shown: Buffer, wanted: Buffer): { start: number; end: number }[] {
  const changes: { start: number; end: number }[] = []
  for (const [column, code] of wanted.entries()) {
    if (code === shown[column]) continue
    const last = changes.at(-1)
    if (last && column - last.end <= SHORT_GAP) last.end = column + 1
    else changes.push({ start: column, end: column + 1 })
  }
  return changes
}

/** Brings the screen up to date. Gives what to send to the terminal or, with none, a snapshot. */
export function refresh(layout: Layout, type: TerminalType | undefined): string {
  const window = layout.current
  const screen = layout.screen(window.screen)
  const terminal = window.isDirect ? undefined : type
  const { top, left } = layout.cornerOf(window)
  let text = ''
  if (terminal && screen?.mustClear) {
    for (let row = 0; row < layout.state.rows; row++)
      layout.screenLine(window.screen, row).fill(BLANK)
    screen.mustClear = false
    text = terminal.clear
  }
  for (let row = 0; row < window.rows; row++) {
    const wanted = layout.line(window, row)
    const shown = layout.screenLine(window.screen, top + row).subarray(left)
    for (const { start, end } of terminal ? changesBetween(shown, wanted) : []) {
      text += `${terminal?.moveTo(top + row, left + start)}${wanted.toString('latin1', start, end)}`
    }
    shown.set(wanted)
  }
  if (terminal) return text + terminal.moveTo(top + window.cursor.row, left + window.cursor.column)
  return layout
    .snapshot(window.screen)
    .map((line) => line + END_OF_LINE)
    .join('')
}
