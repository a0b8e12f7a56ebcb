// What a job gives a task besides its attributes: file equations and data decks.
import { z } from 'zod'
import type { AttributeSetting } from '../io/attributes/attribute'
import type { CardDeck } from '../io/ioTask'
import type { LogicalFile } from '../io/logicalFile'

/** PRINTDEFAULTS is kept as the equation of a file that no program can declare. */
export const PRINT_DEFAULTS = '(PRINTDEFAULTS)'

export interface Deck extends CardDeck {
  /** Empty for a nameless deck. */
  name: string
}

interface FileEquation {
  intname: string
  settings: readonly AttributeSetting[]
}

export class Equations {
  /** In the order in which they apply. */
  readonly files: FileEquation[] = []
  readonly globalFiles = new Map<string, LogicalFile>()
  readonly decks: Deck[] = []

  settingsOf(intname: string): AttributeSetting[] {
    return this.files.flatMap((equation) => (equation.intname === intname ? equation.settings : []))
  }

  /** Takes on another's, which win over those that it has. */
  add(other: Equations): this {
    for (const equation of other.files) this.files.push(equation)
    for (const deck of other.decks) this.decks.push(deck)
    for (const [intname, file] of other.globalFiles) this.globalFiles.set(intname, file)
    return this
  }
}

const value = z.union([z.number(), z.boolean(), z.string()])

/** What a code file keeps of the equations of its COMPILE. */
export const storedEquations = z.object({
  version: z.literal(1),
  attributes: z.record(z.string(), value),
  files: z.array(
    z.object({
      intname: z.string(),
      settings: z.array(
        z.object({ name: z.string(), value: z.union([value, z.array(z.string())]) }),
      ),
    }),
  ),
})
export type StoredEquations = z.infer<typeof storedEquations>
