import { Table } from '#kernel/table'
import { INTRINSIC_TABLE, type Intrinsic } from './intrinsic'
import { MACHINE } from './machine'
import { NUMERIC } from './numeric'
import { REARRANGEMENTS } from './rearrangements'
import { REDUCTIONS } from './reductions'
import { TEXT } from './text'

/** Each numeric function has a vector form, under each of its names with a V in front. */
const VECTOR_FORMS = NUMERIC.map(
  ({ name, aliases, syntax, help, operands, origin, apply }): Intrinsic => ({
    name: `V${name}`,
    aliases: aliases?.map((alias) => `V${alias}`),
    syntax: `V${syntax?.replace(/\)$/, ';r)')}`,
    help: `${help}, for each element`,
    operands,
    origin,
    needsResult: true,
    apply,
  }),
)

export const INTRINSICS = new Table<Intrinsic>(INTRINSIC_TABLE, 'FORTRAN intrinsic functions', [
  ...NUMERIC,
  ...TEXT,
  ...MACHINE,
  ...REDUCTIONS,
  ...REARRANGEMENTS,
  ...VECTOR_FORMS,
])
