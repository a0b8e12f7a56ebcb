import { Interruption } from '#kernel/interruption'
import type { Job } from '#kernel/job'
import type { Terminal } from '#kernel/terminal'
import { UserError } from '#media/errors'
import { readCards } from '#media/text/cards'
import type { JobResult } from '#protocol/jobs'
import { CARD_RULES } from '../deck/reader'
import { DeckTerminal, PaneTerminal } from '../devices/homeTerminal'
import { systemFile } from '../processes/launch'
import { Process } from '../processes/process'
import { whenBlocked } from '../processes/whenBlocked'
import type { Site } from '../site'
import { CommandFailure, Interpreter } from './interpreter'
import { Session } from './session'

function startComint(session: Session): Interpreter {
  const { site, job } = session
  const cpuPin = site.processes.freeCpuPin(0)
  if (cpuPin === undefined) throw new UserError('Processor 0 has no room for another process')
  const process = new Process({ session, program: systemFile('COMINT'), cpuPin })
  process.begin(job.task)
  site.processes.add(process)
  job.update({ owner: session.user.name })
  return new Interpreter(process)
}

function children({ site, job }: Process): Process[] {
  return site.processes.of(job).filter((process) => process.creator)
}

/** At the end of the deck: waits for the processes still at work, and stops idle servers. */
async function finishChildren(comint: Process): Promise<void> {
  const { changed } = comint.site.processes
  for (;;) {
    const idle = await comint.task.waitUntil('its processes to end', changed, () => {
      const left = children(comint)
      return left.every((process) => process.isIdleServer) ? left : undefined
    })
    if (idle.length === 0) return
    // One of them may have been sent a message since.
    if (idle.every((process) => process.isIdleServer)) await stopChildren(comint)
  }
}

/** It waits outside COMINT's task, which cannot wait once the job has been killed. */
async function stopChildren(comint: Process): Promise<void> {
  for (let left = children(comint); left.length > 0; left = children(comint)) {
    for (const process of left) if (!process.wasStopped) process.stop()
    await comint.site.processes.changed.next()
  }
}

/** Aborts a job whose processes all wait for each other, when nothing outside can wake them. */
function watchForDeadlock(comint: Process): () => void {
  const { site, job, session } = comint
  const { jobs, requests, attended } = site.machine
  const isDeadlocked = (): boolean => {
    const waiting = children(comint)
    if (waiting.length === 0 || requests.pending.length > 0) return false
    if (!jobs.executing.every((each) => each.isBlocked && each.state === 'waiting')) return false
    // A person at a terminal, or a job yet to come, can still call a server or free a lock.
    const isAlone = site.machine.terminals.every((terminal) => !terminal.job)
    return !attended || (isAlone && !waiting.every((process) => process.isIdleServer))
  }
  return whenBlocked(job, site.machine.scheduler, () => {
    if (!isDeadlocked()) return
    for (const { description, task } of children(comint)) {
      session.log(`DEADLOCK: ${description} waits for ${task.waitingFor}`)
    }
    job.interrupt(new Interruption('kill', 'Deadlock: no process of the job can go on'))
  })
}

async function conclude(comint: Process, work: () => Promise<void>): Promise<JobResult> {
  const { site, job, session } = comint
  let failure: Error | undefined
  try {
    await work()
  } catch (error) {
    const isExpected = [CommandFailure, Interruption, UserError].some(
      (kind) => error instanceof kind,
    )
    if (!isExpected) throw error
    failure = error as Error
    if (!(failure instanceof CommandFailure)) session.log(failure.message)
    job.update({ reason: failure.message })
  } finally {
    await stopChildren(comint)
    comint.files.closeAll()
    site.processes.remove(comint)
  }
  const result = failure ? 'aborted' : 'completed'
  session.log(`JOB ${result.toUpperCase()}`)
  site.machine.console.write(`JOB ${job.id} ${job.name} ${result.toUpperCase()}`)
  return result
}

export async function runJob(site: Site, job: Job): Promise<JobResult> {
  const cards = readCards(job.deck, CARD_RULES)
  const comint = startComint(new Session(site, job, (paper) => new DeckTerminal(cards, paper)))
  const stopWatching = watchForDeadlock(comint.process)
  site.machine.console.write(`JOB ${job.id} ${job.name} STARTED`)
  return conclude(comint.process, async () => {
    try {
      await comint.run()
      await finishChildren(comint.process)
    } finally {
      stopWatching()
    }
  })
}

/** Starts a command interpreter on a terminal whenever a line is typed at it while it has none. */
export function attendTerminal(site: Site, pane: Terminal): void {
  pane.write('GUARDIAN. Type a command to start; HELP lists them.\n:')
  pane.typed.listen(() => {
    if (pane.job) return
    pane.job = site.machine.jobs.startSession('COMINT', pane.name, async (job) => {
      const terminal = new PaneTerminal(pane, job)
      const comint = startComint(new Session(site, job, () => terminal))
      const stopListening = pane.breakPressed.listen(() => {
        if (!terminal.passBreak()) comint.takeBreak()
      })
      try {
        return await conclude(comint.process, () => comint.run())
      } finally {
        stopListening()
        pane.write('\nCOMINT has ended. Type a command to start again.\n:')
      }
    })
  })
}
