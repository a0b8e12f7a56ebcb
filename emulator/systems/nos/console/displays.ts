import type { Job } from '#kernel/job'
import type { UnitStatus } from '#protocol/units'
import { octal } from '../cpu/word'
import { clockText } from '../job/timeText'
import type { Delivery } from '../site/queues'
import type { Site } from '../site/site'
import { columns } from './columns'
import type { ConsoleDisplay } from './entry'

/** A job that waits for the operator, or for another job, gives up its memory. */
function isRolledOut(job: Job): boolean {
  return job.state === 'suspended' || (job.state === 'waiting' && job.isBlocked)
}

function statusOf(job: Job): string {
  if (isRolledOut(job)) return 'ROLLED'
  return job.state === 'waiting' ? 'RECALL' : 'EXECUTE'
}

function jobStatus({ controlPoints, machine }: Site): string[] {
  const rows = [...controlPoints.values()].flatMap((controlPoint) => {
    const { job, program, serviceClass, consoleLines } = controlPoint
    const request = machine.requests.pending.find((each) => each.job === job)
    const seconds = (job.cpuMilliseconds / 1000).toFixed(1)
    const fieldLength = octal(program?.memory.fieldLength ?? 0)
    const asked = request ? `*** ${request.question.text}` : ''
    const lower = [asked.includes(consoleLines[1]) ? '' : consoleLines[1], asked].filter(Boolean)
    return [
      [job.id, job.name, serviceClass, statusOf(job), fieldLength, seconds, consoleLines[0]],
      ...lower.map((line) => ['', '', '', '', '', '', line]),
    ]
  })
  return columns(
    ['JSN', 'UJN', 'SC', 'STATUS', 'FL', 'CPU', 'MESSAGE'],
    rows,
    'NO JOB IS EXECUTING.',
  )
}

function unitRow({ unitsOff }: Site, unit: UnitStatus): string[] {
  const volume = unit.kind === 'pack' ? unit.pack?.name : unit.reel && (unit.reel.vsn ?? '******')
  const jsn = unit.kind === 'tape' ? unit.job : ''
  const state = unitsOff.has(unit.name) ? 'OFF' : 'ON'
  return [unit.name.slice(2), unit.name.slice(0, 2), state, jsn ?? '', volume ?? '']
}

function massStorage({ machine }: Site): string[] {
  const rows = machine.packs.mounted.map(({ unit, name, resident, pack, users }) => [
    unit.slice(2),
    unit.slice(0, 2),
    name,
    resident ? 'FAMILY' : 'PACK',
    pack.readOnly ? 'READ' : 'WRITE',
    [...users].map((job) => job.id).join(' '),
    pack.path,
  ])
  return columns(['EST', 'TYPE', 'NAME', 'USE', 'ACCESS', 'JSN', 'DIRECTORY'], rows, '')
}

function deliveriesTo({ queues }: Site, queue: Delivery['queue']): Delivery[] {
  return queues.deliveries.filter((each) => each.queue === queue)
}

function outputQueue(
  queue: Delivery['queue'],
  title: string,
  doing: string,
  done: string,
): ConsoleDisplay {
  return {
    name: `Q,${queue}`,
    title,
    render(site) {
      const held = [...site.controlPoints.values()].flatMap(({ jsn, deferredRoutes }) =>
        [...deferredRoutes]
          .filter(([, route]) => route.queue === queue)
          .map(([{ name }]) => [jsn, name, '', 'DEFERRED']),
      )
      const sent = deliveriesTo(site, queue).map(({ jsn, name, lines, isDone }) => [
        jsn,
        name,
        `${lines}`,
        isDone ? done : doing,
      ])
      return columns(
        ['JSN', 'FILE', 'LINES', 'STATUS'],
        [...held, ...sent.reverse()],
        'THE QUEUE IS EMPTY.',
      )
    },
  }
}

