import type { FunctionName } from '../../runtime'
import type { AlgolToken } from '../../source/token'
import { computed } from '../conversions'
import type { Intrinsic, Parser } from '../parser'
import { refuse, type Kind, type Value } from '../value'

export type IntrinsicRow = Omit<Intrinsic, 'origin'>

export function takeArguments(
  parser: Parser,
  at: AlgolToken,
  least: number,
  most = least,
): Value[] {
  const values = parser.listIn('()', () => parser.expression())
  if (values.length >= least && values.length <= most) return values
  return refuse(at, `${at.text} takes ${least}${most > least ? ' or more' : ''} parameter(s)`)
}

/** One whose syntax, such as `TAKE(s, n)`, gives its name and the number of its parameters. */
export function intrinsic(
  syntax: string,
  help: string,
  build: (...values: Value[]) => Value,
): IntrinsicRow {
  const count = syntax.split(',').length
  const value: Intrinsic['value'] = (parser, at) => build(...takeArguments(parser, at, count))
  return { name: syntax.split('(')[0], syntax, help, value }
}

/** Builds a call of a runtime function, with a conversion for each parameter. */
export function calling(
  kind: Kind,
  name: FunctionName,
  ...conversions: ((value: Value) => Value)[]
): (...values: Value[]) => Value {
  return (...values) =>
    computed(
      kind,
      name,
      values.map((value, index) => conversions[index](value)),
    )
}
