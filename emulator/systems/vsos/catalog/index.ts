import type { Catalog, Contents, NewFile } from '#kernel/catalog/catalog'
import { checkedText } from '#kernel/catalog/hostRecords'
import type { MountedPack } from '#kernel/packDrives'
import { UserError } from '#media/errors'
import { toHostName } from '#media/pack/hostNames'
import { foldCase } from '#media/text/cards'
import { blocksFor, DAU_BLOCKS, defaultAttributes, roundUp } from '../files/attributes'
import { isFileName, PUBLIC_OWNER, userNumberOf } from '../files/names'
import { encodeLine } from '../files/storage/hostText'
import { SYSTEM_ID, type CatalogEntry } from '../files/storage/packFile'
import type { Site } from '../site/site'
import { CODE, openFile } from './openFile'
import { usersOf } from './users'

function entryFor(site: Site, contents: Contents, hostBytes: number): CatalogEntry {
  const attributes = defaultAttributes(site.machine.clock.now())
  attributes.blocks = roundUp(blocksFor(hostBytes) || 1, DAU_BLOCKS)
  if ('chunks' in contents) {
    attributes.recordType = contents.recordLength ? 'F' : 'U'
    attributes.maximumLength = contents.recordLength ?? 0
    attributes.internalFormat = 'BI'
  }
  return { version: 1, isText: 'lines' in contents, hostBytes, attributes }
}

function planFile(site: Site, mounted: MountedPack, typed: string, contents: Contents): NewFile {
  const [name, user, ...more] = foldCase(typed).split('/').reverse()
  if (!isFileName(name) || more.length > 0) {
    throw new UserError('A name is 1 to 8 letters and digits, a letter first, and not Q5 to Q9')
  }
  const owner = user === undefined ? undefined : (userNumberOf(user) ?? user)
  if (owner !== undefined && owner !== PUBLIC_OWNER && !site.findUser(owner)) {
    throw new UserError(`There is no user ${user}`)
  }
  const { index } = site.fileSystem
  return {
    hostName: owner === undefined ? toHostName(name) : `${owner}/${toHostName(name)}`,
    isTaken: () =>
      owner === undefined
        ? index.survey(mounted).some((listing) => listing.name === name)
        : index.find(owner, name) !== undefined,
    pieces: 'lines' in contents ? checkedText(contents.lines(), encodeLine) : contents.chunks(),
    attributes: (hostBytes) => ({ system: SYSTEM_ID, value: entryFor(site, contents, hostBytes) }),
  }
}

export function catalogOf(site: Site): Catalog {
  return {
    naming: 'NAME for a file that any user can attach, or 010101/NAME for one user’s own.',
    code: CODE,
    open: (mounted, hostName) => openFile(site.fileSystem, mounted, hostName),
    plan: (mounted, name, contents) => planFile(site, mounted, name, contents),
    users: usersOf(site),
  }
}
