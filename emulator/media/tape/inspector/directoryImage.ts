import { appendObject } from '../containers/container'
import { ImageFile } from '../containers/imageFile'
import type { Image } from '../containers/openImage'
import { SimhContainer } from '../containers/simh'
import { vsnOfPath } from '../directory/hostFiles'
import { Playback } from '../directory/playback'
import { Pace, type WorkOptions } from '../pace'
import { ANSI_FORMAT } from '../standardFormat'
import { lengthOf } from '../tape'

/** A directory as a temporary image. With no system to say otherwise, plain files get ANSI labels. */
export async function recordDirectory(path: string, options: WorkOptions): Promise<Image> {
  const pace = new Pace(options)
  const playback = new Playback(path, ANSI_FORMAT, vsnOfPath(path))
  const container = new SimhContainer(ImageFile.temporary(path))
  try {
    for (const object of playback.objects()) {
      appendObject(container, object)
      if (!pace.isDue(lengthOf(object))) continue
      await pace.rest(playback.placements.length / (playback.names.length || 1))
    }
    return { container, gzipped: false, notes: playback.notes }
  } catch (error) {
    container.file.close()
    throw error
  }
}
