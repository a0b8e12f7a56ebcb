import type { Statement } from '../statements/statement'
import { mflink } from './mflink'
import { mfqueue } from './mfqueue'
import { mfgive, mftake } from './transferStatements'

export const REMOTE_STATEMENTS: readonly Statement[] = [mflink, mfqueue, mfgive, mftake]
