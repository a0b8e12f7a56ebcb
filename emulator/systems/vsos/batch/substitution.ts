/** A run of `@` with the word after it, a bare word, or a run of `^`. */
const PIECE = /(@+)(\w*)|\w+|\^+/g

function halved(run: string): string {
  return run.slice(0, Math.floor(run.length / 2))
}

/**
 * Puts values in place of a procedure's formal parameters. A pair of `@` or `^` stands for one; an
 * odd `@` protects the word after it, and an odd `^` joins its neighbours.
 */
export function substitute(line: string, values: ReadonlyMap<string, string>): string {
  const valueOf = (word: string): string => values.get(word.toUpperCase()) ?? word
  return line.replace(PIECE, (piece: string, marks: string | undefined, word: string) => {
    if (marks) return halved(marks) + (marks.length % 2 === 1 ? word : valueOf(word))
    return piece.startsWith('^') ? halved(piece) : valueOf(piece)
  })
}
