// What a task or a whole job has used, and the limits on it.
import type { Resource } from '../io/ioTask'
import { Alarm } from '../site/alarm'
import { Discontinuation } from './endings'
import type { TaskVariable } from './taskVariable'

type Limit = Resource | 'processorSeconds' | 'elapsedSeconds'
type Limits = Record<Limit, number>

const MESSAGES: Record<Limit, string> = {
  processorSeconds: 'PROCESS TIME EXCEEDED',
  elapsedSeconds: 'ELAPSED TIME LIMIT EXCEEDED',
  ioSeconds: 'I/O TIME EXCEEDED',
  linesPrinted: 'PRINT LIMIT EXCEEDED',
  cardsPunched: 'PUNCH LIMIT EXCEEDED',
  cardsRead: 'CARD LIMIT EXCEEDED',
}

export function limitsOf(variable?: TaskVariable): Limits {
  const limit = (name: string): number => Number(variable?.get(name)) || Infinity
  return {
    processorSeconds: limit('MAXPROCTIME'),
    elapsedSeconds: limit('ELAPSEDLIMIT'),
    ioSeconds: limit('MAXIOTIME'),
    linesPrinted: limit('MAXLINES'),
    cardsPunched: limit('MAXCARDS'),
    cardsRead: Infinity,
  }
}

export class Meter {
  readonly used: Record<Resource, number> = {
    cardsRead: 0,
    cardsPunched: 0,
    linesPrinted: 0,
    ioSeconds: 0,
  }
  private limits = limitsOf()
  private readonly started = performance.now()
  /** Elapsed time runs out even while the task waits. */
  private readonly alarm = new Alarm(() => {
    if (this.elapsedSeconds < this.limits.elapsedSeconds) this.impose(this.limits)
    else this.exceed('elapsedSeconds')
  })

  constructor(
    private readonly processor: { readonly cpuMilliseconds: number },
    private readonly stop: (discontinuation: Discontinuation) => void,
  ) {}

  get processorSeconds(): number {
    return this.processor.cpuMilliseconds / 1000
  }

  get elapsedSeconds(): number {
    return (performance.now() - this.started) / 1000
  }

  impose(limits: Limits): void {
    this.limits = limits
    this.alarm.set((limits.elapsedSeconds - this.elapsedSeconds) * 1000)
  }

  /** Throws if that passes the limit. */
  add(resource: Resource, amount: number): void {
    this.used[resource] += amount
    if (this.used[resource] > this.limits[resource]) throw this.exceed(resource)
  }

  checkProcessor(): void {
    if (this.processorSeconds > this.limits.processorSeconds) throw this.exceed('processorSeconds')
  }

  private exceed(limit: Limit): Discontinuation {
    const discontinuation = new Discontinuation('R-DS', MESSAGES[limit])
    // Closing the files may use a little more, which must not fail.
    this.impose(limitsOf())
    this.stop(discontinuation)
    return discontinuation
  }
}
