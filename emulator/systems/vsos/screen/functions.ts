import { Table } from '#kernel/table'
import type { ReferenceEntry } from '#protocol/reference'
import { sprint } from '../library/sprint'
import { BITS_PER_BYTE, WORD_BYTES } from '../memory/taskMemory'
import * as drawing from './drawing'
import { Layout, SCREEN_LIMITS, type Screen, type Window } from './layout'
import type { ScreenCall } from './screenCall'
import { ERROR_NAMES, errorWord, MODIFIERS, OPDIR, ScreenError } from './symbols'
import { TERMINAL_TYPES } from './terminalTypes'

const DEFAULT_BUFFER = { address: 0x60000 / BITS_PER_BYTE, words: 0x800 }
const DEFAULT_SCREEN = { rows: 24, columns: 80 }
const OPTIONS = [0, OPDIR] as const

export interface ScreenFunction extends ReferenceEntry {
  fewest: number
  most: number
  /** A number is returned as an integer, and nothing as plain success. Throws ScreenError. */
  run(call: ScreenCall): number | bigint | void
}

/** The arguments in brackets are optional. */
function screenFunction(
  name: string,
  list: string,
  help: string,
  run: ScreenFunction['run'],
): ScreenFunction {
  const countOf = (text: string): number => text.match(/\w+/g)?.length ?? 0
  const syntax = `Q9SCR(${name}${list === '' ? '' : ','}${list})`
  const most = list.includes('...') ? Infinity : countOf(list)
  return { name, syntax, help, origin: 'manual', fewest: countOf(list.split('[')[0]), most, run }
}

function pointerTo({ address }: Window): number {
  return address / WORD_BYTES
}

function openScreenOf(call: ScreenCall, index: number): Screen {
  const screen = call.layout.screen(call.screenNumber(index))
  if (!screen) throw call.illegal(index)
  return screen
}

function lookUp(call: ScreenCall): number | bigint {
  const [item] = call.values
  const error =
    item.declaredLength > 0 ? undefined : ERROR_NAMES.find((each) => errorWord(each) === item.word)
  if (error) return Buffer.from(error.padEnd(WORD_BYTES)).readBigUInt64BE()
  const name = item.text().trim().toUpperCase()
  const symbols = new Map<string, number>([
    ...SCREEN_FUNCTIONS.entries.map((entry, selector) => [entry.name, selector] as const),
    ...TERMINAL_TYPES.flatMap(({ names }, index) =>
      names.map((each) => [each, index + 1] as const),
    ),
    ...Object.entries({ ...MODIFIERS, OPDIR }),
  ])
  const value = symbols.get(name) ?? errorWord(name)
  if (value === undefined) throw call.illegal(0)
  return value
}

function initialise(call: ScreenCall): number {
  const { values, task, screens } = call
  const hasBuffer = values.length > 1
  const start = hasBuffer ? values[0].address : DEFAULT_BUFFER.address
  const words = call.number(1, [0, (task.memory.size - start) / WORD_BYTES], DEFAULT_BUFFER.words)
  const count = call.number(2, SCREEN_LIMITS.screens)
  const layout = new Layout(task.memory, {
    start,
    end: start + words * WORD_BYTES,
    isDirect: call.number(hasBuffer ? 3 : 0, OPTIONS) === OPDIR,
    rows: call.number(4, SCREEN_LIMITS.rows, DEFAULT_SCREEN.rows),
    columns: call.number(5, SCREEN_LIMITS.columns, DEFAULT_SCREEN.columns),
    pieces: [],
    screens: [],
    windows: [],
  })
  screens.layout = undefined
  const [first] = Array.from({ length: count }, (_, index) => layout.openScreen(index + 1))
  layout.state.current = first.address
  screens.layout = layout
  return pointerTo(first)
}

/** Without a length, text in numeric storage is delimited by its own first character. */
function stringOf(call: ScreenCall): string {
  const [string, length] = [call.values[0], call.values.at(1)]
  const { memory } = call.task
  if (length) return string.text(call.number(1, [0, memory.size - string.address]))
  if (string.declaredLength > 0) return string.text()
  const end = memory.bytes.indexOf(memory.bytes[string.address], string.address + 1)
  if (end < 0) throw call.illegal(0)
  return string.text(end - string.address).slice(1)
}

