import { tabulate } from '#media/text/fields'
import { externalName } from '../fileSystem/fileNames'
import type { Process } from './process'

function stateOf(process: Process): string {
  if (!process.hasStarted) return 'STARTING'
  const { isSuspended, waitingFor } = process.task
  if (isSuspended) return 'SUSPENDED'
  return waitingFor === undefined ? 'READY' : `WAITS FOR ${waitingFor}`
}

export function statusListing(processes: readonly Process[]): string[] {
  return tabulate([
    ['NAME', 'PID', 'PRI', 'USERID', 'JOB', 'PROGRAM FILE', 'STATE'],
    ...processes.map((process) => [
      process.name ?? '',
      process.cpuPinText,
      `${process.priority}`,
      `${process.user.group},${process.user.member}`,
      process.job.id,
      externalName(process.program),
      stateOf(process),
    ]),
  ])
}

/** The process pair directory: the processes that have names. */
export function pairListing(processes: readonly Process[]): string[] {
  const rows = processes.flatMap(({ name, cpuPinText, creator }) =>
    name ? [[name, cpuPinText, '', creator?.name ?? creator?.cpuPinText ?? '']] : [],
  )
  return tabulate([['NAME', 'PRIMARY', 'BACKUP', 'ANCESTOR'], ...rows])
}
