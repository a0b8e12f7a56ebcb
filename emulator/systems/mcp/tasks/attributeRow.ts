// The shape of a row of the task attribute table, and the mnemonics of its values.
import type { ReferenceEntry } from '#protocol/reference'
import type { McpEvent } from '../event'
import type { McpTask } from './task'
import type { TaskVariable } from './taskVariable'

/** Text has no final period, and a mnemonic is its number. */
export type Value = number | boolean | string

export interface TaskAttribute extends ReferenceEntry {
  type: 'integer' | 'real' | 'boolean' | 'mnemonic' | 'pointer' | 'event'
  mnemonics?: Record<string, number>
  range?: readonly [least: number, greatest: number]
  default?: Value
  readOnly?: boolean
  /** A task that is not given it has its parent's. */
  inherited?: boolean
  /** The value in use. Undefined falls back on what was given, and then on the default. */
  get?(variable: TaskVariable): Value | McpEvent | undefined
  /** Acts on a value of the right type and range, and says whether it was a good one. */
  set?(variable: TaskVariable, value: never, caller: McpTask): boolean
}

export const Status = {
  NEVERUSED: 0,
  SCHEDULED: 1,
  ACTIVE: 2,
  SUSPENDED: 3,
  TERMINATED: -1,
} as const

export const HistoryType = {
  NORMALV: 0,
  DSEDV: 4,
  DSED: 4,
  NORMALEOTV: 5,
  NORMALEOT: 5,
  SYNTAXERRORV: 6,
  SYNTAXERROR: 6,
} as const

export const HistoryCause = {
  NOCAUSEV: 0,
  OPERATORCAUSEV: 1,
  PROGRAMCAUSEV: 2,
  RESOURCECAUSEV: 3,
  FAULTCAUSEV: 4,
  SOFTIOERRCAUSEV: 8,
} as const

/** The bit that each name in `OPTION = (...)` sets. */
export const OPTION_BITS = new Map(
  Object.entries({
    LONG: 0,
    FAULT: 1,
    DSED: 2,
    BACKUP: 4,
    AUTORM: 5,
    BDBASE: 6,
    BASE: 7,
    ARRAY: 8,
    ARRAYS: 8,
    CODE: 9,
    FILE: 10,
    FILES: 10,
    PRESENTARRAYS: 11,
    NOSUMMARY: 12,
    SORTLIMITS: 14,
    DBS: 15,
    LIBRARIES: 19,
    PRIVATELIBRARIES: 20,
    DEBUG: 21,
    TODISK: 23,
    TOPRINTER: 24,
  }),
)
