import { bootMachine, type BootedMachine } from '#kernel/boot'
import type { Job } from '#kernel/job'
import type { Machine, RemoteCaller } from '#kernel/machine'
import type { Site } from '../workstation/site'
import { systemWithId } from '../workstation/systems'
import type { Origin } from './printJob'

/** Machines with no operator, in this process. Each starts when it is first needed. */
export class UnattendedMachines {
  private readonly booted = new Map<string, Promise<BootedMachine>>()
  private readonly unreported: { job: Job; origin: Origin }[] = []

  constructor(
    private readonly site: Site,
    private readonly replies: string[],
  ) {}

  async get(system: string): Promise<Machine> {
    return (await this.boot(system)).machine
  }

  /** Every job submitted so far, then those that they submit, in order, each once it has ended. */
  async *endedJobs(): AsyncGenerator<{ job: Job; origin: Origin }> {
    for (let next = this.unreported.shift(); next; next = this.unreported.shift()) {
      await (await this.get(next.origin.system)).jobs.endOf(next.job)
      yield next
    }
  }

  async stop(): Promise<void> {
    for (const outcome of await Promise.allSettled(this.booted.values())) {
      if (outcome.status === 'fulfilled') await outcome.value.stop()
    }
  }

  private boot(system: string): Promise<BootedMachine> {
    const booted = this.booted.get(system) ?? this.start(system)
    this.booted.set(system, booted)
    return booted
  }

  private async start(system: string): Promise<BootedMachine> {
    const definition = await systemWithId(system).load()
    const callRemote: RemoteCaller = async (to, request) =>
      (await this.boot(to)).answerRemote(request, system)
    const options = { folder: this.site.machineFolder(system), replies: this.replies, callRemote }
    const booted = await bootMachine(definition, options, () => {})
    const origin = { system, logTitle: definition.logTitle }
    booted.machine.jobs.created.listen((job) => this.unreported.push({ job, origin }))
    return booted
  }
}
