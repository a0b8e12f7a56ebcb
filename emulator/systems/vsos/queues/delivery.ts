import { askRemoteHost, startOutputJob, type QueueFile } from '#kernel/remoteHost'
import { messageOf } from '#media/errors'
import { Printer } from '#media/printer'
import { deckOf } from '../deck/reader'
import { HostDirectory } from '../remote/hostDirectory'
import { findHost, isTurnedOff } from '../remote/lids'
import type { Site } from '../site/site'
import { StatusError } from '../status'

const ENDINGS: Record<QueueFile['queue'], string> = { input: 'job', print: 'lst', punch: 'pun' }

/** Why a file is still in the output queue: Q's status, and anything more that is known. */
export interface Holdup {
  status: string
  detail?: string
}

function printed(lines: readonly string[]): string {
  const pieces: string[] = []
  const printer = new Printer((text) => pieces.push(text))
  for (const line of lines) printer.printWithControl(line)
  printer.finish()
  return pieces.join('')
}

function saveIn(directory: HostDirectory, jdn: string, file: QueueFile): void {
  const nameOf = (copy: number): string =>
    `${file.name}-${jdn}${copy > 1 ? `-${copy}` : ''}.${ENDINGS[file.queue]}`
  let copy = 1
  while (directory.has(nameOf(copy))) copy++
  const text = file.queue === 'print' ? printed(file.groups.flat()) : deckOf(file.groups)
  directory.store(nameOf(copy), text)
}

/** Why nothing can be sent to a LID at present. */
export function holdupAt(site: Site, lid: string): Holdup | undefined {
  if (!site.settings.outputIsOn) return { status: 'OUTPUT IS OFF' }
  if (isTurnedOff(site, lid)) return { status: 'DESTINATION LID DISABLED' }
  return findHost(site, lid) ? undefined : { status: 'DESTINATION NOT RESPONDING' }
}

/** QTF: hands a queue file to its host. It never throws. */
export async function deliver(
  site: Site,
  { lid, jdn }: { lid: string; jdn: string },
  file: QueueFile,
): Promise<Holdup | undefined> {
  const host = findHost(site, lid)
  try {
    if (host?.kind === 'directory') saveIn(new HostDirectory(host.pack), jdn, file)
    else if (host?.kind === 'machine') {
      const answer = await askRemoteHost(site.machine, host.system, { type: 'queue', file })
      if (answer.outcome !== 'done') {
        return { status: 'DESTINATION REJECTING FILE', detail: answer.messages.join(' ') }
      }
    } else startOutputJob(site.machine, file, `job ${jdn}`)
    return undefined
  } catch (error) {
    const isRefusal = error instanceof StatusError
    const status = isRefusal ? 'DESTINATION REJECTING FILE' : 'DESTINATION NOT RESPONDING'
    return { status, detail: messageOf(error) }
  }
}
