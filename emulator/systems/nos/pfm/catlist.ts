// A program's CATLIST: catalog entries, or one file's permits, into the FET's buffer.
import { bits } from '../cpu/word'
import { Words } from '../cpu/words'
import { CircularBuffer } from '../files/circularBuffer'
import { FET, type Fet } from '../files/fet'
import { MODES } from '../files/modes'
import type { ControlPoint } from '../job/controlPoint'
import { packedDate, packedTime } from '../job/packedTime'
import { textToWord } from '../text'
import { CATEGORIES, type Attributes } from './attributes'
import type { CatalogEntry } from './catalog'
import { listedNameIn, PFM_FET } from './fetRequest'
import { listCatalog, survey } from './listing'
import { incorrectRequest, notFound, PfmError } from './pfmError'
import { isOwner, type PfmRequest } from './request'

const ENTRY_WORDS = 0o20
const WORDS = {
  name: 0,
  extent: 1,
  created: 2,
  modified: 3,
  access: 4,
  password: 7,
  level: 0o10,
  controlWord: 0o16,
}
const ENTRY = {
  userIndex: bits(17, 0),
  length: bits(59, 36),
  isDirect: bits(11),
  category: bits(59, 54),
  mode: bits(53, 48),
  accessLevel: bits(38, 36),
}
const PERMIT = { mode: bits(39, 36), expires: bits(17, 0) }
const PERMIT_WORDS = 2
/** Bit 9 says that the list is complete, as it says EOI for CIO. */
const STATUS = { more: 0o0001, complete: 0o1031 }

function entryWords(controlPoint: ControlPoint, entry: CatalogEntry, length: number): Words {
  const { name, modified, attributes } = entry
  const owner = controlPoint.site.users.get(attributes.owner ?? controlPoint.user.name)
  const categories = attributes.accessCategories.reduce(
    (set, each) => set | bits(each).holding(true),
    0n,
  )
  const words = Words.zeros(ENTRY_WORDS)
  words.set(WORDS.name, textToWord(name) | ENTRY.userIndex.holding(owner?.index ?? 0))
  words.set(
    WORDS.extent,
    ENTRY.length.holding(length) | ENTRY.isDirect.holding(attributes.kind === 'direct'),
  )
  words.set(WORDS.created, packedTime(attributes.created ?? modified))
  words.set(WORDS.modified, packedTime(modified))
  words.set(
    WORDS.access,
    ENTRY.category.holding(CATEGORIES.indexOf(attributes.category)) |
      ENTRY.mode.holding(MODES.indexOf(attributes.mode)),
  )
  words.set(WORDS.level, ENTRY.accessLevel.holding(attributes.accessLevel) | categories)
  words.set(WORDS.controlWord, BigInt(`0o${attributes.controlWord ?? 0}`))
  if (isOwner(controlPoint, attributes))
    words.set(WORDS.password, textToWord(attributes.password ?? ''))
  return words
}

function permitWords({ user, mode, expires }: Attributes['permits'][number]): Words {
  const lapses = expires === undefined ? 0n : packedDate(new Date(expires))
  return Words.of([
    textToWord(user),
    PERMIT.mode.holding(MODES.indexOf(mode)) | PERMIT.expires.holding(lapses),
  ])
}

/** Fills the buffer from FIRST with the items that earlier calls have not given. */
async function deliver<Item>(
  fet: Fet,
  items: readonly Item[],
  size: number,
  wordsOf: (item: Item) => Words | Promise<Words>,
): Promise<void> {
  const buffer = new CircularBuffer(fet)
  buffer.reset()
  const room = buffer.isValid ? Math.floor(buffer.capacity / size) : 0
  const start = fet.get(PFM_FET.continuation)
  const isComplete = start + room >= items.length
  if (room === 0 || (!isComplete && fet.length <= PFM_FET.continuation.word)) {
    throw new PfmError('PAE', 'PFM ARGUMENT ERROR', 'THE FET OR ITS BUFFER IS TOO SHORT')
  }
  for (const item of items.slice(start, start + room)) buffer.put(await wordsOf(item))
  const isBinary = fet.isSet(FET.binary)
  fet.set(PFM_FET.continuation, isComplete ? 0 : start + room)
  fet.set(FET.status, isComplete ? STATUS.complete : STATUS.more)
  fet.set(FET.binary, isBinary)
}

export async function catlist(
  controlPoint: ControlPoint,
  request: PfmRequest,
  fet: Fet,
): Promise<void> {
  const name = listedNameIn(fet)
  const wantsPermits = fet.isSet(PFM_FET.mode)
  if (wantsPermits && name === undefined)
    throw incorrectRequest('A LIST OF PERMITS NEEDS A FILE NAME')
  // With a mode, the user is the one whose permit is asked about.
  const listing = { ...request, user: wantsPermits ? undefined : request.user }
  const { mounted, entries } = await listCatalog(
    controlPoint,
    listing,
    (each) => each === (name ?? each),
  )
  const usable = entries.filter(({ problem }) => !problem)
  if (name !== undefined && usable.length === 0) throw notFound(name)
  if (wantsPermits) {
    const permits = usable[0].attributes.permits.filter(
      ({ user }) => user === (request.user ?? user),
    )
    return deliver(fet, permits, PERMIT_WORDS, permitWords)
  }
  return deliver(fet, usable, ENTRY_WORDS, async (entry) => {
    const { length = 0 } = await controlPoint.drive(survey(mounted, entry))
    return entryWords(controlPoint, entry, length)
  })
}
