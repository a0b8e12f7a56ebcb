import type { Call } from '../../statements/call'
import type { Parameters } from '../../statements/parameters'
import type { Statement } from '../../statements/statement'
import { StatementError } from '../../statements/statementError'
import { status } from '../../status'
import type { VsosFile } from '../jobFiles'
import { PUBLIC_OWNER } from '../names'
import { findOwned, permit as permitFile, type Grantees } from '../ownership'
import { accessOf, accessParameter, listOf, through, usersOf } from './values'

export function granteesOf(parameters: Parameters): Grantees {
  const text = parameters.list('USER').join()
  if (text === '') return undefined
  return text === 'GENERAL' || text === '*' ? text : usersOf(parameters, 'USER')
}

function fileOf({ context: { files }, parameters }: Call): VsosFile {
  if (['lfn', 'POOL', 'PUBLIC'].filter((name) => parameters.has(name)).length > 1) throw status(264)
  const publicName = parameters.text('PUBLIC')
  if (publicName) return findOwned(files, PUBLIC_OWNER, publicName)
  if (parameters.has('POOL')) {
    const [pool, name] = listOf(parameters, 'POOL', 2)
    if (!name) throw new StatementError(`REQUIRED FILE NAME MISSING FOR POOL ${pool}`)
    return findOwned(files, files.system.pools.require(pool).name, name)
  }
  const name = parameters.text('lfn')
  if (!name) throw status(250, 'LFN')
  return files.requirePrivate(name)
}

export const permit: Statement = {
  name: 'PERMIT',
  syntax: 'PERMIT,lfn,USER=user,ACCESS=acs.',
  help: 'Change who may do what with a file',
  origin: 'manual',
  parameters: [
    { name: 'lfn', kind: 'position', help: 'A private file, which must be attached' },
    { name: 'POOL', kind: 'list', help: 'A pool, and then one of its files' },
    { name: 'PUBLIC', help: 'A public file' },
    { name: 'USER', kind: 'list', help: 'Up to 16 users, GENERAL or *; by default the owner' },
    { ...accessParameter('The new permissions, or NONE'), required: true },
  ],
  run: (call) =>
    through('Q5PERMIT', () => {
      const { parameters, context } = call
      permitFile(context.files, fileOf(call), granteesOf(parameters), accessOf(parameters) ?? '')
    }),
}
