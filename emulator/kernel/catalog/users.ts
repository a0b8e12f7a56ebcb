import { UserError } from '#media/errors'
import type { UserValues } from '#protocol/catalog'
import type { UserRegistry } from './catalog'

export function yesOrNo(flag: boolean): string {
  return flag ? 'Yes' : 'No'
}

function checked(field: UserRegistry['fields'][number], typed: string = ''): string {
  if (field.kind === 'flag') return yesOrNo(typed === yesOrNo(true))
  const value = typed.trim().toUpperCase()
  if (field.pattern?.test(value)) return value
  throw new UserError(`${field.title} must be ${field.rule}`)
}

/** The console entry that adds or changes a user. */
export function entryToSave(registry: UserRegistry, typed: UserValues, isNew: boolean): string {
  const { fields } = registry
  const values = Object.fromEntries(
    fields.map((field) => [field.title, checked(field, typed[field.title])]),
  )
  const name = values[fields[0].title]
  const isKnown = registry.list().some((user) => user[fields[0].title] === name)
  if (isKnown === isNew)
    throw new UserError(`There is ${isKnown ? 'already a' : 'no'} user ${name}`)
  return registry.entryToSave(values)
}

export function entryToRemove(registry: UserRegistry, name: string): string {
  return registry.entryToRemove(checked(registry.fields[0], name))
}
