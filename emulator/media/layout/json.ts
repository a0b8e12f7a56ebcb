// Records as a JSON array of objects.
import { z } from 'zod'
import { messageOf, UserError } from '../errors'
import type { Value } from './fieldValues'

/** Most readers of JSON round a longer number, so it is written as a string. */
const EXACT_DIGITS = 15

const rows = z.array(z.record(z.string(), z.union([z.string(), z.number(), z.null()])))

function isExact(number: string): boolean {
  return number.replace(/\D/g, '').length <= EXACT_DIGITS
}

export function jsonObject(names: readonly string[], values: readonly Value[]): string {
  const members = values.map(({ kind, text }, index) => {
    const isBare = kind === 'number' && isExact(text)
    const value = kind === 'missing' ? 'null' : isBare ? text : JSON.stringify(text)
    return `${JSON.stringify(names[index])}: ${value}`
  })
  return `{${members.join(', ')}}`
}

/** Each object's members, as text. */
export function* jsonRows(text: string): Generator<Map<string, string>> {
  let parsed: unknown
  try {
    parsed = JSON.parse(text)
  } catch (error) {
    throw new UserError(`it is not JSON: ${messageOf(error)}`)
  }
  const { data } = rows.safeParse(parsed)
  if (!data) throw new UserError('it is not an array of objects that hold strings and numbers')
  for (const [index, row] of data.entries()) {
    const members = Object.entries(row)
    const rounded = members.find(([, value]) => typeof value === 'number' && !isExact(`${value}`))
    if (rounded)
      throw new UserError(`object ${index + 1}, ${rounded[0]}: put so long a number in quotes`)
    yield new Map(members.map(([name, value]) => [name, `${value ?? ''}`]))
  }
}
