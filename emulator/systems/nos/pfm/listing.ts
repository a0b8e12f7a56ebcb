// What CATLIST and PURGALL see of a catalog.
import { byName } from '#kernel/collections'
import type { MountedPack } from '#kernel/packDrives'
import type { Work } from '#kernel/work'
import { UserError } from '#media/errors'
import { isCleared } from '../files/security'
import type { ControlPoint } from '../job/controlPoint'
import { permissionOf } from './access'
import { Catalog, type CatalogEntry } from './catalog'
import { lengthOf } from './hostFile'
import { asPfmError, PfmError } from './pfmError'
import { checkNames, isOwner, packFor, type PfmRequest } from './request'

export interface Listing {
  mounted: MountedPack
  user: string
  /** In name order, with those that have a problem. */
  entries: CatalogEntry[]
}

function isVisible(controlPoint: ControlPoint, { attributes }: CatalogEntry): boolean {
  if (isOwner(controlPoint, attributes)) return true
  const permission = permissionOf(
    attributes,
    controlPoint.user.name,
    controlPoint.machine.clock.now(),
  )
  return attributes.isListed && permission !== 'N' && isCleared(controlPoint, attributes)
}

/** Of another user's catalog, only the files that this user may have. */
export async function listCatalog(
  controlPoint: ControlPoint,
  request: PfmRequest,
  isWanted?: (name: string) => boolean,
): Promise<Listing> {
  const { user = controlPoint.user.name } = request
  checkNames([user, request.packName || undefined])
  const mounted = await packFor(controlPoint, request)
  if (!controlPoint.site.users.has(user)) throw new PfmError('FNF', `USER ${user} NOT FOUND`)
  try {
    const entries = new Catalog(mounted, user)
      .entries(isWanted)
      .filter((entry) => isVisible(controlPoint, entry))
      .sort(byName)
    return { mounted, user, entries }
  } catch (error) {
    throw asPfmError(error)
  }
}

/** A file's length in PRUs, or why its contents cannot be read. */
export function* survey(
  { pack }: MountedPack,
  entry: CatalogEntry,
): Work<{ length?: number; problem?: string }> {
  if (entry.problem) return { problem: entry.problem }
  try {
    return { length: yield* lengthOf(pack, entry) }
  } catch (error) {
    if (error instanceof UserError) return { problem: error.message }
    throw error
  }
}
