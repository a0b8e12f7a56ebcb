// Reading and setting attributes under the table's rules.
import { UserError } from '#media/errors'
import { ALL_ONES, wordOf } from '../../word'
import type { LogicalFile } from '../logicalFile'
import { andThen, type Eventually, FileError } from '../results'
import {
  AttributeError,
  type AttributeValue,
  type FileAttribute,
  type Parameters,
  type When,
} from './attribute'
import { faultOfValue, fileAttributes, nullValue } from './index'

/** Reading these tells of the last error, and so leaves it standing. */
const DIAGNOSTIC = ['ATTERR', 'ATTYPE', 'ATTVALUE']

export function attributeNamed(name: string): FileAttribute {
  const attribute = fileAttributes.find(name)
  if (!attribute) throw new FileError(`${name} IS NOT A FILE ATTRIBUTE`)
  return attribute
}

function isNow(when: When, isOpen: boolean, isAssigned: boolean): boolean {
  if (when === 'open' || when === 'closed') return isOpen === (when === 'open')
  if (when === 'assigned' || when === 'unassigned') return isAssigned === (when === 'assigned')
  return when === 'anytime'
}

/** An attribute that tells of a device's state means nothing on another kind of device. */
function suitsDevice({ kinds, interrogate, modify }: FileAttribute, file: LogicalFile): boolean {
  const isOnlyASetting = modify !== 'never' && interrogate === 'anytime'
  const { deviceClass } = file
  return !kinds || isOnlyASetting || deviceClass === undefined || kinds.includes(deviceClass)
}

function isUsable(attribute: FileAttribute, file: LogicalFile, parameters: Parameters): boolean {
  if (attribute.localOnly && file.isForeign) return false
  return parameters.length <= (attribute.indices ?? 0) && suitsDevice(attribute, file)
}

/** Runs a handler, giving `failed` if it finds an attribute error. */
function attempt<Value>(action: () => Eventually<Value>, failed: () => Value): Eventually<Value> {
  const recover = (error: unknown): Value => {
    if (error instanceof AttributeError || error instanceof UserError) return failed()
    throw error
  }
  try {
    const result = action()
    return result instanceof Promise ? result.catch(recover) : result
  } catch (error) {
    return recover(error)
  }
}

export function getAttribute(
  file: LogicalFile,
  attribute: FileAttribute,
  parameters: Parameters,
): Eventually<AttributeValue> {
  const { name, type } = attribute
  const failed = (): AttributeValue => {
    if (type === 'event') throw new FileError(`ATTRIBUTE ERROR: ${file.internalName}.${name}`)
    file.reportAttributeError(name, 0)
    return nullValue(type)
  }
  if (!isUsable(attribute, file, parameters)) return failed()
  if (!isNow(attribute.interrogate, file.isOpen, file.isAssigned)) return failed()
  if (!DIAGNOSTIC.includes(name)) file.attributeError.isFresh = false
  const kept = (): AttributeValue =>
    attribute.subfile && file.isPort
      ? file.port.subfile(parameters).value(name)
      : file.values.value(name)
  return attempt(
    () => andThen(attribute.get?.(file, parameters), (value) => value ?? kept()),
    failed,
  )
}

function wordOfValue(attribute: FileAttribute, value: AttributeValue): number {
  if (typeof value === 'boolean') return Number(value)
  if (typeof value !== 'number') return 0
  return attribute.type === 'word' ? value : wordOf(value) || 0
}

export function setAttribute(
  file: LogicalFile,
  attribute: FileAttribute,
  given: AttributeValue,
  parameters: Parameters,
): Eventually<void> {
  const { name, type, modify } = attribute
  const isWhole = typeof given === 'number' && (type === 'integer' || type === 'mnemonic')
  const value = isWhole ? Math.round(given) : given
  const failed = (): void => file.reportAttributeError(name, wordOfValue(attribute, value))
  if (!isUsable(attribute, file, parameters) || faultOfValue(attribute, value)) return failed()

  return attempt(() => {
    const isOneSubfile = attribute.subfile && file.isPort && parameters[0] > 0
    const isOpen = isOneSubfile ? !file.port.subfile(parameters).isClosed : file.isOpen
    if (!isNow(modify, isOpen, file.isAssigned)) {
      const needsClosing = isOpen && (modify === 'closed' || modify === 'unassigned')
      return needsClosing ? file.reportAttributeError(name, ALL_ONES) : failed()
    }
    file.attributeError.isFresh = false
    if (attribute.set) return attribute.set(file, value as never, parameters)
    if (parameters.length > 0 && !attribute.subfile) throw new AttributeError()
    file.keep(name, value, parameters)
  }, failed)
}
