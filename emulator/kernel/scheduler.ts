import { Signal } from './signal'

/** Gives ready tasks the processor in turn, one for each turn of the event loop. */
export class Scheduler {
  /** Raised whenever nothing is ready to run. */
  readonly idle = new Signal()
  private readonly ready: (() => void)[] = []
  private pendingTurn: NodeJS.Immediate | undefined
  private stopped = false

  enqueue(dispatch: () => void): void {
    this.ready.push(dispatch)
    this.requestTurn()
  }

  /** Makes sure that one more turn comes, if only to raise `idle`. */
  requestTurn(): void {
    if (!this.stopped) this.pendingTurn ??= setImmediate(() => this.turn())
  }

  /** No task runs again. */
  stop(): void {
    this.stopped = true
    clearImmediate(this.pendingTurn)
  }

  private turn(): void {
    this.pendingTurn = undefined
    const dispatch = this.ready.shift()
    if (!dispatch) return this.idle.raise()
    dispatch()
    this.requestTurn()
  }
}
