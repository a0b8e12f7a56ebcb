import type { Statement } from '../statements/statement'
import { divert } from './divert'
import { drop } from './drop'
import { q } from './q'
import { submit } from './submit'

export const QUEUE_STATEMENTS: readonly Statement[] = [submit, q, drop, divert]
