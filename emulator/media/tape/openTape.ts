import { existsSync, statSync, writeFileSync } from 'node:fs'
import { onHostPath } from '../errors'
import { openImage } from './containers/openImage'
import { DirectoryTape } from './directory/directoryTape'
import { checkWritable, ImageTape } from './imageTape'
import type { ReelSettings } from './mountedTape'
import type { NativeTapeFormat } from './nativeFormat'
import { ANSI_FORMAT } from './standardFormat'
import type { Tape } from './tape'

export interface OpenTapeOptions extends ReelSettings {
  /** With the ring in, make a blank image if nothing is at the path. Its extension tells which kind. */
  create?: boolean
  /** The serial for a directory's volume label. */
  vsn?: string
  /** How a directory reads as a tape. By default, with ANSI labels. */
  format?: NativeTapeFormat
}

/** Mounts an image in any container, or a directory. A refusal is a UserError. */
export async function openTape(path: string, options: OpenTapeOptions): Promise<Tape> {
  const { ring, create, format = ANSI_FORMAT } = options
  if (create && ring && !existsSync(path)) {
    onHostPath(path, () => writeFileSync(path, '', { flag: 'wx' }))
  }
  if (onHostPath(path, () => statSync(path)).isDirectory()) {
    return DirectoryTape.open(path, { ...options, format })
  }
  const image = await openImage(path, ring ? 'r+' : 'r')
  try {
    if (ring) checkWritable(image)
    return new ImageTape(path, image, options)
  } catch (error) {
    image.container.file.close()
    throw error
  }
}
