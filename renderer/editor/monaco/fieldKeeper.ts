import { useNotices } from '../../shell/noticesStore'
import { isOnCards, keepField } from '../fixedField'
import type { DeckDocument } from './deckDocument'
import { Range, type editor } from './monaco'

const NO_ROOM = 'There is no room for that before the card’s right-hand field (columns 72 to 80).'

type Change = editor.IModelContentChange

function isWithinLine({ range, text }: Change): boolean {
  return range.startLineNumber === range.endLineNumber && !text.includes('\n')
}

/** The line as it stood before a change to it. */
function lineBefore(deck: DeckDocument, { range, rangeOffset }: Change): string {
  const start = rangeOffset - (range.startColumn - 1)
  const end = deck.previousText.indexOf('\n', start)
  return deck.previousText.slice(start, end < 0 ? undefined : end)
}

/** Follows each edit with one, undone with it, that puts columns 72 to 80 back in their place. */
export function keepFields(
  monaco: editor.ICodeEditor,
  current: () => DeckDocument | undefined,
): void {
  let ownVersion: { deck: DeckDocument; id: number } | undefined

  monaco.onDidChangeModelContent(({ changes, versionId, isUndoing, isRedoing, isFlush }) => {
    const deck = current()
    if (!deck || isUndoing || isRedoing || isFlush || !changes.every(isWithinLine)) return
    if (ownVersion?.deck === deck && ownVersion.id === versionId) return
    if (versionId !== deck.model.getVersionId()) return

    const edits: editor.IIdentifiedSingleEditOperation[] = []
    let selections = monaco.getSelections() ?? []
    // Changes come last first, so the first on each line is the one nearest to its field.
    const seen = new Set<number>()
    for (const change of changes) {
      const { startLineNumber: line, endColumn } = change.range
      if (seen.has(line) || !isOnCards(deck.sectionAt(line)?.rulers ?? [])) continue
      seen.add(line)
      const [before, after] = [lineBefore(deck, change), deck.model.getLineContent(line)]
      const correction = keepField(before, after, endColumn - 1)
      if (correction === 'no room') {
        edits.push({ range: new Range(line, 1, line, after.length + 1), text: before })
        selections = selections.map((each) =>
          each.startLineNumber === line
            ? each.setStartPosition(line, endColumn).setEndPosition(line, endColumn)
            : each,
        )
        useNotices().flash('info', NO_ROOM)
      } else if (correction) {
        const { at, blanks } = correction
        const range = new Range(line, at + 1, line, at + 1 + Math.max(0, -blanks))
        edits.push({ range, text: ' '.repeat(Math.max(0, blanks)) })
      }
    }
    if (edits.length === 0) return
    ownVersion = { deck, id: versionId + 1 }
    monaco.executeEdits('keepFields', edits, selections)
  })
}
