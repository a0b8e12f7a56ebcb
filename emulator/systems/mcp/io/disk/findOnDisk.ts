// File assignment on disk.
import type { Work } from '#kernel/work'
import { type FileName, formatTitle, type Title } from '../../titles'
import { Organization, Use } from '../attributes/mnemonics'
import { atOnce } from '../device'
import type { LogicalFile } from '../logicalFile'
import { isDependent, specifiedFrameSize } from '../records/describe'
import { Refusal, Result } from '../results'
import {
  type Candidate,
  genealogyMatches,
  noFile,
  Obstacle,
  type Search,
  unmatchedGenealogy,
  unmatchedSerial,
} from '../search'
import { AssignedDiskFile } from './assignedDiskFile'
import { ownersFor } from './directory'
import type { DiskFile } from './diskFile'
import type { DirectoryEntry } from './entry'
import type { Family } from './family'
import { FULL_ACCESS } from './guardFile'
import {
  accessTo,
  guardRulesOf,
  missingGuardFamily,
  owns,
  requesterOf,
  SecurityViolation,
} from './security'
import { asksForStream } from './streams'

const INTERCHANGE_NAME_LENGTH = 8
const CHECKED_ORGANIZATIONS: number[] = [
  Organization.NOTRESTRICTED,
  Organization.RELATIVE,
  Organization.INDEXED,
]

function titleOn(file: LogicalFile): Title {
  const { title } = file
  if (!file.values.flag('INTERCHANGE')) return title
  const { nodes, family = nodes.length > 1 ? nodes[0] : undefined } = title
  return {
    ...title,
    family,
    nodes: nodes.slice(-1).map((node) => node.slice(0, INTERCHANGE_NAME_LENGTH)),
  }
}

export function requiresPack(name: string, family: string): Obstacle {
  return new Obstacle(Result.noFamily, `${name} REQUIRES PK ${family}`, {
    replies: ['OK', 'FA'],
    pack: { name: family },
  })
}

/** A duplicated file is its copies: the duplicated files directly below its name. */
function entriesOf(file: LogicalFile, family: Family, name: FileName): DirectoryEntry[] {
  const isCopy = (entry: DirectoryEntry): boolean =>
    entry.name.nodes.length === name.nodes.length + 1 && entry.header.duplicated
  const copies = file.values.flag('DUPLICATED') ? family.list(name).filter(isCopy) : []
  const plain = copies.length > 0 ? undefined : family.find(name)
  return plain ? [plain] : copies
}

/** What keeps a logical file from opening a disk file that others have open. */
export function lockOut(
  file: LogicalFile,
  name: FileName,
  users: (DiskFile | undefined)[],
): Obstacle | undefined {
  const others = users.flatMap((user) => [...(user?.openers.values() ?? [])])
  const isLockedOut = file.values.flag('EXCLUSIVE') ? others.length > 0 : others.includes(true)
  return isLockedOut ? new Obstacle(Result.lockedOut, `WAITING ON ${formatTitle(name)}`) : undefined
}

function offerExisting(
  { file, use }: Search,
  family: Family,
  name: FileName,
  entries: DirectoryEntry[],
): Candidate | Obstacle {
  const { io, values } = file
  const requester = requesterOf(file)
  const [entry] = entries
  const { header } = entry
  const asked = formatTitle(file.title)
  const guardFamily = missingGuardFamily(io, entry, requester)
  if (guardFamily) return requiresPack(asked, guardFamily)
  const access = accessTo(io, entry, requester)
  if ((use !== Use.OUT && !access.read) || (use !== Use.IN && !access.write)) {
    if (values.flag('OPTIONAL')) return noFile(asked)
    const needsAccessCode =
      owns(requester, name) && guardRulesOf(io, entry)?.some((rule) => rule.accesscode)
    throw new SecurityViolation(needsAccessCode ? Result.accessCode : Result.noFile)
  }
  if (!genealogyMatches(file, header)) return unmatchedGenealogy(asked)
  const isOtherwiseOrganised = header.organization !== values.number('FILEORGANIZATION')
  if (
    isOtherwiseOrganised &&
    CHECKED_ORGANIZATIONS.includes(header.organization) &&
    !file.isDirect
  ) {
    throw new Refusal(Result.organization, 'INCOMPATIBLE FILEORGANIZATION')
  }
  const candidate: Candidate = {
    stored: header.layout,
    *take() {
      const bits = specifiedFrameSize(values, values.number('INTMODE'))
      const columns = isDependent(values) ? 0 : Math.ceil((values.number('MAXRECSIZE') * bits) / 8)
      const view = asksForStream(values) ? 'bytes' : columns
      const device = new AssignedDiskFile(file, family, name, access)
      try {
        for (const each of entries) device.copies.push(yield* family.open(each, view))
        // Another task may have opened it while it was being loaded.
        const obstacle = lockOut(file, name, device.copies)
        if (obstacle) return obstacle
        device.claim()
        return device
      } finally {
        if (!device.isClaimed) device.letGo()
      }
    },
  }
  return (
    lockOut(
      file,
      name,
      entries.map((each) => family.inUse.get(each.host.hostName)),
    ) ?? candidate
  )
}

function offerNew({ file }: Search, family: Family, name: FileName): Candidate | Obstacle {
  if (family.readOnly) {
    return new Obstacle(
      Result.noFamily,
      `${formatTitle(name)} REQUIRES PK ${family.name} WRITE ENABLED`,
      { replies: ['OK', 'FA'] },
    )
  }
  if (!owns(requesterOf(file), name)) throw new SecurityViolation()
  return { take: () => atOnce(new AssignedDiskFile(file, family, name, FULL_ACCESS)) }
}

function search(request: Search): Candidate | Obstacle {
  const { file, isNew, unit } = request
  const { io, handler } = file
  const title = titleOn(file)
  const asked = formatTitle(title)
  const requester = requesterOf(file)
  const names = unit
    ? io.disk.families.filter((each) => each.unit === unit).map((each) => each.name)
    : io.disk.familyNames(title.family, requester)
  let obstacle = noFile(asked)
  for (const familyName of isNew ? names.slice(0, 1) : names) {
    const family = io.disk.family(familyName, handler?.host)
    if (!family) return requiresPack(asked, familyName)
    const [serial] = file.serials
    if (serial && !unit && serial !== family.label.serial) return unmatchedSerial(asked, serial)
    for (const owner of ownersFor(title, requester)) {
      const name = { owner, nodes: title.nodes, family: family.name }
      if (isNew) return offerNew(request, family, name)
      // The directory has only the latest generation.
      const wantsOlder = file.usesCatalog && file.values.number('GENERATION') > 0
      const entries = wantsOlder ? [] : entriesOf(file, family, name)
      if (entries.length > 0) return offerExisting(request, family, name, entries)
      if (
        file.usesCatalog &&
        family.label.catalog.includes(formatTitle({ owner, nodes: title.nodes }))
      ) {
        obstacle = new Obstacle(Result.backedUp, `NO FILE ${asked} (BACKED UP)`, obstacle.remedies)
      }
    }
  }
  return obstacle
}

export function findOnDisk(request: Search): Work<Candidate | Obstacle> {
  return atOnce(search(request))
}
