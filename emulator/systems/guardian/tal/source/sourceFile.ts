import type { SourceToken } from '#compiler/tokenCursor'

export interface SourceLine {
  /** As the listing and messages show it. An EDIT file's may have a fraction. */
  number: number
  text: string
}

export interface SourceFile {
  name: string
  lines: readonly SourceLine[]
}

/** Finds the file that a ?SOURCE directive names. It refuses with a UserError. */
export type SourceFinder = (name: string) => SourceFile

export interface Token extends SourceToken {
  file: string
}
