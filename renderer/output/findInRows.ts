/** Finds the text as typed, in any case. */
export function patternFor(text: string): RegExp {
  return new RegExp(text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'gi')
}

/** The columns, from 0, at which the text is found in any strike of a line. */
export function columnsOf(text: string, line: string): number[] {
  if (text === '') return []
  const matches = line.split('\r').flatMap((strike) => [...strike.matchAll(patternFor(text))])
  return [...new Set(matches.map(({ index }) => index))]
}
