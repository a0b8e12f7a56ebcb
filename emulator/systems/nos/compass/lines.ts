import type { FrameKind } from './input'
import type { Problem } from './problems'
import type { Statement } from './statement'
import type { Piece } from './storage'
import type { Value } from './value'

/** The letters of LIST and of the LO parameter. */
export const LIST_OPTIONS = {
  A: 'statements as they read after micro substitution',
  B: 'the storage allocation',
  C: 'EJECT, SPACE, TITLE and TTL lines',
  D: 'every word of long data, remote code and the literals',
  E: 'the lines that DUP and ECHO repeat',
  F: 'lines that are skipped',
  G: 'every line that generates code',
  L: 'the source',
  M: "the expansion of the program's macros",
  N: 'symbols that are never used',
  R: 'the cross-reference',
  S: 'the expansion of system macros',
  T: 'system text symbols that are never used',
  X: 'common decks and XTEXT lines',
} as const

export type ListOptions = ReadonlySet<string>

export const DEFAULT_LIST_OPTIONS: ListOptions = new Set('BLNR')

export type PageControl =
  | { kind: 'title' | 'subtitle'; text: string; eject: boolean }
  | { kind: 'eject' }
  | { kind: 'space'; lines: number; keep: number }

/** A statement, with all that the listing and the editor want to know of what became of it. */
export interface AssembledLine {
  statement: Statement
  /** After micro substitution, if that changed it. */
  substituted?: Statement
  from: FrameKind
  /** The macro or deck that the source called, if the statement came out of one. */
  within?: string
  /** The statement of the source that it came out of. */
  call?: Statement
  /** Under CTEXT or XTEXT. */
  inCommonDeck: boolean
  skipped?: boolean
  options: ListOptions
  location?: Value
  /** What EQU defined, or the length of a BSS. */
  value?: Value
  pieces: Piece[]
  problems: Problem[]
  control?: PageControl
}
