/** Past any of these the assembly stops with an F error that names the limit. */
export const LIMITS = {
  /** Statements read in one assembly, counting those that macros and repetitions generate. */
  statements: 300_000,
  /** Macro calls, repetitions and XTEXTs inside one another. */
  nesting: 400,
  /** Characters in one statement, after continuation and substitution. */
  statementLength: 2_000,
  /** Characters read in one assembly, which bounds its memory when statements are long. */
  characters: 30_000_000,
  /** Words generated in one assembly. */
  words: 1_000_000,
  /** Words in one block, program or overlay: all of a field length. */
  programLength: 0o377777,
  /** Program units and overlays in one assembly. */
  units: 2_000,
  /** Errors and warnings in one program unit. */
  problems: 1_000,
} as const

export class LimitExceeded extends Error {
  override name = 'LimitExceeded'
}

export function checkLength(text: string): string {
  if (text.length <= LIMITS.statementLength) return text
  throw new LimitExceeded(`A STATEMENT HAS MORE THAN ${LIMITS.statementLength} CHARACTERS`)
}

/** What an assembly has used so far, over all its units. */
export class Budget {
  private readonly used = { statements: 0, characters: 0, words: 0, units: 0 }

  spend(resource: keyof Budget['used'], amount: number): void {
    this.used[resource] += amount
    if (this.used[resource] <= LIMITS[resource]) return
    throw new LimitExceeded(
      `THE ASSEMBLY HAS MORE THAN ${LIMITS[resource]} ${resource.toUpperCase()}`,
    )
  }
}
