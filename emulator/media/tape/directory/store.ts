// A tape's blocks and marks as a directory's files and manifest.
import { createHash, randomUUID } from 'node:crypto'
import { existsSync } from 'node:fs'
import { basename, join } from 'node:path'
import { UserError } from '../../errors'
import { pathInside, PRIVATE_PREFIX } from '../../pack/hostNames'
import { Replacement } from '../../replacement'
import { withoutTrailingBlanks } from '../../text/fields'
import { gather } from '../blocking'
import type { Container, Damage } from '../containers/container'
import { hostStemOf } from '../fileNames'
import { FILE_COLUMNS, findLabel } from '../labels'
import type { NativeTapeFormat } from '../nativeFormat'
import { blocksAt, Walker } from '../walker'
import { hashOf } from './hostFiles'
import {
  type Contents,
  type Item,
  itemOf,
  labelsOf,
  type Manifest,
  MANIFEST_VERSION,
  type ManifestFile,
  type Run,
  tooLargeForFolder,
  writeManifest,
} from './manifest'
import type { Placement } from './playback'
import { freeName, settle } from './settle'

/** Ten times what a label's sequence number can count. */
const MAX_FILES = 100_000
/** Labels, marks and runs of blocks. No more would fit a manifest, and they take memory. */
const MAX_ENTRIES = 2_000_000
const WRITE_BYTES = 256 * 1024
/** Tabs and form feeds too: they would not read back as they were written. */
const CONTROL_CHARACTER = /\p{Cc}/u

/** A file as it was found on the tape. */
interface Found extends Pick<ManifestFile, 'spare' | 'header' | 'trailer' | 'blocks'> {
  start: number
  offset: number
  count: number
}

/** What the directory holds before the tape is stored. */
export interface Stored {
  manifest: Manifest | undefined
  /** The host files that were on the tape. */
  names: readonly string[]
  /** Those whose blocks have not been written over. */
  placements: readonly Placement[]
}

/** Returns whether the block starts a new run. */
function addToRuns(runs: Run[], length: number, flagged: boolean): boolean {
  const last = runs.at(-1)
  const continues = length > 0 && last?.[0] === length && (last[2] !== undefined) === flagged
  if (continues) last[1]++
  else runs.push(flagged ? [length, 1, 'flagged'] : [length, 1])
  return !continues
}

function* survey(walker: Walker, folder: string): Generator<number, [Found[], Item[]]> {
  const files: Found[] = []
  let spare: Item[] = []
  let entries = 0
  for (let step = walker.next(); step; step = walker.next()) {
    const { frame, role, label } = step
    if (step.startsFile) {
      const start = walker.position - 1
      files.push({
        spare,
        header: [],
        trailer: [],
        blocks: [],
        start,
        offset: frame.offset,
        count: 0,
      })
      spare = []
    }
    if (files.length > MAX_FILES)
      throw new UserError(`${folder} cannot hold over ${MAX_FILES} files`)
    const file = files[files.length - 1]
    if (role === 'data') {
      if (frame.length === 0 && !frame.flagged) {
        throw new UserError(`${folder} cannot hold a block of no bytes; use an AWS image`)
      }
      if (addToRuns(file.blocks, frame.length, frame.flagged)) entries++
      file.count++
    } else {
      const items = role === 'spare' ? spare : file[role]
      entries++
      items.push(label ? itemOf(label, frame.flagged) : 'mark')
      if (role === 'header') Object.assign(file, { start: walker.position, offset: frame.next })
    }
    if (entries > MAX_ENTRIES) throw tooLargeForFolder(folder)
    yield 0
  }
  return [files, spare]
}

/** Without a format, every file is stored as its bytes. */
class Store {
  private readonly staged: Replacement[] = []
  private readonly renames: [string, string][] = []

  constructor(
    private readonly folder: string,
    private readonly container: Container,
    private readonly format: NativeTapeFormat | undefined,
    private readonly old: Stored,
  ) {}

  *run(): Generator<number, Stored & { damage: Damage | undefined }> {
    const walker = new Walker(this.container)
    const [found, end] = yield* survey(walker, this.folder)
    const byStart = new Map(this.old.placements.map((each) => [each.start, each]))
    const keptOf = (file: Found): Placement | undefined =>
      byStart.get(file.start)?.count === file.count ? byStart.get(file.start) : undefined
    const kept = new Set(found.flatMap((file) => keptOf(file)?.name ?? []))
    const leaving = new Set(this.old.names.filter((name) => !kept.has(name)))
    const files: ManifestFile[] = []
    let manifest: Manifest
    try {
      for (const [index, file] of found.entries()) {
        const placement = keptOf(file)
        const contents = yield* placement
          ? this.keep(file, placement)
          : this.add(file, index, leaving)
        files.push({ ...contents, spare: file.spare, header: file.header, trailer: file.trailer })
      }
      const format = this.format?.name ?? ''
      const pending = { ...this.disposalOf(leaving, files), rename: this.renames }
      manifest = { version: MANIFEST_VERSION, format, files, end, pending }
      writeManifest(this.folder, manifest)
    } catch (error) {
      for (const replacement of this.staged) replacement.abandon()
      throw error
    }
    settle(this.folder, manifest)
    const placements = files.map((stored, index) => {
      const { start, count } = found[index]
      return { name: stored.name, sha256: stored.sha256, start, count, stored }
    })
    return { manifest, names: files.map(({ name }) => name), placements, damage: walker.damage }
  }