function box(call: ScreenCall): void {
  if (call.values.length !== 2 && call.values.length !== 6) throw new ScreenError('EARGC')
  drawing.drawBox(call.layout, call.character(0), call.character(1), call.shape(2, call.window))
}

function erase({ layout, window }: ScreenCall): void {
  drawing.clearRows(layout, 0)
  window.cursor = { row: 0, column: 0 }
}

function clear(call: ScreenCall): void {
  const { layout, window } = call
  const screen = layout.screen(window.screen)
  erase(call)
  if (screen && window.rows === layout.state.rows && window.columns === layout.state.columns)
    screen.mustClear = true
}

function moveWindow(call: ScreenCall): void {
  const { layout, window } = call
  const outer = layout.parentOf(window) ?? layout.state
  const top = call.number(0, [0, outer.rows - window.rows])
  Object.assign(window, { top, left: call.number(1, [0, outer.columns - window.columns]) })
}

function newWindow(call: ScreenCall): number {
  const { layout } = call
  const shape = call.shape(0, layout.state)
  const isDirect = call.number(4, OPTIONS) === OPDIR
  const screen = call.number(5, [1, layout.state.screens.length])
  if (!layout.screen(screen)) throw call.illegal(5)
  return pointerTo(layout.addWindow(screen, shape, { isDirect }))
}

function overlayFunction(copiesBlanks: boolean): ScreenFunction['run'] {
  return (call) => {
    const source = call.layout.windowAt(call.values[0].real)
    if (!source) throw call.illegal(0)
    drawing.overlay(call.layout, source, copiesBlanks)
  }
}

function refresh(call: ScreenCall): number {
  const text = drawing.refresh(
    call.layout,
    TERMINAL_TYPES[call.number(1, [0, TERMINAL_TYPES.length]) - 1],
  )
  call.values.at(0)?.setText(text, text.length)
  return text.length
}

function freeMemory(call: ScreenCall): void {
  const address = call.values[0].real * WORD_BYTES
  if (!call.layout.state.pieces.some((piece) => piece.isUsers && piece.address === address))
    throw call.illegal(0)
  call.layout.free(address)
}

