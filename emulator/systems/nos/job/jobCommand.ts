import type { ReferenceEntry, ReferenceTable } from '#protocol/reference'
import { accessLevelOf, numberOf, parametersOf, spell } from '../commands/parameters'
import { headOf, parseCommand } from '../commands/parse'
import { MAX_FIELD_LENGTH } from '../cpu/memory'
import { DEFAULT_TIME_LIMIT } from './limits'
import { StepAbort } from './stepAbort'

export const DEFAULT_PRIORITY = 0
export const MAX_PRIORITY = 0o77

export const JOB_COMMAND: ReferenceEntry = {
  name: 'Job command',
  syntax: 'name,Tseconds,CMwords,Ppriority,SCclass,ALlevel.',
  help: 'The first line of every job: its name and limits',
  parameters: [
    { name: 'T', help: `Processor seconds for each step; ${DEFAULT_TIME_LIMIT} if left out` },
    { name: 'CM', help: 'The largest field length, in octal' },
    { name: 'P', help: 'Jobs with a higher priority leave the input queue first' },
    { name: 'SC', help: 'The service class, which is only shown' },
    { name: 'AL', help: 'On a secured site, the highest access level that the job may take' },
  ],
  origin: 'reconstructed',
}

export const JOB_COMMAND_TABLE: ReferenceTable = {
  id: 'job',
  title: 'The job command',
  entries: [JOB_COMMAND],
}

export interface JobCommand {
  seconds: number
  fieldLength: number
  priority: number
  serviceClass: string
  highestLevel: number | undefined
}

/** Parameters with no keyword stand in this order. */
const POSITIONS = ['P', 'T', 'CM']

function read(text: string): JobCommand {
  const command = parseCommand(text)
  const given = new Map<string, string>()
  parametersOf(command).forEach((parameter, place) => {
    const spelling = spell(parameter)
    if (spelling === '') return
    const match = /^(CM|SC|AL|P|T)=?(.+)$/.exec(spelling)
    const keyword = match?.[1] ?? (/^\d/.test(spelling) ? POSITIONS.at(place) : undefined)
    if (!keyword || given.has(keyword)) throw new StepAbort(`UNEXPECTED PARAMETER ${spelling}.`)
    given.set(keyword, match?.[2] ?? spelling)
  })
  const level = given.get('AL')
  const words = { base: 8, fallback: MAX_FIELD_LENGTH, least: 1, most: MAX_FIELD_LENGTH } as const
  return {
    seconds: numberOf(given.get('T'), { fallback: DEFAULT_TIME_LIMIT, least: 1 }),
    fieldLength: numberOf(given.get('CM'), words),
    priority: numberOf(given.get('P'), { fallback: DEFAULT_PRIORITY, most: MAX_PRIORITY }),
    serviceClass: given.get('SC') ?? 'BC',
    highestLevel: level ? accessLevelOf(level) : undefined,
  }
}

export function readJobCommand(text: string): JobCommand {
  try {
    if (!/^[A-Z]/.test(headOf(text).verb) || headOf(text).verb === 'USER') {
      throw new StepAbort('A JOB STARTS WITH ITS NAME, AS IN  MYJOB.')
    }
    return read(text)
  } catch (error) {
    if (!(error instanceof StepAbort)) throw error
    throw new StepAbort(`JOB COMMAND ERROR.\n${error.message.split('\n').at(-1)}`)
  }
}
