import { mkdirSync, rmSync, writeFileSync } from 'node:fs'
import { onHostPath } from '#media/errors'
import { Pack } from '#media/pack/pack'
import type { Extent } from './discFile'

/** A folder of host files that nobody has been told are saved. It is made when first needed. */
export class ScratchPack {
  private pack: Pack | undefined
  private files = 0

  constructor(private readonly path: string) {}

  newExtent(): Extent {
    const { path } = this
    if (!this.pack) onHostPath(path, () => mkdirSync(path, { recursive: true }))
    const pack = (this.pack ??= new Pack(path, { readOnly: false }))
    const hostName = `${++this.files}`
    onHostPath(path, () => writeFileSync(pack.locate(hostName), ''))
    return { pack, hostName }
  }

  remove(): void {
    onHostPath(this.path, () => rmSync(this.path, { recursive: true, force: true }))
  }
}
