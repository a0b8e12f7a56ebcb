// For the calls that only report: each return key is a field, with the function that gives it.
import { status } from '../../status'
import type { Keys } from '../keys'
import type { SilKey } from '../silCall'

export interface Field<Source> extends SilKey {
  /** Text is blank-filled, a number is an integer, and a bigint is a word. */
  value(source: Source): string | number | bigint | { real: number }
  /** The length of text that is longer than a word. */
  words?: number
}

export function field<Source>(
  name: string,
  help: string,
  value: Field<Source>['value'],
  more: Partial<Field<Source>> = {},
): Field<Source> {
  return { name, help: `Returns ${help}`, value, ...more }
}

/** Keys, separated by blanks, for what only the real machine had. */
export function zeroFields(names: string, subject: string): Field<unknown>[] {
  return names.split(' ').map((name) => field(`${name}=`, `0: it is about ${subject}`, () => 0))
}

export function yesOrNo(truth: boolean): string {
  return truth ? 'Y' : 'N'
}

export function microseconds(milliseconds: number): number {
  return Math.ceil(milliseconds * 1000)
}

export function requireField(keys: Keys, fields: readonly SilKey[]): void {
  if (!fields.some(({ name }) => keys.has(name))) throw status(250, 'FOR A RETURN VALUE')
}

export function returnFields<Source>(
  keys: Keys,
  fields: readonly Field<Source>[],
  source: Source,
): void {
  for (const { name, value, words } of fields) {
    const argument = keys.argument(name)
    if (!argument) continue
    const result = value(source)
    if (typeof result === 'string') keys.setText(name, result, words)
    else if (typeof result === 'number') argument.integer = result
    else if (typeof result === 'bigint') argument.word = result
    else argument.real = result.real
  }
}

/** The keys and handler of a call that needs at least one of its fields, and does nothing else. */
export function reporting<Source>(fields: readonly Field<Source>[]): {
  parameters: readonly SilKey[]
  run(keys: Keys, source: Source): void
} {
  return {
    parameters: fields,
    run(keys, source) {
      requireField(keys, fields)
      returnFields(keys, fields, source)
    },
  }
}
