import { matchAt } from '#compiler/textCursor'
import type { SourceToken } from '#compiler/tokenCursor'
import { foldCase } from '#media/text/cards'

/** A piece of one line. For a string, `text` is its value, without the quotes. */
export interface Lexeme {
  kind: Exclude<SourceToken['kind'], 'end'> | 'comment' | 'fault'
  text: string
  /** From 1. */
  column: number
  length: number
}

const PATTERNS: [Lexeme['kind'], RegExp][] = [
  ['comment', /![^!]*!?|--.*/y],
  ['word', /\$?[A-Z^_][A-Z0-9^_]*/iy],
  ['number', /%H[0-9A-F]+(?:%[DF])?|%B?\d+[DF]?|\d+(?:\.\d+(?:[EL][+-]?\d+|F)?|[DF])?/iy],
  ['string', /"(?:[^"]|"")*"/y],
  ['symbol', /'(?::=|=:|<<|>>|<=|>=|<>|[-+*/\\<>=PG])'/iy],
  ['symbol', /:=|->|\.\.|<<|>>|<=|>=|<>|[-+*/<>=()[\],;:.@&#]/y],
]

function lexemeAt(line: string, index: number): Lexeme {
  for (const [kind, pattern] of PATTERNS) {
    const found = matchAt(pattern, line, index)?.[0]
    if (found === undefined) continue
    const text = kind === 'string' ? found.slice(1, -1).replaceAll('""', '"') : foldCase(found)
    return { kind, text, column: index + 1, length: found.length }
  }
  const isString = line[index] === '"'
  const text = isString ? 'the string has no closing quote' : `${line[index]} has no meaning here`
  return { kind: 'fault', text, column: index + 1, length: isString ? line.length - index : 1 }
}

/** Nothing in TAL runs on from one line to the next. */
export function scanLine(line: string): Lexeme[] {
  const lexemes: Lexeme[] = []
  for (let index = 0; index < line.length;) {
    const lexeme = /\s/.test(line[index]) ? undefined : lexemeAt(line, index)
    if (lexeme) lexemes.push(lexeme)
    index += lexeme?.length ?? 1
  }
  return lexemes
}
