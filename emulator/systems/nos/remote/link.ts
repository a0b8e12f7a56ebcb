import {
  askRemoteHost,
  type QueueFile,
  type RemoteAnswer,
  type RemoteRequest,
} from '#kernel/remoteHost'
import { messageOf } from '#media/errors'
import { foldCase } from '#media/text/cards'
import { argumentError } from '../commands/parameters'
import { FileWriter } from '../files/writer'
import type { ControlPoint } from '../job/controlPoint'
import { StepAbort } from '../job/stepAbort'
import { readText } from './transfer'

/** The site's other machines, by logical identifier. */
const HOSTS = new Map([['CYB', 'vsos']])

export const QUEUE_CODES = {
  IN: { queue: 'input', listing: 'returns' },
  IX: { queue: 'input', listing: 'stays' },
  LP: { queue: 'print' },
  PR: { queue: 'print' },
  CP: { queue: 'punch' },
  PU: { queue: 'punch' },
} as const satisfies Record<string, Pick<QueueFile, 'queue' | 'listing'>>

export function lidOf(text: string | undefined): string {
  if (text && HOSTS.has(text)) return text
  throw argumentError(`ST MUST NAME A REMOTE HOST - ${[...HOSTS.keys()].join(' ')}`)
}

export function lidOfSystem(system: string): string | undefined {
  return [...HOSTS].find(([, each]) => each === system)?.[0]
}

/** Sends a request, and logs what the host has to say. */
export async function ask(
  { machine, job, dayfile }: ControlPoint,
  lid: string,
  request: RemoteRequest,
): Promise<RemoteAnswer> {
  const asking = askRemoteHost(machine, HOSTS.get(lid) ?? '', request).catch(messageOf)
  const answer = await job.task.waitFor(asking, `remote host ${lid}`)
  if (typeof answer === 'string')
    throw new StepAbort(`${lid} IS NOT RESPONDING.\n${foldCase(answer)}.`)
  for (const message of answer.messages) dayfile.message(`${lid} - ${message}`)
  return answer
}

export function refusal(lid: string): StepAbort {
  return new StepAbort(`THE REQUEST FAILED AT ${lid}.`)
}

export interface Queueing {
  file: string
  lid: string
  code: keyof typeof QUEUE_CODES
  isAscii?: boolean
  directives?: string[]
  /** Wait for the job to end, and put its listing on this file. */
  listFile?: string
}

/** Sends a copy of a local file to a queue of another host. */
export async function sendToQueue(controlPoint: ControlPoint, queueing: Queueing): Promise<void> {
  const { file: name, lid, code, directives = [], listFile } = queueing
  const groups = await readText(controlPoint, name, queueing)
  if (groups.length === 0) throw new StepAbort(`${name} EMPTY.`, 'PPE')
  const file: QueueFile = { name, groups, directives, ...QUEUE_CODES[code] }
  if (listFile) file.listing = 'answers'
  const answer = await ask(controlPoint, lid, { type: 'queue', file })
  if (listFile && answer.file?.format === 'text') {
    const writer = new FileWriter(controlPoint, listFile)
    await writer.writeLines(answer.file.groups.flat())
    await writer.endRecord()
  }
  if (answer.outcome !== 'done') throw refusal(lid)
}
