import type { Job } from '#kernel/job'
import { UserError } from '#media/errors'
import { hasEnded } from '#protocol/jobs'
import type { ControlPoint } from '../job/controlPoint'
import type { Site } from '../site/site'

export function incorrectEntry(reason: string): UserError {
  return new UserError(`INCORRECT ENTRY. ${reason}.`)
}

/** The job with this job sequence name, in a queue, executing or ended. */
export function jobNamed(site: Site, jsn: string | undefined): Job {
  if (!jsn) throw incorrectEntry('A JSN IS MISSING')
  const job = site.machine.jobs.withId(jsn)
  if (!job) throw new UserError(`JSN ${jsn} NOT FOUND.`)
  return job
}

export function controlPointNamed(site: Site, jsn: string | undefined): ControlPoint {
  const job = jobNamed(site, jsn)
  const controlPoint = site.controlPoints.get(job)
  if (controlPoint) return controlPoint
  throw new UserError(`${job.id} ${hasEnded(job.state) ? 'HAS ENDED' : 'HAS NOT STARTED'}.`)
}

/** The unit that `50`, `050`, `NT050` or `EQ=50` names. */
export function unitNamed(site: Site, est: string | undefined): string {
  if (!est) throw incorrectEntry('AN EST ORDINAL IS MISSING')
  const wanted = est.replace(/^EQ=?/, '')
  const ordinal = wanted.padStart(3, '0')
  const unit = site.machine.units.find(({ name }) => name === wanted || name.slice(2) === ordinal)
  if (!unit) throw new UserError(`EQUIPMENT ${wanted} NOT FOUND. E,A. LISTS IT ALL.`)
  return unit.name
}
