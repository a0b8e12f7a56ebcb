// What only a file's owner may do: purge it, give it away, permit it and change its attributes.
import { finish } from '#kernel/work'
import { status } from '../status'
import { changesFile, without, type Access } from './access'
import { checkDiskFormat, withChanges, type FileAttributes } from './attributes'
import type { DiskFile } from './diskFile'
import type { JobFiles, VsosFile } from './jobFiles'
import { isFileName, isPoolName, PUBLIC_OWNER } from './names'

const MAX_INDIVIDUAL_SETS = 16

function checkOwner(files: JobFiles, file: VsosFile): void {
  const { number, privileged } = files.user
  if (file.device === 'MS' && file.isInstalled) {
    throw status(1724, file.name).because('IT IS PART OF THE SYSTEM')
  }
  if (file.device === 'MS' && !file.home && files.private.get(file.name) !== file) {
    throw status(1724, file.name).because('IT BELONGS TO THE BATCH PROCESSOR')
  }
  if (privileged || file.owner === number || (file.device === 'MS' && file.home?.isAnyones)) return
  if (file.owner === PUBLIC_OWNER) throw status(1685, file.name)
  if (!isPoolName(file.owner)) throw status(1691, number)
  if (files.system.pools.find(file.owner)?.boss !== number) throw status(1546, file.name)
}

function checkUnshared(files: JobFiles, file: DiskFile): void {
  if ([...file.attachments.keys()].some((job) => job !== files)) throw status(1694, file.name)
  if (files.isOpen(file)) throw status(1690, file.name)
  if (file.openings.size > 0) throw status(1424, file.name)
  if (file.home && files.system.packsDown.has(file.packName)) throw status(1687, file.name)
}

/** A permanent file of a user, a pool or the public, attached or not. */
export function findOwned(files: JobFiles, owner: string, name: string): DiskFile {
  const { system } = files
  const file = owner === PUBLIC_OWNER ? system.findPublic(name) : system.index.find(owner, name)
  if (!file || !files.maySee(file)) throw status(1402, name)
  return file
}

/** A file that the job has attached stays with it as a local file. */
export function purge(files: JobFiles, file: DiskFile): void {
  checkOwner(files, file)
  checkUnshared(files, file)
  const isAttached = file.attachments.has(files)
  files.system.index.remove(file, isAttached)
  if (isAttached) file.owner = files.user.number
  files.disown(file)
}

export interface Gift {
  /** A user number, a pool's name, or the public owner. */
  to: string
  access?: Access
  /** The program may make privileged calls. */
  privileged?: boolean
}

function highestLevelOf(files: JobFiles, owner: string, name: string): number {
  const { system, user } = files
  if (owner === PUBLIC_OWNER) {
    if (!user.privileged) throw status(1685, name)
    return Infinity
  }
  const boss = isPoolName(owner) ? system.pools.find(owner)?.boss : owner
  if (boss === undefined) throw status(1644, owner)
  const recipient = system.findUser(boss)
  if (!recipient) throw status(1682, boss)
  return recipient.highestLevel
}

/** The file, if it is the user's to give and nobody is using it. */
export function checkGiving(files: JobFiles, file: VsosFile): DiskFile {
  const { system, user } = files
  if (file.device !== 'MS') throw status(file.device === 'TE' ? 1457 : 1724, file.name)
  if (file.owner === PUBLIC_OWNER) throw status(1691, user.number)
  if (isPoolName(file.owner) && !user.privileged) system.pools.ruledBy(user.number, file.owner)
  checkOwner(files, file)
  checkUnshared(files, file)
  return file
}

/** The file leaves the job, and becomes an unattached permanent file of its new owner. */
export function give(files: JobFiles, given: VsosFile, gift: Gift): void {
  const { system, user } = files
  const { to } = gift
  const file = checkGiving(files, given)
  const { name, attributes: old } = file
  if (old.securityLevel > highestLevelOf(files, to, name)) throw status(1525, name)
  if (gift.privileged && !user.privileged) throw status(510)
  if (system.index.find(to, name)) throw status(1680, name)
  system.checkRoomFor(to, name)

  const access = gift.access ?? (to === PUBLIC_OWNER ? 'RX' : old.access)
  const isPoolToPool = isPoolName(to) && isPoolName(file.owner) && gift.access === undefined
  const isShared = isPoolName(to) || to === PUBLIC_OWNER
  const generalAccess = isPoolToPool ? old.generalAccess : isShared ? access : undefined
  const { owner } = file
  const privileged = gift.privileged ?? false
  file.attributes = { ...old, access, generalAccess, userAccess: {}, privileged }
  try {
    if (file.home) {
      system.index.move(file, to, name)
    } else {
      file.owner = to
      finish(system.index.add(file, system.packFor(name, file.packName)))
    }
  } catch (error) {
    Object.assign(file, { owner, attributes: old })
    throw error
  }
  if (files.private.get(name) === file) files.return(name)
}

