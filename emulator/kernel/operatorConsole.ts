import type { ConsoleLine } from '#protocol/operator'
import type { Clock } from './clock'
import { Signal } from './signal'

/** Lines that the window can scroll back through. */
export const CONSOLE_HISTORY = 2000
/** Messages taken between two reports to the window. Job logs keep the ones that are left out. */
const BURST_LIMIT = 200

/** The lines on the operator's console. */
export class OperatorConsole {
  readonly changed = new Signal()
  private lines: ConsoleLine[]
  private unreported: ConsoleLine[] = []
  private leftOut = 0

  constructor(
    private readonly clock: Clock,
    history: ConsoleLine[],
  ) {
    this.lines = history
  }

  get history(): readonly ConsoleLine[] {
    return this.lines.slice(-CONSOLE_HISTORY)
  }

  write(text: string, kind: ConsoleLine['kind'] = 'message'): void {
    if (kind === 'message' && this.unreported.length >= BURST_LIMIT) this.leftOut++
    else this.add(text, kind)
    this.changed.raise()
  }

  /** The lines written since the last call. */
  takeUnreported(): ConsoleLine[] {
    if (this.leftOut > 0) this.add(`(${this.leftOut} more messages; see the job logs)`, 'message')
    const { unreported } = this
    this.unreported = []
    this.leftOut = 0
    return unreported
  }

  private add(text: string, kind: ConsoleLine['kind']): void {
    const sequence = (this.lines.at(-1)?.sequence ?? 0) + 1
    const line = { sequence, time: this.clock.now(), kind, text }
    if (this.lines.length >= 2 * CONSOLE_HISTORY) this.lines = this.lines.slice(-CONSOLE_HISTORY)
    this.lines.push(line)
    this.unreported.push(line)
  }
}
