import type { Contents, NewFile } from '#kernel/catalog/catalog'
import { checkedText } from '#kernel/catalog/hostRecords'
import { UserError } from '#media/errors'
import { EBCDIC } from '../characters'
import { FileKind } from '../io/attributes/fileKinds'
import { CATALOG_KEY } from '../io/disk/entry'
import type { Family } from '../io/disk/family'
import { coveringSize, newHeader, SECTOR_BYTES, SECTOR_WORDS, strideOf } from '../io/disk/header'
import { newHostName } from '../io/disk/hostFolder'
import { BINARY_EXTENSION, textExtensionOf } from '../io/disk/hostNames'
import { fixedLayout, type Layout } from '../io/records/layout'
import type { Site } from '../site/site'
import { parseTitle, SYSTEM } from '../titles'

const LARGEST_BLOCK = 65_535

/** Blocks of whole sectors where that can be, since the rest of a block's last sector is lost. */
function layoutOf(recordLength: number | undefined): Layout {
  if (!recordLength) return fixedLayout(SECTOR_WORDS)
  let block = recordLength
  while (block % SECTOR_BYTES !== 0) block += recordLength
  return fixedLayout(recordLength, block <= LARGEST_BLOCK ? block : recordLength, false)
}

function* blocked(chunks: Iterable<Uint8Array>, layout: Layout): Generator<Uint8Array> {
  const filling = new Uint8Array(layout.inWords ? 0 : strideOf(layout) - layout.block)
  for (const chunk of chunks) yield* [chunk, filling]
}

export function planFile(site: Site, family: Family, typed: string, contents: Contents): NewFile {
  const { owner = SYSTEM, nodes, family: named = family.name } = parseTitle(typed)
  if (named !== family.name) throw new UserError(`This is ${family.name}, not ${named}`)
  const name = { owner, nodes }
  const extension = 'lines' in contents ? textExtensionOf(FileKind.DATA) : BINARY_EXTENSION
  const hostName = newHostName(family.pack, name, extension)
  const file = {
    hostName,
    isTaken: () => family.find(name) !== undefined,
    entered() {
      family.space.record(hostName, family.find(name)?.header)
      // A job may be waiting for the file.
      site.io.recheck()
    },
  }
  if ('lines' in contents) {
    return { ...file, pieces: checkedText(contents.lines(), (line) => EBCDIC.encode(line)) }
  }
  const layout = layoutOf(contents.recordLength)
  return {
    ...file,
    pieces: blocked(contents.chunks(), layout),
    attributes(hostBytes) {
      const header = coveringSize(newHeader(site.now, owner, { layout }), hostBytes)
      return { system: CATALOG_KEY, value: { header, hostBytes } }
    },
  }
}
