// The lists of the ODT, which the window keeps up to date.
import type { Job } from '#kernel/job'
import type { Display } from '#kernel/system'
import { timeOfDay } from '#media/text/fields'
import { calendarDate } from '../calendar'
import { validReplies } from '../io/rsvp'
import type { Site } from '../site/site'
import type { McpTask } from '../tasks/task'
import type { OdtCommand } from './command'
import { peripheralLines } from './peripherals'

/** Of each list that only grows, so that the combined display fits a screen. */
const RECENT = 8

function list(title: string, lines: readonly string[]): string[] {
  return [`-----${title}-----`, ...lines]
}

export function entryLine({ jobNumber, mixNumber, variable, name }: McpTask): string {
  return `${jobNumber}/${mixNumber} ${String(variable.get('PRIORITY')).padStart(2)} ${name}`
}

/** What a task that needs the operator is waiting for. Empty for any other task. */
export function conditionOf({ site, job, kernelTask }: McpTask): string[] {
  if (kernelTask.isSuspended) return ['STOPPED', 'REPLY: OK, DS']
  const request = site.machine.requests.pending.find(
    (each) => each.job === job && each.question.text === kernelTask.waitingFor,
  )
  if (!request) return []
  const text = request.question.text.replace(/^\d+ /, '')
  return [text, `REPLY: ${validReplies(request).join(', ')}`]
}

const tasksOf = (site: Site): McpTask[] => [...site.mix.tasks.values()]

export function queuedLine(site: Site, job: Job): string {
  const why = job.state === 'held' ? 'HELD' : job.record.reason
  const line = `${job.id} ${String(job.record.priority).padStart(2)} ${job.name}  QUEUE ${site.queues.queueOf(job)}`
  return why ? `${line}: ${why}` : line
}

function active(site: Site): string[] {
  return list(
    'ACTIVE ENTRIES',
    tasksOf(site).flatMap((task) => (conditionOf(task).length > 0 ? [] : entryLine(task))),
  )
}

function waiting(site: Site): string[] {
  const entries = tasksOf(site).flatMap((task) => {
    const condition = conditionOf(task).map((line) => `  ${line}`)
    return condition.length > 0 ? [entryLine(task), ...condition] : []
  })
  return list('WAITING ENTRIES', entries)
}

function scheduled(site: Site): string[] {
  return list(
    'SCHEDULED ENTRIES',
    site.machine.jobs.queued.map((job) => queuedLine(site, job)),
  )
}

function completed({ mix }: Site, count?: number): string[] {
  return list('COMPLETED ENTRIES', mix.completed.slice(0, count))
}

function messages({ mix }: Site, count?: number): string[] {
  return list('MESSAGES', mix.messages.slice(0, count))
}

function structure(site: Site): string[] {
  const tasks = tasksOf(site)
  const branch = (task: McpTask, depth: number): string[] => [
    `${'. '.repeat(depth)}${task.mixNumber} ${task.name}  ${conditionOf(task).at(0) ?? ''}`.trimEnd(),
    ...tasks.filter(({ parent }) => parent === task).flatMap((child) => branch(child, depth + 1)),
  ]
  // An independent task may have outlived its parent.
  const roots = tasks.filter(({ parent }) => !parent || !tasks.includes(parent))
  return list(
    'JOB STRUCTURE',
    roots.flatMap((task) => branch(task, 0)),
  )
}

function everything(site: Site): string[] {
  const lists = [
    active(site),
    waiting(site),
    scheduled(site),
    completed(site, RECENT),
    messages(site, RECENT),
  ]
  return [
    `MCP 3.6   ${timeOfDay(site.now)}   ${calendarDate(site.now)}`,
    ...lists.flatMap((lines) => ['', ...lines]),
  ]
}

const LISTS = [
  { name: 'ADM', title: 'Mix', help: 'all the lists together', render: everything },
  {
    name: 'A',
    title: 'Active',
    help: 'the jobs and tasks that need nothing of the operator',
    render: active,
  },
  {
    name: 'W',
    title: 'Waiting',
    help: 'the tasks that wait for the operator, and the replies that they take',
    render: waiting,
  },
  {
    name: 'S',
    title: 'Scheduled',
    help: 'the jobs that have not yet started, and why',
    render: scheduled,
  },
  {
    name: 'C',
    title: 'Completed',
    help: 'the latest jobs and tasks to end, and how',
    render: completed,
  },
  { name: 'J', title: 'Jobs', help: 'each job with its tasks below it', render: structure },
  { name: 'MSG', title: 'Messages', help: 'the latest messages from tasks', render: messages },
]

export function displaysOf(site: Site): Display[] {
  return [
    ...LISTS.map(({ name, title, render }) => ({ name, title, render: () => render(site) })),
    { name: 'PER', title: 'Units', render: () => peripheralLines(site) },
  ]
}

export const LIST_COMMANDS: OdtCommand[] = LISTS.map(({ name, help, render }) => ({
  name,
  syntax: name,
  help: `Show ${help}`,
  origin: 'reconstructed',
  run: ({ site }) => ({ display: name, lines: render(site) }),
}))
