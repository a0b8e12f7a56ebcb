// RSVPs: what a task waits for, and the operator's replies.
import type { Machine } from '#kernel/machine'
import type { OpenRequest, Question } from '#kernel/requests'
import { Signal } from '#kernel/signal'
import { UserError } from '#media/errors'
import type { IoTask } from './ioTask'
import type { IoSubsystem } from './subsystem'

/** A file put on a pack by the host raises no signal, so the search is also repeated this often. */
const SEARCH_MILLISECONDS = 2000
const BUTTONS: Record<string, string> = {
  OK: 'Go on',
  OF: 'Go without it',
  FR: 'Final reel',
  RM: 'Remove the old file',
  DS: 'Discontinue',
}

export interface Rsvp<Answer> extends Pick<
  Question<Answer>,
  'text' | 'check' | 'tape' | 'pack' | 'unattended'
> {
  /** By verb, besides DS. Each gets the rest of the reply, and refuses it with a UserError. */
  replies?: Record<string, (rest: string) => Answer>
  /** The task on another host that does the waiting. */
  handler?: { host: string; mixNumber: number }
  /** Whether a change on the host could end the wait. */
  polls?: boolean
}

const verbsOfQuestions = new WeakMap<object, string[]>()

/** The request that `<mix> verb` answers, or with a host `AT host <mix> verb`. */
export function requestOf(
  machine: Machine,
  mixNumber: number,
  host?: string,
): OpenRequest | undefined {
  const prefix = prefixOf(mixNumber, host)
  return machine.requests.pending.find((request) => request.question.replyPrefix === prefix)
}

export function validReplies(request: OpenRequest): string[] {
  return verbsOfQuestions.get(request.question) ?? ['DS']
}

function prefixOf(mixNumber: number, host: string | undefined): string {
  return host ? `AT ${host} ${mixNumber} ` : `${mixNumber} `
}

/** With no operator, lets the job's other tasks run for as long as they might end the wait. */
async function awaitOtherTasks<Answer>(
  io: IoSubsystem,
  task: IoTask,
  { text, check }: Rsvp<Answer>,
): Promise<Answer | undefined> {
  const { job, kernelTask } = task
  for (;;) {
    const { changes } = io
    const woken = new Signal()
    // A task that ends says so just before it leaves its job.
    const wake = (): void => queueMicrotask(() => woken.raise())
    const stops = [job.changed.listen(wake), io.changed.listen(wake)]
    try {
      await kernelTask.waitUntil(
        text,
        woken,
        () => job.isBlocked || io.changes !== changes || undefined,
      )
    } finally {
      for (const stop of stops) stop()
    }
    const answer = check?.()
    if (answer !== undefined || io.changes === changes) return answer
  }
}

function questionOf<Answer>(
  task: IoTask,
  rsvp: Rsvp<Answer>,
  takesReplies: boolean,
): Question<Answer | null> {
  const { replies = {}, handler, check, tape, pack, unattended } = rsvp
  const replyPrefix = prefixOf(handler?.mixNumber ?? task.mixNumber, handler?.host)
  const verbs = [...Object.keys(replies), 'DS']
  const reply = (text: string): Answer | null => {
    const [, typed, rest] = /^\s*(?:AT\s+\w+\s+)?(?:\d+\s*)?([A-Z]*)\s*(.*)$/is.exec(text) ?? [
      '',
      '',
      '',
    ]
    const verb = typed.toUpperCase()
    if (!verbs.includes(verb))
      throw new UserError(`INVALID REPLY; VALID REPLIES: ${verbs.join(', ')}`)
    const answer = verb === 'DS' ? null : replies[verb](rest.trim())
    task.log(`OPERATOR ENTERED: ${verb} ${rest}`.trim())
    if (verb === 'DS') task.discontinue()
    return answer
  }
  const choices = verbs.flatMap((verb) =>
    verb in BUTTONS ? [{ label: BUTTONS[verb], entry: replyPrefix + verb }] : [],
  )
  const question = {
    text: replyPrefix + rsvp.text,
    replyPrefix,
    choices,
    check,
    tape,
    pack,
    unattended,
    reply: takesReplies ? reply : undefined,
  }
  verbsOfQuestions.set(question, verbs)
  return question
}

/** Waits until `check` gives an answer or the operator does. */
export async function askOperator<Answer>(
  io: IoSubsystem,
  task: IoTask,
  rsvp: Rsvp<Answer>,
): Promise<Answer> {
  const { machine } = io
  const known = rsvp.check?.()
  if (known !== undefined) return known
  task.log(
    rsvp.handler ? `${prefixOf(rsvp.handler.mixNumber, rsvp.handler.host)}${rsvp.text}` : rsvp.text,
  )
  if (!machine.attended && rsvp.check) {
    const answer = await awaitOtherTasks(io, task, rsvp)
    if (answer !== undefined) return answer
  }
  const question = questionOf(task, rsvp, machine.attended || rsvp.replies !== undefined)
  const poll = rsvp.polls
    ? setInterval(() => machine.requests.recheck(), SEARCH_MILLISECONDS).unref()
    : undefined
  try {
    const answer = await machine.requests.ask(task.job, question, task.kernelTask)
    if (answer !== null) return answer
    // DS has interrupted the task, which learns of it here.
    await task.kernelTask.yield()
    throw new Error(`Task ${task.mixNumber} outlived DS`)
  } finally {
    clearInterval(poll)
  }
}
