import type { ConsoleResponse } from '#kernel/system'
import { UserError } from '#media/errors'
import type { ReferenceEntry } from '#protocol/reference'
import type { Site } from '../supervisor/site'
import { consoleLine } from './operator'

export interface Entry {
  site: Site
  /** Between commas, in upper case. */
  operands: string[]
  /** As typed, for a host path. */
  typed: string[]
}

export interface ConsoleCommand extends ReferenceEntry {
  /** The fewest and the most. */
  operandCount: [number, number]
  run(entry: Entry): ConsoleResponse | Promise<ConsoleResponse>
}

export function answer(text: string): ConsoleResponse {
  return { lines: [consoleLine({ isDirective: false, text })] }
}

export function refusal(text: string): UserError {
  return new UserError(consoleLine({ isDirective: false, text }))
}
