import type { MachineEvent } from '#protocol/events'
import type { Job } from './job'
import type { Machine } from './machine'
import type { Terminal } from './terminal'

/** Quick enough to look live; slow enough that a busy machine sends few messages. */
const REPORT_MILLISECONDS = 40

/** Gathers a machine's changes into events, and stores the console lines and spooled text in them. */
export class Reporter {
  private readonly changedJobs = new Set<Job>()
  private readonly changedTerminals = new Set<Terminal>()
  private purgedJobs: number[] = []
  private reportedRequests = '[]'
  private reportedUnits = ''
  private timer: NodeJS.Timeout | undefined
  private stopped = false

  constructor(
    private readonly machine: Machine,
    private readonly notify: (event: MachineEvent) => void,
  ) {
    const { jobs, requests, tapes, packs, console } = machine
    jobs.changed.listen((job) => {
      this.changedJobs.add(job)
      this.reportSoon()
    })
    jobs.purged.listen((job) => {
      this.changedJobs.delete(job)
      this.purgedJobs.push(job.number)
      this.reportSoon()
    })
    for (const terminal of machine.terminals) {
      // It may have been written to while the system was starting.
      this.changedTerminals.add(terminal)
      terminal.changed.listen(() => {
        this.changedTerminals.add(terminal)
        this.reportSoon()
      })
    }
    for (const part of [requests, tapes, packs, console]) {
      part.changed.listen(() => this.reportSoon())
    }
  }

  report(): void {
    clearTimeout(this.timer)
    this.timer = undefined
    this.reportConsole()
    this.reportUnits()
    this.reportRequests()
    this.reportJobs()
    this.reportTerminals()
  }

  stop(): void {
    this.report()
    this.stopped = true
    clearTimeout(this.timer)
  }

  private reportSoon(): void {
    if (!this.stopped) this.timer ??= setTimeout(() => this.report(), REPORT_MILLISECONDS)
  }

  private reportJobs(): void {
    if (this.changedJobs.size === 0 && this.purgedJobs.length === 0) return
    // The window hears of an end only once a kill can no longer undo it.
    const jobs = [...this.changedJobs].filter((job) => !this.machine.jobs.isEnding(job))
    const purged = this.purgedJobs
    for (const job of jobs) this.changedJobs.delete(job)
    if (this.changedJobs.size > 0) this.reportSoon()
    this.purgedJobs = []
    for (const job of jobs) job.flush()
    this.notify({ type: 'jobs', changed: jobs.map((job) => job.summarise()), purged })
  }

  private reportTerminals(): void {
    const terminals = [...this.changedTerminals]
    this.changedTerminals.clear()
    for (const terminal of terminals) {
      this.notify({ type: 'terminal', terminal: terminal.takeUnreported() })
    }
  }

  private reportRequests(): void {
    const requests = this.machine.requests.pending.map((request) => request.summarise())
    const current = JSON.stringify(requests)
    if (current !== this.reportedRequests) this.notify({ type: 'requests', requests })
    this.reportedRequests = current
  }

  /** Compared each time, because tapes move without telling anyone. */
  private reportUnits(): void {
    const { units } = this.machine
    const current = JSON.stringify(units)
    if (current !== this.reportedUnits) this.notify({ type: 'units', units })
    this.reportedUnits = current
  }

  private reportConsole(): void {
    const { console, ledger } = this.machine
    const lines = console.takeUnreported()
    if (lines.length === 0) return
    // An alert about this would be one more line to store. The failure shows when a job is stored.
    ledger.appendConsole(lines).catch(() => {})
    this.notify({ type: 'console', lines })
  }
}
