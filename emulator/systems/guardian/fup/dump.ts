import { textOf } from '../fileSystem/recordFile'
import { flagOption, type Option } from './options'

const BYTES_PER_LINE = 16

export interface DumpOptions {
  radix?: number
  dumpsBytes?: boolean
  dumpsText?: boolean
}

function radixOption(name: string, radix: number): Option<DumpOptions> {
  const help = `Dump each record in ${name.toLowerCase()}`
  return { name, help, apply: (options) => void (options.radix = radix) }
}

export const DUMP_OPTIONS: readonly Option<DumpOptions>[] = [
  radixOption('OCTAL', 8),
  radixOption('DECIMAL', 10),
  radixOption('HEX', 16),
  flagOption('BYTE', 'dumpsBytes', 'Dump bytes, not words'),
  flagOption('ASCII', 'dumpsText', 'Dump characters'),
]

export function wantsDump({ radix, dumpsBytes, dumpsText }: DumpOptions): boolean {
  return radix !== undefined || dumpsBytes === true || dumpsText === true
}

/** Each line has its offset in words, or bytes; the values; and the characters. */
export function dumpLines(record: Uint8Array, options: DumpOptions): string[] {
  const { radix = 8, dumpsBytes, dumpsText } = options
  const unit = dumpsBytes ? 1 : 2
  const digits = (256 ** unit - 1).toString(radix).length
  const showsValues = !dumpsText || options.radix !== undefined || dumpsBytes
  const lines = []
  for (let start = 0; start < record.length; start += BYTES_PER_LINE) {
    const bytes = record.subarray(start, start + BYTES_PER_LINE)
    let values = ''
    for (let at = 0; at < bytes.length; at += unit) {
      const value = dumpsBytes ? bytes[at] : bytes[at] * 256 + (bytes[at + 1] ?? 0)
      values += `${value.toString(radix).toUpperCase().padStart(digits, '0')} `
    }
    const offset = (start / unit).toString(radix).toUpperCase().padStart(5)
    const columns = showsValues ? values.padEnd((BYTES_PER_LINE / unit) * (digits + 1) + 1) : ''
    lines.push(`${offset}: ${columns}${textOf(bytes).replace(/[^ -~]/g, '.')}`)
  }
  return lines
}
