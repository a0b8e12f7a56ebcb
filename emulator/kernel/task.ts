import type { Interruption } from './interruption'
import type { Scheduler } from './scheduler'
import { Signal } from './signal'
import { startTimer } from './timer'
import { SLICE_MILLISECONDS, type Work } from './work'

function processorMilliseconds(): number {
  const { user, system } = process.cpuUsage()
  return (user + system) / 1000
}

interface Wait {
  reason: string
  /** A timer or host operation ends by itself; any other wait needs a job or the operator. */
  endsByItself: boolean
  abandon(error: unknown): void
}

/**
 * A thread of control in a job. It is an ordinary async function that gives up the processor only
 * through these methods, each of which throws an Interruption when the task is dropped or killed.
 */
export class Task {
  readonly changed = new Signal()
  private usedMilliseconds = 0
  private sliceStart: number | undefined
  private processorAtSliceStart = 0
  private wait: Wait | undefined
  private interruption: Interruption | undefined
  private suspended = false
  private dispatchOnResume: (() => void) | undefined

  constructor(private readonly scheduler: Scheduler) {}

  /** Host time spent running this task. Waiting is free. */
  get cpuMilliseconds(): number {
    if (this.sliceStart === undefined) return this.usedMilliseconds
    // The clock also counts time lost to a busy or sleeping host; the processor, other threads.
    const byClock = performance.now() - this.sliceStart
    const byProcessor = processorMilliseconds() - this.processorAtSliceStart
    return this.usedMilliseconds + Math.min(byClock, byProcessor)
  }

  get waitingFor(): string | undefined {
    return this.wait?.reason
  }

  /** Only another job or the operator can make it go on. */
  get isBlocked(): boolean {
    return this.wait ? !this.wait.endsByItself : this.dispatchOnResume !== undefined
  }

  get isSuspended(): boolean {
    return this.suspended
  }

  /** True when the slice is used up or an interruption is due. It reads the host's clock. */
  get shouldYield(): boolean {
    if (this.interruption || this.suspended || this.sliceStart === undefined) return true
    return performance.now() - this.sliceStart >= SLICE_MILLISECONDS
  }

  /** Lets every other ready task have a slice. */
  async yield(): Promise<void> {
    this.endSlice()
    await new Promise<void>((resolve) => this.makeReady(resolve))
    this.throwIfInterrupted()
  }

  /** Runs work in slices. `betweenSlices` may throw, to enforce a time limit. */
  async drive<Result>(work: Work<Result>, betweenSlices?: () => void): Promise<Result> {
    try {
      for (;;) {
        const step = work.next()
        if (step.done) return step.value
        if (!this.shouldYield) continue
        await this.yield()
        betweenSlices?.()
      }
    } finally {
      // Lets interrupted work run its own `finally` blocks.
      work.return(undefined as Result)
    }
  }

  /**
   * Waits until `check` gives a value. It is tried now and inside each raise of the signal, so it
   * can claim what it finds before any other task sees it.
   */
  async waitUntil<Result>(
    reason: string,
    signal: Signal,
    check: () => Result | undefined,
  ): Promise<Result> {
    const found = check()
    if (found !== undefined) return found
    return this.park<Result>(reason, false, (resolve, reject) =>
      signal.listen(() => {
        try {
          const result = check()
          if (result !== undefined) resolve(result)
        } catch (error) {
          reject(error)
        }
      }),
    )
  }

  sleep(milliseconds: number, reason: string): Promise<void> {
    return this.park<void>(reason, true, (resolve) => {
      const timer = startTimer(resolve, milliseconds)
      return () => clearTimeout(timer)
    })
  }

  /** Waits for a host operation, such as a write to the ledger. */
  waitFor<Result>(operation: Promise<Result>, reason: string): Promise<Result> {
    return this.park<Result>(reason, true, (resolve, reject) => {
      operation.then(resolve, reject)
      return () => {}
    })
  }

  interrupt(interruption: Interruption): void {
    if (this.interruption?.isFatal) return
    this.resume()
    const { wait } = this
    this.interruption = wait && !interruption.isFatal ? undefined : interruption
    wait?.abandon(interruption)
  }

  /** The task stops at its next yield or wait, until it is resumed. */
  suspend(): void {
    this.suspended = true
    this.changed.raise()
  }

  resume(): void {
    const dispatch = this.dispatchOnResume
    this.suspended = false
    this.dispatchOnResume = undefined
    if (dispatch) this.scheduler.enqueue(dispatch)
    this.changed.raise()
  }

  /** Stops charging the task. The kernel calls this when the task's function returns. */
  endSlice(): void {
    this.usedMilliseconds = this.cpuMilliseconds
    this.sliceStart = undefined
    this.changed.raise()
  }

  private throwIfInterrupted(): void {
    const { interruption } = this
    if (!interruption) return
    if (!interruption.isFatal) this.interruption = undefined
    throw interruption
  }

  private makeReady(proceed: () => void): void {
    const dispatch = (): void => {
      if (this.suspended) {
        this.dispatchOnResume = dispatch
        return
      }
      this.sliceStart = performance.now()
      this.processorAtSliceStart = processorMilliseconds()
      proceed()
    }
    this.scheduler.enqueue(dispatch)
  }

  /** `begin` starts the wait and returns the function that cancels it. */
  private async park<Result>(
    reason: string,
    endsByItself: boolean,
    begin: (resolve: (result: Result) => void, reject: (error: unknown) => void) => () => void,
  ): Promise<Result> {
    this.throwIfInterrupted()
    return new Promise<Result>((resolve, reject) => {
      const wake = (proceed: () => void): void => {
        if (this.wait !== wait) return
        cancel()
        this.wait = undefined
        this.changed.raise()
        this.makeReady(proceed)
      }
      const wait: Wait = { reason, endsByItself, abandon: (error) => wake(() => reject(error)) }
      const cancel = begin((result) => wake(() => resolve(result)), wait.abandon)
      this.wait = wait
      this.endSlice()
      this.scheduler.requestTurn()
    })
  }
}