/** Whose permissions to set. By default the owner's, the pool boss's, or the public's. */
export type Grantees = readonly string[] | 'GENERAL' | '*' | undefined

/** Attachments that exist keep the access that they have. */
export function permit(files: JobFiles, file: VsosFile, who: Grantees, wanted: Access): void {
  const ownership = files.ownershipOf(file)
  if (ownership === 'public' && !files.user.privileged) throw status(310)
  checkOwner(files, file)
  const isList = typeof who === 'object'
  if ((ownership === 'local' && who !== undefined) || (isList && ownership !== 'permanent')) {
    throw status(1731, file.name)
  }
  if (file.device === 'NT') files.tapes.checkAccess(file.name, file.request, wanted)
  if (file.attributes.production && changesFile(wanted)) throw status(518)
  const isDropFile = file.attributes.category === 'S'
  const access = isDropFile ? without(wanted, 'WAM') : wanted

  const attributes = structuredClone(file.attributes)
  const { userAccess } = attributes
  if (who === undefined || who === '*') attributes.access = access
  if (who === 'GENERAL' || who === '*' || ownership === 'public') attributes.generalAccess = access
  for (const user of isList ? who : who === '*' ? Object.keys(userAccess) : []) {
    if (!files.system.findUser(user)) throw status(1682, user)
    if (user === file.owner) attributes.access = access
    else userAccess[user] = access
  }
  attributes.userAccess = Object.fromEntries(Object.entries(userAccess).filter(([, set]) => set))
  if (Object.keys(attributes.userAccess).length > MAX_INDIVIDUAL_SETS) throw status(1728, file.name)
  // Permissions for others mean nothing until the file has an owner.
  if (who !== undefined && file.device === 'MS' && file.home?.isAnyones) {
    Object.assign(file.home, { owner: file.owner, isAnyones: false })
  }
  store(file, attributes)
  if (access !== wanted) throw status(522)
}

/** A production file loses every permission to write. */
export function setProduction(files: JobFiles, file: DiskFile, production: boolean): void {
  if (!files.user.securityAdministrator) throw status(517)
  const attributes = { ...file.attributes, production }
  if (production) {
    const readOnly = (access: Access): Access => without(access, 'WAM')
    const sets = Object.entries(attributes.userAccess)
    attributes.access = readOnly(attributes.access)
    attributes.generalAccess &&= readOnly(attributes.generalAccess)
    attributes.userAccess = Object.fromEntries(sets.map(([user, set]) => [user, readOnly(set)]))
  }
  file.update(attributes)
}

/** Changes the file's entry in the file index. */
export function change(
  files: JobFiles,
  file: VsosFile,
  changes: Partial<FileAttributes>,
  newName?: string,
): void {
  const { name } = file
  const { user, system } = files
  if (isPoolName(file.owner) && !user.privileged) throw status(1691, user.number)
  checkOwner(files, file)
  const attributes = withChanges(file.attributes, changes)
  const { account, project, dropFileBlocks } = changes
  if (account !== undefined && !user.accounts.includes(account)) throw status(1692)
  if (project !== undefined && !/^[A-Z0-9]{1,3}$/.test(project)) throw status(1693)
  if (dropFileBlocks !== undefined && attributes.type !== 'VC') throw status(1429, name)
  if (newName !== undefined && !isFileName(newName)) throw status(1523)
  if (file.device === 'MS') {
    checkDiskFormat(name, attributes)
    if ([...file.attachments.keys()].some((job) => job !== files)) throw status(1690, name)
  } else if (attributes.organization === 'D') throw status(1801, name)

  if (newName !== undefined) {
    if (file.openings.size > 0) throw status(1690, name)
    if (files.private.get(name) === file || file.device !== 'MS') files.rename(name, newName)
    else if (system.index.find(file.owner, newName)) throw status(1505, newName)
    else system.index.move(file, file.owner, newName)
  }
  store(file, attributes)
}

/** Releases the space beyond a length, or beyond the data. */
export function reduce(files: JobFiles, file: DiskFile, blocks?: number): void {
  checkOwner(files, file)
  if ([...file.openings].some(({ job }) => job !== files)) throw status(1424, file.name)
  if (blocks !== undefined && blocks > file.attributes.blocks) throw status(1679, file.name)
  if (file.attributes.type === 'VC' && (blocks ?? 2) < 2) throw status(1423, file.name)
  file.reduce(blocks)
}

export function destroyPool({ system, user }: JobFiles, name: string): void {
  const { pools, index } = system
  const isBoss = pools.require(name).boss === user.number
  if (!isBoss || pools.userCount(name) > 0 || index.countOf(name) > 0) throw status(1531, name)
  pools.remove(name)
}

function store(file: VsosFile, attributes: FileAttributes): void {
  if (file.device === 'MS') file.update(attributes)
  else file.attributes = attributes
}
