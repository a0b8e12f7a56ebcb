import { expand } from './macro'
import type { MacroOperation } from './operations'
import type { Statement } from './statement'
import type { Unit } from './unit'

/** Starts an expansion. `values` are in the order of the macro's parameters. */
export function callMacro(
  unit: Unit,
  { macro, fromSystemText }: MacroOperation,
  { label, line }: Statement,
  values: readonly string[],
): void {
  const bindings = new Map(macro.parameters.map((name, index) => [name, values[index] ?? '']))
  for (const name of macro.locals) bindings.set(name, unit.inventSymbol())
  if (macro.labelParameter) bindings.set(macro.labelParameter, label)
  const repetition = { active: false, stopped: false }
  unit.input.push({
    kind: fromSystemText ? 'systemMacro' : 'macro',
    name: macro.name,
    statements: expand(macro.body, bindings, line, repetition),
    repetition,
  })
}
