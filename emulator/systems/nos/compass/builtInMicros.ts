import { stampOf } from './stamp'
import type { Unit } from './unit'

const BUILT_IN = new Map<string, (unit: Unit) => string>([
  ['DATE', ({ environment }) => ` ${stampOf(environment.time).date}`],
  ['TIME', ({ environment }) => ` ${stampOf(environment.time).time}`],
  ['JDATE', ({ environment }) => stampOf(environment.time).julianDate],
  ['BASE', ({ notation }) => notation.base.current],
  ['CODE', ({ notation }) => notation.code.current],
  ['QUAL', ({ symbols }) => symbols.qualifier.current],
  [
    'MODLEVEL',
    ({ environment }) => environment.modificationLevel ?? stampOf(environment.time).julianDate,
  ],
  ['PCOMMENT', ({ environment }) => (environment.prefixComment ?? '').padEnd(30)],
])

/** The unit's own micro, or else a system text's, or else the assembler's. */
export function findMicro(unit: Unit, name: string): string | undefined {
  const text = unit.environment.texts.findLast(({ micros }) => micros.has(name))
  return unit.micros.get(name) ?? text?.micros.get(name) ?? BUILT_IN.get(name)?.(unit)
}
