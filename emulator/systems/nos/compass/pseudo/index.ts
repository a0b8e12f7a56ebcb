import { Table } from '#kernel/table'
import { CONDITIONAL_OPERATIONS } from './conditionals'
import { COUNTER_OPERATIONS } from './counters'
import { DATA_OPERATIONS } from './data'
import { DEFINITION_OPERATIONS } from './definitions'
import { ERROR_OPERATIONS } from './errors'
import { LISTING_OPERATIONS } from './listing'
import { MICRO_OPERATIONS } from './micros'
import { REPETITION_OPERATIONS } from './repetition'
import { SYMBOL_OPERATIONS } from './symbols'
import { UNIT_OPERATIONS } from './units'

export const PSEUDO_OPERATIONS = new Table('pseudo-operations', 'COMPASS pseudo-operations', [
  ...UNIT_OPERATIONS,
  ...COUNTER_OPERATIONS,
  ...DATA_OPERATIONS,
  ...SYMBOL_OPERATIONS,
  ...CONDITIONAL_OPERATIONS,
  ...DEFINITION_OPERATIONS,
  ...REPETITION_OPERATIONS,
  ...MICRO_OPERATIONS,
  ...LISTING_OPERATIONS,
  ...ERROR_OPERATIONS,
])
