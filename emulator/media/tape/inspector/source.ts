import { statSync } from 'node:fs'
import type { MapRequest, TapeDamage } from '#protocol/tapes'
import { onHostPath } from '../../errors'
import type { Container, Frame } from '../containers/container'
import { type Image, openImage } from '../containers/openImage'
import { Pace, type WorkOptions } from '../pace'
import { type Step, Walker } from '../walker'

/** Damage seldom spoils more than one block. This bounds the search in a file that is all noise. */
const SALVAGE_SEARCH_BYTES = 16 * 1024 * 1024
const MAX_DAMAGED_PLACES = 1000

/** Maps a stage's progress on to its share of the whole. */
export function stageOf(options: WorkOptions, start: number, end: number): WorkOptions {
  return { ...options, onProgress: (done) => options.onProgress?.(start + done * (end - start)) }
}

interface WalkOptions {
  offset?: number
  onDamage?: (damage: TapeDamage) => void
  /** With this, data blocks that are just like the one last visited may only be counted. */
  onRepeats?: (block: Frame, count: number) => void
}

/** A tape that is open for the inspector. It is always an image, if only a temporary one. */
export class Source {
  readonly container: Container
  readonly damage: TapeDamage[] = []
  /** Blocks passed by `walk`. */
  blocks = 0

  constructor(
    readonly image: Image,
    readonly isDirectory: boolean,
    private readonly salvage: boolean,
    private readonly options: WorkOptions,
  ) {
    this.container = image.container
  }

  /** Visits each object until `visit` returns `stop`. */
  async walk(
    visit: (step: Step) => void | 'stop',
    { offset = 0, onDamage, onRepeats }: WalkOptions = {},
  ): Promise<void> {
    const pace = new Pace(this.options)
    const walker = new Walker(this.container, offset)
    for (;;) {
      const step = walker.next()
      if (step) {
        const { frame, role } = step
        if (frame.kind === 'block') this.blocks++
        if (visit(step) === 'stop') return
        const repeats = onRepeats && role === 'data' ? walker.passLike(frame) : 0
        this.blocks += repeats
        if (repeats > 0) onRepeats?.(frame, repeats)
        const bytes = (1 + repeats) * frame.length
        if (pace.isDue(bytes)) await pace.rest(walker.offset / this.container.file.size)
        continue
      }
      if (!walker.damage) return
      const { offset, cause } = walker.damage
      const searches = this.salvage && this.damage.length < MAX_DAMAGED_PLACES
      const resumedAt = searches ? await this.findBlockAfter(offset, pace) : null
      const damage = { offset, cause, afterBlock: this.blocks, resumedAt }
      this.damage.push(damage)
      onDamage?.(damage)
      if (resumedAt === null) return
      walker.offset = resumedAt
    }
  }

  /** A block counts as found if what follows it is sound too. */
  private async findBlockAfter(damaged: number, pace: Pace): Promise<number | null> {
    const { container } = this
    if (!container.mayStartBlock) return null
    const end = Math.min(container.file.size, damaged + SALVAGE_SEARCH_BYTES)
    for (let offset = damaged + 1; offset < end; offset++) {
      if (pace.isDue()) await pace.rest(offset / container.file.size)
      if (!container.mayStartBlock(offset)) continue
      const block = container.read(offset)
      if (block.kind === 'block' && container.read(block.next).kind !== 'damage') return offset
    }
    return null
  }
}

async function imageOfDirectory(path: string, options: WorkOptions): Promise<Image> {
  // Loaded late: checking a manifest takes a library that would double the time to list an image.
  const { recordDirectory } = await import('./directoryImage')
  return recordDirectory(path, options)
}

/** Opens an image or a directory for as long as `use` takes. */
export async function withSource<T>(
  { path, salvage = false }: MapRequest,
  options: WorkOptions,
  use: (source: Source) => Promise<T>,
): Promise<T> {
  const isDirectory = onHostPath(path, () => statSync(path)).isDirectory()
  const opening = stageOf(options, 0, 0.5)
  const image = isDirectory
    ? await imageOfDirectory(path, opening)
    : await openImage(path, 'r', {
        salvage,
        signal: options.signal,
        onExpanded: opening.onProgress,
      })
  try {
    const reading = isDirectory || image.gzipped ? stageOf(options, 0.5, 1) : options
    return await use(new Source(image, isDirectory, salvage, reading))
  } finally {
    image.container.file.close()
  }
}
