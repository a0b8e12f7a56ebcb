import type { MountedPack } from '#kernel/packDrives'
import { finish } from '#kernel/work'
import { UserError } from '#media/errors'
import type { PackFile } from '#protocol/units'
import { MODE_NAMES } from '../files/modes'
import type { Site } from '../site/site'
import { CATEGORY_NAMES } from './attributes'
import { entryOf, userOfFolder, withClashes, type CatalogEntry } from './catalog'
import { survey } from './listing'
import { PfmError } from './pfmError'

/** The machine waits while a pack is listed, so only this much of its text is read through. */
const MOST_SURVEYED_BYTES = 4 * 1024 * 1024

function entriesOf(site: Site, mounted: MountedPack): CatalogEntry[] {
  return mounted.pack.list().flatMap((host) => {
    const user = userOfFolder(host)
    if (user === undefined || !site.users.has(user)) return [entryOf(mounted, host)]
    return mounted.pack.list(host.hostName).map((inner) => entryOf(mounted, inner, user))
  })
}

function describe(site: Site, mounted: MountedPack): PackFile[] {
  let allowance = MOST_SURVEYED_BYTES
  return withClashes(entriesOf(site, mounted)).map((entry): PackFile => {
    const { hostName, bytes, modified, name, problem, attributes } = entry
    if (problem) return { hostName, bytes, modified, name: null, problem, attributes: {} }
    const isSurveyed = bytes <= allowance
    if (isSurveyed) allowance -= bytes
    const contents = isSurveyed ? finish(survey(mounted, entry)) : {}
    return {
      ...{ hostName, bytes, modified, name, problem: contents.problem },
      attributes: {
        Owner: attributes.owner ?? 'ANY USER',
        Access: attributes.kind.toUpperCase(),
        Category: attributes.owner ? CATEGORY_NAMES[attributes.category] : '',
        Mode: MODE_NAMES[attributes.mode],
        PRUs: `${contents.length ?? ''}`,
      },
    }
  })
}

/** Every host file on a pack, with the name that jobs use or the reason why they cannot. */
export function listPack(site: Site, mounted: MountedPack): PackFile[] {
  try {
    return describe(site, mounted)
  } catch (error) {
    throw error instanceof PfmError ? new UserError(error.reason) : error
  }
}
