import { columns } from '../../columns'
import type { Statement } from '../../statements/statement'
import { FATAL, StatementError } from '../../statements/statementError'
import type { Access } from '../access'
import type { JobFiles, VsosFile } from '../jobFiles'
import type { Grantees } from '../ownership'
import { admits } from '../pools'
import { CATEGORY_PARAMETERS, Choice } from './categories'
import { LIST, printListing } from './listing'
import { granteesOf } from './permit'

const HEADINGS = ['NAME', 'OWNER', 'USER', 'ACCESS']

/** The sets that this user may see, each with whose it is. */
function setsOf(files: JobFiles, file: VsosFile, who: Grantees): [string, Access][] {
  const { access, generalAccess, userAccess } = file.attributes
  const ownership = files.ownershipOf(file)
  const isShared = ownership === 'pool' || ownership === 'public'
  const general: [string, Access] = ['GENERAL', generalAccess ?? (isShared ? 'RX' : '')]
  const owner = ownership === 'pool' ? files.system.pools.find(file.owner)?.boss : file.owner
  if (who === 'GENERAL' || (isShared && owner !== files.user.number)) return [general]
  const own: [string, Access] = [files.user.number, access]
  const individual = Object.entries(userAccess).sort()
  if (who === undefined) return [own]
  if (who !== '*') return individual.filter(([user]) => who.includes(user))
  return [own, ...(isShared || generalAccess !== undefined ? [general] : []), ...individual]
}

export const listac: Statement = {
  name: 'LISTAC',
  syntax: 'LISTAC,lfn-list,PUBLIC=list,POOL=pool,list,USER=user,LIST=lfn.',
  help: 'List the access permissions of files',
  origin: 'manual',
  parameters: [
    ...CATEGORY_PARAMETERS,
    {
      name: 'USER',
      kind: 'list',
      help: "Whose permissions: users, GENERAL or *; by default the owner's",
    },
    LIST,
  ],
  async run(call) {
    const { parameters } = call
    const { files } = call.context
    const { system, user } = files
    const who = granteesOf(parameters)
    if (typeof who === 'object') {
      if (parameters.has('POOL') || parameters.has('PUBLIC')) throw parameters.invalid('USER')
      const unknown = who.find((number) => !system.findUser(number))
      if (unknown) throw new StatementError(`USER ${unknown} NOT FOUND`)
    }
    const choice = new Choice(call)
    const owned = (): VsosFile[] => files.ownedFiles()
    if (choice.isOpen) choice.add(['*'], owned())
    choice.addNamed('lfn', owned)
    choice.addNamed('PRIVATE', owned)
    choice.addShared((name) => {
      const pool = system.pools.find(name)
      const isListed = pool && (admits(pool, user.number) || user.privileged)
      if (!isListed) throw new StatementError(`POOL ${name} NOT FOUND`)
    })

    const rows = choice.sorted.flatMap((file) => {
      const name = file.name + (file.attributes.production ? '*' : '')
      const owner = files.ownershipOf(file) === 'public' ? 'PUBLIC' : file.owner
      return setsOf(files, file, who).map(([whose, access], index) => [
        ...(index === 0 ? [name, owner] : ['', '']),
        whose,
        access || 'NONE',
      ])
    })
    for (const name of choice.missing) call.warn(`FILE ${name} NOT FOUND`, FATAL)
    if (rows.length > 0) await printListing(call, columns(HEADINGS, rows))
    else if (choice.missing.length === 0) call.say('NO FILES TO LIST')
  },
}
