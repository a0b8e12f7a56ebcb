import type { PrintRow } from './printout'

/** Finds the text as typed, in any case. */
export function patternFor(text: string): RegExp {
  return new RegExp(text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'gi')
}

/** The columns, from 0, at which the pattern is found in any strike of a line. */
export function columnsOf(pattern: RegExp, line: string): number[] {
  const matches = line.split('\r').flatMap((strike) => [...strike.matchAll(pattern)])
  return [...new Set(matches.map(({ index }) => index))]
}

export function rowMatches(pattern: RegExp, row: PrintRow): boolean {
  return typeof row === 'string' && row.search(pattern) >= 0
}
