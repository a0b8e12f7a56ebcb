// Moves a permanent file's contents between its host file and a store.
import type { Work } from '#kernel/work'
import type { Pack, PackReplacement } from '#media/pack/pack'
import type { PruStore } from '../files/pruStore'
import { PRU_WORDS } from '../files/sectors'
import type { ControlPoint } from '../job/controlPoint'
import type { CodeSet } from '../text'
import { oplRecords } from '../texts/opl'
import { SYSTEM, type Attributes } from './attributes'
import type { CatalogEntry } from './catalog'
import { HostFileFault } from './hostFileFault'
import { nativeHeader, nativeLengthOf, openNative } from './nativeFile'
import { PfmError } from './pfmError'
import { exportText } from './textExport'
import { importText, type ImportReport } from './textImport'

/** Runs work on a file's contents. A fault in them is error 40, with the host file's name. */
export function* namingFaults<Result>(entry: CatalogEntry, work: Work<Result>): Work<Result> {
  try {
    return yield* work
  } catch (error) {
    if (!(error instanceof HostFileFault)) throw error
    throw new PfmError(
      'EDA',
      `${entry.name} ERROR IN FILE DATA`,
      `${entry.hostName}: ${error.message}`,
    )
  }
}

function* fill(
  store: PruStore,
  pack: Pack,
  entry: CatalogEntry,
  codeSet: CodeSet,
): Work<ImportReport | void> {
  if (entry.isBuiltIn) {
    for (const record of oplRecords()) store.write(store.length, record, 'EOR')
    return
  }
  const path = pack.locate(entry.hostName)
  const length = nativeLengthOf(path)
  if (length === undefined) {
    return yield* importText(path, codeSet, (words, mark) => store.write(store.length, words, mark))
  }
  const native = yield* openNative(path, length)
  try {
    yield* store.append(native)
  } finally {
    native.close()
  }
}

/** A copy of the file in a new store, which the caller closes. The dayfile tells of any change. */
export async function loadCopy(
  controlPoint: ControlPoint,
  pack: Pack,
  entry: CatalogEntry,
  codeSet: CodeSet,
): Promise<PruStore> {
  const { files, dayfile } = controlPoint
  const store = files.newStore()
  try {
    const report = await controlPoint.drive(namingFaults(entry, fill(store, pack, entry, codeSet)))
    if (report?.foldedCase)
      dayfile.message(`${entry.name} FOLDED TO UPPER CASE. CS=ASCII KEEPS IT.`)
    if (report?.expandedTabs) dayfile.message(`${entry.name} HAD TABS, NOW BLANKS.`)
    return store
  } catch (error) {
    store.close()
    throw error
  }
}

/** In PRUs. Text is read through to find out, so a fault in it shows here too. */
export function* lengthOf(pack: Pack, entry: CatalogEntry): Work<number> {
  let length = 0
  const count = ({ length: words }: { length: number }, mark?: string): void => {
    length += Math.floor(words / PRU_WORDS) + (mark ? 1 : 0)
  }
  if (entry.isBuiltIn) {
    for (const record of oplRecords()) count(record, 'EOR')
    return length
  }
  const path = pack.locate(entry.hostName)
  const nativeLength = nativeLengthOf(path)
  if (nativeLength === undefined) yield* importText(path, entry.attributes.codeSet, count)
  return nativeLength ?? length
}

/** Where a store is to be kept, and the attributes that change together with its contents. */
export interface Destination {
  pack: Pack
  hostName: string
  attributes: Attributes
}

/** `write` gives false to leave the old file as it is. */
function* replace(
  { pack, hostName, attributes }: Destination,
  write: (replacement: PackReplacement) => Work<boolean>,
): Work<boolean> {
  const replacement = pack.beginReplacement(hostName)
  try {
    const isWhole = yield* write(replacement)
    if (isWhole) replacement.commit({ system: SYSTEM, value: attributes })
    return isWhole
  } finally {
    replacement.abandon()
  }
}

/** False, with nothing changed, if text would lose something. `onRead` comes before the change. */
export function saveAsText(
  store: PruStore,
  destination: Destination,
  onRead: () => void = () => {},
): Work<boolean> {
  const { codeSet } = destination.attributes
  return replace(destination, function* (replacement) {
    const isText = yield* exportText(store, codeSet, (text) => replacement.write(text))
    onRead()
    return isText
  })
}

export function saveAsNative(store: PruStore, destination: Destination): Work<boolean> {
  return replace(destination, function* (replacement) {
    replacement.write(nativeHeader())
    for (const sectors of store.sectors()) {
      replacement.write(sectors)
      yield
    }
    return true
  })
}

export function* saveStore(store: PruStore, destination: Destination): Work<void> {
  if (!(yield* saveAsText(store, destination))) yield* saveAsNative(store, destination)
}
