import { mkdirSync, readdirSync, realpathSync, rmdirSync } from 'node:fs'
import type { ExtractRequest, ExtractResult } from '#protocol/tapes'
import { onHostPath, UserError } from '../../errors'
import type { WorkOptions } from '../pace'
import type { Step } from '../walker'
import { Extraction } from './extraction'
import { FileSurvey, printable } from './fileSurvey'
import type { Output } from './output'
import { type Source, stageOf, withSource } from './source'

const BUFFER_BYTES = 256 * 1024
/** Ten times what labels can number. It keeps a tape of tiny files from swamping a disk. */
const MAX_FILES = 100_000
const NO_DATA = new Uint8Array()

function isMatch(wanted: number | string, { number, name }: FileSurvey): boolean {
  return typeof wanted === 'number'
    ? wanted === number
    : wanted.toUpperCase() === name?.toUpperCase()
}

/** One pass over the reels of a set. */
class SetExtraction {
  readonly outputs: Output[] = []
  readonly result: ExtractResult = { files: [], damage: [], notes: [] }
  private readonly buffer = Buffer.allocUnsafe(BUFFER_BYTES)
  private readonly unmatched: Set<number | string>
  /** The current file's part on the current reel. */
  private part: FileSurvey | undefined
  /** The part on the reel before, until this reel's header labels have been compared with it. */
  private earlier: FileSurvey | undefined
  private extraction: Extraction | undefined
  private isWanted: boolean | undefined
  private warnings: string[] = []
  private isFirstOfReel = true

  constructor(private readonly request: ExtractRequest) {
    this.unmatched = new Set(request.files)
  }

  async readReel(source: Source, path: string): Promise<void> {
    this.isFirstOfReel = true
    await source.walk((step) => this.visit(step, source, path), {
      onDamage: (damage) => this.part?.addDamage(damage),
    })
    this.result.damage.push(...source.damage.map((damage) => ({ ...damage, path })))
    this.result.notes.push(...source.image.notes)
  }

  finish(): void {
    const count = this.part?.number ?? 0
    this.endFile()
    const [missing] = this.unmatched
    if (missing === undefined) return
    const there = `it has ${count} ${count === 1 ? 'file' : 'files'}`
    const damage = this.result.damage.length > 0 ? ' before the damage' : ''
    throw new UserError(`${this.request.paths[0]} has no file ${missing}; ${there}${damage}`)
  }

  private visit(step: Step, source: Source, path: string): void | 'stop' {
    if (step.startsFile && this.startPart(step, source) === 'stop') return 'stop'
    const { part } = this
    if (!part || this.isFirstOfReel) return
    part.add(step, source.blocks)
    if (step.startsFile && this.earlier) this.checkContinuation(this.earlier, part, path)
    if (step.role !== 'data' || !this.wants(part)) return
    const data = source.container.data(step.frame)
    this.extraction ??= this.begin(part, data)
    this.extraction.push(data, source.blocks)
  }

  private startPart({ frame }: Step, source: Source): void | 'stop' {
    const { part, request } = this
    this.earlier = this.isFirstOfReel && part?.continuesOnNextReel ? part : undefined
    this.isFirstOfReel = false
    if (this.earlier) this.warnings.push(...this.earlier.warnings())
    else this.endFile()
    const number = (part?.number ?? 0) + (this.earlier ? 0 : 1)
    this.part = new FileSurvey(source.container, number, {
      block: source.blocks,
      offset: frame.offset,
    })
    const isPastAll = request.files?.every((each) => typeof each === 'number' && each < number)
    return isPastAll ? 'stop' : undefined
  }

  private checkContinuation(earlier: FileSurvey, part: FileSurvey, path: string): void {
    const isNext = earlier.name === null || part.section === earlier.section + 1
    if (part.name === earlier.name && isNext) return
    const describe = (name: string | null, section: number): string =>
      name === null ? 'an unlabelled file' : `part ${section} of ${printable(name)}`
    throw new UserError(
      `${path} starts with ${describe(part.name, part.section)}, but the reel before it calls for ` +
        `${describe(earlier.name, earlier.section + 1)}. Give all the reels of a set, in order`,
    )
  }

  private wants(part: FileSurvey): boolean {
    if (this.isWanted !== undefined) return this.isWanted
    const matches = this.request.files?.filter((wanted) => isMatch(wanted, part))
    for (const match of matches ?? []) this.unmatched.delete(match)
    if (part.section > 1 && !this.earlier) {
      this.warnings.push(`it starts with part ${part.section}; its beginning is on an earlier reel`)
    }
    return (this.isWanted = matches?.length !== 0)
  }

  private begin(part: FileSurvey, first: Uint8Array): Extraction {
    if (this.outputs.length === MAX_FILES) {
      throw new UserError(`The tape has over ${MAX_FILES} files; choose some of them (--file)`)
    }
    const extraction = new Extraction(part, first, this.request, this.buffer)
    this.outputs.push(extraction.output)
    return extraction
  }

  private endFile(): void {
    const { part } = this
    if (part && this.wants(part)) {
      const file = (this.extraction ?? this.begin(part, NO_DATA)).finish()
      file.warnings.push(...this.warnings, ...part.warnings())
      if (part.continuesOnNextReel) {
        file.warnings.push('it continues on another reel; give all the reels, in order')
      }
      this.result.files.push(file)
    }
    this.extraction = this.isWanted = undefined
    this.warnings = []
  }
}

/** Writes a tape's files into a folder. If it is refused or cancelled, it writes none. */
export async function extractFiles(
  request: ExtractRequest,
  options: WorkOptions = {},
): Promise<ExtractResult> {
  const { paths, folder, salvage } = request
  const realPaths = paths.map((path) => onHostPath(path, () => realpathSync(path)))
  const isNew = onHostPath(folder, () => mkdirSync(folder, { recursive: true })) !== undefined
  if (realPaths.includes(realpathSync(folder))) {
    throw new UserError(`${folder} is the tape itself; extract into another folder`)
  }
  const set = new SetExtraction(request)
  try {
    for (const [index, path] of paths.entries()) {
      const stage = stageOf(options, index / paths.length, (index + 1) / paths.length)
      await withSource({ path, salvage }, stage, (source) => set.readReel(source, path))
    }
    set.finish()
    for (const output of set.outputs) output.publish()
    return set.result
  } catch (error) {
    for (const output of set.outputs) output.abandon()
    throw error
  } finally {
    if (isNew && readdirSync(folder).length === 0) rmdirSync(folder)
  }
}
