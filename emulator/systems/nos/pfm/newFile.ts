// What SAVE, DEFINE and a REPLACE of no file share: a new entry in the user's own catalog.
import type { LocalFile } from '../files/localFile'
import { SECTOR_BYTES } from '../files/sectors'
import { checkLevelChange } from '../files/security'
import { defaultAttributes, type Attributes } from './attributes'
import type { Destination } from './hostFile'
import { incorrectRequest, PfmError } from './pfmError'
import { checkChangeable, type Settings, type Transaction } from './request'

/** For one user on one pack. They keep a loop that saves from filling the user's disk. */
const MAX_CATALOG_FILES = 4096
const MAX_CATALOG_BYTES = 64 * 2 ** 30

export function checkOwnCatalog({ isOwnCatalog }: Transaction): void {
  if (!isOwnCatalog) throw incorrectRequest("IT CANNOT BE DONE IN ANOTHER USER'S CATALOG")
}

export function checkNameIsFree({ catalog }: Transaction, name: string): void {
  const entry = catalog.find(name)
  if (!entry) return
  const reason = entry.problem && `${entry.hostName}: ${entry.problem}`
  throw new PfmError('FAP', `${name} ALREADY PERMANENT`, reason)
}

function checkCatalogLimits({ catalog }: Transaction, prus: number): void {
  const entries = catalog.entries().filter(({ attributes }) => attributes.owner)
  if (entries.length >= MAX_CATALOG_FILES) {
    throw new PfmError('COF', 'CATALOG OVERFLOW - FILES', `THE LIMIT IS ${MAX_CATALOG_FILES}`)
  }
  const indirect = entries.filter(({ attributes }) => attributes.kind === 'indirect')
  if (
    indirect.reduce((total, { bytes }) => total + bytes, prus * SECTOR_BYTES) > MAX_CATALOG_BYTES
  ) {
    throw new PfmError(
      'COS',
      'CATALOG OVERFLOW - SIZE',
      `THE LIMIT IS ${MAX_CATALOG_BYTES / 2 ** 30} GB`,
    )
  }
}

/** The settings that a request gives, without the keys of those that it leaves out. */
export function givenSettings({ request }: Transaction): Settings {
  const { settings, expires } = request
  const passwordExpires = settings.password ? expires : undefined
  const entries = Object.entries({
    ...settings,
    password: settings.password || undefined,
    passwordExpires,
  })
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined))
}

/** `source` is the local file whose contents it starts with. */
export function newDestination(
  transaction: Transaction,
  kind: Attributes['kind'],
  source?: LocalFile,
): Destination {
  const { controlPoint, request, catalog, mounted } = transaction
  const { site, user, machine } = controlPoint
  checkOwnCatalog(transaction)
  checkNameIsFree(transaction, request.name)
  checkChangeable(transaction)
  checkCatalogLimits(transaction, kind === 'indirect' ? (source?.disk?.length ?? 0) : 0)
  const accessLevel = Math.max(
    source?.accessLevel ?? 0,
    site.secured ? controlPoint.accessLevel : 0,
  )
  const attributes: Attributes = {
    ...defaultAttributes(),
    owner: user.name,
    kind,
    created: machine.clock.now(),
    accessLevel,
    accessCategories: site.secured ? user.categories : [],
    codeSet: source?.codeSet ?? 'display',
    ...givenSettings(transaction),
  }
  if (attributes.accessLevel !== accessLevel)
    checkLevelChange(controlPoint, accessLevel, attributes.accessLevel)
  return { pack: mounted.pack, hostName: catalog.hostNameFor(request.name), attributes }
}
