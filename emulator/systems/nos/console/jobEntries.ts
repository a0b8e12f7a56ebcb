import { Interruption } from '#kernel/interruption'
import type { Job } from '#kernel/job'
import { UserError } from '#media/errors'
import { hasEnded } from '#protocol/jobs'
import { SWITCH_COUNT, switchMask } from '../ccl/scope'
import { headOf } from '../commands/parse'
import { endPause } from '../job/pause'
import type { WaitingFile } from '../site/queues'
import type { Site } from '../site/site'
import { SYSTEM_USER } from '../site/users'
import type { ConsoleEntry, TypedEntry } from './entry'
import { controlPointNamed, incorrectEntry, jobNamed } from './parameters'

/** Of a longer dayfile, the console shows the end. */
const DAYFILE_LINES = 100

function jobEntry(
  name: string,
  help: string,
  run: ConsoleEntry['run'],
  more: Partial<ConsoleEntry> = {},
): ConsoleEntry {
  const syntax = `${name},jsn.`
  return { name, syntax, mostParameters: 1, help, origin: 'reconstructed', run, ...more }
}

function unfinishedJob({ site, parameters }: TypedEntry): Job {
  const job = jobNamed(site, parameters[0])
  if (hasEnded(job.state)) throw new UserError(`${job.id} HAS ENDED.`)
  return job
}

function setSwitches({ site, parameters }: TypedEntry, isOn: boolean): void {
  const [jsn, ...numbers] = parameters
  const controlPoint = controlPointNamed(site, jsn)
  const isSwitch = (text: string): boolean => /^[1-9]$/.test(text) && Number(text) <= SWITCH_COUNT
  if (numbers.length === 0 || !numbers.every(isSwitch)) throw incorrectEntry('A SWITCH IS 1 TO 6')
  for (const mask of numbers.map(Number).map(switchMask)) {
    controlPoint.switches = isOn ? controlPoint.switches | mask : controlPoint.switches & ~mask
  }
  controlPoint.dayfile.message(`OPERATOR ${isOn ? 'ONSW' : 'OFFSW'},${numbers.join(',')}.`)
}

function waitingFiles(site: Site, jsn: string | undefined): WaitingFile[] {
  if (!jsn) throw incorrectEntry('A JSN IS MISSING')
  const files = site.queues.waiting.filter((file) => file.jsn === jsn)
  if (files.length === 0) throw new UserError(`${jsn} HAS NO FILE IN THE WAIT QUEUE.`)
  return files
}

export const JOB_ENTRIES: readonly ConsoleEntry[] = [
  jobEntry('GO', 'Let a job that has paused go on', ({ site, parameters }) => {
    const controlPoint = controlPointNamed(site, parameters[0])
    if (!controlPoint.isPaused) throw new UserError(`${controlPoint.jsn} HAS NOT PAUSED.`)
    endPause(controlPoint)
    site.machine.requests.recheck()
  }),
  jobEntry('PAUSE', 'Make a job wait for GO', ({ site, parameters }) => {
    controlPointNamed(site, parameters[0]).isPaused = true
  }),
  jobEntry(
    'CFO',
    "Give a job's program a text, at word 70B, and let it go on",
    ({ site, parameters, text }) => {
      endPause(controlPointNamed(site, parameters[0]), text)
      site.machine.requests.recheck()
    },
    { syntax: 'CFO,jsn.text' },
  ),
  jobEntry(
    'COMMENT',
    "Put a remark in a job's dayfile",
    ({ site, parameters, text }) => controlPointNamed(site, parameters[0]).dayfile.write(text),
    { syntax: 'COMMENT,jsn.text' },
  ),
  jobEntry('ONSW', "Turn on a job's sense switch", (entry) => setSwitches(entry, true), {
    syntax: 'ONSW,jsn,n.',
    mostParameters: 1 + SWITCH_COUNT,
  }),
  jobEntry('OFFSW', "Turn off a job's sense switch", (entry) => setSwitches(entry, false), {
    syntax: 'OFFSW,jsn,n.',
    mostParameters: 1 + SWITCH_COUNT,
  }),
  jobEntry(
    'DROP',
    "Abort a job's step; its EXIT commands still run",
    (entry) => {
      const job = unfinishedJob(entry)
      const { controlPoints, machine } = entry.site
      if (controlPoints.has(job)) job.interrupt(new Interruption('drop', 'Dropped by the operator'))
      else machine.jobs.cancel(job)
    },
    { isGuarded: true },
  ),
  jobEntry(
    'KILL',
    'End a job at once, with no EXIT commands',
    (entry) => entry.site.machine.jobs.cancel(unfinishedJob(entry)),
    { isGuarded: true },
  ),
  jobEntry(
    'RERUN',
    'Start a job again from its deck',
    ({ site, parameters }) => {
      const job = jobNamed(site, parameters[0])
      if (!hasEnded(job.state) && !job.record.rerunnable) {
        throw new UserError(`${job.id} HAS ASKED FOR NORERUN.`)
      }
      return site.machine.jobs.rerun(job)
    },
    { isGuarded: true },
  ),
  jobEntry('ROLLOUT', 'Hold a job where it stands', (entry) =>
    entry.site.machine.jobs.hold(unfinishedJob(entry)),
  ),
  jobEntry('ROLLIN', 'Release a job that was rolled out', (entry) => {
    const job = unfinishedJob(entry)
    if (job.state === 'waiting')
      throw new UserError(`${job.id} GOES ON WHEN ITS WAIT ENDS. SEE B,O.`)
    entry.site.machine.jobs.release(job)
  }),
  jobEntry('DAYFILE', "Show the end of a job's dayfile", ({ site, parameters }) => {
    const log = jobNamed(site, parameters[0]).spool.readWhole('log').trimEnd()
    return { lines: log === '' ? ['THE DAYFILE IS EMPTY.'] : log.split('\n').slice(-DAYFILE_LINES) }
  }),
  jobEntry(
    'PRINT',
    "Add a job's files in the wait queue to its listing",
    ({ site, parameters }) => {
      const files = waitingFiles(site, parameters[0])
      const job = jobNamed(site, parameters[0])
      for (const line of files.flatMap((file) => file.lines)) job.printer.printWithControl(line)
      job.printer.finish()
      job.recordChanged.raise()
      for (const file of files) site.queues.removeWaiting(file)
    },
    { origin: 'ours' },
  ),
  jobEntry(
    'PURGE',
    "Throw away a job's files in the wait queue",
    ({ site, parameters }) => {
      for (const file of waitingFiles(site, parameters[0])) site.queues.removeWaiting(file)
    },
    { isGuarded: true },
  ),
  {
    name: 'X',
    syntax: 'X.command',
    mostParameters: 0,
    help: `Run one command as a job of the user ${SYSTEM_USER}`,
    origin: 'reconstructed',
    isGuarded: true,
    async run({ site, text }) {
      const { verb } = headOf(text)
      if (!/^[A-Z]/.test(verb)) throw incorrectEntry('X. NEEDS A COMMAND AFTER IT')
      const password = site.users.get(SYSTEM_USER)?.password
      const name = verb === 'USER' ? 'X' : verb.slice(0, 7)
      const command = /[.)]/.test(text) ? text : `${text}.`
      const deck = `${name},SCSY.\nUSER,${SYSTEM_USER},${password}.\n${command}\n`
      const [job] = await site.machine.jobs.submit(deck, 'the console')
      return { lines: [`JSN IS ${job.id}.`] }
    },
  },
]
