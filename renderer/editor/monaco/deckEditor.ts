import { computed, effectScope, shallowRef, watch } from 'vue'
import type { Span } from '#protocol/deck'
import type { Snippet } from '#protocol/editingAids'
import { useTheme } from '../../shell/themeStore'
import type { DeckTab } from '../deckTab'
import { useEditor } from '../editorStore'
import { templateOf } from '../snippets'
import { DeckDocument, rangeOf } from './deckDocument'
import { registerDeckLanguage } from './deckLanguage'
import { keepFields } from './fieldKeeper'
import { editor, KeyCode, Range, type IPosition } from './monaco'
import { EDITOR_FONT, EDITOR_OPTIONS } from './options'

/** Lines coloured beyond those in sight. The rest of a long deck is left until it is scrolled to. */
const PAINTED_MARGIN = 60
const TAB_IS_FREE =
  'editorTextFocus && !editorTabMovesFocus && !editorHasSelection && !inSnippetMode && ' +
  '!editorHasMultipleSelections && !(suggestWidgetVisible && suggestWidgetHasFocusedSuggestion)'

/** Monaco has this contribution, but publishes no type for it. */
interface SnippetController extends editor.IEditorContribution {
  insert(template: string, options: { adjustWhitespace: boolean }): void
}

/** The window's one Monaco editor. It outlives the views that show it, and with it undo history. */
class DeckEditor {
  readonly element = document.createElement('div')
  readonly deck = shallowRef<DeckDocument>()
  readonly cursor = shallowRef<IPosition>({ lineNumber: 1, column: 1 })
  readonly section = computed(() => this.deck.value?.sectionAt(this.cursor.value.lineNumber))
  private readonly documents = new Map<DeckTab, DeckDocument>()
  private readonly monaco: editor.IStandaloneCodeEditor
  private readonly colours: editor.IEditorDecorationsCollection

  constructor() {
    this.element.style.height = '100%'
    registerDeckLanguage((model) => [...this.documents.values()].find((it) => it.model === model))
    this.monaco = editor.create(this.element, EDITOR_OPTIONS)
    this.colours = this.monaco.createDecorationsCollection()
    this.monaco.onDidChangeCursorPosition(({ position }) => (this.cursor.value = position))
    this.monaco.onDidScrollChange(() => this.paint())
    keepFields(this.monaco, () => this.deck.value)
    this.monaco.addCommand(KeyCode.Tab, () => this.tabToNextStop(), TAB_IS_FREE)
    void document.fonts.load(EDITOR_FONT).then(() => editor.remeasureFonts())
    effectScope(true).run(() => this.followState())
  }

  show(tab: DeckTab): void {
    if (this.deck.value?.tab === tab) return
    if (this.deck.value) this.deck.value.viewState = this.monaco.saveViewState()
    const deck = this.documents.get(tab) ?? new DeckDocument(tab)
    this.documents.set(tab, deck)
    this.colours.clear()
    this.deck.value = deck
    this.monaco.setModel(deck.model)
    this.monaco.restoreViewState(deck.viewState)
    this.cursor.value = this.monaco.getPosition() ?? this.cursor.value
  }

  focus(): void {
    this.monaco.layout()
    this.monaco.focus()
  }

  goTo(span: Span): void {
    const position = rangeOf(span).getStartPosition()
    this.monaco.setPosition(position)
    this.monaco.revealPositionInCenterIfOutsideViewport(position)
    this.monaco.focus()
  }

  /** Above the cursor's line, so that no card is split. */
  insert({ text }: Snippet): void {
    this.goTo({ line: this.cursor.value.lineNumber, column: 1, length: 0 })
    this.monaco
      .getContribution<SnippetController>('snippetController2')
      ?.insert(templateOf(text), { adjustWhitespace: false })
  }

  private followState(): void {
    const theme = useTheme()
    const store = useEditor()
    watch(
      () => (theme.isDark ? 'vs-dark' : 'vs'),
      (name) => editor.setTheme(name),
      { immediate: true },
    )
    watch(this.section, (section) => {
      this.monaco.updateOptions({ rulers: [...(section?.rulers ?? [])] })
    })
    watch([this.deck, () => this.deck.value?.analysis.value], () => this.paint())
    watch([this.deck, () => this.deck.value?.tab.text], () => this.deck.value?.followTab())
    watch(
      () => store.tabs,
      (open) => this.forgetAllBut(open),
    )
  }

  private forgetAllBut(open: readonly DeckTab[]): void {
    for (const [tab, deck] of this.documents) {
      if (open.includes(tab)) continue
      if (this.deck.value === deck) this.deck.value = undefined
      this.documents.delete(tab)
      deck.dispose()
    }
  }

  /** While the analysis lags behind the typing, the colours already there move with the text. */
  private paint(): void {
    const deck = this.deck.value
    const [inSight] = this.monaco.getVisibleRanges()
    if (!deck?.isAnalysed || !inSight) return
    const first = inSight.startLineNumber - PAINTED_MARGIN
    const last = inSight.endLineNumber + PAINTED_MARGIN
    const decorations: editor.IModelDeltaDecoration[] = []
    for (let line = first; line <= last; line++) {
      for (const token of deck.tokensOn(line)) {
        const options = { inlineClassName: `deck-${token.kind}` }
        decorations.push({ range: rangeOf(token), options })
      }
    }
    for (const { firstLine } of deck.analysis.value?.sections.slice(1) ?? []) {
      if (firstLine < first || firstLine > last) continue
      const options = { isWholeLine: true, className: 'section-start' }
      decorations.push({ range: new Range(firstLine, 1, firstLine, 1), options })
    }
    this.colours.set(decorations)
  }

  private tabToNextStop(): void {
    const { column } = this.cursor.value
    const stop = this.section.value?.tabStops.find((each) => each > column)
    this.monaco.trigger('keyboard', 'hideSuggestWidget', null)
    if (stop === undefined) this.monaco.trigger('keyboard', 'tab', null)
    else this.monaco.trigger('keyboard', 'type', { text: ' '.repeat(stop - column) })
  }
}

let instance: DeckEditor | undefined

export function deckEditor(): DeckEditor {
  return (instance ??= new DeckEditor())
}
