import { Interruption } from '#kernel/interruption'
import type { Work } from '#kernel/work'
import { messageOf } from '#media/errors'
import type { ControlPoint } from '../job/controlPoint'
import { StepAbort } from '../job/stepAbort'
import { DiskFile } from './diskFile'
import { LocalFile } from './localFile'
import type { NosFile } from './nosFile'
import { PruStore } from './pruStore'
import { ScratchSpace } from './space'

export const MAX_LOCAL_FILES = 256
/** A job keeps its deck to the end, under a name that no request can spell. */
const RETURNED_INPUT = 'INPUT*'

/** A job's file name table. */
export class LocalFiles {
  private readonly entries: LocalFile[] = []
  /** What released files left to be done, such as turning a direct access file back into text. */
  private readonly tidying: Work<void>[] = []

  constructor(private readonly controlPoint: ControlPoint) {}

  /** In the order in which they were made. */
  get all(): LocalFile[] {
    return [...this.entries]
  }

  get primary(): LocalFile | undefined {
    return this.entries.find((local) => local.type === 'primary')
  }

  find(name: string): LocalFile | undefined {
    return this.entries.find((local) => local.name === name)
  }

  /** An unknown name springs into being as an empty disk file. */
  open(name: string): LocalFile {
    return this.find(name) ?? this.add(name, this.newDiskFile())
  }

  /** For reading and positioning: an unknown name acts as an empty file, and stays unknown. */
  findOrEmpty(name: string): LocalFile {
    return this.find(name) ?? new LocalFile(this.controlPoint, name, this.newDiskFile())
  }

  hasRoomFor(name: string): boolean {
    return this.entries.length < MAX_LOCAL_FILES || this.find(name) !== undefined
  }

  /** Enters a file, in place of any of the same name, which is returned. */
  add(name: string, file: NosFile): LocalFile {
    if (!this.hasRoomFor(name)) {
      this.keep(file.release('return'))
      throw new StepAbort(`LOCAL FILE LIMIT.\nA JOB HOLDS AT MOST ${MAX_LOCAL_FILES} FILES.`, 'FLE')
    }
    this.drop(name)
    const local = new LocalFile(this.controlPoint, name, file)
    this.entries.push(local)
    return local
  }

  /** Empty, and in no table: `add` it or close it. */
  newStore(): PruStore {
    return new PruStore(new ScratchSpace(this.controlPoint.machine.scratchFolder))
  }

  /** In no table: `add` it or release it. */
  newDiskFile(store: PruStore = this.newStore()): DiskFile {
    return new DiskFile(store, (prus) => (this.controlPoint.usage.massStorage += prus))
  }

  /** Any file that had the new name is returned. */
  rename(local: LocalFile, name: string): void {
    if (local.name !== name) this.drop(name)
    local.name = name
  }

  /** Returns or unloads a file at once, if there is one. */
  drop(name: string, how: 'return' | 'unload' = 'return'): void {
    const local = this.find(name)
    if (local?.type === 'input') local.name = RETURNED_INPUT
    else if (local) this.remove(local, how)
  }

  /** As `drop`, and then does the tidying that is due. */
  async release(name: string, how: 'return' | 'unload' = 'return'): Promise<void> {
    this.drop(name, how)
    await this.tidy()
  }

  /** For the job's end. It never throws, and every file is let go before it first waits. */
  async releaseAll(): Promise<void> {
    const report = (error: unknown): void => {
      if (!(error instanceof Interruption)) this.controlPoint.job.noteLoss(messageOf(error))
    }
    for (const local of this.all) {
      try {
        this.remove(local, 'return')
      } catch (error) {
        report(error)
      }
    }
    while (this.tidying.length > 0) await this.tidy().catch(report)
  }

  private remove(local: LocalFile, how: 'return' | 'unload'): void {
    this.entries.splice(this.entries.indexOf(local), 1)
    this.keep(local.file.release(how))
  }

  private keep(work: Work<void> | void): void {
    if (work) this.tidying.push(work)
  }

  private async tidy(): Promise<void> {
    for (let work = this.tidying.shift(); work; work = this.tidying.shift()) {
      await this.controlPoint.job.task.drive(work)
    }
  }
}
