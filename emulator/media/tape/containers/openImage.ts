import { createReadStream, statSync } from 'node:fs'
import { errorCode, messageOf, onHostPath, UserError } from '../../errors'
import { zlib } from './compression'
import type { Container } from './container'
import { detectContainer } from './detect'
import { ImageFile } from './imageFile'

/** Twenty times a full reel at 6250 bpi. It keeps a small file from filling the disk. */
const MAX_GUNZIPPED_BYTES = 4 * 1024 ** 3
const GUNZIP_CHUNK_BYTES = 256 * 1024
const GZIP_SIGNATURE = Buffer.from([0x1f, 0x8b, 0x08])
/** Enough to tell the container, before the time goes into expanding a file that is no tape. */
const EARLY_CHECK_BYTES = 64 * 1024 * 1024

export interface Image {
  container: Container
  gzipped: boolean
  /** What the user should know, such as that the gzip stream was cut short. */
  notes: string[]
}

interface OpenOptions {
  salvage?: boolean
  signal?: AbortSignal
  /** Gives the fraction of a gzipped image that has been expanded. */
  onExpanded?: (fraction: number) => void
  /** Expand no more than about this much, for a look at the start. */
  headBytes?: number
}

/** Opens a regular file only: opening a pipe would wait for ever. */
export function openImageFile(path: string, flags: 'r' | 'r+'): ImageFile {
  if (!onHostPath(path, () => statSync(path)).isFile()) {
    throw new UserError(`${path} is a device or a pipe; copy the tape to an image file first`)
  }
  return ImageFile.open(path, flags)
}

export function isGzipped(file: ImageFile): boolean {
  return file.view(0, GZIP_SIGNATURE.length).equals(GZIP_SIGNATURE)
}

/** Returns notes. A stream that breaks off gives all that came before the break. */
async function gunzip(source: ImageFile, into: ImageFile, options: OpenOptions): Promise<string[]> {
  const { path } = source
  const input = createReadStream(path)
  const output = zlib().createGunzip({ chunkSize: GUNZIP_CHUNK_BYTES })
  input.on('error', (error) => output.destroy(error)).pipe(output)
  try {
    for await (const chunk of output as AsyncIterable<Buffer>) {
      options.signal?.throwIfAborted()
      const wasEarly = into.size < EARLY_CHECK_BYTES
      into.append(chunk)
      if (into.size >= (options.headBytes ?? Infinity)) break
      if (wasEarly && into.size >= EARLY_CHECK_BYTES) detectContainer(into, options.salvage)
      if (into.size > MAX_GUNZIPPED_BYTES) {
        throw new UserError(`${path} expands past the limit of 4 GiB; expand it with gunzip first`)
      }
      options.onExpanded?.(input.bytesRead / source.size)
    }
    return []
  } catch (error) {
    if (!errorCode(error)?.startsWith('Z_')) throw error
    const fault = `its gzip compression is damaged (${messageOf(error)})`
    if (into.size === 0) throw new UserError(`${path}: ${fault}`)
    return [`Only the first ${into.size} bytes of the image could be expanded: ${fault}`]
  } finally {
    input.destroy()
  }
}

/** Opens an image in any container, gzipped or not. The caller closes `container.file`. */
export async function openImage(
  path: string,
  flags: 'r' | 'r+',
  options: OpenOptions = {},
): Promise<Image> {
  const file = openImageFile(path, flags)
  let expanded: ImageFile | undefined
  try {
    if (!isGzipped(file))
      return { container: detectContainer(file, options.salvage), gzipped: false, notes: [] }
    expanded = ImageFile.temporary(path)
    const notes = await gunzip(file, expanded, options)
    const container = detectContainer(expanded, options.salvage)
    file.close()
    return { container, gzipped: true, notes }
  } catch (error) {
    expanded?.close()
    file.close()
    throw error
  }
}
