// The attributes of files, tasks and direct arrays, between a program's values and their owners'.
import { McpEvent } from '../../event'
import type { AttributeSetting, AttributeValue } from '../../io/attributes/attribute'
import { bufferAttributes } from '../../io/direct/directBuffer'
import type { LogicalFile } from '../../io/logicalFile'
import { andThen, type Eventually } from '../../io/results'
import { beforePeriod } from '../../titles'
import type { TaskAttributeValue, TaskVariable } from '../host'
import { entry, SLOW } from './entry'
import { fault } from './faults'
import { Pointer, textOf } from './pointers'
import type { Process } from './process'
import type { CodeTable } from './replace'
import type { Row } from './rows'
import { fromBits, isTrue, rounded, toBits, toInteger, toNumber } from './words'

/** Longer than any title. */
export const MAX_ATTRIBUTE_TEXT = 1000

export type AttributePlan = {
  owner: 'file' | 'task' | 'buffer'
  name: string
  /** `constant` is a value that the compiler has already put in its owner's form. */
  type: string
  /** What goes before the text: `+` or `-` for a change to a list. */
  prefix?: string
}

function textValue(process: Process, { type, prefix = '' }: AttributePlan, value: unknown): string {
  const isPointer = value instanceof Pointer
  const codes = isPointer ? textOf(value.codes(Math.min(value.room, MAX_ATTRIBUTE_TEXT))) : value
  const text = process.readable(codes as string)
  return prefix + (isPointer || type === 'pointer' ? beforePeriod(text) : text)
}

function outward(process: Process, plan: AttributePlan, value: never): AttributeValue {
  switch (plan.type) {
    case 'Boolean':
      return isTrue(value)
    case 'integer':
    case 'mnemonic':
      return toInteger(value)
    case 'real':
      return toNumber(value)
    case 'word':
      return toBits(value)
    case 'translatetable':
      return Uint8Array.from({ length: 256 }, (_, code) => (value as CodeTable)[code])
    case 'constant':
      return value
    default:
      return textValue(process, plan, value)
  }
}

function inward(process: Process, { type }: AttributePlan, value: unknown): unknown {
  if (value instanceof McpEvent) return value
  if (type === 'event') fault('INVALIDOP', 'THE ATTRIBUTE HAS NO EVENT')
  if (type === 'pointer') return process.internal(`${value}.`)
  if (type === 'string') return process.internal(String(value))
  return type === 'word' ? fromBits(Number(value)) : rounded(Number(value))
}

export function bufferOf(row: Row): NonNullable<Row['buffer']> {
  return row.buffer ?? fault('INVALIDOP', 'THE ARRAY IS NOT DIRECT')
}

function get(process: Process, plan: AttributePlan, owner: never, ...indices: number[]): unknown {
  const { name } = plan
  if (plan.owner === 'task') return inward(process, plan, (owner as TaskVariable).get(name))
  if (plan.owner === 'buffer') {
    return inward(process, plan, bufferAttributes.find(name)?.get(bufferOf(owner)))
  }
  return andThen(process.using(owner).get(name, indices), (found) => inward(process, plan, found))
}

function set(
  process: Process,
  plan: AttributePlan,
  owner: never,
  given: never,
  ...indices: number[]
): Eventually<unknown> {
  const { name } = plan
  const value = outward(process, plan, given)
  if (plan.owner === 'task') return (owner as TaskVariable).set(name, value as TaskAttributeValue)
  if (plan.owner === 'file') return process.using(owner).set(name, value, indices)
  return bufferAttributes.find(name)?.set?.(bufferOf(owner), value as never)
}

function declareFile(
  process: Process,
  declaration: { intname: string; direct: boolean; isOwn: boolean; plans: AttributePlan[] },
  ...values: never[]
): LogicalFile {
  const { intname, direct, isOwn, plans } = declaration
  const settings = plans.map((plan, index): AttributeSetting => ({
    name: plan.name,
    value: outward(process, plan, values[index]),
  }))
  const file = process.host.io.declare(process.host.task, { intname, settings, direct })
  return isOwn ? file : process.blocks.addFile(file)
}

export const attributeFunctions = {
  declareFile: entry('ref ... -> ref', declareFile, SLOW),
}

export const attributeServices = {
  wordAttribute: entry('ref ref ... -> float', get),
  objectAttribute: entry('ref ref ... -> ref', get),
  setAttribute: entry('ref ref ...', set),
}
