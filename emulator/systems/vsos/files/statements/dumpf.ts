import type { Call } from '../../statements/call'
import type { Statement } from '../../statements/statement'
import { FATAL } from '../../statements/statementError'
import { status } from '../../status'
import { changesFile } from '../access'
import type { Archive } from '../archive/archive'
import { identifierOf, readHeader, readMember, writeMember } from '../archive/member'
import { MEDIUM_PARAMETERS, usingArchive } from '../archive/media'
import { archiveStatus } from '../archive/messages'
import { findQueued, queuedFiles } from '../archive/queues'
import { Announcer, auditTable, LISTING_PARAMETERS } from '../archive/report'
import { Selection, SELECTION_PARAMETERS, summaryOf, type Summary } from '../archive/selection'
import type { DiskFile } from '../diskFile'
import { purge } from '../ownership'
import { using } from '../wholeFiles'
import { printListing, titleOf } from './listing'
import { forEach } from './values'

const MOST_FILES = 2048

interface Dumped extends Summary {
  /** Missing for a job in a queue. */
  file?: DiskFile
  removeFromQueue?(): void
}

function isBeingWritten(file: DiskFile): boolean {
  const accesses = [...file.attachments.values(), ...[...file.openings].map(({ access }) => access)]
  return accesses.some(changesFile)
}

function filesToDump(call: Call, selection: Selection): Dumped[] {
  const { files, site } = call.context
  if (selection.wantsQueues) {
    return queuedFiles(site).filter((file) => selection.takes(file))
  }
  const isReachable = (file: DiskFile): boolean =>
    files.user.privileged || file.attachments.has(files) || files.pools.includes(file.owner)
  const isFree = (file: DiskFile): boolean => {
    if (files.system.packsDown.has(file.packName))
      call.warn(status(1687, file.name).describe('DUMPF'), FATAL)
    else if (isBeingWritten(file))
      call.say(`FILE ${file.name} NOT DUMPED - IT IS ATTACHED FOR WRITING`)
    else if (!files.user.privileged && !files.permissionsOn(file).includes('R')) {
      call.warn(status(1726, file.name).describe('DUMPF'), FATAL)
    } else return true
    return false
  }
  const reachable = selection.permanentFiles().filter(isReachable)
  selection.reportMissing(reachable)
  return reachable.filter(isFree).map((file) => ({ ...summaryOf(files, file), file }))
}

async function dumpOne(call: Call, archive: Archive, dumped: Dumped): Promise<void> {
  const { files, site } = call.context
  const store = (contents: DiskFile): Promise<void> =>
    archive.add(identifierOf(dumped), (member) => {
      dumped.volume = archive.volume
      return writeMember(call, member, dumped, contents)
    })
  const { file } = dumped
  // Holding a file open keeps writers out, and its pack mounted.
  if (file) return using(files.openUnchecked(file, 'R'), () => store(file))
  const queued = findQueued(site, dumped)
  if (!queued) throw status(1402, dumped.name)
  dumped.removeFromQueue = queued.remove
  await store(queued.contents).finally(() => queued.contents.unload())
}

/** Reads the archive back, and says whether it holds every file. */
async function verify(
  call: Call,
  archive: Archive,
  dumped: Dumped[],
  isFull: boolean,
): Promise<boolean> {
  const missing = new Set(dumped.map(identifierOf))
  await archive.each(async (member) => {
    const header = await readHeader(member)
    if (isFull) await readMember(call, member, header)
    missing.delete(identifierOf(header))
  })
  for (const identifier of missing)
    call.warn(`VERIFY ERROR - ${identifier} IS NOT IN THE ARCHIVE`, FATAL)
  if (missing.size === 0) call.say('VERIFICATION COMPLETE')
  return missing.size === 0
}

async function dump(call: Call, chosen: Dumped[]): Promise<Dumped[]> {
  const verification = call.parameters.choice('VERIFY', ['Q', 'F'])
  return usingArchive(call, 'write', async (archive) => {
    const announcer = new Announcer(call, 'DUMPING')
    for (const dumped of chosen) {
      announcer.announce(dumped)
      await dumpOne(call, archive, dumped)
    }
    await printListing(call, [titleOf(call), '', ...auditTable(call, chosen)])
    const isSound = !verification || (await verify(call, archive, chosen, verification === 'F'))
    return isSound ? chosen : []
  })
}

export const dumpf: Statement = {
  name: 'DUMPF',
  syntax: 'DUMPF,lfn-list,USER=list,POOL=list,SELECT=opts,DEVICE=dev,VSN=list,VERIFY=opt,LO=x.',
  help: 'Archive permanent files to tape, a device set or a remote host',
  origin: 'manual',
  prompt: 'ENTER DUMPF PARAMETERS',
  parameters: [
    ...SELECTION_PARAMETERS,
    ...MEDIUM_PARAMETERS,
    { name: 'RP', help: 'Days for which the tape cannot be written over; by default 30' },
    { name: 'VERIFY', help: 'Read the archive back: Q for its headers, or F for all of it' },
    ...LISTING_PARAMETERS,
  ],
  async run(call) {
    const { parameters } = call
    const { files, site } = call.context
    const selection = new Selection(call, 'archive', 'PU')
    const purges = selection.letters.includes('P')
    const onlyPurges = parameters.isOff('DEVICE')
    if (onlyPurges && !purges) throw status(1532)
    if (onlyPurges && parameters.has('VSN')) throw status(1533)
    const chosen = filesToDump(call, selection)
    if (chosen.length === 0) throw archiveStatus(3, 'DUMP')
    if (chosen.length > MOST_FILES) throw archiveStatus(5)

    if (onlyPurges) await printListing(call, [titleOf(call), '', ...auditTable(call, chosen)])
    for (const queued of onlyPurges && selection.wantsQueues ? chosen : []) {
      queued.removeFromQueue = findQueued(site, queued)?.remove
    }
    const safe = onlyPurges ? chosen : await dump(call, chosen)
    await forEach(call, purges ? 'Q5PURGE' : 'Q5CLOSE', safe, (dumped) => {
      const { file, attributes } = dumped
      if (purges) dumped.removeFromQueue?.()
      // A job may have changed the file since it was dumped.
      if (!file || file.attributes.modified !== attributes.modified) return undefined
      if (purges) return purge(files, file)
      if (selection.letters === 'U') file.update({ ...file.attributes, dumped: true })
      return undefined
    })
  },
}
