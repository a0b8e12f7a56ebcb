import { SCREENS } from '../screen/q9scr'
import { CPU_TIME_CALLS } from '../sil/calls/taskFacts'
import { FITS } from '../files/calls/fitPart'
import { ESCAPE_CHARACTER } from '../library/sprint'
import type { TaskPart } from '../sil/silTask'
import { HANDLERS } from './interrupts'

/** Every part that a drop file can hold. */
export const SAVED_PARTS: readonly TaskPart<unknown>[] = [
  HANDLERS,
  CPU_TIME_CALLS,
  ESCAPE_CHARACTER,
  FITS,
  SCREENS,
]
