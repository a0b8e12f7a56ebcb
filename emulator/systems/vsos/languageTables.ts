import type { ReferenceTable } from '#protocol/reference'
import { BATCH_STATEMENTS } from './batch/index'
import { DEBUG_DIRECTIVES } from './debug/directives'
import { FORTRAN_TABLES } from './fortran/tables'
import { LIBRARY_TABLES } from './library/index'
import { SLGEN_DIRECTIVES } from './loader/slgen'
import { LOOK_DIRECTIVES } from './look/directives'
import { SCREEN_FUNCTIONS } from './screen/functions'
import { UTILITIES } from './statements/index'
import { REQUEST_LINES } from './terminal/requestLines'
import { UPDATE_DIRECTIVES } from './update/directives'

/** Every table but the operator's. */
export const LANGUAGE_TABLES: readonly ReferenceTable[] = [
  BATCH_STATEMENTS,
  UTILITIES,
  REQUEST_LINES,
  UPDATE_DIRECTIVES,
  LOOK_DIRECTIVES,
  DEBUG_DIRECTIVES,
  SLGEN_DIRECTIVES,
  ...FORTRAN_TABLES,
  ...LIBRARY_TABLES,
  SCREEN_FUNCTIONS,
]
