// Indirect access files: a job works on a copy, and the copy goes back whole or not at all.
import type { DiskFile } from '../files/diskFile'
import type { LocalFile } from '../files/localFile'
import { FILE_SIZE_LIMIT, MAX_FILE_PRUS } from '../files/pruStore'
import type { ControlPoint } from '../job/controlPoint'
import { makePrimary } from '../lfm/attributes'
import type { CodeSet } from '../text'
import { allows } from './access'
import type { CatalogEntry } from './catalog'
import { loadCopy, saveStore, type Destination } from './hostFile'
import { checkOwnCatalog, newDestination } from './newFile'
import { notFound, PfmError } from './pfmError'
import {
  checkChangeable,
  checkNames,
  checkRoomForLocalFile,
  diskOf,
  findFile,
  permissionFor,
  transact,
  type PfmRequest,
  type Transaction,
} from './request'

/** The local file whose whole contents a request copies, wherever it stands. */
function sourceOf({ controlPoint, request }: Transaction): { local: LocalFile; disk: DiskFile } {
  checkNames([request.localName])
  const local = controlPoint.files.find(request.localName)
  if (!local) throw notFound(request.localName)
  const disk = diskOf(local)
  if (disk.length === 0) throw new PfmError('EFL', `${local.name} EMPTY`)
  if (local.isExecuteOnly)
    throw new PfmError('IFT', 'INCORRECT FILE TYPE', `${local.name} IS EXECUTE-ONLY`)
  local.beginRead()
  return { local, disk }
}

/** An existing file as the place for new contents. Its attributes stay. */
function destinationOf(
  transaction: Transaction,
  entry: CatalogEntry,
  codeSet: CodeSet,
): Destination {
  const { controlPoint, mounted } = transaction
  const { site, user, accessLevel } = controlPoint
  checkChangeable(transaction, entry)
  if (site.secured && entry.attributes.accessLevel < accessLevel && !user.mayLower) {
    throw controlPoint.securityConflict(`${entry.name} HAS A LOWER ACCESS LEVEL THAN THE JOB`)
  }
  return {
    pack: mounted.pack,
    hostName: entry.hostName,
    attributes: { ...entry.attributes, codeSet },
  }
}

async function copyOut(
  controlPoint: ControlPoint,
  disk: DiskFile,
  destination: Destination,
): Promise<void> {
  await controlPoint.drive(saveStore(disk.store, destination))
  controlPoint.usage.permanentFiles += disk.length
  disk.rewind()
}

export function save(controlPoint: ControlPoint, request: PfmRequest): Promise<void> {
  return transact(controlPoint, request, (transaction) => {
    checkOwnCatalog(transaction)
    const { local, disk } = sourceOf(transaction)
    return copyOut(controlPoint, disk, newDestination(transaction, 'indirect', local))
  })
}

export function replace(controlPoint: ControlPoint, request: PfmRequest): Promise<void> {
  return transact(controlPoint, request, (transaction) => {
    const { local, disk } = sourceOf(transaction)
    if (transaction.isOwnCatalog && !transaction.catalog.find(request.name)) {
      return copyOut(controlPoint, disk, newDestination(transaction, 'indirect', local))
    }
    const entry = findFile(transaction, 'W', 'indirect')
    const codeSet = request.settings.codeSet ?? local.codeSet ?? entry.attributes.codeSet
    const destination = destinationOf(transaction, entry, codeSet)
    destination.attributes.controlWord =
      request.settings.controlWord ?? entry.attributes.controlWord
    return copyOut(controlPoint, disk, destination)
  })
}

export function append(controlPoint: ControlPoint, request: PfmRequest): Promise<void> {
  return transact(controlPoint, request, async (transaction) => {
    const { local, disk } = sourceOf(transaction)
    const entry = findFile(transaction, 'A', 'indirect')
    const codeSet = request.settings.codeSet ?? local.codeSet ?? entry.attributes.codeSet
    const destination = destinationOf(transaction, entry, codeSet)
    const whole = await loadCopy(controlPoint, destination.pack, entry, codeSet)
    try {
      if (whole.length + disk.length > MAX_FILE_PRUS) {
        throw new PfmError('FTL', `${entry.name} FILE TOO LONG`, FILE_SIZE_LIMIT)
      }
      await controlPoint.drive(whole.append(disk.store))
      await controlPoint.drive(saveStore(whole, destination))
      controlPoint.usage.permanentFiles += disk.length
      disk.rewind()
    } finally {
      whole.close()
    }
  })
}

export function get(controlPoint: ControlPoint, request: PfmRequest): Promise<void> {
  return transact(controlPoint, request, async (transaction) => {
    const { files } = controlPoint
    checkRoomForLocalFile(transaction)
    const entry = findFile(transaction, 'E', 'indirect')
    const { attributes } = entry
    const codeSet = request.settings.codeSet ?? attributes.codeSet
    const store = await loadCopy(controlPoint, transaction.mounted.pack, entry, codeSet)
    const wasPrimary = files.find(request.localName)?.type === 'primary'
    const local = files.add(request.localName, files.newDiskFile(store))
    local.accessLevel = attributes.accessLevel
    local.codeSet = codeSet
    if (wasPrimary) local.type = 'primary'
    if (!allows(permissionFor(transaction, attributes), 'R')) local.mode = 'E'
    controlPoint.usage.permanentFiles += store.length
  })
}

export async function old(controlPoint: ControlPoint, request: PfmRequest): Promise<void> {
  await get(controlPoint, request)
  makePrimary(controlPoint, request.localName)
}
