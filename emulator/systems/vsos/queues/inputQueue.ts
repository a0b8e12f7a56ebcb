import type { Job } from '#kernel/job'
import { groupsOf } from '../deck/reader'
import { MACHINE_BLOCKS, type Limits } from '../site/categories'
import type { Site } from '../site/site'
import { planJob, type JobPlan } from './jobPlan'

/** Working sets may add up to twice the memory, and time limits to a week. */
const MOST_COMMITTED_BLOCKS = 2 * MACHINE_BLOCKS
const MOST_COMMITTED_SECONDS = 604_800

/** The input queue manager. The kernel keeps the queue itself, in order of priority and age. */
export class InputQueue {
  private readonly plans = new WeakMap<Job, JobPlan>()
  /** Jobs that other jobs have submitted since the machine started. */
  submittedCount = 0

  constructor(private readonly site: Site) {
    site.machine.jobs.created.listen((job) => {
      const plan = job.spool.sizes.deck > 0 ? this.planOf(job) : undefined
      if (!plan || 'refusal' in plan) return
      job.update({ owner: plan.identity.user.number, priority: plan.limits.priority })
    })
  }

  /** Made as the job enters the queue, so a later change of password or limits does not undo it. */
  planOf(job: Job): JobPlan {
    const plan = this.plans.get(job) ?? planJob(this.site, groupsOf(job.deck)[0])
    this.plans.set(job, plan)
    return plan
  }

  /** Undefined for a session, and for a job that has been refused. */
  limitsOf(job: Job): Limits | undefined {
    if (job.spool.sizes.deck === 0) return undefined
    const plan = this.planOf(job)
    return 'limits' in plan ? plan.limits : undefined
  }

  /** Why a job cannot start: Q's status word, and what it means. A refused job starts, to say why. */
  obstacleTo(job: Job): string | undefined {
    const limits = this.limitsOf(job)
    const category = limits && this.site.findCategory(limits.category)
    if (!limits || !category) return undefined
    const { name } = category
    if (!category.isOn) return `JOFF (category ${name} is off)`
    if (limits.time > category.maxTime) return `MXTL (${name} now allows less time)`
    if (limits.workingSet > category.maxWorkingSet) return `MXWS (${name} now allows less memory)`
    if (limits.largePages > category.maxLargePages) return `MXLP (${name} now allows fewer pages)`
    if (limits.tapes > 0 && !this.site.settings.tapesAreOn) return 'MXNT (tapes are off)'

    const running = this.committed()
    const totalOf = (key: 'tapes' | 'workingSet' | 'time'): number =>
      running.reduce((total, each) => total + each[key], limits[key])
    const drives = this.site.machine.tapes.all.length
    if (running.filter((each) => each.category === name).length >= category.maxJobs) {
      return `JMAX (${name} runs ${category.maxJobs} at a time)`
    }
    if (totalOf('tapes') > drives) return `MXNT (${limits.tapes} of the ${drives} tape drives)`
    if (totalOf('workingSet') > MOST_COMMITTED_BLOCKS) return 'MXMO (memory is fully committed)'
    if (totalOf('time') > MOST_COMMITTED_SECONDS) return 'MXRR (time is fully committed)'
    return undefined
  }

  private committed(): Limits[] {
    return this.site.machine.jobs.executing.flatMap((job) => {
      const granted = this.limitsOf(job)
      const tapes = this.site.contexts.get(job)?.files.tapes.reserved
      return granted ? { ...granted, tapes: tapes ?? granted.tapes } : []
    })
  }
}
