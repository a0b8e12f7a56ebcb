import { hexOf } from '#media/dump'
import { asciiText } from '../memory/hexadecimal'
import { WORD_BYTES } from '../memory/taskMemory'

const WORDS_ON_LINE = 4
const LINE_BYTES = WORDS_ON_LINE * WORD_BYTES
export const ADDRESS_WIDTH = 11

/** Hexadecimal and ASCII, with a run of equal lines shown once. `label` takes a byte offset. */
export function memoryLines(bytes: Buffer, label: (offset: number) => string): string[] {
  const lines: string[] = []
  let repeats = 0
  for (let at = 0; at < bytes.length; at += LINE_BYTES) {
    const part = bytes.subarray(at, at + LINE_BYTES)
    repeats = at > 0 && part.equals(bytes.subarray(at - LINE_BYTES, at)) ? repeats + 1 : 0
    if (repeats === 1) lines.push(`${label(at).padStart(ADDRESS_WIDTH)}  SAME AS ABOVE`)
    if (repeats > 0) continue
    const words = hexOf(part).replace(/.{16}/g, '$& ')
    const width = WORDS_ON_LINE * (2 * WORD_BYTES + 1)
    lines.push(`${label(at).padStart(ADDRESS_WIDTH)}  ${words.padEnd(width)} ${asciiText(part)}`)
  }
  return lines
}
