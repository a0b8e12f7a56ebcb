import type { editor } from './monaco'

export const EDITOR_FONT = '12.5px "IBM Plex Mono"'

export const EDITOR_OPTIONS: editor.IStandaloneEditorConstructionOptions = {
  model: null,
  ariaLabel: 'Deck',
  automaticLayout: true,
  fixedOverflowWidgets: true,
  fontFamily: '"IBM Plex Mono", monospace',
  fontSize: 12.5,
  lineHeight: 19,
  padding: { top: 8, bottom: 8 },
  lineNumbersMinChars: 4,
  lineDecorationsWidth: 14,
  folding: false,
  renderFinalNewline: 'on',
  minimap: { enabled: false },
  overviewRulerBorder: false,
  hideCursorInOverviewRuler: true,
  scrollBeyondLastLine: false,
  scrollbar: { verticalScrollbarSize: 10, horizontalScrollbarSize: 10, useShadows: false },
  guides: { indentation: false },
  bracketPairColorization: { enabled: false },

  // Columns have meaning on a card, so nothing is indented, closed or completed unasked.
  autoIndent: 'none',
  autoClosingBrackets: 'never',
  autoClosingQuotes: 'never',
  detectIndentation: false,
  useTabStops: false,
  tabSize: 8,
  wordBasedSuggestions: 'off',
  suggest: {
    selectionMode: 'whenTriggerCharacter',
    filterGraceful: false,
    showIcons: false,
  },
}