/** A function's selector is its place here. Programs may keep the numbers, so the order is fixed. */
export const SCREEN_FUNCTIONS: Table<ScreenFunction> = new Table('q9scr', 'Q9SCR functions', [
  screenFunction('NULL', '', 'Do only what WIND and MOVE ask for', (call) => void call.window),
  screenFunction(
    'LOOKUP',
    'name',
    'Give the value of a name, or the name of an error; its own selector is 1',
    lookUp,
  ),
  screenFunction(
    'INITSCR',
    '[buffer,words,screens,options,rows,columns]',
    'Set up the screens, and give the first standard window',
    initialise,
  ),
  screenFunction('ADDCH', 'character', 'Put a character at the cursor', (call) =>
    drawing.addText(call.layout, call.character(0)),
  ),
  screenFunction('ADDSTR', 'string[,length]', 'Put a string at the cursor', (call) =>
    drawing.addText(call.layout, stringOf(call)),
  ),
  screenFunction('BOX', 'side,edge[,rows,columns,top,left]', 'Draw a box', box),
  screenFunction(
    'CLEAR',
    '',
    'Blank the window, and clear the terminal at the next REFRESH',
    clear,
  ),
  screenFunction('CLRTOBOT', '', 'Blank the window from the cursor on', ({ layout, window }) => {
    drawing.clearToEndOfLine(layout)
    drawing.clearRows(layout, window.cursor.row + 1)
  }),
  screenFunction('CLRTOEOL', '', 'Blank the rest of the line', ({ layout }) =>
    drawing.clearToEndOfLine(layout),
  ),
  screenFunction('DELCH', '', 'Delete the character at the cursor', ({ layout }) =>
    drawing.deleteCharacter(layout),
  ),
  screenFunction('DELETELN', '', "Delete the cursor's line", ({ layout, window }) =>
    drawing.deleteLine(layout, window.cursor.row),
  ),
  screenFunction('DELWIN', '', 'Destroy the window and its subwindows', ({ layout, window }) => {
    layout.deleteWindow(window)
    layout.state.current = undefined
  }),
  screenFunction('ENDSCR', '[screen]', 'Destroy a screen and all that it holds', (call) => {
    call.layout.closeScreen(call.screenNumber(0))
    call.layout.state.current = undefined
  }),
  screenFunction('ERASE', '', 'Blank the window', erase),
  screenFunction('GETCOL', '', "Give the cursor's column", ({ window }) => window.cursor.column),
  screenFunction('GETCUR', '', 'Give the current window', ({ window }) => pointerTo(window)),
  screenFunction(
    'GETMCU',
    '[screen]',
    "Give the bit address of a screen's display table",
    (call) => openScreenOf(call, 0).table * BITS_PER_BYTE,
  ),
  screenFunction('GETROW', '', "Give the cursor's row", ({ window }) => window.cursor.row),
  screenFunction('GETSTD', '[screen]', "Give a screen's standard window", (call) => {
    const window = call.layout.windowAt(openScreenOf(call, 0).standard / WORD_BYTES)
    if (!window) throw new ScreenError('EWPTR')
    return pointerTo(window)
  }),
  screenFunction(
    'INCH',
    '',
    'Give the character at the cursor',
    ({ layout, window }) => layout.line(window, window.cursor.row)[window.cursor.column],
  ),
  screenFunction('INSCH', 'character', 'Insert a character at the cursor', (call) =>
    drawing.insertCharacter(call.layout, call.character(0)),
  ),
  screenFunction('INSERTLN', '', 'Insert a blank line at the cursor', ({ layout }) =>
    drawing.insertLine(layout),
  ),
  screenFunction(
    'MALLOC',
    'words[,onBlock]',
    'Take memory from the buffer, and give its word address',
    (call) => {
      const bytes = call.number(0, [1, Number.MAX_SAFE_INTEGER]) * WORD_BYTES
      return (
        call.layout.allocate(bytes, call.window.screen, { isUsers: true, onBlock: call.flag(1) }) /
        WORD_BYTES
      )
    },
  ),
  screenFunction('MFREE', 'address', 'Give back memory from MALLOC', freeMemory),
  screenFunction('MVWIN', 'top,left', 'Move the window', moveWindow),
  screenFunction('NEWWIN', '[rows,columns,top,left,options,screen]', 'Make a window', newWindow),
  screenFunction(
    'OVERLAY',
    'window',
    'Copy all but the blanks from another window',
    overlayFunction(false),
  ),
  screenFunction('OVERWRITE', 'window', 'Copy from another window', overlayFunction(true)),
  screenFunction(
    'PRINTW',
    'format[,value,...]',
    'Put text formatted by Q9SPRINT at the cursor',
    ({ layout, values: [format, ...values], task }) =>
      drawing.addText(layout, sprint(format, values, task)),
  ),
  screenFunction(
    'REFRESH',
    '[buffer,type]',
    'Update the screen, and give the text for a terminal or, with type 0, a snapshot',
    refresh,
  ),
  screenFunction(
    'RESET',
    '[screen]',
    'Make a screen afresh, and give its standard window',
    (call) => {
      const number = call.screenNumber(0)
      call.layout.closeScreen(number)
      return pointerTo(call.layout.openScreen(number))
    },
  ),
  screenFunction('SCROLL', '', 'Move the text up a line', ({ layout }) =>
    drawing.deleteLine(layout, 0),
  ),
  screenFunction('SCROLLOK', 'flag', 'Let the window scroll when it is full, or not', (call) => {
    call.window.scrolls = call.flag(0)
  }),
  screenFunction(
    'SUBWIN',
    '[rows,columns,top,left]',
    'Make a window that shares the text of this one',
    (call) => {
      const { screen, address: parent, isDirect } = call.window
      return pointerTo(
        call.layout.addWindow(screen, call.shape(0, call.window), { parent, isDirect }),
      )
    },
  ),
])
