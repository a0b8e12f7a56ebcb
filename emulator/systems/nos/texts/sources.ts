import { foldCase } from '#media/text/cards'

/** The folders beside this file: routines, macro definitions, symbol definitions, whole programs. */
type SourceKind = 'decks' | 'macros' | 'symbols' | 'system'

export interface Source {
  name: string
  kind: SourceKind
  /** As written, with comments in mixed case. */
  text: string
}

const FILES = import.meta.glob<string>('./*/*.cps', {
  query: '?raw',
  import: 'default',
  eager: true,
})

/** Every deck of the system's program library, by name. */
export const SOURCES: ReadonlyMap<string, Source> = new Map(
  Object.entries(FILES).map(([path, text]) => {
    const [, kind, file] = path.split('/')
    const name = file.replace('.cps', '').toUpperCase()
    return [name, { name, kind: kind as SourceKind, text }]
  }),
)

export function sourcesOf(kind: SourceKind): Source[] {
  return [...SOURCES.values()].filter((source) => source.kind === kind)
}

export function linesOf({ text }: Source): string[] {
  return foldCase(text).trimEnd().split(/\r?\n/)
}

/** A common deck ends by making its entry points known outside its own qualifier. */
export function entryPointsOf({ text }: Source): string[] {
  return Array.from(text.matchAll(/^ (\S+) +EQU +\/COMC/gm), ([, name]) => name)
}

const DECKS_BY_ENTRY = new Map(
  sourcesOf('decks').flatMap((source) =>
    entryPointsOf(source).map((entry) => [entry, source.name]),
  ),
)

export function deckWithEntry(name: string): string | undefined {
  return DECKS_BY_ENTRY.get(name)
}
