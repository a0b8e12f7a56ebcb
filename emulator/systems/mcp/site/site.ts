import type { Machine } from '#kernel/machine'
import { IoSubsystem } from '../io/subsystem'
import { PrintSystem } from '../printing/printSystem'
import { Mix } from '../tasks/mix'
import { JobFiles } from './jobFiles'
import { JobQueues, type JobReader } from './jobQueues'
import { freshSettings, settings, type Settings, SETTINGS_KEY } from './settings'

/** One running MCP: all that its jobs share. */
export class Site {
  readonly io: IoSubsystem
  readonly mix: Mix
  readonly queues: JobQueues
  readonly printSystem: PrintSystem

  private constructor(
    readonly machine: Machine,
    readonly settings: Settings,
    readonly jobFiles: JobFiles,
    reader: JobReader,
  ) {
    this.io = new IoSubsystem(machine)
    Object.assign(this.io.options, settings.options)
    for (const [unit, formId] of settings.forms) this.io.forms.set(unit, formId)
    this.applyRoutes()
    this.mix = new Mix()
    this.queues = new JobQueues(this, reader)
    this.printSystem = new PrintSystem(this)
  }

  static async boot(machine: Machine, reader: JobReader): Promise<Site> {
    const stored = await machine.ledger.readRecord(SETTINGS_KEY, settings)
    return new Site(machine, stored ?? freshSettings(), await JobFiles.load(machine), reader)
  }

  get now(): number {
    return this.machine.clock.now()
  }

  /** Gives the I/O subsystem what PA and SB have set. */
  private applyRoutes(): void {
    const { PA, SB } = this.settings.recorded
    this.io.associations = new Map(PA)
    this.io.backupSubstitutes = new Map(SB)
    this.io.recheck()
  }

  saveSettings(): Promise<void> {
    this.applyRoutes()
    this.settings.options = { ...this.io.options }
    this.settings.forms = [...this.io.forms]
    return this.machine.ledger.writeRecord(SETTINGS_KEY, this.settings)
  }
}
