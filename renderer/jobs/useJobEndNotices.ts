import { formatCount } from '../common/format'
import { useMachines } from '../machines/machinesStore'
import { useOutput } from '../output/outputStore'
import { useNotices } from '../shell/noticesStore'
import { rowOf, type JobRow } from './jobRows'

/** Ends are gathered for this long, so that a thousand small jobs make a few notices. */
const GATHER_MILLISECONDS = 1500
const MOST_NAMED = 3

function describe(ended: readonly JobRow[], aborted: number): string {
  if (ended.length > MOST_NAMED) {
    return `${formatCount(ended.length, 'job')} ended${aborted ? `; ${aborted} aborted` : ''}.`
  }
  return ended
    .map(({ machine, job }) => `${job.id} ${job.name} ${job.state} on ${machine.name}.`)
    .join('\n')
}

/** Tells of the end of each job whose output is not on screen. */
export function useJobEndNotices(): void {
  const notices = useNotices()
  const { shown } = useOutput()
  const gathered: JobRow[] = []

  function tell(): void {
    const ended = gathered.splice(0).filter(({ key }) => !shown.has(key))
    if (ended.length === 0) return
    const aborted = ended.filter(({ job }) => job.state === 'aborted').length
    notices.flash(aborted > 0 ? 'warning' : 'accent', describe(ended, aborted))
  }

  useMachines().onJobEnded((machine, job) => {
    if (gathered.length === 0) setTimeout(tell, GATHER_MILLISECONDS)
    gathered.push(rowOf(machine, job))
  })
}
