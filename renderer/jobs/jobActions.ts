import { Ban, Pause, Play, RotateCw, Trash2 } from '@lucide/vue'
import type { JobState } from '#protocol/jobs'

const EXECUTING: JobState[] = ['running', 'waiting', 'suspended']
const ENDED: JobState[] = ['completed', 'aborted']

/** The actions of `controlJob`, and the states of a job in which each makes sense. */
export const JOB_ACTIONS = [
  { id: 'hold', title: 'Hold', icon: Pause, states: ['queued', 'running', 'waiting'] },
  { id: 'release', title: 'Release', icon: Play, states: ['held', 'suspended'] },
  { id: 'cancel', title: 'Cancel', icon: Ban, states: ['queued', 'held', ...EXECUTING] },
  { id: 'rerun', title: 'Rerun', icon: RotateCw, states: [...EXECUTING, ...ENDED] },
  { id: 'purge', title: 'Purge', icon: Trash2, states: ENDED },
] as const

export type JobAction = (typeof JOB_ACTIONS)[number]

export function appliesTo({ states }: { states: readonly JobState[] }, state: JobState): boolean {
  return states.includes(state)
}
