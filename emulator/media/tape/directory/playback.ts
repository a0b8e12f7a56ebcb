// A directory's files, or any list of host files, as a tape's blocks and marks.
import { statSync } from 'node:fs'
import { onHostPath, UserError } from '../../errors'
import { pathInside } from '../../pack/hostNames'
import { FILE_COLUMNS, findLabel, type Label, parseVolumeLabel, trailerLabels } from '../labels'
import type { HostTapeFile, NativeTapeFormat } from '../nativeFormat'
import { ANSI_FORMAT, IBM_FORMAT } from '../standardFormat'
import { MARK, type RecordedObject } from '../tape'
import { hashOf, hostTapeFile, listFolder, noteOnName, piecesOf } from './hostFiles'
import {
  type Contents,
  type Item,
  itemOf,
  labelsOf,
  type Manifest,
  type ManifestFile,
  objectsOf,
  readManifest,
  type Run,
} from './manifest'
import { settle } from './settle'

/** For a file that was empty and has since been filled. */
const DEFAULT_BLOCK_LENGTH = 2048

/** Where a host file lies on the tape. */
export interface Placement extends Pick<Contents, 'name' | 'sha256'> {
  /** The position of its first data block. */
  start: number
  count: number
  /** What the manifest says of it, if that is still true. */
  stored?: Contents
}

function* lengthsOf(runs: readonly Run[]): Generator<number> {
  for (const [length, count] of runs) for (let index = 0; index < count; index++) yield length
}

/** Formats know nothing of paths, so their refusals get the file's in front. */
function* blaming<T>(
  path: string,
  work: Generator<RecordedObject, T>,
): Generator<RecordedObject, T> {
  try {
    return yield* work
  } catch (error) {
    if (!(error instanceof UserError) || error.message.startsWith(path)) throw error
    throw new UserError(`${path}: ${error.message}`, { cause: error })
  }
}

function* dataOf(blocks: Iterable<Uint8Array>): Generator<RecordedObject, number> {
  let count = 0
  for (const data of blocks) {
    yield { kind: 'block', data, flagged: false }
    count++
  }
  return count
}

function labelGroup(labels: Label[]): Item[] {
  return labels.length > 0 ? [...labels.map((label) => itemOf(label)), 'mark'] : []
}

/** A host file with its labels and marks. `onData` is called after its last data block. */
export function playFile(
  file: HostTapeFile,
  format: NativeTapeFormat,
  onData?: (count: number) => void,
): Generator<RecordedObject, void> {
  function* play(): Generator<RecordedObject, void> {
    const header = format.headerLabels(file)
    yield* objectsOf(labelGroup(header))
    const count = yield* dataOf(format.blocks(file, header))
    onData?.(count)
    yield MARK
    const trailer = format.trailerLabels?.(header, count, file)
    yield* objectsOf(labelGroup(trailer ?? trailerLabels(header, 'EOF', count)))
  }
  return blaming(file.path, play())
}

/** One reading of a directory as it stands. The files are read only as the tape reaches them. */
export class Playback {
  readonly manifest: Manifest | undefined
  /** The host files that are on the tape. */
  readonly names: string[]
  readonly notes: string[]
  /** Grows as the objects are taken. */
  readonly placements: Placement[] = []
  private readonly added: string[]
  private position = 0

  constructor(
    private readonly folder: string,
    private readonly format: NativeTapeFormat,
    private readonly vsn: string,
  ) {
    this.manifest = readManifest(folder)
    if (this.manifest) settle(folder, this.manifest)
    const { names, notes } = listFolder(folder)
    const listed = new Set(this.manifest?.files.map((file) => file.name))
    const present = new Set(names)
    const missing = [...listed].filter((name) => !present.has(name))
    this.names = names
    this.added = names.filter((name) => !listed.has(name))
    this.notes = [
      ...notes,
      ...missing.map((name) => `${name} is no longer on the tape: it is gone from the folder`),
      ...this.added.flatMap((name) => noteOnName(name) ?? []),
    ]
  }

  *objects(): Generator<RecordedObject, void> {
    for (const object of this.play()) {
      this.position++
      yield object
    }
  }

