// The shape of an ODT command, and the operands that several share.
import type { ConsoleResponse } from '#kernel/system'
import { UserError } from '#media/errors'
import type { ReferenceEntry } from '#protocol/reference'
import { CARD_READER, ODT_UNIT, PRINTERS, PUNCHES } from '../io/equipment'
import type { Site } from '../site/site'

export interface Entry {
  site: Site
  /** The groups of the command's pattern, in upper case outside quotation marks. */
  operands: (string | undefined)[]
  /** All that follows the command's name, as it was typed. */
  typed: string
  /** For a command that follows a mix number. */
  mixNumber: number
}

export type Answer = string | string[] | ConsoleResponse

export interface OdtCommand extends ReferenceEntry {
  syntax: string
  followsMixNumber?: boolean
  /** What may follow the name. Missing means nothing. */
  pattern?: RegExp
  run(entry: Entry): Answer | Promise<Answer>
}

/** `MT81` or `MT 81`, as one group of a pattern. */
export const UNIT = String.raw`([A-Z]{2} ?\d+)`

export function pattern(source: string): RegExp {
  return new RegExp(`^${source}$`)
}

export function unitNames({ machine }: Site): string[] {
  // The disks of the other hosts are no units of this one.
  const drives = machine.units.filter(
    (unit) => unit.kind === 'tape' || !unit.pack?.name.includes('.'),
  )
  return [...drives.map(({ name }) => name), ...PRINTERS, ...PUNCHES, CARD_READER, ODT_UNIT]
}

/** The unit that an operand names, which must be of one of these types if any are given. */
export function unitOf(site: Site, operand: string | undefined, ...types: string[]): string {
  const unit = operand?.replace(' ', '') ?? ''
  const fitting = unitNames(site).filter(
    (name) => types.length === 0 || types.includes(name.slice(0, 2)),
  )
  if (!fitting.includes(unit))
    throw new UserError(`INVALID UNIT ${unit}; THE UNITS ARE ${fitting.join(', ')}`)
  return unit
}

export function numberIn(operand: string | undefined, greatest: number): number {
  const number = Number(operand)
  if (!(number <= greatest)) throw new UserError(`NUMBER TOO LARGE: THE MOST IS ${greatest}`)
  return number
}
