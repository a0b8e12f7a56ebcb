const CHARACTER_PIXELS = 8
/** Capitals in a heading are wider than the fixed-width characters under them. */
const SLACK_PIXELS = 8
const MOST_CHARACTERS = 256

/** A column as wide as its longest text, since only the system knows what it holds. */
export function widthToHold(texts: readonly string[]): string {
  const longest = texts.reduce((most, text) => Math.max(most, text.length), 0)
  return `${Math.min(longest, MOST_CHARACTERS) * CHARACTER_PIXELS + SLACK_PIXELS}px`
}
