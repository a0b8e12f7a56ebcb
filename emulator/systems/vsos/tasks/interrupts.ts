// Abnormal termination control and message interrupts: routines that run on top of a stopped task.
import { z } from 'zod'
import type { SourcePlace } from '#compiler/runtime'
import { BITS_PER_BYTE, WORD_BYTES } from '../memory/taskMemory'
import { RunTimeError } from '../object/errors'
import type { TaskPart } from '../sil/silTask'
import { TimeLimit } from '../statements/statementError'
import type { Controllee } from './controllee'
import { SYSTEM_ERRORS } from './ending'

/** What ATC, and then reprieve, are each given after a time limit. */
export const GRACE_MILLISECONDS = 500
const INVISIBLE_PACKAGE_WORDS = 40

const routine = z.number().int().min(0)
const handlers = z.object({
  abnormal: z.object({ routine, recoveriesLeft: z.number() }).optional(),
  message: z.object({ routine, takesEveryLine: z.boolean() }).optional(),
  reprieve: routine.optional(),
})

/** The routines that a task has enabled. */
export const HANDLERS: TaskPart<z.infer<typeof handlers>> = {
  name: 'handlers',
  create: () => ({}),
  save: (state) => JSON.parse(JSON.stringify(state)),
  restore: (saved) => handlers.parse(saved),
}

/** Thrown by Q5RFI through an interrupt routine. A number is a routine to call at the interrupt. */
export class ReturnFromInterrupt extends Error {
  constructor(readonly next: 'continue' | 'abort' | number) {
    super('The interrupt routine has returned')
  }
}

export class Interrupts {
  /** In interrupt mode, the bit address at which the task was interrupted. */
  programAddress: number | undefined
  private readonly requests: string[] = []
  private hasRunOutOfTime = false
  /** Where the ATC routine's arrays are. */
  private area: number | undefined

  constructor(private readonly task: Controllee) {}

  /** A `$I` line is waiting, and its routine could run now. */
  get isDue(): boolean {
    if (this.requests.length === 0 || this.programAddress !== undefined) return false
    return this.task.part(HANDLERS).message !== undefined
  }

  /** Takes `$I` lines until the returned function is called. */
  listen(): () => void {
    const stop = this.task.context.terminal?.interrupted.listen((text) => {
      if (this.task.part(HANDLERS).message) this.requests.push(text)
    })
    return () => stop?.()
  }

  /** Call it whenever the task has stopped for a moment. */
  async poll(): Promise<void> {
    if (this.task.context.secondsLeft === 0) await this.runOutOfTime()
    await this.takeMessage()
  }

  /** Runs the ATC routine, if there is one to run. True if the task is to go on. */
  async recover(code: number, place: SourcePlace | undefined): Promise<boolean> {
    const { abnormal } = this.task.part(HANDLERS)
    if (!abnormal || this.programAddress !== undefined) return false
    if (code === SYSTEM_ERRORS.timeLimit) this.task.member.allow(GRACE_MILLISECONDS)
    else if (abnormal.recoveriesLeft-- <= 0) return false
    return this.interrupt(abnormal.routine, place, code)
  }

  /** Only its first word, the program address, has a meaning here. */
  writeInvisiblePackage(address: number): void {
    const { memory } = this.task
    memory.slice(address, INVISIBLE_PACKAGE_WORDS * WORD_BYTES).fill(0)
    memory.setInteger(address, this.programAddress ?? 0)
  }

  private async runOutOfTime(): Promise<void> {
    const isFirst = !this.hasRunOutOfTime
    this.hasRunOutOfTime = true
    const [place] = this.task.traceback()
    if (!isFirst || !(await this.recover(SYSTEM_ERRORS.timeLimit, place))) throw new TimeLimit()
  }

  private async takeMessage(): Promise<void> {
    const { task } = this
    const { terminal } = task.context
    const { message } = task.part(HANDLERS)
    if (!terminal || !message || this.programAddress !== undefined) return
    const takesLine = message.takesEveryLine && terminal.hasInput
    const text = this.requests.shift() ?? (takesLine ? await terminal.readLine('') : undefined)
    if (text === undefined) return
    task.member.fromAbove = text === '' ? undefined : { text, level: 1 }
    if (!(await this.interrupt(message.routine, task.traceback().at(0)))) {
      throw new RunTimeError('TASK ABORTED BY ITS INTERRUPT ROUTINE')
    }
  }

  /** A routine that ends without Q5RFI aborts the task. */
  private async interrupt(routine: number, place?: SourcePlace, code?: number): Promise<boolean> {
    const { execution } = this.task
    let next: ReturnFromInterrupt['next'] = 'abort'
    this.programAddress = this.task.addressOf(place) * BITS_PER_BYTE
    try {
      await execution.call(routine, code === undefined ? [] : this.argumentsFor(code))
    } catch (error) {
      if (!(error instanceof ReturnFromInterrupt)) throw error
      next = error.next
    } finally {
      this.programAddress = undefined
    }
    if (typeof next === 'number') await execution.call(next, [])
    return next !== 'abort'
  }

  private argumentsFor(code: number): Parameters<Controllee['execution']['call']>[1] {
    const { execution, memory, registers } = this.task
    const packageBytes = INVISIBLE_PACKAGE_WORDS * WORD_BYTES
    this.area ??= execution.allocate(packageBytes + registers.length)
    if (this.area === undefined) throw new RunTimeError('DROP FILE OVERFLOW')
    this.writeInvisiblePackage(this.area)
    memory.write(this.area + packageBytes, registers)
    const arrays = [this.area, this.area + packageBytes].map((address) => ({ address, length: 0 }))
    return [BigInt(code), BigInt(this.programAddress ?? 0), ...arrays]
  }
}
