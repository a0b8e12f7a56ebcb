// The shape of a row of the attribute table.
import type { ReferenceEntry } from '#protocol/reference'
import type { McpEvent } from '../../event'
import type { LogicalFile } from '../logicalFile'
import type { Eventually } from '../results'

/**
 * In JavaScript: a boolean; a number (integer, mnemonic, real); a number that holds 48 bits (word);
 * text without its final period (pointer, string); an McpEvent; 256 codes (translatetable).
 */
export type AttributeType =
  | 'Boolean'
  | 'integer'
  | 'mnemonic'
  | 'real'
  | 'word'
  | 'pointer'
  | 'string'
  | 'event'
  | 'translatetable'

/** SERIALNO also takes text, and a list of texts with `''` for a gap. */
export type AttributeValue = boolean | number | string | McpEvent | Uint8Array | readonly string[]

export interface AttributeSetting {
  name: string
  value: AttributeValue
  parameters?: readonly number[]
}

export type DeviceClass =
  | 'disk'
  | 'tape'
  | 'diskette'
  | 'paper tape'
  | 'printer'
  | 'punch'
  | 'reader'
  | 'ODT'
  | 'remote'
  | 'port'
  | 'host control'

export type When = 'anytime' | 'never' | 'open' | 'closed' | 'assigned' | 'unassigned'

export type Parameters = readonly number[]

/** A handler throws this. The value stays as it was, and the error is not fatal. */
export class AttributeError extends Error {}

export interface AttributeRow {
  name: string
  aliases?: readonly string[]
  help: string
  type: AttributeType
  /** Missing means all devices. */
  kinds?: readonly DeviceClass[]
  /** Missing means anytime. */
  interrogate?: When
  /** Missing means never. */
  modify?: When
  range?: readonly [least: number, greatest: number]
  mnemonics?: Readonly<Record<string, number>>
  /** The greatest length of a text. */
  length?: number
  default?: AttributeValue
  stored?: 'disk' | 'tape' | 'disk/tape'
  /** How many parameters it can take, as in `F(area, copy).ROWADDRESS`. */
  indices?: 1 | 2
  /** A port has one for each subfile. */
  subfile?: boolean
  /** Files on other hosts do not have it. */
  localOnly?: boolean
  /** No file equation may set it. */
  programOnly?: boolean

  /** The value in use. Undefined falls back on what was specified, and then on the default. */
  get?(file: LogicalFile, parameters: Parameters): Eventually<AttributeValue | undefined>
  /** Acts on a value that has passed the checks. Without it, the value is just kept. */
  set?(file: LogicalFile, value: never, parameters: Parameters): Eventually<void>
}

export interface FileAttribute extends AttributeRow, ReferenceEntry {
  /** What `VALUE(name)` and ATTYPE give. */
  number: number
  interrogate: When
  modify: When
}
