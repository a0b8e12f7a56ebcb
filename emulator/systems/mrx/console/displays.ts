import type { Job } from '#kernel/job'
import type { Display } from '#kernel/system'
import { messageOf } from '#media/errors'
import { tabulate, timeOfDay } from '#media/text/fields'
import { hasEnded } from '#protocol/jobs'
import { calendarDate } from '../calendar'
import { catalogLines } from '../disc/packCatalog'
import type { Site } from '../supervisor/site'
import { READER_UNIT } from '../unitRecord/hopper'

/** The window's list of jobs has the older ones. */
const RECENT_JOBS = 20

function table(heading: string[], rows: string[][], empty: string): string[] {
  return rows.length > 0 ? tabulate([heading, ...rows]) : [empty]
}

function jobs({ partitions, machine }: Site): string[] {
  const now = new Date(machine.clock.now())
  const rows = partitions.all.map(({ name, job, isStopped }) => {
    if (!job) return [name, '', '', '', isStopped ? 'STOPPED' : 'IDLE']
    const { id, step, state, cpuMilliseconds, reason } = job.summarise()
    const shown = state.toUpperCase() + (isStopped ? ', THEN STOPS' : '')
    return [name, id, job.name, step, shown, (cpuMilliseconds / 1000).toFixed(2), reason.trim()]
  })
  return [
    `MRX/OS  DATE ${calendarDate(now)}  TIME ${timeOfDay(now)}  ${machine.jobs.queued.length} QUEUED`,
    ...tabulate([['', 'ID', 'JOB', 'STEP', 'STATE', 'CPU', 'WAITS FOR'], ...rows]),
  ]
}

function queues({ machine }: Site): string[] {
  const waiting = machine.jobs.queued.map(({ id, name, record, state }) => {
    return [id, name, record.owner, `${record.priority}`, state.toUpperCase(), record.reason]
  })
  const output = (queue: string, stream: 'output' | 'punch'): string[] => {
    const hasOutput = (job: Job): boolean => hasEnded(job.state) && job.spool.sizes[stream] > 0
    const rows = machine.jobs.recent
      .filter(hasOutput)
      .slice(-RECENT_JOBS)
      .map(({ id, name, state, spool }) => [
        id,
        name,
        state.toUpperCase(),
        `${spool.sizes[stream]}`,
      ])
    return ['', `${queue} QUEUE`, ...table(['ID', 'JOB', 'END', 'BYTES'], rows, 'EMPTY')]
  }
  return [
    'INPUT QUEUE',
    ...table(['ID', 'JOB', 'USER', 'PRIORITY', 'STATE', 'BECAUSE'], waiting, 'EMPTY'),
    ...output('PRINT', 'output'),
    ...output('PUNCH', 'punch'),
  ]
}

function units({ machine, hopper }: Site): string[] {
  const rows = machine.units.map((unit) => {
    if (unit.kind === 'pack') {
      const { name = '', path = '', readOnly } = unit.pack ?? {}
      const state = readOnly ? 'READ-ONLY' : 'READY'
      return [unit.name, 'DISC', name, unit.pack ? state : 'EMPTY', '', path]
    }
    const { vsn, ring, path = '' } = unit.reel ?? {}
    const state = ring ? 'RING IN' : 'NO RING'
    return [unit.name, 'TAPE', vsn ?? '', unit.reel ? state : 'EMPTY', unit.job ?? '', path]
  })
  return tabulate([
    ['UNIT', 'DEVICE', 'VOLUME', 'STATE', 'JOB', 'PATH'],
    ...rows,
    [READER_UNIT, 'READER', hopper.names.join(), 'READY'],
    ['LP', 'PRINTER', '', 'READY'],
    ['CP', 'PUNCH', '', 'READY'],
  ])
}

function requests({ machine }: Site): string[] {
  const lines = machine.requests.pending.map(
    ({ question, job }) => `${question.text}  (${job.name})`,
  )
  return lines.length > 0 ? lines : ['NO REQUESTS']
}

function catalog({ machine }: Site): string[] {
  return machine.packs.mounted.flatMap((mounted) => {
    try {
      return [...catalogLines(mounted), '']
    } catch (error) {
      return [`VOLUME ${mounted.name}: ${messageOf(error)}`, '']
    }
  })
}

export const DISPLAYS = {
  JOBS: { title: 'Partitions', render: jobs },
  QUEUE: { title: 'Queues', render: queues },
  UNITS: { title: 'Units', render: units },
  REQUESTS: { title: 'Requests', render: requests },
  CATALOG: { title: 'Catalog', render: catalog },
}

export function displaysOf(site: Site): Display[] {
  return Object.entries(DISPLAYS).map(([name, { title, render }]) => ({
    name,
    title,
    render: () => render(site),
  }))
}
