import { Table } from '#kernel/table'
import { describe, instruction } from './instruction'
import { arithmetic } from './instructions/arithmetic'
import { bits } from './instructions/bits'
import { branches } from './instructions/branches'
import { decimal } from './instructions/decimal'
import { edit } from './instructions/edit'
import { fields } from './instructions/fields'
import { moves } from './instructions/moves'
import { IMMEDIATE } from './operands'

export const serviceRequest = describe(
  {
    name: 'SR',
    code: 0xb1,
    operands: [IMMEDIATE],
    help: 'Request a service of the system; the macros generate it',
  },
  { type: 'service' },
)

/** Load modules hold these operation codes, so a released code never changes. */
export const instructionSet = new Table(
  'instructions',
  "Machine instructions (our reconstruction, not Memorex's own set)",
  [
    ...moves,
    ...arithmetic,
    ...bits,
    ...fields,
    edit,
    ...decimal,
    ...branches,
    instruction({ name: 'NOP', code: 0xb0, operands: [], help: 'Do nothing', effect() {} }),
    serviceRequest,
  ],
)
