import { Errors } from '../fileSystem/errors'
import type { Process } from '../processes/process'

const TROUBLES: Readonly<Record<number, string>> = {
  [Errors.noWriteRing]: 'NO WRITE RING',
  [Errors.paperOut]: 'PAPER OUT',
}

/** Tells the operator that a device needs attention. False if the reply is S or STOP. */
export function askToRetry(process: Process, device: string, error: number): Promise<boolean> {
  const text = `${device} ${TROUBLES[error] ?? 'NOT READY'}`
  const replyPrefix = `REPLY ${process.cpuPinText} `
  process.log(text)
  return process.site.machine.requests.ask(
    process.job,
    {
      text: `${process.cpuPinText}: ${text}`,
      choices: [
        { label: 'Retry', entry: `${replyPrefix}GO` },
        { label: 'Stop', entry: `${replyPrefix}STOP` },
      ],
      reply: (reply) => !/^S(?:TOP)?$/i.test(reply.trim()),
      unattended: () => false,
    },
    process.task,
  )
}
