import { MAX_NAME_LENGTH } from '../names'
import type { Statement } from '../statements/statement'
import { StatementError, WARNING } from '../statements/statementError'
import { queueListing, queueTable, type QueueName, type Selection } from './tables'

const QUEUES: readonly QueueName[] = ['INPUT', 'EXECUTE', 'OUTPUT']

export const q: Statement = {
  name: 'Q',
  syntax: 'Q,queue,jobname.',
  help: "List the user's jobs in the input, execute and output queues",
  parameters: [
    { name: 'queue', kind: 'position', help: 'I, E, O, a JDN, or * for all (if left out)' },
    { name: 'jobname', kind: 'position', help: 'List only the jobs of this name' },
  ],
  origin: 'manual',
  run(call) {
    const { parameters, context } = call
    const { site, user } = context
    const [first = '*', second] = [parameters.text('queue'), parameters.text('jobname')]
    const isNameAlone =
      !second && /^[A-Z]/.test(first) && !QUEUES.some((each) => each.startsWith(first))
    const [which, name] = isNameAlone ? ['*', first] : [first, second]
    const jdn = /^\d+$/.test(which) ? String(Number(which)) : undefined
    if (jdn && name) throw parameters.invalid('jobname')
    if (name && name.length > MAX_NAME_LENGTH) throw new StatementError('INVALID JOBNAME')
    const queues = jdn || which === '*' ? QUEUES : QUEUES.filter((queue) => queue.startsWith(which))
    if (queues.length === 0) throw parameters.invalid('queue')

    const selects: Selection = (member) =>
      (user.privileged || member.owner === user.number) &&
      member.jdn === (jdn ?? member.jdn) &&
      member.name === (name ?? member.name)
    const list = (jdn ?? name) ? queueTable : queueListing
    const lines = queues.flatMap((queue) => list(site, queue, selects))
    if (lines.length === 0) throw new StatementError(`${jdn ?? name} NOT FOUND`, WARNING)
    return call.page(lines)
  },
}
