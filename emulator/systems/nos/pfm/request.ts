// What every permanent file request starts with: its pack, its catalog, and the right to the file.
import type { MountedPack } from '#kernel/packDrives'
import { DISK_TYPES, type DiskFile } from '../files/diskFile'
import type { LocalFile } from '../files/localFile'
import { MAX_LOCAL_FILES } from '../files/localFiles'
import type { Mode } from '../files/modes'
import { isCleared } from '../files/security'
import type { ControlPoint } from '../job/controlPoint'
import { isName } from '../text'
import { allows, fitsPassword, permissionOf } from './access'
import type { Attributes } from './attributes'
import { Catalog, type CatalogEntry } from './catalog'
import { asPfmError, notFound, PfmError } from './pfmError'

/** The attributes that a request can give a file. */
export type Settings = Partial<
  Omit<Attributes, 'version' | 'owner' | 'kind' | 'permits' | 'created'>
>

/** A request, from a FET or from a command. */
export interface PfmRequest {
  localName: string
  name: string
  /** Whose catalog. Missing means the job's user. */
  user?: string
  /** Missing means the job's PACKNAM. Empty means the family's own pack. */
  packName?: string
  deviceType?: string
  /** The password that is offered, or that a new file gets; likewise the mode, and the rest. */
  settings: Settings
  newName?: string
  /** DEFINE: the PRUs that the file will need. */
  space?: number
  /** When a password or permit lapses. */
  expires?: number
  waitsForPack?: boolean
  waitsWhileBusy?: boolean
}

/** A request that has found its catalog, and has its names to itself. */
export interface Transaction {
  controlPoint: ControlPoint
  request: PfmRequest
  mounted: MountedPack
  catalog: Catalog
  isOwnCatalog: boolean
}

export async function packFor(
  controlPoint: ControlPoint,
  request: PfmRequest,
): Promise<MountedPack> {
  const { machine, site, job, jsn } = controlPoint
  const { deviceType, waitsForPack } = request
  const name = (request.packName ?? controlPoint.packName) || site.family
  if (deviceType && !DISK_TYPES.includes(deviceType) && name !== site.family) {
    throw new PfmError('IDR', 'INCORRECT DEVICE REQUEST', `${deviceType} IS NOT A TYPE OF DISK`)
  }
  const check = (): MountedPack | undefined => {
    const mounted = machine.packs.find(name)
    return mounted && !site.unitsOff.has(mounted.unit) ? mounted : undefined
  }
  const refuse = (): never => {
    const state = machine.packs.find(name) ? 'ON A UNIT THAT IS OFF' : 'NOT MOUNTED'
    throw new PfmError('PFN', 'DEVICE UNAVAILABLE', `PACK ${name} IS ${state}`)
  }
  if (!waitsForPack) return check() ?? refuse()
  const text = `${jsn} CHECK E,P DISPLAY. MOUNT PACK ${name}.`
  const mounted = await machine.requests.ask(job, {
    text,
    pack: { name },
    check,
    unattended: refuse,
  })
  // The operator may have unloaded it again before this job had its turn.
  return check() === mounted ? mounted : packFor(controlPoint, request)
}

export function checkNames(names: readonly (string | undefined)[]): void {
  const wrong = names.find((name) => name !== undefined && !isName(name))
  if (wrong !== undefined) throw new PfmError('FNE', 'FILE NAME ERROR')
}

export async function transact<Result>(
  controlPoint: ControlPoint,
  request: PfmRequest,
  body: (transaction: Transaction) => Promise<Result> | Result,
): Promise<Result> {
  const { site, job, user } = controlPoint
  const { name, newName = name, user: owner = user.name } = request
  checkNames([name, newName, owner, request.packName || undefined])
  const mounted = await packFor(controlPoint, request)
  if (!site.users.has(owner)) throw notFound(name)
  try {
    return await site.interlocks.exclusively(job, mounted, [name, newName], () => {
      const catalog = new Catalog(mounted, owner)
      return body({ controlPoint, request, mounted, catalog, isOwnCatalog: owner === user.name })
    })
  } catch (error) {
    throw asPfmError(error)
  }
}

/** A file that was dropped into the pack is everyone's. */
export function isOwner({ user }: ControlPoint, { owner = user.name }: Attributes): boolean {
  return owner === user.name
}

/** What the job may do with a file, given the password that it offers. */
export function permissionFor({ controlPoint, request }: Transaction, file: Attributes): Mode {
  if (isOwner(controlPoint, file)) return 'W'
  const now = controlPoint.machine.clock.now()
  if (!fitsPassword(file, request.settings.password, now)) return 'N'
  return isCleared(controlPoint, file) ? permissionOf(file, controlPoint.user.name, now) : 'N'
}

/** The file that a request names. To another user every refusal is "not found", with no reason. */
export function findFile(
  transaction: Transaction,
  wanted: Mode,
  kind?: Attributes['kind'],
): CatalogEntry {
  const { controlPoint, request, catalog } = transaction
  const entry = catalog.find(request.name)
  if (!entry || !allows(permissionFor(transaction, entry.attributes), wanted)) {
    throw notFound(request.name)
  }
  if (!isCleared(controlPoint, entry.attributes)) {
    throw controlPoint.securityConflict(`THE JOB IS NOT VALIDATED FOR ${entry.name}`)
  }
  if (entry.problem) throw notFound(entry.name, `${entry.hostName}: ${entry.problem}`)
  if (kind === undefined || kind === entry.attributes.kind) return entry
  const advice =
    kind === 'direct' ? 'AN INDIRECT ACCESS FILE - USE GET' : 'A DIRECT ACCESS FILE - USE ATTACH'
  throw notFound(entry.name, `IT IS ${advice}`)
}

/** Call before changing anything on the pack. */
export function checkChangeable({ mounted }: Transaction, entry?: CatalogEntry): void {
  const refuse = (reason: string): PfmError => new PfmError('IUA', 'INCORRECT USER ACCESS', reason)
  if (entry?.isBuiltIn) throw refuse(`${entry.name} IS PART OF THE SYSTEM`)
  if (mounted.pack.readOnly) throw refuse(`PACK ${mounted.name} IS MOUNTED READ-ONLY`)
}

export function checkRoomForLocalFile({ controlPoint, request }: Transaction): void {
  checkNames([request.localName])
  if (controlPoint.files.hasRoomFor(request.localName)) return
  throw new PfmError('LFL', 'LOCAL FILE LIMIT', `A JOB HOLDS AT MOST ${MAX_LOCAL_FILES} FILES`)
}

export function diskOf(local: LocalFile): DiskFile {
  if (local.disk && local.disk.deviceType !== 'NE') return local.disk
  throw new PfmError('NMS', `${local.name} NOT ON MASS STORAGE`)
}
