import type { JobContext } from '../job/context'

/** A system second is a million of these. */
const UNITS_PER_MILLISECOND = 1000

function usageLine(title: string, value: number | string): string {
  return `${title.padEnd(40)} ${String(value).padStart(14)}`
}

export function timeUnitsLine(milliseconds: number): string {
  return usageLine('SYSTEM TIME UNITS (STU)', (milliseconds * UNITS_PER_MILLISECOND).toFixed(3))
}

/** What has gone to the current project, if there is one. */
export function chargeLines({ account, project, job, chargedFrom }: JobContext): string[] {
  if (project === '') return []
  const units = (job.cpuMilliseconds - chargedFrom) * UNITS_PER_MILLISECOND
  return [usageLine(`CHARGE,${account},${project}`, units.toFixed(3))]
}

/** SUMMARY's lines: only those that are not zero. */
export function summaryLines(context: JobContext): string[] {
  const { job, usage } = context
  const seconds = job.cpuMilliseconds / 1000
  const memory = [
    usageLine('USER MEMORY USAGE BLOCKS * (SECS)', usage.blockSeconds.toFixed(6)),
    usageLine('USER AVERAGE WORKING SET SIZE (BLOCKS)', Math.ceil(usage.blockSeconds / seconds)),
  ]
  const counters = [
    ['NUMBER OF VIRTUAL SYSTEM REQUESTS', usage.systemRequests],
    ['NUMBER OF DISK I/O REQUESTS', usage.diskRequests],
    ['NUMBER OF DISK SECTORS TRANSFERRED', Math.ceil(usage.diskSectors)],
  ] as const
  return [
    ...chargeLines(context),
    timeUnitsLine(job.cpuMilliseconds),
    usageLine('USER CPU TIME (SECS)', seconds.toFixed(6)),
    ...(usage.blockSeconds > 0 ? memory : []),
    ...counters.filter(([, count]) => count > 0).map(([title, count]) => usageLine(title, count)),
  ]
}
