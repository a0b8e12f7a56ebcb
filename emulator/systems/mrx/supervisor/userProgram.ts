import { julianDate } from '#media/calendar'
import { timeOfDay } from '#media/text/fields'
import { calendarDate } from '../calendar'
import { hexWord, printable, toEbcdic } from '../characters'
import { Checkout } from '../checkout/checkout'
import { printDump } from '../checkout/dump'
import type { Stop } from '../cpu/cpu'
import { ProgramCheck } from '../cpu/programCheck'
import { unsignedWord, WORD_BYTES } from '../cpu/storage'
import { DataManagement, PACKET_REGISTER } from '../dataManagement/dataManagement'
import { SERVICE } from '../macros/serviceRequests'
import type { Module } from '../modules/module'
import { NAME_LENGTH } from '../names'
import { StepError } from '../stepError'
import { ConsoleService } from './consoleService'
import { Loader } from './loader'
import { type Ending, logFailure, type Step } from './step'

/** Register instructions between looks at the clock: about a millisecond. */
const BUDGET = 1_000_000
const MINUTE_MILLISECONDS = 60_000
const ENTRY_REGISTER = 1

/** Runs a load module in a partition, and serves its requests. */
export class UserProgram {
  private readonly loader = new Loader()
  private readonly cpu = this.loader.cpu
  private readonly data: DataManagement
  private readonly console: ConsoleService
  private checkout: Checkout | undefined

  constructor(private readonly step: Step) {
    this.data = new DataManagement(this.cpu, step.files)
    this.console = new ConsoleService(step.job, this.cpu.storage)
  }

  async run(module: Module): Promise<Ending> {
    const { step, cpu } = this
    const { job, plan } = step
    if (plan.debug) this.checkout = await Checkout.start(step, cpu)
    cpu.counter = this.load(module)
    let ending: Ending
    try {
      ending = await this.execute()
    } catch (error) {
      ending = this.report(error)
    } finally {
      this.console.withdraw()
    }
    this.checkout?.finish()
    const isAskedFor = ending === 'CANCEL' && job.partition?.dumpsOnCancel
    if (isAskedFor || (ending !== 'CHECKOUT' && (plan.dump ?? ending === 'ABEND'))) {
      const heading = `PARTITION DUMP AT ${hexWord(cpu.instructionAddress)} AFTER ${ending}`
      printDump(step, cpu, heading, { type: 'P' })
    }
    return ending
  }

  private async execute(): Promise<Ending> {
    const { cpu, checkout } = this
    const { task } = this.step.job
    const limit = task.cpuMilliseconds + this.step.plan.minutes * MINUTE_MILLISECONDS
    for (;;) {
      let stop: Stop = cpu.run(BUDGET)
      if (stop === 'breakpoint') {
        if (checkout?.pass(cpu.counter) === 'terminate') return 'CHECKOUT'
        stop = cpu.step()
      }
      const ending = typeof stop === 'number' ? await this.serve(stop) : undefined
      if (ending) return ending
      if (task.shouldYield) await task.yield()
      if (task.cpuMilliseconds > limit) throw new ProgramCheck('timeLimit')
    }
  }

  private report(error: unknown): Ending {
    const { job } = this.step
    const { instructionAddress } = this.cpu
    const isCheck = error instanceof ProgramCheck
    if (isCheck) job.log(`${error.message} AT ${hexWord(instructionAddress)}`)
    const ending = isCheck ? 'ABEND' : logFailure(job, error)
    const source = this.loader.sourceOf(instructionAddress)
    if (source) job.log(`  ${source}`)
    return ending
  }

  private serve(service: number): Promise<Ending | void> | Ending | void {
    const { job } = this.step
    switch (service) {
      case SERVICE.packetInLine:
        return this.servePacketInLine()
      case SERVICE.packetInRegister:
        return this.data.serve()
      case SERVICE.console:
        return this.console.serve(this.nextWord(), this.nextWord(), this.nextWord())
      case SERVICE.halt:
        return 'HALT'
      case SERVICE.errorHalt:
        return 'EHALT'
      case SERVICE.abend:
        return this.abend(this.nextWord())
      case SERVICE.time:
        return this.cpu.storage.write(this.nextWord(), toEbcdic(timeOfDay(job.now, '')))
      case SERVICE.systemDate:
        return this.storeDate(job.now)
      case SERVICE.jobDate:
        return this.storeDate(job.date ?? job.now)
      case SERVICE.load:
        return this.loadAnother()
      default:
        throw new ProgramCheck('badOperation')
    }
  }

  /** Takes the next of the words that follow the SR. */
  private nextWord(): number {
    return this.cpu.storage.unsigned(this.skip(WORD_BYTES))
  }

  /** Moves the counter past some bytes, and returns their address. */
  private skip(length: number): number {
    const { counter } = this.cpu
    this.cpu.counter = unsignedWord(counter + length)
    return counter
  }

  private servePacketInLine(): Promise<void> {
    this.cpu.registers[PACKET_REGISTER] = this.skip(this.nextWord())
    return this.data.serve()
  }

  private abend(address: number): Ending {
    const code = Buffer.from(this.cpu.storage.read(address, WORD_BYTES)).readUInt16BE()
    this.step.job.log(`ABEND CODE=${hexWord(code)} (${code})`)
    return 'ABEND'
  }

  private storeDate(date: Date): void {
    const [address, isJulian] = [this.nextWord(), this.nextWord()]
    this.cpu.storage.write(address, toEbcdic(isJulian ? julianDate(date) : calendarDate(date)))
  }

  private async loadAnother(): Promise<void> {
    const { job, plan } = this.step
    const name = printable(this.cpu.storage.read(this.skip(NAME_LENGTH), NAME_LENGTH)).trimEnd()
    const module = await job.modules.find('load', name, plan.library)
    if (!module) throw new StepError(`LD001 PROGRAM ${name} NOT FOUND`)
    this.cpu.registers[ENTRY_REGISTER] = this.load(module)
  }

  /** Returns the entry address. */
  private load(module: Module): number {
    const loaded = this.loader.load(module)
    this.checkout?.plant(loaded)
    return loaded.origin + module.entry
  }
}
