/** A place in a deck. Lines and columns count characters from 1, as people do. */
export interface Span {
  line: number
  column: number
  length: number
}

export interface Diagnostic extends Span {
  severity: 'error' | 'warning'
  message: string
}

export type TokenKind =
  | 'command'
  | 'keyword'
  | 'instruction'
  | 'directive'
  | 'macro'
  | 'label'
  | 'register'
  | 'number'
  | 'string'
  | 'comment'
  | 'separator'
  | 'sequence'

export interface Token extends Span {
  kind: TokenKind
  /** The reference entry that hovering shows. */
  entry?: { table: string; name: string }
}

/** A run of lines in one language: control statements, a program, or data. */
export interface Section {
  firstLine: number
  lastLine: number
  title: string
  /** The file that these lines become, as the system's messages name it. */
  file?: string
  /** The reference tables whose entries are offered as completions here. */
  tables: readonly string[]
  /** Columns after which the editor draws a rule. */
  rulers: readonly number[]
  /** Columns that the Tab key moves to. */
  tabStops: readonly number[]
}

/** What a system's own parsers make of a deck, without running it. */
export interface DeckAnalysis {
  sections: Section[]
  /** In any order; they do not overlap. */
  tokens: Token[]
  diagnostics: Diagnostic[]
}

export interface Sample {
  /** A file name, such as `first-job.job`. */
  name: string
  title: string
  description: string
  text: string
}

/** For a language of free form, whose blocks are indented by two columns. */
export const INDENTING_TAB_STOPS = Array.from({ length: 20 }, (_, index) => 3 + 2 * index)
