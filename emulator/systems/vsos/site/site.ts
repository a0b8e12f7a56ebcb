import type { Job } from '#kernel/job'
import type { Machine } from '#kernel/machine'
import type { Table } from '#kernel/table'
import { timeText } from '../calendar'
import { FileSystem } from '../files/fileSystem'
import type { JobContext } from '../job/context'
import { InputQueue } from '../queues/inputQueue'
import { OutputQueue, type StoredOutput } from '../queues/outputQueue'
import type { Invocation, Outcome, Statement } from '../statements/statement'
import type { Category } from './categories'
import { DisplayTasks } from './displayTasks'
import { RecentLines } from './recentLines'
import { settingsSchema, standardSettings, type Settings } from './settings'
import type { User } from './users'

const SETTINGS_KEY = 'vsos.settings'
const SYSTEM_LIBRARIES = ['SYSLIB', 'SSYSLIB', 'SHRLIB']

/** Handed to the site, since utilities and tasks both start programs and are programs. */
export interface Programs {
  utilities: Table<Statement>
  /** Finds a controllee by the search order and runs it. Only an Interruption escapes. */
  execute(invocation: Invocation): Promise<Outcome>
}

/** What all the jobs of one CYBER 205 share. */
export class Site {
  /** The jobs and sessions in execution. */
  readonly contexts = new Map<Job, JobContext>()
  readonly systemDayfile = new RecentLines()
  /** The K display. */
  readonly operatorMessages = new RecentLines()
  readonly displayTasks = new DisplayTasks()
  readonly fileSystem: FileSystem
  readonly inputQueue: InputQueue
  readonly outputQueue: OutputQueue

  private constructor(
    readonly machine: Machine,
    readonly programs: Programs,
    readonly settings: Settings,
    output: StoredOutput,
  ) {
    this.fileSystem = new FileSystem(machine, {
      findUser: (number) => this.findUser(number),
      installed: {
        programs: programs.utilities.entries.flatMap(({ name, aliases = [] }) => [
          name,
          ...aliases,
        ]),
        libraries: SYSTEM_LIBRARIES,
      },
    })
    this.applySettings()
    this.fileSystem.pools.systemPoolDestroyed.listen(() => {
      settings.systemPool = undefined
      this.saveSettings().catch((error: unknown) => machine.alert(error))
    })
    this.inputQueue = new InputQueue(this)
    this.outputQueue = new OutputQueue(this, output)
  }

  static async open(machine: Machine, programs: Programs): Promise<Site> {
    const settings = await machine.ledger.readRecord(SETTINGS_KEY, settingsSchema)
    return new Site(
      machine,
      programs,
      settings ?? standardSettings(),
      await OutputQueue.read(machine),
    )
  }

  /** By six-digit number. */
  findUser(number: string): User | undefined {
    return this.settings.users.find((user) => user.number === number)
  }

  findCategory(name: string): Category | undefined {
    return this.settings.categories.find((category) => category.name === name)
  }

  /** Call it after any change to `settings`. */
  async saveSettings(): Promise<void> {
    this.applySettings()
    await this.machine.ledger.writeRecord(SETTINGS_KEY, this.settings)
    this.machine.jobs.schedule()
  }

  logToSystemDayfile(job: Job, text: string): void {
    this.systemDayfile.add(this.stamped(job, text))
  }

  tellOperator(job: Job, text: string): void {
    this.operatorMessages.add(this.stamped(job, text))
    this.machine.console.write(`${job.id} ${job.name} ${text}`)
  }

  private applySettings(): void {
    const { fileSystem, settings } = this
    fileSystem.tapesAreOn = settings.tapesAreOn
    fileSystem.pools.systemPool = settings.systemPool
    fileSystem.packsDown.clear()
    for (const pack of settings.packsDown) fileSystem.packsDown.add(pack)
  }

  private stamped({ id, name }: Job, text: string): string {
    return `${timeText(this.machine.clock.now())} ${id.padStart(4)} ${name.padEnd(8)} ${text}`
  }
}
