import type { Submission } from '../../site/queues'
import { isName } from '../../text'
import type { Command, CommandEntry } from '../command'
import { argumentError, choiceOf, keywordsOrPlacesOf } from '../parameters'

const QUEUES: Record<string, Submission['output'] | undefined> = {
  DF: undefined,
  NO: 'SC',
  TO: 'WT',
}

function optionsOf(command: Command): { name?: string; code?: string } {
  const keywords = keywordsOrPlacesOf(command, ['UJN', 'DC'])
  const name = keywords.get('UJN')
  if (name !== undefined && !isName(name)) throw argumentError(`${name} CANNOT BE A JOB NAME`)
  const code = keywords.has('DC') ? choiceOf(keywords.get('DC'), Object.keys(QUEUES)) : undefined
  return { name, code }
}

export const setjob: CommandEntry = {
  name: 'SETJOB',
  syntax: 'SETJOB,UJN=name,DC=code.',
  help: "Change the job's name, or what becomes of its OUTPUT",
  parameters: [
    { name: 'DC', help: 'NO thrown away, TO kept in the wait queue, DF as it was at first' },
  ],
  origin: 'reconstructed',
  check: optionsOf,
  run(controlPoint, command) {
    const { name, code } = optionsOf(command)
    if (name) controlPoint.job.update({ name })
    if (code) controlPoint.outputQueue = QUEUES[code]
  },
}