  private *keep(file: Found, { name, sha256, stored }: Placement): Generator<number, Contents> {
    if (stored) return stored
    const before = this.old.manifest?.files.find((each) => each.name === name)
    // An edited file of bytes is still the blocks themselves.
    const copy = before && !before.copy ? undefined : yield* this.copyOf(file)
    return { name, sha256, blocks: file.blocks, copy, adopted: true }
  }

  private *add(file: Found, index: number, leaving: Set<string>): Generator<number, Contents> {
    const text = yield* this.stageText(file)
    const { temporaryName, sha256 } = text ?? (yield* this.stage(this.blocksOf(file)))
    const labelName = findLabel(labelsOf(file.header), 'HDR1')?.field(FILE_COLUMNS.name) ?? null
    const name = freeName(
      hostStemOf(index + 1, labelName) + (text ? '.txt' : '.bin'),
      (each) => !leaving.has(each) && existsSync(join(this.folder, each)),
    )
    this.renames.push([temporaryName, name])
    return { name, sha256, blocks: file.blocks, copy: text && (yield* this.copyOf(file)) }
  }

  private blocksOf(file: Found): Iterable<Uint8Array> {
    return blocksAt(this.container, file.offset, file.count)
  }

  private *copyOf(file: Found): Generator<number, string> {
    const { temporaryName } = yield* this.stage(this.blocksOf(file))
    const name = `${PRIVATE_PREFIX}blocks-${randomUUID()}`
    this.renames.push([temporaryName, name])
    return name
  }

  private *stageText(file: Found): Generator<number, StagedFile | undefined> {
    const { format } = this
    if (!format) return undefined
    const written = { header: labelsOf(file.header), blocks: () => this.blocksOf(file) }
    function* pieces(lines: Iterable<string>): Generator<Uint8Array> {
      for (const line of lines) {
        if (CONTROL_CHARACTER.test(line)) throw new UserError('The file is not text')
        yield Buffer.from(`${withoutTrailingBlanks(line)}\n`)
      }
    }
    try {
      return yield* this.stage(pieces(format.lines(written)))
    } catch (error) {
      // A fault of the host will come again when the bytes are written.
      if (error instanceof UserError) return undefined
      throw error
    }
  }

  private *stage(pieces: Iterable<Uint8Array>): Generator<number, StagedFile> {
    const replacement = new Replacement(join(this.folder, 'new file'))
    const hash = createHash('sha256')
    try {
      for (const chunk of gather(pieces, WRITE_BYTES)) {
        hash.update(chunk)
        replacement.write(chunk)
        yield chunk.length
      }
      replacement.seal()
    } catch (error) {
      replacement.abandon()
      throw error
    }
    this.staged.push(replacement)
    return { temporaryName: basename(replacement.temporaryPath), sha256: hash.digest('hex') }
  }

  /** Only what a job wrote, and nobody has changed, is deleted. */
  private disposalOf(
    leaving: Set<string>,
    files: ManifestFile[],
  ): { remove: string[]; setAside: string[] } {
    const before = this.old.manifest?.files ?? []
    const isDisposable = ({ name, adopted, sha256 }: ManifestFile): boolean => {
      if (!leaving.has(name) || adopted) return false
      const path = pathInside(this.folder, name)
      return existsSync(path) && hashOf(path) === sha256
    }
    const disposable = new Set(before.filter(isDisposable).map(({ name }) => name))
    const copiesInUse = new Set(files.map(({ copy }) => copy))
    const copies = before.flatMap(({ copy }) => (copy && !copiesInUse.has(copy) ? copy : []))
    const setAside = [...leaving].filter((name) => !disposable.has(name))
    return { remove: [...disposable, ...copies], setAside }
  }
}

interface StagedFile {
  temporaryName: string
  sha256: string
}

/** Makes a directory hold the tape in a container. It yields the bytes just dealt with. */
export function storeTape(
  folder: string,
  container: Container,
  format?: NativeTapeFormat,
  old: Stored = { manifest: undefined, names: [], placements: [] },
): ReturnType<Store['run']> {
  return new Store(folder, container, format, old).run()
}
