import type { Diagnostic, Span } from '#protocol/deck'

/** After this many errors the rest are more likely echoes than news. */
const MAX_ERRORS = 200

/** Abandons the statement or declaration being compiled. `Diagnostics.attempt` records it. */
export class SourceError extends Error {
  constructor(
    readonly span: Span,
    message: string,
  ) {
    super(message)
  }
}

/** What a compiler has to say about its source, for the listing and for the editor alike. */
export class Diagnostics<At extends Span = Span> {
  private readonly found: (Diagnostic & { at: At })[] = []
  private errors = 0

  /** In the order found. `at` is the token or span as it was given, with any file it names. */
  get all(): readonly (Diagnostic & { at: At })[] {
    return this.found
  }

  get errorCount(): number {
    return this.errors
  }

  /** A compiler stops when this is true. */
  get isFull(): boolean {
    return this.errors >= MAX_ERRORS
  }

  error(at: At, message: string): void {
    if (this.isFull) return
    this.errors++
    this.add(at, 'error', this.isFull ? `${message}; too many errors to go on` : message)
  }

  warning(at: At, message: string): void {
    if (this.found.length < 2 * MAX_ERRORS) this.add(at, 'warning', message)
  }

  /** Runs a step of the compiler. A SourceError in it is recorded, and `recover` is called. */
  attempt<Result>(step: () => Result, recover?: () => void): Result | undefined {
    try {
      return step()
    } catch (error) {
      if (!(error instanceof SourceError)) throw error
      this.error(error.span as At, error.message)
      recover?.()
      return undefined
    }
  }

  private add(at: At, severity: Diagnostic['severity'], message: string): void {
    this.found.push({ line: at.line, column: at.column, length: at.length, severity, message, at })
  }
}
