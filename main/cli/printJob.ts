import type { Job } from '#kernel/job'
import type { SpoolStream } from '#protocol/jobs'

export interface Origin {
  system: string
  logTitle: string
}

/** Waits for the text to leave, so that a huge listing never piles up in memory. */
function write(text: string): Promise<void> {
  return new Promise((resolve) => process.stdout.write(text, () => resolve()))
}

async function writeStream(
  job: Job,
  stream: SpoolStream,
  encode: (text: string) => string,
): Promise<void> {
  let chunk = job.spool.read(stream, 0)
  while (chunk.text !== '') {
    // An overprinting line is a line of its own; the carriage return before it says what it is.
    await write(encode(chunk.text.replaceAll('\r', '\r\n')))
    chunk = job.spool.read(stream, chunk.next)
  }
}

/** A terminal would obey escape codes. */
function forTerminal(text: string): string {
  return text.replace(/[^\P{Cc}\r\n\f\t]/gu, '\uFFFD')
}

export async function printJob(job: Job, { logTitle }: Origin): Promise<void> {
  const encode = process.stdout.isTTY ? forTerminal : String
  await writeStream(job, 'output', encode)
  if (job.spool.sizes.punch > 0) {
    await write(`\n--- Cards punched by ${job.id} ${job.name} ---\n`)
    await writeStream(job, 'punch', encode)
  }
  await write(`\n--- ${logTitle} of ${job.id} ${job.name} (${job.state}) ---\n`)
  await writeStream(job, 'log', encode)
}

export async function printJobAsJson(job: Job, { system }: Origin): Promise<void> {
  const fields = JSON.stringify({ system, id: job.id, name: job.name, status: job.state })
  await write(fields.slice(0, -1))
  for (const stream of ['output', 'log', 'punch'] as const) {
    await write(`,"${stream}":"`)
    await writeStream(job, stream, (text) => JSON.stringify(text).slice(1, -1))
    await write('"')
  }
  await write('}\n')
}
