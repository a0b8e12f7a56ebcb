// The first part of the job summary: the job's statements and errors, without decks or passwords.
import type { Diagnostic } from '#protocol/deck'
import type { CompiledJob } from './compileJob'
import type { Token } from './scanner'

const NUMBER_WIDTH = 6
const MARGIN = ' '.repeat(NUMBER_WIDTH + 2)
const SECRET_AFTER_SLASH = new Set(['USER', 'USERCODE', 'ACCESSCODE'])

/** Goes by the tokens alone, so that a password stays hidden even in a statement that is wrong. */
function passwordsIn(tokens: readonly Token[]): Token[] {
  let state: 'open' | 'code' | 'secret' = 'open'
  return tokens.filter((token, index) => {
    const { kind, text } = token
    const isAssigned = kind === 'word' && (token.beginsStatement || tokens[index + 1]?.text === '=')
    if (kind === 'symbol' && ';,)'.includes(text)) state = 'open'
    else if (state === 'secret') return kind !== 'symbol'
    else if (state === 'code' && text.includes('/')) {
      state = 'secret'
      return kind === 'string'
    } else if (isAssigned && text === 'PASSWORD') state = 'secret'
    else if (isAssigned && SECRET_AFTER_SLASH.has(text)) state = 'code'
    return false
  })
}

function byLine<Item extends { line: number }>(items: readonly Item[]): Map<number, Item[]> {
  const groups = new Map<number, Item[]>()
  for (const item of items) groups.set(item.line, [...(groups.get(item.line) ?? []), item])
  return groups
}

export function describeDiagnostic({ severity, line, message }: Diagnostic): string {
  return `${severity} at line ${line}: ${message}`.toUpperCase()
}

export function* listingOf({ parser }: CompiledJob): Generator<string> {
  const { cards, tokens } = parser.scanner
  const passwords = byLine(passwordsIn(tokens))
  const diagnostics = byLine(parser.diagnostics.all)
  const deckCards = new Set(tokens.flatMap(({ deck }) => deck?.cards ?? []))
  yield 'W O R K   F L O W   S T A T E M E N T S'
  yield ''
  for (const card of cards) {
    const secrets = passwords.get(card.line) ?? []
    const isListed = !deckCards.has(card)
    let text = card.statements
    for (const { column, length } of secrets.toReversed()) {
      const at = column - card.margin - 1
      text = `${text.slice(0, at)}?${text.slice(at + length)}`
    }
    if (isListed) yield `${String(card.line).padStart(NUMBER_WIDTH)}  ${text}`.trimEnd()
    for (const diagnostic of diagnostics.get(card.line) ?? []) {
      if (isListed && secrets.length === 0)
        yield `${MARGIN}${' '.repeat(Math.max(0, diagnostic.column - card.margin - 1))}^`
      const message =
        secrets.length > 0 ? diagnostic.message.replace(/ but found .*/, '') : diagnostic.message
      const isQuoted = secrets.some((secret) => message.includes(secret.text))
      yield `*** ${describeDiagnostic({ ...diagnostic, message: isQuoted ? 'the password is not well formed' : message })}`
    }
  }
  yield ''
  yield 'J O B   S U M M A R Y'
  yield ''
}
