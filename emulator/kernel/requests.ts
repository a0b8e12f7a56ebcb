import { UserError } from '#media/errors'
import type { Choice, OperatorRequest, WantedTape } from '#protocol/operator'
import { Interruption } from './interruption'
import type { Job } from './job'
import type { OperatorConsole } from './operatorConsole'
import { Signal } from './signal'
import type { Task } from './task'

/** What a job needs from the operator, and the ways in which it can be given. */
export interface Question<Answer> {
  /** In the system's own words. The kernel types it on the console. */
  text: string
  choices?: readonly Choice[]
  replyPrefix?: string
  tape?: WantedTape
  pack?: { name: string }

  /** Tried first, and again whenever a unit changes. A value settles the request. */
  check?(): Answer | undefined
  /** Takes a reply from the console or from `--reply`. A UserError refuses it. */
  reply?(text: string): Answer
  /** The answer, or the system's own error, when there is no operator and no `--reply` left. */
  unattended?(): Answer
}

export class OpenRequest<Answer = unknown> {
  /** Set once the request has been settled. */
  outcome: { answer: Answer } | { error: unknown } | undefined

  constructor(
    readonly id: number,
    readonly job: Job,
    readonly question: Question<Answer>,
    private readonly onClose: (request: OpenRequest) => void,
  ) {}

  /** Throws a UserError, and stays open, if the reply does not fit. */
  reply(text: string): void {
    if (!this.question.reply) throw new UserError(`${this.question.text}: this takes no reply`)
    this.settle({ answer: this.question.reply(text) })
  }

  settle(outcome: { answer: Answer } | { error: unknown }): void {
    this.outcome ??= outcome
    this.withdraw()
  }

  withdraw(): void {
    this.onClose(this)
  }

  summarise(): OperatorRequest {
    const { text, choices = [], replyPrefix, tape, pack } = this.question
    const { number: jobNumber, name: jobName } = this.job
    return { id: this.id, jobNumber, jobName, text, choices, replyPrefix, tape, pack }
  }
}

/** The requests that wait for the operator. */
export class Requests {
  readonly changed = new Signal()
  private readonly open = new Set<OpenRequest>()
  private lastId = 0

  constructor(
    private readonly console: OperatorConsole,
    /** Present when there is no operator: the replies to give, in order. */
    private readonly scriptedReplies: string[] | undefined,
  ) {}

  /** Oldest first. */
  get pending(): OpenRequest[] {
    return [...this.open]
  }

  /** Asks, unless `check` already has the answer, and waits. */
  async ask<Answer>(job: Job, question: Question<Answer>, task: Task = job.task): Promise<Answer> {
    const known = question.check?.()
    if (known !== undefined) return known
    const request = this.post(job, question)
    try {
      return await this.waitFor(request, task)
    } finally {
      request.withdraw()
    }
  }

  /** Asks without waiting. The request stays open until it is settled or withdrawn. */
  post<Answer>(job: Job, question: Question<Answer>): OpenRequest<Answer> {
    const request = new OpenRequest(++this.lastId, job, question, (closed) => {
      if (this.open.delete(closed)) this.changed.raise()
    })
    this.open.add(request)
    this.console.write(question.text, 'alert')
    if (this.scriptedReplies) this.answerUnattended(request, this.scriptedReplies)
    this.changed.raise()
    return request
  }

  async waitFor<Answer>(request: OpenRequest<Answer>, task: Task): Promise<Answer> {
    const { text } = request.question
    if (this.scriptedReplies && !request.outcome) {
      request.job.interrupt(new Interruption('unattended', `No operator to answer: ${text}`))
    }
    const outcome = await task.waitUntil(text, this.changed, () => request.outcome)
    if ('error' in outcome) throw outcome.error
    return outcome.answer
  }

  /** Tries each request's `check` again. The kernel does so whenever a unit changes. */
  recheck(): void {
    for (const request of this.pending) {
      if (!this.open.has(request)) continue
      try {
        const answer = request.question.check?.()
        if (answer !== undefined) request.settle({ answer })
      } catch (error) {
        request.settle({ error })
      }
    }
  }

  withdrawAll(job: Job): void {
    for (const request of this.pending) if (request.job === job) request.withdraw()
  }

  private answerUnattended<Answer>(request: OpenRequest<Answer>, replies: string[]): void {
    const { question, job } = request
    const reply = question.reply ? replies.shift() : undefined
    try {
      if (reply !== undefined) {
        this.console.write(reply, 'entry')
        request.reply(reply)
      } else if (question.unattended) {
        request.settle({ answer: question.unattended() })
      }
    } catch (error) {
      if (reply === undefined || !(error instanceof UserError)) return request.settle({ error })
      const refusal = `The reply "${reply}" does not answer ${question.text}: ${error.message}`
      job.interrupt(new Interruption('unattended', refusal))
    }
  }
}
