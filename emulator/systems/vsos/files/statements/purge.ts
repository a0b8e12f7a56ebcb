import type { Statement } from '../../statements/statement'
import { StatementError } from '../../statements/statementError'
import { status } from '../../status'
import { isSystemFileName } from '../names'
import { findOwned, purge as purgeFile } from '../ownership'
import { forEach, listOf } from './values'

export const purge: Statement = {
  name: 'PURGE',
  syntax: 'PURGE,lfn-list,POOL=poolname.',
  help: 'Destroy permanent files; one that is attached stays as a local file',
  origin: 'manual',
  parameters: [
    { name: 'lfn', kind: 'positions', required: true, help: 'Up to 16 files' },
    { name: 'POOL', help: 'The attached pool that owns them, of which you are the boss' },
  ],
  run(call) {
    const { files } = call.context
    const names = listOf(call.parameters, 'lfn')
    const pool = call.parameters.text('POOL')
    if (!isSystemFileName(names[0])) {
      throw new StatementError('FIRST FILENAME ILLEGAL - NO FILES PURGED')
    }
    if (pool !== undefined && !files.pools.includes(pool)) throw status(301, pool).from('Q5PURGE')
    return forEach(call, 'Q5PURGE', names, (name) => {
      const file = findOwned(files, pool ?? files.user.number, name)
      if (pool && file.openings.size > 0) call.warn(`POOL FILE ${name} CURRENTLY OPENED`)
      else purgeFile(files, file)
    })
  },
}
