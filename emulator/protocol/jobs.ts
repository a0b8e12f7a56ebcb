export type JobResult = 'completed' | 'aborted'
export type JobState = 'queued' | 'held' | 'running' | 'waiting' | 'suspended' | JobResult

/** The texts kept for each job. `output` uses a form feed for a page and a lone CR to overprint. */
export const SPOOL_STREAMS = ['deck', 'output', 'log', 'punch'] as const
export type SpoolStream = (typeof SPOOL_STREAMS)[number]

export interface JobSummary {
  /** Counts up from 1 on each machine and is never used again. */
  number: number
  /** The job's identifier in the system's own style. */
  id: string
  name: string
  owner: string
  /** The name of the file or editor tab that the deck came from. */
  source: string
  state: JobState
  /** Why the job waits, or why it was cut short. */
  reason: string
  /** The command or program that is running. */
  step: string
  /** Higher runs first. */
  priority: number
  /** Milliseconds since 1970. */
  submitted: number
  started: number | null
  ended: number | null
  cpuMilliseconds: number
  /** Bytes in each stream, so that a viewer knows when there is more to read. */
  sizes: Record<SpoolStream, number>
}

export interface SpoolChunk {
  text: string
  /** The byte offset at which the next chunk starts. */
  next: number
}

export function hasEnded(state: JobState): state is JobResult {
  return state === 'completed' || state === 'aborted'
}
