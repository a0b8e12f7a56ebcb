import { hasEnded, type JobState, type JobSummary } from '#protocol/jobs'
import type { Column } from '../common/column'
import { formatMoment, formatSeconds } from '../common/format'
import { searchable } from '../common/search'
import type { Machine } from '../machines/machine'

export interface JobRow {
  key: string
  machine: Machine
  job: JobSummary
  /** All that the filter looks at. */
  words: string
}

/** Names a job among those of all the machines. */
export function jobKey(system: string, job: number): string {
  return `${system} ${job}`
}

/** A summary is replaced when its job changes, so the row made from it can be kept. */
const rowsBySummary = new WeakMap<JobSummary, JobRow>()

export function rowOf(machine: Machine, job: JobSummary): JobRow {
  const known = rowsBySummary.get(job)
  if (known) return known
  const { id, name, state, owner, source, reason, step } = job
  const words = searchable([machine.name, id, name, state, owner, source, reason, step])
  const row = { key: jobKey(machine.id, job.number), machine, job, words }
  rowsBySummary.set(job, row)
  return row
}

export const STATE_FILTERS = {
  all: { title: 'Any state', passes: () => true },
  active: { title: 'Not ended', passes: (state) => !hasEnded(state) },
  waiting: { title: 'Waiting', passes: (state) => state === 'waiting' },
  completed: { title: 'Completed', passes: (state) => state === 'completed' },
  aborted: { title: 'Aborted', passes: (state) => state === 'aborted' },
} satisfies Record<string, { title: string; passes(state: JobState): boolean }>

function textColumn(
  title: string,
  width: string,
  text: (row: JobRow) => string,
  look?: 'mono' | 'muted',
): Column<JobRow> {
  return { title, width, look, text, sortKey: text }
}

function numberColumn(
  title: string,
  width: string,
  value: (job: JobSummary) => number | null,
  format: (value: number) => string,
): Column<JobRow> {
  const text = ({ job }: JobRow): string => {
    const number = value(job)
    return number === null ? '' : format(number)
  }
  return { title, width, look: 'number', text, sortKey: ({ job }) => value(job) ?? -1 }
}

function detail({ job }: JobRow): string {
  return [job.reason, job.step].filter(Boolean).join(' · ')
}

function elapsed({ started, ended }: JobSummary): number | null {
  return started === null || ended === null ? null : ended - started
}

export const MACHINE_COLUMN = textColumn('Machine', '66px', ({ machine }) => machine.name)

export const JOB_COLUMNS: readonly Column<JobRow>[] = [
  { ...textColumn('Job', '54px', ({ job }) => job.id, 'mono'), sortKey: ({ job }) => job.number },
  textColumn('Name', 'minmax(108px, 1.4fr)', ({ job }) => job.name, 'mono'),
  textColumn('State', '96px', ({ job }) => job.state),
  textColumn('Detail', 'minmax(110px, 4fr)', detail),
  textColumn('Owner', 'minmax(64px, 1fr)', ({ job }) => job.owner, 'mono'),
  textColumn('Deck', 'minmax(104px, 1.6fr)', ({ job }) => job.source, 'muted'),
  numberColumn('Priority', '56px', (job) => job.priority, String),
  numberColumn('Submitted', 'minmax(76px, 1.6fr)', (job) => job.submitted, formatMoment),
  numberColumn('Elapsed', '62px', elapsed, formatSeconds),
  numberColumn('CPU', '58px', (job) => job.cpuMilliseconds, formatSeconds),
]
