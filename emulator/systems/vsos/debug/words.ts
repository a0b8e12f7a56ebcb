// How DEBUG shows words of memory and registers, and reads the values to store in them.
import { hexOf } from '#media/dump'
import { FORMATS, viewOf, type Format } from '../look/formats'
import { addressText, asciiText } from '../memory/hexadecimal'
import { BITS_PER_BYTE, WORD_BYTES } from '../memory/taskMemory'
import type { Debugger, Viewing } from './debugger'
import { countOf, type Written } from './directive'
import { DirectiveError, REGISTERS } from './locations'
import { ADDRESS_WIDTH } from './memoryLines'

export const MOST_DISPLAYED = 16

export const WORD: Format = {
  ...FORMATS.DEC,
  show: ({ buffer, byteOffset }, at) =>
    asciiText(new Uint8Array(buffer, byteOffset + at, WORD_BYTES)),
  enter(view, text) {
    const digits = /^#?([0-9A-F]{1,16})$/.exec(text)?.[1]
    view.setBigUint64(0, BigInt(`0x${digits ?? 0}`))
    return digits !== undefined
  },
}

/** The format of whole words, and that of half words. */
export type Formats = readonly [whole: Format, half: Format]
export const HEXADECIMAL: Formats = [WORD, FORMATS.HEX]
export const DECIMAL: Formats = [FORMATS.DEC, FORMATS.HDEC]
export const FLOATING: Formats = [FORMATS.FLOAT, FORMATS.HFLOAT]

export function formatOf([whole, half]: Formats, { qualifier }: Written): Format {
  return qualifier === 'H' ? half : whole
}

export function tryAgain(): never {
  throw new DirectiveError('TRY AGAIN')
}

export function show(
  debug: Debugger,
  bytes: Buffer,
  format: Format,
  label: (offset: number) => string,
): void {
  for (let at = 0; at < bytes.length; at += format.size) {
    const digits = hexOf(bytes.subarray(at, at + format.size))
    debug.output.show(
      `${label(at).padStart(ADDRESS_WIDTH)}  ${digits}  ${format.show(viewOf(bytes), at)}`,
    )
  }
}

export function memoryAt({ task, locator }: Debugger, start: number, bytes: number): Buffer {
  locator.checked(start * BITS_PER_BYTE, bytes * BITS_PER_BYTE)
  return task.memory.slice(start, bytes)
}

export function display(debug: Debugger, viewing: Viewing): void {
  const { start, count, format } = viewing
  show(debug, memoryAt(debug, start, count * format.size), format, (at) => addressText(start + at))
  debug.viewing = viewing
}

export function displayIndirect(debug: Debugger, pointer: number, count: string | undefined): void {
  const start = Math.floor(pointer / BITS_PER_BYTE / WORD_BYTES) * WORD_BYTES
  display(debug, { start, count: countOf(count, MOST_DISPLAYED), format: WORD })
}

export function encoded(values: readonly string[], format: Format): Buffer {
  const bytes = Buffer.alloc(values.length * format.size)
  const areValid = values.every((text, index) =>
    format.enter(viewOf(bytes.subarray(index * format.size)), text),
  )
  if (!areValid || values.length === 0) throw new DirectiveError()
  return bytes
}

export function registersAt(
  { task }: Debugger,
  { start, count, format: { size } }: Viewing,
): Buffer {
  if (start / size + count > REGISTERS) throw new DirectiveError()
  return task.registers.subarray(start, start + count * size)
}
