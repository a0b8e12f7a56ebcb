import { externalName } from '../fileSystem/fileNames'
import type { Process } from './process'

function stateOf(process: Process): string {
  if (!process.hasStarted) return 'STARTING'
  const { isSuspended, waitingFor } = process.task
  if (isSuspended) return 'SUSPENDED'
  return waitingFor === undefined ? 'READY' : `WAITS FOR ${waitingFor}`
}

export function statusListing(processes: readonly Process[]): string[] {
  const row = (...cells: string[]): string =>
    cells.map((cell, index) => cell.padEnd([7, 7, 4, 8, 5, 26, 0][index])).join(' ')
  return [
    row('NAME', 'PID', 'PRI', 'USERID', 'JOB', 'PROGRAM FILE', 'STATE'),
    ...processes.map((process) =>
      row(
        process.name ?? '',
        process.cpuPinText,
        `${process.priority}`,
        `${process.user.group},${process.user.member}`,
        process.job.id,
        externalName(process.program),
        stateOf(process),
      ),
    ),
  ]
}

/** The process pair directory: the processes that have names. */
export function pairListing(processes: readonly Process[]): string[] {
  const row = (...cells: string[]): string => cells.map((cell) => cell.padEnd(9)).join('')
  return [
    row('NAME', 'PRIMARY', 'BACKUP', 'ANCESTOR'),
    ...processes.flatMap(({ name, cpuPinText, creator }) =>
      name ? row(name, cpuPinText, '', creator?.name ?? creator?.cpuPinText ?? '') : [],
    ),
  ]
}
