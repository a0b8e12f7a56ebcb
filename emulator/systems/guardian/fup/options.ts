import { UserError } from '#media/errors'
import type { ParameterHelp } from '#protocol/reference'
import type { Scanner } from './scanner'

/** A keyword of a command, with what it does to the command's settings. */
export interface Option<Target> extends ParameterHelp {
  /** It may have NO in front. */
  isSwitch?: boolean
  apply(target: Target, scanner: Scanner, isOn: boolean): void
}

type KeysOf<Target, Value> = {
  [Key in keyof Target]-?: NonNullable<Target[Key]> extends Value ? Key : never
}[keyof Target]

export function numberOption<Target>(
  name: string,
  field: KeysOf<Target, number>,
  [least, most]: readonly [number, number],
  help: string,
): Option<Target> {
  return {
    name,
    help,
    apply: (target, scanner) =>
      void Object.assign(target as object, { [field]: scanner.number(least, most) }),
  }
}

/** A keyword that stands alone. */
export function flagOption<Target>(
  name: string,
  field: KeysOf<Target, boolean>,
  help: string,
): Option<Target> {
  return {
    name,
    help,
    apply: (target, _, isOn) => void Object.assign(target as object, { [field]: isOn }),
  }
}

export function switchOption<Target>(
  name: string,
  field: KeysOf<Target, boolean>,
  help: string,
): Option<Target> {
  return { ...flagOption(name, field, help), isSwitch: true }
}

export function findOption<Entry extends ParameterHelp>(
  options: readonly Entry[],
  name: string,
): Entry {
  const option = options.find((each) => each.name === name)
  if (option) return option
  throw new UserError(`${name} is not one of ${options.map((each) => each.name).join(', ')}`)
}

function readOption<Target>(
  scanner: Scanner,
  options: readonly Option<Target>[],
  target: Target,
): void {
  const isOn = !scanner.acceptWord('NO')
  const option = findOption(options, scanner.word('an option'))
  if (!isOn && !option.isSwitch) throw new UserError(`${option.name} cannot have NO before it`)
  option.apply(target, scanner, isOn)
}

/** Reads `, option` for as long as there is a comma. */
export function readOptions<Target>(
  scanner: Scanner,
  options: readonly Option<Target>[],
  target: Target,
): Target {
  while (scanner.accept(',')) readOption(scanner, options, target)
  return target
}
