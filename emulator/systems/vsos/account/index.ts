import type { Statement } from '../statements/statement'
import { charge } from './charge'
import { limits } from './limits'
import { password } from './password'

export const ACCOUNT_STATEMENTS: readonly Statement[] = [charge, limits, password]
