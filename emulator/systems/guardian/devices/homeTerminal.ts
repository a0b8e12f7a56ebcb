import type { Eventual } from '#kernel/eventual'
import { Interruption } from '#kernel/interruption'
import type { Job } from '#kernel/job'
import type { Task } from '#kernel/task'
import type { Terminal } from '#kernel/terminal'
import type { Card } from '#media/text/cards'
import { PENDING, type Channel } from '../fileSystem/device'
import { Errors } from '../fileSystem/errors'
import { bytesOf, textOf } from '../fileSystem/recordFile'
import type { Request } from '../fileSystem/request'
import { SystemMessage, wordsToBytes } from '../processes/mailbox'
import type { Process } from '../processes/process'
import { notify } from '../processes/processFile'
import { printRequest, type Paper } from './printer'

export const TERMINAL_LOGICAL_NUMBER = 6
/** What control-Y echoes. As a line it stands for that key. */
export const END_OF_FILE_LINE = 'EOF!'
const SETMODE_BREAK_OWNER = 11

/** `$TERM`: every job has its own. */
export abstract class HomeTerminal {
  abstract readonly isInteractive: boolean
  /** The process that has taken BREAK from the command interpreter. */
  breakOwner: Process | undefined

  /** Where the last line came from, for a message about it. */
  abstract get place(): string | undefined

  /** Shows a user at a terminal what a job would only log. */
  abstract tell(text: string): void

  open(process: Process): Channel {
    return {
      start: (request) => this.start(request, process),
      cancel: (request) => this.cancel?.(request),
      close: () => {
        if (this.breakOwner === process) this.breakOwner = undefined
      },
    }
  }

  protected abstract read(request: Request): number
  protected abstract write(request: Request, process: Process): Eventual<number>
  protected cancel?(request: Request): void

  protected deliver(request: Request, line: string | undefined): number {
    if (line === undefined || line === END_OF_FILE_LINE) return Errors.endOfFile
    request.deliver(bytesOf(line))
    return Errors.none
  }

  private start(request: Request, process: Process): Eventual<number> {
    const { operation, code, parameter1 } = request
    if (operation === 'read' || operation === 'writeRead') return this.read(request)
    if (operation !== 'setMode' || code !== SETMODE_BREAK_OWNER) return this.write(request, process)
    request.lastParameters = [this.breakOwner?.cpuPin ?? 0, 0]
    if (parameter1 !== undefined) this.breakOwner = process.site.processes.at(parameter1)
    return Errors.none
  }
}

/** A deck, read as if it were being typed. Prompts and what is read are not printed. */
export class DeckTerminal extends HomeTerminal {
  readonly isInteractive = false
  private taken = 0

  constructor(
    private readonly cards: readonly Card[],
    private readonly paper: Paper,
  ) {
    super()
  }

  get place(): string | undefined {
    const card = this.cards[this.taken - 1]
    return card && `deck line ${card.line}`
  }

  tell(): void {
    // The log is all that a deck's author reads.
  }

  protected read(request: Request): number {
    return this.deliver(
      request,
      this.taken === this.cards.length ? undefined : this.cards[this.taken++].text,
    )
  }

  protected write(request: Request): number {
    return printRequest(this.paper, request)
  }
}

/** A pane in the window. Reads are served one at a time, in order. */
export class PaneTerminal extends HomeTerminal {
  readonly isInteractive = true
  readonly place = undefined
  private readonly reads: Request[] = []
  private reader: Task | undefined
  private isServing = false

  constructor(
    private readonly pane: Terminal,
    private readonly job: Job,
  ) {
    super()
  }

  tell(text: string): void {
    this.pane.write(`${text}\n`)
  }

  /** Sends BREAK to the process that has taken it. False if none has. */
  passBreak(): boolean {
    const owner = this.breakOwner
    if (!owner?.creator) return false
    notify(owner, wordsToBytes([SystemMessage.break, TERMINAL_LOGICAL_NUMBER]), owner.id)
    for (const request of [...this.reads]) {
      this.cancel(request)
      request.complete(Errors.abortedByBreak)
    }
    return true
  }

  protected read(request: Request): number {
    request.waitingFor = `a line from ${this.pane.name}`
    this.reads.push(request)
    if (!this.isServing) this.serve()
    return PENDING
  }

  protected write(request: Request, process: Process): Eventual<number> {
    const error = printRequest({ print: (line) => this.tell(line), controlForms() {} }, request)
    return this.pane.drain(process.task).then(() => error)
  }

  protected override cancel(request: Request): void {
    const index = this.reads.indexOf(request)
    if (index >= 0) this.reads.splice(index, 1)
    if (index !== 0 || !this.reader) return
    this.pane.write('\n')
    this.reader.interrupt(new Interruption('kill', 'The read was cancelled'))
  }

  /** A task of its own waits for the line, since a nowait reader goes on meanwhile. */
  private serve(): void {
    this.isServing = true
    const served = this.job.spawn(async (task) => {
      const request = this.reads.at(0)
      if (!request) return
      this.reader = task
      // A line that was typed ahead is on the screen already.
      const prompt = this.pane.linesWaiting > 0 ? '' : textOf(request.data)
      const line = await this.pane.readLine(task, { prompt })
      this.reader = undefined
      if (this.reads[0] === request) this.reads.shift()?.complete(this.deliver(request, line))
    })
    void served
      .catch(() => {})
      .then(() => {
        this.reader = undefined
        this.isServing = false
        if (this.reads.length > 0) this.serve()
      })
  }
}
