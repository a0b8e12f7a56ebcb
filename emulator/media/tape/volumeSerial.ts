import { statSync } from 'node:fs'
import { onHostPath } from '../errors'
import { openImage } from './containers/openImage'
import { labelsOf, readManifest } from './directory/manifest'
import { volumeSerialOf } from './head'
import { findLabel, parseVolumeLabel } from './labels'

/** Enough of a gzipped image to tell its container. */
const HEAD_BYTES = 1024 * 1024

/**
 * The serial in a tape's VOL1 label, from the start of the image or a directory's manifest. Null
 * for an unlabelled tape or a plain directory; a UserError for what is no tape.
 */
export async function readVolumeSerial(path: string): Promise<string | null> {
  if (onHostPath(path, () => statSync(path)).isDirectory()) {
    const manifest = readManifest(path)
    const label = findLabel(labelsOf(manifest?.files.at(0)?.spare ?? manifest?.end ?? []), 'VOL1')
    return label ? parseVolumeLabel(label).vsn : null
  }
  const { container } = await openImage(path, 'r', { headBytes: HEAD_BYTES })
  try {
    return volumeSerialOf(container)
  } finally {
    container.file.close()
  }
}
