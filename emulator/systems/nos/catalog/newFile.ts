import type { Contents, NewFile } from '#kernel/catalog/catalog'
import { checkedText, cutInto } from '#kernel/catalog/hostRecords'
import type { MountedPack } from '#kernel/packDrives'
import { unpackSixBit } from '#media/charsets/sixBit'
import { UserError } from '#media/errors'
import { toHostName } from '#media/pack/hostNames'
import { foldCase } from '#media/text/cards'
import { Words } from '../cpu/words'
import { PRU_WORDS, toSectors } from '../files/sectors'
import { defaultAttributes, SYSTEM } from '../pfm/attributes'
import { Catalog } from '../pfm/catalog'
import { nativeHeader } from '../pfm/nativeFile'
import type { Site } from '../site/site'
import { codesToWords, isName } from '../text'
import { CODES } from './openFile'

const PRU_BYTES = 480
/** What display code lacks, and the pair of colons that could end a line early. */
const NEEDS_6_12 = /[^ -_]|::/

/** The bytes as one record of words, whose last is filled out with zero bits. */
function* sectorsOf(chunks: Iterable<Uint8Array>): Generator<Uint8Array> {
  yield nativeHeader()
  for (const bytes of cutInto(chunks, PRU_BYTES)) {
    const codes = unpackSixBit(bytes, Math.ceil((bytes.length * 4) / 3))
    // After an odd number of words, an export ends in four bits that are only filling.
    const isFilling = bytes.length % 3 !== 0 && codes.at(-1) === 0
    const words = codesToWords(isFilling ? codes.subarray(0, -1) : codes)
    if (words.length < PRU_WORDS) return yield toSectors(words, 'EOR')
    yield toSectors(words)
  }
  yield toSectors(Words.zeros(0), 'EOR')
}

export function planFile(
  site: Site,
  mounted: MountedPack,
  typed: string,
  contents: Contents,
): NewFile {
  const [name, owner, ...more] = foldCase(typed).split('/').reverse()
  if (!isName(name) || more.length > 0) throw new UserError('A name is 1 to 7 letters and digits')
  if (owner !== undefined && !site.users.has(owner))
    throw new UserError(`There is no user ${owner}`)
  if ('chunks' in contents && contents.recordLength) {
    throw new UserError('NOS takes bytes as one record of words. Leave the record length out')
  }
  const attributes = { ...defaultAttributes(), owner, created: site.machine.clock.now() }
  const check = (line: string): void => {
    CODES['6/12'].encode(line)
    if (NEEDS_6_12.test(line) && !/^~eo[rfi] *$/i.test(line)) attributes.codeSet = '6/12'
  }
  const rivals = owner === undefined ? [...site.users.keys()] : [owner]
  return {
    hostName:
      owner === undefined ? toHostName(name) : new Catalog(mounted, owner).hostNameFor(name),
    isTaken: () => rivals.some((user) => new Catalog(mounted, user).find(name)),
    pieces:
      'lines' in contents ? checkedText(contents.lines(), check) : sectorsOf(contents.chunks()),
    attributes: () => ({ system: SYSTEM, value: attributes }),
  }
}
