import { readDoubleword, writeDoubleword } from './blocks/block'
import type { Numbering } from './label'

/*
 * An EDIT file is a series of pieces. Each is a doubleword line number, a length byte, and that
 * many bytes of segments: one byte of 16 times the blanks before plus the characters, then those
 * characters. A line too long for one piece goes on in the next; its number has the sign bit set.
 */

/** Line numbers are kept times this, so that lines can go between others. */
export const LINE_NUMBER_STEP = 1000
export const MAX_LINE_NUMBER = 2 ** 31 - 1
const PIECE_HEADER_BYTES = 5
const MAX_PIECE_BYTES = PIECE_HEADER_BYTES + 255
const PIECE_CHARACTERS = 239
const CONTINUED = 2 ** 31
const SEGMENT_RADIX = 16
const MAX_IN_SEGMENT = SEGMENT_RADIX - 1
const BLANK = 0x20

export interface EditLine {
  /** The line number times 1000. */
  number: number
  text: string
}

/** The next whole line number. */
export function numberAfter(number: number): number {
  return Math.min(number - (number % LINE_NUMBER_STEP) + LINE_NUMBER_STEP, MAX_LINE_NUMBER)
}

/** The most bytes that `encodeLine` can take. */
export function roomForLine(text: string): number {
  return (Math.floor(text.length / PIECE_CHARACTERS) + 1) * MAX_PIECE_BYTES
}

/** Returns the offset after the line. */
export function encodeLine({ number, text }: EditLine, into: Uint8Array, offset: number): number {
  let at = offset
  let column = 0
  do {
    const end = Math.min(column + PIECE_CHARACTERS, text.length)
    writeDoubleword(into, at, end < text.length ? number + CONTINUED : number)
    const segments = (at += PIECE_HEADER_BYTES)
    while (column < end) {
      const blanksEnd = Math.min(column + MAX_IN_SEGMENT, end)
      const first = column
      while (column < blanksEnd && text.charCodeAt(column) === BLANK) column++
      const characters = Math.min(MAX_IN_SEGMENT, end - column)
      into[at++] = (column - first) * SEGMENT_RADIX + characters
      for (let left = characters; left > 0; left--) into[at++] = text.charCodeAt(column++)
    }
    into[segments - 1] = at - segments
  } while (column < text.length)
  return at
}

/** The line at an offset, and the offset after it. Undefined if the bytes there are not a line. */
export function decodeLine(
  image: Buffer,
  offset: number,
): (EditLine & { next: number }) | undefined {
  let text = ''
  for (let at = offset; at + PIECE_HEADER_BYTES <= image.length;) {
    const number = readDoubleword(image, at)
    at += PIECE_HEADER_BYTES
    const end = at + image[at - 1]
    while (at < end && end <= image.length) {
      const characters = image[at] % SEGMENT_RADIX
      text += ' '.repeat(Math.floor(image[at++] / SEGMENT_RADIX))
      text += image.toString('latin1', at, (at += characters))
    }
    if (at !== end) return undefined
    if (number >= 0) return { number, text, next: at }
  }
  return undefined
}

/** Adds the next line's number to the runs that describe a file's numbering. */
export function recordNumber(runs: Numbering['runs'], number: number): void {
  const run = runs.at(-1)
  if (run?.[2] === 1) run[1] = number - run[0]
  if (run && number === run[0] + run[1] * run[2]) run[2]++
  else runs.push([number, LINE_NUMBER_STEP, 1])
}

/** The numbers that runs describe, and whole numbers after them for ever. */
export function* numbersOf(runs: Numbering['runs']): Generator<number, never> {
  let number = 0
  for (const [first, step, count] of runs) {
    for (let index = 0; index < count; index++) yield (number = first + index * step)
  }
  for (;;) yield (number = numberAfter(number))
}
