import { syntaxOfForm } from '../operations'
import { INVENTED_PREFIX } from '../symbols'
import { emptyText, type SystemText } from '../systemText'
import type { Unit } from '../unit'
import { isAbsolute, settled } from '../value'

/** All that a unit defined itself, except symbols that are qualified, redefinable or relocatable. */
export function systemTextOf({ operations, micros, symbols }: Unit): SystemText {
  const text = { ...emptyText(), micros }
  for (const [name, operation] of operations.named) {
    if (operation)
      text.macros.set(name, operation.kind === 'macro' ? operation.macro : operation.entry.name)
  }
  for (const [syntax, operation] of operations.bySyntax) {
    if (operation)
      text.opdefs.set(
        syntax,
        operation.kind === 'macro' ? operation.macro : syntaxOfForm(operation),
      )
  }
  for (const { name, qualifier, redefinable, fromSystemText, value } of symbols.all()) {
    const isPrivate =
      qualifier !== '' || redefinable || fromSystemText || name.startsWith(INVENTED_PREFIX)
    if (!isPrivate && isAbsolute(settled(value))) text.symbols.set(name, settled(value).offset)
  }
  return text
}
