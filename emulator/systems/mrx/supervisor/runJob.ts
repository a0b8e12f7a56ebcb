import type { Job } from '#kernel/job'
import type { JobResult } from '#protocol/jobs'
import { consoleLine } from '../console/operator'
import { describeFault } from '../controlLanguage/controlCards'
import type { Action } from '../controlLanguage/jobPlan'
import { planOfDeck } from '../controlLanguage/readDeck'
import { RunningJob } from './runningJob'
import { runStep, stepTitle } from './runStep'
import type { Site } from './site'
import { logFailure } from './step'

/** A deck of the wrong kind altogether has an error on every card. */
const MAX_LOGGED_FAULTS = 50

/** Copies the control cards, each with its diagnostics, to the log as the job comes to them. */
class Echo {
  private nextStatement = 0
  private nextFault = 0

  constructor(private readonly job: RunningJob) {}

  upTo(line: number): void {
    const { job } = this
    const { statements, faults } = job.plan
    for (; this.nextStatement < statements.length; this.nextStatement++) {
      const { cards } = statements[this.nextStatement]
      if (cards[0].line >= line) return
      if (this.nextFault === MAX_LOGGED_FAULTS) return job.log('THE REST OF THE DECK IS NOT LISTED')
      for (const { text } of cards) job.log(text)
      const last = cards[cards.length - 1].line
      while (this.nextFault < MAX_LOGGED_FAULTS && faults[this.nextFault]?.line <= last) {
        job.log(describeFault(faults[this.nextFault++]))
      }
    }
  }
}

/** Returns whether the job goes on. */
async function perform(job: RunningJob, action: Action): Promise<boolean> {
  const { operator } = job
  if (action.kind === 'step') return (await runStep(job, action)) === 'HALT'
  if (action.kind === 'set') {
    job.date = action.date
    return true
  }
  const message = { source: job.partition?.name, isDirective: action.pause, text: action.text }
  try {
    if (action.pause)
      await operator.wait(job, await operator.prompt(job, message, () => {}, ['GO']))
    else operator.tell(job, message)
    return true
  } catch (error) {
    logFailure(job, error)
    return false
  }
}

async function runActions(job: RunningJob): Promise<boolean> {
  const { actions, faults, statements } = job.plan
  const echo = new Echo(job)
  const lastCard = statements.findLast(({ verb }) => verb === 'EOJ')?.cards[0].line ?? Infinity
  let goesOn = faults.every(({ severity }) => severity !== 'error')
  let furthest = 0
  for (const [index, { line, action }] of goesOn ? actions.entries() : []) {
    furthest = Math.max(furthest, line)
    // A //TELL among a step's cards comes before it here, though its card comes after.
    const next = actions.slice(index + 1, index + 3).find((each) => each.line > furthest)
    echo.upTo(next?.line ?? lastCard)
    if (goesOn) goesOn = await perform(job, action)
    else if (action.kind === 'step') job.log(`${stepTitle(action)} BYPASSED`)
  }
  echo.upTo(Infinity)
  return goesOn
}

export async function runJob(site: Site, kernelJob: Job): Promise<JobResult> {
  const job = new RunningJob(site, kernelJob, planOfDeck(kernelJob.deck))
  const { machine, partition, plan } = job
  const announce = (text: string): void =>
    machine.console.write(consoleLine({ isDirective: false, text: `JOB ${job.name} ${text}` }))
  if (partition) announce(`STARTED IN ${partition.name}`)
  let isCompleted: boolean
  try {
    isCompleted = await runActions(job)
  } finally {
    job.discs.endJob()
  }
  for (const [name, cards] of plan.isDataDeck && isCompleted ? plan.dataFiles : []) {
    job.operator.tell(job, `DECK ${name} IS IN THE READER`)
    site.hopper.load(name, cards)
  }
  const result = isCompleted ? 'completed' : 'aborted'
  job.log(`JOB ${job.name} ${result.toUpperCase()}`)
  if (partition) announce(result.toUpperCase())
  return result
}
