import type { Machine } from '#kernel/machine'
import type { OpenRequest, Question } from '#kernel/requests'
import { UserError } from '#media/errors'
import type { Choice } from '#protocol/operator'
import type { RunningJob } from '../supervisor/runningJob'

const SYSTEM = '##'
const REPLY_NUMBERS = [1, 2, 3, 4, 5, 6, 7, 8, 9]
const ABORT = 'ABORT'

interface Message {
  /** P1, P2, or missing for the system. */
  source?: string
  isDirective: boolean
  text: string
}

/** One of the system's own questions. */
interface SystemQuestion<Answer> extends Pick<Question<Answer>, 'check' | 'tape' | 'pack'> {
  text: string
  /** The words that answer it. */
  answers?: Record<string, Answer>
  /** Takes any other reply, or refuses it with a UserError. */
  typed?: { form: string; read(text: string): Answer }
  /** Thrown for ABORT, and when there is no operator. Without it, the last answer stands. */
  refusal?: Error
  /** Commands that the operator may want first. */
  commands?: Choice[]
}

/** `n ii t text`. */
export function consoleLine(
  { source = SYSTEM, isDirective, text }: Message,
  number?: number,
): string {
  return `${number ?? ' '} ${source} ${isDirective ? 'D' : 'I'} ${text}`.trimEnd()
}

function capitalised(word: string): string {
  return word[0] + word.slice(1).toLowerCase()
}

/** Types messages on the console, with a copy in the job's log, and numbers those that ask. */
export class Operator {
  private readonly numbers = new WeakMap<Question<unknown>, number>()

  constructor(private readonly machine: Machine) {}

  tell(job: RunningJob, message: Message | string): void {
    const whole = typeof message === 'string' ? { isDirective: false, text: message } : message
    job.log(consoleLine(whole))
    this.machine.console.write(consoleLine(whole), whole.isDirective ? 'alert' : 'message')
  }

  numbered(number: number): OpenRequest | undefined {
    return this.machine.requests.pending.find((each) => this.numbers.get(each.question) === number)
  }

  /** Types a message that takes any text as its reply, and does not wait for it. */
  prompt(
    job: RunningJob,
    message: Message,
    take: (reply: string) => void,
    words: readonly string[] = [],
  ): Promise<OpenRequest<boolean>> {
    return this.post(job, message, (number) => ({
      choices: words.map((word) => ({ label: capitalised(word), entry: `${number} ${word}` })),
      replyPrefix: `${number} `,
      reply(text) {
        take(text)
        return true
      },
    }))
  }

  async ask<Answer>(job: RunningJob, question: SystemQuestion<Answer>): Promise<Answer> {
    const { text, check, tape, pack, answers = {}, typed, refusal, commands = [] } = question
    const known = check?.()
    if (known !== undefined) return known
    const words = [...Object.keys(answers), ...(refusal ? [ABORT] : [])]
    // Boxed, so that ABORT can settle the request like any other reply.
    type Outcome = { answer: Answer } | typeof ABORT
    const outcomeOf = (word: string): Outcome => (word === ABORT ? word : { answer: answers[word] })
    const request = await this.post<Outcome>(job, { isDirective: true, text }, (number) => ({
      tape,
      pack,
      choices: [
        ...commands,
        ...words.map((word) => ({ label: capitalised(word), entry: `${number} ${word}` })),
      ],
      replyPrefix: typed && `${number} `,
      check() {
        const answer = check?.()
        return answer === undefined ? undefined : { answer }
      },
      reply(reply) {
        const word = reply.trim().toUpperCase()
        if (words.includes(word)) return outcomeOf(word)
        if (typed && word !== '') return { answer: typed.read(reply.trim()) }
        throw new UserError(`REPLY ${[...words, ...(typed ? [typed.form] : [])].join(' OR ')}`)
      },
      unattended: () => outcomeOf(words[words.length - 1]),
    }))
    const outcome = await this.wait(job, request)
    if (outcome === ABORT) throw refusal
    return outcome.answer
  }

  async wait<Answer>({ task }: RunningJob, request: OpenRequest<Answer>): Promise<Answer> {
    try {
      return await this.machine.requests.waitFor(request, task)
    } finally {
      request.withdraw()
    }
  }

  private async post<Answer>(
    job: RunningJob,
    message: Message,
    build: (number: number) => Omit<Question<Answer>, 'text'> & { reply(text: string): Answer },
  ): Promise<OpenRequest<Answer>> {
    const { requests } = this.machine
    const findFree = (): number | undefined => REPLY_NUMBERS.find((each) => !this.numbered(each))
    let number = findFree()
    while (number === undefined) {
      await job.task.waitUntil('a free reply number', requests.changed, findFree)
      number = findFree()
    }
    const parts = build(number)
    const question: Question<Answer> = {
      ...parts,
      text: consoleLine(message, number),
      reply(text) {
        const answer = parts.reply(text)
        job.log(`${number} ${text}`)
        return answer
      },
    }
    this.numbers.set(question, number)
    job.log(question.text)
    return requests.post(job.job, question)
  }
}
