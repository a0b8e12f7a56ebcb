import type { Catalog } from '#kernel/catalog/catalog'
import type { Site } from '../site/site'
import { planFile } from './newFile'
import { CODES, openFile } from './openFile'
import { usersOf } from './users'

export function catalogOf(site: Site): Catalog {
  return {
    naming: 'NAME for a file that every user can get, or USER/NAME for one user’s own.',
    code: CODES.display,
    open: (mounted, hostName) => openFile(site, mounted, hostName),
    plan: (mounted, name, contents) => planFile(site, mounted, name, contents),
    users: usersOf(site),
  }
}
