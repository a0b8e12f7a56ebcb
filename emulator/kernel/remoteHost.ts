// What machines say to each other through `callRemote`: requests on permanent files, in the
// answering system's own control language, and files for its queues.
import { z } from 'zod'
import { UserError } from '#media/errors'
import type { Job } from './job'
import type { Machine } from './machine'

/** A transfer is one message, so it must fit in both machines' memory with room to spare. */
export const MAX_TRANSFER_BYTES = 32 * 1024 * 1024
export const MAX_DIRECTIVES = 100

const directives = z.array(z.string().max(4096)).max(MAX_DIRECTIVES)

/** Lines of text, records of bytes, or bare bytes. Bytes are in base 64. */
const remoteFile = z.discriminatedUnion('format', [
  z.object({ format: z.literal('text'), groups: z.array(z.array(z.string())) }),
  z.object({ format: z.literal('records'), groups: z.array(z.array(z.base64())) }),
  z.object({ format: z.literal('bytes'), data: z.base64() }),
])

export const queueFile = z.object({
  name: z.string().max(8),
  /** A listing is text with carriage control in column 1. */
  queue: z.enum(['input', 'print', 'punch']),
  groups: z.array(z.array(z.string())),
  directives,
  /**
   * For a job, where its listing goes: to the host that runs it, back to the sender's print queue,
   * or into the answer, which then comes only when the job has ended.
   */
  listing: z.enum(['stays', 'returns', 'answers']).optional(),
})

const remoteRequest = z.discriminatedUnion('type', [
  z.object({
    type: z.literal('files'),
    directives,
    format: z.enum(['text', 'records', 'bytes']),
    /** Text needs all of ASCII, on a host whose usual character set is smaller. */
    isAscii: z.boolean().optional(),
    file: remoteFile.optional(),
  }),
  z.object({ type: z.literal('queue'), file: queueFile }),
])

const remoteAnswer = z.object({
  /** `wants file`: nothing has been done, and the request should come again with its file. */
  outcome: z.enum(['done', 'refused', 'wants file']),
  /** For the sender's log. */
  messages: z.array(z.string()),
  file: remoteFile.optional(),
})

export type RemoteFile = z.infer<typeof remoteFile>
export type QueueFile = z.infer<typeof queueFile>
export type RemoteRequest = z.infer<typeof remoteRequest>
export type FilesRequest = Extract<RemoteRequest, { type: 'files' }>
export type RemoteAnswer = z.infer<typeof remoteAnswer>

function read<Message>(schema: z.ZodType<Message>, message: unknown): Message {
  const parsed = schema.safeParse(message)
  if (!parsed.success) throw new UserError('The message is not in the remote host protocol')
  return parsed.data
}

export function readRemoteRequest(message: unknown): RemoteRequest {
  return read(remoteRequest, message)
}

/** Rejects if the other machine is down. */
export async function askRemoteHost(
  machine: Machine,
  system: string,
  request: RemoteRequest,
): Promise<RemoteAnswer> {
  return read(remoteAnswer, await machine.callRemote(system, request))
}

/** Roughly, for comparing with MAX_TRANSFER_BYTES. */
export function sizeOfGroups(groups: readonly (readonly string[])[]): number {
  let size = 0
  for (const group of groups) for (const record of group) size += record.length + 1
  return size
}

function withCarriageControl(line: string): string[] {
  const [first, ...overprinted] = line.split('\r')
  const top = first.startsWith('\f') ? `1${first.slice(1)}` : ` ${first}`
  return [top, ...overprinted.map((text) => `+${text}`)]
}

/** A job's printed output and then, on a new page, its log, as a listing to send. */
export function listingOf({ spool, printer }: Job): string[] {
  printer.finish()
  spool.flush()
  if (spool.sizes.output + spool.sizes.log > MAX_TRANSFER_BYTES) {
    return [
      ` THE OUTPUT IS OVER ${MAX_TRANSFER_BYTES / 2 ** 20} MB, AND STAYS WITH THE HOST THAT RAN THE JOB.`,
    ]
  }
  const text = `${spool.readWhole('output')}\f${spool.readWhole('log')}`
  return text.replace(/\n$/, '').split('\n').flatMap(withCarriageControl)
}

/** Prints or punches a file from another host, as a job of its own that has no deck. */
export function startOutputJob(machine: Machine, file: QueueFile, source: string): Job {
  return machine.jobs.startSession(file.name, source, async (job) => {
    for (const line of file.groups.flat()) {
      if (file.queue === 'punch') job.punch(line)
      else job.printer.printWithControl(line)
      if (job.task.shouldYield) await job.task.yield()
    }
    job.log(`${file.queue === 'punch' ? 'Punched' : 'Printed'} for ${source}.`)
    return 'completed'
  })
}
