// Numbers, times and tables as listings and consoles show them.

export function zeroFilled(value: number | bigint, digits: number): string {
  return String(value).padStart(digits, '0')
}

export function hexadecimal(value: number | bigint, digits: number = 1): string {
  return value.toString(16).toUpperCase().padStart(digits, '0')
}

/** The last two digits of each number, as in a date or time. */
export function digitPairs(values: readonly number[], separator: string): string {
  return values.map((value) => zeroFilled(value % 100, 2)).join(separator)
}

/** Hours, minutes and seconds, in the host's time zone. */
export function timeOfDay(time: number | Date, separator: string = ':'): string {
  const date = new Date(time)
  return digitPairs([date.getHours(), date.getMinutes(), date.getSeconds()], separator)
}

/** Unlike `trimEnd`, it leaves tabs, form feeds and no-break spaces, which are data. */
export function withoutTrailingBlanks(text: string): string {
  let end = text.length
  while (text[end - 1] === ' ') end--
  return text.slice(0, end)
}

interface TableStyle {
  /** The columns, from 0, whose cells go to the right. */
  rightAligned?: readonly number[]
  gap?: string
}

/** Rows as lines, each column as wide as its widest cell. */
export function tabulate(
  rows: readonly (readonly string[])[],
  { rightAligned = [], gap = '  ' }: TableStyle = {},
): string[] {
  const widths: number[] = []
  for (const row of rows) {
    row.forEach((cell, column) => (widths[column] = Math.max(widths[column] ?? 0, cell.length)))
  }
  const pad = (cell: string, column: number): string =>
    rightAligned.includes(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column])
  return rows.map((row) => row.map(pad).join(gap).trimEnd())
}
