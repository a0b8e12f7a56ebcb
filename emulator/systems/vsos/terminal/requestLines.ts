import { Table } from '#kernel/table'
import type { ReferenceEntry } from '#protocol/reference'
import { dateText, timeText } from '../calendar'
import { programStateOf } from '../job/programState'
import type { Session } from './session'

export interface RequestLine extends ReferenceEntry {
  takesText?: boolean
  /** Gives the lines of the answer. The session has no terminal afterwards if it logged out. */
  run(session: Session, text: string): string[]
}

function dateAndTime({ context }: Session): string {
  const now = context.machine.clock.now()
  return `${dateText(now).slice(0, 'mm/dd'.length)} ${timeText(now)}`
}

function stateOf({ context, job }: Session): string {
  return programStateOf(context.site, job)
}

function timeLeft({ context, isBusy }: Session): string {
  const seconds = isBusy ? context.secondsLeft : context.limits.time
  return `${seconds.toFixed(3)} SECONDS REMAINING`
}

function foldCase({ line }: Session, folds: boolean): string[] {
  line.foldsCase = folds
  return [folds ? 'U' : 'L']
}

function logOut({ line, job }: Session): string[] {
  line.writeLine(`JDN ${job.id} LOGGED OUT`)
  line.disconnect()
  return []
}

function request(name: string, help: string, run: RequestLine['run']): RequestLine {
  return { name: `$${name}`, help, origin: 'manual', run }
}

export const REQUEST_LINES = new Table<RequestLine>('requests', 'Terminal request lines', [
  {
    ...request('=', 'Start request lines with another character', ({ line }, text) => {
      if (!/^[!-~]$/.test(text)) return ['BAD (SC)']
      line.specialCharacter = text
      return [`(SC)=${text}`]
    }),
    syntax: '$=c',
    takesText: true,
  },
  request('T', 'Show the date and time', (session) => [dateAndTime(session)]),
  request('S', "Show the running task's state", (session) => [stateOf(session)]),
  request('BB', 'Show the time that the task has left', (session) => [timeLeft(session)]),
  request('?', 'Show the time, the time left, the state and the JDN', (session) => [
    [dateAndTime(session), timeLeft(session), stateOf(session), `JDN ${session.job.id}`].join('  '),
  ]),
  request('SU', "List the user's jobs in execution", ({ context: { site, user } }) =>
    [...site.contexts.keys()]
      .filter((job) => job.record.owner === user.number)
      .map((job) => `${programStateOf(site, job).padEnd(12)}${job.id.padStart(4)} ${job.name}`),
  ),
  request('PR', 'Count the interactive tasks that want the processor', ({ context: { site } }) => {
    const ready = [...site.contexts].filter(
      ([job, { terminal }]) => terminal && programStateOf(site, job) === 'RUNNING',
    )
    return [String(ready.length)]
  }),
  request('P', 'List the attached pools', ({ context: { files } }) => [
    files.pools.join(' ') || 'NO POOLS ATTACHED',
  ]),
  request('LC', 'Keep lower case in input', (session) => foldCase(session, false)),
  request('UC', 'Turn input into upper case', (session) => foldCase(session, true)),
  request('X', 'Switch between $LC and $UC', (session) =>
    foldCase(session, !session.line.foldsCase),
  ),
  {
    ...request('OP', 'Send the operator a message', ({ context, job }, text) => {
      context.site.tellOperator(job, text)
      return ['[OK]']
    }),
    syntax: '$OP message',
    takesText: true,
  },
  {
    ...request('I', 'Interrupt a task that has called Q5ENAMI', ({ line, isBusy }, text) => {
      if (!isBusy) return ['NO PP']
      line.interrupted.raise(line.foldsCase ? text.toUpperCase() : text)
      return []
    }),
    syntax: '$I message',
    takesText: true,
  },
  request('BYE', 'Log out; a running task goes on, and LOGIN comes back to it', logOut),
  request('HELLO', 'Log out, to log in as another user', logOut),
])

/** `line` is without its special character. */
export function answerRequest(session: Session, line: string): string[] {
  const [, word = '', text = ''] = /^(=|\S+) *(.*)$/.exec(line.trimEnd()) ?? []
  const entry = REQUEST_LINES.find(`$${word.toUpperCase()}`)
  return entry && (text === '' || entry.takesText) ? entry.run(session, text) : ['SAY AGAIN']
}
