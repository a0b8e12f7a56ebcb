import { Table } from '#kernel/table'
import { ACCOUNT_STATEMENTS } from '../account/index'
import { debugStatements } from '../debug/index'
import { fileStatements } from '../files/statements/index'
import { ftn200 } from '../fortran/ftn200'
import { loaderStatements } from '../loader/index'
import { look } from '../look/look'
import { QUEUE_STATEMENTS } from '../queues/index'
import { REMOTE_STATEMENTS } from '../remote/index'
import { update } from '../update/update'
import type { Statement } from './statement'

export const UTILITIES = new Table<Statement>('utilities', 'Utilities', [
  ...ACCOUNT_STATEMENTS,
  ...QUEUE_STATEMENTS,
  ...REMOTE_STATEMENTS,
  ...fileStatements,
  ftn200,
  update,
  look,
  ...loaderStatements,
  ...debugStatements,
])
