/** Lines that the editor offers to type. */
export interface Snippet {
  /** The word that calls it up at the start of a line. */
  name: string
  title: string
  /** Whether it is a deck by itself, and not lines for the middle of one. */
  isDeck?: boolean
  /** `«NAME»` is a field to fill in, and those of one name are filled together. `‸` is the cursor. */
  text: string
}

/** How a system's messages name a place in the deck. */
export interface LineReference {
  /** A regular expression with the group `line`, and `file` where the message names its source. */
  pattern: string
  /** The title of the section whose lines the number counts, if it does not count the job's. */
  section?: string
  /** Whether the number is the card's sequence number, where the cards have them. */
  isSequenceNumber?: boolean
}

/** Text at the start of a line that stands for punches which are no character. */
export interface Multipunch {
  text: string
  rows: readonly number[]
}

/** What the editor knows of a system beyond its tables and its analysis of a deck. */
export interface EditingAids {
  snippets: readonly Snippet[]
  /** The first that fits a printed line is used. */
  lineReferences: readonly LineReference[]
  /** The commands that the outline lists, if not all of them. */
  steps?: readonly string[]
  multipunches?: readonly Multipunch[]
}
