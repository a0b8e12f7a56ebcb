import { expect, onTestFinished, vi } from 'vitest'
import { bootMachine, type BootedMachine } from '#kernel/boot'
import type { Job } from '#kernel/job'
import { INTERNAL_ERROR } from '#kernel/jobQueue'
import type { MachineOptions } from '#kernel/machine'
import type { SystemDefinition } from '#kernel/system'
import { hasEnded } from '#protocol/jobs'
import { scratchFolder } from './scratch'

const PATIENCE = { timeout: 60_000, interval: 2 }

/** A real machine in the test's own process, on a fresh site that goes when the test ends. */
export class TestSite {
  private booted!: BootedMachine

  private constructor(
    private readonly system: SystemDefinition,
    readonly options: MachineOptions,
  ) {}

  /** As `glasshouse run` has it: no operator, one job at a time. */
  static unattended(system: SystemDefinition, options: Partial<MachineOptions> = {}) {
    return TestSite.attended(system, { replies: [], ...options })
  }

  /** As the workstation has it: jobs run side by side, and requests wait for the test. */
  static async attended(system: SystemDefinition, options: Partial<MachineOptions> = {}) {
    const site = new TestSite(system, { folder: scratchFolder(), ...options })
    await site.boot()
    onTestFinished(() => site.booted.stop())
    return site
  }

  get machine() {
    return this.booted.machine
  }

  get handlers() {
    return this.booted.handlers
  }

  /** Submits a deck and returns its first job, without waiting for it. */
  async submit(deck: string) {
    const [job] = await this.machine.jobs.submit(deck, 'test.job')
    return job
  }

  /** Waits for a job's end. A JavaScript error inside the system fails the test. */
  async result(job: Job) {
    await this.until(() => hasEnded(job.state))
    const log = job.spool.readWhole('log')
    expect(log).not.toContain(INTERNAL_ERROR)
    const output = job.spool.readWhole('output')
    return { id: job.id, status: job.state, output, log, punch: job.spool.readWhole('punch') }
  }

  async run(deck: string) {
    return this.result(await this.submit(deck))
  }

  until<Value>(condition: () => Value) {
    return vi.waitUntil(condition, PATIENCE)
  }

  /** Waits for a request whose text matches. */
  async request(pattern: RegExp) {
    const { requests } = this.machine
    const open = await this.until(() =>
      requests.pending.find((each) => pattern.test(each.question.text)),
    )
    return open.summarise()
  }

  /** Types at the console, and returns the lines that came back. */
  async enter(text: string) {
    const { console } = this.machine
    const before = console.history.at(-1)?.sequence ?? 0
    await this.handlers.enter({ system: 'test', text })
    return console.history
      .filter((line) => line.sequence > before + 1)
      .map((line) => line.text)
      .join('\n')
  }

  async display(name: string) {
    return (await this.handlers.readDisplay({ system: 'test', name })).join('\n')
  }

  /** All that a terminal shows. */
  async screen(name: string) {
    const { terminals } = await this.handlers.snapshot({ system: 'test' })
    return terminals.find((terminal) => terminal.name === name)!.text
  }

  /** Types a line, waits until it has been read and no job is running, and returns the new text. */
  async type(name: string, text: string) {
    const { jobs } = this.machine
    const terminal = this.machine.terminal(name)
    const before = (await this.screen(name)).length
    terminal.type(text)
    await this.until(() => !terminal.linesWaiting && jobs.executing.every((job) => job.isBlocked))
    return (await this.screen(name)).slice(before)
  }

  /** For another site's `callRemote` option. */
  answerRemote(request: unknown, from: string) {
    return this.booted.answerRemote(JSON.parse(JSON.stringify(request)), from)
  }

  get consoleText() {
    return this.machine.console.history.map((line) => line.text).join('\n')
  }

  /** Stops the machine under its jobs, and starts it again on the same folder. */
  async restart() {
    await this.booted.stop()
    await this.boot()
  }

  private async boot() {
    this.booted = await bootMachine(this.system, this.options, () => {})
  }
}
