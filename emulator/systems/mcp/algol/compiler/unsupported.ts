// The parts of Burroughs' language that this compiler lacks, so that it can name them.
import type { AlgolToken } from '../source/token'

const DECLARATIONS = new Map([
  ['COMPLEX', 'complex numbers'],
  ['PICTURE', 'pictures'],
  ['INTERRUPT', 'interrupts'],
  ['LIBRARY', 'libraries'],
  ['EXPORT', 'libraries'],
  ['DUMP', 'dumps'],
])

const STATEMENTS = new Map([
  ['ATTACH', 'interrupts'],
  ['DETACH', 'interrupts'],
  ['ENABLE', 'interrupts'],
  ['DISABLE', 'interrupts'],
  ['FREEZE', 'libraries'],
  ['CANCEL', 'libraries'],
  ['LINKLIBRARY', 'libraries'],
  ['DELINKLIBRARY', 'libraries'],
  ['CONTINUE', 'coroutines'],
  ['PROGRAMDUMP', 'dumps'],
  ['CHECKPOINT', 'checkpoints'],
])

const FORMAT_PHRASES = ['P', 'Z', '$']

export function isUnsupportedDeclaration({ kind, text }: AlgolToken): boolean {
  return kind === 'word' && DECLARATIONS.has(text)
}

/** What to say of a word that the program has not declared and the compiler does not have. */
export function unknownWordMessage({ text }: AlgolToken): string {
  const feature = DECLARATIONS.get(text) ?? STATEMENTS.get(text)
  return feature
    ? `${text} is not supported: this compiler has no ${feature}`
    : `${text} is an undeclared identifier`
}

export function unknownPhraseMessage(code: string): string {
  return FORMAT_PHRASES.includes(code)
    ? `the format phrase ${code} is not supported`
    : `${code} is not a format phrase`
}
