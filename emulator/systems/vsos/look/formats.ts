// How LOOK shows words, and reads the values to enter.
import { hexOf } from '#media/dump'
import {
  getHalf,
  getInteger,
  getReal,
  INTEGER_LIMIT,
  setHalf,
  setInteger,
  setReal,
} from '../memory/numbers'
import { WORD_BYTES } from '../memory/taskMemory'

export const HALF_BYTES = 4
const HALF_BITS = 32
const REAL_DIGITS = 13
const HALF_DIGITS = 6

export interface Format {
  /** The bytes of one value. */
  size: number
  /** What its addresses are rounded down to. */
  boundary: number
  width: number
  show(view: DataView, at: number): string
  /** Stores a value at the start of the view. False if the text is not one. */
  enter(view: DataView, text: string): boolean
}

function floating(value: number, digits: number): string {
  return Number.isNaN(value) ? 'INDEFINITE' : value.toExponential(digits).toUpperCase()
}

function enterFloating(store: typeof setReal, load: typeof getReal): Format['enter'] {
  return (view, text) => {
    if (!/^[+-]?(\d+\.?\d*|\.\d+)(E[+-]?\d+)?$/.test(text)) return false
    store(view, 0, Number(text))
    return Number.isFinite(load(view, 0))
  }
}

function wholeNumber(text: string, limit: number): number | undefined {
  const value = /^[+-]?\d+$/.test(text) ? Number(text) : NaN
  return value >= -limit && value < limit ? value : undefined
}

export const FORMATS = {
  HEX: {
    size: HALF_BYTES,
    boundary: HALF_BYTES,
    width: HALF_BYTES,
    show: ({ buffer, byteOffset }, at) =>
      Buffer.from(buffer, byteOffset + at, HALF_BYTES)
        .toString('latin1')
        .replace(/[^ -~]/g, '.'),
    enter(view, text) {
      view.setUint32(0, parseInt(text.replace('#', ''), 16))
      return /^#?[0-9A-F]{1,8}$/.test(text)
    },
  },
  DEC: {
    size: WORD_BYTES,
    boundary: WORD_BYTES,
    width: 17,
    show: (view, at) => String(getInteger(view, at)),
    enter(view, text) {
      const value = wholeNumber(text, INTEGER_LIMIT)
      setInteger(view, 0, value ?? 0)
      return value !== undefined
    },
  },
  HDEC: {
    size: HALF_BYTES,
    boundary: HALF_BYTES,
    width: 12,
    show: (view, at) => String(view.getInt32(at)),
    enter(view, text) {
      const value = wholeNumber(text, 2 ** (HALF_BITS - 1))
      view.setInt32(0, value ?? 0)
      return value !== undefined
    },
  },
  FLOAT: {
    size: WORD_BYTES,
    boundary: WORD_BYTES,
    width: 22,
    show: (view, at) => floating(getReal(view, at), REAL_DIGITS),
    enter: enterFloating(setReal, getReal),
  },
  HFLOAT: {
    size: HALF_BYTES,
    boundary: HALF_BYTES,
    width: 14,
    show: (view, at) => floating(getHalf(view, at), HALF_DIGITS),
    enter: enterFloating(setHalf, getHalf),
  },
} satisfies Record<string, Format>

export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
}

/** Whole words in hexadecimal, and then their values. */
export function showWords(bytes: Uint8Array, format: Format, wordsOnLine: number): string {
  const view = viewOf(bytes)
  const hexadecimal = hexOf(bytes)
  const words = hexadecimal.replace(/(.{8})(.{8})/g, '$1 $2  ')
  let values = ''
  for (let at = 0; at < bytes.length; at += format.size)
    values += format.show(view, at).padStart(format.width)
  return words.padEnd((words.length * wordsOnLine * WORD_BYTES) / bytes.length) + values
}
