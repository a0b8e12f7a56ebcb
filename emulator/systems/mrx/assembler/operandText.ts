import { foldCase } from '#media/text/cards'

/** The quote of `L'NAME`, and of the other attributes, opens no string. */
export function opensString(text: string, quote: number): boolean {
  const before = text.slice(Math.max(0, quote - 2), quote)
  const isAttribute = /(?:^|[^A-Z0-9$&])[LNKT]$/i.test(before)
  return !(isAttribute && /[A-Z$&]/i.test(text[quote + 1] ?? ''))
}

/** Each character outside strings, with the depth of the parentheses round it. */
function* outsideStrings(text: string): Generator<{ index: number; depth: number }> {
  let depth = 0
  let inString = false
  for (let index = 0; index < text.length; index++) {
    const character = text[index]
    if (character === "'" && (inString || opensString(text, index))) inString = !inString
    if (inString || character === "'") continue
    if (character === ')') depth--
    yield { index, depth }
    if (character === '(') depth++
  }
}

/** Splits at a separator that is in no string and no parentheses. Empty text has no parts. */
export function splitOperands(text: string, separator: string = ','): string[] {
  if (text === '') return []
  const parts: string[] = []
  let start = 0
  for (const { index, depth } of outsideStrings(text)) {
    if (depth > 0 || text[index] !== separator) continue
    parts.push(text.slice(start, index))
    start = index + 1
  }
  return [...parts, text.slice(start)]
}

/** Where the parenthesis that starts the text is closed. */
export function closingParenthesis(text: string): number | undefined {
  if (!text.startsWith('(')) return undefined
  for (const { index, depth } of outsideStrings(text)) if (index > 0 && depth === 0) return index
  return undefined
}

/** What is inside, if the whole text is in one pair of parentheses. */
export function insideParentheses(text: string): string | undefined {
  return closingParenthesis(text) === text.length - 1 ? text.slice(1, -1) : undefined
}

export function foldOutsideStrings(text: string): string {
  if (!/[a-z]/.test(text)) return text
  const characters = text.split('')
  for (const { index } of outsideStrings(text)) characters[index] = foldCase(characters[index])
  return characters.join('')
}
