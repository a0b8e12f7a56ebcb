import type { Job } from '#kernel/job'
import type { JobCard } from '#kernel/system'
import { UserError } from '#media/errors'
import { deckOf, groupsOf, readDeck } from '../deck/reader'
import type { Site } from '../site/site'
import { StatementError } from '../statements/statementError'
import { INVALID_JOB_CARD, planJob } from './jobPlan'
import type { Route } from './outputQueue'

/** In the input queue at once; with no operator to stop a job that submits itself, in all. */
const MOST_SUBMITTED = 200

export interface Submission {
  groups: string[][]
  source: string
  route: Route
  /** In place of the job statement's. */
  name?: string
}

/** Puts a file in the input queue. A job whose user is not valid is refused here and now. */
export async function submitJob(site: Site, submission: Submission): Promise<Job> {
  const { groups, source, route, name } = submission
  const { machine, inputQueue, outputQueue } = site
  const card = cardOf(groups, source)
  const plan = planJob(site, groupsOf(card.text)[0])
  if ('refusal' in plan && !plan.isUserValid) throw new StatementError(plan.refusal.join(' - '))
  const count = machine.attended ? machine.jobs.queued.length : inputQueue.submittedCount++
  if (count >= MOST_SUBMITTED)
    throw new StatementError('MAXIMUM PERMISSIBLE NUMBER OF JOBS EXCEEDED')

  const { jobs, stored } = machine.jobs.enqueue([{ ...card, name: name ?? card.name }], source)
  // The job must not start before its route is on record.
  const [job] = jobs
  outputQueue.setRoute(job, route)
  await stored
  return job
}

/** The file goes through the card reader, so a record that is `*EOR` ends a group too. */
function cardOf(groups: string[][], source: string): JobCard {
  let cards: JobCard[]
  try {
    cards = readDeck(deckOf(groups))
  } catch (error) {
    throw error instanceof UserError ? new StatementError(`${source}: ${error.message}`) : error
  }
  if (cards.length === 0) throw new StatementError(INVALID_JOB_CARD)
  if (cards.length > 1) throw new StatementError('THE FILE HOLDS MORE THAN ONE JOB')
  return cards[0]
}
