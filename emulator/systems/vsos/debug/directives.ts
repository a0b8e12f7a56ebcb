import { Table } from '#kernel/table'
import { CONTROL_DIRECTIVES } from './controlDirectives'
import type { Directive, Written } from './directive'
import { DirectiveError } from './locations'
import { MEMORY_DIRECTIVES } from './memoryDirectives'
import { REGISTER_DIRECTIVES } from './registerDirectives'

export const DEBUG_DIRECTIVES = new Table<Directive>('debug', 'DEBUG directives', [
  ...CONTROL_DIRECTIVES,
  ...MEMORY_DIRECTIVES,
  ...REGISTER_DIRECTIVES,
])

/** Any beginning will do that tells it from the others. BK is BKPT and DD is DDECIMAL, not BKPTR or DDREG. */
export function directiveFor({ name, qualifier, parameters }: Written): Directive {
  const longer = DEBUG_DIRECTIVES.entries.filter((each) => each.name.startsWith(name))
  const fitting = longer.length > 1 ? longer.filter((each) => !each.name.endsWith('REG')) : longer
  const found = fitting.find((one) => fitting.every((other) => other.name.startsWith(one.name)))
  const isQualified = qualifier === '' || found?.qualifiers?.includes(qualifier)
  if (!found || !isQualified || parameters.length > found.mostParameters) throw new DirectiveError()
  return found
}
