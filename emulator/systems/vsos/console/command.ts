import type { Job } from '#kernel/job'
import type { ConsoleResponse } from '#kernel/system'
import { UserError } from '#media/errors'
import type { ReferenceEntry } from '#protocol/reference'
import type { Site } from '../site/site'
import type { Parameters } from '../statements/parameters'
import type { Parameter } from '../statements/statement'

export interface Entry {
  site: Site
  parameters: Parameters
  /** All that follows the command's first comma, as it was typed. */
  typed: string
}

type Result = ConsoleResponse | string | Promise<ConsoleResponse | string>

interface CommandBase extends ReferenceEntry {
  parameters?: readonly Parameter[]
  /** The command reads `typed` itself. */
  ownSyntax?: boolean
}

/** A command to the whole system. A string result is its one-line answer. */
export interface SystemCommand extends CommandBase {
  run(entry: Entry): Result
}

/** A command to one job, typed after its JDN and a period. */
export interface JobCommand extends CommandBase {
  runFor(job: Job, entry: Entry): Result
}

export type ConsoleCommand = SystemCommand | JobCommand

export function position(name: string, help: string, required: boolean = true): Parameter {
  return { name, kind: 'position', required, help }
}

export const ON_OR_OFF = position('state', 'ON or OFF')

export function isOn(parameters: Parameters): boolean {
  return parameters.choice('state', ['ON', 'OFF']) === 'ON'
}

/** The list with the name in it or out of it. */
export function withMember(list: readonly string[], name: string, isMember: boolean): string[] {
  const others = list.filter((each) => each !== name)
  return isMember ? [...others, name] : others
}

export function refuse(message: string): never {
  throw new UserError(message)
}
