import type { Statement } from '../../statements/statement'
import { FATAL } from '../../statements/statementError'
import { status } from '../../status'
import { accessOf, accessParameter, forEach, isAll, listOf, usersOf } from './values'

export const attach: Statement = {
  name: 'ATTACH',
  syntax: 'ATTACH,lfn-list,USER=userno,ACCESS=acs,WAIT=x.',
  help: 'Attach permanent files to the job',
  origin: 'manual',
  parameters: [
    {
      name: 'lfn',
      kind: 'positions',
      required: true,
      help: 'Up to 16 files, or * for all of yours',
    },
    { name: 'USER', help: 'The owner, if that is someone else' },
    accessParameter('The access wanted, by default RX'),
    { name: 'WAIT', help: 'N to fail at once if another job has the file' },
    { name: 'TRUNCATED', help: 'Y to take what there is of a file, with ACCESS=R' },
  ],
  async run(call) {
    const { parameters } = call
    const { files } = call.context
    const options = {
      owner: usersOf(parameters, 'USER').at(0),
      access: accessOf(parameters),
      wait: parameters.flag('WAIT'),
      partial: parameters.flag('TRUNCATED'),
    }
    const wantsAll = isAll(parameters, 'lfn')
    if (wantsAll && (options.owner ?? options.access) !== undefined) throw status(264)
    const names = wantsAll ? files.unattachedNames() : listOf(parameters, 'lfn')
    await forEach(call, 'Q5ATTACH', names, (name) => files.attach(name, options))
    if (wantsAll && call.returnCode === FATAL) throw status(1510).from('Q5ATTACH')
  },
}
