import type { ConsoleResponse, Display } from '#kernel/system'
import type { ReferenceEntry } from '#protocol/reference'
import type { Site } from '../site/site'

/** What the operator typed: `NAME,p1,p2.text`, in upper case. */
export interface TypedEntry {
  site: Site
  /** What stands between the commas, without blanks. */
  parameters: readonly string[]
  /** What follows the period. */
  text: string
}

/** A DSD entry. It refuses by throwing a UserError; parameters.ts has the usual ones. */
export interface ConsoleEntry extends ReferenceEntry {
  /** More are refused. Without it, `run` judges them. */
  mostParameters?: number
  /** Refused while the console is locked. */
  isGuarded?: boolean
  run(entry: TypedEntry): ConsoleResponse | void | Promise<ConsoleResponse | void>
}

/** A DSD display. Its name, such as `E,T`, is also the entry that calls it up. */
export interface ConsoleDisplay extends Omit<Display, 'render'> {
  render(site: Site): string[]
}
