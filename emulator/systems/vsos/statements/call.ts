import type { Task } from '#kernel/task'
import type { Work } from '#kernel/work'
import type { JobContext } from '../job/context'
import type { Parameters } from './parameters'
import type { Controller, Invocation } from './statement'
import { NO_ERROR, WARNING } from './statementError'

const LINES_ON_A_SCREEN = 15

/** One run of a utility. It is the same in a job, at a terminal and in a chain. */
export class Call implements Invocation {
  readonly context: JobContext
  readonly task: Task
  readonly controller: Controller
  readonly level: number
  readonly name: string
  readonly text: string
  /** The highest code so far. */
  returnCode = NO_ERROR
  /** Set by a utility that ends as an aborted task, as DEBUG does with its controllee. */
  aborted = false

  constructor(
    invocation: Invocation,
    readonly parameters: Parameters,
  ) {
    this.context = invocation.context
    this.task = invocation.task
    this.controller = invocation.controller
    this.level = invocation.level
    this.name = invocation.name
    this.text = invocation.text
  }

  /** To the dayfile in a job, the screen in a session, or the controller in a chain. */
  say(message: string): void {
    this.controller.send(message)
  }

  /** Reports a fault that does not end the utility, and raises its return code. */
  warn(message: string, returnCode: number = WARNING): void {
    this.say(message)
    this.returnCode = Math.max(this.returnCode, returnCode)
  }

  /** The next line from the terminal or controller. Undefined under the batch processor. */
  ask(prompt?: string): Promise<string | undefined> {
    return this.controller.receive(this.task, prompt)
  }

  /** Asks whether to show another screenful. A controller with no answer gets everything. */
  async wantsMore(): Promise<boolean> {
    const answer = await this.ask('ENTER "C" TO CONTINUE "END" TO TERMINATE')
    return answer === undefined || /^ *C(ONTINUE)? *$/i.test(answer)
  }

  /** Says the lines. A terminal gets a screen at a time, and may stop early. */
  async page(lines: Iterable<string>): Promise<void> {
    let count = 0
    for (const line of lines) {
      const isFull = this.controller.isTerminal && count > 0 && count % LINES_ON_A_SCREEN === 0
      if (isFull && !(await this.wantsMore())) return
      this.say(line)
      count++
      if (this.task.shouldYield) await this.pause()
    }
  }

  /** Runs long work in slices, under the time limit. */
  drive<Result>(work: Work<Result>): Promise<Result> {
    return this.task.drive(work, () => this.context.checkTime())
  }

  /** For a loop that awaits: call it whenever `task.shouldYield`. */
  async pause(): Promise<void> {
    await this.task.yield()
    this.context.checkTime()
  }
}
