// The requests that change a catalog entry and leave the file's contents alone.
import { checkLevelChange } from '../files/security'
import type { ControlPoint } from '../job/controlPoint'
import { SYSTEM, type Attributes } from './attributes'
import type { CatalogEntry } from './catalog'
import { checkNameIsFree, checkOwnCatalog, givenSettings } from './newFile'
import { incorrectRequest, PfmError } from './pfmError'
import {
  checkChangeable,
  checkNames,
  findFile,
  transact,
  type PfmRequest,
  type Transaction,
} from './request'

const MAX_PERMITS = 256

function ownFile(transaction: Transaction): CatalogEntry {
  checkOwnCatalog(transaction)
  const entry = findFile(transaction, 'W')
  checkChangeable(transaction, entry)
  return entry
}

/** Whoever first sets the attributes of a file that was dropped into the pack becomes its owner. */
function update(
  { controlPoint, mounted }: Transaction,
  entry: CatalogEntry,
  change: Partial<Attributes>,
): void {
  const setsOwner = Object.keys(change).some((key) => key !== 'codeSet')
  const owner = setsOwner ? controlPoint.user.name : entry.attributes.owner
  const value: Attributes = { ...entry.attributes, ...change, owner }
  mounted.pack.setAttributes(entry.hostName, { system: SYSTEM, value })
}

/** A job that has the file attached keeps it until it lets go. */
export function purge(controlPoint: ControlPoint, request: PfmRequest): Promise<void> {
  return transact(controlPoint, request, (transaction) => {
    const { mounted } = transaction
    const entry = findFile(transaction, 'W')
    checkChangeable(transaction, entry)
    mounted.pack.remove(entry.hostName)
    const shared = controlPoint.site.interlocks.findShared(mounted, entry.hostName)
    if (shared) shared.hostName = undefined
  })
}

/** The request's user is the one who is given the permit. */
export function permit(
  controlPoint: ControlPoint,
  { user, ...request }: PfmRequest,
): Promise<void> {
  return transact(controlPoint, request, (transaction) => {
    if (user === undefined) throw incorrectRequest('A PERMIT NEEDS A USER NAME')
    checkNames([user])
    const entry = ownFile(transaction)
    if (entry.attributes.category === 'PU') throw incorrectRequest(`${entry.name} IS PUBLIC`)
    const others = entry.attributes.permits.filter((each) => each.user !== user)
    if (others.length >= MAX_PERMITS) {
      throw new PfmError('PLE', 'PERMIT LIMIT EXCEEDED', `THE LIMIT IS ${MAX_PERMITS}`)
    }
    const { settings, expires } = request
    update(transaction, entry, {
      permits: [...others, { user, mode: settings.mode ?? 'R', expires }],
    })
  })
}

/** An empty password takes the password away. */
export function change(controlPoint: ControlPoint, request: PfmRequest): Promise<void> {
  return transact(controlPoint, request, (transaction) => {
    const { mounted, catalog } = transaction
    const { name, newName = name, settings, expires } = request
    const entry = ownFile(transaction)
    if (newName !== name) checkNameIsFree(transaction, newName)
    const given = givenSettings(transaction)
    if (settings.password !== undefined) given.password = settings.password || undefined
    if (settings.password !== undefined || expires !== undefined) given.passwordExpires = expires
    if (Object.keys(given).length > 0) update(transaction, entry, given)
    if (newName === name) return
    const hostName = catalog.hostNameOnRenaming(entry, newName)
    mounted.pack.rename(entry.hostName, hostName)
    const shared = controlPoint.site.interlocks.findShared(mounted, entry.hostName)
    if (shared) Object.assign(shared, { name: newName, hostName })
  })
}

/** SETPFAL and SETPFAC. `categories` is given the file's own, and gives the new. */
export function setMarkings(
  controlPoint: ControlPoint,
  request: PfmRequest,
  markings: { level?: number; categories?(old: readonly number[]): number[] },
): Promise<void> {
  return transact(controlPoint, request, (transaction) => {
    const { site, user } = controlPoint
    const entry = ownFile(transaction)
    if (site.interlocks.findShared(transaction.mounted, entry.hostName)) {
      throw new PfmError('FBS', `${entry.name} BUSY`)
    }
    const old = entry.attributes
    const accessLevel = markings.level ?? old.accessLevel
    const accessCategories = markings.categories?.(old.accessCategories) ?? old.accessCategories
    checkLevelChange(controlPoint, old.accessLevel, accessLevel)
    if (site.secured && accessCategories.some((each) => !user.categories.includes(each))) {
      throw controlPoint.securityConflict('THE JOB IS NOT VALIDATED FOR THOSE CATEGORIES')
    }
    update(transaction, entry, { accessLevel, accessCategories })
  })
}
