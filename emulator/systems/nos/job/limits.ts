import { MAX_FIELD_LENGTH } from '../cpu/memory'

/** Processor seconds for each step of a job that names no limit, so that a loop ends by itself. */
export const DEFAULT_TIME_LIMIT = 20
/** What a step with no time limit gets when there is no operator to stop it. */
export const UNATTENDED_TIME_LIMIT = 600

/** A time or SRU limit of this size or more means none. */
export const UNLIMITED = 0o77777
/** Dayfile lines in one job. A CCL loop meets this long before its time limit. */
export const MESSAGE_LIMIT = 100_000

/** What a job may use. Commands and CPM requests change it. */
export class Limits {
  /** Processor seconds for each job step. */
  stepSeconds = DEFAULT_TIME_LIMIT
  /** System resource units for each step, and for the whole job. One is a processor second. */
  stepUnits = UNLIMITED
  jobUnits = UNLIMITED
  /** The most that MFL may ask for: the job command's CM. */
  jobFieldLength = MAX_FIELD_LENGTH
  /** MFL: the most that a step may have. */
  maxFieldLength = MAX_FIELD_LENGTH
  /** RFL: the least that a step starts with. Zero lets the loader choose. */
  runningFieldLength = 0
  /** REDUCE: whether the loader trims the field length to the program. */
  reduce = true
}
