import type { Call } from '../../statements/call'
import type { Statement } from '../../statements/statement'
import { status } from '../../status'
import { readHeader, readMember, type Header } from '../archive/member'
import { MEDIUM_PARAMETERS, usingArchive } from '../archive/media'
import { archiveStatus } from '../archive/messages'
import { requeue } from '../archive/queues'
import { Announcer, auditTable, LISTING_PARAMETERS } from '../archive/report'
import { Selection, SELECTION_PARAMETERS, summaryOf, type Summary } from '../archive/selection'
import { DiskFile } from '../diskFile'
import { isFileName, isPoolName, PUBLIC_OWNER, userNumberOf } from '../names'
import type { OpenFile } from '../openFile'
import { printListing, titleOf } from './listing'
import { forEach } from './values'

/** A pool's file becomes private if the pool has gone, or is not the user's to fill. */
function ownerFor({ parameters, context }: Call, { owner, name }: Header): string {
  const { system, user } = context.files
  const given = parameters.text('NOWNER')
  const wanted = given === undefined ? owner : (userNumberOf(given) ?? given)
  const pool = system.pools.find(wanted)
  if (pool) return user.privileged || pool.boss === user.number ? wanted : user.number
  if (wanted === PUBLIC_OWNER || system.findUser(wanted)) return wanted
  if (given === undefined && isPoolName(owner)) return user.number
  throw status(1720, wanted, name)
}

function packFor({ parameters, context }: Call, { name, pack }: Header): string {
  const { system } = context.files
  const deviceSet = parameters.text('DSET')
  const wanted = deviceSet ? system.packOfDeviceSet(deviceSet)?.name : parameters.text('PACK')
  const original = system.machine.packs.find(pack)
  const isUsable = original?.resident && !system.packsDown.has(pack)
  return system.packFor(name, wanted ?? (isUsable ? pack : undefined)).name
}

/** An empty file with the archived one's attributes, as far as this user may restore them. */
function newFileFor(call: Call, header: Header): DiskFile {
  const { machine, user } = call.context.files
  const attributes = { ...header.attributes }
  let { name } = header
  if (!user.privileged && !isFileName(name)) {
    name = `D${name.slice(1)}`
    call.warn(status(313, header.name, name).describe('LOADPF'))
  }
  if (attributes.production && !user.securityAdministrator) {
    call.warn(status(521, name).describe('Q5DEFINE'))
  }
  attributes.production &&= user.securityAdministrator
  attributes.privileged &&= user.privileged
  const owner = ownerFor(call, header)
  if (isPoolName(header.owner) && !isPoolName(owner)) attributes.generalAccess = undefined
  return new DiskFile(machine, name, owner, packFor(call, header), attributes)
}

async function load(
  call: Call,
  member: OpenFile,
  header: Header,
  replaces: boolean,
): Promise<Summary> {
  const { files } = call.context
  const { system } = files
  const file = newFileFor(call, header)
  try {
    await readMember(call, member, header, file)
    if (header.queue) {
      await requeue(call.context, header, file)
      return header
    }
    const old = system.index.find(file.owner, file.name)
    await call.drive(system.store(file, replaces && (!old || files.maySee(old))))
    return summaryOf(files, file)
  } finally {
    file.unload()
  }
}

export const loadpf: Statement = {
  name: 'LOADPF',
  syntax: 'LOADPF,lfn-list,USER=list,POOL=list,SELECT=opts,DEVICE=dev,VSN=list,NOWNER=owner,LO=x.',
  help: 'Reload files that DUMPF archived; they are left unattached',
  origin: 'manual',
  prompt: 'ENTER LOADPF PARAMETERS',
  parameters: [
    ...SELECTION_PARAMETERS,
    ...MEDIUM_PARAMETERS,
    { name: 'ODSET', kind: 'list', help: 'Only files that were on these device sets' },
    { name: 'NOWNER', help: 'The user or pool that is to own the files (privileged users only)' },
    { name: 'PURGE', help: "YES purges a device set's archive after a load with no errors" },
    { name: 'VERIFY', help: 'Load nothing, but read the headers (Q) or all of the archive (F)' },
    { name: 'IRC', help: 'Take a reel whether or not its ring is in, as is always done' },
    ...LISTING_PARAMETERS,
  ],
  run(call) {
    const { parameters, context } = call
    const selection = new Selection(call, 'reload', 'R')
    const verification = parameters.choice('VERIFY', ['Q', 'F'])
    const purges = parameters.flag('PURGE') && !verification
    if (parameters.has('NOWNER') && !context.files.user.privileged)
      throw archiveStatus(12, 'RELOAD')

    return usingArchive(call, 'read', async (archive) => {
      const announcer = new Announcer(call, verification ? 'VERIFYING' : 'LOADING')
      const found: Summary[] = []
      const loaded: Summary[] = []
      await archive.each((opened) =>
        forEach(call, 'LOADPF', [opened], async (member) => {
          const { volume } = archive
          const header = await readHeader(member)
          if (!selection.takes(header)) return
          found.push(header)
          announcer.announce(header)
          if (verification === 'F') await readMember(call, member, header)
          const replaces = selection.letters.includes('R')
          loaded.push({
            ...(verification ? header : await load(call, member, header, replaces)),
            volume,
          })
        }),
      )
      selection.reportMissing(found)
      if (found.length === 0) throw archiveStatus(3, 'LOAD')
      if (loaded.length > 0)
        await printListing(call, [titleOf(call), '', ...auditTable(call, loaded)])
      if (purges && call.returnCode === 0) await archive.purge?.()
    })
  },
}
