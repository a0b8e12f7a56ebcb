import type { Job } from '#kernel/job'
import type { Site } from '../site/site'

/** The start of the reason for a wait on a remote host. Its LID follows. */
export const WAITING_FOR_HOST = 'WAIT MF '
export const WAITING_FOR_TERMINAL = 'a line from the terminal'

/** What `$S` answers. */
export function programStateOf({ machine, contexts }: Site, job: Job): string {
  const request = machine.requests.pending.find((each) => each.job === job)
  const { waitingFor } = job
  if (job.state === 'suspended') return 'SUSP OPER'
  if (job.record.step === '') return 'NIL'
  if (waitingFor === undefined) return 'RUNNING'
  if (request) return request.question.tape ? 'WAIT TPE' : 'RCV OPER'
  if (waitingFor.startsWith(WAITING_FOR_HOST)) return waitingFor
  if (waitingFor === WAITING_FOR_TERMINAL) return 'RCV CNTR'
  return contexts.get(job)?.programState ?? 'SUSP SYS'
}
