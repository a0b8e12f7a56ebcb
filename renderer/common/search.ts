/** Texts in the form in which they are searched. */
export function searchable(texts: readonly string[]): string {
  return texts.join('\n').toLowerCase()
}

/** Tells whether a `searchable` text has each word of a search. */
export function searcherFor(search: string): (text: string) => boolean {
  const words = search.toLowerCase().split(/\s+/)
  return (text) => words.every((word) => text.includes(word))
}

/** Whether each word of a search is in one of the texts, in any case. */
export function matchesSearch(search: string, texts: readonly string[]): boolean {
  return searcherFor(search)(searchable(texts))
}
