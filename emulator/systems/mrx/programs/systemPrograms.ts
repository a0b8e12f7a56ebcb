import { Table } from '#kernel/table'
import { asm } from './asm'
import { lnkedt } from './lnkedt'
import { util } from './util'

export const systemPrograms = new Table(
  'programs',
  'System programs and their //PAR keywords (our reconstruction)',
  [asm, lnkedt, util],
)
