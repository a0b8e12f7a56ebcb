import { shallowReactive } from 'vue'
import type { MachineEvent, MachineStatus } from '#protocol/events'
import type { JobSummary } from '#protocol/jobs'
import type { MachineDescription, MachineSnapshot } from '#protocol/machineCalls'
import type { ConsoleLine, OperatorRequest } from '#protocol/operator'
import type { TerminalStatus, TerminalText } from '#protocol/terminals'
import type { UnitStatus } from '#protocol/units'
import type { MachineInfo } from '#protocol/workstationCalls'
import { Screen } from '../terminals/screen'

type Terminal = TerminalStatus & { screen: Screen }

function written({ text, ...status }: TerminalText, screen: Screen = new Screen()): Terminal {
  screen.write(text)
  return { ...status, screen }
}

/** As many as a machine keeps. */
const CONSOLE_LINES = 2000

/**
 * The window's copy of one machine's state. A job, a unit or a line is replaced, never changed in
 * place, so that Vue need not watch the insides of ten thousand jobs.
 */
export class Machine {
  readonly id: string
  readonly name: string
  readonly title: string
  status: MachineStatus
  /** Set together with the first snapshot. */
  description: MachineDescription | undefined
  /** By number, oldest first. */
  jobs = shallowReactive(new Map<number, JobSummary>())
  /** Counts the changes to `jobs`, for a view that is too large to follow each one. */
  jobChanges = 0
  requests: readonly OperatorRequest[] = []
  units: readonly UnitStatus[] = []
  console: readonly ConsoleLine[] = []
  terminals: readonly Terminal[] = []

  constructor(info: MachineInfo) {
    this.id = info.id
    this.name = info.name
    this.title = info.title
    this.status = info.status
  }

  get isRunning(): boolean {
    return this.status.state === 'running'
  }

  restore(snapshot: MachineSnapshot): void {
    this.jobs = shallowReactive(new Map(snapshot.jobs.map((job) => [job.number, job])))
    this.jobChanges++
    this.requests = snapshot.requests
    this.units = snapshot.units
    this.console = snapshot.console
    this.terminals = snapshot.terminals.map((terminal) => written(terminal))
  }

  /** The answer to `submit` may come before or after the first event about its jobs. */
  noteSubmitted(jobs: readonly JobSummary[]): void {
    const changed = jobs.filter((job) => !this.jobs.has(job.number))
    this.apply({ type: 'jobs', changed, purged: [] })
  }

  apply(event: MachineEvent): void {
    switch (event.type) {
      case 'jobs':
        for (const job of event.changed) this.jobs.set(job.number, job)
        for (const number of event.purged) this.jobs.delete(number)
        this.jobChanges++
        break
      case 'requests':
        this.requests = event.requests
        break
      case 'units':
        this.units = event.units
        break
      case 'terminal':
        this.terminals = this.terminals.map((each) =>
          each.name === event.terminal.name ? written(event.terminal, each.screen) : each,
        )
        break
      case 'console': {
        const last = this.console.at(-1)?.sequence ?? 0
        const fresh = event.lines.filter((line) => line.sequence > last)
        this.console = [...this.console, ...fresh].slice(-CONSOLE_LINES)
        break
      }
    }
  }
}
