import { Signal } from '#kernel/signal'
import type { Task } from '#kernel/task'
import type { Terminal } from '#kernel/terminal'
import { WAITING_FOR_TERMINAL } from '../job/programState'
import type { SessionTerminal } from '../job/sessionTerminal'
import { foldOutsideQuotes } from '../statements/executeLine'

const DEFAULT_SPECIAL_CHARACTER = '$'
/** What a session keeps to show when its user logs in again. */
const MOST_UNSHOWN = 100_000
const MOST_TYPED_AHEAD = 1000

/** A session's end of the line. It outlasts the connection while a task is running. */
export class SessionLine implements SessionTerminal {
  readonly interrupted = new Signal<string>()
  specialCharacter = DEFAULT_SPECIAL_CHARACTER
  foldsCase = true
  private connection: Terminal | undefined
  private readonly typed: string[] = []
  private readonly changed = new Signal()
  private unshown = ''
  private lastPrompt = ''

  constructor(private readonly runningTask: () => Task) {}

  get terminal(): Terminal | undefined {
    return this.connection
  }

  get hasInput(): boolean {
    return this.typed.length > 0
  }

  connect(terminal: Terminal): void {
    this.connection = terminal
    terminal.write(this.unshown || this.lastPrompt)
    this.unshown = ''
  }

  disconnect(): void {
    if (this.connection) this.connection.job = undefined
    this.connection = undefined
    this.changed.raise()
  }

  /** Takes a line that is not a request line. */
  accept(line: string): void {
    if (this.typed.length >= MOST_TYPED_AHEAD) return this.writeLine('SEND AGAIN')
    this.typed.push(this.foldsCase ? foldOutsideQuotes(line) : line)
    this.changed.raise()
  }

  discardInput(): void {
    this.typed.length = 0
  }

  async readLine(prompt: string, task: Task = this.runningTask()): Promise<string> {
    this.write(prompt)
    this.lastPrompt = prompt
    try {
      return await task.waitUntil(WAITING_FOR_TERMINAL, this.changed, () => this.typed.shift())
    } finally {
      this.lastPrompt = ''
    }
  }

  /** The next execute line, or null once the user has gone and nothing is left to do. */
  nextExecuteLine(task: Task): Promise<string | null> {
    const next = (): string | null | undefined =>
      this.typed.shift() ?? (this.connection ? undefined : null)
    return task.waitUntil('an execute line', this.changed, next)
  }

  writeLine(text: string): void {
    this.write(`${text}\n`)
  }

  async drain(task: Task): Promise<void> {
    await this.connection?.drain(task)
  }

  write(text: string): void {
    if (this.connection) this.connection.write(text)
    else this.unshown = (this.unshown + text).slice(-MOST_UNSHOWN)
  }
}
