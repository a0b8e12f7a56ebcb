/**
 * Where a behaviour comes from: the vendor's manual, our reconstruction of something the real
 * system had but the manual leaves out, or our own addition.
 */
export type Origin = 'manual' | 'reconstructed' | 'ours'

export interface ParameterHelp {
  name: string
  help: string
}

/** What every command, call or attribute says about itself. Tables add their handler to this. */
export interface ReferenceEntry {
  name: string
  /** Other spellings that mean the same. */
  aliases?: readonly string[]
  /** How it is written, such as `COPYBR,in,out,n.` */
  syntax?: string
  /** One line, with no final period. */
  help: string
  parameters?: readonly ParameterHelp[]
  origin: Origin
}

/** One family of entries. Completion, hover, console help and the reference pages all read it. */
export interface ReferenceTable {
  id: string
  title: string
  entries: readonly ReferenceEntry[]
}

/** The id of the table that holds a system's operator commands. */
export const CONSOLE_TABLE = 'console'
