import { Table } from '#kernel/table'
import type { BatchStatement } from './batchStatement'
import { CONDITIONS } from './conditions'
import { FLOW } from './flow'
import { PROCEDURES } from './procedures'
import { REPORTS } from './reports'
import { set } from './set'

export const BATCH_STATEMENTS = new Table<BatchStatement>('batch', 'Batch processor statements', [
  ...FLOW,
  ...CONDITIONS,
  ...PROCEDURES,
  set,
  ...REPORTS,
])
