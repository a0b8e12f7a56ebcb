import { shallowRef } from 'vue'
import type { DeckAnalysis, Section, Span, Token } from '#protocol/deck'
import { workstation } from '../../connection/workstation'
import type { DeckTab } from '../deckTab'
import { editor, MarkerSeverity, Range, type IPosition } from './monaco'

export const DECK_LANGUAGE = 'deck'
/** A pause in typing, short enough that colours seem to keep up. */
const ANALYSIS_DELAY_MILLISECONDS = 120

export function rangeOf({ line, column, length }: Span): Range {
  return new Range(line, column, line, column + length)
}

/** A tab's text in Monaco, and what its machine makes of that text. */
export class DeckDocument {
  readonly model: editor.ITextModel
  readonly analysis = shallowRef<DeckAnalysis>()
  viewState: editor.ICodeEditorViewState | null = null
  /** The text before the latest edit. */
  previousText = ''
  private tokensByLine = new Map<number, Token[]>()
  private analysedVersion = 0
  private analysing: Promise<void> | undefined
  private timer: number | undefined
  /** The tab's text as this document last set or saw it. */
  private text: string

  constructor(readonly tab: DeckTab) {
    this.text = tab.text
    this.model = editor.createModel(tab.text, DECK_LANGUAGE)
    this.model.setEOL(editor.EndOfLineSequence.LF)
    this.model.onDidChangeContent(() => {
      this.previousText = this.text
      tab.text = this.text = this.model.getValue()
      clearTimeout(this.timer)
      this.timer = window.setTimeout(() => this.analyse(), ANALYSIS_DELAY_MILLISECONDS)
    })
  }

  /** Whether the analysis is of the text as it now stands. */
  get isAnalysed(): boolean {
    return !this.model.isDisposed() && this.analysedVersion === this.model.getVersionId()
  }

  /** Takes up text that was put in the tab from elsewhere, as when its file is opened again. */
  followTab(): void {
    const { model, tab } = this
    if (tab.text === this.text) return
    // As an edit, so that it can be undone.
    model.pushStackElement()
    model.pushEditOperations(
      null,
      [{ range: model.getFullModelRange(), text: tab.text }],
      () => null,
    )
    model.pushStackElement()
  }

  /** Brings the analysis up to date, with one call under way at a time. */
  analyse(): Promise<void> {
    this.analysing ??= this.catchUp()
      // The machine is out of reach, which the window already shows. The deck can still be edited.
      .catch(() => {})
      .finally(() => (this.analysing = undefined))
    return this.analysing
  }

  tokensOn(line: number): readonly Token[] {
    return this.tokensByLine.get(line) ?? []
  }

  tokenAt({ lineNumber, column }: IPosition): Token | undefined {
    return this.tokensOn(lineNumber).find(
      (token) => token.column <= column && column < token.column + token.length,
    )
  }

  /** A line between two sections, or past the last, counts with the one above. */
  sectionAt(line: number): Section | undefined {
    const sections = this.analysis.value?.sections ?? []
    return sections.findLast((section) => section.firstLine <= line) ?? sections.at(0)
  }

  dispose(): void {
    clearTimeout(this.timer)
    this.model.dispose()
  }

  private async catchUp(): Promise<void> {
    while (!this.model.isDisposed() && !this.isAnalysed) {
      const version = this.model.getVersionId()
      const analysis = await workstation().analyse({ system: this.tab.system, text: this.text })
      this.analysedVersion = version
      if (this.isAnalysed) this.accept(analysis)
    }
  }

  private accept(analysis: DeckAnalysis): void {
    this.tokensByLine = new Map()
    for (const token of analysis.tokens) {
      const tokens = this.tokensByLine.get(token.line)
      if (tokens) tokens.push(token)
      else this.tokensByLine.set(token.line, [token])
    }
    // A deck with nothing typed in it yet has no faults worth telling of.
    const diagnostics = this.text.trim() === '' ? [] : analysis.diagnostics
    const markers = diagnostics.map((diagnostic) => ({
      ...rangeOf(diagnostic),
      message: diagnostic.message,
      severity: diagnostic.severity === 'error' ? MarkerSeverity.Error : MarkerSeverity.Warning,
    }))
    editor.setModelMarkers(this.model, DECK_LANGUAGE, markers)
    this.analysis.value = { ...analysis, diagnostics }
  }
}
