import { zeroFilled } from '#media/text/fields'
import { dateText } from '../../calendar'
import { columns } from '../../columns'
import type { Statement } from '../../statements/statement'
import { status } from '../../status'
import { listedAccess } from '../access'
import type { JobFiles, VsosFile } from '../jobFiles'
import { CATEGORY_PARAMETERS, Choice } from './categories'
import { LIST, printListing } from './listing'
import { usersOf, UTILITY_TERMINATED } from './values'

const HEADINGS = 'NAME DUP ACS LEN JDN ORI.DATE OWNER TYPE DT FC BT RT FO RP'.split(' ')

function ownerOf(files: JobFiles, file: VsosFile): string {
  const ownership = files.ownershipOf(file)
  if (ownership === 'public') return '*PUBLIC'
  if (ownership === 'local') return '*LOCAL'
  return file.owner === files.user.number ? '*PERM' : file.owner
}

/** One row, and a short one for each further job of the user that has the file attached. */
function rowsOf(files: JobFiles, file: VsosFile, isDuplicate: boolean): (string | number)[][] {
  const { attributes } = file
  const holders = [...files.system.jobs].filter(
    (job) => job.user.number === files.user.number && job.private.get(file.name) === file,
  )
  const [first, ...others] = holders
  const row = [
    file.name + (attributes.production ? '*' : ''),
    isDuplicate ? '*' : '',
    listedAccess(first ? first.accessTo(file) : files.permissionsOn(file)),
    file.device === 'MS' ? zeroFilled(attributes.blocks, 7) : '',
    first?.job.id ?? '',
    dateText(attributes.created),
    ownerOf(files, file),
    attributes.type,
    file.device,
    attributes.category,
    attributes.blocking,
    attributes.recordType,
    attributes.organization,
    attributes.retentionDays,
  ]
  return [
    row,
    ...others.map((job) => [file.name, '', listedAccess(job.accessTo(file)), '', job.job.id]),
  ]
}

export const files: Statement = {
  name: 'FILES',
  syntax: 'FILES,lfn-list,PRIVATE=list,PUBLIC=list,POOL=pool,list,USER=userno,LIST=lfn.',
  help: "List files and their attributes; by default the job's own",
  origin: 'manual',
  prompt: 'ENTER FILES PARAMETERS, OR NONE FOR THE FILES OF THIS SESSION',
  formatError: UTILITY_TERMINATED,
  parameters: [
    ...CATEGORY_PARAMETERS,
    { name: 'USER', help: 'List the files of this user to which you have access' },
    LIST,
  ],
  async run(call) {
    const { files: job } = call.context
    const owner = usersOf(call.parameters, 'USER').at(0)
    if (owner && !job.system.findUser(owner)) throw status(1682, owner)
    const isOffered = (file: VsosFile): boolean =>
      Boolean(owner === job.user.number ? file.attributes.generalAccess : job.permissionsOn(file))
    const attached = (): VsosFile[] =>
      owner ? job.system.index.filesOf(owner).filter(isOffered) : [...job.private.values()]

    const choice = new Choice(call)
    if (choice.isOpen) choice.add(['*'], attached())
    choice.addNamed('lfn', attached)
    choice.addNamed('PRIVATE', () => (owner ? attached() : [...attached(), ...job.ownedFiles()]))
    choice.addShared((pool) => {
      if (!job.pools.includes(pool)) throw status(301, pool).from('Q5LFIPOL')
    })

    const { sorted, missing } = choice
    if (sorted.length === 0) call.say('NO FILES TO LIST')
    const headings = call.controller.isTerminal ? HEADINGS.slice(0, -1) : HEADINGS
    const hasTwin = (file: VsosFile): boolean =>
      sorted.some(
        (other) => other !== file && other.name === file.name && other.owner === file.owner,
      )
    const rows = sorted.flatMap((file) => rowsOf(job, file, hasTwin(file)))
    const lines = columns(headings, rows, ' ')
    if (owner && rows.length > 0) lines.unshift('FILES OF ALTERNATIVE USER')
    if (missing.length > 0) lines.push('', 'FILES NOT FOUND', ...missing)
    if (lines.length > 0) await printListing(call, lines)
  },
}
