import type { ReferenceEntry, ReferenceTable } from '#protocol/reference'
import { ORIGINS } from '../../help/origins'
import { useMachines } from '../../machines/machinesStore'
import { previewOf, templateOf } from '../snippets'
import { DECK_LANGUAGE, rangeOf, type DeckDocument } from './deckDocument'
import { languages, Range, type editor, type IPosition } from './monaco'

/** Wide enough for the names of every system: `$RECEIVE`, `#DATA`, `FILE_OPEN`. */
const WORD = /[\w$#@^]+/g

function escapeMarkdown(text: string): string {
  return text.replace(/[^\p{L}\p{N}\s]/gu, (mark) => (mark <= '~' ? `\\${mark}` : mark))
}

function describe(entry: ReferenceEntry, table: ReferenceTable): { value: string } {
  const parameters = (entry.parameters ?? []).map(
    ({ name, help }) => `- **${escapeMarkdown(name)}**: ${escapeMarkdown(help)}`,
  )
  const paragraphs = [
    `**${escapeMarkdown(entry.syntax ?? entry.name)}**`,
    escapeMarkdown(`${entry.help}.`),
    parameters.join('\n'),
    `*${escapeMarkdown(`${table.title} · ${ORIGINS[entry.origin].title}`)}*`,
  ]
  return { value: paragraphs.join('\n\n') }
}

function referenceOf(deck: DeckDocument): readonly ReferenceTable[] {
  return useMachines().find(deck.tab.system)?.description?.reference ?? []
}

function hover(deck: DeckDocument, position: IPosition): languages.Hover | undefined {
  const token = deck.tokenAt(position)
  if (!token?.entry) return undefined
  const { table: id, name } = token.entry
  const table = referenceOf(deck).find((each) => each.id === id)
  const entry = table?.entries.find((each) => each.name === name || each.aliases?.includes(name))
  return table && entry && { range: rangeOf(token), contents: [describe(entry, table)] }
}

function complete(deck: DeckDocument, position: IPosition): languages.CompletionItem[] {
  const { lineNumber, column } = position
  const typedIn = deck.tokenAt({ lineNumber, column: column - 1 })?.kind
  if (typedIn === 'comment' || typedIn === 'string') return []
  const { startColumn } = deck.model.getWordUntilPosition(position)
  const before = deck.model.getLineContent(lineNumber).slice(0, startColumn - 1)
  const offered = deck.sectionAt(lineNumber)?.tables ?? []
  return referenceOf(deck)
    .filter((table) => offered.includes(table.id))
    .flatMap((table) =>
      table.entries.map((entry) => {
        // A name such as `.PROC` starts before the word, and its mark must not be typed twice.
        const mark = /^\W*/.exec(entry.name)?.[0] ?? ''
        const start = before.endsWith(mark) ? startColumn - mark.length : startColumn
        return {
          label: { label: entry.name, description: entry.help },
          kind: languages.CompletionItemKind.Keyword,
          insertText: entry.name,
          documentation: describe(entry, table),
          range: new Range(lineNumber, start, lineNumber, column),
        }
      }),
    )
}

/** Snippets are whole cards, so they are offered only on a line that has nothing but their name. */
function snippetsAt(
  deck: DeckDocument,
  { lineNumber, column }: IPosition,
): languages.CompletionItem[] {
  if (!/^[a-z]*$/.test(deck.model.getLineContent(lineNumber))) return []
  const snippets = useMachines().find(deck.tab.system)?.description?.editingAids?.snippets ?? []
  const { InsertAsSnippet, KeepWhitespace } = languages.CompletionItemInsertTextRule
  return snippets.map(({ name, title, text }) => ({
    label: { label: name, description: `Snippet: ${title}` },
    kind: languages.CompletionItemKind.Snippet,
    // A blank sorts before every command's name.
    sortText: ` ${name}`,
    insertText: templateOf(text),
    insertTextRules: InsertAsSnippet | KeepWhitespace,
    documentation: previewOf(text),
    range: new Range(lineNumber, 1, lineNumber, column),
  }))
}

/** One language serves every deck: all that differs comes from the deck's machine. */
export function registerDeckLanguage(
  documentOf: (model: editor.ITextModel) => DeckDocument | undefined,
): void {
  async function analysed(model: editor.ITextModel): Promise<DeckDocument | undefined> {
    await documentOf(model)?.analyse()
    return documentOf(model)
  }

  languages.register({ id: DECK_LANGUAGE })
  languages.setLanguageConfiguration(DECK_LANGUAGE, { wordPattern: WORD })
  languages.registerHoverProvider(DECK_LANGUAGE, {
    async provideHover(model, position) {
      const deck = await analysed(model)
      return deck && hover(deck, position)
    },
  })
  languages.registerCompletionItemProvider(DECK_LANGUAGE, {
    async provideCompletionItems(model, position) {
      const deck = await analysed(model)
      return {
        suggestions: deck ? [...snippetsAt(deck, position), ...complete(deck, position)] : [],
      }
    },
  })
}
