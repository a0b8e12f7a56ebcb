import { groupBy } from '#kernel/collections'
import type { Compilation } from './compilation'

/** A line, or the start of a page. */
export type ListingLine = string | { newPage: true }

export function messagesOf({
  diagnostics,
}: Compilation): { key: string; text: string; column: number }[] {
  return diagnostics.all.map(({ severity, message, column, at: { file, line } }) => ({
    key: `${file} ${line}`,
    text: `**** ${severity.toUpperCase()} **** ${file} line ${line}: ${message}`,
    column,
  }))
}

const NUMBER_WIDTH = 8

/** Each message follows its line, or comes at the end if that line is not listed. */
export function* listingOf(compilation: Compilation): Generator<ListingLine> {
  const unplaced = groupBy(messagesOf(compilation), ({ key }) => key)
  let currentFile = ''
  for (const entry of compilation.reader.listing) {
    if (entry.kind === 'page') {
      yield* [{ newPage: true } as const, entry.title]
      continue
    }
    const { file, line } = entry
    if (file !== currentFile) yield `SOURCE FILE: ${(currentFile = file)}`
    yield `${`${line.number}`.padStart(NUMBER_WIDTH)}  ${line.text}`
    for (const { text, column } of unplaced.get(`${file} ${line.number}`) ?? []) {
      yield* ['^'.padStart(NUMBER_WIDTH + 2 + column), text]
    }
    unplaced.delete(`${file} ${line.number}`)
  }
  for (const { text } of [...unplaced.values()].flat()) yield text
}
