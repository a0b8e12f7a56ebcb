// The first part of the job summary: the job's statements and errors, without decks or passwords.
import { groupBy } from '#kernel/collections'
import type { Diagnostic } from '#protocol/deck'
import type { JobCardImage } from './cards'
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
  return groupBy(items, ({ line }) => line)
}

export function describeDiagnostic({ severity, line, message }: Diagnostic): string {
  return `${severity} at line ${line}: ${message}`.toUpperCase()
}

/** None of them quotes a password. */
export function diagnosticsOf({ parser }: CompiledJob): Diagnostic[] {
  const passwords = byLine(passwordsIn(parser.scanner.tokens))
  return parser.diagnostics.all.map((diagnostic) => {
    const secrets = passwords.get(diagnostic.line) ?? []
    const isQuoted = secrets.some(({ text }) => diagnostic.message.includes(text))
    return isQuoted ? { ...diagnostic, message: 'a password is not where it belongs' } : diagnostic
  })
}

function masked({ statements, margin }: JobCardImage, secrets: readonly Token[]): string {
  return secrets.reduceRight((text, { column, length }) => {
    const at = column - margin - 1
    return `${text.slice(0, at)}?${text.slice(at + length)}`
  }, statements)
}

export function* listingOf(job: CompiledJob): Generator<string> {
  const { cards, tokens } = job.parser.scanner
  const passwords = byLine(passwordsIn(tokens))
  const diagnostics = byLine(diagnosticsOf(job))
  const deckCards = new Set(tokens.flatMap(({ deck }) => deck?.cards ?? []))
  yield* ['W O R K   F L O W   S T A T E M E N T S', '']
  for (const card of cards) {
    const secrets = passwords.get(card.line) ?? []
    const isListed = !deckCards.has(card)
    if (isListed)
      yield `${String(card.line).padStart(NUMBER_WIDTH)}  ${masked(card, secrets)}`.trimEnd()
    for (const diagnostic of diagnostics.get(card.line) ?? []) {
      if (isListed && secrets.length === 0)
        yield MARGIN + '^'.padStart(diagnostic.column - card.margin)
      yield `*** ${describeDiagnostic(diagnostic)}`
    }
  }
  yield* ['', 'J O B   S U M M A R Y', '']
}
