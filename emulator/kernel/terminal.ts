import { UserError } from '#media/errors'
import type { TerminalText } from '#protocol/terminals'
import type { Job } from './job'
import { Signal } from './signal'
import type { Task } from './task'

/** Characters that the window can scroll back through. */
const HISTORY = 200_000
/** A writer waits when it is this far ahead of the window. */
const BACKLOG = 16_000
const MAX_TYPED_AHEAD = 1000

/** A terminal pane in the window, as a device: lines come in, and text goes out. */
export class Terminal {
  /** Anything that the window shows has changed. */
  readonly changed = new Signal()
  /** A line has been typed. A system that starts sessions on an idle terminal listens to this. */
  readonly typed = new Signal()
  readonly breakPressed = new Signal()
  private readonly reported = new Signal()
  private readonly lines: string[] = []
  private history = ''
  private unreported = ''
  private readers = 0
  private hidden = false
  private owner: Job | undefined

  constructor(readonly name: string) {}

  /** The kernel clears it when the job ends. */
  get job(): Job | undefined {
    return this.owner
  }

  set job(job: Job | undefined) {
    this.owner = job
    this.changed.raise()
  }

  get linesWaiting(): number {
    return this.lines.length
  }

  write(text: string): void {
    this.unreported = (this.unreported + text).slice(-HISTORY)
    this.changed.raise()
  }

  /** Waits until the window has caught up. A program that writes in a loop awaits this. */
  async drain(task: Task): Promise<void> {
    if (this.unreported.length < BACKLOG) return
    await task.waitFor(this.reported.next(), `${this.name} to print`)
  }

  /** The oldest line that has been typed, without waiting. */
  takeLine(): string | undefined {
    return this.lines.shift()
  }

  async readLine(task: Task, { prompt = '', hidden = false } = {}): Promise<string> {
    this.readers++
    this.hidden = hidden
    this.write(prompt)
    try {
      return await task.waitUntil(`a line from ${this.name}`, this.typed, () => this.takeLine())
    } finally {
      this.readers--
      this.hidden = false
      this.changed.raise()
    }
  }

  /** The user has typed a line. */
  type(line: string): void {
    if (this.lines.length >= MAX_TYPED_AHEAD) {
      throw new UserError(`${this.name} has ${MAX_TYPED_AHEAD} lines that nothing has read`)
    }
    this.lines.push(line)
    this.write(this.hidden ? '\n' : `${line}\n`)
    this.typed.raise()
  }

  /** For the reporter: the status, and the text written since the last call. */
  takeUnreported(): TerminalText {
    const text = this.unreported
    this.history = (this.history + text).slice(-HISTORY)
    this.unreported = ''
    this.reported.raise()
    return { ...this.summarise(), text }
  }

  summarise(): TerminalText {
    const { name, hidden, history: text } = this
    return { name, job: this.owner?.id ?? null, reading: this.readers > 0, hidden, text }
  }
}
