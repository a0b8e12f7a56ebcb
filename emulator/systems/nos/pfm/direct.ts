// Direct access files. While a job may write one, its host file is in the native format and takes
// each write as it is made. When the last job lets go, it becomes text again if that loses nothing.
import type { MountedPack } from '#kernel/packDrives'
import type { Work } from '#kernel/work'
import type { DiskFile } from '../files/diskFile'
import { isWritingMode, type Mode } from '../files/modes'
import { FILE_SIZE_LIMIT, MAX_FILE_PRUS, type PruStore } from '../files/pruStore'
import type { ControlPoint } from '../job/controlPoint'
import { canShare } from './access'
import type { Attributes } from './attributes'
import type { CatalogEntry } from './catalog'
import { loadCopy, namingFaults, saveAsNative, type Destination } from './hostFile'
import type { Attachment, SharedFile } from './interlocks'
import { nativeLengthOf, nativeSpace, openNative } from './nativeFile'
import { newDestination } from './newFile'
import { incorrectRequest, PfmError } from './pfmError'
import {
  checkChangeable,
  checkRoomForLocalFile,
  diskOf,
  findFile,
  transact,
  type PfmRequest,
  type Transaction,
} from './request'
import { restoreText } from './restoreText'

class FileBusy extends PfmError {
  constructor(
    name: string,
    /** The attachments that are in the way. */
    readonly rivals: readonly Attachment[],
    readonly shared: SharedFile,
  ) {
    super('FBS', `${name} BUSY`)
  }
}

/** Takes a hold on the file, and gives the disk file whose release ends that hold. */
function join(controlPoint: ControlPoint, shared: SharedFile, mode: Mode): DiskFile {
  const { site, job, files } = controlPoint
  const { interlocks } = site
  const file = files.newDiskFile(shared.store)
  const attachment = { job, mode, file }
  const releasePack = interlocks.holdPack(shared.mounted, job)
  shared.attachments.add(attachment)
  interlocks.sharedFiles.add(shared)
  file.release = () => {
    shared.attachments.delete(attachment)
    const isLast = shared.attachments.size === 0
    try {
      if (isWritingMode(mode)) shared.writable?.makeDurable()
    } finally {
      if (isLast) interlocks.sharedFiles.delete(shared)
      if (isLast) shared.store.close()
      releasePack()
      interlocks.released.raise()
    }
    return isLast ? restoreText(controlPoint, shared) : undefined
  }
  return file
}

function enter(
  { controlPoint, request }: Transaction,
  shared: SharedFile,
  file: DiskFile,
  mode: Mode,
  attributes: Attributes,
): void {
  const local = controlPoint.files.add(request.localName, file)
  local.type = 'direct'
  local.mode = mode
  local.accessLevel = attributes.accessLevel
  local.codeSet = attributes.codeSet
  if (isWritingMode(mode)) shared.writer = local
}

function sharedFileOf(
  mounted: MountedPack,
  name: string,
  hostName: string | undefined,
  store: PruStore,
): SharedFile {
  return { mounted, name, hostName, store, attachments: new Set() }
}

function writeThrough(shared: SharedFile, { pack, hostName }: Destination): void {
  shared.writable = nativeSpace(pack.locate(hostName), true)
  shared.store.moveTo(shared.writable)
}

function* openIfNative(path: string): Work<PruStore | undefined> {
  const length = nativeLengthOf(path)
  return length === undefined ? undefined : yield* openNative(path, length)
}

async function open(
  { controlPoint, mounted }: Transaction,
  entry: CatalogEntry,
): Promise<SharedFile> {
  const { pack } = mounted
  const hostName = entry.isBuiltIn ? undefined : entry.hostName
  const native =
    hostName && (await controlPoint.drive(namingFaults(entry, openIfNative(pack.locate(hostName)))))
  const store = native || (await loadCopy(controlPoint, pack, entry, entry.attributes.codeSet))
  return sharedFileOf(mounted, entry.name, hostName, store)
}

async function attachNow(transaction: Transaction): Promise<void> {
  const { controlPoint, request, mounted } = transaction
  const { mode = 'R' } = request.settings
  if (mode === 'N') throw incorrectRequest('A FILE CANNOT BE ATTACHED IN NULL MODE')
  checkRoomForLocalFile(transaction)
  const entry = findFile(transaction, mode, 'direct')
  const { hostName, attributes } = entry
  if (isWritingMode(mode)) checkChangeable(transaction, entry)
  const shared =
    controlPoint.site.interlocks.findShared(mounted, hostName) ?? (await open(transaction, entry))
  // The local file that this one replaces is no rival.
  const replaced = controlPoint.files.find(request.localName)?.file
  const rivals = [...shared.attachments].filter(
    (each) => each.file !== replaced && !canShare(each.mode, mode),
  )
  if (rivals.length > 0) throw new FileBusy(entry.name, rivals, shared)
  const file = join(controlPoint, shared, mode)
  try {
    if (isWritingMode(mode) && !shared.writable) {
      const destination = { pack: mounted.pack, hostName, attributes }
      const isNative = nativeLengthOf(mounted.pack.locate(hostName)) === shared.store.length
      if (!isNative) await controlPoint.drive(saveAsNative(shared.store, destination))
      writeThrough(shared, destination)
    }
  } catch (error) {
    file.release()
    throw error
  }
  enter(transaction, shared, file, mode, attributes)
}

export async function attach(controlPoint: ControlPoint, request: PfmRequest): Promise<void> {
  const { job, site } = controlPoint
  for (;;) {
    try {
      return await transact(controlPoint, request, attachNow)
    } catch (error) {
      if (!(error instanceof FileBusy) || !request.waitsWhileBusy) throw error
      const { rivals, shared } = error
      // A job that waited for itself would wait for ever.
      if (rivals.some((rival) => rival.job === job)) throw error
      const isFree = (): true | undefined =>
        rivals.every((rival) => !shared.attachments.has(rival)) || undefined
      await job.task.waitUntil(error.message, site.interlocks.released, isFree)
    }
  }
}

export function define(controlPoint: ControlPoint, request: PfmRequest): Promise<void> {
  return transact(controlPoint, request, async (transaction) => {
    const { files } = controlPoint
    const { mounted } = transaction
    checkRoomForLocalFile(transaction)
    const local = files.find(request.localName)
    const disk = local && diskOf(local)
    if (mounted.pack.readOnly) {
      throw new PfmError(
        'DAD',
        'DIRECT ACCESS DEVICE ERROR',
        `PACK ${mounted.name} IS MOUNTED READ-ONLY`,
      )
    }
    const destination = newDestination(transaction, 'direct', local)
    if (local && (local.type !== 'local' || local.isExecuteOnly)) {
      throw new PfmError(
        'IFT',
        'INCORRECT FILE TYPE',
        `${local.name} IS NOT AN ORDINARY LOCAL FILE`,
      )
    }
    if ((request.space ?? 0) > MAX_FILE_PRUS) {
      throw new PfmError('SPN', 'PRUS REQUESTED UNAVAILABLE', FILE_SIZE_LIMIT)
    }
    // The local file's own store becomes the permanent file, which stands where that stood.
    const store = disk?.store ?? files.newStore()
    await controlPoint.drive(saveAsNative(store, destination))
    const shared = sharedFileOf(mounted, request.name, destination.hostName, store)
    writeThrough(shared, destination)
    const file = join(controlPoint, shared, 'W')
    if (disk) {
      file.seek(disk.randomAddress)
      disk.release = () => {}
    }
    enter(transaction, shared, file, 'W', destination.attributes)
  })
}
