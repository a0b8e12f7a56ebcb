import type { Catalog, Contents, NewFile } from '#kernel/catalog/catalog'
import { checkedText } from '#kernel/catalog/hostRecords'
import type { MountedPack } from '#kernel/packDrives'
import { EBCDIC_037 } from '#media/charsets/ebcdic'
import { UserError } from '#media/errors'
import { toHostName } from '#media/pack/hostNames'
import { foldCase } from '#media/text/cards'
import { DROPPED_FILE, SYSTEM_ID } from '../disc/attributes'
import { hostNameOn } from '../disc/packCatalog'
import { checkState } from '../disc/volumeLabel'
import { FILE_NAME } from '../names'
import type { Site } from '../supervisor/site'
import { inUsersWords, openFile } from './openFile'

/** The file gets no format, so that each program can block it as it likes. */
function planFile(
  { catalog }: Site,
  mounted: MountedPack,
  typed: string,
  contents: Contents,
): NewFile {
  const name = foldCase(typed)
  if (!FILE_NAME.pattern.test(name)) throw new UserError(`A name is ${FILE_NAME.description}`)
  inUsersWords(() => checkState(mounted, true))
  const isText = 'lines' in contents
  const notes: Record<string, string> = {}
  if (!isText && contents.recordLength) notes.RECSIZ = `${contents.recordLength}`
  return {
    hostName: toHostName(name),
    isTaken: () => hostNameOn(mounted.pack, name) !== undefined,
    pieces: isText
      ? checkedText(contents.lines(), (line) => EBCDIC_037.encode(line))
      : contents.chunks(),
    attributes: () => ({ system: SYSTEM_ID, value: { ...DROPPED_FILE, notes } }),
    entered() {
      if (!catalog.entries.has(name)) catalog.enter(name, mounted.name)
    },
  }
}

export function catalogOf(site: Site): Catalog {
  return {
    naming: `${FILE_NAME.description}.`,
    code: EBCDIC_037,
    open: (mounted, hostName) => openFile(site, mounted, hostName),
    plan: (mounted, name, contents) => planFile(site, mounted, name, contents),
  }
}
