import { evaluate } from '../evaluate'
import type { Value } from '../value'
import { freeText, pseudoOperation, type PseudoOperation } from './pseudoOperation'

function errorIf(
  name: string,
  condition: string,
  holds: (value: Value) => boolean,
): PseudoOperation {
  return pseudoOperation({
    name,
    syntax: `${name} expression  reason`,
    help: `Flag an error if the value is ${condition}`,
    label: 'optional',
    run({ unit, operand }) {
      const expression = operand.deferred() ?? { terms: [], qualifier: '', use: '' }
      const written = operand.text.slice(0, operand.position)
      const reason = operand.text.slice(operand.position).trim()
      unit.inPassTwo(() => {
        if (!holds(evaluate(unit, expression))) return
        unit.report('P', reason || `${written} IS ${condition.toUpperCase()}`)
      })
    },
  })
}

export const ERROR_OPERATIONS = [
  pseudoOperation({
    name: 'ERR',
    syntax: 'ERR reason',
    help: 'Flag an error',
    label: 'optional',
    run: ({ unit, statement }) => unit.report('P', freeText(statement) || 'ERR WAS ASSEMBLED'),
  }),
  errorIf('ERRZR', 'zero', ({ offset }) => offset === 0n),
  errorIf('ERRNZ', 'not zero', ({ offset }) => offset !== 0n),
  errorIf('ERRPL', 'zero or more', ({ offset }) => offset >= 0n),
  errorIf('ERRNG', 'negative', ({ offset }) => offset < 0n),
  errorIf('ERRMI', 'negative', ({ offset }) => offset < 0n),
]
