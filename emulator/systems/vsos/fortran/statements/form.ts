import type { Work } from '#kernel/work'
import type { Span } from '#protocol/deck'
import type { ReferenceEntry } from '#protocol/reference'
import type { ObjectModule } from '../../object/objectModule'
import type { Unit } from '../code/unit'
import type { Name, Scanner } from '../syntax/scanner'
import type { Label } from '../syntax/source'

/** A parsed statement: what it does in each pass over its program unit, and what others ask of it. */
export interface Action {
  /** It starts a program unit. */
  heading?: { kind: ObjectModule['kind']; name: string }
  /** It is an ENTRY with this name. */
  entry?: string
  /** It is the END of one. */
  endsUnit?: boolean
  /** First pass. */
  declare?(unit: Unit): void
  /** The declaration may follow executable statements. */
  isAllowedAnywhere?: boolean
  /** First pass, ahead of the first executable statement: true if it is a statement function. */
  define?(unit: Unit): boolean
  /** Second pass, once storage is laid out. */
  initialise?(unit: Unit): Work<void>
  /** Third pass, for a statement function: finds its mistakes even if it is never used. */
  verify?(unit: Unit): void
  /** Third pass, for an executable statement. */
  compile?(unit: Unit, index: number): void
  /** The text of a FORMAT statement. */
  format?: string
  /** Its part in a block. Such a statement cannot be the object of a logical IF. */
  block?: 'opens' | 'divides' | 'closes'
  /** A DO statement, with the label that ends its range. END DO is `closes`. */
  loop?: { terminal?: Label } | 'closes'
  /** It changes no variable but the one that it `assigns`, unless by a function reference. */
  isInline?: boolean
  assigns?: string
  /** The label that an ASSIGN statement names. */
  assignsLabel?: Label
  takesDynamicSpace?: boolean
}

export interface ParsedStatement extends Action {
  span: Span
  label?: Label
  /** The labels that it names, but for that of a DO. */
  references: readonly Label[]
  applied: readonly Name[]
  /** It could not be parsed, and stands here only for its label. */
  isFaulty?: boolean
}

export interface StatementForm extends ReferenceEntry {
  /** Called with the scanner past the name. `parseInner` reads the statement that follows. */
  parse(scanner: Scanner, parseInner: () => Action): Action
}

export const STATEMENT_TABLE = 'fortran-statements'

/** The manual does not cover the language, so all of it is reconstructed unless it says otherwise. */
export function form(entry: Omit<StatementForm, 'origin'> & Partial<StatementForm>): StatementForm {
  return { origin: 'reconstructed', ...entry }
}
