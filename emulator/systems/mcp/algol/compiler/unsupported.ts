// The parts of Burroughs' language that this compiler lacks, so that it can name them.
import type { AlgolToken } from '../source/token'
import { refuse } from './value'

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

/** Statements, intrinsics and clauses that are missing one by one. */
const WORDS = new Set(
  `ATANH CHECKSUM DAND DEQV DIMP DNABS DNOT DOR ERF ERFC GAMMA LISTLOOKUP LNGAMMA MERGE MESSAGESEARCHER
   MLSACCEPT NORMALIZE NUMERIC POTC POTH PROCESSID REFERENCE SDIGITS STRING4 STRING7`.split(/\s+/),
)

const FORMAT_PHRASES = ['P', 'Z', '$']

export function isUnsupportedDeclaration({ kind, text }: AlgolToken): boolean {
  return kind === 'word' && DECLARATIONS.has(text)
}

/** What to say of a word that the program has not declared and the compiler does not have. */
export function unknownWordMessage({ text }: AlgolToken): string {
  if (WORDS.has(text)) return `${text} is not supported`
  const feature = DECLARATIONS.get(text) ?? STATEMENTS.get(text)
  return feature
    ? `${text} is not supported: this compiler has no ${feature}`
    : `${text} is an undeclared identifier`
}

/** For a word that would otherwise be reported as merely out of place. */
export function refuseUnsupported(token: AlgolToken): void {
  if (token.kind === 'word' && WORDS.has(token.text)) refuse(token, unknownWordMessage(token))
}

export function unknownPhraseMessage(code: string): string {
  return FORMAT_PHRASES.includes(code)
    ? `the format phrase ${code} is not supported`
    : `${code} is not a format phrase`
}
