import { Signal } from '#kernel/signal'

/** An EVENT: a happened state that tasks wait for, and an available state that they lock with. */
export class McpEvent {
  /** Raised by each cause, while `happened` is still true. */
  readonly caused = new Signal()
  /** Raised when the event becomes available. */
  readonly freed = new Signal()
  happened = false
  available = true

  cause(): void {
    this.happened = true
    this.caused.raise()
  }

  reset(): void {
    this.happened = false
  }

  /** For an event that shows a condition, such as INPUTEVENT. */
  reflect(condition: boolean): void {
    if (!condition) this.reset()
    else if (!this.happened) this.cause()
  }
}
