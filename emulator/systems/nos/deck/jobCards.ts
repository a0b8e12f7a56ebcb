import type { JobCard } from '#kernel/system'
import { UserError } from '#media/errors'
import { faultError } from '#media/text/cards'
import { headOf } from '../commands/parse'
import { DEFAULT_PRIORITY, readJobCommand } from '../job/jobCommand'
import { readLogin } from '../job/login'
import { unlessAborted } from '../job/stepAbort'
import { splitDeck } from './reader'

/** The jobs in a deck. One whose first commands are wrong is still a job, and fails when it runs. */
export function readDeck(text: string): JobCard[] {
  const { lines, jobs, faults } = splitDeck(text)
  if (faults.length > 0) throw faultError(faults[0], faults.length - 1)
  if (jobs.length === 0) throw new UserError('line 1: the deck has no job command')
  return jobs.map(({ records, firstLine, lastLine }) => {
    const [jobCommand, userCommand = ''] = records[0].cards.map((card) => card.text)
    return {
      name: headOf(jobCommand).verb.slice(0, 7) || 'JOB',
      text: jobs.length === 1 ? text : `${lines.slice(firstLine - 1, lastLine).join('\n')}\n`,
      owner: unlessAborted(() => readLogin(userCommand).name),
      priority: unlessAborted(() => readJobCommand(jobCommand).priority) ?? DEFAULT_PRIORITY,
      rerunnable: true,
    }
  })
}