  private *play(): Generator<RecordedObject, void> {
    const { files = [], end = [] } = this.manifest ?? {}
    const present = new Set(this.names)
    let sequence = 0
    for (const file of files) {
      yield* objectsOf(file.spare)
      if (present.has(file.name)) yield* this.playListed(file, ++sequence)
    }
    if (this.added.length === 0) return yield* objectsOf(end)

    const last = files.findLast((file) => present.has(file.name))
    const volume = labelsOf(files.at(0)?.spare ?? end)
    if (files.length === 0) {
      const labels = volume.length > 0 ? volume : this.format.volumeLabels(this.vsn)
      yield* objectsOf(labels.map((label) => itemOf(label)))
    }
    if (last && last.trailer.at(-1) !== 'mark') yield MARK
    const volumeLabel = findLabel(volume, 'VOL1')
    const vsn = volumeLabel ? parseVolumeLabel(volumeLabel).vsn : this.vsn
    // New files on an unlabelled tape get no labels either.
    const isUnlabelled = last?.header.length === 0
    const format = isUnlabelled ? { ...this.format, headerLabels: () => [] } : this.format
    for (const name of this.added) {
      const path = pathInside(this.folder, name)
      const sha256 = hashOf(path)
      const file = hostTapeFile(path, { vsn, sequence: ++sequence })
      yield* playFile(file, format, (count) => this.place({ name, sha256 }, count))
    }
    yield MARK
  }

  private *playListed(file: ManifestFile, sequence: number): Generator<RecordedObject, void> {
    const { name, header, trailer } = file
    const path = pathInside(this.folder, name)
    const sha256 = hashOf(path)
    yield* objectsOf(header)
    if (sha256 === file.sha256) {
      const count = yield* this.playStored(file)
      this.place({ name, sha256, stored: file }, count)
      return yield* objectsOf(trailer)
    }
    const count = yield* blaming(path, dataOf(this.editedBlocks(file, sequence)))
    this.place({ name, sha256 }, count)
    yield* objectsOf(trailer.map((item) => withBlockCount(item, count)))
  }

  private *playStored(file: ManifestFile): Generator<RecordedObject, number> {
    const path = pathInside(this.folder, file.copy ?? file.name)
    if (!onHostPath(path, () => statSync(path)).isFile()) throw new UserError(`${path} is no file`)
    const pieces = piecesOf(path, lengthsOf(file.blocks))
    let total = 0
    try {
      for (const [length, count, flag] of file.blocks) {
        for (let index = 0; index < count; index++, total++) {
          const piece = pieces.next()
          if (piece.done || piece.value.length !== length) {
            throw new UserError(`${path} is shorter than the folder's manifest says`)
          }
          yield { kind: 'block', data: piece.value, flagged: flag !== undefined }
        }
      }
    } finally {
      pieces.return(undefined)
    }
    return total
  }

  private *editedBlocks(file: ManifestFile, sequence: number): Generator<Uint8Array> {
    const path = pathInside(this.folder, file.name)
    if (!file.copy) return yield* piecesOf(path, editedLengths(file.blocks))
    const written = this.manifest?.format
    const format = [this.format, ANSI_FORMAT, IBM_FORMAT].find(({ name }) => name === written)
    if (!format) {
      throw new UserError(
        `it was changed on the host, and only a system that writes ${written} tapes can put ` +
          'it back into that format; mount the folder there',
      )
    }
    const source = hostTapeFile(path, { vsn: this.vsn, sequence })
    yield* format.blocks(source, labelsOf(file.header))
  }

  private place(file: Omit<Placement, 'start' | 'count'>, count: number): void {
    this.placements.push({ ...file, start: this.position - count, count })
  }
}

/** The old lengths, so that a patch in place moves no boundary; then the longest, for any more. */
function* editedLengths(runs: readonly Run[]): Generator<number> {
  const old = runs.filter(([length]) => length > 0)
  const longest = old.reduce((most, [length]) => Math.max(most, length), 0)
  // A short last block fills up first.
  yield* lengthsOf(old.at(-1)?.[1] === 1 ? old.slice(0, -1) : old)
  for (;;) yield longest || DEFAULT_BLOCK_LENGTH
}

function withBlockCount(item: Item, count: number): Item {
  const [label] = labelsOf([item])
  const isCounted = label?.id === 'EOF1' || label?.id === 'EOV1'
  return isCounted ? itemOf(label.with(FILE_COLUMNS.blockCount, count)) : item
}
