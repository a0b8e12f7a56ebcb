import type { Job } from '#kernel/job'
import { Signal } from '#kernel/signal'
import { UserError } from '#media/errors'
import { zeroFilled } from '#media/text/fields'
import { PROCESS_ID_BYTES, type Process } from './process'

export const PROCESSORS = 4
const PINS = { first: 10, last: 255 }

/** The processes that exist, on all processors. */
export class ProcessTable {
  /** A process has started, ended, begun to wait or gone on. */
  readonly changed = new Signal()
  private readonly byCpuPin = new Map<number, Process>()
  private lastPin = PINS.last
  private lastMadeUpName = 0

  get all(): Process[] {
    return [...this.byCpuPin.values()]
  }

  of(job: Job): Process[] {
    return this.all.filter((process) => process.job === job)
  }

  at(cpuPin: number): Process | undefined {
    return this.byCpuPin.get(cpuPin)
  }

  named(name: string): Process | undefined {
    return this.all.find((process) => process.name === name)
  }

  /** By its ID, or by a name in the ID's first three words. */
  identified(id: string): Process | undefined {
    const exact = this.all.find((process) => process.id === id.slice(0, PROCESS_ID_BYTES))
    return exact ?? this.named(/^\$[A-Z0-9]+/.exec(id)?.[0] ?? '$')
  }

  /** By `$NAME` or `cpu,pin`, as a command gives it. */
  described(text: string): Process {
    const [, cpu, pin] = /^(\d+) *, *(\d+)$/.exec(text) ?? []
    const process = pin ? this.at(256 * Number(cpu) + Number(pin)) : this.named(text.toUpperCase())
    if (!process) throw new UserError(`THERE IS NO PROCESS ${text}`)
    return process
  }

  /** Numbers go round, so that one just freed is the last to be used again. */
  freeCpuPin(cpu: number): number | undefined {
    for (let tries = PINS.first; tries <= PINS.last; tries++) {
      this.lastPin = this.lastPin === PINS.last ? PINS.first : this.lastPin + 1
      if (!this.byCpuPin.has(256 * cpu + this.lastPin)) return 256 * cpu + this.lastPin
    }
    return undefined
  }

  /** For a process that is to have a name, but was given none. */
  makeUpName(): string {
    for (;;) {
      const name = `$Z${zeroFilled(this.lastMadeUpName++ % 1000, 3)}`
      if (!this.named(name)) return name
    }
  }

  add(process: Process): void {
    this.byCpuPin.set(process.cpuPin, process)
  }

  remove(process: Process): void {
    this.byCpuPin.delete(process.cpuPin)
    this.changed.raise()
  }
}
