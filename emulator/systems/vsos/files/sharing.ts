// One writer or many readers: the waits for a file that another job has.
import { UserError } from '#media/errors'
import { status } from '../status'
import { allows, changesFile, without, type Access } from './access'
import { checkDiskFormat, type RecordFormat } from './attributes'
import { diskDevice } from './device'
import type { DiskFile } from './diskFile'
import type { JobFiles } from './jobFiles'
import { isSystemFileName } from './names'
import { OpenFile } from './openFile'

const MINUTE = 60_000

export interface AttachOptions {
  owner?: string
  /** By default, as much of read and execute as is permitted. */
  access?: Access
  wait?: boolean
  /** Take the file even if part of it is on a pack that is down. */
  partial?: boolean
}

/** The file and the access to give, if the user may have them. */
function permitted(files: JobFiles, name: string, options: AttachOptions): [DiskFile, Access] {
  const { system, user } = files
  const { owner = user.number } = options
  const file = system.index.find(owner, name)
  if (!file || !files.maySee(file)) throw status(302, name)
  const permissions = files.permissionsOn(file)
  const access = options.access ?? without(permissions, 'WAM')
  // Owners can always attach, or they could never give themselves back their permissions.
  if (owner !== user.number && access === '') throw status(permissions ? 1726 : 302, name)
  if (owner !== user.number && permissions === '') throw status(302, name)
  if (!allows(permissions, access)) throw status(1726, name)
  if (file.home?.isReadOnly && changesFile(access)) {
    throw status(1726, name).because('THE PACK IS READ-ONLY')
  }
  // A file lies on one pack, so none of it is left when that is down.
  if (system.packsDown.has(file.packName)) throw status(options.partial ? 1619 : 1687, name)
  return [file, access]
}

export async function attach(
  files: JobFiles,
  name: string,
  options: AttachOptions,
): Promise<DiskFile> {
  const { system } = files
  const { owner, wait = true } = options
  if (!isSystemFileName(name)) throw status(303, name)
  const present = files.private.get(name)
  if (present) throw status(files.ownershipOf(present) === 'local' ? 1502 : 1504, name)
  if (owner !== undefined && !system.findUser(owner)) throw status(1682, owner)
  if (options.partial && options.access !== 'R') throw status(1617)

  const claim = (): DiskFile | undefined => {
    const [file, access] = permitted(files, name, options)
    const isOpenAgainst = [...file.openings].some((other) => other.shutsOut(access))
    if (isOpenAgainst && !wait && file.attachments.size === 0) throw status(1543)
    if (isOpenAgainst || system.isHeldAgainst(file, access)) return undefined
    files.hold(file, access)
    return file
  }
  const file = claim()
  if (file) return file
  if (!wait) throw status(1501, name)
  files.holder.log('TASK SUSPENDED WAITING FOR PERMANENT FILE')
  return files.task.waitUntil(`Waiting for file ${name}`, system.released, claim)
}

/** Pool and public files are never attached, so it is their openings that conflict. */
export async function openDisk(
  files: JobFiles,
  file: DiskFile,
  access: Access,
  format: RecordFormat,
  wait: boolean = true,
): Promise<OpenFile> {
  const { system, task } = files
  checkDiskFormat(file.name, format)
  if (file.home && system.packsDown.has(file.packName)) throw status(1687, file.name)
  const opened = new OpenFile(files, file, diskDevice(file), access, format)
  const claim = (): true | undefined => {
    const others = [...file.openings].filter((other) => other.job !== files)
    if (others.some((other) => other.shutsOut(access))) return undefined
    file.openings.add(opened)
    return true
  }
  if (!wait && !claim()) throw status(1730, file.name)
  try {
    await task.waitUntil(`Waiting for file ${file.name}`, system.released, claim)
    file.home?.mounted.users.add(files.job)
    await task.drive(file.load())
    noteAccess(file, files.now)
    return opened
  } catch (error) {
    files.noteClosed(opened)
    throw error
  }
}

/** Reading a user's own directory leaves nothing in it. */
function noteAccess(file: DiskFile, now: number): void {
  const { home, attributes } = file
  if (Math.floor(attributes.accessed / MINUTE) === Math.floor(now / MINUTE)) return
  attributes.accessed = now
  if (!home || home.isReadOnly || !file.onPack(() => home.isCatalogued)) return
  try {
    home.saveAttributes(attributes)
  } catch (error) {
    // A full or read-only disk can still be read; only the date of this access is lost.
    if (!(error instanceof UserError)) throw error
  }
}
