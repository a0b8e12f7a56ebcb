export interface TerminalType {
  names: readonly string[]
  clear: string
  moveTo(row: number, column: number): string
}

const ESCAPE = '\x1b'

/** Most terminals of the time spell a position as a character, counting from the blank. */
function place(value: number): string {
  return String.fromCharCode(' '.charCodeAt(0) + value)
}

function moveAsVt52(row: number, column: number): string {
  return `${ESCAPE}Y${place(row)}${place(column)}`
}

/** A type's number is its place here, from 1. */
export const TERMINAL_TYPES: readonly TerminalType[] = [
  {
    names: ['ANSI', 'VT100'],
    clear: `${ESCAPE}[H${ESCAPE}[2J`,
    moveTo: (row, column) => `${ESCAPE}[${row + 1};${column + 1}H`,
  },
  {
    names: ['CDC628', 'CDC752'],
    clear: '\x18',
    moveTo: (row, column) => `${ESCAPE}1${place(column)}${place(row)}`,
  },
  {
    names: ['I100'],
    clear: '\f',
    moveTo: (row, column) => `${ESCAPE}f${place(column)}${place(row)}`,
  },
  { names: ['VT52'], clear: `${ESCAPE}H${ESCAPE}J`, moveTo: moveAsVt52 },
  { names: ['Z29'], clear: `${ESCAPE}E`, moveTo: moveAsVt52 },
]
