import type { ReferenceTable } from '#protocol/reference'
import { BATCH_STATEMENTS } from './batch/index'
import { UTILITIES } from './statements/index'
import { REQUEST_LINES } from './terminal/requestLines'

/** Every table but the operator's. */
export const LANGUAGE_TABLES: readonly ReferenceTable[] = [
  BATCH_STATEMENTS,
  UTILITIES,
  REQUEST_LINES,
  // Tables, one a line.
]
