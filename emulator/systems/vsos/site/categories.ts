import { z } from 'zod'

export const DEFAULT_CATEGORY = 'JDEFAULT'
export const INTERACTIVE_CATEGORY = 'INTRACTV'
/** All allocatable memory, in blocks: what `WS=*` asks for. */
export const MACHINE_BLOCKS = 16_384
export const BLOCKS_IN_LARGE_PAGE = 128
export const MAX_TIME_LIMIT = 599_940
export const MAX_PRIORITY = 15

export const categorySchema = z.object({
  name: z.string(),
  isOn: z.boolean(),
  maxJobs: z.number(),
  defaultPriority: z.number(),
  maxPriority: z.number(),
  /** In system seconds. */
  defaultTime: z.number(),
  maxTime: z.number(),
  /** In blocks. */
  maxWorkingSet: z.number(),
  maxLargePages: z.number(),
})

export type Category = z.infer<typeof categorySchema>

/** What a job, or a task at a terminal, has been granted. */
export interface Limits {
  category: string
  priority: number
  /** In system seconds. */
  time: number
  /** In blocks. */
  workingSet: number
  largePages: number
  /** Drives reserved by `NT=`. */
  tapes: number
}

type Pair = [usual: number, most: number]

function category(
  name: string,
  limits: { jobs: number; priority: Pair; time: Pair; workingSet: number; largePages: number },
): Category {
  const [defaultPriority, maxPriority] = limits.priority
  const [defaultTime, maxTime] = limits.time
  const { jobs: maxJobs, workingSet: maxWorkingSet, largePages: maxLargePages } = limits
  return {
    name,
    isOn: true,
    maxJobs,
    defaultPriority,
    maxPriority,
    defaultTime,
    maxTime,
    maxWorkingSet,
    maxLargePages,
  }
}

export function standardCategories(): Category[] {
  return [
    category(DEFAULT_CATEGORY, {
      jobs: 4,
      priority: [5, 10],
      time: [600, 3600],
      workingSet: 4096,
      largePages: 16,
    }),
    category('EXPRESS', {
      jobs: 2,
      priority: [12, 14],
      time: [10, 30],
      workingSet: 1024,
      largePages: 2,
    }),
    category('LONG', {
      jobs: 1,
      priority: [2, 4],
      time: [3600, MAX_TIME_LIMIT],
      workingSet: MACHINE_BLOCKS,
      largePages: 64,
    }),
    category(INTERACTIVE_CATEGORY, {
      jobs: 16,
      priority: [14, 14],
      time: [60, 600],
      workingSet: 1024,
      largePages: 4,
    }),
  ]
}