function unitRecord(site: Site): string[] {
  const lastRead = site.machine.jobs.recent.at(-1)
  const device = (type: string, queue: Delivery['queue']): string[] => {
    const last = deliveriesTo(site, queue).at(-1)
    const state = last?.isDone === false ? 'BUSY' : 'IDLE'
    return [type, state, last?.jsn ?? '', last ? `${last.name}, ${last.lines} LINES` : '']
  }
  const reader = ['CR', 'IDLE', lastRead?.id ?? '', lastRead?.name ?? '']
  return columns(
    ['TYPE', 'STATUS', 'JSN', 'LAST FILE'],
    [reader, device('LP', 'PR'), device('CP', 'PU')],
    '',
  )
}

/** `0-3/5`, as MODVAL takes it. */
function rangesOf(numbers: readonly number[]): string {
  const starts = numbers.filter((each) => !numbers.includes(each - 1))
  const ends = numbers.filter((each) => !numbers.includes(each + 1))
  return starts
    .map((start, index) => (start === ends[index] ? start : `${start}-${ends[index]}`))
    .join('/')
}

function users(site: Site): string[] {
  const rows = [...site.users.values()].map((user) => [
    user.name,
    octal(user.index),
    rangesOf(user.levels),
    rangesOf(user.categories),
    user.mayLower ? 'Y' : 'N',
    `${user.securityCount}`,
  ])
  const heading = `FAMILY ${site.family}, ${site.secured ? 'SECURED' : 'UNSECURED'}.`
  return [heading, '', ...columns(['USER', 'INDEX', 'AL', 'AC', 'LOWER', 'SC'], rows, '')]
}

export const DISPLAYS: readonly ConsoleDisplay[] = [
  { name: 'B,O', title: 'Executing jobs', render: jobStatus },
  {
    name: 'A',
    title: 'System dayfile',
    render: ({ dayfile }) =>
      dayfile.length > 0 ? [...dayfile] : ['NO JOB HAS RUN SINCE DEADSTART.'],
  },
  {
    name: 'R',
    title: 'Rolled-out jobs',
    render({ machine }) {
      const rows = machine.jobs.executing
        .filter(isRolledOut)
        .map((job) => [
          job.id,
          job.name,
          job.state === 'suspended' ? 'OPERATOR ROLLOUT' : (job.waitingFor ?? ''),
        ])
      return columns(['JSN', 'UJN', 'REASON'], rows, 'NO JOB IS ROLLED OUT.')
    },
  },
  {
    name: 'Q,IN',
    title: 'Input queue',
    render({ machine }) {
      const rows = machine.jobs.queued.map(({ id, name, record, state }) => [
        id,
        name,
        record.owner,
        `${record.priority}`,
        clockText(record.submitted),
        state === 'held' ? 'HELD' : record.reason,
      ])
      return columns(['JSN', 'UJN', 'USER', 'PRI', 'QUEUED', 'STATUS'], rows, 'THE QUEUE IS EMPTY.')
    },
  },
  outputQueue('PR', 'Print queue', 'PRINTING', 'PRINTED'),
  outputQueue('PU', 'Punch queue', 'PUNCHING', 'PUNCHED'),
  {
    name: 'Q,PL',
    title: 'Plot queue',
    render: () => ['THE QUEUE IS EMPTY. THIS SITE HAS NO PLOTTER.'],
  },
  {
    name: 'Q,WT',
    title: 'Wait queue',
    render({ queues }) {
      const rows = queues.waiting.map(({ jsn, owner, name, lines }) => [
        jsn,
        owner,
        name,
        `${lines.length}`,
      ])
      return columns(['JSN', 'USER', 'FILE', 'LINES'], rows, 'THE QUEUE IS EMPTY.')
    },
  },
  { name: 'I', title: 'Reader, printer and punch', render: unitRecord },
  { name: 'U', title: 'Users', render: users },
  {
    name: 'E,A',
    title: 'Equipment',
    render: (site) =>
      columns(
        ['EST', 'TYPE', 'STATE', 'JSN', 'VOLUME'],
        site.machine.units
          .map((unit) => unitRow(site, unit))
          .sort(([one], [other]) => one.localeCompare(other)),
        '',
      ),
  },
  { name: 'E,M', title: 'Disks', render: massStorage },
]
