import { bind, evaluateNow, integerOf, type BoundExpression } from './evaluate'
import { readExpression } from './expression'
import { StatementError } from './problems'
import { Scanner } from './scanner'
import type { UseKind } from './symbols'
import type { Unit } from './unit'
import type { Value } from './value'

interface Range {
  least?: number
  most?: number
}

/** The variable field of a pseudo-operation, read one subfield at a time. */
export class Operand extends Scanner {
  constructor(
    private readonly unit: Unit,
    text: string,
  ) {
    super(text, unit.notation)
  }

  /** An expression whose symbols are already defined. */
  value(use: UseKind = ''): Value {
    return evaluateNow(this.unit, readExpression(this), use)
  }

  /** An expression for pass two. Undefined if the subfield is empty. */
  deferred(): BoundExpression | undefined {
    return this.atSubfieldEnd ? undefined : bind(this.unit, readExpression(this))
  }

  integer(what: string, range: Range = {}): number {
    return within(integerOf(this.value()), what, range)
  }

  /** As `integer`, but decimal under BASE M. Undefined if the subfield is empty. */
  count(what: string, range: Range = {}): number | undefined {
    if (this.atSubfieldEnd) return undefined
    return within(integerOf(evaluateNow(this.unit, readExpression(this, 'count'))), what, range)
  }

  /** The next subfield, if a comma says that there is one. */
  optional<Result>(read: () => Result): Result | undefined {
    return this.accept(',') ? read() : undefined
  }

  names(): string[] {
    return this.list(() => this.subfield()).filter((name) => name !== '')
  }

  choice<Choice extends string>(choices: readonly Choice[]): Choice {
    const written = this.subfield()
    const choice = choices.find((name) => name === written)
    if (choice !== undefined) return choice
    const expected = choices.filter((name) => name !== '').join(' ')
    throw new StatementError('A', `EXPECTED ONE OF ${expected}`, written)
  }
}

function within(value: number, what: string, { least = 0, most = Infinity }: Range): number {
  if (value >= least && value <= most) return value
  const bound = value < least ? `LESS THAN ${least}` : `MORE THAN ${most}`
  throw new StatementError('A', `${what} IS ${value}, WHICH IS ${bound}`)
}
