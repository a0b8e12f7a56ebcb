// A file that text cannot hold: a header sector, and then each PRU as a sector (files/sectors.ts).
import { statSync } from 'node:fs'
import type { Work } from '#kernel/work'
import { onHostPath } from '#media/errors'
import { readPartOfFile } from '#media/hostFile'
import { BULK_PRUS, MAX_FILE_PRUS, PruStore, TrackLimit } from '../files/pruStore'
import { SECTOR_BYTES } from '../files/sectors'
import { HostSpace } from '../files/space'
import { HostFileFault } from './hostFileFault'

const VERSION = 1
/** The zero byte keeps any text from being taken for it. */
const MAGIC = '\0GLASSHOUSE NOS FILE '

export function nativeHeader(): Buffer {
  const header = Buffer.alloc(SECTOR_BYTES)
  header.write(`${MAGIC}${VERSION}\n`, 'latin1')
  return header
}

/** In PRUs. Undefined if the host file is not in this format. */
export function nativeLengthOf(path: string): number | undefined {
  const header = readPartOfFile(path, 0, SECTOR_BYTES).toString('latin1')
  if (!header.startsWith(MAGIC)) return undefined
  const version = parseInt(header.slice(MAGIC.length), 10)
  if (version > VERSION) {
    throw new HostFileFault(`it has format version ${version}, from a newer Glasshouse`)
  }
  const sectors = onHostPath(path, () => statSync(path)).size / SECTOR_BYTES
  if (version !== VERSION || !Number.isInteger(sectors)) {
    throw new HostFileFault('it is damaged: it has been cut short or edited')
  }
  return sectors - 1
}

export function nativeSpace(path: string, forWriting: boolean): HostSpace {
  return new HostSpace(path, forWriting ? 'r+' : 'r', SECTOR_BYTES)
}

/** The host file itself as a store, which the caller closes. */
export function* openNative(path: string, length: number): Work<PruStore> {
  if (length > MAX_FILE_PRUS) throw new TrackLimit()
  const space = nativeSpace(path, false)
  const store = new PruStore(space)
  let isWhole = false
  try {
    for (let index = 0; index < length; index += BULK_PRUS) {
      const bytes = Math.min(BULK_PRUS, length - index) * SECTOR_BYTES
      if (!store.note(index, space.read(index * SECTOR_BYTES, bytes))) {
        throw new HostFileFault(`it is damaged at or after PRU ${index + 1}`)
      }
      yield
    }
    isWhole = true
    return store
  } finally {
    if (!isWhole) store.close()
  }
}
